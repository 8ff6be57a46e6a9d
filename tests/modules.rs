//! The top-level modules of each crate in the workspace form no import cycle.
//!
//! A module imports another if its code has a path into it: `crate::other`, `crate::Item` where the
//! crate's root takes `Item` from the other, or as many `super::` as lead to the root.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use walkdir::WalkDir;

/// For each module, those that it imports.
type Imports = BTreeMap<String, BTreeSet<String>>;

#[test]
fn no_crate_has_an_import_cycle() {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR"));
    let entries = WalkDir::new(workspace).max_depth(3).into_iter();
    let entries = entries.filter_entry(|entry| entry.file_name() != "target").map(Result::unwrap);
    let manifests = entries.filter(|entry| entry.file_name() == "Cargo.toml");
    let crates = Vec::from_iter(manifests.map(|entry| entry.path().with_file_name("src")));
    assert!(crates.contains(&workspace.join("scanner/src")));
    let mut cycles = Vec::new();
    for source in crates.iter().filter(|source| source.is_dir()) {
        let name = source.strip_prefix(workspace).unwrap();
        let cyclic = on_cycles(imports(&read_sources(source)));
        if !cyclic.is_empty() {
            cycles.push(format!("{}: {cyclic:?}", name.display()));
        }
    }
    assert!(cycles.is_empty(), "modules import each other in\n{}", cycles.join("\n"));
}

#[test]
fn a_cycle_is_found_through_re_exports_groups_and_super() {
    let cyclic = |last: &str| {
        let files = [
            ("lib.rs", "mod a; mod b; mod c; mod d; pub use b::{inner::Old as B, Other};"),
            ("a.rs", "use crate::{d::{self, c}, B};"),
            ("b/inner.rs", "fn f() { super::super::c::g() }"),
            ("c/mod.rs", last),
            ("d.rs", "// crate::a"),
        ];
        let files = files.map(|(path, code)| (path.to_owned(), code.to_owned()));
        Vec::from_iter(on_cycles(imports(&files)).into_keys())
    };
    assert_eq!(cyclic("use super::a::A;"), ["a", "b", "c"]);
    assert!(cyclic("use super::d::D;").is_empty());
}

/// Each Rust file in a folder, with its path from there.
fn read_sources(folder: &Path) -> Vec<(String, String)> {
    let paths = WalkDir::new(folder).into_iter().map(|entry| entry.unwrap().into_path());
    let read = |path: &Path| {
        let name = path.strip_prefix(folder).unwrap().to_string_lossy().replace('\\', "/");
        (name, fs::read_to_string(path).unwrap())
    };
    paths.filter(|path| path.extension() == Some("rs".as_ref())).map(|path| read(&path)).collect()
}

fn imports(files: &[(String, String)]) -> Imports {
    let module = |path: &str| path.split(['/', '.']).next().unwrap().to_owned();
    let is_root = |file: &&(String, String)| file.0 == "lib.rs" || file.0 == "main.rs";
    let (roots, files): (Vec<_>, Vec<_>) = files.iter().partition(is_root);
    // The module that each name in the crate's root stands for or comes from.
    let mut homes =
        BTreeMap::from_iter(files.iter().map(|file| (module(&file.0), module(&file.0))));
    for (_, code) in roots {
        for statement in tokens(code).split(|&token| token == ";") {
            let path = statement.iter().skip_while(|&&token| token != "use");
            let mut names = path.filter(|name| !["use", "crate", "self", ":"].contains(name));
            let Some(home) = names.next().and_then(|&name| homes.get(name)).cloned() else {
                continue;
            };
            names.for_each(|&name| _ = homes.entry(name.to_owned()).or_insert(home.clone()));
        }
    }
    let mut imports = Imports::new();
    for (path, code) in files {
        let depth = path.trim_end_matches("/mod.rs").split('/').count();
        let tokens = tokens(code);
        let prefixes = [vec!["crate", ":", ":"], ["super", ":", ":"].repeat(depth)];
        let tails =
            (0..tokens.len()).flat_map(|at| prefixes.iter().map(move |prefix| (at, prefix)));
        let paths = tails.filter_map(|(at, prefix)| tokens[at..].strip_prefix(&prefix[..]));
        let used = paths.flat_map(first_segments).filter_map(|name| homes.get(name).cloned());
        imports.entry(module(path)).or_default().extend(used.filter(|home| *home != module(path)));
    }
    imports
}

/// The words and single signs of code, without its line comments.
fn tokens(code: &str) -> Vec<&str> {
    let is_sign = |c: char| !c.is_alphanumeric() && c != '_';
    let lines = code.lines().map(|line| line.split("//").next().unwrap());
    let pieces = lines.flat_map(|line| line.split_inclusive(is_sign));
    let split = pieces.map(|piece| piece.split_at(piece.trim_end_matches(is_sign).len()));
    split.flat_map(<[_; 2]>::from).filter(|token| !token.trim().is_empty()).collect()
}

/// The first name of the path that these tokens start with, or of each path in a `{ }` group.
fn first_segments<'t>(tokens: &[&'t str]) -> Vec<&'t str> {
    let (mut names, mut depth) = (Vec::new(), 0);
    for pair in tokens.windows(2) {
        depth += i32::from(pair[0] == "{") - i32::from(pair[0] == "}");
        match (depth, pair[0]) {
            (0, "}") => break,
            (0, name) => return vec![name],
            (1, "{" | ",") => names.push(pair[1]),
            _ => {}
        }
    }
    names
}

/// What is left after removing, again and again, the modules that import none or that none imports.
fn on_cycles(mut imports: Imports) -> Imports {
    loop {
        let before = imports.clone();
        imports.retain(|module, used| {
            used.retain(|other| before.contains_key(other));
            !used.is_empty() && before.values().any(|others| others.contains(module))
        });
        if imports == before {
            return imports;
        }
    }
}
