//! `retract flex`, which is also the whole program when that is called `flex` or `lex`: a C scanner
//! from a lex specification, with flex's options, files and exit statuses.

mod arguments;

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::{Args as _, FromArgMatches};
use retract_generator::generate::c;
use retract_generator::spec::{FlexOptions, Spec};
use retract_report::spec::render_in;
use retract_scanner::decode;

use crate::context::{CommonArgs, Context};
use crate::diagnostic::Reporter;
use crate::files::Source;
use crate::output;
use crate::spec::LimitArgs;
use crate::status::{Failure, Status};
use arguments::{Arguments, describe};

/// Build systems parse this. Some take its last number for the version, so it has no other.
const VERSION: &str = "flex 2.6.4 (retract)";

const AFTER_HELP: &str = "Each %option without a value is a long option too, such as --noyywrap.\n\n\
    Examples:\n  retract flex -o scan.c scan.l\n  make LEX=\"retract flex\"";

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
struct Args {
    /// The specification, with actions in C; several files are read as one [default: standard input]
    #[arg(value_name = "FILE.l")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    limits: LimitArgs,
}

/// The subcommand as the help, the manual and completions show it. [`main`] reads the arguments.
pub(crate) struct Described;

impl clap::Args for Described {
    fn augment_args(command: clap::Command) -> clap::Command {
        describe(Args::augment_args(command))
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Described {
    fn from_arg_matches(_: &clap::ArgMatches) -> Result<Self, clap::Error> {
        Ok(Self)
    }

    fn update_from_arg_matches(&mut self, _: &clap::ArgMatches) -> Result<(), clap::Error> {
        Ok(())
    }
}

/// Whether this process is called `flex` or `lex`, or its first argument is `flex`.
pub(crate) fn is_called() -> bool {
    is_called_by_name() || std::env::args_os().nth(1).is_some_and(|first| first == "flex")
}

fn is_called_by_name() -> bool {
    let program = PathBuf::from(std::env::args_os().next().unwrap_or_default());
    program.file_stem().is_some_and(|name| name == "flex" || name == "lex")
}

/// Runs on the arguments of this process. As with flex, the status is 1 for any failure.
pub(crate) fn main() -> ! {
    let mut words: Vec<OsString> = std::env::args_os().skip(1).collect();
    let mut name = "flex";
    if let Some(at) = words.iter().position(|word| word == "flex").filter(|_| !is_called_by_name())
    {
        words.remove(at);
        name = "retract flex";
    }
    let command = CommonArgs::augment_args(Args::augment_args(clap::Command::new(name)))
        .about("Write a C scanner from a lex specification, as flex does")
        .no_binary_name(true)
        .mut_arg("message_format", |format| format.default_value("short"));
    let (options, args, common) = parse(words, command).unwrap_or_else(|error| {
        _ = error.print();
        if error.use_stderr() { Status::Errors } else { Status::Success }.exit()
    });
    let mut context = Context::new(&common);
    let outcome = run(&options, &args, &mut context);
    if let Err(Failure::Message(message)) = &outcome {
        context.reporter.fail(message.clone());
    }
    context.reporter.finish();
    match outcome {
        Ok(()) | Err(Failure::ClosedPipe) => Status::Success.exit(),
        Err(_) => Status::Errors.exit(),
    }
}

fn parse(
    words: Vec<OsString>,
    mut command: clap::Command,
) -> Result<(FlexOptions, Args, CommonArgs), clap::Error> {
    let arguments = Arguments::parse(words, &command)
        .map_err(|error| command.error(clap::error::ErrorKind::InvalidValue, error))?;
    if arguments.wants_help {
        _ = describe(command).print_help();
        Status::Success.exit();
    }
    if arguments.wants_version {
        writeln!(io::stdout(), "{VERSION}")?;
        Status::Success.exit();
    }
    let matches = command.try_get_matches_from(arguments.rest)?;
    let (args, common) =
        (Args::from_arg_matches(&matches)?, CommonArgs::from_arg_matches(&matches)?);
    Ok((arguments.options, args, common))
}

fn run(options: &FlexOptions, args: &Args, context: &mut Context) -> Result<(), Failure> {
    let paths = if args.files.is_empty() { &[PathBuf::from("-")] } else { &args.files[..] };
    let mut inputs = paths.iter().map(|path| context.read(path)).collect::<Result<Vec<_>, _>>()?;
    inputs
        .iter_mut()
        .filter(|input| input.name == "-")
        .for_each(|input| input.name = "<stdin>".into());
    // Diagnostics point into the decoded text.
    let decoded =
        inputs.iter().map(|input| Source::new(&input.name, decode(&input.text).as_bytes()));
    let (decoded, reporter) = (Vec::from_iter(decoded), &mut context.reporter);

    let mut options = options.clone();
    options.posix_compat |= std::env::var_os("POSIXLY_CORRECT").is_some();
    let named = Vec::from_iter(inputs.iter().map(|input| (&*input.name, &*input.text)));
    let spec = Spec::parse_flex(&named, &options, &args.limits.limits())
        .map_err(|errors| report(&decoded, &errors, reporter))?;
    let automata = spec.compile().map_err(|error| report(&decoded, &[error], reporter))?;
    report(&decoded, &spec.warnings(&automata), reporter);

    let options = &spec.flex;
    let prefix = options.prefix.as_deref().unwrap_or("yy");
    if !prefix.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '$')) {
        return Err(format!("the prefix {prefix:?} cannot start a name in C").into());
    }
    let default = if options.stdout { "<stdout>".to_owned() } else { format!("lex.{prefix}.c") };
    let scanner = options.outfile.as_ref().unwrap_or(&default);
    let names = c::Files::new(scanner);
    let names = options.header_file.as_ref().map_or(names, |header| names.with_header(header));
    let output =
        c::generate(&spec, &names).map_err(|error| report(&decoded, &[error], reporter))?;

