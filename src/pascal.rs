//! What `parse`, `check`, `ir` and `run` share: their options, reading a Pascal program and its
//! include files, and reporting the front-end's errors.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use retract_pascal::diagnostic::Severity as PascalSeverity;
use retract_pascal::symbols::Symbols;
use retract_pascal::{Checked, Dialect, FileId, Options, Parsed, SourceFile, Sources, ir};
use retract_report::pascal::{convert, files_of, invalid_code, severity};
use retract_scanner::Encoding;

use crate::context::Context;
use crate::diagnostic::{Diagnostic, Label, Reporter};
use crate::files::{self, Source};
use crate::include_files::IncludeArgs;
use crate::ordered_output::Sink;
use crate::scanner_args::{EngineArgs, one_of};
use crate::status::Failure;

/// The extensions of programs. Include files are not among them.
pub(crate) const EXTENSIONS: &[&str] = &["pas", "pp", "p", "dpr", "dpk", "lpr"];

/// The file, offset and message of each diagnostic that has been reported.
pub(crate) type Reported = HashSet<(PathBuf, u32, String)>;

#[derive(clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Language", about = None, long_about = None)]
pub(crate) struct PascalArgs {
    /// The dialect; outside iso, a {$mode} directive switches it [default: delphi for .dpr and .dpk, else fpc]
    #[arg(long, value_name = "NAME", value_parser = one_of(Dialect::ALL, |dialect| dialect.name()))]
    dialect: Option<Dialect>,

    #[command(flatten)]
    includes: IncludeArgs,

    /// Also look for units in this folder; may be repeated
    #[arg(long, value_name = "FOLDER")]
    unit_path: Vec<PathBuf>,

    /// The language, which can only be Pascal
    #[arg(long, value_name = "NAME", value_parser = ["pascal"], hide = true)]
    lang: Option<String>,

    #[command(flatten)]
    engine: EngineArgs,
}

impl PascalArgs {
    /// For a command that has these options under other headings, and no others.
    pub(crate) fn new(
        dialect: Option<&str>,
        includes: IncludeArgs,
        unit_path: Vec<PathBuf>,
    ) -> Self {
        let dialect = dialect.and_then(Dialect::named);
        Self { dialect, includes, unit_path, lang: None, engine: EngineArgs::default() }
    }

    /// Parses a file, and reports its errors.
    pub(crate) fn parse(&self, path: &Path, context: &mut Context) -> Result<Parsed, Failure> {
        let (source, options) = self.load(path, context.encoding)?;
        let parsed = retract_pascal::parse(source, &options);
        report(&parsed.diagnostics, &parsed.sources, &mut context.reporter);
        Ok(parsed)
    }

    /// Parses a file on a worker thread, and hands its errors to the sink.
    pub(crate) fn check_syntax(
        &self,
        path: &Path,
        encoding: Option<Encoding>,
        sink: &mut Sink<'_, '_>,
    ) -> Result<(), Failure> {
        let (source, options) = self.load(path, encoding)?;
        let Parsed { sources, diagnostics, .. } = retract_pascal::parse(source, &options);
        let files = if diagnostics.is_empty() { Vec::new() } else { files_of(&sources) };
        for found in &diagnostics {
            match found.severity {
                PascalSeverity::Limit => sink.refuse(convert(found, &files)),
                _ => sink.report(convert(found, &files)),
            }
        }
        Ok(())
    }

    /// Checks a file, and reports its errors and warnings. Several programs may share a unit, so
    /// `reported` holds those that the earlier ones had.
    pub(crate) fn check(
        &self,
        path: &Path,
        context: &mut Context,
        reported: &mut Reported,
        symbols: bool,
    ) -> Result<Option<Symbols>, Failure> {
        let (source, options) = self.load(path, context.encoding)?;
        let mut own = Vec::new();
        let checked = analyse(source, &options.symbols(symbols), context, |found, sources| {
            let file = Path::new(sources.file(found.span.file).name());
            let file = std::path::absolute(file).unwrap_or_else(|_| file.to_owned());
            let key = (file, found.span.start, found.message());
            let is_new = !reported.contains(&key);
            own.push(key);
            is_new
        });
        reported.extend(own);
        Ok(checked.symbols)
    }

    /// Checks and lowers a program, or reads and verifies its code as JSON. Names that are merely unused
    /// are not reported.
    pub(crate) fn code(&self, path: &Path, context: &mut Context) -> Result<ir::Program, Failure> {
        let (source, options) = self.load(path, context.encoding)?;
        if is_json(path, source.text()) {
            return ir::from_json(source).map_err(|error| {
                context.reporter.report(&invalid_code(&error));
                Failure::Reported
            });
        }
        let checked = analyse(source, &options, context, |found, _| found.code() != "unused");
        if checked.is_unit {
            let name = checked.sources.file(FileId::MAIN).name();
            return Err(format!("{name} is a unit: name the program that uses it").into());
        }
        checked.program.as_ref().map(ir::lower).ok_or(Failure::Reported)
    }

    fn load(
        &self,
        path: &Path,
        encoding: Option<Encoding>,
    ) -> Result<(SourceFile, Options), String> {
        let Source { name, text, .. } = files::read(path, encoding)?;
        let dialect = self.dialect.or(Dialect::of_extension(&files::extension(path)));
        let options = Options::default()
            .dialect(dialect.unwrap_or_default())
            .scanner(self.engine.options())
            .loader(self.includes.loader(path, &self.unit_path, encoding));
        let options =
            self.includes.define.iter().fold(options, |options, symbol| options.define(symbol));
        let options = self.includes.include_path.iter().fold(options, Options::include_path);
        let options = self.unit_path.iter().fold(options, Options::unit_path);
        Ok((SourceFile::new(name, text), options))
    }
}

/// Where the extension does not tell, JSON is known by its first member, since `{` may open a comment.
fn is_json(path: &Path, text: &[u8]) -> bool {
    const MEMBERS: [&str; 8] =
        ["dialect", "crt", "files", "types", "constants", "variables", "parameters", "routines"];
    let start =
        Vec::from_iter(text.iter().copied().filter(|byte| byte.is_ascii_graphic()).take(16));
    let opens = |member: &&str| start.starts_with(format!("{{\"{member}\":").as_bytes());
    match &*files::extension(path) {
        "json" => true,
        extension => !EXTENSIONS.contains(&extension) && MEMBERS.iter().any(opens),
    }
}

fn analyse(
    source: SourceFile,
    options: &Options,
    context: &mut Context,
    mut is_wanted: impl FnMut(&retract_pascal::Diagnostic, &Sources) -> bool,
) -> Checked {
    let mut checked = retract_pascal::check(source, options);
    checked.diagnostics.retain(|found| is_wanted(found, &checked.sources));
    report(&checked.diagnostics, &checked.sources, &mut context.reporter);
    checked
}

fn report(diagnostics: &[retract_pascal::Diagnostic], sources: &Sources, reporter: &mut Reporter) {
    if diagnostics.is_empty() {
        return;
    }
    let files = files_of(sources);
    for found in diagnostics {
        if found.severity == PascalSeverity::Limit {
            reporter.failure(&convert(found, &files));
        } else if reporter.would_show(found.is_error()) {
            reporter.report(&convert(found, &files));
        } else {
            // This one is only counted, not shown, so it needs only its file.
            let file = Label::new(&files[found.span.file.index()], 0..0, "");
            reporter.report(&Diagnostic::new(severity(found), "").label(file));
        }
    }
}
