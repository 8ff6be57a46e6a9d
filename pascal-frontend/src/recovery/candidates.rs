//! The repairs that are worth a trial, likeliest first, each with the error that it would mean.

use retract_scanner::Class;

use crate::Span;
use crate::diagnostic::{Cause, Diagnostic, Wanted};
use crate::parser::{Edit, Item};
use crate::spelling;
use crate::tokens::{END_OF_TEXT, Kind, Kind::*, NO_NAME, SKIPPED, Token, Tokens};

/// How far before the failure a mistake is looked for.
const WINDOW: usize = 4;

/// The tokens that may be missing, beside the one that the parser wanted.
const INSERTABLE: &[Kind] = &[
    Semicolon,
    Comma,
    RightParen,
    RightBracket,
    Then,
    Do,
    Of,
    Colon,
    Assign,
    Identifier,
    Equal,
    Plus,
    LeftParen,
    LeftBracket,
    Begin,
    End,
    Var,
    Const,
    Type,
    Procedure,
    Function,
    Program,
    Label,
    Uses,
    If,
    While,
    For,
    With,
    Case,
    Until,
    Repeat,
    To,
    Else,
    Goto,
    Record,
    Array,
    Set,
    DotDot,
    Dot,
];

/// What is often written for what.
const CONFUSED: &[(Kind, Kind)] = &[
    (Equal, Assign),
    (Assign, Equal),
    (Colon, Assign),
    (Equal, Colon),
    (Colon, Equal),
    (Assign, Colon),
    (Comma, Semicolon),
    (Semicolon, Comma),
    (Colon, Semicolon),
    (Semicolon, Colon),
    (Dot, Semicolon),
    (Semicolon, Dot),
    (Dot, Comma),
    (Do, Then),
    (Then, Do),
    (Do, Of),
    (RightParen, RightBracket),
    (RightBracket, RightParen),
    (Dot, DotDot),
    (To, DotDot),
    (DotDot, To),
    (Caret, Star),
];

/// How sure it is that a repair gives the program that was meant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Trust {
    /// It mends a well-known slip.
    Sure,
    /// The statement or declaration may be wrong.
    Guess,
    /// What encloses later statements may be wrong too.
    Reshapes,
}

pub(super) struct Repair {
    pub(super) edit: Edit,
    pub(super) error: Diagnostic,
    pub(super) trust: Trust,
}

/// A failure of the parser.
pub(super) struct Scene<'a> {
    pub(super) tokens: &'a Tokens,
    /// The token that does not fit.
    pub(super) at: usize,
    pub(super) wanted: Wanted,
    pub(super) opener: Option<usize>,
    pub(super) items: &'a [Item],
}

