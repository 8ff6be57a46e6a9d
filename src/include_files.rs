//! Include files: `-D` and `-I`, which files a program may include, and which language a `.inc` or
//! `.h` file is in.

use std::collections::{BTreeMap, HashMap};
use std::fs::DirEntry;
use std::path::{Path, PathBuf};
use std::sync::{LazyLock, Mutex, PoisonError};

use retract_diagrams::preprocess::Setup;
use retract_diagrams::{LANGUAGES, SHARED_EXTENSIONS};
use retract_scanner::Encoding;

use crate::files;

/// So much of a file is read to tell its language.
pub(crate) const HEAD_BYTES: usize = 16 << 10;

/// The most folders beside a file's own that are asked for its language.
const MAX_SIBLINGS: usize = 64;

#[derive(Clone, clap::Args)]
#[group(skip)]
#[command(about = None, long_about = None)]
pub(crate) struct IncludeArgs {
    /// Define a symbol for conditional directives, or a macro; may be repeated
    #[arg(long, short = 'D', value_name = "NAME[=VALUE]")]
    pub(crate) define: Vec<String>,

    /// Look for included files in this folder too; may be repeated
    #[arg(long, short = 'I', value_name = "FOLDER")]
    pub(crate) include_path: Vec<PathBuf>,

    /// Read no included file or unit outside the program's folder and those of -I and --unit-path
    #[arg(long)]
    confine: bool,
}

impl IncludeArgs {
    pub(crate) fn setup(&self) -> Setup {
        let setup = self.define.iter().fold(Setup::default(), |setup, name| setup.define(name));
        self.include_path.iter().fold(setup, Setup::include_folder)
    }

    /// Reads the files that `main` includes. Output quotes their text, so outside the folder of
    /// `main` and those of `-I` it reads only source files, and with `--confine` nothing. `more` are
    /// further folders that count as inside.
    pub(crate) fn loader(
        &self,
        main: &Path,
        more: &[PathBuf],
        encoding: Option<Encoding>,
    ) -> impl Fn(&Path) -> Result<Vec<u8>, String> + use<> {
        let (mut folders, is_confined) = ([&self.include_path, more].concat(), self.confine);
        folders.push(Path::new(".").join(main).with_file_name(""));
        move |path| {
            // A source that is no link is allowed anywhere, so its real path need not be looked up.
            if !is_confined {
                let metadata = path.symlink_metadata().map_err(|_| "there is no such file")?;
                if metadata.is_file() && is_source(&files::extension(path)) {
                    return Ok(files::read(path, encoding)?.text);
                }
            }
            let real = Some(path).filter(|path| path.is_file());
            let real = real.and_then(|path| path.canonicalize().ok());
            let holds = |real: &Path| {
                folders
                    .iter()
                    .any(|folder| folder.canonicalize().is_ok_and(|f| real.starts_with(f)))
            };
            // A file outside is reported as one that is missing, so that not even its name leaks.
            let real =
                real.filter(|real| !is_confined || holds(real)).ok_or(match is_confined {
                    true => "there is no such file in the folders that `--confine` allows",
                    false => "there is no such file",
                })?;
            if !is_source(&files::extension(&real)) && !holds(&real) {
                return Err("it is outside the program's folder and those of `-I`, and its \
                    extension is not that of a source file"
                    .to_owned());
            }
            Ok(files::read(&real, encoding)?.text)
        }
    }
}

fn is_source(extension: &str) -> bool {
    SHARED_EXTENSIONS.contains(&extension)
        || LANGUAGES.iter().any(|entry| entry.extensions.contains(&extension))
}

/// The extension of the language and form that an include file is in, if it is one of ours.
pub(crate) fn likely_extension(path: &Path, head: &[u8]) -> Option<&'static str> {
    let head = &head[..head.len().min(HEAD_BYTES)];
    retract_diagrams::likely_extension(&files::extension(path), head, || {
        let folder = Path::new(".").join(path).with_file_name("");
        // A folder such as `include` has no source files of its own.
        commonest(folder.clone(), false)
            .or_else(|| commonest(folder.join("..").canonicalize().ok()?, true))
    })
}

/// The commonest extension of the source files in a folder, and perhaps in the folders that it holds.
fn commonest(folder: PathBuf, with_inner: bool) -> Option<String> {
    type Answers = HashMap<(PathBuf, bool), Option<String>>;
    static KNOWN: LazyLock<Mutex<Answers>> = LazyLock::new(Mutex::default);
    let count = |(folder, _): &(PathBuf, bool)| {
        let entries = |folder: &Path| folder.read_dir().into_iter().flatten().flatten();
        let mut all = Vec::from_iter(entries(folder));
        let is_inner =
            |entry: &&DirEntry| with_inner && entry.file_type().is_ok_and(|kind| kind.is_dir());
        let inner = Vec::from_iter(all.iter().filter(is_inner).map(DirEntry::path));
        if inner.len() <= MAX_SIBLINGS {
            all.extend(inner.iter().flat_map(|folder| entries(folder)));
        }
        let mut counts = BTreeMap::new();
        for entry in all {
            let extension = files::extension(entry.file_name().as_ref());
            let is_c = matches!(&*extension, "c" | "cc" | "cpp" | "cxx");
            if is_c || is_source(&extension) && !SHARED_EXTENSIONS.contains(&&*extension) {
                *counts.entry(extension).or_insert(0_usize) += 1;
            }
        }
        counts.into_iter().max_by_key(|&(_, count)| count).map(|(extension, _)| extension)
    };
    let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
    known.entry((folder, with_inner)).or_insert_with_key(count).clone()
}
