//! [`Tables`]: a specification's automata as arrays, and the engines `table`, `compressed` and
//! `nfa`. `storage` holds the arrays, `exact` is the general longest-match loop, `tuned` has its
//! fast paths, and `generated` is the run time of generated scanners. `Language::matcher` gets its
//! engines here.

pub(crate) mod exact;
mod generated;
pub(crate) mod storage;
mod tuned;
#[doc(hidden)]
pub mod v1;
#[doc(hidden)]
pub mod v2;

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

pub use generated::{Cause, Context, FallibleScanner, Located, ScanError, Scanner};
pub use retract_lex::internal::Trailing;
pub use storage::{Cells, Dense, FourArrays, NfaTable, States};

use crate::{Engine, KindId, Matcher, Options};
use exact::{Driver, Simulation};
use storage::Rules;
use tuned::{FoldedTables, TableMatcher, TunedMatcher};

/// The automata of one specification, in one form or more.
#[derive(Clone, Debug)]
pub struct Tables {
    /// The names of the start conditions, with a blank between each two.
    pub(crate) conditions: Cow<'static, str>,
    pub(crate) rules: Rules,
    pub(crate) dense: Option<Dense>,
    pub(crate) four_arrays: Option<FourArrays>,
    pub(crate) nfa: Option<NfaTable>,
    folds: OnceLock<Arc<FoldedTables>>,
}

impl Tables {
    /// The engine that the options name, set to a start condition. If they name a hand-coded engine,
    /// or a form that these tables lack, it is the fastest that there is.
    ///
    /// # Panics
    ///
    /// If there is no such condition.
    pub fn matcher(&self, condition: usize, options: &Options) -> Box<dyn Matcher> {
        let rules = self.rules.clone();
        match (options.engine, &self.dense, &self.four_arrays, &self.nfa) {
            (Engine::Nfa, _, _, Some(nfa)) | (_, None, None, Some(nfa)) => {
                Box::new(Driver::new(Simulation::new(nfa.clone()), rules, condition))
            }
            (Engine::Compressed, _, Some(arrays), _) | (_, None, Some(arrays), _) => {
                Box::new(TableMatcher::new(arrays.clone(), rules, condition))
            }
            (_, Some(dense), _, _) => {
                let unfolded = || self.conditions().map(|_| OnceLock::new()).collect();
                let plain = TableMatcher::new(dense.clone(), rules, condition);
                let folds = self.folds.get_or_init(unfolded).clone();
                Box::new(TunedMatcher::new(plain, folds, options.instructions))
            }
            (_, None, None, None) => unreachable!("tables are made in at least one form"),
        }
    }

    /// The names of the start conditions. The first is `INITIAL`.
    pub fn conditions(&self) -> impl Iterator<Item = &str> {
        self.conditions.split(' ')
    }

    /// The index of the start condition with this name.
    pub fn condition(&self, name: &str) -> Option<usize> {
        self.conditions().position(|condition| condition == name)
    }

    /// The kind of token that a rule gives. Rules count from 0.
    pub fn kind(&self, rule: usize) -> KindId {
        self.rules.kind(rule)
    }

    /// A rule's trailing context.
    #[inline]
    pub fn trailing(&self, rule: usize) -> Trailing {
        self.rules.trailing(rule)
    }

    /// The minimal DFA as a two-dimensional table.
    pub fn dense(&self) -> Option<&Dense> {
        self.dense.as_ref()
    }

    /// The minimal DFA as default, base, next and check.
    pub fn four_arrays(&self) -> Option<&FourArrays> {
        self.four_arrays.as_ref()
    }

    /// Thompson's NFA.
    pub fn nfa(&self) -> Option<&NfaTable> {
        self.nfa.as_ref()
    }
}
