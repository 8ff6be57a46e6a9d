//! The command for a user's own languages, which their `main` calls. It is `retract`'s command line
//! without the Pascal front-end, and with help that names their program, language and files.

use std::path::PathBuf;
use std::sync::Arc;

use clap::{Args, CommandFactory};
use retract_scanner::Language;

use crate::commands::{self, Cli};
use crate::context::CommonArgs;
use crate::program::{KnownLanguage, Program};

/// Each subcommand of a workbench, with the arguments of the examples in its help.
const SUBCOMMANDS: [(&str, &[&str]); 10] = [
    ("lex", &["{file}", "--format json --trivia {file}"]),
    ("bench", &["{file}"]),
    ("verify", &["--lang {lang} --spec {lang}.l", "{file}"]),
    ("mark", &["--lang {lang} answers"]),
    ("explain", &["--spec {lang}.l --stage minimal"]),
    ("generate", &["{lang}.l -o {lang}.rs"]),
    ("draw", &["--lang {lang} --list", "--lang {lang} -o {lang}.svg"]),
    ("trace", &["{file}", "{file} --html trace.html"]),
    ("completions", &["bash"]),
    ("man", &["--folder ~/.local/share/man/man1"]),
];

/// A command-line program that scans, times, draws, traces and proves your own languages.
///
/// Diagrams are enough for all of that. A language that also gives its
/// [`specification`](Language::specification) is proved by `verify` with no options, and one that
/// gives its [`tables`](Language::tables) has the generated engines too.
#[must_use = "a workbench does nothing until it is run"]
pub struct Workbench {
    languages: Vec<KnownLanguage>,
}

impl Workbench {
    /// A workbench for a language whose files have these extensions. `--lang` takes its
    /// [`name`](Language::name), and standard input is taken to be in it.
    pub fn new(language: impl Language + 'static, extensions: &[&str]) -> Self {
        Self { languages: Vec::new() }.language(language, extensions)
    }

    /// Adds another language.
    pub fn language(mut self, language: impl Language + 'static, extensions: &[&str]) -> Self {
        let language: Arc<dyn Language> = Arc::new(language);
        let plain = |extension: &&str| extension.trim_start_matches('.').to_ascii_lowercase();
        self.languages.push(KnownLanguage {
            name: language.name().to_owned(),
            extensions: extensions.iter().map(plain).collect(),
            settings: &[],
            open: Box::new(move |_| Ok(language.clone())),
            entry: None,
        });
        self
    }

    /// Runs the subcommand that the arguments of this process name, and exits with its status.
    pub fn run(self) -> ! {
        let path = PathBuf::from(std::env::args_os().next().unwrap_or_default());
        let name = path.file_stem().map_or("workbench".into(), |name| name.to_string_lossy());
        Program { name: name.into_owned(), languages: self.languages }.install();
        commands::run(|| command_line(Program::current()))
    }
}

fn command_line(Program { name, languages }: &Program) -> clap::Command {
    let first = &languages[0];
    let file = match first.extensions.first() {
        Some(extension) => format!("example.{extension}"),
        None => "--lang {lang} FILE".to_owned(),
    };
    let retract = Cli::command();
    let subcommands = SUBCOMMANDS.iter().filter_map(|&(subcommand, examples)| {
        let lines = examples.iter().map(|args| format!("\n  {name} {subcommand} {args}"));
        let help = format!("Examples:{}", String::from_iter(lines));
        let help = help.replace("{file}", &file).replace("{lang}", &first.name);
        // Only built-in languages have preprocessors and flow graphs.
        let hide = |arg: clap::Arg| match arg.get_id().as_str() {
            "preprocess" | "define" | "include_path" => arg.hide(true),
            _ if arg.get_help_heading() == Some("Flow graphs") => arg.hide(true),
            _ => arg,
        };
        Some(retract.find_subcommand(subcommand)?.clone().after_help(help).mut_args(hide))
    });
    let names = Vec::from_iter(languages.iter().map(|language| &*language.name)).join(", ");
    CommonArgs::augment_args(clap::Command::new(name).subcommands(subcommands))
        .about(format!("Scan, time, draw, trace and prove the scanner of {names}"))
        .subcommand_required(true)
        .arg_required_else_help(true)
}
