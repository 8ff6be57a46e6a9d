//! The engines `sequential`, `parallel` and `combined`: a runner from [`run`] finds a token, and an
//! identifier is then looked up among the reserved words. `Mode::matcher` makes one for each scan.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::combined::Combined;
use super::keywords::hash::WIDTH;
use super::keywords::{KeywordDiagrams, Lookup};
use super::list::{AnyDiagram, Diagrams};
use super::run::{self, Cursor, FirstDiagram, Slice};
use super::runs::BATCH_BYTES;
use crate::{Batch, Engine, Input, KindId, Matcher, Window};

/// The diagrams of a mode, with the tables that are derived from them on first use.
pub(super) struct DiagramList<L: Diagrams> {
    diagrams: L,
    first: OnceLock<FirstDiagram>,
    combined: OnceLock<Combined<L>>,
}

impl<L: Diagrams> DiagramList<L> {
    pub(super) fn new(diagrams: L) -> Self {
        Self { diagrams, first: OnceLock::new(), combined: OnceLock::new() }
    }
}

/// A [`DiagramList`] with the type of its diagrams forgotten, as a `Mode` holds it.
pub(super) trait AnyDiagramList: Send + Sync {
    fn each(&self) -> Vec<&dyn AnyDiagram>;
    fn matcher(self: Arc<Self>, engine: Engine, words: KeywordSearch) -> Box<dyn Matcher>;
}

impl<L: Diagrams + Send + Sync + 'static> AnyDiagramList for DiagramList<L> {
    fn each(&self) -> Vec<&dyn AnyDiagram> {
        self.diagrams.each()
    }

    fn matcher(self: Arc<Self>, engine: Engine, words: KeywordSearch) -> Box<dyn Matcher> {
        let first = self.first.get_or_init(|| FirstDiagram::new(&self.each())).clone();
        Box::new(HandCoded { list: self, first, engine, words, can_look_up: None })
    }
}

/// How an engine tells reserved words from identifiers.
pub(super) enum KeywordSearch {
    None,
    Lookup(Lookup),
    Diagrams(Arc<KeywordDiagrams>),
}

struct HandCoded<L: Diagrams> {
    list: Arc<DiagramList<L>>,
    first: FirstDiagram,
    engine: Engine,
    words: KeywordSearch,
    /// The answer of [`Combined::can_look_up`], from the first batch on.
    can_look_up: Option<bool>,
}

impl<L: Diagrams> HandCoded<L> {
    #[inline(always)]
    fn run(&self, cursor: &mut impl Cursor) -> Option<KindId> {
        if let KeywordSearch::Diagrams(words) = &self.words
            && let Some(kind) = run::by_engine(self.engine, &words.list, &words.first, cursor)
        {
            return Some(kind);
        }
        run::by_engine(self.engine, &self.list.diagrams, &self.first, cursor)
    }

    /// The look-up, if tokens that the diagrams accept as `kind` need it.
    #[inline(always)]
    fn lookup_for(&mut self, kind: KindId) -> Option<&mut Lookup> {
        let KeywordSearch::Lookup(lookup) = &mut self.words else { return None };
        (lookup.words.identifier() == kind).then_some(lookup)
    }

    /// The true kind of the token that the diagrams accepted at this place in the text.
    #[inline(always)]
    fn refine(&mut self, kind: KindId, text: &[u8], lexeme: Range<usize>) -> KindId {
        let Some(lookup) = self.lookup_for(kind) else { return kind };
        lookup.kind_at(text, lexeme)
    }

    /// [`Matcher::longest_in`] for any engine. It is out of line so that `combined` saves few registers.
    #[inline(never)]
    fn any_longest_in(&mut self, text: &[u8], start: usize) -> Option<(KindId, usize)> {
        let mut cursor = Slice::new(text, start);
        let kind = self.run(&mut cursor)?;
        Some((self.refine(kind, text, start..cursor.forward), cursor.forward))
    }

    /// Fills a batch with [`Combined::scan`]. `None` if that cannot look up the reserved words.
    fn combine(&mut self, text: &[u8], limit: usize, batch: &mut Batch) -> Option<usize> {
        let DiagramList { diagrams, combined, .. } = &*self.list;
        let combined = combined.get_or_init(|| Combined::new(diagrams));
        let words = match &self.words {
            KeywordSearch::None => return Some(combined.scan(diagrams, None, text, limit, batch)),
            KeywordSearch::Lookup(Lookup { words, symbols: None }) => words,
            _ => return None,
        };
        if *self.can_look_up.get_or_insert_with(|| combined.can_look_up(words)) {
            return Some(combined.scan(diagrams, Some(words.perfect_hash()), text, limit, batch));
        }
        words.are_kept(batch).then(|| {
            let taken = combined.scan(diagrams, None, text, limit, batch);
            let spans = batch.starts.iter().zip(&batch.ends);
            for (kind, (&start, &end)) in batch.kinds[..batch.len].iter_mut().zip(spans) {
                if *kind == words.identifier() {
                    *kind = words.kind_at(text, start as usize..end as usize);
                }
            }
            taken
        })
    }
}

impl<L: Diagrams> Matcher for HandCoded<L> {
    fn longest(&mut self, input: &mut Input<'_>) -> Option<KindId> {
        let kind = self.run(input)?;
        let Some(lookup) = self.lookup_for(kind) else { return Some(kind) };
        let (begin, end) = (input.lexeme_begin(), input.offset());
        // With the loaded bytes after the word, the hash needs no padded copy of it.
        let text = input.slice(begin..input.loaded().end.min(begin + WIDTH as u64).max(end));
        Some(lookup.kind_at(&text, 0..(end - begin) as usize))
    }

    fn longest_in(&mut self, text: &[u8], start: usize) -> Option<(KindId, usize)> {
        if self.engine != Engine::Combined || matches!(self.words, KeywordSearch::Diagrams(_)) {
            return self.any_longest_in(text, start);
        }
        let mut cursor = Slice::new(text, start);
        let kind = run::by_engine(Engine::Combined, &self.list.diagrams, &self.first, &mut cursor)?;
        match self.lookup_for(kind) {
            Some(lookup) => look_up(lookup, text, start, cursor.forward),
            None => Some((kind, cursor.forward)),
        }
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
            let kind = self.refine(kind, text, at..cursor.forward);
            batch.push(kind, at..cursor.forward);
            at = cursor.forward;
        }
        at
    }
}

#[inline(never)]
fn look_up(lookup: &mut Lookup, text: &[u8], start: usize, end: usize) -> Option<(KindId, usize)> {
    Some((lookup.kind_at(text, start..end), end))
}
