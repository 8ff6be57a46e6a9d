//! Tests that the manual is true: its `console` blocks print what they show, its other examples run
//! or are real code, its links lead somewhere, and each subcommand has help.

mod programs;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use pretty_assertions::assert_eq;

use crate::support::{File, retract};

/// The README and each page of `docs`, with its text.
fn pages() -> Vec<(PathBuf, String)> {
    let docs = fs::read_dir("docs").unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    let read = |path: PathBuf| (path.clone(), fs::read_to_string(path).unwrap());
    pages.chain(["README.md".into()]).map(read).collect()
}

/// The insides of the fenced blocks in one language.
fn blocks<'t>(page: &'t str, language: &str) -> impl Iterator<Item = &'t str> {
    let insides = page.split("```").skip(1).step_by(2);
    insides.filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

/// Whether the lines are as shown, where `...` stands for any number of them.
fn matches(shown: &[&str], lines: &[&str]) -> bool {
    match shown {
        [] => lines.is_empty(),
        ["...", rest @ ..] => (0..=lines.len()).any(|skipped| matches(rest, &lines[skipped..])),
        [first, rest @ ..] => lines.first() == Some(first) && matches(rest, &lines[1..]),
    }
}

fn lines(text: &str) -> Vec<&str> {
    text.trim_end().lines().map(str::trim_end).collect()
}

