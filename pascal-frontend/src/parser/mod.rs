//! A recursive-descent parser, one function a production; this file has its state and token
//! helpers. It stops at the first token that does not fit. Its only caller, [`crate::recovery`],
//! then repairs the tokens and runs it again.

mod declarations;
mod directives;
mod expressions;
mod generics;
mod program;
mod routines;
mod statements;
mod structures;
mod types;

use std::collections::HashMap;

use crate::diagnostic::{Feature, Wanted};
use crate::syntax::Name;
use crate::tokens::{END_OF_TEXT, Kind, NO_NAME, Token, Tokens};
use crate::{Extension, MAX_NESTING, Span};

/// How many tokens past its first the parser looks to tell that a list goes on.
pub(crate) const LOOKAHEAD: usize = 2;

/// The parser has stopped, and [`Parser::failure`] says why.
pub(crate) struct Stop;

type Parse<T> = Result<T, Stop>;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Failure {
    /// The current token does not fit. It may have had to close what an earlier one opened.
    Expected { wanted: Wanted, opener: Option<usize> },
    /// The current token starts a part of Object Pascal, in a dialect that has none.
    Unsupported(Feature),
    /// The nesting passes [`MAX_NESTING`].
    TooDeep,
    /// A trial of a repair has parsed enough tokens to count as a success.
    TrialLimit,
}

/// A member of a list: a statement, an arm of `case`, a declaration or a section.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ListItem {
    pub(crate) start: usize,
    pub(crate) is_statement: bool,
}

/// Tokens to be read in the place of others.
#[derive(Clone, Debug, Default)]
pub(crate) struct Edit {
    pub(crate) at: usize,
    pub(crate) removed: usize,
    pub(crate) inserted: Vec<Token>,
}

/// For each list, by its first token, the first token of each item that has parsed. A trial skips
/// to the last of them, so that its cost does not grow with the length of the program.
#[derive(Default)]
pub(crate) struct Checkpoints(HashMap<usize, Vec<usize>>);

impl Checkpoints {
    /// Forgets what an edit at this token may make untrue.
    pub(crate) fn forget_from(&mut self, at: usize) {
        self.0.retain(|_, items| {
            items.truncate(items.partition_point(|&start| start + LOOKAHEAD < at));
            !items.is_empty()
        });
    }
}

/// Why the parser is run. Only `Build` gives a whole tree.
pub(crate) enum Purpose<'a> {
    /// To build the tree. If `is_lenient`, the end of the text stands for all that is missing.
    Build { is_lenient: bool },
    /// To find the next syntax error, and record checkpoints on the way.
    FindError(&'a mut Checkpoints),
    /// To see how far the tokens parse after an edit, up to the token with this index.
    Trial(&'a Checkpoints, &'a Edit, usize),
}

pub(crate) struct Parser<'a> {
    tokens: &'a Tokens,
    purpose: Purpose<'a>,
    /// The index of `current`, among the tokens as edited.
    pub(crate) position: usize,
    current: Token,
    previous: Span,
    depth: usize,
    /// The greatest depth in the tree of the factor being read.
    deepest: usize,
    /// Whether parentheses may hold the elements of an array or the fields of a record.
    in_initial_value: bool,
    /// Whether the declarations are members of a type.
    in_members: bool,
    /// The items that enclose the current token, outermost first.
    pub(crate) items: Vec<ListItem>,
    pub(crate) failure: Failure,
    /// How many tokens were read.
    pub(crate) work: usize,
    /// Each use of something that the dialect lacks.
    pub(crate) refused: Vec<(Extension, Span)>,
    /// The first use of each part of Object Pascal.
    pub(crate) features: Vec<(Feature, Span)>,
}

impl<'a> Parser<'a> {
    pub(crate) fn new(tokens: &'a Tokens, purpose: Purpose<'a>) -> Self {
        let mut parser = Self {
            tokens,
            purpose,
            position: 0,
            current: tokens.list[0],
            previous: Span::default(),
            depth: 0,
            deepest: 0,
            in_initial_value: false,
            in_members: false,
            features: Vec::new(),
            items: Vec::new(),
            failure: Failure::TrialLimit,
            work: 0,
            refused: Vec::new(),
        };
        parser.current = parser.token(0);
        parser
    }

    #[inline]
    fn token(&self, mut index: usize) -> Token {
        if let Purpose::Trial(_, edit, _) = self.purpose
            && index >= edit.at
        {
            if let Some(&token) = edit.inserted.get(index - edit.at) {
                return token;
            }
            index = index - edit.inserted.len() + edit.removed;
        }
        self.tokens.list[index.min(self.tokens.list.len() - 1)]
    }

    fn kind(&self) -> Kind {
        self.current.kind
    }

    #[inline]
    fn peek(&self, ahead: usize) -> Kind {
        self.token(self.position + ahead).kind
    }

    fn at(&self, kind: Kind) -> bool {
        self.current.kind == kind
    }

