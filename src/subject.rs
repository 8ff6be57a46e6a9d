//! The options that name what is to be shown: expressions, a specification or a built-in language.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use retract_scanner::Language;

use crate::Global;
use crate::choose::LanguageArgs;
use crate::diagnostic::Reporter;
use crate::spec::{LimitArgs, Loaded};
use crate::status::Failure;

/// `--regex`, `--spec` or `--lang`.
#[derive(clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Subject", about = None, long_about = None)]
pub(crate) struct SubjectArgs {
    /// A regular expression, in which ε is the empty string. Several are the rules of a scanner
    #[arg(long, value_name = "R", allow_hyphen_values = true, conflicts_with_all = ["spec", "lang"])]
    regex: Vec<String>,

    /// A lex specification
    #[arg(long, value_name = "FILE.l", conflicts_with = "lang")]
    spec: Option<PathBuf>,

    #[command(flatten)]
    language: LanguageArgs,

    #[command(flatten)]
    limits: LimitArgs,
}

impl SubjectArgs {
    /// The built-in language, if that is the subject.
    pub(crate) fn language(&self) -> Result<Option<Arc<dyn Language>>, String> {
        if self.is_built_in() { self.language.named() } else { Ok(None) }
    }

    /// Likewise where there is a file, whose extension may name the language.
    pub(crate) fn language_of(&self, path: &Path) -> Result<Option<Arc<dyn Language>>, String> {
        self.is_built_in().then(|| self.language.for_path(path)).transpose()
    }

    /// The file that the subject is read from, if any.
    pub(crate) fn file(&self) -> Option<&Path> {
        self.spec.as_deref()
    }

    /// The subject as a specification; for a built-in language, its own.
    pub(crate) fn load(&self, global: &Global, reporter: &mut Reporter) -> Result<Loaded, Failure> {
        if let Some(path) = &self.spec {
            return self.limits.load(path, global, reporter);
        }
        if !self.regex.is_empty() {
            return self.limits.expressions(&self.regex, reporter);
        }
        let nothing = || "give one of `--regex R`, `--spec FILE.l` and `--lang NAME`".to_owned();
        self.specification_of(&*self.language()?.ok_or_else(nothing)?, reporter)
    }

    /// The specification of a built-in language.
    pub(crate) fn specification_of(
        &self,
        language: &dyn Language,
        reporter: &mut Reporter,
    ) -> Result<Loaded, Failure> {
        let text = language.specification().unwrap_or_default();
        self.limits.parse(&format!("{}.l", language.name()), text, reporter)
    }

    fn is_built_in(&self) -> bool {
        self.regex.is_empty() && self.spec.is_none()
    }
}
