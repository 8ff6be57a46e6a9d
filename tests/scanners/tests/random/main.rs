//! Compiles the code that is printed for hundreds of random specifications, under `clippy::pedantic`,
//! and compares it with the `nfa` engine on inputs that take every edge.

mod specs;

use std::fmt::Write;
use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};

use retract_scanner::generate::{Layout, scanner};
use retract_scanner::spec::{Change, Spec};
use retract_scanner::table::Tables;
use retract_scanner::{Engine, Input, Matcher, Options};

use specs::{CONDITIONS, Case, Random, every_edge};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

/// The `nfa` engine, driven as a generated scanner would be.
struct Oracle {
    spec: Spec,
    matchers: Vec<Box<dyn Matcher>>,
}

impl Oracle {
    fn new(source: &str) -> Self {
        let spec = Spec::parse(source).unwrap();
        let tables = Tables::new(&spec, &spec.compile().unwrap(), &[Engine::Nfa]);
        let options = Options::default().engine(Engine::Nfa);
        Self {
            spec,
            matchers: (0..CONDITIONS.len()).map(|c| tables.matcher(c, &options)).collect(),
        }
    }

    fn tokens(&mut self, &Case { mut condition, offset, ref text }: &Case) -> String {
        let (mut input, mut line) = (Input::memory(text), String::new());
        input.skip(offset);
        while let Some(first) = text[input.offset() as usize..].utf8_chunks().next() {
            input.begin();
            let rule = self.matchers[condition].longest(&mut input).map(|kind| kind.index());
            let action = rule.map(|rule| &self.spec.rules[rule].action);
            if let Some([Change::Begin(next)]) = action.map(|action| &action.changes[..]) {
                condition = *next;
            }
            if rule.is_none() {
                input.skip(first.valid().chars().next().map_or(1, char::len_utf8));
            }
            if action.is_none_or(|action| self.spec.text(&action.span).contains("return")) {
                let span = input.lexeme_begin()..input.offset();
                write!(line, "{}@{span:?} ", rule.map_or(0, |rule| rule + 1)).unwrap();
            }
        }
        line
    }
}

/// How many are tried: `RETRACT_SPECIFICATIONS`, or 300.
fn specifications() -> usize {
    std::env::var("RETRACT_SPECIFICATIONS").map_or(300, |count| count.parse().unwrap())
}

/// A few specifications have so many states that they would take most of the time. One in ten of
/// those is kept.
fn seeds() -> impl Iterator<Item = u64> {
    let is_kept = |&seed: &u64| {
        let spec = Spec::parse(&Random(seed).specification()).unwrap();
        let code = || scanner(&spec, &spec.compile().unwrap(), "", Layout::Direct).unwrap();
        seed % 100 < 10 || code().lines().count() < 1200
    };
    (0..).filter(is_kept).take(specifications())
}

/// Each scanner that a seed gets: its layout, and whether its text is a `str`.
fn layouts(seed: u64) -> Vec<(Layout, bool)> {
    let other = match seed % 10 {
        0 => Some((Layout::Dense, false)),
        1 => Some((Layout::FourArrays, false)),
        2 => Some((Layout::Standalone, false)),
        3 | 4 => Some((Layout::Standalone, true)),
        _ => None,
    };
    [(Layout::Direct, false)].into_iter().chain(other).collect()
}

