//! [`Mode`]: the diagrams and reserved words of one start condition. A language lists its modes,
//! and asks each for a hand-coded engine.

use std::sync::{Arc, OnceLock};

use super::hand_coded::{AnyDiagramList, DiagramList, KeywordSearch};
use super::keywords::{KeywordDiagrams, Lookup};
use super::vector::{LazyPlan, Plan, Vector};
use super::{Diagrams, Recovered, ReservedWords, TooManyStates};
use crate::{Engine, Keywords, Matcher, Options};

/// The hand-written scanner for one mode of a language.
///
/// List the diagrams so that the first to accept has the longest match. Then `sequential`,
/// `parallel` and `combined` agree, which a proof can confirm.
pub struct Mode {
    name: &'static str,
    reserved: Option<ReservedWords>,
    diagrams: Arc<dyn AnyDiagramList>,
    /// These depend on the reserved words, and are made on first use.
    plan: OnceLock<Arc<LazyPlan>>,
    keywords: OnceLock<Arc<KeywordDiagrams>>,
}

impl Mode {
    /// A mode with no reserved words. `diagrams` is a tuple.
    pub fn new(name: &'static str, diagrams: impl Diagrams + Send + Sync + 'static) -> Self {
        let diagrams = Arc::new(DiagramList::new(diagrams));
        Self { name, reserved: None, diagrams, plan: OnceLock::new(), keywords: OnceLock::new() }
    }

    /// Adds reserved words.
    #[must_use]
    pub fn reserving(self, words: ReservedWords) -> Self {
        Self { reserved: Some(words), plan: OnceLock::new(), keywords: OnceLock::new(), ..self }
    }

    /// The name, which is also that of the start condition in the specification.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The reserved words.
    pub fn reserved(&self) -> Option<&ReservedWords> {
        self.reserved.as_ref()
    }

    /// The automaton of each diagram, in the order in which they are tried.
    ///
    /// # Errors
    ///
    /// If a diagram has too many states.
    pub fn recover(&self) -> Result<Vec<Recovered>, TooManyStates> {
        recover(&*self.diagrams)
    }

    /// The diagram of each reserved word, named after it, as [`Keywords::Diagrams`] tries them.
    pub fn recover_keywords(&self) -> Vec<Recovered> {
        let diagrams = self.keywords().into_iter().flat_map(|keywords| &keywords.list);
        let named = diagrams.map(|diagram| {
            Some(Recovered { name: diagram.word.to_owned(), ..Recovered::new(diagram).ok()? })
        });
        named.flatten().collect()
    }

    /// The hand-coded engine that the options name; `combined` if they name a generated one.
    ///
    /// `vector` too is `combined` unless the mode has words and blanks, and its reserved words are
    /// found by perfect hash.
    pub fn matcher(&self, options: &Options) -> Box<dyn Matcher> {
        let words = match self.reserved().and_then(|words| Lookup::new(words, options.keywords)) {
            Some(lookup) => KeywordSearch::Lookup(lookup),
            None => self.keywords().cloned().map_or(KeywordSearch::None, KeywordSearch::Diagrams),
        };
        let fallback = self.diagrams.clone().matcher(options.engine, words);
        if options.engine != Engine::Vector || options.keywords != Keywords::PerfectHash {
            return fallback;
        }
        let is_first_scan = self.plan.get().is_none();
        let plan = self.plan.get_or_init(|| {
            let (diagrams, reserved) = (self.diagrams.clone(), self.reserved.clone());
            Arc::new(LazyPlan::new(Box::new(move || {
                Plan::new(&recover(&*diagrams).ok()?, reserved)
            })))
        });
        Box::new(Vector::new(plan.clone(), is_first_scan, options.instructions, fallback))
    }

    /// The tables by which `combined` picks a diagram, and a reserved word's diagram.
    #[cfg(feature = "generator")]
    pub(crate) fn first_diagrams(&self) -> [[u16; 256]; 2] {
        let own = super::run::FirstDiagram::new(&self.diagrams.each());
        [own.0, self.keywords().map_or([0; 256], |keywords| keywords.first.0)]
    }

    fn keywords(&self) -> Option<&Arc<KeywordDiagrams>> {
        let reserved = self.reserved.as_ref()?;
        let others = || self.diagrams.clone().matcher(Engine::Sequential, KeywordSearch::None);
        Some(self.keywords.get_or_init(|| Arc::new(KeywordDiagrams::new(reserved, &mut *others()))))
    }
}

fn recover(diagrams: &dyn AnyDiagramList) -> Result<Vec<Recovered>, TooManyStates> {
    diagrams.each().iter().map(|diagram| diagram.recover()).collect()
}
