//! What one scanner adds to a program's size, and to the time of its first build.

use std::fs;
use std::path::Path;
use std::time::Instant;

use retract_bench_harness::{Result, output};

/// The first is the one whose build is timed.
const LANGUAGES: [&str; 4] = ["c", "pascal", "json", "python"];

/// A small crate with one way of getting a scanner.
struct Variant {
    name: &'static str,
    dependency: &'static str,
    source: Source,
}

/// Where `src/scanner.rs` comes from. A name is that of a file that our build script wrote.
enum Source {
    /// The program has no scanner.
    Nothing,
    /// It is that file.
    File(&'static str),
    /// A build script generates it in this layout.
    BuildScript(&'static str),
}

const SCANNER: &str = "retract-scanner = { path = 'ROOT/scanner', default-features = false }";
const LEX: &str = "retract-lex = { path = 'ROOT/scanner/lex' }";

/// The first is the baseline.
#[rustfmt::skip]
const VARIANTS: [Variant; 6] = [
    Variant { name: "no scanner", dependency: "", source: Source::Nothing },
    Variant { name: "logos", dependency: "logos = '0.16'", source: Source::File("logos.rs") },
    Variant { name: "direct, committed", dependency: SCANNER, source: Source::File("direct-plain.rs") },
    Variant { name: "direct, build script", dependency: SCANNER, source: Source::BuildScript("Direct") },
    Variant { name: "standalone, committed", dependency: LEX, source: Source::File("standalone.rs") },
    Variant { name: "standalone, build script", dependency: LEX, source: Source::BuildScript("Standalone") },
];

const GENERATOR: &str = "\n[build-dependencies]\nretract-generator.path = 'ROOT/scanner/generator'";

const BUILD_SCRIPT: &str = r#"use retract_generator::generate::{BuildError, Layout, build};
fn main() -> Result<(), BuildError> {
    build("src/rules.l", Layout::LAYOUT)
}"#;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

const MANIFEST: &str = "[package]
name = 'program'
edition = '2024'
[workspace]
[profile.release]
strip = true
[dependencies]
";

/// Every program prints a sum over the file that it is given.
const MAIN: &str = r#"fn main() {
    let text = std::fs::read(std::env::args().nth(1).unwrap()).unwrap();
    println!("{}", sum(&text));
}
"#;

const SUM_OF_TOKENS: &str = "mod scanner;
fn sum(text: &[u8]) -> u64 {
    let (mut scanner, mut sum) = (scanner::Scanner::new(text), 0);
    while let Some(Ok(token)) = scanner.next() {
        let span = scanner.SPAN;
        sum += token as u64 * (span.end - span.start) as u64;
    }
    sum
}";

const SUM_OF_NOTHING: &str = "fn sum(text: &[u8]) -> u64 { text.len() as u64 }";

/// What the programs with a scanner must agree on.
const SAMPLE: &str = include_str!("consumer.h");

/// Builds each variant for each language, and prints a table.
pub(crate) fn measure() -> Result<()> {
    let names: String = LANGUAGES.iter().map(|name| format!("{name:>9}")).collect();
    println!("{:<26}{:>11}{names}", "bytes added", "clean build");
    let (mut baseline, mut sums) = (None, [const { None }; LANGUAGES.len()]);
    for variant in VARIANTS {
        let folder = tempfile::tempdir()?;
        let (folder, mut row) = (folder.path(), format!("{:<26}", variant.name));
        fs::create_dir(folder.join("src"))?;
        // These versions were downloaded to build this program, so the build can be offline.
        fs::copy(Path::new(ROOT).join("Cargo.lock"), folder.join("Cargo.lock"))?;
        for (language, first_sum) in LANGUAGES.into_iter().zip(&mut sums) {
            variant.write(folder, language)?;
            let began = Instant::now();
            output(
                &[env!("CARGO"), "build", "--release", "--offline", "--target-dir=target"],
                folder,
            )?;
            if language == LANGUAGES[0] {
                row += &format!("{:>9.1} s", began.elapsed().as_secs_f64());
            }
            let program = folder.join("target/release/program");
            let sum = output(&[&program.to_string_lossy(), "sample.h"], folder)?;
            let has_scanner = !matches!(variant.source, Source::Nothing);
            if has_scanner && *first_sum.get_or_insert_with(|| sum.clone()) != sum {
                return Err(format!(
                    "{language}: \"{}\" finds other tokens than logos",
                    variant.name
                )
                .into());
            }
            let bytes = program.metadata()?.len();
            row += &format!("{:>9}", bytes.saturating_sub(*baseline.get_or_insert(bytes)));
        }
        println!("{row}");
    }
    Ok(())
}

impl Variant {
    fn write(&self, folder: &Path, language: &str) -> Result<()> {
        let made =
            |file: &str| fs::read_to_string(format!("{}/{language}-{file}", env!("OUT_DIR")));
        let write =
            |path: &str, text: &str| fs::write(folder.join(path), text.replace("ROOT", ROOT));
        let mut manifest = MANIFEST.to_owned() + self.dependency;
        let span = if self.name == "logos" { "span()" } else { "context().span()" };
        let mut sum = SUM_OF_TOKENS.replace("SPAN", span);
        match self.source {
            Source::Nothing => sum = SUM_OF_NOTHING.to_owned(),
            Source::File(file) => write("src/scanner.rs", &made(file)?)?,
            Source::BuildScript(layout) => {
                manifest += GENERATOR;
                write("build.rs", &BUILD_SCRIPT.replace("LAYOUT", layout))?;
                write("src/rules.l", &made("direct-plain.l")?)?;
                write("src/scanner.rs", r#"include!(concat!(env!("OUT_DIR"), "/rules.rs"));"#)?;
            }
        }
        write("Cargo.toml", &manifest)?;
        write("src/main.rs", &(MAIN.to_owned() + &sum))?;
        Ok(write("sample.h", SAMPLE)?)
    }
}
