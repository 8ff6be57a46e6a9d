//! The texts that are scanned: real ones from Debian's packages, and hostile ones made here.

use std::fs;
use std::path::Path;

use walkdir::WalkDir;

use crate::{Result, Subject};

/// Where Debian's `fpc-source-3.2.2` is.
pub const FPC_SOURCE: &str = "/usr/share/fpcsrc/3.2.2";

/// Files of one language, joined in the order of their paths.
pub struct Corpus {
    /// A short name.
    pub name: &'static str,
    /// The language.
    pub subject: Subject,
    /// The start of each file's path.
    prefix: &'static str,
    extensions: &'static [&'static str],
    package: &'static str,
}

/// The corpora of the race.
pub const CORPORA: &[Corpus] = &[
    Corpus {
        name: "compiler",
        subject: Subject::Pascal,
        prefix: "/usr/share/fpcsrc/3.2.2/compiler/",
        extensions: &["pas"],
        package: "fpc-source-3.2.2",
    },
    Corpus {
        name: "fcl",
        subject: Subject::Pascal,
        prefix: "/usr/share/fpcsrc/3.2.2/packages/fcl-",
        extensions: &["pas", "pp", "inc"],
        package: "fpc-source-3.2.2",
    },
    Corpus {
        name: "json",
        subject: Subject::Json,
        prefix: "/usr/share/nodejs/@mdn/browser-compat-data/",
        extensions: &["json"],
        package: "node-mdn-browser-compat-data",
    },
    Corpus {
        name: "c",
        subject: Subject::C,
        prefix: "/usr/include/stb/",
        extensions: &["h"],
        package: "libstb-dev",
    },
];

impl Corpus {
    /// The joined text.
    ///
    /// # Errors
    ///
    /// If its package is not installed.
    pub fn read(&self) -> Result<Vec<u8>> {
        let missing = || format!("`{}` needs Debian's package {}", self.name, self.package);
        let folder = self.prefix.rsplit_once('/').map_or("", |(folder, _)| folder);
        let mut text = Vec::new();
        for entry in WalkDir::new(folder).sort_by_file_name() {
            let path = entry.map_err(|_| missing())?.into_path();
            if self.holds(&path) {
                text.extend(fs::read(path)?);
            }
        }
        if text.is_empty() { Err(missing().into()) } else { Ok(text) }
    }

    fn holds(&self, path: &Path) -> bool {
        path.to_string_lossy().starts_with(self.prefix)
            && self.extensions.iter().any(|wanted| path.extension().is_some_and(|e| e == *wanted))
    }
}

/// Pascal that might be a cliff for some engine: a name, and a text of about `size` bytes.
pub fn cliffs(size: usize) -> Vec<(&'static str, Vec<u8>)> {
    let repeat = |piece: &str| piece.repeat(size / piece.len());
    [
        ("one comment", format!("{{{}}}", repeat("a long comment\n"))),
        ("one comment of stars", format!("(*{}*)", repeat("*"))),
        ("nested comments", repeat("{ a { b } c } x ")),
        ("directives", repeat("{$I+}")),
        ("one string", format!("'{}'", repeat("a long string "))),
        ("short strings", repeat("'a',")),
        ("one name", repeat("x")),
        ("one-byte tokens", repeat("a+b;(c)[1],")),
        ("keywords", repeat("begin if then else while do end procedure ")),
        ("hexadecimal", repeat("$1F,$A0, ")),
        ("ranges", repeat("1..2,")),
        ("reals", repeat("1.5e3 ")),
        ("carets", repeat("p^.q^:=^G;")),
        ("errors", repeat("?!|\"\n'\n")),
        ("non-ASCII strings", repeat("'привет, мир' { 你好 } ")),
        ("non-ASCII errors", repeat("é ü ")),
    ]
    // Some engines scan a token again if the text ends with it, which would hide their best speed.
    .map(|(name, text)| (name, (text + "\nbegin writeln('the end') end.\n").into_bytes()))
    .into()
}
