//! Prints each language's rules for every tool into `$OUT_DIR`, and generates our scanners.
//!
//! The files are named `LANGUAGE-ENTRANT`. Those for flex and re2c are built when the race runs, so
//! that this crate compiles without either tool.

mod languages;
mod lex;
mod logos;
mod re2c;
mod rules;

use std::env;
use std::error::Error;
use std::fs::{self, File};
use std::path::PathBuf;
use std::time::UNIX_EPOCH;

use retract_generator::generate::{Layout, build, c};
use retract_generator::regex::Limits;
use retract_generator::spec::{FlexOptions, Spec};

use languages::LANGUAGES;
use rules::Style;

fn main() -> Result<(), Box<dyn Error>> {
    // Each entrant has its own copy of the scanner, so that none affects how another is inlined.
    let ours = [
        ("direct-plain", Layout::Direct, Style::Plain),
        ("direct-modes", Layout::Direct, Style::Modes),
        ("direct-reader", Layout::Direct, Style::Plain),
        ("standalone", Layout::Standalone, Style::Plain),
        ("dense-plain", Layout::Dense, Style::Plain),
        ("dense-modes", Layout::Dense, Style::Modes),
        ("compressed-plain", Layout::FourArrays, Style::Plain),
        ("compressed-modes", Layout::FourArrays, Style::Modes),
    ];
    let folder = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    for language in LANGUAGES {
        let write = |file: &str, source: String| {
            let path = folder.join(format!("{}-{file}", language.name));
            fs::write(&path, source)?;
            // `build` has Cargo watch the specification. One that looked newer than this run would
            // cause another.
            File::options().write(true).open(&path)?.set_modified(UNIX_EPOCH).map(|()| path)
        };
        for (name, layout, style) in ours {
            build(write(&format!("{name}.l"), lex::for_retract(language, style))?, layout)?;
        }
        for (name, style, driver) in [
            ("plain", Style::Plain, lex::IN_PLACE),
            ("modes", Style::Modes, lex::IN_PLACE),
            ("file", Style::Plain, lex::FROM_FILE),
        ] {
            let specification = lex::for_flex(language, style, driver);
            write(&format!("c-{name}.c"), in_c(&specification)?)?;
            write(&format!("flex-{name}.l"), specification)?;
        }
        write("re2c.re", re2c::source(language))?;
        write("logos.rs", logos::source(language))?;
    }
    Ok(())
}

/// What `retract flex` makes of a specification.
fn in_c(specification: &str) -> Result<String, Box<dyn Error>> {
    let file = ("rules", specification.as_bytes());
    let spec = Spec::parse_flex(&[file], &FlexOptions::default(), &Limits::default());
    let output =
        c::generate(&spec.map_err(|mut errors| errors.remove(0))?, &c::Files::new("peer.c"))?;
    Ok(String::from_utf8(output.code)?)
}
