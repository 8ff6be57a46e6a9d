//! What one scanner, for C's tokens, adds to a program's size and to the time of its first build.

use std::fs;
use std::path::Path;
use std::time::{Duration, Instant};

use retract_bench_harness::{Result, output};

/// A small crate. Its `src/scanner.rs` defines `Scanner`, or it has no scanner.
struct Variant {
    name: &'static str,
    /// The rest of `Cargo.toml` after `[dependencies]`. `ROOT` stands for this repository.
    dependencies: &'static str,
    /// Paths and contents.
    files: &'static [(&'static str, &'static str)],
    /// The calls on a scanner that give the last token's span.
    span: Option<&'static str>,
}

macro_rules! build_script {
    ($layout:literal) => {
        concat!(
            "use retract_generator::generate::{BuildError, Layout, build};
            fn main() -> Result<(), BuildError> { build(\"src/c.l\", Layout::",
            $layout,
            ") }"
        )
    };
}

/// The first is the baseline.
const VARIANTS: &[Variant] = &[
    Variant { name: "no scanner", dependencies: "", files: &[], span: None },
    Variant {
        name: "logos",
        dependencies: "logos = '0.16'",
        files: &[("src/scanner.rs", include_str!(concat!(env!("OUT_DIR"), "/c-logos.rs")))],
        span: Some("span()"),
    },
    Variant {
        name: "ours, committed",
        dependencies: "retract-scanner = { path = 'ROOT/scanner', default-features = false }",
        files: &[("src/scanner.rs", include_str!(concat!(env!("OUT_DIR"), "/c-direct-plain.rs")))],
        span: Some("context().span()"),
    },
    Variant {
        name: "ours, build script",
        dependencies: "retract-scanner = { path = 'ROOT/scanner', default-features = false }
            [build-dependencies]
            retract-generator = { path = 'ROOT/scanner/generator' }",
        files: &[SPECIFICATION, INCLUDE, ("build.rs", build_script!("Direct"))],
        span: Some("context().span()"),
    },
    Variant {
        name: "alone, committed",
        dependencies: "retract-lex = { path = 'ROOT/scanner/lex' }",
        files: &[("src/scanner.rs", include_str!(concat!(env!("OUT_DIR"), "/c-standalone.rs")))],
        span: Some("context().span()"),
    },
    Variant {
        name: "alone, build script",
        dependencies: "retract-lex = { path = 'ROOT/scanner/lex' }
            [build-dependencies]
            retract-generator = { path = 'ROOT/scanner/generator' }",
        files: &[SPECIFICATION, INCLUDE, ("build.rs", build_script!("Standalone"))],
        span: Some("context().span()"),
    },
];

const SPECIFICATION: (&str, &str) =
    ("src/c.l", include_str!(concat!(env!("OUT_DIR"), "/c-direct-plain.l")));
const INCLUDE: (&str, &str) = ("src/scanner.rs", r#"include!(concat!(env!("OUT_DIR"), "/c.rs"));"#);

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

struct Footprint {
    bytes: u64,
    build_time: Duration,
    sum: String,
}

/// Builds each variant once, and prints a table.
pub(crate) fn measure() -> Result<()> {
    println!("{:<20} {:>10} {:>10} {:>12}", "footprint", "bytes", "added", "clean build");
    let (mut baseline, mut first_sum) = (None, None);
    for variant in VARIANTS {
        let (name, Footprint { bytes, build_time, sum }) = (variant.name, variant.build()?);
        if variant.span.is_some() && *first_sum.get_or_insert_with(|| sum.clone()) != sum {
            return Err(format!("the program \"{name}\" finds other tokens than the first").into());
        }
        let added = bytes.saturating_sub(*baseline.get_or_insert(bytes));
        println!("{name:<20} {bytes:>10} {added:>10} {:>10.1} s", build_time.as_secs_f64());
    }
    Ok(())
}

impl Variant {
    fn build(&self) -> Result<Footprint> {
        let folder = tempfile::tempdir()?;
        let folder = folder.path();
        self.write(folder)?;
        let began = Instant::now();
        output(&[env!("CARGO"), "build", "--release", "--offline", "--target-dir=target"], folder)?;
        let build_time = began.elapsed();
        let program = folder.join("target/release/program");
        let sum = output(&[&program.to_string_lossy(), "sample.h"], folder)?;
        Ok(Footprint { bytes: program.metadata()?.len(), build_time, sum })
    }

    fn write(&self, folder: &Path) -> Result<()> {
        let manifest = MANIFEST.to_owned() + &self.dependencies.replace("ROOT", ROOT);
        let sum = self.span.map(|span| SUM_OF_TOKENS.replace("SPAN", span));
        let main = MAIN.to_owned() + sum.as_deref().unwrap_or(SUM_OF_NOTHING);
        let common = [("Cargo.toml", &*manifest), ("src/main.rs", &main), ("sample.h", SAMPLE)];
        fs::create_dir(folder.join("src"))?;
        for (path, contents) in common.iter().chain(self.files) {
            fs::write(folder.join(path), contents)?;
        }
        // These versions were downloaded to build this program, so the build can be offline.
        fs::copy(Path::new(ROOT).join("Cargo.lock"), folder.join("Cargo.lock"))?;
        Ok(())
    }
}
