//! Proofs that two scanners give the same tokens on every input, or else the shortest input on
//! which they do not. `retract verify` and tests call them.
//!
//! One call in a test keeps hand-written diagrams equal to their specification:
//!
//! ```
//! use retract_scanner::diagram::{Diagram, Mode, Step, Step::*};
//! use retract_scanner::proof;
//!
//! retract_scanner::kinds! { enum Kind { Integer { Number } } }
//!
//! struct Digits;
//!
//! impl Diagram for Digits {
//!     type State = bool;
//!     type Kind = Kind;
//!     const NAME: &str = "digits";
//!     const START: bool = false;
//!
//!     fn step(&self, saw_digit: bool, c: Option<u8>) -> Step<bool, Kind> {
//!         match (saw_digit, c) {
//!             (_, Some(b'0'..=b'9')) => Go(true),
//!             (false, _) => Fail,
//!             (true, _) => Retract(1, Kind::Number),
//!         }
//!     }
//! }
//!
//! let modes = [Mode::new("INITIAL", (Digits,))];
//! proof::prove_diagrams(&modes, Kind::INFO, "%%\n[0-9]+  return Number;").unwrap();
//!
//! let failure = proof::prove_diagrams(&modes, Kind::INFO, "%%\n0|[1-9][0-9]*  return Number;");
//! assert!(failure.unwrap_err().to_string().contains(r#"differ on "00""#));
//! ```
//!
//! A proof covers the kind and length of the token that starts at any place in any input, in each
//! mode, for the runners `sequential`, `parallel` and `combined` with each way of finding reserved
//! words. It takes the diagrams to be pure. It says nothing of a language's
//! [`Layer`](crate::Layer), of the SIMD engine, or of what actions do beyond returning a kind.

mod generated;
mod hand_written;
mod keyword_trie;
mod modes;
mod names;
mod outcome;
mod product;
mod report;
mod specs;
mod tables;
mod utf8;

pub use outcome::{Difference, Failure, Found, Origin, Part, Proof, Reading, Stop};

use crate::automata::{Positions, RuleId, direct_construction};
use crate::diagram::Mode;
use crate::spec::{Automata, Spec};
use crate::table::Tables;
use crate::{Engine, KindInfo, Language};
use generated::Generated;
use modes::ModeProver;
use specs::SpecProver;

/// The most pairs of states in one product, unless [`Comparison::max_pairs`] says otherwise.
pub const MAX_PAIRS: usize = 1_000_000;

/// Proves a language's diagrams equal to its specification, and its tables equal to both.
///
/// # Errors
///
/// The shortest input on which they differ, or what keeps them from being compared.
pub fn prove_language(language: &dyn Language) -> Result<Proof, Failure> {
    Comparison::default().language(language)
}

/// Proves each mode equal to the start condition of the same name in a lex specification, whose
/// actions return the names of `kinds`. A single mode may have any name, and stands for `INITIAL`.
///
/// # Errors
///
/// As for [`prove_language`].
pub fn prove_diagrams(
    modes: &[Mode],
    kinds: &[KindInfo],
    specification: &str,
) -> Result<Proof, Failure> {
    Comparison::default().own_specification(modes, kinds, specification, None)
}

/// Other pairs of things to prove equal, and the settings for doing so. Each method fails as
/// [`prove_language`] does.
#[derive(Clone, Copy, Debug)]
pub struct Comparison {
    lengths_only: bool,
    max_pairs: usize,
}

impl Default for Comparison {
    fn default() -> Self {
        Self { lengths_only: false, max_pairs: MAX_PAIRS }
    }
}

impl Comparison {
    /// Compares only where tokens end, for two sides that name their kinds differently.
    #[must_use]
    pub fn lengths_only(self, lengths_only: bool) -> Self {
        Self { lengths_only, ..self }
    }

    /// Bounds the pairs of states in one product.
    #[must_use]
    pub fn max_pairs(self, max_pairs: usize) -> Self {
        Self { max_pairs, ..self }
    }

    /// [`prove_language`] with these settings.
    pub fn language(self, language: &dyn Language) -> Result<Proof, Failure> {
        let specification = language.specification().ok_or(Failure::OneSided)?;
        self.own_specification(language.modes(), language.kinds(), specification, language.tables())
    }

