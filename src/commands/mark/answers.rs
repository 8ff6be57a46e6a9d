//! Finds the answers in the folders that a learning platform exports, and reads them. Every file
//! gets a row, and so does a student's folder with none, so that nobody is missed.

use std::collections::HashSet;
use std::io::Read;
use std::path::{Path, PathBuf};

use retract_scanner::Encoding;
use walkdir::{DirEntry, WalkDir};

use super::sheet;
use crate::{files, output};

/// The most bytes in one answer.
const MAX_BYTES: u64 = 4 << 20;
/// What operating systems and archivers leave behind, besides names that start with a dot.
const LITTER: [&str; 3] = ["__MACOSX", "Thumbs.db", "desktop.ini"];
const ARCHIVES: [&str; 6] = ["zip", "tar", "gz", "tgz", "7z", "rar"];
const NOT_TEXT: [&str; 13] = [
    "pdf", "doc", "docx", "odt", "rtf", "pages", "xls", "xlsx", "ods", "png", "jpg", "jpeg", "heic",
];

pub(super) struct Answer {
    pub(super) path: PathBuf,
    /// Why there is nothing to read.
    fault: Option<String>,
}

/// The answers, in the order of their paths. An earlier `sheet` of marks among them is none.
pub(super) fn find(
    paths: &[PathBuf],
    name: Option<&str>,
    sheet: &Path,
) -> Result<Vec<Answer>, String> {
    let (mut answers, name) = (Vec::new(), name.unwrap_or_default().to_lowercase());
    for path in paths {
        if !files::is_stdin(path) {
            path.metadata().map_err(|error| files::unreadable(path, &error))?;
        }
        if !path.is_dir() {
            answers.push(Answer { path: path.clone(), fault: None });
            continue;
        }
        let mut found = in_folder(path, &name);
        found.retain(|answer| !is_earlier_sheet(&answer.path, sheet));
        if found.iter().all(|answer| answer.fault.is_some()) {
            return Err(format!("the folder {} holds {}", path.display(), nothing(&name)));
        }
        answers.append(&mut found);
    }
    Ok(answers)
}

fn in_folder(root: &Path, name: &str) -> Vec<Answer> {
    let is_litter = |entry: &DirEntry| {
        let name = entry.file_name().to_string_lossy();
        name.starts_with('.') || name.starts_with("~$") || LITTER.contains(&&*name)
    };
    let (mut answers, mut students) = (Vec::new(), Vec::new());
    for entry in WalkDir::new(root).min_depth(1).into_iter().filter_entry(|entry| !is_litter(entry))
    {
        match entry {
            Ok(entry) if entry.file_type().is_dir() => {
                students.extend((entry.depth() == 1).then(|| entry.into_path()));
            }
            Ok(entry) if entry.file_name().to_string_lossy().to_lowercase().contains(name) => {
                // A link in a submission could lead to the right answer, or to another student's.
                let fault = (!entry.file_type().is_file())
                    .then(|| "this is a link or a device, not a file".into());
                answers.push(Answer { path: entry.into_path(), fault });
            }
            Ok(_) => {}
            Err(error) => {
                let cause = error.io_error().map(files::cause).unwrap_or_default();
                let path = error.path().unwrap_or(root).to_owned();
                answers
                    .push(Answer { path, fault: Some(format!("this cannot be listed: {cause}")) });
            }
        }
    }
    let answered: HashSet<&Path> =
        answers.iter().flat_map(|answer| answer.path.ancestors()).collect();
    students.retain(|folder| !answered.contains(folder.as_path()));
    let missing =
        |path| Answer { path, fault: Some(format!("this folder holds {}", nothing(name))) };
    answers.extend(students.into_iter().map(missing));
    answers.sort_by(|a, b| a.path.cmp(&b.path));
    answers
}

fn nothing(name: &str) -> String {
    if name.is_empty() {
        "no answer".to_owned()
    } else {
        format!("no file with `{name}` in its name")
    }
}

fn is_earlier_sheet(path: &Path, output: &Path) -> bool {
    !files::is_stdin(output)
        && output::is_same_file(path, output)
        && files::read(path, None).is_ok_and(|file| sheet::is_sheet(&file.text))
}

impl Answer {
    /// Its text, or the message for its row.
    pub(super) fn read(&self, encoding: Option<Encoding>) -> Result<Vec<u8>, String> {
        let extension = files::extension(&self.path);
        if let Some(fault) = &self.fault {
            return Err(fault.clone());
        } else if ARCHIVES.contains(&&*extension) {
            return Err("this is an archive: unpack it first".to_owned());
        } else if NOT_TEXT.contains(&&*extension) {
            return Err(format!("a .{extension} file cannot be read: an answer is plain text"));
        }
        let mut text = Vec::new();
        let read = files::open(&self.path, encoding)?.take(MAX_BYTES + 1).read_to_end(&mut text);
        read.map_err(|error| files::cause(&error))?;
        if text.len() as u64 > MAX_BYTES {
            return Err(format!("this is larger than the limit of {} MiB", MAX_BYTES >> 20));
        }
        Ok(text)
    }
}
