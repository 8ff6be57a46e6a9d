//! A mode: diagrams and reserved words, and the hand-coded engines that run them.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::combined::Combined;
use super::keywords::{KeywordDiagram, RememberedWords};
use super::run::{self, Cursor, FirstDiagram, Slice};
use super::word_hash::WordHash;
use super::{Diagrams, Recovered, ReservedWords, TooManyStates};
use crate::vector::{Planner, Vector};
use crate::{Batch, Engine, Input, Keywords, KindId, Matcher, Options, SymbolTable, Window};

/// How many bytes the diagrams scan into one batch.
const BATCH_BYTES: usize = 8192;

/// The hand-written scanner for one mode of a language.
///
/// List the diagrams so that the first to accept has the longest match. Then `sequential`,
/// `parallel` and `combined` agree, which a proof can confirm.
pub struct Mode {
    name: &'static str,
    reserved: Option<ReservedWords>,
    diagrams: Arc<dyn AnyDiagrams>,
    derived: Derived,
}

/// What is made on first use, and depends on the reserved words.
#[derive(Default)]
struct Derived {
    planner: OnceLock<Arc<Planner>>,
    keywords: OnceLock<Arc<KeywordDiagrams>>,
    hash: Arc<OnceLock<Option<Box<WordHash>>>>,
}

impl Mode {
    /// A mode with no reserved words. `diagrams` is a tuple.
    pub fn new(name: &'static str, diagrams: impl Diagrams + Send + Sync + 'static) -> Self {
        let listed = Listed { diagrams, first: OnceLock::new(), combined: OnceLock::new() };
        Self { name, reserved: None, diagrams: Arc::new(listed), derived: Derived::default() }
    }

    /// Adds reserved words.
    #[must_use]
    pub fn reserving(self, words: ReservedWords) -> Self {
        Self { reserved: Some(words), derived: Derived::default(), ..self }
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
        self.diagrams.recover()
    }

    /// The diagram of each reserved word, named after it, as [`Keywords::Diagrams`] tries them.
    pub fn recover_keywords(&self) -> Vec<Recovered> {
        let Some(reserved) = &self.reserved else { return Vec::new() };
        let named = |diagram: &KeywordDiagram| {
            let recovered = Recovered::new(diagram).ok()?;
            Some(Recovered { name: diagram.word.to_owned(), ..recovered })
        };
        self.keywords(reserved).0.iter().filter_map(named).collect()
    }

    /// The hand-coded engine that the options name; `combined` if they name a generated one.
    ///
    /// `vector` too is `combined` unless the mode has words and blanks, and its reserved words are
    /// found by perfect hash.
    pub fn matcher(&self, options: &Options) -> Box<dyn Matcher> {
        let compiled = self.diagrams.clone().matcher(self, options);
        if options.engine != Engine::Vector || options.keywords != Keywords::PerfectHash {
            return compiled;
        }
        let planner = self.derived.planner.get_or_init(|| {
            let diagrams = self.diagrams.clone();
            Arc::new(Planner::new(move || diagrams.recover().ok(), self.reserved.clone()))
        });
        Box::new(Vector::new(planner.clone(), options.instructions, compiled))
    }

    /// The tables by which `combined` picks a diagram, and a reserved word's diagram.
    #[cfg(feature = "generator")]
    pub(crate) fn first_diagrams(&self) -> [[u16; 256]; 2] {
        let keywords = self.reserved.as_ref().map(|words| self.keywords(words).1.0);
        [self.diagrams.first().0, keywords.unwrap_or([0; 256])]
    }

    fn keywords(&self, reserved: &ReservedWords) -> &Arc<KeywordDiagrams> {
        self.derived.keywords.get_or_init(|| {
            let diagrams = self.diagrams.keywords(reserved);
            let first = FirstDiagram::new(&diagrams);
            Arc::new(KeywordDiagrams(diagrams, first))
        })
    }
}

/// A list of diagrams with its type forgotten.
trait AnyDiagrams: Send + Sync {
    fn recover(&self) -> Result<Vec<Recovered>, TooManyStates>;
    fn first(&self) -> &FirstDiagram;
    fn keywords(&self, reserved: &ReservedWords) -> Vec<KeywordDiagram>;
    fn matcher(self: Arc<Self>, mode: &Mode, options: &Options) -> Box<dyn Matcher>;
}

/// Diagrams with the tables that are derived from them on first use.
struct Listed<L: Diagrams> {
    diagrams: L,
    first: OnceLock<FirstDiagram>,
    combined: OnceLock<Combined<L>>,
}

struct KeywordDiagrams(Vec<KeywordDiagram>, FirstDiagram);

impl<L: Diagrams + Send + Sync + 'static> AnyDiagrams for Listed<L> {
    fn recover(&self) -> Result<Vec<Recovered>, TooManyStates> {
        self.diagrams.recover()
    }

    fn first(&self) -> &FirstDiagram {
        self.first.get_or_init(|| FirstDiagram::new(&self.diagrams))
    }

    fn keywords(&self, reserved: &ReservedWords) -> Vec<KeywordDiagram> {
        reserved.diagrams(&self.diagrams)
    }

    fn matcher(self: Arc<Self>, mode: &Mode, options: &Options) -> Box<dyn Matcher> {
        let words = match (&mode.reserved, options.keywords) {
            (None, _) => Words::None,
            (Some(reserved), Keywords::PerfectHash) => {
                Words::PerfectHash(Box::new(RememberedWords::new(reserved.clone())))
            }
            (Some(reserved), Keywords::SymbolTable) => {
                Words::SymbolTable(reserved.identifier(), reserved.symbol_table())
            }
            (Some(reserved), Keywords::Diagrams) => {
                Words::Diagrams(mode.keywords(reserved).clone())
            }
        };
        let (first, hash) = (self.first().clone(), mode.derived.hash.clone());
        Box::new(HandCoded { listed: self, first, engine: options.engine, words, hash })
    }
}