    let backup_file = options.backup_file.as_deref().unwrap_or("lex.backup");
    // The scanner is last, so that make never takes it for done while the header is missing.
    let outputs = [
        options.backup.then_some((backup_file, output.backup.as_bytes())),
        options.header_file.as_deref().zip(output.header.as_deref()),
        Some((if options.stdout { "-" } else { scanner }, &output.code[..])),
    ];
    let outputs = outputs.into_iter().flatten().map(|(name, bytes)| (Path::new(name), bytes));
    output::write_all(
        &Vec::from_iter(outputs),
        &Vec::from_iter(paths.iter().map(PathBuf::as_path)),
    )?;
    if options.perf_report {
        io::stderr().write_all(slow_features(&spec).as_bytes())?;
    }
    if options.verbose {
        io::stderr().write_all(output.statistics.as_bytes())?;
    }
    Ok(())
}

/// Prints diagnostics, and gives the failure that errors among them amount to.
fn report(
    files: &[Source],
    diagnostics: &[retract_scanner::spec::Diagnostic],
    reporter: &mut Reporter,
) -> Failure {
    diagnostics.iter().for_each(|diagnostic| reporter.report(&render_in(files, diagnostic)));
    Failure::Reported
}

/// For `-p`: a line for each feature in use that costs much time.
fn slow_features(spec: &Spec) -> String {
    let varying = spec.rules.iter().filter(|rule| {
        let (head, tail) = (&rule.pattern.head, rule.pattern.trailing.as_ref());
        tail.is_some_and(|tail| tail.fixed_length().or(head.fixed_length()).is_none())
    });
    let lines = varying.map(|rule| {
        let (file, line) = spec.place(rule.span.start);
        format!("{file}:{line}: both sides of this `/` vary in length, so a match is read again\n")
    });
    let reject = spec.uses_reject().then(|| "REJECT slows every rule\n".to_owned());
    lines.chain(reject).collect()
}
