//! The workspace *Pascal*: what `retract check`, `parse`, `ir` and `draw --flow` make of a program.

use std::collections::BTreeSet;

use retract_diagrams::pascal::Pascal;
use retract_pascal::flow::{Contents, Report};
use retract_pascal::{Checked, Dialect, FileId, Options, SourceFile, ir};
use retract_report::{pascal, tree};
use retract_scanner::{Class, Engine, Input, decode};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::drawing;

const FILE: &str = "program.pas";
const HAS_ERRORS: &str = "The program has errors. Mend them first.";
/// The most diagnostics that are shown.
const MAX_DIAGNOSTICS: usize = 100;

/// A program, as the jobs on it give it.
#[derive(Deserialize)]
pub(crate) struct Program {
    source: String,
    dialect: String,
}

#[derive(Deserialize)]
pub(crate) struct Job {
    program: Program,
    view: View,
    /// Whose flow graph is drawn. If there is none of this name, every routine's.
    routine: String,
    draft: bool,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum View {
    Run,
    Outline,
    Tree,
    Symbols,
    Code,
    Flow,
}

impl Program {
    pub(crate) fn check(&self, with_symbols: bool) -> Checked {
        retract_pascal::check(self.file(), &self.options().symbols(with_symbols))
    }

    fn file(&self) -> SourceFile {
        SourceFile::new(FILE, &*self.source)
    }

    fn dialect(&self) -> Dialect {
        Dialect::named(&self.dialect).unwrap_or_default()
    }

    fn options(&self) -> Options {
        let no_file = |_: &_| Err("the playground has only the one file".to_owned());
        Options::default().dialect(self.dialect()).scanner(scanner_options()).loader(no_file)
    }

    /// The span and class of each token that has a colour.
    fn colours(&self) -> Vec<Value> {
        let options = scanner_options().trivia(true);
        let mut lexer = Pascal::new(self.dialect()).lexer(Input::memory(&self.source), &options);
        let mut colours = Vec::new();
        while let Some(token) = lexer.next() {
            let class = lexer.info(token.kind).class;
            if !matches!(class, Class::Whitespace | Class::Identifier | Class::Operator) {
                colours.push(json!([token.start, token.end, class.name()]));
            }
        }
        colours
    }
}

/// The engine that needs no preparation, since the texts are short.
fn scanner_options() -> retract_scanner::Options {
    retract_scanner::Options::default().engine(Engine::Combined)
}

/// The checked program as three-address code, or the reason why there is none.
pub(crate) fn lower(checked: &Checked) -> Result<ir::Program, &'static str> {
    match &checked.program {
        _ if checked.is_unit => Err("This is a unit, and only a program has code to run."),
        Some(program) => Ok(ir::lower(program)),
        None => Err(HAS_ERRORS),
    }
}

impl Job {
    pub(crate) fn answer(&self) -> Value {
        let checked = self.program.check(matches!(self.view, View::Symbols));
        let files = pascal::files_of(&checked.sources);
        let shown = checked.diagnostics.iter().take(MAX_DIAGNOSTICS);
        let diagnostics =
            Vec::from_iter(shown.map(|found| pascal::convert(found, &files).to_json()));
        let view = match self.view {
            View::Run => Value::Null,
            View::Outline | View::Tree => self.tree(),
            View::Symbols => match &checked.symbols {
                Some(symbols) => drawing::text(symbols),
                None => drawing::excuse(HAS_ERRORS),
            },
            View::Code => lower(&checked).map_or_else(drawing::excuse, drawing::text),
            View::Flow => lower(&checked).map_or_else(drawing::excuse, |code| self.flow(&code)),
        };
        json!({ "diagnostics": diagnostics, "colours": self.program.colours(), "view": view })
    }

    fn tree(&self) -> Value {
        let parsed = retract_pascal::parse(self.program.file(), &self.program.options());
        let nodes = parsed.program.outline(&parsed.sources);
        if let View::Tree = self.view {
            return drawing::picture(
                "the syntax tree",
                tree::picture(&nodes, &parsed.sources),
                self.draft,
            );
        }
        let mut text = Vec::new();
        tree::text(&nodes, &parsed.sources, false, &mut text).expect("a vector takes any text");
        let spans = nodes.iter().map(|node| node.span);
        let spans = spans.map(|span| (span.file == FileId::MAIN).then_some([span.start, span.end]));
        json!({ "text": decode(&text), "spans": Vec::from_iter(spans) })
    }

    fn flow(&self, code: &ir::Program) -> Value {
        let own =
            code.each_routine().map(|(_, routine)| routine).filter(|routine| !routine.is_library);
        let names = BTreeSet::from_iter(own.map(|routine| &*routine.name));
        let mut contents = Contents::default().reaching(false);
        if names.contains(&*self.routine) {
            contents = contents.routine(&self.routine);
        }
        let drawn =
            |report: Report| drawing::picture("the flow graph", report.picture(), self.draft);
        let mut view = Report::new(code, &contents).map_or_else(drawing::excuse, drawn);
        view["routines"] = json!(names);
        view
    }
}
