//! Every routine of the library, on every combination of edge values.
//!
//! Each `.txt` file here is the start of a program, a line `---`, and rows. A row is a list of values to
//! write, or statements if it ends with `;`. Each `<name>` in it runs through the values that `edges.txt`
//! gives that name. The output, or the exception's class and message, must be Free Pascal's. A row that
//! starts with `?` may also raise an exception of its own: the manual lists those differences.

mod coverage;

use std::collections::HashMap;
use std::path::Path;

use super::{free_pascal_output, kept, our_output};

macro_rules! sweeps {
    ($($name:ident),*) => {
        const SWEEPS: &[&str] = &[$(stringify!($name)),*];
        $(
            #[test]
            #[ignore = "needs fpc"]
            fn $name() {
                compare(&read(stringify!($name)));
            }
        )*
    };
}

sweeps!(system, files, crt, sysutils, settings, helpers, dates, strutils, math, classes, generics);

/// What is written after each case, and before an exception.
const END: &str = "\x01\x02\n";
const RAISED: &str = "\x01raised ";

fn read(name: &str) -> String {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/running/oracle/sweep");
    std::fs::read_to_string(folder.join(name).with_extension("txt")).unwrap()
}

/// The type and the values of each name.
type Edges = HashMap<&'static str, (&'static str, Vec<&'static str>)>;

fn edges() -> Edges {
    let entries = include_str!("edges.txt").split("\n<").skip(1);
    let entry = |entry: &'static str| {
        let (name, rest) = entry.split_once("> ").unwrap();
        let (ty, values) = rest.split_once(':').unwrap();
        (name, (ty, values.split(" |").map(str::trim).collect()))
    };
    entries.map(entry).collect()
}

/// The declarations of a sweep, and its rows. An indented line goes on with the row above.
fn parts(sweep: &str) -> (&str, Vec<String>) {
    let (declarations, rows) = sweep.split_once("\n---\n").unwrap();
    let rows = rows.replace("\n  ", " ");
    let rows = rows.lines().filter(|row| !row.is_empty() && !row.starts_with("//"));
    (declarations, rows.map(String::from).collect())
}

/// A row with each `<name>` replaced by what `fill` makes of it.
fn filled(row: &str, edges: &Edges, mut fill: impl FnMut(&str) -> String) -> String {
    let mut pieces = row.split('<');
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |text, piece| match piece.split_once('>') {
        Some((name, rest)) if edges.contains_key(name) => text + &fill(name) + rest,
        _ => text + "<" + piece,
    })
}

fn program(declarations: &str, rows: &[String], edges: &Edges) -> String {
    let mut text = format!("{{$mode objfpc}}{{$H+}}\n{declarations}\n");
    let mut names: Vec<_> = edges.keys().collect();
    names.sort();
    for name in names {
        let (ty, values) = &edges[name];
        text += &format!(
            "const edges_{name}: array[1..{}] of {ty} = ({});\n",
            values.len(),
            values.join(", ")
        );
    }
    for (number, row) in rows.iter().enumerate() {
        let (mut loops, mut depth) = (String::new(), 0);
        let row = filled(row.trim_start_matches('?'), edges, |name| {
            depth += 1;
            loops += &format!("for k{depth} := 1 to High(edges_{name}) do ");
            format!("edges_{name}[k{depth}]")
        });
        let statements = if row.ends_with(';') { row } else { format!("Write({row})") };
        text += &format!(
            "procedure Row{number}; var k1, k2, k3, k4, k5: longint; begin {loops}begin try {statements} \
             except on E: Exception do Write(#1'raised ', E.ClassName, ': ', E.Message) end; Write(#1#2#10) end end;\n"
        );
    }
    let calls: String = (0..rows.len()).map(|number| format!("Row{number};\n")).collect();
    format!("{text}begin\n{calls}end.\n")
}

/// The row with the values of its case number `index`, unless it has no more cases.
fn case(row: &str, mut index: usize, edges: &Edges) -> Option<String> {
    let mut lists = Vec::new();
    filled(row, edges, |name| {
        lists.push(&edges[name].1);
        String::new()
    });
    let mut values = Vec::new();
    for list in lists.iter().rev() {
        values.push(list[index % list.len()]);
        index /= list.len();
    }
    (index == 0).then(|| filled(row, edges, |_| format!("«{}»", values.pop().unwrap())))
}

fn compare(sweep: &str) {
    let (edges, (declarations, rows)) = (edges(), parts(sweep));
    let text = program(declarations, &rows, &edges);
    let (theirs, ours) = (free_pascal_output(&text), our_output(&text));
    assert_eq!(ours.matches(END).count(), theirs.matches(END).count(), "{}", kept(&text));
    let mut results = ours.split(END).zip(theirs.split(END));
    let mut report = String::new();
    for row in &rows {
        let cases = (0..).map_while(|index| case(row, index, &edges)).zip(&mut results);
        let differences: Vec<_> = cases
            .filter(|(_, (ours, theirs))| {
                ours != theirs && !(row.starts_with('?') && ours.contains(RAISED))
            })
            .collect();
        for (case, (ours, theirs)) in
            differences.iter().step_by(differences.len().div_ceil(3).max(1))
        {
            report += &format!(
                "{case} (1 of {})\n  ours:   {ours:?}\n  theirs: {theirs:?}\n",
                differences.len()
            );
        }
    }
    assert_eq!(results.collect::<Vec<_>>(), [("", "")], "each case has one result");
    assert!(report.is_empty(), "in {}:\n{report}", kept(&text));
}
