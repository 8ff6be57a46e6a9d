//! `retract generate`: a Rust scanner from a lex specification.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{fs, process};

use retract_scanner::generate::{self, Layout};

use crate::diagnostic::Reporter;
use crate::spec::{LimitArgs, refuse};
use crate::status::{Outcome, Status};
use crate::{Global, files};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  retract generate examples/calc/src/calc.l -o calc.rs")]
pub(crate) struct Args {
    /// The specification, with actions in Rust
    #[arg(value_name = "SPEC.l")]
    spec: PathBuf,

    /// Where to write the scanner [default: standard output]
    #[arg(short, long, value_name = "FILE.rs")]
    output: Option<PathBuf>,

    /// How the scanner stores its DFA
    #[arg(long, value_name = "LAYOUT", default_value = "dense")]
    tables: Tables,

    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Tables {
    /// A cell for each state and byte class: the faster
    Dense,
    /// The four arrays default, base, next and check: the smaller
    #[value(alias = "four-arrays")]
    Compressed,
}

pub(super) fn run(args: &Args, global: &Global, reporter: &mut Reporter) -> Outcome {
    let output = args.output.as_deref().filter(|path| !files::is_stdin(path));
    if output.is_some_and(|output| is_same_file(output, &args.spec)) {
        return Err(format!("the output would overwrite {}", args.spec.display()).into());
    }
    let loaded = args.limits.load(&args.spec, global, reporter)?;
    let layout = match args.tables {
        Tables::Dense => Layout::Dense,
        Tables::Compressed => Layout::FourArrays,
    };
    // With the name alone, the output does not depend on where the command is run.
    let name = args.spec.file_name().unwrap_or_default().to_string_lossy();
    let code = generate::scanner(&loaded.spec, &loaded.automata, &name, layout)
        .map_err(|error| refuse(&loaded.source, &[error], reporter))?;
    loaded.warn(Vec::new(), global);
    match output {
        Some(path) => replace(path, &code)
            .map_err(|error| format!("cannot write {}: {error}", path.display()))?,
        None => io::stdout().write_all(code.as_bytes())?,
    }
    Ok(Status::Success)
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    matches!((a.canonicalize(), b.canonicalize()), (Ok(a), Ok(b)) if a == b)
}

/// Writes beside `path` and renames, so that a failure leaves the old file whole.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    let old = path.metadata().ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, text);
    }
    // A link stays, and the file that it leads to is replaced.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let draft = path.with_extension(format!("{}.tmp", process::id()));
    fs::write(&draft, text)
        .and_then(|()| old.map_or(Ok(()), |old| fs::set_permissions(&draft, old.permissions())))
        .and_then(|()| fs::rename(&draft, &path))
        .inspect_err(|_| _ = fs::remove_file(&draft))
}
