//! Checking a text, and saying briefly what was found.

use retract_pascal::{Checked, Dialect, Options, SourceFile};

pub(crate) fn check(dialect: Dialect, text: impl Into<Vec<u8>>) -> Checked {
    retract_pascal::check(SourceFile::new("test.pas", text), &Options::default().dialect(dialect))
}

/// The code of each error.
pub(crate) fn errors(checked: &Checked) -> Vec<&'static str> {
    checked.diagnostics.iter().filter(|found| found.is_error()).map(|found| found.code()).collect()
}

/// Each diagnostic as `line:column code: message`.
pub(crate) fn summary(checked: &Checked) -> Vec<String> {
    let line = |found: &retract_pascal::Diagnostic| {
        let place = checked.sources.position(found.span);
        format!("{}:{} {}: {}", place.line, place.column, found.code(), found.message())
    };
    checked.diagnostics.iter().map(line).collect()
}

/// Checks rows of a program and the codes of its errors, and lists every row that fails.
pub(crate) fn expect(dialect: Dialect, rows: impl IntoIterator<Item = (String, &'static str)>) {
    let wrong = rows.into_iter().filter_map(|(text, expected)| {
        let checked = check(dialect, &*text);
        assert_eq!(checked.program.is_some(), errors(&checked).is_empty());
        (errors(&checked).join(" ") != expected)
            .then(|| format!("{text}\n  expected [{expected}], found {:#?}", summary(&checked)))
    });
    let wrong: Vec<_> = wrong.collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