    /// The current identifier in lower case; empty if the token is none.
    #[inline]
    fn word(&self) -> &'a str {
        if self.at(Kind::Identifier) { self.tokens.names.get(self.current.data) } else { "" }
    }

    /// The same for the token `ahead`.
    fn word_at(&self, ahead: usize) -> &'a str {
        let token = self.token(self.position + ahead);
        if token.kind == Kind::Identifier { self.tokens.names.get(token.data) } else { "" }
    }

    /// Whether the dialect has the syntax of Object Pascal.
    fn has_objects(&self) -> bool {
        self.tokens.rules.extensions
    }

    /// Whether it also has the newer syntax that a beginner's slip can look like.
    fn has_classes(&self) -> bool {
        self.tokens.rules.reserves_class_words
    }

    #[inline]
    fn bump(&mut self) -> Token {
        let token = self.current;
        self.previous = token.span;
        self.position += usize::from(token.kind != END_OF_TEXT);
        self.work += 1;
        self.current = self.token(self.position);
        token
    }

    #[inline]
    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.at(kind);
        if found {
            self.bump();
        }
        found
    }

    fn expect(&mut self, kind: Kind) -> Parse<()> {
        if self.eat(kind) { Ok(()) } else { self.missing(Wanted::Token(kind), None) }
    }

    /// Reads a token that opens something, and gives its index for [`Self::close`].
    fn open(&mut self) -> usize {
        self.bump();
        self.position - 1
    }

    /// Expects the token that closes the one at `opener`.
    fn close(&mut self, kind: Kind, opener: usize) -> Parse<()> {
        if self.eat(kind) { Ok(()) } else { self.missing(Wanted::Token(kind), Some(opener)) }
    }

    /// Stops, unless the end of the text may stand for what is wanted.
    fn missing(&mut self, wanted: Wanted, opener: Option<usize>) -> Parse<()> {
        match self.purpose {
            Purpose::Build { is_lenient: true } if self.at(END_OF_TEXT) => Ok(()),
            _ => self.stop(Failure::Expected { wanted, opener }),
        }
    }

    fn stop<T>(&mut self, failure: Failure) -> Parse<T> {
        self.failure = failure;
        Err(Stop)
    }

    /// Notes that the current token starts a part of Object Pascal.
    fn feature(&mut self, feature: Feature) -> Parse<()> {
        if !self.has_objects() {
            return self.stop(Failure::Unsupported(feature));
        }
        if self.features.iter().all(|&(known, _)| known != feature) {
            self.features.push((feature, self.current.span));
        }
        Ok(())
    }

    fn extension(&mut self, extension: Extension, span: Span) {
        if !self.tokens.rules.extensions {
            self.refused.push((extension, span));
        }
    }

    /// Notes that the token just read is an extension.
    fn was_extension(&mut self, extension: Extension) {
        self.extension(extension, self.previous);
    }

    fn name(&mut self) -> Parse<Name> {
        self.name_as(Wanted::Name)
    }

    fn name_as(&mut self, wanted: Wanted) -> Parse<Name> {
        if self.at(Kind::Identifier) {
            let token = self.bump();
            return Ok(Name { symbol: token.data, span: token.span });
        }
        self.missing(wanted, None)?;
        Ok(Name { symbol: NO_NAME, span: self.current.span })
    }

    /// One or more of something, with commas between.
    fn commas<T>(&mut self, one: impl FnMut(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        self.separated(Kind::Comma, one)
    }

    /// Most such lists are short, and get their room in one allocation.
    fn separated<T>(
        &mut self,
        separator: Kind,
        mut one: impl FnMut(&mut Self) -> Parse<T>,
    ) -> Parse<Vec<T>> {
        let mut all = Vec::new();
        loop {
            let item = one(self)?;
            let has_more = self.eat(separator);
            if all.is_empty() {
                all = Vec::with_capacity(if has_more { 4 } else { 1 });
            }
            all.push(item);
            if !has_more {
                trim(&mut all);
                return Ok(all);
            }
        }
    }

    /// Reads items for as long as `item` says that more follow.
    fn list(
        &mut self,
        is_statement: bool,
        mut item: impl FnMut(&mut Self) -> Parse<bool>,
    ) -> Parse<()> {
        let list = self.position;
        self.skip_to_checkpoint(list);
        loop {
            let start = self.position;
            match &mut self.purpose {
                Purpose::FindError(checkpoints) if start > list => {
                    let known = checkpoints.0.entry(list).or_default();
                    known.extend(Some(start).filter(|start| known.last() < Some(start)));
                }
                Purpose::Trial(_, _, limit) if start > *limit => {
                    return self.stop(Failure::TrialLimit);
                }
                _ => {}
            }
            self.items.push(ListItem { start, is_statement });
            let more = item(self)?;
            self.items.pop();
            if !more {
                return Ok(());
            }
        }
    }

    fn skip_to_checkpoint(&mut self, list: usize) {
        let (checkpoints, limit) = match &self.purpose {
            Purpose::Build { .. } => return,
            Purpose::FindError(checkpoints) => (&**checkpoints, usize::MAX),
            Purpose::Trial(checkpoints, edit, _) => (*checkpoints, edit.at),
        };
        if let Some(items) = checkpoints.0.get(&list)
            && let Some(&start) =
                items[..items.partition_point(|&at| at + LOOKAHEAD < limit)].last()
        {
            (self.position, self.current) = (start, self.token(start));
        }
    }

    /// Goes one level down. The caller restores `depth`.
    fn descend(&mut self) -> Parse<()> {
        self.depth += 1;
        self.deepest = self.deepest.max(self.depth);
        if self.depth > MAX_NESTING { self.stop(Failure::TooDeep) } else { Ok(()) }
    }

    /// From the start of `first` to the end of the token just read.
    fn since(&self, first: Span) -> Span {
        first.to(self.previous)
    }
}

/// Gives back the spare room of a list, if there is enough of it to be worth the time.
fn trim<T>(list: &mut Vec<T>) {
    if list.capacity() - list.len() > 3 {
        list.shrink_to_fit();
    }
}
