//! Generated scanners against re2c, logos and flex, used as a parser uses them: one token at a time,
//! with a branch on each token's kind. Run `cargo run --release -p retract-parser-race -- --help`.

mod consumer;
mod entrants;
mod footprint;
mod heat;
mod peers;
mod summary;
mod texts;

use std::num::NonZeroUsize;
use std::process::ExitCode;

use lexopt::{Arg, ValueExt};
use retract_bench_harness::Result;

use entrants::LANGUAGES;
use heat::Heat;
use texts::{Texts, Workload};

const USAGE: &str = "\
Races generated scanners against re2c, logos and flex, and checks that all find the same tokens.

Usage: retract-parser-race [OPTIONS] [PART]...

Parts [default: all corpora]:
  compiler, fcl, c, json, python  A corpus; `pascal` is the first two
  footprint                       The size and the build time that one scanner adds to a program

Options:
  --workloads NAMES  Some of long (one text), pages (100 lines each) and lines [default: all]
  --only WORDS       Only the entrants whose names hold one of these words
  --rounds N         How often each entrant runs; its best time counts [default: 15]

Lists have commas between their items. RE2C3 and RE2C4 give the paths of re2c 3.x and 4.x, where
that is not the `re2c` in PATH.";

const DEFAULT_ROUNDS: usize = 15;

struct Args {
    parts: Vec<String>,
    workloads: Vec<Workload>,
    only: Vec<String>,
    rounds: usize,
}

fn main() -> ExitCode {
    Args::parse().and_then(|args| args.map_or(Ok(()), |args| run(&args))).map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run(args: &Args) -> Result<()> {
    let names = |part: &str| args.parts.iter().any(|name| name == part);
    let mut heats = Vec::new();
    for language in &LANGUAGES {
        let wants_all = args.parts.is_empty() || names(language.name);
        let corpora: Vec<_> =
            language.corpora.iter().filter(|corpus| wants_all || names(corpus.name)).collect();
        if corpora.is_empty() {
            continue;
        }
        let entrants = language.entrants(|name| {
            args.only.is_empty() || args.only.iter().any(|word| name.contains(word))
        })?;
        let mut awkward = Texts::awkward();
        for other in &entrants[1..] {
            heat::compare(language.name, &entrants[0], other, &mut awkward)?;
        }
        for corpus in corpora {
            let text = corpus.read()?;
            for &workload in &args.workloads {
                let heat = Heat::run(corpus.name, &text, workload, &entrants, args.rounds)?;
                println!("{heat}");
                heats.push(heat);
            }
        }
    }
    summary::print(&heats);
    if names("footprint") { footprint::measure() } else { Ok(()) }
}

impl Args {
    /// `None` if only help was asked for, and has been printed.
    fn parse() -> Result<Option<Self>> {
        let (workloads, rounds) = (Workload::ALL.into(), DEFAULT_ROUNDS);
        let mut args = Self { parts: Vec::new(), workloads, only: Vec::new(), rounds };
        let mut parser = lexopt::Parser::from_env();
        while let Some(arg) = parser.next()? {
            match arg {
                Arg::Value(name) => args.parts.push(part(&name.string()?)?),
                Arg::Long("workloads") => args.workloads = list(&mut parser, workload)?,
                Arg::Long("only") => args.only = list(&mut parser, entrant_word)?,
                Arg::Long("rounds") => args.rounds = parser.value()?.parse::<NonZeroUsize>()?.get(),
                Arg::Long("help") | Arg::Short('h') => {
                    println!("{USAGE}\n\nEntrants: {}", entrant_names());
                    return Ok(None);
                }
                _ => return Err(arg.unexpected().into()),
            }
        }
        Ok(Some(args))
    }
}

fn list<T>(parser: &mut lexopt::Parser, item: fn(&str) -> Result<T>) -> Result<Vec<T>> {
    parser.value()?.string()?.split(',').map(item).collect()
}

fn part(name: &str) -> Result<String> {
    let is_known = LANGUAGES.iter().any(|language| {
        language.name == name || language.corpora.iter().any(|corpus| corpus.name == name)
    });
    if is_known || name == "footprint" {
        return Ok(name.to_owned());
    }
    Err(format!("there is no part `{name}`; --help lists them").into())
}

fn workload(name: &str) -> Result<Workload> {
    let found = Workload::ALL.into_iter().find(|workload| workload.name() == name);
    found.ok_or_else(|| format!("there is no workload `{name}`; --help lists them").into())
}

fn entrant_word(word: &str) -> Result<String> {
    if LANGUAGES[0].entrant_names().any(|name| name.contains(word)) {
        return Ok(word.to_owned());
    }
    Err(format!("no entrant's name holds `{word}`; they are {}", entrant_names()).into())
}

fn entrant_names() -> String {
    LANGUAGES[0].entrant_names().collect::<Vec<_>>().join(", ")
}
