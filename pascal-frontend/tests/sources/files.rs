//! Lists Free Pascal's sources, for the tests here and for the benchmark of the parser.

use std::fs;
use std::path::Path;

/// Where Debian's `fpc-source-3.2.2` puts them.
pub(crate) const ROOT: &str = "/usr/share/fpcsrc/3.2.2";

/// Each `.pas` and `.pp` file that has no include directive, in order. Apple's headers in `univint`
/// are left out: they refuse to be compiled for any other system.
pub(crate) fn without_includes() -> Vec<String> {
    let mut paths = Vec::new();
    add_below(Path::new(ROOT), &mut paths);
    paths.retain(|path| {
        let text = String::from_utf8_lossy(&fs::read(path).expect("it is listed")).to_lowercase();
        let includes = ["{$i ", "{$i\t", "{$include", "(*$i "].iter().any(|one| text.contains(one));
        !includes && !path.contains("/univint/")
    });
    paths.sort();
    paths
}

fn add_below(folder: &Path, paths: &mut Vec<String>) {
    for entry in fs::read_dir(folder).expect("fpc-source is installed") {
        let path = entry.expect("it can be listed").path();
        if path.is_dir() {
            add_below(&path, paths);
        } else if path.extension().is_some_and(|extension| extension == "pas" || extension == "pp")
        {
            paths.push(path.to_string_lossy().into_owned());
        }
    }
}
