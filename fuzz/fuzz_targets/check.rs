//! The Pascal parser and checker. Any text gives a tree and diagnostics that lie in it and can be
//! worded, and a checked tree exactly if there is no error.

#![no_main]

use retract_fuzz::{Dice, pascal_options};
use retract_pascal::{Diagnostic, SourceFile, Sources, Span, check, parse};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (text, mut dice) = Dice::split(data);
    let options = pascal_options(&mut dice);
    let parsed = parse(SourceFile::new("fuzz.pas", text), &options);
    for node in parsed.program.outline(&parsed.sources) {
        check_span(node.span, &parsed.sources);
    }
    let checked = check(SourceFile::new("fuzz.pas", text), &options);
    for diagnostic in &checked.diagnostics {
        let fix = diagnostic.fix.as_ref().map(|fix| fix.span);
        let spans = [Some(diagnostic.span), diagnostic.related, fix].into_iter().flatten();
        spans.for_each(|span| check_span(span, &checked.sources));
        let [message, ..] = [diagnostic.message(), diagnostic.label(), diagnostic.help()];
        assert!(!message.is_empty());
    }
    let has_errors = |diagnostics: &[Diagnostic]| diagnostics.iter().any(Diagnostic::is_error);
    assert_eq!(checked.program.is_none(), has_errors(&checked.diagnostics));
    assert!(has_errors(&checked.diagnostics) || !has_errors(&parsed.diagnostics));
});

fn check_span(span: Span, sources: &Sources) {
    assert!(sources.file(span.file).text().get(span.range()).is_some(), "{span:?}");
}
