//! Turns a pattern in the `regex` crate's syntax, as `regex-syntax` has parsed it, into an
//! [`Extended`] expression. `#[derive(Lex)]` calls it.

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};

use super::builder::Builder;
use super::extended::{Extended, Op};
use super::{ByteSet, Limits, Node, PatternProblem, utf8};

/// How a class that holds every character beyond ASCII is spelt in bytes.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Spelling {
    /// It matches valid UTF-8 only.
    Strict,
    /// The text is known to be valid, so `[^"]*` is one state that loops on any other byte.
    Loose,
}

impl Extended {
    /// `groups` are the names of the groups to keep.
    pub(crate) fn of(
        hir: &Hir,
        spelling: Spelling,
        groups: &[&str],
        limits: &Limits,
    ) -> Result<Self, PatternProblem> {
        let mut lowering = Lowering { builder: Builder::new(*limits), spelling, groups };
        lowering.operand(hir, false)?;
        lowering.builder.finish()
    }
}

struct Lowering<'g> {
    builder: Builder,
    spelling: Spelling,
    groups: &'g [&'g str],
}

impl Lowering<'_> {
    /// Adds one operand. It `is_starred` if a `*` repeats it with nothing between the rounds. The
    /// parser's limit on nesting bounds the recursion.
    fn operand(&mut self, hir: &Hir, is_starred: bool) -> Result<(), PatternProblem> {
        self.builder.open()?;
        match hir.kind() {
            HirKind::Empty => self.builder.operand(&[Node::Empty])?,
            HirKind::Literal(literal) => {
                literal.0.iter().try_for_each(|&byte| self.builder.bytes(ByteSet::single(byte)))?;
            }
            HirKind::Class(Class::Bytes(class)) => {
                self.builder.bytes(class.iter().flat_map(|r| r.start()..=r.end()).collect())?;
            }
            HirKind::Class(Class::Unicode(class)) => self.class(class, is_starred)?,
            HirKind::Look(look) => self.builder.ops([Op::Assert(*look)].into_iter())?,
            HirKind::Repetition(repetition) => {
                let (least, most) = (repetition.min as usize, repetition.max.map(|n| n as usize));
                self.operand(&repetition.sub, (least, most) == (0, None))?;
                self.builder.repeat(least, most, !repetition.greedy)?;
            }
            HirKind::Capture(group) => {
                self.operand(&group.sub, is_starred)?;
                let is_named = |&name: &&str| Some(name) == group.name.as_deref();
                if let Some(number) = self.groups.iter().position(is_named) {
                    self.builder.capture(number as u8);
                }
            }
            HirKind::Concat(parts) => {
                parts.iter().try_for_each(|part| self.operand(part, false))?
            }
            HirKind::Alternation(parts) => {
                for (index, part) in parts.iter().enumerate() {
                    if index > 0 {
                        self.builder.bar()?;
                    }
                    self.operand(part, is_starred)?;
                }
            }
        }
        self.builder.close()
    }

    fn class(&mut self, class: &ClassUnicode, is_starred: bool) -> Result<(), PatternProblem> {
        let mut others = class.clone();
        others.negate();
        let is_all_but_ascii = others.iter().all(|range| range.end().is_ascii());
        if self.spelling == Spelling::Strict || !is_all_but_ascii {
            return self.builder.operand(&utf8::encode(class));
        }
        let others = others.iter().flat_map(|range| range.start() as u8..=range.end() as u8);
        let (any, later) = (ByteSet::from_iter(others).complement(), (0x80..=0xBF).collect());
        if is_starred {
            return self.builder.bytes(any);
        }
        let first = Node::Bytes(any.without(later));
        self.builder.operand(&[first, Node::Bytes(later), Node::Star, Node::Concat])
    }
}
