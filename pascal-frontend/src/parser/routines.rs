//! The productions for routines: headings, parameters, methods and operators.

use super::declarations::Level;
use super::directives::Site;
use super::{Parse, Parser};
use crate::checked::Mode;
use crate::diagnostic::{Feature, Wanted};
use crate::syntax::{
    Directive, Name, Owner, Parameters, Routine, RoutineKind, Signature, TypeKind,
};
use crate::tokens::{Kind, NO_NAME, SKIPPED};
use crate::{Extension, Span};

/// The operators that are named by a word, and what each stands for.
#[rustfmt::skip]
const OPERATOR_WORDS: &[(&str, &str)] = &[
    ("implicit", ":="), ("explicit", "explicit"), ("negative", "-"), ("positive", "+"),
    ("inc", "inc"), ("dec", "dec"), ("logicalnot", "not"), ("bitwisenot", "not"), ("equal", "="),
    ("notequal", "<>"), ("greaterthan", ">"), ("greaterthanorequal", ">="), ("lessthan", "<"),
    ("lessthanorequal", "<="), ("add", "+"), ("subtract", "-"), ("multiply", "*"), ("divide", "/"),
    ("intdivide", "div"), ("modulus", "mod"), ("leftshift", "shl"), ("rightshift", "shr"),
    ("logicaland", "and"), ("logicalor", "or"), ("logicalxor", "xor"), ("bitwiseand", "and"),
    ("bitwiseor", "or"), ("bitwisexor", "xor"), ("enumerator", "enumerator"), ("trunc", "trunc"),
    ("round", "round"), ("initialize", "initialize"), ("finalize", "finalize"), ("copy", "copy"),
    ("addref", "addref"), ("assign", "assign"),
];

/// The directives after which a routine has no block.
const BODILESS: &[&str] =
    &["forward", "external", "weakexternal", "syscall", "internproc", "inline code"];

