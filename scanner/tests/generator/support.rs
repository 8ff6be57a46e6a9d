//! What the tests share.

use std::sync::Arc;

use retract_scanner::spec::{Spec, SpecLanguage};
use retract_scanner::{Engine, Input, Language, Lexer, Options};

pub(crate) const ENGINES: [Engine; 3] = [Engine::Table, Engine::Compressed, Engine::Nfa];

pub(crate) fn parse(source: &str) -> Spec {
    Spec::parse(source).unwrap_or_else(|errors| panic!("{errors:?} in\n{source}"))
}

/// A specification whose rules are these patterns.
pub(crate) fn rules(patterns: &[&str]) -> Spec {
    parse(&format!("%%\n{}", patterns.iter().map(|p| format!("{p} act();\n")).collect::<String>()))
}

pub(crate) fn language(spec: &Spec) -> Arc<dyn Language> {
    Arc::new(SpecLanguage::new("test", spec, &spec.compile().expect("the specification compiles")))
}

/// The rule and length of each match, with rule 0 where none matches. All engines must agree, in
/// memory and through a reader.
pub(crate) fn matches(language: &Arc<dyn Language>, text: &[u8]) -> Vec<(usize, usize)> {
    let run = |engine, input| -> Vec<_> {
        let options = Options::default().engine(engine).trivia(true);
        let lexer: Lexer = Lexer::new(language.clone(), input, &options);
        lexer.map(|t| (language.rule(t.kind).unwrap_or(0), (t.end - t.start) as usize)).collect()
    };
    let expected = run(Engine::Table, Input::memory(text));
    for engine in ENGINES {
        assert!(run(engine, Input::memory(text)) == expected, "{engine:?} differs");
        let stream = Input::stream_with_half_size(text, 1 + text.len() / 9);
        assert!(run(engine, stream) == expected, "{engine:?} differs on a stream");
    }
    expected
}

/// Each match as `rule:lexeme`.
pub(crate) fn scan(spec: &Spec, text: impl AsRef<[u8]>) -> String {
    let mut rest = text.as_ref();
    let show = |(rule, length): (usize, usize)| {
        format!("{rule}:{}", String::from_utf8_lossy(rest.split_off(..length).unwrap()))
    };
    matches(&language(spec), text.as_ref()).into_iter().map(show).collect::<Vec<_>>().join(" ")
}
