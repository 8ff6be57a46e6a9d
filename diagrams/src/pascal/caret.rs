//! Whether `^G` is a control character or a pointer to `G`. A compiler asks its parser; `layer.rs`
//! asks [`CaretContext`], which can tell from the current section and the last few tokens.

use retract_scanner::{KindId, TokenKind};

use super::Kind;
use crate::bytes::control_letter;

/// What has been scanned so far, as far as it decides the meaning of a caret.
#[derive(Clone, Default)]
pub(super) struct CaretContext {
    now: Situation,
    /// For each open conditional, the situation at its `{$if}`, and the one that follows it.
    conditionals: Vec<[Situation; 2]>,
    /// Later tokens, which are read only if a question is asked, and the turns among them.
    pending: Vec<KindId>,
    turns: Vec<(usize, Turn)>,
    /// For each conditional that is open after those, how many tokens and turns were pending when its
    /// current branch began. Both are 0 if they have been read since.
    branches: Vec<(usize, usize)>,
}

/// A directive that starts or ends a branch. Text after a conditional follows its chosen branch.
#[derive(Clone, Copy)]
pub(super) enum Turn {
    If,
    Else { was_chosen: bool },
    EndIf { was_chosen: bool },
}

#[derive(Clone, Copy, Default)]
struct Situation {
    section: Section,
    /// How many parentheses are open. Inside them, `const` and `var` mark parameters.
    depth: i64,
    /// The last tokens that are not trivia, latest first.
    recent: [Option<Kind>; 3],
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Section {
    /// At the start of a file, which may be included anywhere, or after a record or class.
    #[default]
    Unknown,
    Types,
    Constants,
    Variables,
    Statements,
}

impl CaretContext {
    pub(super) fn previous(&mut self) -> Option<Kind> {
        self.catch_up();
        self.now.recent[0]
    }

    /// Whether a caret here, followed by `letter`, is a character.
    pub(super) fn expects_character(&mut self, letter: u8) -> bool {
        self.catch_up();
        self.now.expects_character(letter)
    }

    /// Takes in the next tokens. Nothing before a `begin` in its branch matters, so most of them are never read.
    #[inline]
    pub(super) fn observe(&mut self, kinds: &[KindId]) {
        let from = self.pending.len().max(self.turns.last().map_or(0, |&(at, _)| at));
        self.pending.extend_from_slice(kinds);
        if let Some(begin) = near_last_begin(&self.pending[from..]) {
            let (tokens, turns) = self.branches.last().copied().unwrap_or_default();
            self.pending.drain(tokens..from + begin);
            self.turns.truncate(turns);
            if turns == 0 {
                self.conditionals.truncate(self.branches.len());
            }
        }
        if self.pending.len() + self.turns.len() > MAX_PENDING {
            self.catch_up();
        }
    }

    /// Takes in a turn that follows so many of the tokens that will be observed next.
    #[inline]
    pub(super) fn turn(&mut self, after: usize, turn: Turn) {
        let at = self.pending.len() + after;
        self.turns.push((at, turn));
        if !matches!(turn, Turn::If) {
            self.branches.pop();
        }
        if !matches!(turn, Turn::EndIf { .. }) {
            self.branches.push((at, self.turns.len()));
        }
    }

