//! The symbol table as the checker leaves it: each scope with its names and types, for
//! `retract check --symbols`. [`Options::symbols`](crate::Options::symbols) asks for it.
//!
//! ```
//! use retract_pascal::{Options, SourceFile, check};
//!
//! let text = "const n = 3; procedure p(var x: real); begin x := n end; begin end.";
//! let checked = check(SourceFile::new("p.pas", text), &Options::default().symbols(true));
//! let scopes = checked.symbols.unwrap().scopes;
//! assert_eq!((&*scopes[1].name, scopes[1].parent), ("p", Some(0)));
//! assert_eq!((&*scopes[1].symbols[0].name, &*scopes[1].symbols[0].ty), ("x", "real"));
//! ```

use std::fmt;

use serde::Serialize;

/// A column of the text form grows no wider than this to fit its longest entry.
const MAX_COLUMN: usize = 40;

/// The scopes of a program and of its own units. `Display` gives the text form, and `Serialize` the
/// JSON form. What is predefined, or in the library, is left out.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Symbols {
    /// The paths of the files, the main one first.
    pub files: Vec<String>,
    /// The scopes, each followed by those within it.
    pub scopes: Vec<Scope>,
}

/// A region of the text in which names are declared.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Scope {
    /// The name of the program, unit, routine or type, if it has one.
    pub name: String,
    /// `program`, `unit`, `procedure`, `function`, `constructor`, `destructor`, `handler`, `record`,
    /// `class`, `object`, `interface` or `helper`.
    pub kind: &'static str,
    /// The index of the scope that it lies in.
    pub parent: Option<usize>,
    /// How many scopes it lies in.
    pub depth: usize,
    /// What it declares, in the order of the source.
    pub symbols: Vec<Symbol>,
}

/// A declared name.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Symbol {
    /// The name as declared.
    pub name: String,
    /// `label`, `constant`, `typed constant`, `type`, `generic`, `variable`, `parameter`,
    /// `var parameter`, `const parameter`, `bound`, `result`, `procedure`, `function`,
    /// `constructor`, `destructor`, `field` or `property`.
    pub kind: &'static str,
    /// Its type as Pascal writes it. For a type this is its definition, and for a routine its heading.
    #[serde(rename = "type")]
    pub ty: String,
    /// The value of a constant.
    pub value: Option<String>,
    /// The index in [`Symbols::files`] of the file that declares it.
    pub file: usize,
    /// The line of its declaration, from 1.
    pub line: u32,
}

impl fmt::Display for Symbols {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, scope) in self.scopes.iter().enumerate() {
            let indent = "    ".repeat(scope.depth);
            out.write_str(if index == 0 { "" } else { "\n" })?;
            writeln!(out, "{indent}{}", format!("{} {}", scope.kind, scope.name).trim_end())?;
            let rows = Vec::from_iter(scope.symbols.iter().map(|symbol| {
                let value = symbol.value.as_ref().map(|value| format!(" = {value}"));
                [
                    symbol.name.clone(),
                    symbol.kind.into(),
                    symbol.ty.clone() + &value.unwrap_or_default(),
                ]
            }));
            let [names, kinds, types] = [0, 1, 2].map(|column| {
                let widths = rows.iter().map(|row| row[column].chars().count());
                widths.filter(|&width| width <= MAX_COLUMN).max().unwrap_or(0)
            });
            for ([name, kind, ty], Symbol { file, line, .. }) in rows.iter().zip(&scope.symbols) {
                write!(out, "{indent}  {name:names$}  {kind:kinds$}  {ty:types$}  line {line}")?;
                match file {
                    0 => writeln!(out)?,
                    _ => writeln!(
                        out,
                        " of {}",
                        self.files[*file].replace(char::is_control, "\u{fffd}")
                    )?,
                }
            }
        }
        Ok(())
    }
}