impl Parser<'_> {
    pub(super) fn at_routine(&self) -> bool {
        use Kind::*;
        match self.kind() {
            Procedure | Function | Constructor | Destructor | Operator | Class => true,
            _ => self.at_generic() && self.peek(1) != Identifier,
        }
    }

    pub(super) fn routine(&mut self, level: Level) -> Parse<Box<Routine>> {
        let attributes = self.attributes()?;
        let mut routine = self.heading()?;
        routine.signature.directives = attributes;
        self.after_heading(&mut routine, level)?;
        let directives = &routine.signature.directives;
        if level == Level::Block && !directives.iter().any(|one| BODILESS.contains(&one.word)) {
            routine.block = Some(self.block()?);
            self.expect(Kind::Semicolon)?;
        }
        Ok(routine)
    }

    /// The directives of a heading, and its last `;`.
    pub(super) fn after_heading(&mut self, routine: &mut Routine, level: Level) -> Parse<()> {
        self.eat(SKIPPED);
        let site = if level == Level::Members { Site::Member } else { Site::Declaration };
        let directives = &mut routine.signature.directives;
        self.routine_directives(directives, site)?;
        // The `;` is optional after directives in brackets, and before the `end` of a type.
        let is_optional = site == Site::Member && self.at(Kind::End)
            || !directives.is_empty() && self.tokens.sources.text(self.previous) == b"]";
        if !self.eat(Kind::Semicolon) && !is_optional {
            self.missing(Wanted::Token(Kind::Semicolon), None)?;
        }
        Ok(())
    }

    /// A heading, up to its directives.
    pub(super) fn heading(&mut self) -> Parse<Box<Routine>> {
        let start = self.current.span;
        if self.at_generic() {
            self.feature(Feature::Generics)?;
            self.bump();
        }
        let is_class = self.eat(Kind::Class);
        let kind = match self.kind() {
            Kind::Procedure | Kind::Function => RoutineKind::Plain,
            Kind::Constructor => {
                self.feature(Feature::Objects).map(|()| RoutineKind::Constructor)?
            }
            Kind::Destructor => self.feature(Feature::Objects).map(|()| RoutineKind::Destructor)?,
            _ if self.at(Kind::Operator) || self.word() == "operator" => {
                self.feature(Feature::Operators)?;
                RoutineKind::Operator("")
            }
            _ => self.missing(Wanted::Token(Kind::Procedure), None).map(|()| RoutineKind::Plain)?,
        };
        let is_function = self.bump().kind == Kind::Function;
        let mut routine = self.unnamed_routine(is_function, start);
        (routine.kind, routine.is_class) = (kind, is_class);
        self.routine_name(&mut routine)?;
        let is_operator = matches!(kind, RoutineKind::Operator(_));
        self.descend()?;
        routine.signature.parameters = self.parenthesised_parameters()?;
        if is_operator && self.at(Kind::Identifier) && self.peek(1) == Kind::Colon {
            routine.result_name = Some(self.name()?);
        }
        if self.eat(Kind::Colon) {
            routine.signature.result = Some(self.ty()?);
            routine.signature.is_function |= is_operator;
        }
        self.depth -= 1;
        routine.signature.span = self.since(start);
        Ok(routine)
    }

    fn unnamed_routine(&self, is_function: bool, span: Span) -> Box<Routine> {
        let (parameters, directives) = (Vec::new(), Vec::new());
        Box::new(Routine {
            name: Name { symbol: NO_NAME, span: span.before() },
            signature: Signature { is_function, parameters, result: None, span, directives },
            block: None,
            kind: RoutineKind::Plain,
            is_class: false,
            owners: Vec::new(),
            type_parameters: Vec::new(),
            result_name: None,
        })
    }

    /// The name in a heading, with the types before it.
    fn routine_name(&mut self, routine: &mut Routine) -> Parse<()> {
        loop {
            let is_owner =
                self.at(Kind::Identifier) && matches!(self.peek(1), Kind::Dot | Kind::Less);
            if routine.kind == RoutineKind::Operator("") && !is_owner {
                return self.operator_name(routine);
            }
            let name = self.name()?;
            let type_parameters = self.type_parameters()?;
            if !self.has_objects() || !self.eat(Kind::Dot) {
                (routine.name, routine.type_parameters) = (name, type_parameters);
                return Ok(());
            }
            self.feature(Feature::Methods)?;
            routine.owners.push(Owner { name, type_parameters });
        }
    }

    fn operator_name(&mut self, routine: &mut Routine) -> Parse<()> {
        let named = OPERATOR_WORDS.iter().find(|(word, _)| *word == self.word());
        let spelling = match (named, self.operator()) {
            (Some(&(_, spelling)), _) => spelling,
            (_, Some((operator, _))) => operator.spelling(),
            _ if matches!(self.kind(), Kind::Assign | Kind::Not) => {
                self.kind().spelling().unwrap_or_default()
            }
            _ => return self.missing(Wanted::Operator, None),
        };
        routine.kind = RoutineKind::Operator(spelling);
        routine.name.span = self.bump().span;
        Ok(())
    }

    pub(super) fn anonymous_routine(&mut self) -> Parse<Box<Routine>> {
        self.feature(Feature::AnonymousRoutines)?;
        let keyword = self.bump();
        let mut routine = self.unnamed_routine(false, keyword.span);
        let outer = std::mem::take(&mut self.in_initial_value);
        routine.signature = self.signature(keyword.kind, keyword.span)?;
        self.routine_directives(&mut routine.signature.directives, Site::Type)?;
        routine.block = Some(self.block()?);
        self.in_initial_value = outer;
        Ok(routine)
    }

    /// What follows the keyword, and the name if there is one, in a heading.
    pub(super) fn signature(&mut self, keyword: Kind, start: Span) -> Parse<Signature> {
        self.descend()?;
        let parameters = self.parenthesised_parameters()?;
        let result = if self.eat(Kind::Colon) { Some(self.ty()?) } else { None };
        self.depth -= 1;
        let (is_function, span) = (keyword == Kind::Function, self.since(start));
        Ok(Signature { is_function, parameters, result, span, directives: Vec::new() })
    }

    pub(super) fn parenthesised_parameters(&mut self) -> Parse<Vec<Parameters>> {
        let (opener, mut parameters) = (self.position, Vec::new());
        if self.eat(Kind::LeftParen) {
            if self.at(Kind::RightParen) {
                self.extension(Extension::EmptyParentheses, self.previous.to(self.current.span));
            } else {
                parameters = self.parameter_list()?;
            }
            self.close(Kind::RightParen, opener)?;
        }
        Ok(parameters)
    }

    pub(super) fn parameter_list(&mut self) -> Parse<Vec<Parameters>> {
        self.separated(Kind::Semicolon, |parser| match parser.kind() {
            Kind::Procedure | Kind::Function => parser.procedural_parameter(),
            _ => parser.parameters(),
        })
    }

    fn procedural_parameter(&mut self) -> Parse<Parameters> {
        let keyword = self.bump();
        let names = vec![self.name()?];
        let kind = TypeKind::Routine(Box::new(self.signature(keyword.kind, keyword.span)?));
        let ty = kind.at(self.since(keyword.span));
        Ok(Parameters { mode: Mode::Value, names, ty, default: None, directives: Vec::new() })
    }

    fn parameters(&mut self) -> Parse<Parameters> {
        let mut directives = self.attributes()?;
        let mode = self.mode(&mut directives);
        directives.extend(self.attributes()?);
        let names = self.commas(Self::name)?;
        if mode != Mode::Value && self.has_objects() && self.ends_untyped_parameter() {
            self.feature(Feature::UntypedParameters)?;
            let ty = TypeKind::Omitted.at(self.previous.after());
            return Ok(Parameters { mode, names, ty, default: None, directives });
        }
        self.expect(Kind::Colon)?;
        if self.word() == "univ" && self.peek(1) == Kind::Identifier {
            self.bump();
        }
        let ty = self.parameter_type()?;
        let mut default = None;
        if self.word() == "location" && self.peek(1) == Kind::String {
            directives.push(self.directive("location", 1)?);
        }
        if self.eat(Kind::Equal) {
            self.was_extension(Extension::DefaultValue);
            default = Some(self.expression()?);
        }
        Ok(Parameters { mode, names, ty, default, directives })
    }

    /// In `(var n; integer)` the `;` is a slip for `:`.
    fn ends_untyped_parameter(&self) -> bool {
        match self.kind() {
            Kind::Semicolon => !matches!(self.peek(2), Kind::Semicolon | Kind::RightParen),
            kind => kind == Kind::RightParen,
        }
    }

    fn mode(&mut self, directives: &mut Vec<Directive>) -> Mode {
        let modifier = if self.peek(1) == Kind::Identifier { self.word() } else { "" };
        let (mode, word) = match (self.kind(), modifier) {
            (Kind::Var, _) => (Mode::Var, None),
            (Kind::Const, _) => (Mode::Const, None),
            (_, "out") => (Mode::Var, Some("out")),
            (_, "constref") => (Mode::Const, Some("constref")),
            _ => return Mode::Value,
        };
        let token = self.bump();
        if token.kind != Kind::Var {
            self.was_extension(Extension::ConstParameter);
        }
        let span = token.span;
        directives.extend(word.map(|word| Directive { word, arguments: Vec::new(), span }));
        mode
    }
}