fn cargo(folder: &Path, arguments: &[&str], input: Stdio) -> String {
    let mut command = Command::new(env!("CARGO"));
    command.args(arguments).args(["--quiet", "--offline", "--target-dir", "target"]);
    let output = command.current_dir(folder).stdin(input).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
#[ignore = "needs cargo and clippy, to build a crate"]
fn printed_code_finds_the_tokens_of_the_nfa() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("random-scanners");
    fs::create_dir_all(folder.join("src")).unwrap();
    let (mut modules, mut scanners, mut input) = (String::new(), Vec::new(), String::new());
    let (mut expected, mut with_keywords) = (Vec::new(), 0);
    for (seed, (layout, is_str)) in
        seeds().flat_map(|s| layouts(s).into_iter().map(move |l| (s, l)))
    {
        let (mut random, index) = (Random(seed), scanners.len());
        let source = format!(
            "%option source-type={}\n{}",
            if is_str { "str" } else { "[u8]" },
            random.specification()
        );
        let spec = Spec::parse(&source).unwrap();
        let automata = spec.compile().unwrap();
        let code = scanner(&spec, &automata, &format!("seed-{seed}.l"), layout).unwrap();
        with_keywords += usize::from(code.contains("KEYWORDS_0"));
        fs::write(folder.join(format!("src/scanner{index}.rs")), code).unwrap();
        let is_table = matches!(layout, Layout::Dense | Layout::FourArrays);
        let lints = if is_table { "#[allow(clippy::too_many_lines)] " } else { "" };
        writeln!(modules, "{lints}mod scanner{index};").unwrap();
        scanners.push(match (layout, is_str) {
            (Layout::Standalone, true) => format!("standalone!(scanner{index}, as_str)"),
            (Layout::Standalone, false) => {
                format!("standalone!(scanner{index}, std::convert::identity)")
            }
            _ => format!("hosted!(scanner{index})"),
        });

        // Over a `str`, a scanner must match as if its patterns were over characters.
        let mut oracle =
            Oracle::new(&(if is_str { "%option unicode\n" } else { "" }.to_owned() + &source));
        let mut cases = every_edge(&automata.minimal);
        cases.extend((0..30).map(|n| Case {
            condition: n % 3,
            offset: 0,
            text: random.input(is_str),
        }));
        // Only in a long text does a dense table run in batches.
        let long = |_| (0..40).flat_map(|_| random.input(is_str)).collect();
        let long = (0..if is_table { 12 } else { 1 }).map(long);
        cases.extend(long.map(|text| Case { condition: 0, offset: 0, text }));
        cases.retain(|case| layout != Layout::Standalone || case.offset == 0);
        for case in cases.into_iter().filter(|case| !is_str || str::from_utf8(&case.text).is_ok()) {
            write!(input, "{index} {} {}", case.condition, case.offset).unwrap();
            case.text.iter().for_each(|byte| write!(input, " {byte:x}").unwrap());
            input.push('\n');
            expected.push((seed, layout, oracle.tokens(&case), case));
        }
    }
    assert!(
        with_keywords > specifications() / 6,
        "only {with_keywords} scanners have a table of keywords"
    );

    let list = format!("const SCANNERS: &[Scan] = &[{}];\n", scanners.join(",\n"));
    fs::write(folder.join("src/main.rs"), [include_str!("program.rs"), &modules, &list].concat())
        .unwrap();
    let manifest = format!(
        "[workspace]\n[package]\nname = 'random'\nedition = '2024'\n[profile.dev]\ndebug = false\n\
         [profile.dev.package.'*']\nopt-level = 2\n[dependencies]\nretract-lex.path = '{ROOT}/scanner/lex'\n\
         retract-scanner = {{ path = '{ROOT}/scanner', default-features = false }}\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::write(folder.join("cases"), input).unwrap();
    let output = cargo(&folder, &["run"], File::open(folder.join("cases")).unwrap().into());
    assert_eq!(output.lines().count(), expected.len());
    for (found, (seed, layout, tokens, Case { condition, offset, text })) in
        output.lines().zip(&expected)
    {
        let (source, text) = (|| Random(*seed).specification(), text.escape_ascii());
        assert_eq!(
            found,
            tokens,
            "{layout:?}, {seed}, from {offset} in {condition}: \"{text}\"\n{}",
            source()
        );
    }
    cargo(&folder, &["clippy"], Stdio::null());
    println!("{} scanners agree on {} inputs", scanners.len(), expected.len());
}
