//! The shape of the checked tree.

use pretty_assertions::assert_eq;
use retract_pascal::checked::*;
use retract_pascal::{Dialect, Options, SourceFile};
use retract_scanner::Engine;

use crate::support::{check, summary};

/// Writes the tree out, with the type of each conversion, step and call.
struct Printer(Program);

impl Printer {
    fn statements(&self, statements: &[Statement]) -> String {
        let one = |statement: &Statement| match &statement.kind {
            StatementKind::Assign { target, value } => {
                format!("{} := {}", self.place(target), self.value(value))
            }
            StatementKind::Call(call) => self.call(call),
            StatementKind::With { place, body, .. } => {
                format!("with = {} {{{}}}", self.place(place), self.statements(body))
            }
            other => format!("{other:?}"),
        };
        statements.iter().map(one).collect::<Vec<_>>().join("; ")
    }

    fn place(&self, place: &Place) -> String {
        match &place.kind {
            PlaceKind::Variable(variable) => self.0[*variable].name.clone(),
            PlaceKind::Index(array, index) => {
                format!("{}[{}]", self.place(array), self.value(index))
            }
            PlaceKind::Field(record, field) => format!("{}.{field}", self.place(record)),
            other => format!("{other:?}"),
        }
    }

    fn call(&self, call: &Call) -> String {
        let one = |argument: &Argument| match argument {
            Argument::Value(value) => self.value(value),
            Argument::Place(place) => format!("var {}", self.place(place)),
        };
        let arguments = call.arguments.iter().map(one).collect::<Vec<_>>().join(", ");
        match &call.callee {
            Callee::Builtin(builtin) => format!("{builtin:?}({arguments})"),
            Callee::Routine(routine) => format!("#{}({arguments})", routine.index()),
            other => format!("{other:?}"),
        }
    }

    fn value(&self, value: &Expression) -> String {
        let name = |ty| self.0.types.describe(ty);
        match &value.kind {
            ExpressionKind::Constant(Value::Ordinal(number)) => {
                self.0.types.spell(*number, value.ty)
            }
            ExpressionKind::Constant(Value::Real(number)) => {
                format!("{number:?}:{}", name(value.ty))
            }
            ExpressionKind::Constant(Value::String(text)) => {
                format!("{:?}", String::from_utf8_lossy(text))
            }
            ExpressionKind::Load(place) => self.place(place),
            ExpressionKind::Convert(how, operand) => {
                format!("{how:?}({}):{}", self.value(operand), name(value.ty))
            }
            ExpressionKind::Unary(operator, operand) => {
                format!("{operator:?}({})", self.value(operand))
            }
            ExpressionKind::Call(call) => format!("{}:{}", self.call(call), name(value.ty)),
            ExpressionKind::Chain { first, steps } => {
                let steps = steps
                    .iter()
                    .map(|step| format!(" {:?} {}", step.operator, self.value(&step.operand)));
                format!("({}{}):{}", self.value(first), steps.collect::<String>(), name(value.ty))
            }
            other => format!("{other:?}"),
        }
    }
}

fn body(dialect: Dialect, declarations: &str, statements: &str) -> String {
    let text = format!(
        "program p(input, output); var i: integer; d: 0..9; x: real; b: boolean; c: char;
        a: array[1..9] of integer; r: record m, n: char end; {declarations} begin {statements} end."
    );
    let checked = check(dialect, text);
    let printer =
        Printer(checked.program.clone().unwrap_or_else(|| panic!("{:?}", summary(&checked))));
    printer.statements(&printer.0[RoutineId::MAIN].body)
}

#[test]
fn conversions_are_explicit_and_only_where_needed() {
    for (statement, tree) in [
        ("i := d", "i := d"),
        ("d := i", "d := Range(i):0..9"),
        ("d := 2 + 3", "d := 5"),
        ("x := i + 1 + x", "x := (IntegerToReal((i Add 1):integer):real Add x):real"),
        ("i := -i mod 3", "i := Negate((i Modulo 3):integer)"),
        ("b := b and b", "b := (b And b):boolean"),
        ("i := round(x)", "i := Round(x):integer"),
        ("with r do n := m", "with = r {with.1 := with.0}"),
        ("readln(d)", "d := Range(ReadText(var input):integer):0..9; ReadLine(var input)"),
        (
            "writeln(x:8:2, c)",
            "WriteText(var output, x, 8, 2); WriteText(var output, c); WriteLine(var output)",
        ),
    ] {
        assert_eq!(body(Dialect::Iso, "", statement), tree);
    }
}

#[test]
fn free_pascal_has_its_own_arithmetic_and_shorthands() {
    let declarations = "s: string[3]; procedure q(n: real); begin end; procedure q(n: integer; k: char = 'k'); begin end;";
    for (statement, tree) in [
        ("i := -i mod 3", "i := Range((Negate(i) Remainder 3):integer):integer"),
        ("b := b and b {$B+} or b", "b := (b AndThen b Or b):boolean"),
        (
            "x := x * 0.1",
            "x := Precision((Precision(x):extended Multiply 0.1:extended):extended):real",
        ),
        ("x := 1.5", "x := Precision(1.5:single):real"),
        ("i := High(a) + SizeOf(r) + byte(-1) + 1 shl 4", "i := 282"),
        ("s := 'ab' + 'cd'", "s := \"abc\""),
        ("i := Hi($1234) + Lo($1234) + Hi($12345678)", "i := 4730"),
        ("s := s + c", "s := Truncate((s Concatenate CharToString(c):string):string):string[3]"),
        ("Inc(a[i], 2)", "with = a[i] {with := Range((with Add 2):integer):integer}"),
        ("q(i); q(x)", "#2(i, 'k'); #1(x)"),
    ] {
        assert_eq!(body(Dialect::Fpc, declarations, statement), tree);
    }
}

#[test]
fn nesting_is_recorded() {
    let program = check(Dialect::Iso, include_str!("standard.pas")).program.unwrap();
    let routines: Vec<_> =
        program.routines.iter().map(|routine| (&*routine.name, routine.depth)).collect();
    assert_eq!(routines, [("Ledger", 0), ("Sum", 1), ("Walk", 1), ("Show", 1), ("Signed", 2)]);
    let captured = program.variables.iter().filter(|variable| variable.is_captured);
    assert_eq!(
        captured.map(|variable| &*variable.name).collect::<Vec<_>>(),
        ["output", "seen", "total", "e"]
    );
    assert!(program.labels[0].is_nonlocal);
    assert_eq!(program[program.parameters[0]].name, "journal");
}

#[test]
fn records_are_laid_out_as_free_pascal_does() {
    let text = "var r: record c: char; x: real; case b: boolean of true: (n: integer; s: string[2]); false: (l: longint) end; begin end.";
    let program = check(Dialect::Fpc, text).program.unwrap();
    let ty = program[program[RoutineId::MAIN].locals[0]].ty;
    assert_eq!(
        (program.types.size_of(ty), program.types.offsets_of(ty)),
        (32, vec![0, 8, 16, 20, 22, 20])
    );
}

#[test]
fn every_engine_gives_the_same_tree() {
    let outline = |engine| {
        let options =
            Options::default().scanner(retract_scanner::Options::default().engine(engine));
        let parsed = retract_pascal::parse(
            SourceFile::new("test.pas", include_str!("standard.pas")),
            &options,
        );
        parsed.program.outline(&parsed.sources)
    };
    for &engine in Engine::ALL {
        assert!(outline(engine) == outline(Engine::Sequential), "{engine:?}");
    }
}
