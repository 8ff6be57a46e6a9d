//! The productions for the words that qualify a declaration: directives of routines and variables,
//! hints and attributes. None is reserved, so each is known by its place and by what follows it.

use super::{Parse, Parser};
use crate::Extension;
use crate::diagnostic::Feature;
use crate::syntax::{Directive, Expression, ExpressionKind};
use crate::tokens::Kind;

const HINTS: &[&str] = &["deprecated", "platform", "library", "experimental", "unimplemented"];

/// Calling conventions that nobody takes for a name.
#[rustfmt::skip]
const CONVENTIONS: &[&str] = &[
    "cdecl", "stdcall", "safecall", "cppdecl", "mwpascal", "oldfpccall", "softfloat", "hardfloat",
    "winapi", "vectorcall", "sysv_abi_default", "sysv_abi_cdecl", "ms_abi_default", "ms_abi_cdecl",
    "varargs", "cblock",
];

/// The other words that may follow a routine's type as well as its heading.
const OF_ROUTINE_TYPES: &[&str] = &["pascal", "register", "far", "near", "far16", "noreturn"];

#[rustfmt::skip]
const OF_ROUTINES: &[&str] = &[
    "forward", "external", "weakexternal", "assembler", "overload", "inline", "noinline", "public",
    "alias", "asmname", "export", "local", "interrupt", "iocheck", "nostackframe", "compilerproc",
    "rtlproc", "internproc", "internconst", "syscall", "saveregisters", "section", "delayed",
    "unsafe",
];

#[rustfmt::skip]
const OF_METHODS: &[&str] = &[
    "virtual", "dynamic", "override", "abstract", "final", "reintroduce", "static", "message",
    "dispid", "enumerator",
];

const OF_VARIABLES: &[&str] = &["cvar", "external", "weakexternal", "public", "export", "section"];

/// Where a routine's heading stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Site {
    Declaration,
    Member,
    Type,
}

