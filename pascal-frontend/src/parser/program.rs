//! The productions for a whole file: a program, library, package or unit. `recovery` starts each
//! run of the parser here, at `program`.

use super::declarations::Level;
use super::{Parse, Parser};
use crate::Extension;
use crate::diagnostic::{Feature, Wanted};
use crate::syntax::{Block, Clause, Import, Name, Program, ProgramKind};
use crate::tokens::{Kind, SKIPPED};

impl Parser<'_> {
    pub(crate) fn program(&mut self) -> Parse<Program> {
        let start = self.current.span;
        let block = Block { declarations: Vec::new(), body: Vec::new(), begin: start, end: start };
        let mut program = Program {
            kind: self.program_kind()?,
            name: None,
            namespace: Vec::new(),
            directives: Vec::new(),
            parameters: Vec::new(),
            uses: Vec::new(),
            imports: Vec::new(),
            interface: Vec::new(),
            block,
            finalization: Vec::new(),
            span: start,
        };
        if program.kind != ProgramKind::Program || self.at(Kind::Program) {
            self.program_heading(&mut program)?;
        } else {
            self.extension(Extension::NoHeading, start);
        }
        self.eat(SKIPPED);
        match program.kind {
            ProgramKind::Unit => self.unit(&mut program)?,
            ProgramKind::Package => self.package(&mut program)?,
            ProgramKind::Library => {
                self.uses(Clause::Uses, &mut program)?;
                self.last_block(&mut program)?;
            }
            ProgramKind::Program => {
                self.uses(Clause::Uses, &mut program)?;
                program.block = self.block()?;
            }
        }
        self.expect(Kind::Dot)?;
        program.span = self.since(start);
        Ok(program)
    }

    fn program_kind(&mut self) -> Parse<ProgramKind> {
        let (kind, feature) = match (self.kind(), self.word()) {
            (Kind::Unit, _) | (_, "unit") => (ProgramKind::Unit, Feature::Units),
            (Kind::Library, _) => (ProgramKind::Library, Feature::Libraries),
            (_, "package") if self.peek(1) == Kind::Identifier => {
                (ProgramKind::Package, Feature::Libraries)
            }
            _ => return Ok(ProgramKind::Program),
        };
        self.feature(feature)?;
        Ok(kind)
    }

    fn program_heading(&mut self, program: &mut Program) -> Parse<()> {
        self.bump();
        let (namespace, name) = match self.has_objects() {
            true => self.dotted_name()?,
            false => (Vec::new(), self.name()?),
        };
        (program.namespace, program.name) = (namespace, Some(name));
        let opener = self.position;
        if program.kind == ProgramKind::Program && self.eat(Kind::LeftParen) {
            program.parameters = self.commas(Self::name)?;
            self.close(Kind::RightParen, opener)?;
        }
        self.hints(&mut program.directives)?;
        self.expect(Kind::Semicolon)
    }

    /// The parts of a name before the last, and the last.
    fn dotted_name(&mut self) -> Parse<(Vec<Name>, Name)> {
        let (mut namespace, mut name) = (Vec::new(), self.name()?);
        while self.eat(Kind::Dot) {
            namespace.push(name);
            name = self.name()?;
        }
        Ok((namespace, name))
    }

    fn uses(&mut self, clause: Clause, program: &mut Program) -> Parse<()> {
        if self.at(Kind::Uses) || self.word() == "uses" {
            self.extension(Extension::Uses, self.current.span);
            let imports = self.imports(clause)?;
            program.uses.extend(imports.iter().map(|import| import.name));
            program.imports.extend(imports);
        }
        Ok(())
    }

    fn imports(&mut self, clause: Clause) -> Parse<Vec<Import>> {
        self.bump();
        let imports = self.commas(|parser| {
            let (namespace, name) = parser.dotted_name()?;
            let mut path = None;
            if parser.at(Kind::In) {
                parser.feature(Feature::Units)?;
                parser.bump();
                path = Some(parser.factor()?);
            }
            Ok(Import { clause, namespace, name, path })
        })?;
        self.expect(Kind::Semicolon)?;
        Ok(imports)
    }

    fn package(&mut self, program: &mut Program) -> Parse<()> {
        loop {
            let clause = match self.word() {
                "requires" => Clause::Requires,
                "contains" => Clause::Contains,
                _ => break,
            };
            program.imports.extend(self.imports(clause)?);
        }
        (program.block.begin, program.block.end) = (self.current.span, self.current.span);
        self.expect(Kind::End)
    }

    fn unit(&mut self, program: &mut Program) -> Parse<()> {
        self.expect(Kind::Interface)?;
        self.uses(Clause::Uses, program)?;
        program.interface = self.declarations(Level::Interface)?;
        self.expect(Kind::Implementation)?;
        self.uses(Clause::ImplementationUses, program)?;
        self.last_block(program)
    }

    /// The block of a unit or a library, which need have no statements.
    fn last_block(&mut self, program: &mut Program) -> Parse<()> {
        let block = &mut program.block;
        block.declarations = self.declarations(Level::Block)?;
        let opener = self.position;
        block.begin = self.current.span;
        if self.eat(Kind::Begin) || self.eat(Kind::Initialization) {
            block.body = self.statements_before(&[Kind::End, Kind::Finalization], opener)?;
        } else if !matches!(self.kind(), Kind::End | Kind::Finalization) {
            self.missing(Wanted::Declaration, None)?;
        }
        block.end = self.current.span;
        if self.eat(Kind::Finalization) {
            program.finalization = self.statements_before(&[Kind::End], opener)?;
        }
        self.close(Kind::End, opener)
    }
}
