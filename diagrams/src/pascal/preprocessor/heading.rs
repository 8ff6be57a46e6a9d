//! What a file that is included before the first declaration does to the mode and the symbols. A
//! scan without preprocessing asks, since that is where many libraries keep their `{$mode delphi}`.

use std::collections::HashMap;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use retract_scanner::{Lexer, Options};

use super::directive::Directive;
use super::names::Units;
use super::{Environment, Listener, Preprocessor};
use crate::pascal::Kind;
use crate::preprocess::{Files, Place, Setup};

/// The most results that are kept for one directive in one folder.
const MAX_RESULTS: usize = 8;

/// The results so far, since all the units of a library start with the same include. For each folder
/// and directive, each environment before it has the one after it.
#[derive(Default)]
struct IncludeCache(Mutex<HashMap<Key, Results>>);

/// A path, whether it is the including file's own folder, and the name in the directive.
type Key = (PathBuf, bool, Vec<u8>);
type Results = Vec<(Environment, Environment)>;

/// Whether a token may come before a `{$mode}` that counts.
pub(in crate::pascal) fn is_in_heading(kind: Kind) -> bool {
    use Kind::*;
    matches!(kind, Program | Unit | Library | Interface | Identifier | String)
        || matches!(kind, Dot | Comma | Semicolon | LeftParen | RightParen)
        || kind.class().is_trivia()
}

/// Obeys the directives of the file that `directive` includes in the file at `path`, as far as its
/// first declaration.
pub(in crate::pascal) fn obey_include(
    environment: &mut Environment,
    directive: &Directive<'_>,
    path: &Path,
    setup: &Setup,
) {
    // `{$I *.inc}` names another file for each that holds it, and `{$I ../a.inc}` the same for many.
    let (name, folder) = (directive.rest.trim_ascii(), path.parent().unwrap_or(path));
    let owner = match (name, folder.file_name().and(folder.parent())) {
        _ if name.contains(&b'*') => path,
        ([b'.', b'.', b'/' | b'\\', ..], Some(above)) => above,
        _ => folder,
    };
    let key = (owner.to_owned(), owner == folder, name.to_vec());
    let unshared = IncludeCache::default();
    let cache = setup.memory().unwrap_or(&unshared);
    let cache = || cache.0.lock().unwrap_or_else(PoisonError::into_inner);
    let known = cache().get(&key).and_then(|results| {
        results.iter().find(|(before, _)| before == environment).map(|(_, after)| after.clone())
    });
    *environment = known.unwrap_or_else(|| {
        let after = read(environment.clone(), directive, path, setup);
        let mut cache = cache();
        let results = cache.entry(key).or_default();
        if results.len() < MAX_RESULTS {
            results.push((environment.clone(), after.clone()));
        }
        after
    });
}

fn read(before: Environment, directive: &Directive<'_>, path: &Path, setup: &Setup) -> Environment {
    let files = Files::new(path.to_string_lossy(), "");
    let units = Units::new(setup, before.mode.dialect, files.folder(0));
    let mut listener = UntilDeclaration;
    let mut preprocessor =
        Preprocessor::new(files, before, &units, Options::default(), &mut listener);
    _ = preprocessor.include(directive, &Place { file: 0, span: 0..0 });
    let mut after = preprocessor.environment;
    after.share();
    after
}

struct UntilDeclaration;

impl Listener for UntilDeclaration {
    fn token(&mut self, _: &Files, kind: Kind, _: Place, _: &mut Lexer<'_>) -> ControlFlow<()> {
        if is_in_heading(kind) { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }
}