/// The engines `sequential`, `parallel` and `combined`.
struct HandCoded<L: Diagrams> {
    listed: Arc<Listed<L>>,
    first: FirstDiagram,
    engine: Engine,
    words: Words,
    hash: Arc<OnceLock<Option<Box<WordHash>>>>,
}

enum Words {
    None,
    PerfectHash(Box<RememberedWords>),
    SymbolTable(KindId, SymbolTable),
    Diagrams(Arc<KeywordDiagrams>),
}

impl Words {
    /// Whether tokens that the diagrams accept as `kind` are looked up.
    #[inline(always)]
    fn concern(&self, kind: KindId) -> bool {
        match self {
            Self::PerfectHash(words) => kind == words.reserved.identifier(),
            Self::SymbolTable(identifier, _) => kind == *identifier,
            Self::None | Self::Diagrams(_) => false,
        }
    }

    /// The true kind of the token that the diagrams accepted at this place in the text.
    #[inline(always)]
    fn refine(&mut self, kind: KindId, text: &[u8], lexeme: Range<usize>) -> KindId {
        match (self.concern(kind), self) {
            (true, Self::PerfectHash(words)) => words.kind_of(text, lexeme),
            (true, Self::SymbolTable(_, table)) => {
                let symbol = table.install_id(&text[lexeme], kind);
                table.get_token(symbol)
            }
            _ => kind,
        }
    }
}

impl<L: Diagrams> HandCoded<L> {
    #[inline(always)]
    fn run(&self, cursor: &mut impl Cursor) -> Option<KindId> {
        if let Words::Diagrams(keywords) = &self.words
            && let Some(kind) = run_as(self.engine, &keywords.0, &keywords.1, cursor)
        {
            return Some(kind);
        }
        run_as(self.engine, &self.listed.diagrams, &self.first, cursor)
    }

    /// A batch by [`Combined::scan`], unless each word must be settled before the next token.
    fn combine(&mut self, text: &[u8], limit: usize, batch: &mut Batch) -> Option<usize> {
        let Listed { diagrams, combined, .. } = &*self.listed;
        let combined = combined.get_or_init(|| Combined::new(diagrams));
        let words = match &mut self.words {
            Words::None => return Some(combined.scan(diagrams, None, text, limit, batch)),
            Words::PerfectHash(words) => words,
            Words::SymbolTable(..) | Words::Diagrams(_) => return None,
        };
        if let Some(hash) = self.hash.get_or_init(|| combined.hash(&words.reserved)) {
            return Some(combined.scan(diagrams, Some(hash), text, limit, batch));
        }
        words.reserved.are_kept(batch).then(|| {
            let taken = combined.scan(diagrams, None, text, limit, batch);
            words.reserve(text, batch);
            taken
        })
    }
}

#[inline(always)]
fn run_as(
    engine: Engine,
    diagrams: &impl Diagrams,
    first: &FirstDiagram,
    cursor: &mut impl Cursor,
) -> Option<KindId> {
    match engine {
        Engine::Sequential => run::sequential(diagrams, 0, cursor),
        Engine::Parallel => run::parallel(diagrams, cursor),
        _ => run::combined(diagrams, first, cursor),
    }
}

impl<L: Diagrams> Matcher for HandCoded<L> {
    fn longest(&mut self, input: &mut Input<'_>) -> Option<KindId> {
        let kind = self.run(input)?;
        if !self.words.concern(kind) {
            return Some(kind);
        }
        let lexeme = input.lexeme();
        Some(self.words.refine(kind, &lexeme, 0..lexeme.len()))
    }

    fn longest_in(&mut self, text: &[u8], start: usize) -> Option<(KindId, usize)> {
        let mut cursor = Slice::new(text, start);
        let kind = self.run(&mut cursor)?;
        Some((self.words.refine(kind, text, start..cursor.forward), cursor.forward))
    }

    fn bulk(&mut self, window: Window<'_>, batch: &mut Batch) -> usize {
        // A stream is read a byte at a time through the sentinels, as the textbook has it.
        if window.streamed {
            return 0;
        }
        let (text, limit) = (window.text, window.reach.min(BATCH_BYTES));
        if !matches!(self.engine, Engine::Sequential | Engine::Parallel)
            && let Some(taken) = self.combine(text, limit, batch)
        {
            return taken;
        }
        let mut at = 0;
        while at < limit {
            let mut cursor = Slice::new(text, at);
            let Some(kind) = self.run(&mut cursor).filter(|_| !cursor.ran_out) else { break };
            let kind = self.words.refine(kind, text, at..cursor.forward);
            batch.push(kind, at..cursor.forward);
            at = cursor.forward;
        }
        at
    }
}