#[test]
fn each_command_prints_what_its_page_shows() {
    let (mut count, mut wrong) = (0, Vec::new());
    for (path, page) in pages() {
        for block in blocks(&page, "console") {
            for example in format!("\n{block}").split("\n$ ").skip(1) {
                let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
                let words = shlex::split(command).unwrap();
                let words: Vec<&str> = words.iter().map(String::as_str).collect();
                let (["retract", args @ ..]
                | ["cargo", "run", "--release", "--quiet", "--", args @ ..]) = &words[..]
                else {
                    panic!("{path:?} shows another program: {command}")
                };
                let run = retract(args);
                let printed = run.stdout + &run.stderr;
                if !matches(&lines(shown), &lines(&printed)) {
                    wrong.push(format!("{path:?}: $ {command}\n{printed}"));
                }
                count += 1;
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    assert!(count > 20, "only {count} commands were found");
}

/// The name by which a link reaches each heading.
fn anchors(page: &str) -> impl Iterator<Item = String> {
    let headings = page.lines().filter_map(|line| line.strip_prefix('#')?.split_once(' '));
    headings.map(|(_, title)| {
        let kept = title.chars().filter(|&c| c.is_alphanumeric() || " -_".contains(c));
        String::from_iter(kept).to_lowercase().replace(' ', "-")
    })
}

#[test]
fn each_link_leads_to_a_file_and_the_readme_lists_each_page() {
    let (readme, mut broken) = (fs::read_to_string("README.md").unwrap(), Vec::new());
    for (path, page) in pages() {
        let prose: String = page.split('`').step_by(2).collect();
        for link in prose.split("](").skip(1).filter(|link| !link.starts_with("http")) {
            let link = link.split(')').next().unwrap();
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let file = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let has_heading = || anchors(&fs::read_to_string(&file).unwrap()).any(|a| a == anchor);
            if !file.exists() || !anchor.is_empty() && !has_heading() {
                broken.push(format!("{path:?} links to {link}"));
            }
        }
        let name = path.to_str().unwrap().replace('\\', "/");
        assert!(path == Path::new("README.md") || readme.contains(&name), "{name} is not listed");
    }
    assert!(broken.is_empty(), "{}", broken.join("\n"));
}

fn squeezed(text: &str) -> String {
    text.split_whitespace().collect()
}

/// The text of the examples' and the tests' own source files, without white space.
fn sources() -> String {
    let folders = ["examples", "samples", "tests/cli/manual", "diagrams/src/textbook"];
    let files = folders.into_iter().flat_map(walkdir::WalkDir::new).map(|entry| entry.unwrap());
    let paths = files.map(walkdir::DirEntry::into_path);
    let is_source = |path: &PathBuf| path.extension().is_some_and(|end| end == "rs" || end == "l");
    paths.filter(is_source).map(|path| squeezed(&fs::read_to_string(path).unwrap())).collect()
}

#[test]
fn each_example_in_rust_is_code_that_is_compiled() {
    let (sources, mut count, mut missing) = (sources(), 0, Vec::new());
    for (path, page) in pages() {
        let unchecked = match path.file_name().unwrap().to_str().unwrap() {
            // The crate `tests/derive` has these as doctests.
            "derive.md" | "README.md" => "",
            // `.ci/package` builds the blocks before this heading.
            "first-diagrams.md" => page.split_once("## Going further").unwrap().1,
            _ => &page,
        };
        for block in blocks(unchecked, "rust").chain(blocks(&page, "rust,ignore")) {
            count += 1;
            if !block.split("// ...").all(|part| sources.contains(&squeezed(part))) {
                missing.push(format!("{path:?}:\n{block}"));
            }
        }
    }
    assert!(missing.is_empty() && count > 10, "of {count}:\n{}", missing.join("\n"));
}

#[test]
fn each_example_in_lex_is_an_excerpt_or_generates_a_scanner() {
    let sources = sources();
    for (path, page) in pages() {
        let is_excerpt = |block: &str| block.lines().all(|line| sources.contains(&squeezed(line)));
        for block in blocks(&page, "lex").filter(|block| !is_excerpt(block)) {
            let run = retract(&["generate", "--standalone", File::new(".l", block).path()]);
            assert_eq!(run.status, 0, "{path:?}:\n{block}\n{}", run.stderr);
        }
    }
}

#[test]
#[ignore = "needs bash, pdflatex, python3 and jq"]
fn each_script_that_calls_the_command_succeeds() {
    // Status 1 from `mark` says only that some answers are wrong.
    const PRELUDE: &str = r#"set -eo pipefail
        cp -r "$ROOT/samples" "$ROOT/examples" "$ROOT"/samples/homework/* .
        submission=$PWD/samples/gcd.pas input=/dev/null PATH=${RETRACT%/*}:$PATH
        retract() { "$RETRACT" "$@" || [[ $? == 1 && $1 == mark ]]; }
    "#;
    let calls_it =
        |line: &str| line.trim_start().trim_start_matches("timeout 20 ").starts_with("retract ");
    let mut count = 0;
    for (path, page) in pages() {
        for block in blocks(&page, "sh").filter(|block| block.lines().any(calls_it)) {
            let folder = tempfile::tempdir().unwrap();
            let output = Command::new("bash")
                .args(["-c", &format!("{PRELUDE}{block}")])
                .envs([
                    ("ROOT", env!("CARGO_MANIFEST_DIR")),
                    ("RETRACT", env!("CARGO_BIN_EXE_retract")),
                ])
                .envs([("HOME", folder.path()), ("TMPDIR", folder.path())])
                .current_dir(&folder)
                .output()
                .unwrap();
            let errors = String::from_utf8_lossy(&output.stderr);
            assert!(output.status.success(), "{path:?}:\n{block}\n{errors}");
            count += 1;
        }
    }
    assert!(count > 10, "only {count} scripts were found");
}

#[test]
fn each_subcommand_has_an_example_a_manual_page_and_completions() {
    let (help, folder) = (retract(&["--help"]).stdout, tempfile::tempdir().unwrap());
    let listed = help.split("Commands:\n").nth(1).unwrap().lines();
    let names = listed.map_while(|line| line.split_whitespace().next()).filter(|&n| n != "help");
    assert_eq!(retract(&["man", "--folder", folder.path().to_str().unwrap()]).status, 0);
    let completions = retract(&["completions", "bash"]).stdout;
    let check = |name: &&str| {
        let help = retract(&[name, "--help"]).stdout;
        assert!(
            help.split("Example").nth(1).unwrap().contains(&format!("retract {name}")),
            "{name}"
        );
        assert!(folder.path().join(format!("retract-{name}.1")).exists(), "{name}");
        assert!(completions.contains(&format!("retract,{name})")), "{name}");
    };
    assert_eq!(names.inspect(check).count(), 15);
}
