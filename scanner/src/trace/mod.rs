//! Records each move of a real scan, for `retract trace` to show.
//!
//! A [`Trace`] comes from an ordinary [`Lexer`] with the language's own layer, reading through the
//! two-buffer reader. The engines are the real runners and the real driver too, given a diagram or
//! an automaton that notes each step. So the engines have no tracing code, and an ordinary scan is
//! no slower.
//!
//! ```
//! use std::sync::Arc;
//! use retract_scanner::spec::{Spec, SpecLanguage};
//! use retract_scanner::trace::{Action, Trace};
//! use retract_scanner::{Engine, Options};
//!
//! let spec = Spec::parse("%%\na  return A;\nabc  return B;\nb  return C;\n").unwrap();
//! let language = Arc::new(SpecLanguage::new("abc", &spec, &spec.compile().unwrap()));
//! let trace = Trace::new(language, b"abb", &Options::default().engine(Engine::Table), 4)?;
//! assert!(trace.moves.iter().any(|step| matches!(step.action, Action::Retract { count: 2 })));
//! # Ok::<(), retract_scanner::trace::Untraceable>(())
//! ```

mod diagrams;
mod language;
mod log;
mod machines;

use std::ops::Range;
use std::sync::{Arc, OnceLock};
use std::{fmt, io};

use crate::diagram::TooManyStates;
use crate::picture::ModePictures;
use crate::{Engine, Input, KindId, Language, Lexer, Options};
use language::TracedLanguage;
use log::{SharedLog, Source};

/// The most moves in one trace. Sixteen states of an NFA in a move count as one more.
pub const MAX_MOVES: usize = 1_000_000;

/// The record of one scan.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trace {
    /// The engine that scanned.
    pub engine: Engine,
    /// All that happened, in order.
    pub moves: Vec<Move>,
}

/// Traces any number of scans of one language. It recovers each mode's diagrams only once, which
/// takes longer than a short scan.
pub struct Recorder {
    language: Arc<dyn Language>,
    diagrams: Vec<OnceLock<Result<Arc<ModePictures>, TooManyStates>>>,
}

/// One thing that happened, and how the scanner stood after it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Move {
    /// What happened.
    pub action: Action,
    /// The reader's `lexeme_begin..forward`, as offsets in the input.
    pub pointers: Range<u64>,
    /// What the engine is reading, if that is not the input.
    pub statement: Option<Statement>,
    /// The part of the input that each half of the reader holds. A sentinel follows each.
    pub halves: [Range<u64>; 2],
    /// How many bytes the engine has read so far, counting each as often as it was read.
    pub reads: u64,
}

/// Text that a layer has put together for the engine, as Fortran's does with each statement.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Statement {
    /// The text.
    pub text: Arc<[u8]>,
    /// The engine's `lexeme_begin..forward` in it.
    pub pointers: Range<u64>,
    /// Where those bytes lie in the input, if the layer has [said](crate::Scan::locate).
    pub origin: Option<Range<u64>>,
}

/// What happens in a [`Move`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Action {
    /// `forward` meets a sentinel, and the reader fills a half.
    Reload {
        /// An index into [`Move::halves`].
        half: usize,
        /// Whether the other half has first taken in this one's bytes, to keep a lexeme whole.
        other_grows: bool,
    },
    /// The engine starts to look for a token.
    Start {
        /// The index of the mode, or of a specification's start condition.
        mode: usize,
        /// An automaton's start state. Diagrams have one each.
        state: Option<State>,
    },
    /// A diagram or an automaton looks at a byte.
    Step {
        /// Where it was.
        from: State,
        /// The byte, or `None` at the end of the input.
        on: Option<u8>,
        /// The offset of that byte.
        at: u64,
        /// Where it goes; `None` if a diagram fails or an automaton dies.
        to: Option<State>,
    },
    /// The driver stops early: an earlier scan was in this state at this place.
    Recall,
    /// The driver reads a match again, to find where its trailing context starts.
    Split,
    /// `forward` moves back to the end of the token.
    Retract {
        /// By how many bytes.
        count: u64,
    },
    /// An identifier is looked up among the reserved words.
    LookUp {
        /// The kind of the word, if it is one.
        found: Option<KindId>,
    },
    /// No token starts here.
    NoMatch,
    /// The language's layer has moved `forward` itself, as through a nested comment.
    Layer,
    /// The lexer gives out the token that lies between the pointers. Trivia are among them.
    Token {
        /// Its kind.
        kind: KindId,
        /// Its lexeme.
        text: Vec<u8>,
    },
}

