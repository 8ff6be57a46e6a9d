//! Tests that the manual is true: its `console` blocks print what they show, its links lead somewhere,
//! the README's excerpt is real code, and each subcommand has help.

use std::fs;
use std::path::{Path, PathBuf};

use pretty_assertions::assert_eq;

use crate::support::retract;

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

#[test]
fn each_link_leads_to_a_file_and_the_readme_lists_each_page() {
    let readme = fs::read_to_string("README.md").unwrap();
    for (path, page) in pages() {
        let prose: String = page.split('`').step_by(2).collect();
        for link in prose.split("](").skip(1).filter(|link| !link.starts_with("http")) {
            let target = link.split([')', '#']).next().unwrap();
            assert!(path.parent().unwrap().join(target).exists(), "{path:?} links to {target}");
        }
        let name = path.to_str().unwrap().replace('\\', "/");
        assert!(path == Path::new("README.md") || readme.contains(&name), "{name} is not listed");
    }
}

#[test]
fn the_diagram_in_the_readme_is_the_code_that_runs() {
    let [readme, code] = ["README.md", "diagrams/src/textbook/relop.rs"].map(fs::read_to_string);
    let (readme, code) = (readme.unwrap(), code.unwrap());
    let squeezed = |text: &str| text.split_whitespace().collect::<String>();
    assert!(squeezed(&code).contains(&squeezed(blocks(&readme, "rust,ignore").next().unwrap())));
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
