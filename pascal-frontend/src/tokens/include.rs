//! Finds and reads the file of `{$I file}`, for `directives`, and stops includes that are circular
//! or too many.

use std::path::{Component, Path, PathBuf};

use super::Preprocessor;
use crate::diagnostic::Cause;
use crate::{FileId, SourceFile, Span};

/// How deep includes may nest, and how many there may be in all.
const MAX_DEPTH: usize = 32;
const MAX_INCLUSIONS: usize = 10_000;

impl Preprocessor<'_> {
    pub(super) fn include(&mut self, name: &str, span: Span) {
        let name = name.trim_matches(['\'', '"']).replace('\\', "/");
        if name.is_empty() {
            return self.report(Cause::DirectiveNeedsName { directive: "I".to_owned() }.at(span));
        }
        if self.tokens.incomplete_from.is_some() {
            return;
        }
        self.inclusions += 1;
        let file = match self.find(&name, span.file) {
            Ok(file) => file,
            Err(reason) => {
                return self.report_fatal(Cause::IncludeUnreadable { name, reason }.at(span));
            }
        };
        // A condition may keep a file from including itself again, so only a directive that is reached
        // from itself is a circle.
        if let Some(first) = self.open_files.iter().position(|&open| open == (file, span)) {
            let circle = &self.open_files[first - 1..];
            let names: Vec<_> =
                circle.iter().map(|&(file, _)| self.tokens.sources.file(file).name()).collect();
            let cause = Cause::CircularInclude {
                name: names[0].to_owned(),
                circle: names.join(" includes "),
            };
            self.report_fatal(cause.at(circle[circle.len() - 1].1).related(circle[0].1));
        } else if self.open_files.len() > MAX_DEPTH || self.inclusions > MAX_INCLUSIONS {
            self.report_fatal(
                Cause::TooManyIncludes { depth: MAX_DEPTH, count: MAX_INCLUSIONS }.at(span),
            );
        } else {
            self.read_file(file, span);
        }
    }

    /// Looks beside the including file, then beside the main one. As Free Pascal does, it tries the
    /// usual extensions, and the name in lower and upper case.
    fn find(&mut self, name: &str, from: FileId) -> Result<FileId, String> {
        let has_extension = Path::new(name).extension().is_some();
        let extensions: &[&str] = if has_extension { &[""] } else { &["", ".inc", ".pp", ".pas"] };
        let mut first_reason = None;
        for beside in [from, self.open_files[0].0] {
            let folder = Path::new(self.tokens.sources.file(beside).name()).with_file_name("");
            for name in extensions.iter().map(|extension| format!("{name}{extension}")) {
                for name in [name.clone(), name.to_lowercase(), name.to_uppercase()] {
                    match self.load(&folder.join(name)) {
                        Ok(file) => return Ok(file),
                        Err(reason) => _ = first_reason.get_or_insert(reason),
                    }
                }
            }
        }
        Err(first_reason.unwrap_or_default())
    }

    fn load(&mut self, path: &Path) -> Result<FileId, String> {
        let path = normalise(path);
        if let Some(&file) = self.files.get(&path) {
            return Ok(file);
        }
        let text = (self.options.loader)(&path)?;
        let file = self.tokens.sources.add(SourceFile::new(path.to_string_lossy(), text));
        self.files.insert(path, file);
        Ok(file)
    }
}

/// The path without `.` and `folder/..`, so that a file has one name however it is reached.
pub(super) fn normalise(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if plain.file_name().is_some() => _ = plain.pop(),
            _ => plain.push(component),
        }
    }
    plain
}
