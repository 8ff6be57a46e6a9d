//! `retract run`: compiles a Pascal program and interprets it with every run-time check on.
//! This file turns the options into the interpreter's, and connects it to the terminal.

mod guard;
#[cfg(unix)]
mod keyboard;
mod room;
mod verdict;

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use retract_pascal::ir::{Program, Type, VariableId};
use retract_pascal::run::{self, Console, Fault, FileFault, Limit, Options};

use crate::context::Context;
use crate::output;
use crate::pascal::PascalArgs;
use crate::status::{Failure, Outcome, Status};
use guard::Guarded;
use verdict::{Ending, Verdict};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  retract run samples/primes.pas
  retract run --max-steps 100000000 --max-memory 64M --seed 1 submission.pas
  retract run --dialect iso --file marks=marks.txt report.pas
  retract run --count optimised.json")]
pub(crate) struct Args {
    /// The program, or its three-address code as JSON
    #[arg(value_name = "FILE")]
    path: PathBuf,

    /// What the program gets from ParamStr
    #[arg(value_name = "ARGUMENT", last = true)]
    arguments: Vec<String>,

    /// Bind a file in the program's heading to one on disk; otherwise it is temporary
    #[arg(long = "file", value_name = "NAME=PATH", value_parser = parse_binding)]
    files: Vec<(String, PathBuf)>,

    /// Let the program use the files under this folder, as well as those under the working folder
    #[arg(long, value_name = "FOLDER")]
    allow_dir: Vec<PathBuf>,

    /// Start Random from this seed, even after Randomize
    #[arg(long, value_name = "N")]
    seed: Option<u32>,

    /// Write how the run ended to this file as JSON, apart from all that the program writes
    #[arg(long, value_name = "FILE")]
    verdict: Option<PathBuf>,

    /// Print the number of instructions executed, to standard error; the verdict always has it
    #[arg(long)]
    count: bool,

    /// Stop after this many instructions [default: no limit]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_steps: Option<u64>,

    /// The most calls in progress at once
    #[arg(long, value_name = "N", help_heading = "Limits", default_value_t = Options::default().max_depth)]
    max_depth: u64,

    /// The most memory for variables and temporary files, in bytes or with K, M or G
    #[arg(long, value_name = "SIZE", help_heading = "Limits", value_parser = parse_size, default_value = mebibytes(Options::default().max_memory))]
    max_memory: u64,

    /// The most that may be written, to the console and files together
    #[arg(long, value_name = "SIZE", help_heading = "Limits", value_parser = parse_size, default_value = mebibytes(Options::default().max_output))]
    max_output: u64,

    #[command(flatten)]
    pascal: PascalArgs,
}

pub(super) fn run(args: &Args, context: &mut Context) -> Outcome {
    let verdict =
        args.verdict.as_deref().map(|path| Verdict::open(path, &args.path)).transpose()?;
    context.reporter.keep();
    let mut count = None;
    let ending =
        compile_and_run(args, verdict.as_ref(), &mut count, context).unwrap_or_else(|failure| {
            if let Failure::Message(message) = failure {
                context.reporter.fail(message);
                return Ending::Failed;
            }
            if context.reporter.status() == Status::Usage {
                Ending::Limit
            } else {
                Ending::CompileError
            }
        });
    if let Some(count) = count.filter(|_| args.count) {
        // As with a diagnostic, there is nowhere to report a failure to write it.
        _ = writeln!(io::stderr(), "instructions executed: {count}");
    }
    verdict.map(|verdict| verdict.close(ending, count, context.reporter.kept())).transpose()?;
    Ok(match ending {
        Ending::Finished(0) => Status::Success,
        Ending::Finished(status) => std::process::exit(status),
        Ending::CompileError => Status::Errors,
        Ending::Limit | Ending::Failed => Status::Usage,
        Ending::RunTimeError => Status::Stopped,
    })
}

/// Sets `count` to the number of instructions executed, if the program starts.
fn compile_and_run(
    args: &Args,
    verdict: Option<&Verdict>,
    count: &mut Option<u64>,
    context: &mut Context,
) -> Result<Ending, Failure> {
    let program = args.pascal.code(&args.path, context)?;
    let own =
        program.sources.files().filter(|file| !file.is_library()).map(|file| file.name().into());
    let bound =
        args.files.iter().map(|(_, path)| path.clone()).filter(|path| output::is_source(path));
    let read_only = own.chain(bound).chain(verdict.map(|verdict| verdict.path.clone())).collect();
    let (result, executed) =
        run::run_counted(&program, &args.options(&program)?, console(), &mut Guarded { read_only });
    *count = Some(executed);
    let stop = match result {
        Ok(status) => return Ok(Ending::Finished(status)),
        Err(stop) => stop,
    };
    let ending = match stop.fault {
        Fault::Console(io::ErrorKind::BrokenPipe) if verdict.is_none() => {
            return Ok(Ending::Finished(0));
        }
        Fault::Console(_) => Ending::Failed,
        Fault::Limit(_) => Ending::Limit,
        _ => Ending::RunTimeError,
    };
    let diagnostic = retract_report::stop::diagnostic(&program, &stop);
    context.reporter.print(&diagnostic.help(option_for(&program, &stop.fault, args)));
    Ok(ending)
}