    fn catch_up(&mut self) {
        let mut from = 0;
        for (at, turn) in self.turns.drain(..) {
            self.now.read(&self.pending[std::mem::replace(&mut from, at)..at]);
            let (Turn::Else { was_chosen } | Turn::EndIf { was_chosen }) = turn else {
                self.conditionals.push([self.now; 2]);
                continue;
            };
            let Some([at_if, after]) = self.conditionals.pop() else { continue };
            let after = if was_chosen { self.now } else { after };
            if let Turn::Else { .. } = turn {
                self.conditionals.push([at_if, after]);
                self.now = at_if;
            } else {
                self.now = after;
            }
        }
        self.now.read(&self.pending[from..]);
        self.branches
            .iter_mut()
            .rev()
            .take_while(|start| start.1 > 0)
            .for_each(|start| *start = (0, 0));
        self.pending.clear();
    }
}

/// Whether a caret after such a token follows a pointer, whatever came before.
pub(super) fn ends_operand(kind: Kind) -> bool {
    use Kind::*;
    matches!(kind, Identifier | Nil | RightParen | RightBracket | Caret | String)
}

/// The start of the last whole chunk that holds a `begin`.
#[inline]
fn near_last_begin(kinds: &[KindId]) -> Option<usize> {
    let (head, chunks) = kinds.as_rchunks::<CHUNK>();
    let chunk = chunks.iter().rposition(|chunk| has_any(chunk, [Kind::Begin]))?;
    Some(head.len() + chunk * CHUNK)
}

impl Situation {
    fn expects_character(&self, letter: u8) -> bool {
        use Kind::*;
        // A comment or an `&` may come between a caret and the name of its type.
        let may_be_name = letter.is_ascii_alphabetic() || b"_&{(/".contains(&letter);
        match self.recent {
            [Some(previous), ..] if ends_operand(previous) => false,
            [Some(Begin), ..] => true,
            // Any word names a field.
            [Some(_), Some(Dot), _] => false,
            // Some modes do not reserve these words, so they may name a pointer.
            [
                None
                | Some(Operator | Bitpacked | Class | As | Is | Try | Except | Finally | Raise),
                ..,
            ] if !matches!(letter, control_letter!()) => false,
            _ if !may_be_name => true,
            [Some(Type | Packed), ..] => false,
            [Some(Of), ..] => self.section == Section::Statements,
            // A field's value in a record constant, or else the type of a variable.
            [Some(Colon), ..] => self.section == Section::Constants && self.depth > 0,
            [Some(Equal), ..] if self.depth > 0 => true,
            [Some(Equal), _, None | Some(Semicolon)] if self.section == Section::Unknown => false,
            [Some(Equal | GreaterEqual), ..] => self.section != Section::Types,
            _ => true,
        }
    }

    fn read(&mut self, kinds: &[KindId]) {
        let kinds = &kinds[near_last_begin(kinds).unwrap_or(0)..];
        let (chunks, rest) = kinds.as_chunks::<CHUNK>();
        for chunk in chunks {
            if has_any(chunk, SECTION_KEYWORDS) {
                chunk.iter().for_each(|&kind| self.step(kind));
            } else {
                self.depth += i64::from(chunk.iter().map(|&kind| depth_change(kind)).sum::<i16>());
            }
        }
        rest.iter().for_each(|&kind| self.step(kind));
        let reversed = kinds.iter().rev().map(|&kind| Kind::from_id(kind));
        let significant = reversed.filter(|kind| !kind.class().is_trivia());
        let mut latest_first = significant.map(Some).chain(self.recent);
        self.recent = std::array::from_fn(|_| latest_first.next().flatten());
    }

    #[inline(always)]
    fn step(&mut self, kind: KindId) {
        self.depth += i64::from(depth_change(kind));
        if has_any(&[kind], SECTION_KEYWORDS) {
            self.enter_section(Kind::from_id(kind));
        }
    }

    fn enter_section(&mut self, keyword: Kind) {
        (self.section, self.depth) = match keyword {
            Kind::Begin => (Section::Statements, 0),
            Kind::Type => (Section::Types, 0),
            Kind::Const if self.depth <= 0 => (Section::Constants, 0),
            Kind::Var if self.depth <= 0 => (Section::Variables, 0),
            Kind::End if matches!(self.section, Section::Constants | Section::Variables) => {
                (Section::Unknown, self.depth)
            }
            _ => return,
        };
    }
}

/// The keywords that may start or end a section.
const SECTION_KEYWORDS: [Kind; 5] = [Kind::Begin, Kind::Type, Kind::Const, Kind::Var, Kind::End];

/// How many tokens are looked at together. The compiler turns a pass over them into vector code.
const CHUNK: usize = 32;

/// The most tokens that wait to be read.
const MAX_PENDING: usize = 1 << 16;

#[inline(always)]
fn has_any<const N: usize>(chunk: &[KindId], wanted: [Kind; N]) -> bool {
    let has = |wanted: Kind| chunk.iter().fold(false, |has, &kind| has | (kind == wanted.id()));
    wanted.into_iter().fold(false, |found, wanted| found | has(wanted))
}

/// How many parentheses a token opens.
#[inline(always)]
fn depth_change(kind: KindId) -> i16 {
    i16::from(kind == Kind::LeftParen.id()) - i16::from(kind == Kind::RightParen.id())
}
