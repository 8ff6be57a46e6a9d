//! The subcommands, one a file.

mod bench;
mod check;
mod draw;
mod explain;
mod generate;
mod ir;
mod lex;
mod manual;
mod parse;
mod run;
mod trace;
mod verify;

use crate::Global;
use crate::diagnostic::Reporter;
use crate::status::Outcome;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Print the tokens of files, folders or standard input
    Lex(lex::Args),
    /// Time every engine on your own files, side by side
    Bench(bench::Args),
    /// Prove two scanners equal, or show the shortest input on which they differ
    Verify(verify::Args),
    /// Show each step from a regular expression to a compressed table
    Explain(explain::Args),
    /// Write a Rust scanner from a lex specification
    Generate(generate::Args),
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

impl Command {
    /// Runs the subcommand. What it reports to `reporter` also counts toward the exit status.
    pub(crate) fn run(self, global: &Global, reporter: &mut Reporter) -> Outcome {
        match self {
            Self::Lex(args) => lex::run(&args, global, reporter),
            Self::Bench(args) => bench::run(&args, global, reporter),
            Self::Generate(args) => generate::run(&args, global, reporter),
            Self::Verify(args) => verify::run(&args, global, reporter),
            Self::Explain(args) => explain::run(&args, global, reporter),
            Self::Draw(args) => draw::run(&args, global, reporter),
            Self::Trace(args) => trace::run(&args, global, reporter),
            Self::Parse(args) => parse::run(&args, global, reporter),
            Self::Check(args) => check::run(&args, global, reporter),
            Self::Ir(args) => ir::run(&args, global, reporter),
            Self::Run(args) => run::run(&args, global, reporter),
            Self::Completions(args) => manual::completions(&args),
            Self::Man(args) => manual::man(&args),
        }
    }
}
