//! The specification parser and the generator. A specification is refused with diagnostics that
//! lie in its text, or else both constructions give one minimal DFA, it can be generated, and the
//! generated engines agree on the specification's own text.

#![no_main]

use std::sync::Arc;

use retract_fuzz::{Dice, check_engines};
use retract_scanner::automata::{Positions, direct_construction, minimise};
use retract_scanner::generate::{self, Layout};
use retract_scanner::regex::Limits;
use retract_scanner::spec::{Diagnostic, Spec, SpecLanguage};
use retract_scanner::{Engine, Language, decode};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (text, dice) = Dice::split(data);
    let source = decode(text);
    let diagnostics = match Spec::parse_with(&source, &small_limits()) {
        Ok(spec) => exercise(&spec, dice).unwrap_or_else(|error| vec![error]),
        Err(errors) => {
            assert!(errors.iter().any(Diagnostic::is_error));
            errors
        }
    };
    for diagnostic in diagnostics {
        let related = diagnostic.related.iter().map(|(span, _)| span);
        assert!(related.chain([&diagnostic.span]).all(|span| source.get(span.clone()).is_some()));
        assert!(!diagnostic.to_string().is_empty() && diagnostic.help() != Some(String::new()));
    }
});

/// Limits that keep each run short, and that no `%option` can raise.
fn small_limits() -> Limits {
    let mut limits = Limits::default();
    (limits.nesting, limits.pattern_size, limits.states) = (50, 3_000, 500);
    limits
}

/// Checks a specification, and gives its warnings.
fn exercise(spec: &Spec, mut dice: Dice) -> Result<Vec<Diagnostic>, Diagnostic> {
    let automata = spec.compile()?;
    let positions = Positions::new(&automata.rules, &spec.limits);
    if let Ok(direct) = positions.and_then(|tree| direct_construction(&tree, &spec.limits)) {
        assert!(minimise(&direct.dfa) == automata.minimal, "the constructions differ");
    }
    let layout =
        dice.pick(&[Layout::Dense, Layout::FourArrays, Layout::Direct, Layout::Standalone]);
    let language: Arc<dyn Language> = Arc::new(SpecLanguage::new("fuzz", spec, &automata));
    let engines = [Engine::Compressed, Engine::Table, Engine::Nfa];
    check_engines(&language, &engines, spec.source.as_bytes(), dice);
    generate::scanner(spec, &automata, "fuzz.l", layout)?;
    let foreign = Vec::from_iter(generate::foreign_code(spec));
    Ok([spec.warnings(&automata), spec.unfollowed_actions(), foreign].concat())
}