    /// Proves a language's diagrams equal to someone else's specification. Each mode is compared
    /// with the start condition of its name; if the first mode has none, with `INITIAL`.
    pub fn language_and_spec(self, language: &dyn Language, spec: &Spec) -> Result<Proof, Failure> {
        let first = language.modes().get(language.first_mode()).ok_or(Failure::OneSided)?;
        let automata = compile(spec)?;
        let generated = Generated::new(spec, &automata.minimal)?;
        let prover = ModeProver::new(self, language.kinds(), &generated);
        prover.prove_all(language.modes(), Some(first))
    }

    /// Proves that two specifications give the same tokens. Rules agree if they return the same
    /// name, or both skip their match, or have the same code.
    pub fn specs(self, left: &Spec, right: &Spec) -> Result<Proof, Failure> {
        self.two_specs([left, right], false)
    }

    /// Proves that two expressions, each from [`Spec::of_expression`], match the same strings. The
    /// empty string counts, as it does not in a scanner.
    pub fn expressions(self, left: &Spec, right: &Spec) -> Result<Proof, Failure> {
        self.two_specs([left, right], true)
    }

    /// Proves that the subset construction, the direct construction, the minimal DFA, the dense
    /// table and the four arrays of one specification are all the same scanner.
    pub fn constructions(self, spec: &Spec) -> Result<Proof, Failure> {
        let automata = compile(spec)?;
        let direct = Positions::new(&automata.rules, &spec.limits)
            .and_then(|tree| direct_construction(&tree, &spec.limits))
            .map_err(|error| Failure::in_spec(&spec.source, [spec.blame(error)]))?;
        let minimal = Generated::new(spec, &automata.minimal)?;
        let against_minimal =
            |dfa| SpecProver::new(self, [&Generated::new(spec, dfa)?, &minimal]).prove();
        against_minimal(&direct.dfa)?;
        let proof = against_minimal(&automata.subset.dfa)?;
        let tables = Tables::new(spec, &automata, &[Engine::Table, Engine::Compressed]);
        Ok(Proof { table_moves: tables::prove(spec, &automata, &tables)?, ..proof })
    }

    fn own_specification(
        self,
        modes: &[Mode],
        kinds: &[KindInfo],
        source: &str,
        tables: Option<&Tables>,
    ) -> Result<Proof, Failure> {
        let spec = Spec::parse(source).map_err(|errors| Failure::in_spec(source, errors))?;
        let automata = compile(&spec)?;
        let generated = Generated::new(&spec, &automata.minimal)?;
        let prover = ModeProver::new(self, kinds, &generated);
        let mut proof = match modes {
            [] => return Err(Failure::OneSided),
            [only] => prover.prove_all(modes, Some(only))?,
            _ => prover.prove_all(modes, None)?,
        };
        if let Some(mode) =
            modes.iter().find(|mode| proof.left_out.iter().any(|name| name == mode.name()))
        {
            return Err(Failure::NoCondition(mode.name().to_owned()));
        }
        if let Some(tables) = tables {
            proof.table_moves = tables::prove(&spec, &automata, tables)?;
            let mut rules = (0..spec.rules.len() as u32).map(RuleId);
            if let Some(rule) = rules.find(|&rule| !prover.gives(rule, tables.kind(rule.index()))) {
                let place = format!("the kind of rule {}", rule.number());
                return Err(Failure::Table { table: "the rule table", place });
            }
        }
        Ok(proof)
    }

    fn two_specs(self, [left, right]: [&Spec; 2], matches_empty: bool) -> Result<Proof, Failure> {
        let dfas = [compile(left)?.minimal, compile(right)?.minimal];
        let mut sides = [Generated::new(left, &dfas[0])?, Generated::new(right, &dfas[1])?];
        sides.iter_mut().for_each(|side| side.matches_empty = matches_empty);
        SpecProver::new(self, sides.each_ref()).prove()
    }
}

fn compile(spec: &Spec) -> Result<Automata, Failure> {
    spec.compile().map_err(|error| Failure::in_spec(&spec.source, [error]))
}
