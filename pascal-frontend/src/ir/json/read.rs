//! [`from_json`]: reads the JSON form, as any program may have changed it, and verifies it. Members
//! that it does not know are ignored.

use std::collections::HashMap;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use super::Origins;
use super::node::{Error, Node, Object, Result};
use super::read_code::instruction;
use super::read_types::{add_type, constant};
use crate::ir::sizes::BYTE;
use crate::ir::{
    Builtin, Callee, ConstantId, Instruction, Item, Program, Routine, RoutineId, TypeId, Variable,
    VariableId, is_unprintable, verify,
};
use crate::{Dialect, FileId, Rules, SourceFile, Sources, Span};

/// Why some JSON is not three-address code that can be run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct JsonError {
    /// The file.
    pub sources: Sources,
    /// The value that is at fault.
    pub span: Span,
    /// The cause.
    pub message: String,
    /// The part of the program that is at fault, if the JSON has the right form but does not verify.
    pub item: Option<Item>,
}

/// Reads what `Serialize` writes of a [`Program`], and [verifies](verify) it. The spans of the result
/// point into the JSON, and [`Program::source_line`] gives the places in Pascal that it names.
///
/// ```
/// use retract_pascal::{Options, SourceFile, check, ir};
///
/// let checked = check(SourceFile::new("a.pas", "begin writeln(42) end."), &Options::default());
/// let program = ir::lower(&checked.program.unwrap());
/// let json = serde_json::to_string(&program).unwrap();
/// assert_eq!(ir::from_json(SourceFile::new("a.json", &*json)).unwrap().to_string(), program.to_string());
///
/// let error = ir::from_json(SourceFile::new("a.json", json.replace("write_line", "writeline")));
/// assert!(error.unwrap_err().message.ends_with("did you mean \"write_line\"?"));
/// ```
///
/// # Errors
///
/// The first fault that it finds.
pub fn from_json(file: SourceFile) -> std::result::Result<Program, JsonError> {
    let mut sources = Sources::default();
    sources.add(file);
    let mut reader = Reader {
        program: Program::empty(sources.clone(), Rules::of(Dialect::default())),
        origins: Origins::default(),
        places: HashMap::new(),
    };
    let error = |span, message, item| JsonError { sources: sources.clone(), span, message, item };
    if let Err(Error { range, message }) = reader.read(sources.file(FileId::MAIN).text()) {
        return Err(error(span(range), message, None));
    }
    let Reader { mut program, origins, places } = reader;
    program.origins = Some(Arc::new(origins));
    let Err(invalid) = verify(&program) else { return Ok(program) };
    let span = match invalid.item {
        Item::Instruction(routine, at) => program[routine].spans[at],
        item => places.get(&item).copied().unwrap_or_default(),
    };
    Err(error(span, invalid.message, Some(invalid.item)))
}

struct Reader {
    program: Program,
    origins: Origins,
    /// Where each item but an instruction is.
    places: HashMap<Item, Span>,
}

impl Reader {
    fn read(&mut self, text: &[u8]) -> Result<()> {
        if u32::try_from(text.len()).is_err() {
            return Err(Error { range: 0..0, message: "the JSON is larger than 4 GiB".to_owned() });
        }
        let root = Node::root(text)?;
        self.places.insert(Item::Program, span(root.range()));
        let root = root.object()?;
        let (node, names) =
            (root.get("dialect")?, Vec::from_iter(Dialect::ALL.iter().map(|it| it.name())));
        let name = node.string()?;
        self.program.rules =
            Rules::of(Dialect::named(&name).ok_or_else(|| node.unknown(&name, &names))?);
        let path = |node: Node| Ok(node.string()?.replace(is_unprintable, "\u{fffd}"));
        self.origins.files = root.find("files").map_or(Ok(Vec::new()), |files| files.each(path))?;
        if self.origins.files.is_empty() {
            self.origins.files.push(self.program.sources.file(FileId::MAIN).name().to_owned());
        }

        let mut alignments = Vec::new();
        for (id, node) in (0..).map(TypeId).zip(root.get("types")?.items()?) {
            add_type(&self.item(Item::Type(id), node)?, &mut self.program, &mut alignments)?;
        }
        for (id, node) in (0..).map(ConstantId).zip(root.get("constants")?.items()?) {
            let constant = constant(&self.item(Item::Constant(id), node)?, &self.program.types)?;
            self.program.constants.push(constant);
        }
        for (id, node) in (0..).map(VariableId).zip(root.get("variables")?.items()?) {
            let variable = self.item(Item::Variable(id), node)?;
            self.program.variables.push(Variable {
                name: variable.get("name")?.nullable(Node::string)?,
                ty: TypeId(variable.get("type")?.index()?),
                routine: RoutineId(variable.get("routine")?.index()?),
            });
        }
        self.program.parameters = variables(root.get("parameters")?)?;
        for (id, node) in (0..).map(RoutineId).zip(root.get("routines")?.items()?) {
            let object = self.item(Item::Routine(id), node)?;
            self.routine(&object)?;
        }
        self.program.rules.uses_crt =
            root.find("crt").map_or(Ok(self.calls_crt()), Node::boolean)?;
        if self.program.byte().is_none() {
            self.program.add_type(BYTE);
        }
        Ok(())
    }

    fn item<'j>(&mut self, item: Item, node: Node<'j>) -> Result<Object<'j>> {
        self.places.insert(item, span(node.range()));
        node.object()
    }

    fn routine(&mut self, object: &Object) -> Result<()> {
        let parent = object.get("parent")?.nullable(Node::index)?.map(RoutineId);
        let outer = parent.and_then(|parent| self.program.routines.get(parent.index()));
        let mut routine = Routine {
            parameters: variables(object.get("parameters")?)?,
            result: object.get("result")?.nullable(Node::index)?.map(VariableId),
            locals: variables(object.get("locals")?)?,
            is_library: object.flag("library")?,
            ..Routine::empty(
                object.get("name")?.string()?,
                parent,
                outer.map_or(0, |it| it.depth + 1),
            )
        };
        // An instruction that names no place has that of the one before it.
        let (mut file, mut line) = (0, 1);
        for node in object.get("code")?.items()? {
            let (object, last_file) = (node.object()?, self.origins.files.len() as i128 - 1);
            file = object.find("file").map_or(Ok(file), |file| file.whole(0, last_file))?;
            line = object.find("line").map_or(Ok(line), Node::index)?;
            self.origins.lines.insert(node.range().start as u32, (file as usize, line));
            routine.code.push(instruction(&object)?);
            routine.spans.push(span(node.range()));
        }
        self.program.routines.push(routine);
        Ok(())
    }

    /// Release 0.1.0 did not write whether a program uses `crt`.
    fn calls_crt(&self) -> bool {
        let crt = Builtin::ClrScr as usize..=Builtin::KeyPressed as usize;
        let mut code = self.program.routines.iter().flat_map(|routine| &routine.code);
        code.any(|it| matches!(*it, Instruction::Call { callee: Callee::Builtin(it), .. } if crt.contains(&(it as usize))))
    }
}

fn variables(node: Node) -> Result<Vec<VariableId>> {
    node.each(|id| id.index().map(VariableId))
}

fn span(range: Range<usize>) -> Span {
    Span { file: FileId::MAIN, start: range.start as u32, end: range.end as u32 }
}

impl fmt::Display for JsonError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, place) =
            (self.sources.file(self.span.file).name(), self.sources.position(self.span));
        write!(out, "{name}:{}:{}: {}", place.line, place.column, self.message)
    }
}

impl std::error::Error for JsonError {}
