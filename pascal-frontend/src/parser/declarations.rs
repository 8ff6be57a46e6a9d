//! The productions for a program, its blocks, declarations and routine headings. `recovery` starts
//! each run of the parser here, at `program`.

use retract_scanner::Value;

use super::{Parse, Parser};
use crate::Extension;
use crate::checked::Mode;
use crate::diagnostic::{Feature, Wanted};
use crate::syntax::{
    Block, Constant, Declaration, DeclarationKind, Expression, Name, Parameters, Program, Routine,
    Signature, Type, TypeKind, Variables,
};
use crate::tokens::{Kind, SKIPPED};

/// The words that may follow a heading, beside `forward`. None changes what a program does.
const DIRECTIVES: &[&str] =
    &["overload", "inline", "far", "near", "cdecl", "pascal", "register", "stdcall"];

/// The symbols of numbered labels start here, above those of all names.
const FIRST_NUMBER: u32 = 1 << 31;

impl Parser<'_> {
    pub(crate) fn program(&mut self) -> Parse<Program> {
        let start = self.current.span;
        if matches!(self.kind(), Kind::Unit | Kind::Library) || self.word() == "unit" {
            return self.unsupported(Feature::Units);
        }
        let (mut name, mut parameters, mut uses) = (None, Vec::new(), Vec::new());
        if self.eat(Kind::Program) {
            name = Some(self.name()?);
            let opener = self.position;
            if self.eat(Kind::LeftParen) {
                parameters = self.commas(Self::name)?;
                self.close(Kind::RightParen, opener)?;
            }
            self.expect(Kind::Semicolon)?;
        } else {
            self.extension(Extension::NoHeading, start);
        }
        self.eat(SKIPPED);
        if self.at(Kind::Uses) || self.word() == "uses" {
            self.bump();
            self.was_extension(Extension::Uses);
            uses = self.commas(Self::unit)?;
            self.expect(Kind::Semicolon)?;
        }
        let block = self.block()?;
        self.expect(Kind::Dot)?;
        Ok(Program { name, parameters, uses, block, span: self.since(start) })
    }

    /// A unit's name. Of Delphi's `System.SysUtils`, the last part.
    fn unit(&mut self) -> Parse<Name> {
        let mut name = self.name()?;
        while self.eat(Kind::Dot) {
            name = self.name()?;
        }
        if self.at(Kind::In) {
            return self.unsupported(Feature::Units);
        }
        Ok(name)
    }

    fn block(&mut self) -> Parse<Block> {
        self.descend()?;
        let mut declarations = Vec::new();
        let mut latest = 0;
        self.list(false, |parser| parser.declaration(&mut declarations, &mut latest))?;
        let (opener, begin) = (self.position, self.current.span);
        if !self.eat(Kind::Begin) {
            self.missing(Wanted::Declaration, None)?;
        }
        let body = self.statements(Kind::End, opener)?;
        self.depth -= 1;
        Ok(Block { declarations, body, begin, end: self.previous })
    }

    /// Reads a section or a routine, if one is next. `latest` is the rank of those so far in the
    /// standard's order.
    fn declaration(&mut self, all: &mut Vec<Declaration>, latest: &mut u8) -> Parse<bool> {
        let start = self.current.span;
        let (rank, kind) = match self.kind() {
            Kind::Label => (1, self.labels()?),
            Kind::Const | Kind::Resourcestring => {
                (2, DeclarationKind::Constants(self.section(Self::constant)?))
            }
            Kind::Type => (3, DeclarationKind::Types(self.section(Self::type_definition)?)),
            Kind::Var => (4, DeclarationKind::Variables(self.section(Self::variables)?)),
            Kind::Procedure | Kind::Function => (5, DeclarationKind::Routine(self.routine()?)),
            Kind::Constructor | Kind::Destructor => return self.unsupported(Feature::Objects),
            Kind::Operator => return self.unsupported(Feature::Operators),
            Kind::Asm => return self.unsupported(Feature::Assembler),
            Kind::Threadvar => return self.unsupported(Feature::Threads),
            _ if self.at_generic() => return self.unsupported(Feature::Generics),
            _ => return Ok(self.eat(SKIPPED)),
        };
        if rank < *latest || rank == *latest && rank < 5 {
            self.extension(Extension::SectionOrder, start);
        }
        *latest = rank.max(*latest);
        all.push(Declaration { kind, span: self.since(start) });
        Ok(true)
    }

    fn at_generic(&self) -> bool {
        self.word() == "generic"
            && matches!(self.peek(1), Kind::Identifier | Kind::Function | Kind::Procedure)
    }

    fn labels(&mut self) -> Parse<DeclarationKind> {
        self.bump();
        let labels = self.commas(Self::label)?;
        self.expect(Kind::Semicolon)?;
        Ok(DeclarationKind::Labels(labels))
    }

    pub(super) fn label(&mut self) -> Parse<Name> {
        if !self.at(Kind::Integer) {
            let name = self.name_as(Wanted::Label)?;
            self.was_extension(Extension::NamedLabel);
            return Ok(name);
        }
        let token = self.bump();
        let number = match self.tokens.values.get(token.data as usize) {
            Some(&Value::Integer(number)) => number,
            _ => 0,
        };
        if number > 9999 {
            self.was_extension(Extension::LargeLabel);
        }
        Ok(Name { symbol: FIRST_NUMBER | number as u32, span: token.span })
    }

    /// A keyword, then one item or more, each with its `;`.
    fn section<T>(&mut self, item: fn(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        self.bump();
        let mut all = Vec::new();
        self.list(false, |parser| {
            if parser.at_generic() {
                return parser.unsupported(Feature::Generics);
            }
            if !parser.eat(SKIPPED) {
                all.push(item(parser)?);
                parser.expect(Kind::Semicolon)?;
            }
            Ok(matches!(parser.kind(), Kind::Identifier | SKIPPED))
        })?;
        Ok(all)
    }

    fn constant(&mut self) -> Parse<Constant> {
        let name = self.name()?;
        if !self.eat(Kind::Colon) {
            self.expect(Kind::Equal)?;
            let value = self.constant_expression(Self::expression)?;
            return Ok(Constant { name, ty: None, value });
        }
        let ty = self.ty()?;
        self.extension(Extension::TypedConstant, name.span.to(ty.span));
        self.expect(Kind::Equal)?;
        Ok(Constant { name, ty: Some(ty), value: self.initial_value()? })
    }

    fn type_definition(&mut self) -> Parse<(Name, Type)> {
        let name = self.name()?;
        if self.at(Kind::Less) && self.peek(1) == Kind::Identifier {
            return self.unsupported(Feature::Generics);
        }
        self.expect(Kind::Equal)?;
        Ok((name, self.ty()?))
    }

    fn variables(&mut self) -> Parse<Variables> {
        let names = self.commas(Self::name)?;
        self.expect(Kind::Colon)?;
        let ty = self.ty()?;
        if self.word() == "absolute" {
            return self.unsupported(Feature::Absolute);
        }
        let mut initial = None;
        if self.eat(Kind::Equal) {
            self.was_extension(Extension::InitialValue);
            initial = Some(self.initial_value()?);
        }
        Ok(Variables { names, ty, initial })
    }

    fn initial_value(&mut self) -> Parse<Expression> {
        self.in_initial_value = true;
        let value = self.expression();
        self.in_initial_value = false;
        value
    }

    fn routine(&mut self) -> Parse<Box<Routine>> {
        let mut routine = self.heading()?;
        let mut is_forward = false;
        loop {
            match self.word() {
                "forward" => is_forward = true,
                "external" => return self.unsupported(Feature::External),
                "assembler" => return self.unsupported(Feature::Assembler),
                word if DIRECTIVES.contains(&word) => {
                    self.extension(Extension::Directive, self.current.span);
                }
                _ => break,
            }
            self.bump();
            self.expect(Kind::Semicolon)?;
        }
        if !is_forward {
            routine.block = Some(self.block()?);
            self.expect(Kind::Semicolon)?;
        }
        Ok(routine)
    }

    fn heading(&mut self) -> Parse<Box<Routine>> {
        let keyword = self.bump();
        let name = self.name()?;
        if self.at(Kind::Less) && self.peek(1) == Kind::Identifier {
            return self.unsupported(Feature::Generics);
        }
        let signature = self.signature(keyword.kind, keyword.span)?;
        self.eat(SKIPPED);
        self.expect(Kind::Semicolon)?;
        Ok(Box::new(Routine { name, signature, block: None }))
    }

    /// What follows the keyword and the name in a heading.
    pub(super) fn signature(&mut self, keyword: Kind, start: crate::Span) -> Parse<Signature> {
        self.descend()?;
        let (opener, mut parameters) = (self.position, Vec::new());
        if self.eat(Kind::LeftParen) {
            if self.at(Kind::RightParen) {
                self.extension(Extension::EmptyParentheses, self.previous.to(self.current.span));
            } else {
                parameters.push(self.parameters()?);
                while self.eat(Kind::Semicolon) {
                    parameters.push(self.parameters()?);
                }
            }
            self.close(Kind::RightParen, opener)?;
        }
        let result = if self.eat(Kind::Colon) { Some(self.ty()?) } else { None };
        self.depth -= 1;
        let is_function = keyword == Kind::Function;
        Ok(Signature { is_function, parameters, result, span: self.since(start) })
    }

    fn parameters(&mut self) -> Parse<Parameters> {
        if matches!(self.kind(), Kind::Procedure | Kind::Function) {
            let keyword = self.bump();
            let names = vec![self.name()?];
            let kind = TypeKind::Routine(Box::new(self.signature(keyword.kind, keyword.span)?));
            let ty = Type { kind, packed: false, span: self.since(keyword.span) };
            return Ok(Parameters { mode: Mode::Value, names, ty, default: None });
        }
        let modifier = if self.peek(1) == Kind::Identifier { self.word() } else { "" };
        let mode = match (self.kind(), modifier) {
            (Kind::Var, _) | (_, "out") => Mode::Var,
            (Kind::Const, _) | (_, "constref") => Mode::Const,
            _ => Mode::Value,
        };
        if mode != Mode::Value && self.bump().kind != Kind::Var {
            self.was_extension(Extension::ConstParameter);
        }
        let names = self.commas(Self::name)?;
        if mode != Mode::Value && self.at(Kind::RightParen) && self.tokens.rules.extensions {
            return self.unsupported(Feature::UntypedParameters);
        }
        self.expect(Kind::Colon)?;
        let ty = self.parameter_type()?;
        let mut default = None;
        if self.eat(Kind::Equal) {
            self.was_extension(Extension::DefaultValue);
            default = Some(self.expression()?);
        }
        Ok(Parameters { mode, names, ty, default })
    }
}
