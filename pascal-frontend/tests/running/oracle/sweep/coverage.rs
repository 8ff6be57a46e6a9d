//! No routine can join the library without a row in the sweep.

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use super::{SWEEPS, parts, read};

#[rustfmt::skip]
const LEFT_OUT: &[&str] = &[
    // They end the program, or have other tests in `errors` and `standard`.
    "halt", "runerror",
    // Free Pascal has them only in its mode for ISO Pascal.
    "get", "put", "page", "pack", "unpack",
    // Only the library may call them.
    "keyof", "pointerof", "raisedobject", "errornumber", "errormessage", "referencecount", "freeobject", "badcast",
];

#[test]
fn the_sweep_has_every_routine() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let predefined =
        predefined(&fs::read_to_string(root.join("src/checker/predefined.rs")).unwrap());
    assert!(predefined.len() > 150);
    let mut missing = unswept("system", predefined);
    for entry in fs::read_dir(root.join("library")).unwrap() {
        let path = entry.unwrap().path();
        let file = path.file_name().unwrap().to_str().unwrap();
        // No program can name the unit of the enumerators. `for ... in` calls its routines.
        if file.ends_with(".pas") && file != "system.enumerators.pas" {
            let unit = file.split('.').next().unwrap();
            missing.extend(unswept(unit, public_routines(&fs::read_to_string(&path).unwrap())));
        }
    }
    assert!(missing.is_empty(), "{missing:?}");
}

fn words(text: &str) -> impl Iterator<Item = String> {
    let words = text.split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '_');
    words.filter(|word| !word.is_empty()).map(str::to_ascii_lowercase)
}

/// Those of the routines that are in no sweep that uses their unit.
fn unswept(unit: &str, routines: Vec<String>) -> Vec<String> {
    let uses_unit =
        |sweep: &String| unit == "system" || words(parts(sweep).0).any(|word| word == unit);
    let sweeps: String = SWEEPS.iter().copied().map(read).filter(uses_unit).collect();
    let swept: HashSet<_> = words(&sweeps).collect();
    let missing =
        routines.iter().filter(|name| !swept.contains(*name) && !LEFT_OUT.contains(&name.as_str()));
    missing.map(|name| format!("{unit}.{name}")).collect()
}

/// The routines in the checker's table, whose entries have the form `"Name" | "Alias" => meaning,`.
fn predefined(source: &str) -> Vec<String> {
    let table = source.split("\ntable! {").nth(1).unwrap().split("\n}").next().unwrap();
    let pieces: Vec<_> = table.split('"').skip(1).collect();
    let (mut routines, mut names) = (Vec::new(), Vec::new());
    for pair in pieces.chunks(2) {
        names.push(pair[0].to_ascii_lowercase());
        if let Some(meaning) = pair[1].strip_prefix(" => ") {
            let is_routine = !["Type", "Constant", "numbered", "Predefined"]
                .iter()
                .any(|other| meaning.starts_with(other));
            routines.extend(names.drain(..).filter(|_| is_routine));
        }
    }
    routines
}

/// The routines and public methods in the interface of a file of the library.
fn public_routines(source: &str) -> Vec<String> {
    let (mut routines, mut is_public) = (Vec::new(), true);
    for line in source.lines().take_while(|&line| line != "implementation") {
        let words: Vec<_> = words(line).skip_while(|word| word == "class").collect();
        match words.first().map(String::as_str) {
            Some("private" | "protected") => is_public = false,
            Some("public") => is_public = true,
            Some("end") if line.starts_with("  end") => is_public = true,
            Some("function" | "procedure" | "constructor") if is_public => {
                routines.push(words[1].clone())
            }
            _ => {}
        }
    }
    routines
}