/// Advice on the option that could avoid a fault.
fn option_for(program: &Program, fault: &Fault, args: &Args) -> &'static str {
    match fault {
        Fault::Limit(Limit::Memory(limit)) if *limit < args.max_memory => {
            "the system allows less than `--max-memory` does: see `ulimit -v` and `ulimit -d`"
        }
        Fault::Limit(Limit::Memory(_)) => "`--max-memory` raises the limit",
        Fault::Limit(Limit::Depth(_)) => "`--max-depth` raises the limit",
        Fault::Limit(Limit::Steps(_)) => "`--max-steps` raises the limit",
        Fault::Limit(Limit::Output(_)) => "`--max-output` raises the limit",
        Fault::File(FileFault::Outside { .. }) => "`--allow-dir FOLDER` allows another folder",
        Fault::File(FileFault::PastEnd) if !program.parameters.is_empty() => {
            "a file in the heading starts empty unless `--file NAME=PATH` binds it"
        }
        _ => "",
    }
}

impl Args {
    fn options(&self, program: &Program) -> Result<Options, String> {
        if let Some(folder) = self.allow_dir.iter().find(|folder| !folder.is_dir()) {
            return Err(format!("--allow-dir: {} is not a folder", folder.display()));
        }
        let mut options = Options::default();
        for (name, path) in &self.files {
            let file = file_parameter(program, name)?;
            if options.files.iter().any(|(bound, _)| *bound == file) {
                return Err(format!("--file: `{name}` is bound twice"));
            }
            options.files.push((file, path.clone()));
        }
        options.other_folders.clone_from(&self.allow_dir);
        options.arguments.clone_from(&self.arguments);
        options.seed = self.seed;
        options.max_steps = self.max_steps;
        options.max_depth = self.max_depth;
        options.max_memory = self.max_memory.min(room::for_variables().unwrap_or(u64::MAX));
        options.max_output = self.max_output;
        Ok(options)
    }
}

fn file_parameter(program: &Program, name: &str) -> Result<VariableId, String> {
    let files = program.parameters.iter().filter_map(|&id| {
        let is_file = matches!(program[program[id].ty], Type::Text | Type::File { .. });
        Some((id, program[id].name.as_deref().filter(|_| is_file)?))
    });
    if let Some((id, _)) = files.clone().find(|(_, known)| known.eq_ignore_ascii_case(name)) {
        return Ok(id);
    }
    let known: Vec<_> = files.map(|(_, known)| format!("`{known}`")).collect();
    let known = if known.is_empty() { "none".to_owned() } else { known.join(", ") };
    Err(format!(
        "--file: cannot bind `{name}`; besides `input` and `output`, the files in the program's heading are: {known}"
    ))
}

fn console() -> Console<'static> {
    let console = Console::new(io::stdin(), io::stdout()).errors(io::stderr());
    let console = console.terminal(io::stdout().is_terminal());
    #[cfg(unix)]
    if io::stdin().is_terminal() {
        return console.keyboard(keyboard::Terminal);
    }
    console
}

fn parse_binding(text: &str) -> Result<(String, PathBuf), &'static str> {
    let parts = text.split_once('=').filter(|(name, path)| !name.is_empty() && !path.is_empty());
    parts.map(|(name, path)| (name.to_owned(), path.into())).ok_or("write it as marks=marks.txt")
}

fn parse_size(text: &str) -> Result<u64, &'static str> {
    let (digits, unit) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    let shift = match unit.to_ascii_uppercase().as_str() {
        "" | "B" => Some(0),
        "K" | "KB" | "KIB" => Some(10),
        "M" | "MB" | "MIB" => Some(20),
        "G" | "GB" | "GIB" => Some(30),
        _ => None,
    };
    let size = digits.parse::<u64>().ok().zip(shift);
    size.and_then(|(count, shift)| count.checked_mul(1 << shift)).ok_or("try a size such as 64M")
}

fn mebibytes(bytes: u64) -> String {
    format!("{}M", bytes >> 20)
}
