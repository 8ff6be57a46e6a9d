//! The passes from patterns to the minimal DFA, which `Spec::compile` runs.
//!
//! ```text
//!            Nfa::thompson        subset_construction
//!  RuleSet ───────────────▶ Nfa ──────────────────────┐          minimise
//!     │                                               ├──▶ Dfa ────────────▶ Dfa
//!     └───────────────────▶ Positions ────────────────┘
//!          Positions::new             direct_construction
//! ```
//!
//! ```
//! use retract_generator::automata::{self, Nfa, Positions, RuleSet};
//! use retract_generator::regex::{Limits, Pattern};
//!
//! let limits = Limits::default();
//! let rules = RuleSet::of([Pattern::parse("(a|b)*abb", &limits)?]);
//! let subset = automata::subset_construction(&Nfa::thompson(&rules), &limits)?.dfa;
//! let direct = automata::direct_construction(&Positions::new(&rules, &limits)?, &limits)?.dfa;
//! assert_eq!((subset.state_count(), direct.state_count()), (5, 4));
//! assert_eq!(automata::minimise(&subset), automata::minimise(&direct));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod classes;
mod determinise;
mod dfa;
mod minimise;
mod nfa;
mod passes;
mod positions;
#[cfg(feature = "spec")]
mod rounds;
mod rules;

pub use classes::ByteClasses;
pub use determinise::{Construction, TooLarge, direct_construction, subset_construction};
pub use dfa::{Dfa, StateId};
pub use minimise::minimise;
pub use nfa::{Nfa, NfaState};
pub use passes::Automata;
pub use positions::{Leaf, Positions, TreeNode};
#[cfg(feature = "spec")]
pub use rounds::{Round, Split, minimisation_rounds, rounds_with_dead_state};
pub use rules::{RuleId, RuleSet};

pub(crate) use rules::ActiveRule;
