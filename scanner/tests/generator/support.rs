//! What the tests share.

use retract_scanner::spec::Spec;
use retract_scanner::table::Tables;
use retract_scanner::{Engine, Input, Options};

pub(crate) const ENGINES: [Engine; 3] = [Engine::Table, Engine::Compressed, Engine::Nfa];

pub(crate) fn parse(source: &str) -> Spec {
    Spec::parse(source).unwrap_or_else(|errors| panic!("{errors:?} in\n{source}"))
}

/// A specification whose rules are these patterns.
pub(crate) fn rules(patterns: &[&str]) -> Spec {
    parse(&format!("%%\n{}", patterns.iter().map(|p| format!("{p} act();\n")).collect::<String>()))
}

pub(crate) fn tables(spec: &Spec) -> Tables {
    Tables::new(spec, &spec.compile().expect("the specification compiles"), &ENGINES)
}

/// Each match in `INITIAL` as `rule:lexeme`, with rule 0 for an unmatched byte. All engines must
/// agree, in memory and through a reader.
pub(crate) fn scan(spec: &Spec, text: impl AsRef<[u8]>) -> String {
    let (tables, text) = (tables(spec), text.as_ref());
    let run = |engine, mut input: Input| {
        let mut matcher = tables.matcher(0, &Options::default().engine(engine));
        let mut matches = Vec::new();
        while !input.ahead().is_empty() {
            let rule = matcher.longest(&mut input).map_or(0, |kind| kind.index() + 1);
            input.skip(usize::from(rule == 0));
            matches.push(format!("{rule}:{}", String::from_utf8_lossy(&input.lexeme())));
            input.begin();
        }
        matches.join(" ")
    };
    let expected = run(Engine::Table, Input::memory(text));
    for engine in ENGINES {
        assert_eq!(run(engine, Input::memory(text)), expected, "{engine:?}");
        assert_eq!(run(engine, Input::stream_with_half_size(text, 2)), expected, "{engine:?}");
    }
    expected
}
