//! Keeping a program's files inside the folders that it may use.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use crate::ir::quoted;
use crate::run::Options;
use crate::run::fault::FileFault;

/// The path for a name that the program gave, with the links among its folders followed.
///
/// Both the name's own folder and, if it is a link, where it leads must be allowed. A program
/// cannot make links or folders, so it cannot change the answer between this test and the use.
pub(super) fn resolve(name: &[u8], options: &Options) -> Result<PathBuf, FileFault> {
    let outside = || FileFault::Outside { name: quoted(name) };
    let refused = |kind| FileFault::System { name: quoted(name), kind };
    let roots = std::iter::once(&options.folder).chain(&options.other_folders);
    let roots: Vec<_> = roots.filter_map(|root| root.canonicalize().ok()).collect();
    let is_allowed = |path: &Path| roots.iter().any(|root| path.starts_with(root));

    // As in Free Pascal, either slash parts the folders.
    let path = options.folder.join(String::from_utf8_lossy(name).replace('\\', "/"));
    // The nearest part of the path that exists decides, so that nothing is learnt of what is
    // outside. A link to nothing exists, and is refused.
    let existing = path.ancestors().find(|part| part.symlink_metadata().is_ok());
    let real = existing.and_then(|part| part.canonicalize().ok()).ok_or_else(outside)?;
    if !is_allowed(&real) {
        return Err(outside());
    }
    if existing == Some(&path) && real.is_dir() {
        return Err(refused(ErrorKind::IsADirectory));
    }
    let (folder, file) = path.parent().zip(path.file_name()).ok_or(refused(ErrorKind::NotFound))?;
    let folder = folder.canonicalize().map_err(|error| refused(error.kind()))?;
    let path = folder.join(file);
    // A slash after a link's name hides the link from the test above, so it is looked at again.
    if !is_allowed(&folder)
        || path.is_symlink() && !path.canonicalize().is_ok_and(|to| is_allowed(&to))
    {
        return Err(outside());
    }
    // Opening a pipe or a device could wait for ever.
    if path.exists() && !path.is_file() { Err(refused(ErrorKind::Unsupported)) } else { Ok(path) }
}
