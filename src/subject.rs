//! The options that say what `explain`, `draw` or `trace` is to show, its *subject*: regular
//! expressions, an automaton, a specification, or a language.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use retract_course::{Notation, Reader};
use retract_scanner::Language;

use crate::context::Context;
use crate::course::{AUTOMATON_HELP, CourseArgs, Given};
use crate::scanner_args::LanguageArgs;
use crate::spec::{self, LimitArgs, Loaded, file_and_enum};
use crate::status::Failure;

/// `--regex`, `--automaton`, `--spec` or `--lang`.
#[derive(clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Subject", about = None, long_about = None)]
pub(crate) struct SubjectArgs {
    /// A regular expression, in which ε is the empty string. Several are the rules of a scanner
    #[arg(long, value_name = "R", allow_hyphen_values = true, conflicts_with_all = ["spec", "lang"])]
    regex: Vec<String>,

    #[arg(long, value_name = "FILE", help = AUTOMATON_HELP, conflicts_with_all = ["regex", "spec", "lang"])]
    automaton: Vec<PathBuf>,

    /// A lex specification, or a Rust file with an enum that derives Lex or Logos; FILE.rs:NAME picks one
    #[arg(long, value_name = "FILE.l", conflicts_with = "lang")]
    spec: Option<PathBuf>,

    #[command(flatten)]
    course: CourseArgs,

    #[command(flatten)]
    language: LanguageArgs,

    #[command(flatten)]
    limits: LimitArgs,
}

impl SubjectArgs {
    /// The known language, if that is the subject.
    pub(crate) fn language(&self) -> Result<Option<Arc<dyn Language>>, String> {
        if self.is_language() { self.language.named() } else { Ok(None) }
    }

    /// Likewise where there is a file, whose extension may name the language.
    pub(crate) fn language_of(&self, path: &Path) -> Result<Option<Arc<dyn Language>>, String> {
        self.is_language().then(|| self.language.for_path(path)).transpose()
    }

    /// The value that was given for a language's setting, such as `dialect`.
    pub(crate) fn setting(&self, name: &str) -> Option<&str> {
        self.language.setting(name)
    }

    /// The files that the subject is read from.
    pub(crate) fn files(&self) -> Vec<&Path> {
        let spec = self.spec.as_deref().map(|path| file_and_enum(path).0);
        self.automaton.iter().map(PathBuf::as_path).chain(spec).collect()
    }

    pub(crate) fn reader(&self) -> Reader {
        self.course.reader(self.limits.limits())
    }

    /// The expression, if the subject is just one.
    pub(crate) fn expression(&self) -> Option<&str> {
        if let [only] = &self.regex[..] { Some(only) } else { None }
    }

    /// The subject, if it is one automaton. So is, as its minimal DFA, an expression in course
    /// notation that the generator cannot show: one with a complement, or a symbol of several bytes.
    pub(crate) fn automaton(&self, context: &mut Context) -> Result<Option<Given>, Failure> {
        let reader = self.reader();
        if let [path] = &self.automaton[..] {
            return Given::file(path, &reader, context).map(Some);
        }
        let Some(text) = self.expression().filter(|_| reader.notation == Notation::Course) else {
            return Ok(None);
        };
        let given = Given::expression(text, &reader, &mut context.reporter)?;
        let is_ascii = given.automaton.alphabet().symbols().iter().all(char::is_ascii);
        if is_ascii && !matches!(reader.specification(text), Ok(None)) {
            return Ok(None);
        }
        let dfa = given.automaton.determinised(&reader.limits);
        let dfa = dfa.map_err(|problem| given.refuse(&problem, &mut context.reporter))?;
        Ok(Some(Given { automaton: dfa.minimal().renamed().to_automaton(false), ..given }))
    }

    /// The subject as a specification; for a known language, its own.
    pub(crate) fn load(&self, context: &mut Context) -> Result<Loaded, Failure> {
        let reader = self.reader();
        if !self.regex.is_empty() {
            return spec::of_expressions(&self.regex, &reader, &mut context.reporter);
        }
        if !self.automaton.is_empty() {
            let read = |path: &PathBuf| Given::file(path, &reader, context);
            let automata: Result<Vec<_>, _> = self.automaton.iter().map(read).collect();
            return spec::of_automata(&automata?, &reader, &mut context.reporter);
        }
        if self.course.is_used() {
            return Err("`--notation` and `--alphabet` go with `--regex` or `--automaton`"
                .to_owned()
                .into());
        }
        if let Some(path) = &self.spec {
            return self.limits.load(path, context);
        }
        let nothing = || {
            "give one of `--regex R`, `--automaton FILE`, `--spec FILE.l` and `--lang NAME`"
                .to_owned()
        };
        self.specification_of(&*self.language()?.ok_or_else(nothing)?, context)
    }

    /// The same, where [`automaton`](Self::automaton) has been asked first. No file is read twice.
    pub(crate) fn load_after(
        &self,
        given: Option<&Given>,
        context: &mut Context,
    ) -> Result<Loaded, Failure> {
        match given.filter(|_| self.regex.is_empty()) {
            Some(given) => spec::of_automata(
                std::slice::from_ref(given),
                &self.reader(),
                &mut context.reporter,
            ),
            None => self.load(context),
        }
    }

    /// The specification of a known language.
    pub(crate) fn specification_of(
        &self,
        language: &dyn Language,
        context: &mut Context,
    ) -> Result<Loaded, Failure> {
        let name = language.name();
        let missing = || format!("{name} has no specification of its own: use `--spec FILE.l`");
        let text = language.specification().ok_or_else(missing)?;
        self.limits.parse(&format!("{name}.l"), text, &mut context.reporter)
    }

    fn is_language(&self) -> bool {
        self.regex.is_empty() && self.automaton.is_empty() && self.spec.is_none()
    }
}
