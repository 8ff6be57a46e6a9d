//! The real texts that are scanned, from Debian's packages.

use std::fs;
use std::path::Path;

use walkdir::WalkDir;

use crate::Result;

/// Files of one language, joined in the order of their paths.
pub struct Corpus {
    /// A short name.
    pub name: &'static str,
    /// The start of each file's path.
    prefix: &'static str,
    extensions: &'static [&'static str],
    package: &'static str,
}

/// Free Pascal's compiler.
pub const COMPILER: Corpus = Corpus {
    name: "compiler",
    prefix: "/usr/share/fpcsrc/3.2.2/compiler/",
    extensions: &["pas"],
    package: "fpc-source-3.2.2",
};

/// Free Pascal's component library.
pub const FCL: Corpus = Corpus {
    name: "fcl",
    prefix: "/usr/share/fpcsrc/3.2.2/packages/fcl-",
    extensions: &["pas", "pp", "inc"],
    package: "fpc-source-3.2.2",
};

/// MDN's data on browsers.
pub const JSON: Corpus = Corpus {
    name: "json",
    prefix: "/usr/share/nodejs/@mdn/browser-compat-data/",
    extensions: &["json"],
    package: "node-mdn-browser-compat-data",
};

/// The stb libraries.
pub const C: Corpus =
    Corpus { name: "c", prefix: "/usr/include/stb/", extensions: &["h"], package: "libstb-dev" };

/// Python's standard library.
pub const PYTHON: Corpus = Corpus {
    name: "python",
    prefix: "/usr/lib/python3.11/",
    extensions: &["py"],
    package: "libpython3.11-stdlib",
};

/// Nmap's libraries and scripts.
pub const LUA: Corpus = Corpus {
    name: "lua",
    prefix: "/usr/share/nmap/",
    extensions: &["lua", "nse"],
    package: "nmap-common",
};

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
