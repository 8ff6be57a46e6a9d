//! The list of subcommands, and `run`, which parses the arguments and calls one of them.
//! Each has a file or folder here, with its options in `Args` and its work in `run`.

mod bench;
mod check;
mod draw;
mod draw_flow;
mod explain;
pub(crate) mod flex;
mod flow;
mod generate;
mod ir;
mod lex;
mod manual;
mod mark;
mod parse;
mod run;
mod trace;
mod verify;

use clap::FromArgMatches;

use crate::context::{CommonArgs, Context};
use crate::status::{Failure, Status};

/// A scanner toolkit: hand-written transition diagrams and a lex-style generator, proved equal.
#[derive(clap::Parser)]
#[command(version, after_help = "Example:\n  retract lex samples/primes.pas")]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    common: CommonArgs,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Print the tokens of files, folders or standard input
    Lex(lex::Args),
    /// Time every engine on your own files, side by side
    Bench(bench::Args),
    /// Prove two scanners equal, or show the shortest input on which they differ
    Verify(verify::Args),
    /// Mark a folder of answers against the right expression, automaton or specification
    Mark(mark::Args),
    /// Show each step from a regular expression to a compressed table
    Explain(explain::Args),
    /// Write a Rust scanner from a lex specification
    Generate(generate::Args),
    /// Write a C scanner from a lex specification, as flex does
    Flex(flex::Described),
    /// Draw diagrams and automata as SVG, DOT or Mermaid
    Draw(draw::Args),
    /// Show a scan step by step, as text or as a page
    Trace(trace::Args),
    /// Print a Pascal program's syntax tree
    Parse(parse::Args),
    /// Find the mistakes in Pascal programs without running them
    Check(check::Args),
    /// Print a Pascal program's three-address code
    Ir(ir::Args),
    /// Run a Pascal program, with every run-time check on
    Run(run::Args),
    /// Print a completion script for a shell
    Completions(manual::CompletionsArgs),
    /// Print the manual page
    Man(manual::ManArgs),
}

/// Parses the process's arguments by `command_line`, which is [`Cli`]'s or a part of it. Then runs
/// the subcommand, and exits.
pub(crate) fn run(command_line: impl Fn() -> clap::Command) -> ! {
    let parsed = Cli::from_arg_matches(&command_line().color(color_asked_for()).get_matches());
    let Cli { command, common } = parsed.unwrap_or_else(|error| error.exit());
    let mut context = Context::new(&common);
    let outcome = match command {
        Command::Lex(args) => lex::run(&args, &mut context),
        Command::Bench(args) => bench::run(&args, &mut context),
        Command::Generate(args) => generate::run(&args, &mut context),
        Command::Flex(_) => flex::main(),
        Command::Verify(args) => verify::run(&args, &mut context),
        Command::Mark(args) => mark::run(&args, &mut context),
        Command::Explain(args) => explain::run(&args, &mut context),
        Command::Draw(args) => draw::run(&args, &mut context),
        Command::Trace(args) => trace::run(&args, &mut context),
        Command::Parse(args) => parse::run(&args, &mut context),
        Command::Check(args) => check::run(&args, &mut context),
        Command::Ir(args) => ir::run(&args, &mut context),
        Command::Run(args) => run::run(&args, &mut context),
        Command::Completions(args) => manual::completions(&args, command_line()),
        Command::Man(args) => manual::man(&args, command_line()),
    };
    let status = match outcome {
        Ok(status) => status,
        Err(Failure::ClosedPipe) => Status::Success,
        Err(Failure::Reported) => Status::Errors,
        Err(Failure::Message(message)) => {
            context.reporter.fail(message);
            Status::Usage
        }
    };
    status.max(context.reporter.finish()).exit()
}

/// The value of `--color`. Help and errors of usage need it before the arguments are parsed.
fn color_asked_for() -> clap::ColorChoice {
    let arguments = std::env::args_os().map(|argument| argument.to_string_lossy().into_owned());
    let arguments = Vec::from_iter(arguments.take_while(|argument| argument != "--"));
    let value = |(index, argument): (usize, &String)| match argument.strip_prefix("--color")? {
        "" => arguments.get(index + 1)?.parse().ok(),
        rest => rest.strip_prefix('=')?.parse().ok(),
    };
    arguments.iter().enumerate().find_map(value).unwrap_or_default()
}
