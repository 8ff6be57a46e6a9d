//! The calls for build scripts: read a `.l` file, generate, and write to `$OUT_DIR`. They are the only
//! code in this crate that prints, because Cargo reads warnings from standard output.

use std::path::{Path, PathBuf};
use std::{env, fmt, fs};

use retract_base::Position;
use retract_base::decode;

use super::tables::Form;
use super::writer::Writer;
use super::{Layout, generate, tables};
use crate::regex::Limits;
use crate::spec::{Automata, Diagnostic, Problem, Rule, Spec};

/// Why a build script's call failed: lines of the form `file:line:column: error: cause`.
///
/// It debugs as it displays, so `main` can return it.
pub struct BuildError(String);

/// Writes the scanner for `NAME.l`, whose actions are in Rust, to `$OUT_DIR/NAME.rs`. Cargo shows any
/// warnings, and runs the script again when the specification changes.
///
/// # Errors
///
/// If the specification is faulty, or a file cannot be read or written.
pub fn build(path: impl AsRef<Path>, layout: Layout) -> Result<(), BuildError> {
    let name = path.as_ref().file_name().unwrap_or_default().to_string_lossy();
    run(path.as_ref(), |spec, automata| {
        generate(spec, automata, &name, layout).map(|done| (done.code, done.warnings))
    })
}

/// For a `Language` with diagrams: writes the tables of `NAME.l`, for all three
/// generated engines, to `$OUT_DIR/NAME.rs`.
///
/// That file defines `static TABLES: Tables`. Each action must be `return Name;`, which stands for
/// the variant `Kind::Name` in the module that includes the file.
///
/// # Errors
///
/// If the specification is faulty, or a file cannot be read or written.
pub fn build_tables(path: impl AsRef<Path>) -> Result<(), BuildError> {
    run(path.as_ref(), |spec, automata| {
        let kind = |rule: &Rule| match &rule.action.returns {
            Some(name) => Ok(format!("Kind::{name} as u16")),
            None => Err(Problem::Expected("the action `return Name;`").at(rule.span.clone())),
        };
        let kinds = spec.rules.iter().map(kind).collect::<Result<Vec<_>, _>>()?;
        let mut out = Writer::default();
        tables::write(
            &mut out,
            spec,
            automata,
            &[Form::Dense, Form::FourArrays, Form::Nfa],
            &kinds,
        );
        // The language's layer decides what becomes of a byte that no rule matches.
        let mut warnings = spec.warnings(automata);
        warnings.retain(|warning| !matches!(warning.problem, Problem::Unmatched { .. }));
        Ok((out.finish(), warnings))
    })
}

/// Turns the specification at `path` into code and warnings, and hands both to Cargo.
fn run(
    path: &Path,
    generate: impl FnOnce(&Spec, &Automata) -> Result<(String, Vec<Diagnostic>), Diagnostic>,
) -> Result<(), BuildError> {
    println!("cargo::rerun-if-changed={}", path.display());
    let failed = |path: &Path, error| BuildError(format!("{}: error: {error}", path.display()));
    let bytes = fs::read(path).map_err(|error| failed(path, error))?;
    let bytes = from_utf_16(&bytes).map_or(bytes, String::into_bytes);
    let source = decode(&bytes);
    let describe = |diagnostic: &Diagnostic| describe(path, &source, diagnostic);
    let (code, warnings) = Spec::parse_bytes(&bytes, &Limits::default())
        .and_then(|spec| {
            spec.compile()
                .and_then(|automata| generate(&spec, &automata))
                .map_err(|error| vec![error])
        })
        .map_err(|errors| BuildError(errors.iter().map(describe).collect::<Vec<_>>().join("\n")))?;
    Diagnostic::summarised(&warnings)
        .iter()
        .for_each(|warning| println!("cargo::warning={}", describe(warning)));
    let output = output_path(path)?;
    fs::write(&output, code).map_err(|error| failed(&output, error))
}

/// Decodes a file in UTF-16. It needs no crate for that, so build scripts stay quick to compile.
fn from_utf_16(bytes: &[u8]) -> Option<String> {
    let unit = match bytes {
        [0xFF, 0xFE, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] => u16::from_be_bytes,
        _ => return None,
    };
    let units: Vec<u16> = bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect();
    Some(String::from_utf16_lossy(&units))
}

fn output_path(spec: &Path) -> Result<PathBuf, BuildError> {
    let unset = || BuildError("OUT_DIR is not set: call this from a build script".to_owned());
    let folder = PathBuf::from(env::var_os("OUT_DIR").ok_or_else(unset)?);
    Ok(folder.join(spec.file_name().unwrap_or_default()).with_extension("rs"))
}

fn describe(path: &Path, source: &str, diagnostic: &Diagnostic) -> String {
    let Position { line, column } = Position::of(source.as_bytes(), diagnostic.span.start);
    let severity = if diagnostic.is_error() { "error: " } else { "" };
    let help = diagnostic.help().map(|help| format!(" ({help})")).unwrap_or_default();
    format!("{}:{line}:{column}: {severity}{diagnostic}{help}", path.display())
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Debug for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for BuildError {}

#[test]
fn a_specification_may_be_in_utf_16() {
    assert_eq!(from_utf_16(b"\xFF\xFE%\0\xE9\0").unwrap(), "\u{feff}%é");
    assert_eq!(from_utf_16(b"\xFE\xFF\0%\0\xE9").unwrap(), "\u{feff}%é");
}
