//! Looks for the file of a user's unit.

use std::path::{Path, PathBuf};

use retract_diagrams::pascal::{Kind, Pascal};
use retract_scanner::Input;

use crate::syntax::{ExpressionKind, Import};
use crate::{FileId, Options, SourceFile, Sources};

const EXTENSIONS: &[&str] = &["pas", "pp"];

/// Looks beside the file that uses the unit, then beside the program, then along the unit path. An
/// error holds the reason why a file that is there, or that `in` names, cannot be read.
pub(super) fn find(
    name: &str,
    import: &Import,
    sources: &Sources,
    options: &Options,
) -> Result<SourceFile, Option<String>> {
    let beside = |file| Path::new(sources.file(file).name()).with_file_name("");
    let mut folders = vec![beside(import.name.span.file), beside(FileId::MAIN)];
    folders.extend(options.unit_paths.iter().cloned());
    folders.dedup();
    let (names, mut reason) = match import.path.as_ref().map(|path| &path.kind) {
        Some(ExpressionKind::String(path)) => {
            let path = String::from_utf8_lossy(path).replace('\\', "/");
            let reason = format!("there is no file `{path}`");
            (vec![path], Some(reason))
        }
        _ => (EXTENSIONS.iter().map(|extension| format!("{name}.{extension}")).collect(), None),
    };
    for (folder, name) in
        folders.iter().flat_map(|folder| names.iter().map(move |name| (folder, name)))
    {
        let listed = in_any_case(folder, name);
        let guesses = [folder.join(name), folder.join(name.to_lowercase())];
        for path in guesses.iter().chain(&listed) {
            match (options.loader)(path) {
                Ok(text) => return Ok(SourceFile::new(path.to_string_lossy(), text)),
                Err(why) if listed.as_ref() == Some(path) => reason = Some(why),
                Err(_) => {}
            }
        }
    }
    Err(reason)
}

/// The file below `folder` whose path differs from `name` at most in letter case.
fn in_any_case(folder: &Path, name: &str) -> Option<PathBuf> {
    let mut path = folder.to_owned();
    for part in Path::new(name) {
        if path.join(part).exists() {
            path.push(part);
            continue;
        }
        let entries = Path::new(".").join(&path).read_dir().ok()?;
        let names = entries.flatten().map(|entry| entry.file_name());
        path.push(names.filter(|name| name.eq_ignore_ascii_case(part)).min()?);
    }
    path.is_file().then_some(path)
}

/// Whether a file may be a unit: no `program` or `begin` comes before its first `unit`.
pub(super) fn is_unit(source: &SourceFile, options: &Options) -> bool {
    let lexer = Pascal::new(options.dialect).lexer(Input::memory(source.text()), &options.scanner);
    let mut kinds = lexer.map(|token| token.kind);
    let first = kinds
        .find(|kind| matches!(kind, Kind::Unit | Kind::Interface | Kind::Program | Kind::Begin));
    matches!(first, Some(Kind::Unit | Kind::Interface))
}