impl Parser<'_> {
    /// The token `ahead`, if it is a word in one of the lists.
    fn listed(&self, ahead: usize, lists: &[&[&'static str]]) -> Option<&'static str> {
        let word = match self.peek(ahead) {
            Kind::Library => "library",
            Kind::Identifier => self.word_at(ahead),
            _ => return None,
        };
        lists.iter().copied().flatten().copied().find(|&known| known == word)
    }

    /// Reads a directive's word, and then as many as `most` expressions.
    pub(super) fn directive(&mut self, word: &'static str, most: usize) -> Parse<Directive> {
        let (start, mut arguments) = (self.bump().span, Vec::new());
        while arguments.len() < most && (arguments.is_empty() || self.eat(Kind::Comma)) {
            arguments.push(self.sum()?);
        }
        Ok(Directive { word, arguments, span: self.since(start) })
    }

    pub(super) fn hints(&mut self, all: &mut Vec<Directive>) -> Parse<()> {
        while self.has_objects()
            && let Some(word) = self.listed(0, &[HINTS])
            && !matches!(self.peek(1), Kind::Colon | Kind::Comma)
        {
            all.push(self.directive(word, usize::from(self.peek(1) == Kind::String))?);
        }
        Ok(())
    }

    /// Whether hints of the declaration before it follow this `;`.
    pub(super) fn hints_follow(&self) -> bool {
        self.at(Kind::Semicolon)
            && self.has_objects()
            && self.listed(1, &[HINTS]).is_some()
            && !declares(self.peek(2))
    }

    /// The directive of a routine at the token `ahead`, unless the word is the next declared name.
    fn routine_directive(&self, ahead: usize, site: Site) -> Option<&'static str> {
        let word = match site {
            Site::Type => self.listed(ahead, &[CONVENTIONS, OF_ROUTINE_TYPES, HINTS]),
            _ => {
                self.listed(ahead, &[OF_METHODS, OF_ROUTINES, CONVENTIONS, OF_ROUTINE_TYPES, HINTS])
            }
        }?;
        let is_directive = match self.peek(ahead + 1) {
            _ if site == Site::Member && word == "public" => false,
            Kind::Colon => site == Site::Declaration && takes_colon(word),
            Kind::Equal => ahead == 0 || site == Site::Type && CONVENTIONS.contains(&word),
            Kind::Comma => site == Site::Declaration,
            next => !declares(next),
        };
        is_directive.then_some(word)
    }

    /// The directives after a heading or a routine's type, up to the `;` that ends the last.
    pub(super) fn routine_directives(&mut self, all: &mut Vec<Directive>, site: Site) -> Parse<()> {
        loop {
            let ahead = usize::from(self.at(Kind::Semicolon));
            if ahead == 0 && !self.has_objects() {
                return Ok(());
            }
            let is_bracketed = self.peek(ahead) == Kind::LeftBracket
                && site != Site::Type
                && (self.routine_directive(ahead + 1, Site::Declaration).is_some()
                    || self.word_at(ahead + 1) == "c" && !self.has_classes());
            let word = self.routine_directive(ahead, site);
            if word.is_none() && !is_bracketed {
                return Ok(());
            }
            self.eat(Kind::Semicolon);
            match word {
                Some(word) => self.one_routine_directive(word, all)?,
                None => self.bracketed_directives(all)?,
            }
        }
    }

    /// `[public, alias: 'name']`
    fn bracketed_directives(&mut self, all: &mut Vec<Directive>) -> Parse<()> {
        let opener = self.open();
        while let Some(word) =
            self.listed(0, &[OF_METHODS, OF_ROUTINES, CONVENTIONS, OF_ROUTINE_TYPES, &["c"]])
        {
            self.one_routine_directive(word, all)?;
            self.eat(Kind::Comma);
        }
        self.close(Kind::RightBracket, opener)
    }

    fn one_routine_directive(&mut self, word: &'static str, all: &mut Vec<Directive>) -> Parse<()> {
        match word {
            "external" | "weakexternal" | "syscall" | "internproc" => {
                self.feature(Feature::External)?;
            }
            "inline" if self.peek(1) == Kind::LeftParen => {
                self.feature(Feature::Assembler)?;
                let code = self.directive("inline", 1)?;
                all.push(Directive { word: "inline code", ..code });
                return Ok(());
            }
            "assembler" => self.feature(Feature::Assembler)?,
            "forward" => {}
            _ => self.extension(Extension::Directive, self.current.span),
        }
        let next = self.peek(1);
        let mut directive = match word {
            "external" | "weakexternal" | "public" => return self.linkage(word, all),
            "message" | "dispid" | "asmname" | "section" | "enumerator" => self.directive(word, 1),
            "virtual" => self.directive(word, usize::from(next == Kind::Integer)),
            "deprecated" => self.directive(word, usize::from(next == Kind::String)),
            _ => self.directive(word, 0),
        }?;
        if takes_colon(word) && self.eat(Kind::Colon) {
            directive.arguments.push(self.sum()?);
        }
        // A system call names its convention, its library and its number, as the system needs.
        while word == "syscall" && matches!(self.kind(), Kind::Identifier | Kind::Integer) {
            directive.arguments.extend(self.commas(Self::sum)?);
        }
        directive.span = self.since(directive.span);
        all.push(directive);
        Ok(())
    }

    /// `external 'library' name 'symbol' index 1`, or the same after `public` or `export`.
    fn linkage(&mut self, word: &'static str, all: &mut Vec<Directive>) -> Parse<()> {
        let has_library = word.ends_with("external")
            && match (self.peek(1), self.word_at(1)) {
                (_, "name" | "far") => self.peek(2) == Kind::Semicolon && self.word_at(1) != "far",
                (kind, _) => matches!(kind, Kind::String | Kind::Identifier | Kind::LeftParen),
            };
        all.push(self.directive(word, usize::from(has_library))?);
        while let Some(word) = self.listed(0, &[&["name", "index", "delayed", "far"]]) {
            all.push(self.directive(word, usize::from(matches!(word, "name" | "index")))?);
        }
        Ok(())
    }

    /// What may follow the type of a variable, up to its initial value or its last `;`.
    pub(super) fn variable_directives(&mut self, all: &mut Vec<Directive>) -> Parse<()> {
        self.hints(all)?;
        if self.word() == "absolute" {
            self.feature(Feature::Absolute)?;
            let mut directive = self.directive("absolute", 1)?;
            if self.eat(Kind::Colon) {
                directive.arguments.push(self.sum()?);
            }
            all.push(directive);
        }
        while self.has_objects() {
            let ahead = usize::from(self.at(Kind::Semicolon));
            let word = self.listed(ahead, &[OF_VARIABLES]);
            let Some(word) = word.filter(|_| !declares(self.peek(ahead + 1))) else { break };
            // In a type's members, `public` starts the next part.
            if word == "public" && self.in_members {
                break;
            }
            self.eat(Kind::Semicolon);
            if word.ends_with("external") {
                self.feature(Feature::ExternalVariables)?;
            }
            match word {
                "cvar" | "section" => all.push(self.directive(word, usize::from(word != "cvar"))?),
                _ => self.linkage(word, all)?,
            }
        }
        self.hints(all)
    }

    pub(super) fn at_attribute(&self) -> bool {
        self.at(Kind::LeftBracket) && self.peek(1) == Kind::Identifier && self.has_classes()
    }

    /// The token after the attributes, if any, that are next.
    pub(super) fn after_attributes(&self) -> usize {
        let mut ahead = 0;
        while self.at_attribute() && self.peek(ahead) == Kind::LeftBracket {
            let ends = |&at: &usize| match self.peek(at) {
                Kind::RightBracket => !matches!(self.peek(at + 1), Kind::RightParen | Kind::Comma),
                kind => matches!(kind, Kind::Semicolon | Kind::EndOfText),
            };
            ahead = (ahead..).find(ends).unwrap_or(ahead) + 1;
        }
        ahead
    }

    /// `[Test, Timeout(5)]`, any number of times.
    pub(super) fn attributes(&mut self) -> Parse<Vec<Directive>> {
        let mut all = Vec::new();
        while self.at_attribute() {
            let opener = self.open();
            all.extend(self.commas(|parser| {
                let start = parser.current.span;
                let mut kind = ExpressionKind::Name(parser.name()?);
                // `factor` would take the `[` of the next attribute for an index.
                while matches!(parser.kind(), Kind::Dot | Kind::LeftParen) {
                    kind = parser.selector(Expression { kind, span: parser.since(start) })?.kind;
                }
                let span = parser.since(start);
                Ok(Directive {
                    word: "attribute",
                    arguments: vec![Expression { kind, span }],
                    span,
                })
            })?);
            self.close(Kind::RightBracket, opener)?;
        }
        Ok(all)
    }
}

/// Whether a word that this token follows is a name being declared.
pub(super) fn declares(next: Kind) -> bool {
    matches!(next, Kind::Colon | Kind::Comma | Kind::Equal | Kind::Less)
}

fn takes_colon(word: &str) -> bool {
    matches!(word, "alias" | "internproc" | "internconst" | "compilerproc")
}