/// Where a diagram or an automaton is.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct State {
    /// Which state that is.
    pub place: Place,
    /// The kind of token that it accepts.
    pub accepts: Option<KindId>,
    /// In an automaton, the rule, counted from 0, that it accepts.
    pub rule: Option<usize>,
}

/// A state, named as pictures name it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Place {
    /// A state of a hand-written diagram.
    Diagram {
        /// The diagram's name, or the reserved word that it is for.
        diagram: Arc<str>,
        /// Whether it is for a reserved word.
        is_keyword: bool,
        /// The state's number.
        number: Arc<str>,
        /// How many reads it gives back.
        stars: usize,
    },
    /// A state of the minimal DFA.
    Dfa(u32),
    /// The states of Thompson's NFA that the lexeme so far leads to.
    Nfa(Arc<[u32]>),
}

/// Why there is no trace.
#[derive(Debug)]
#[non_exhaustive]
pub enum Untraceable {
    /// The engine makes no single moves, or the language lacks what it runs.
    Engine(Engine),
    /// A diagram has too many states to recover.
    DiagramTooLarge(TooManyStates),
    /// The scan takes more than [`MAX_MOVES`].
    TooManyMoves,
    /// The scan stopped at a limit of the language.
    Stopped(io::Error),
}

impl Trace {
    /// Scans `text` as the options say, through a reader whose halves have `half_size` bytes.
    ///
    /// # Errors
    ///
    /// See [`Untraceable`].
    pub fn new(
        language: Arc<dyn Language>,
        text: &[u8],
        options: &Options,
        half_size: usize,
    ) -> Result<Self, Untraceable> {
        Recorder::new(language).trace(text, options, half_size)
    }
}

impl Recorder {
    /// A recorder that has yet to recover anything.
    pub fn new(language: Arc<dyn Language>) -> Self {
        Self { diagrams: language.modes().iter().map(|_| OnceLock::new()).collect(), language }
    }

    /// The diagrams of the mode with this index, numbered as in the traces.
    ///
    /// # Errors
    ///
    /// If a diagram has too many states.
    ///
    /// # Panics
    ///
    /// If the language has no such mode.
    pub fn diagrams(&self, mode: usize) -> Result<Arc<ModePictures>, TooManyStates> {
        let recover =
            || ModePictures::new(&self.language.modes()[mode], self.language.kinds()).map(Arc::new);
        self.diagrams[mode].get_or_init(recover).clone()
    }

    /// As [`Trace::new`].
    ///
    /// # Errors
    ///
    /// See [`Untraceable`].
    pub fn trace(
        &self,
        text: &[u8],
        options: &Options,
        half_size: usize,
    ) -> Result<Trace, Untraceable> {
        let half_size = half_size.clamp(1, text.len() + 1);
        let log = SharedLog::new(half_size, text.len() as u64);
        let language = Arc::new(TracedLanguage::new(self, options, log.clone())?);
        let input =
            Input::stream_with_half_size(Source { rest: text, log: log.clone() }, half_size);
        let mut lexer: Lexer = Lexer::new(language, input, &options.trivia(true));
        while let Some(token) = lexer.next() {
            log.with(|log| log.token(token, lexer.text()));
        }
        lexer.finish().map_err(Untraceable::Stopped)?;
        let moves = log.with(|log| log.close()).ok_or(Untraceable::TooManyMoves)?;
        Ok(Trace { engine: options.engine, moves })
    }
}

impl fmt::Display for Untraceable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Engine(Engine::Vector) => {
                f.write_str("`vector` takes whole blocks at once, so it has no moves to show")
            }
            Self::Engine(engine) if engine.is_hand_coded() => {
                write!(f, "`{}` runs hand-written diagrams, and there are none", engine.name())
            }
            Self::Engine(engine) => write!(f, "there are no tables for `{}`", engine.name()),
            Self::DiagramTooLarge(error) => error.fmt(f),
            Self::TooManyMoves => write!(f, "the trace passes the limit of {MAX_MOVES} moves"),
            Self::Stopped(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Untraceable {}
