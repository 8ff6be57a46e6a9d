//! [`Term`]: the text of an expression that is being put together, with no more parentheses and
//! no more `ε` than it needs.

use crate::reader::Notation;

/// A union. With no alternatives it is the empty set.
#[derive(Clone, Debug, Default)]
pub(crate) struct Term {
    alternatives: Vec<Sequence>,
}

/// A concatenation. With no text it is the empty string.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Sequence {
    text: String,
    shape: Shape,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Shape {
    Symbol,
    Starred,
    Other,
}

impl Term {
    pub(crate) fn empty_string() -> Self {
        Self::of(String::new(), Shape::Other)
    }

    pub(crate) fn symbol(symbol: char, notation: Notation) -> Self {
        Self::of(super::escaped(symbol, notation), Shape::Symbol)
    }

    fn of(text: String, shape: Shape) -> Self {
        Self { alternatives: vec![Sequence { text, shape }] }
    }

    /// About how many bytes its text has.
    pub(crate) fn size(&self) -> usize {
        self.alternatives.iter().map(|sequence| sequence.text.len() + 1).sum()
    }

    /// Makes it the union of itself and another.
    pub(crate) fn add(&mut self, other: Self) {
        for sequence in other.alternatives {
            if !self.alternatives.contains(&sequence) {
                self.alternatives.push(sequence);
            }
        }
    }

    /// Concatenation.
    pub(crate) fn then(&self, next: &Self, notation: Notation) -> Self {
        match (&self.alternatives[..], &next.alternatives[..]) {
            ([], _) | (_, []) => Self::default(),
            ([only], _) if only.text.is_empty() => next.clone(),
            (_, [only]) if only.text.is_empty() => self.clone(),
            _ => Self::of(self.factor(notation) + &next.factor(notation), Shape::Other),
        }
    }

    pub(crate) fn star(mut self, notation: Notation) -> Self {
        self.alternatives.retain(|sequence| !sequence.text.is_empty());
        match &self.alternatives[..] {
            [] => Self::empty_string(),
            [Sequence { shape: Shape::Starred, .. }] => self,
            [Sequence { shape: Shape::Symbol, text }] => {
                Self::of(format!("{text}*"), Shape::Starred)
            }
            _ => Self::of(format!("({})*", self.text(notation)), Shape::Starred),
        }
    }

    pub(crate) fn text(&self, notation: Notation) -> String {
        let (union, nothing) =
            if notation == Notation::Lex { ("|", super::LEX_EMPTY_SET) } else { ("+", "∅") };
        let texts =
            self.alternatives.iter().map(|it| if it.text.is_empty() { "ε" } else { &it.text });
        if self.alternatives.is_empty() {
            nothing.into()
        } else {
            Vec::from_iter(texts).join(union)
        }
    }

    fn factor(&self, notation: Notation) -> String {
        let text = self.text(notation);
        if self.alternatives.len() > 1 { format!("({text})") } else { text }
    }
}
