//! What a lexer adds to a program's size, and how long the program takes to build and to build again.

use std::fs;
use std::path::Path;
use std::time::{Duration, Instant};

use retract_bench_harness::{Result, output};

use crate::lexers::LANGUAGES;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

const MANIFEST: &str = "[package]
name = 'program'
edition = '2024'
[workspace]
[profile.release]
strip = true
[dependencies]
";

/// Each name, with its dependency and its trait.
const ENTRANTS: [(&str, &str, &str); 2] = [
    ("logos", "logos = '0.16'", "logos::Logos"),
    ("ours", "retract-lex.path = 'ROOT/scanner/lex'", "retract_lex::Lex"),
];

const MAIN: &str = r#"fn main() {
    let text = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();
    println!("{}", count(&text));
}
"#;

const COUNT_TOKENS: &str = "mod lexer;
fn count(text: &str) -> usize {
    <lexer::Token as TRAIT>::lexer(text).spanned().map(std::hint::black_box).count()
}";

const COUNT_BYTES: &str = "fn count(text: &str) -> usize { text.len() }";

const PROFILES: [&str; 2] = ["dev", "release"];

const REBUILDS: usize = 3;

/// Prints a table. A clean build is that of the program with the Lua lexer, and a rebuild follows an
/// edit of one pattern.
pub(crate) fn measure() -> Result<()> {
    for (index, (name, dependency, lexer_trait)) in ENTRANTS.into_iter().enumerate() {
        let folder = tempfile::tempdir()?;
        let folder = folder.path();
        let write = |path: &str, text: &str| fs::write(folder.join(path), text);
        let size = || folder.join("target/release/program").metadata().map(|file| file.len());
        fs::create_dir(folder.join("src"))?;
        // These versions were downloaded to build this program, so the build can be offline.
        fs::copy(Path::new(ROOT).join("Cargo.lock"), folder.join("Cargo.lock"))?;
        write("Cargo.toml", &(MANIFEST.to_owned() + &dependency.replace("ROOT", ROOT)))?;
        let program = MAIN.to_owned() + &COUNT_TOKENS.replace("TRAIT", lexer_trait);
        write("src/main.rs", &program)?;
        write("src/lexer.rs", LANGUAGES[1].entrants[index].source)?;
        for profile in PROFILES {
            println!("{name}: clean build, {profile}: {:.1?}", build(folder, profile)?);
        }
        write("src/main.rs", &(MAIN.to_owned() + COUNT_BYTES))?;
        build(folder, "release")?;
        let baseline = size()?;
        write("src/main.rs", &program)?;
        for language in &LANGUAGES {
            print!("{name}, {}:", language.corpus.name);
            for profile in PROFILES {
                let mut best = Duration::MAX;
                for round in (0..=REBUILDS).rev() {
                    let edited = format!("skip r\"[ {}", "\\x0B".repeat(round % 2));
                    write(
                        "src/lexer.rs",
                        &language.entrants[index].source.replace("skip r\"[ ", &edited),
                    )?;
                    best = best.min(build(folder, profile)?);
                }
                print!(" rebuild, {profile}: {best:.2?};");
            }
            println!(" {} bytes added", size()? - baseline);
        }
    }
    Ok(())
}

fn build(folder: &Path, profile: &str) -> Result<Duration> {
    let began = Instant::now();
    output(
        &[env!("CARGO"), "build", "--profile", profile, "--offline", "--target-dir=target"],
        folder,
    )?;
    Ok(began.elapsed())
}
