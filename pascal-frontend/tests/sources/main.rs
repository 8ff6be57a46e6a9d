//! Parses Free Pascal's own sources.

mod files;

use std::fs;

use files::ROOT;
use retract_pascal::{Options, SourceFile, parse};

/// The first error in a file, if it has any.
fn first_error(path: &str, options: &Options) -> Option<String> {
    let parsed = parse(SourceFile::new(path, fs::read(path).unwrap()), options);
    let error = parsed.diagnostics.iter().find(|found| found.is_error())?;
    let file = parsed.sources.file(error.span.file).name();
    Some(format!("{file}:{}: {}", parsed.sources.line(error.span), error.message()))
}

#[test]
#[ignore = "needs fpc-source"]
fn each_file_without_includes_parses_or_is_listed_with_the_reason() {
    let lines = include_str!("refused.txt").lines();
    let mut listed: Vec<_> = lines.filter_map(|line| line.strip_prefix("  ")).collect();
    listed.sort_unstable();
    let all = files::without_includes();
    let refused = all.iter().filter(|path| first_error(path, &Options::default()).is_some());
    let refused: Vec<_> = refused.map(|path| &path[ROOT.len() + 1..]).collect();
    pretty_assertions::assert_eq!(refused, listed);
    println!("{} of {} files parse", all.len() - refused.len(), all.len());
}

/// Every unit that the compiler's main program reaches, as its makefile builds it for x86-64.
#[test]
#[ignore = "needs fpc-source"]
fn the_compiler_parses() {
    let folders =
        ["", "/x86_64", "/x86", "/systems"].map(|folder| format!("{ROOT}/compiler{folder}"));
    let options = Options::default().define("x86_64").define("gdb");
    let options =
        folders.iter().fold(options, |options, one| options.include_path(one).unit_path(one));
    // The makefile generates these two lists of constants, and Debian's package lacks them.
    let options = options.loader(|path| match fs::read(path) {
        Err(_) if path.ends_with("msgtxt.inc") || path.ends_with("msgidx.inc") => Ok(Vec::new()),
        read => read.map_err(|error| error.to_string()),
    });
    let (mut pending, mut seen) = (vec![format!("{ROOT}/compiler/pp.pas")], Vec::new());
    while let Some(path) = pending.pop() {
        if seen.contains(&path) {
            continue;
        }
        assert_eq!(first_error(&path, &options), None);
        let parsed = parse(SourceFile::new(&path, fs::read(&path).unwrap()), &options);
        for unit in &parsed.program.uses {
            let name = String::from_utf8_lossy(parsed.sources.text(unit.span)).to_lowercase();
            let paths = folders.iter().map(|folder| format!("{folder}/{name}.pas"));
            pending.extend(paths.filter(|path| fs::exists(path).unwrap()));
        }
        seen.push(path);
    }
    println!("{} files parse", seen.len());
    assert!(seen.len() > 200);
}
