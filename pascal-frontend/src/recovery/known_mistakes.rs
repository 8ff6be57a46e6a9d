//! Recognises beginners' mistakes that have their own message, such as `=` for `:=`, `;` before
//! `else` or a misspelt keyword. `candidates` puts these repairs first.

use retract_scanner::Class;

use super::candidates::{Confidence::*, Repair};
use super::context::ErrorContext;
use crate::diagnostic::{Cause, Diagnostic, Habit, Wanted};
use crate::spelling;
use crate::tokens::{Kind, Kind::*, NO_NAME};

/// Pairs of a token that is often written and the one that was meant.
#[rustfmt::skip]
const CONFUSED: &[(Kind, Kind)] = &[
    (Equal, Assign), (Assign, Equal), (Colon, Assign), (Equal, Colon), (Colon, Equal),
    (Assign, Colon), (Comma, Semicolon), (Semicolon, Comma), (Colon, Semicolon),
    (Semicolon, Colon), (Dot, Semicolon), (Semicolon, Dot), (Dot, Comma), (Do, Then), (Then, Do),
    (Do, Of), (RightParen, RightBracket), (RightBracket, RightParen), (Dot, DotDot), (To, DotDot),
    (DotDot, To), (Caret, Star),
];

/// The words that are special among the members of a type.
const MEMBER_WORDS: &[&str] =
    &["private", "protected", "public", "published", "virtual", "override", "overload", "abstract"];

/// Two tokens that are often written, and the one that was meant.
const SPLIT: &[(Kind, Kind, Kind)] = &[
    (Equal, Equal, Equal),
    (Equal, Less, LessEqual),
    (Less, Equal, LessEqual),
    (Equal, Greater, GreaterEqual),
    (Greater, Equal, GreaterEqual),
    (Less, Greater, NotEqual),
    (Colon, Equal, Assign),
    (Equal, Colon, Assign),
];

