//! Real Pascal: Free Pascal's sources, and the Pascal Validation Suite.

use std::fs;
use std::path::{Path, PathBuf};

use retract_diagrams::pascal::Dialect;
use retract_scanner::{Input, Options};
use walkdir::WalkDir;

use crate::scanning::{assert_covers, engines, pascal, scan};

const FPC_SOURCE: &str = "/usr/share/fpcsrc/3.2.2";
const SUITE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared/suites/pascal-validation");

fn files(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let is_pascal = |path: &PathBuf| {
        let extension = path.extension().unwrap_or_default();
        ["pas", "pp", "inc"].iter().any(|known| extension.eq_ignore_ascii_case(known))
    };
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter();
    entries.map(|entry| entry.unwrap().into_path()).filter(is_pascal).collect()
}

#[test]
#[ignore = "needs Debian's fpc-source-3.2.2"]
fn all_engines_agree_on_free_pascal_and_few_files_have_errors() {
    let (files, fpc) = (files(FPC_SOURCE), pascal(Dialect::Fpc));
    assert!(files.len() >= 9197, "{} files", files.len());
    let mut faulty = Vec::new();
    for path in files {
        let text = fs::read(&path).unwrap();
        let everything = scan(&fpc, Input::stream(&text[..]), Options::default().trivia(true));
        assert_covers(&everything, text.len());
        let mut expected = everything;
        expected.retain(|(token, _)| !fpc.kinds()[token.kind.index()].class.is_trivia());
        for options in engines() {
            assert!(scan(&fpc, Input::memory(&text), options) == expected, "{path:?} {options:?}");
        }
        if expected.iter().any(|(_, problem)| problem.is_some()) {
            faulty.push(path);
        }
    }
    assert!(faulty.len() <= 45, "{} files have errors: {faulty:#?}", faulty.len());
}

/// Two classes hold programs that a compiler must refuse, and some files are not programs at all.
#[test]
#[ignore = "needs ../shared/suites"]
fn no_correct_program_of_the_validation_suite_has_a_lexical_error() {
    let mut checked = 0;
    for path in files(SUITE) {
        let text = fs::read(&path).unwrap();
        let heading = String::from_utf8_lossy(&text).to_uppercase().replace(' ', "");
        let is_refused = ["CLASS=DEVIANCE", "CLASS=EXTENSION"].iter().any(|c| heading.contains(c));
        if heading.contains("CLASS=") && !is_refused {
            let tokens = scan(&pascal(Dialect::Iso), Input::memory(&text), Options::default());
            assert_eq!(tokens.into_iter().find_map(|(_, problem)| problem), None, "{path:?}");
            checked += 1;
        }
    }
    assert!(checked > 450, "{checked} programs");
}