impl Scene<'_> {
    pub(super) fn small_repairs(&self) -> Vec<Repair> {
        let at = self.at;
        let mut near: Vec<usize> = (at.saturating_sub(WINDOW)..=at).rev().collect();
        // A keyword that is missing or misspelt at the start of an item may show only much later.
        for start in self.items.iter().rev().take(2).map(|item| item.start) {
            near.extend([start, start + 1].into_iter().filter(|&index| index + WINDOW < at));
        }
        let mut repairs = self.slips(&near);
        repairs.extend(self.by_indentation());
        if let Wanted::Token(kind) | Wanted::SemicolonOr(kind) = self.wanted {
            repairs.push(self.insert(at, kind));
        }
        if matches!(self.wanted, Wanted::Expression | Wanted::Type) {
            repairs.push(self.insert(at, Identifier));
        }
        for &index in &near {
            if self.kind(index) != END_OF_TEXT {
                repairs.push(self.delete(index));
            }
            repairs.extend(INSERTABLE.iter().map(|&kind| self.insert(index, kind)));
            if self.kind(index + 1) != END_OF_TEXT {
                repairs.push(self.swap(index));
            }
        }
        for kinds in [&[End, Semicolon][..], &[Colon, Identifier], &[Until, Identifier, Semicolon]]
        {
            let error = if kinds[0] == Colon { self.expected() } else { self.unclosed() };
            repairs.push(self.repair(at, 0, kinds, error, Trust::Reshapes));
        }
        if self.kind(at) != END_OF_TEXT {
            for kind in [Identifier, Semicolon, Plus] {
                repairs.push(self.repair(at, 1, &[kind], self.expected(), Trust::Guess));
            }
        }
        repairs
    }

    /// The mistakes that have a name.
    fn slips(&self, near: &[usize]) -> Vec<Repair> {
        let (at, before) = (self.at, self.at.saturating_sub(1));
        let mut repairs = Vec::new();
        let mut sure = |index, removed, kinds: &[Kind], cause: Cause| {
            let span = self.span(index).to(self.span(index + removed - 1));
            let spellings: Vec<_> = kinds.iter().filter_map(|kind| kind.spelling()).collect();
            let error = cause.at(span).fix(span, spellings.join(" "));
            repairs.push(self.repair(index, removed, kinds, error, Trust::Sure));
        };
        let pair = self.span(before).to(self.span(at));
        let written = |right: Kind| Cause::WrongOperator {
            found: self.tokens.spell(pair),
            right: right.spelling().unwrap_or_default(),
        };
        match (self.kind(before), self.kind(at)) {
            _ if at == 0 => {}
            (Semicolon, Else) => sure(before, 1, &[], Cause::SemicolonBeforeElse),
            (Equal, Equal) => sure(before, 2, &[Equal], written(Equal)),
            (Equal, Less) => sure(before, 2, &[LessEqual], written(LessEqual)),
            (Equal, Greater) | (Greater, Equal) => {
                sure(before, 2, &[GreaterEqual], written(GreaterEqual))
            }
            (Less, Equal) => sure(before, 2, &[LessEqual], written(LessEqual)),
            (Less, Greater) => sure(before, 2, &[NotEqual], written(NotEqual)),
            (Identifier, To) if self.word(before) == "down" => {
                sure(before, 2, &[Downto], written(Downto))
            }
            _ => {}
        }
        if let (Colon, Equal) | (Equal, Colon) = (self.kind(at), self.kind(at + 1)) {
            let found = self.tokens.spell(self.span(at).to(self.span(at + 1)));
            sure(at, 2, &[Assign], Cause::WrongOperator { found, right: ":=" });
        }
        if self.word(at) == "down" && self.kind(at + 1) == To {
            sure(
                at,
                2,
                &[Downto],
                Cause::WrongOperator { found: "down to".into(), right: "downto" },
            );
        }
        for &index in near {
            let word = self.word(index);
            let found = || self.tokens.spell(self.span(index));
            let keywords = Kind::ALL.iter().filter(|kind| kind.class() == Class::Keyword);
            let keywords = keywords.filter_map(|&kind| Some((kind, kind.spelling()?)));
            let is_like = |keyword| word.len() > 1 && spelling::distance(word, keyword).is_some();
            if matches!(word, "elseif" | "elsif" | "elif") {
                sure(
                    index,
                    1,
                    &[Else, If],
                    Cause::MisspeltKeyword { found: found(), keyword: "else if" },
                );
            }
            for (kind, keyword) in keywords.filter(|&(_, keyword)| is_like(keyword)) {
                if self.is_first_use(index) && word != keyword {
                    sure(index, 1, &[kind], Cause::MisspeltKeyword { found: found(), keyword });
                }
            }
        }
        for index in [at, before] {
            for &(wrong, right) in CONFUSED.iter().filter(|(wrong, _)| *wrong == self.kind(index)) {
                let [found, meant] = [wrong, right].map(|kind| kind.spelling().unwrap_or_default());
                let in_statement = self.items.last().is_some_and(|item| item.is_statement);
                let cause = match (wrong, right) {
                    (Equal, Assign) => Cause::EqualForAssign,
                    (Assign, Equal) if in_statement => Cause::AssignForEqual,
                    (Assign, Equal) => Cause::AssignInDeclaration,
                    _ if index == at || wrong == Semicolon => Cause::WrongToken { found, meant },
                    _ => continue,
                };
                let span = self.span(index);
                let is_sure = matches!(
                    (wrong, right),
                    (Equal, Assign) | (Assign, Equal) | (Do, Then) | (Then, Do)
                );
                let trust = if is_sure { Trust::Sure } else { Trust::Guess };
                repairs.push(self.repair(
                    index,
                    1,
                    &[right],
                    cause.at(span).fix(span, meant),
                    trust,
                ));
            }
        }
        if at > 0 && self.is_doubled(before) {
            repairs.insert(usize::from(self.kind(at) == Equal), self.delete(at));
        }
        // Of two readings of a line's end, a missing `;` is the likelier.
        let missing = self.insert(at, Semicolon);
        let place = repairs
            .iter()
            .position(|repair| repair.trust != Trust::Sure || repair.edit.removed == 0);
        repairs.insert(
            if missing.trust == Trust::Sure {
                place.unwrap_or(repairs.len())
            } else {
                repairs.len()
            },
            missing,
        );
        repairs.extend([at, before].into_iter().filter_map(|index| self.reserved_word(index)));
        repairs
    }

    /// Takes a keyword for a name.
    fn reserved_word(&self, index: usize) -> Option<Repair> {
        let kind = self.kind(index);
        let word = kind.spelling().filter(|_| kind.class() == Class::Keyword)?;
        let declares = !self.items.last().is_some_and(|item| item.is_statement)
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
            self.repair(index, 1, &[Identifier], error, Trust::Guess)
        })
    }

    /// Ways to leave out what cannot be understood, the least first.
    pub(super) fn skips(&self) -> Vec<Repair> {
        let is_statement = self.items.last().is_some_and(|item| item.is_statement);
        let error = match self.kind(self.at) {
            Var | Const | Type if is_statement => Cause::LateDeclaration.at(self.span(self.at)),
            _ if self.word(self.at) == "step" => Cause::Step.at(self.span(self.at)),
            _ => self.expected(),
        };
        let mut starts: Vec<_> = self.items.iter().rev().take(3).map(|item| item.start).collect();
        starts.extend(starts.is_empty().then_some(0));
        let mut repairs = Vec::new();
        for start in starts {
            let mut end = self.next_boundary(self.at);
            for _ in 0..12 {
                let mut skip = |from: usize, to: usize, kinds: &[Kind]| {
                    if from < to && to < self.tokens.list.len() {
                        repairs.push(self.repair(
                            from,
                            to - from,
                            kinds,
                            error.clone(),
                            Trust::Reshapes,
                        ));
                    }
                };
                // A condition or a selector, the parameters of a heading, or a whole item.
                skip(start + 1, end, &[Identifier]);
                if matches!(self.kind(start), Procedure | Function) {
                    skip(start + 2, end, &[SKIPPED]);
                }
                skip(start, end, &[SKIPPED]);
                skip(start, end + 1, &[SKIPPED]);
                end = self.next_boundary(end + 1);
            }
        }
        repairs
    }

    /// The first token from `from` on at which something ends.
    pub(super) fn next_boundary(&self, from: usize) -> usize {
        let ends = |&index: &usize| {
            matches!(
                self.kind(index),
                Semicolon
                    | Then
                    | Do
                    | Of
                    | Else
                    | Begin
                    | End
                    | Until
                    | Procedure
                    | Function
                    | END_OF_TEXT
            )
        };
        (from..).find(ends).unwrap_or(from)
    }

    /// The error where no repair helps.
    pub(super) fn last_word(&self) -> Diagnostic {
        match self.kind(self.at) {
            END_OF_TEXT if self.at == 0 => Cause::EmptyProgram.at(self.span(0)),
            END_OF_TEXT | Dot => self.unclosed(),
            _ => self.expected(),
        }
    }

    fn unclosed(&self) -> Diagnostic {
        match self
            .opener
            .filter(|&opener| matches!(self.kind(opener), Begin | Case | Record | Repeat))
        {
            Some(opener) => self.unmatched(opener, self.at),
            None => self.expected(),
        }
    }

    /// The error for an opener that should have been closed before the token at `before`.
    pub(super) fn unmatched(&self, opener: usize, before: usize) -> Diagnostic {
        let keyword = self.kind(opener).spelling().unwrap_or_default();
        let closer = if self.kind(opener) == Repeat { "until" } else { "end" };
        Cause::Unmatched { keyword, closer }.at(self.span(opener)).related(self.span(before))
    }

    fn expected(&self) -> Diagnostic {
        let error = Cause::Expected { wanted: self.wanted, found: self.describe(self.at) };
        self.with_opener(error.at(self.span(self.at)))
    }

    fn with_opener(&self, error: Diagnostic) -> Diagnostic {
        match self.opener.filter(|&opener| matches!(self.kind(opener), LeftParen | LeftBracket)) {
            Some(opener) => error.related(self.span(opener)),
            None => error,
        }
    }

    fn insert(&self, index: usize, kind: Kind) -> Repair {
        let token = kind.spelling().unwrap_or_default();
        let starts = matches!(
            kind,
            Begin
                | Var
                | Const
                | Type
                | Procedure
                | Function
                | Program
                | Label
                | Uses
                | If
                | While
                | For
                | With
                | Case
                | Until
                | Repeat
                | Goto
        );
        let span = match index.checked_sub(1).filter(|_| !starts) {
            Some(before) => self.span(before).after(),
            None => self.span(index).before(),
        };
        let text = match kind.class() {
            Class::Keyword if starts => format!("{token} "),
            Class::Keyword => format!(" {token}"),
            _ => token.to_owned(),
        };
        let is_wanted = index == self.at && self.wanted == Wanted::Token(kind);
        let (error, trust) = match kind {
            Semicolon => {
                let error = Cause::MissingSemicolon.at(span).related(self.span(index));
                let is_sure = index == self.at
                    && (self.starts_line(index) || self.kind(index.max(1) - 1) == RightParen);
                (error.fix(span, text), if is_sure { Trust::Sure } else { Trust::Guess })
            }
            End if index == self.at => (self.unclosed(), Trust::Reshapes),
            Identifier | Plus | Equal if !is_wanted => (self.expected(), Trust::Guess),
            _ => {
                let error =
                    Cause::Missing { token, found: self.describe(index) }.at(span).fix(span, text);
                let is_sure = is_wanted && matches!(kind, Then | Do | Of | Dot);
                let error = if is_wanted { self.with_opener(error) } else { error };
                (error, if is_sure { Trust::Sure } else { Trust::Guess })
            }
        };
        self.repair(index, 0, &[kind], error, trust)
    }

    pub(super) fn delete(&self, index: usize) -> Repair {
        let span = self.span(index);
        let cause = match self.word(index) {
            "return" => {
                return self.repair(
                    index,
                    1,
                    &[Identifier, Assign],
                    Cause::Return.at(span),
                    Trust::Guess,
                );
            }
            _ if self.kind(index) == End => Cause::UnmatchedEnd,
            _ => Cause::Unexpected { found: self.describe(index) },
        };
        let is_sure = index > 0 && self.is_doubled(index - 1);
        self.repair(
            index,
            1,
            &[],
            cause.at(span).fix(span, ""),
            if is_sure { Trust::Sure } else { Trust::Guess },
        )
    }

    fn swap(&self, index: usize) -> Repair {
        let (first, second) = (self.tokens.list[index], self.tokens.list[index + 1]);
        let cause =
            Cause::Swapped { first: self.describe(index), second: self.describe(index + 1) };
        Repair {
            edit: Edit { at: index, removed: 2, inserted: vec![second, first] },
            error: cause.at(first.span.to(second.span)),
            trust: Trust::Guess,
        }
    }

    pub(super) fn repair(
        &self,
        at: usize,
        removed: usize,
        kinds: &[Kind],
        error: Diagnostic,
        trust: Trust,
    ) -> Repair {
        let span = match removed {
            0 => self.span(at).before(),
            _ => self.span(at).to(self.span(at + removed - 1)),
        };
        let inserted = kinds.iter().map(|&kind| Token { kind, data: NO_NAME, span }).collect();
        Repair { edit: Edit { at, removed, inserted }, error, trust }
    }

    fn token(&self, index: usize) -> Token {
        self.tokens.list[index.min(self.tokens.list.len() - 1)]
    }

    pub(super) fn kind(&self, index: usize) -> Kind {
        self.token(index).kind
    }

    pub(super) fn span(&self, index: usize) -> Span {
        self.token(index).span
    }

    fn word(&self, index: usize) -> &str {
        let token = self.token(index);
        if token.kind == Identifier { self.tokens.names.get(token.data) } else { "" }
    }

    fn describe(&self, index: usize) -> std::string::String {
        match self.kind(index) {
            END_OF_TEXT => "the end of the file".to_owned(),
            _ => format!("`{}`", self.tokens.spell(self.span(index))),
        }
    }

    /// Whether the token at `index` and the next are the same.
    pub(super) fn is_doubled(&self, index: usize) -> bool {
        let text = |index| self.tokens.sources.text(self.span(index));
        self.kind(index) == self.kind(index + 1) && text(index) == text(index + 1)
    }

    /// A name that has been seen before is likely to be declared, and so to be no misspelt keyword.
    fn is_first_use(&self, index: usize) -> bool {
        let symbol = self.token(index).data;
        !self.tokens.list[..index]
            .iter()
            .any(|token| token.kind == Identifier && token.data == symbol)
    }

    pub(super) fn starts_line(&self, index: usize) -> bool {
        let Some(before) = index.checked_sub(1).map(|before| self.span(before)) else {
            return true;
        };
        let span = self.span(index);
        let gap = Span { start: before.end, end: span.start.max(before.end), ..span };
        before.file != span.file
            || memchr::memchr2(b'\n', b'\r', self.tokens.sources.text(gap)).is_some()
    }
}