impl ErrorContext<'_> {
    /// Repairs for the well-known mistakes at the failure, or at the tokens `near` it.
    pub(super) fn known_mistakes(&self, near: &[usize]) -> Vec<Repair> {
        let (at, before) = (self.at, self.at.saturating_sub(1));
        let mut repairs = Vec::new();
        if (self.kind(before), self.kind(at)) == (Semicolon, Else) {
            repairs.push(self.replace(before, 1, &[], Cause::SemicolonBeforeElse));
        }
        repairs.extend([before, at].into_iter().filter_map(|index| self.split_token(index)));
        if at > 0 && self.is_doubled(before) {
            repairs.push(self.delete(at));
        }
        repairs.extend(near.iter().flat_map(|&index| self.misspelt(index)));
        repairs.extend([at, before].into_iter().flat_map(|index| self.confused(index)));
        repairs.extend([at, before].into_iter().filter_map(|index| self.reserved_word(index)));
        repairs.push(self.insert(at, Semicolon));
        repairs.sort_by_key(|repair| repair.confidence != Sure);
        repairs
    }

    fn replace(&self, index: usize, removed: usize, kinds: &[Kind], cause: Cause) -> Repair {
        let span = self.span(index).to(self.span(index + removed - 1));
        let spellings: Vec<_> = kinds.iter().filter_map(|kind| kind.spelling()).collect();
        let error = cause.at(span).fix(span, spellings.join(" "));
        self.repair(index, removed, kinds, error, Sure)
    }

    /// Joins two tokens into the one that was meant: `==`, `: =`, `down to`.
    fn split_token(&self, index: usize) -> Option<Repair> {
        let pair = (self.kind(index), self.kind(index + 1));
        let right = match SPLIT.iter().find(|&&(first, second, _)| (first, second) == pair) {
            Some(&(.., right)) => right,
            None if self.word(index) == "down" && pair.1 == To => Downto,
            None => return None,
        };
        let found = self.tokens.spell(self.span(index).to(self.span(index + 1)));
        let cause = Cause::WrongOperator { found, right: right.spelling()? };
        Some(self.replace(index, 2, &[right], cause))
    }

    /// Replaces a name with each keyword that is spelt almost the same.
    fn misspelt(&self, index: usize) -> Vec<Repair> {
        let word = self.word(index);
        let mend = |kinds: &[Kind], keyword| {
            let found = self.tokens.spell(self.span(index));
            self.replace(index, 1, kinds, Cause::MisspeltKeyword { found, keyword })
        };
        if word.len() < 2 || !self.is_first_use(index) {
            return Vec::new();
        }
        if matches!(word, "elseif" | "elsif" | "elif") {
            return vec![mend(&[Else, If], "else if")];
        }
        let keywords = Kind::ALL.iter().filter(|kind| kind.class() == Class::Keyword);
        let keywords = keywords.filter_map(|&kind| Some((kind, kind.spelling()?)));
        let like = keywords.filter(|&(_, keyword)| spelling::distance(word, keyword) > Some(0));
        let mut repairs: Vec<_> = like.map(|(kind, keyword)| mend(&[kind], keyword)).collect();
        // These are no keywords, so the misspelt one is dropped, with the `;` of a directive.
        let meant = MEMBER_WORDS.iter().find(|meant| spelling::distance(word, meant) > Some(0));
        if let Some(meant) = meant.filter(|_| !self.in_statement() && self.open_at(index).is_some())
        {
            let Repair { error, .. } = mend(&[], meant);
            let (span, removed) = (error.span, 1 + usize::from(self.kind(index + 1) == Semicolon));
            repairs
                .insert(0, self.repair(index, removed, &[], error.fix(span, *meant), Structural));
        }
        repairs
    }

    /// Replaces a token with each that it is often confused with.
    fn confused(&self, index: usize) -> impl Iterator<Item = Repair> {
        let pairs = CONFUSED.iter().filter(move |(wrong, _)| *wrong == self.kind(index));
        pairs.filter_map(move |&(wrong, right)| {
            let (found, meant) = (wrong.spelling()?, right.spelling()?);
            let (cause, confidence) = match (wrong, right) {
                (Equal, Assign) => (Cause::EqualForAssign, Sure),
                (Assign, Equal) if self.in_statement() => (Cause::AssignForEqual, Sure),
                (Assign, Equal) => (Cause::AssignInDeclaration, Sure),
                (Do, Then) | (Then, Do) => (Cause::WrongToken { found, meant }, Sure),
                _ if index == self.at || wrong == Semicolon => {
                    (Cause::WrongToken { found, meant }, Guess)
                }
                _ => return None,
            };
            Some(Repair { confidence, ..self.replace(index, 1, &[right], cause) })
        })
    }

    /// Treats a keyword as a name, where the program declares it as one.
    fn reserved_word(&self, index: usize) -> Option<Repair> {
        let kind = self.kind(index);
        let word = kind.spelling().filter(|_| kind.class() == Class::Keyword)?;
        let declares = !self.in_statement()
            && (matches!(self.kind(index + 1), Colon | Comma | Equal)
                || index > 0 && matches!(self.kind(index - 1), Program | Procedure | Function));
        let is_declared = || {
            let earlier = self.tokens.list[..index].iter().filter(|token| token.data == NO_NAME);
            let mut names = earlier.filter(|token| token.kind == Identifier);
            names.any(|name| {
                self.tokens.sources.text(name.span).eq_ignore_ascii_case(word.as_bytes())
            })
        };
        (declares || is_declared()).then(|| {
            let error = Cause::ReservedWord { word }.at(self.span(index));
            self.repair(index, 1, &[Identifier], error, Sure)
        })
    }

    /// A mistake that can be named from the tokens alone, though no small edit may mend it.
    pub(super) fn known_error(&self) -> Option<Diagnostic> {
        let (at, before) = (self.at, self.at.saturating_sub(1));
        let touches = self.span(before).after() == self.span(at).before();
        let starts_item = |index| self.items.last().is_some_and(|item| item.start == index);
        let habit = |habit, index| Some(Cause::Foreign { habit }.at(self.span(index)));
        let error = |cause: Cause| Some(cause.at(self.span(at)));
        let next = self.kind(at + 1);
        let type_follows = next == StringKeyword
            || matches!(self.word(at + 1), "integer" | "real" | "char" | "boolean");
        match (self.kind(before), self.kind(at), self.wanted) {
            (_, Else, Wanted::SemicolonOr(_) | Wanted::StatementOr(_)) => {
                let then = (at.saturating_sub(200)..at).rfind(|&index| self.kind(index) == Then);
                let then = then.map(|then| self.span(then)).unwrap_or_default();
                Some(Cause::StrayElse.at(self.span(at)).related(then))
            }
            (_, Var | Const | Type, Wanted::StatementOr(_)) => error(Cause::LateDeclaration),
            (Identifier, Colon, Wanted::SemicolonOr(_)) if starts_item(before) && type_follows => {
                error(Cause::LateDeclaration)
            }
            (_, Uses, _) if self.kind(before) != Uses => error(Cause::LateUses),
            (_, Assign | Semicolon, Wanted::Token(Colon)) if self.in_statement() => {
                self.items.last().map(|arm| Cause::LongArm.at(self.span(arm.start)))
            }
            _ if self.word(before) == "return" && starts_item(before) => {
                habit(Habit::Return, before)
            }
            (_, _, Wanted::Token(Do)) if self.word(at) == "step" => habit(Habit::Step, at),
            (For, LeftParen, _) => habit(Habit::Step, at),
            _ if matches!(self.word(at), "endif" | "endwhile" | "endfor" | "fi") => {
                habit(Habit::EndIf, at)
            }
            (Identifier, Plus | Minus, _) if self.is_doubled(at) => habit(Habit::Increment, at),
            (_, Slash, _) if next == Star => habit(Habit::Comment, at),
            (Caret, Integer | Real, _) if self.in_statement() => habit(Habit::Power, before),
            (Integer | Real | RightParen, Identifier | LeftParen, _)
                if touches && self.in_statement() =>
            {
                habit(Habit::Product, at)
            }
            (_, Integer, Wanted::Name)
                if self.span(at).after() == self.span(at + 1).before() && next == Identifier =>
            {
                habit(Habit::DigitFirst, at)
            }
            (Integer, Comma, Wanted::SemicolonOr(_) | Wanted::Token(Semicolon))
                if next == Integer =>
            {
                habit(Habit::DecimalComma, at)
            }
            (_, RightBracket, Wanted::Token(DotDot))
                if self.kind(at.saturating_sub(2)) == LeftBracket =>
            {
                habit(Habit::Size, before)
            }
            (Array | StringKeyword, LeftParen, _) if !self.in_statement() => {
                habit(Habit::RoundBrackets, at)
            }
            _ => None,
        }
    }
}
