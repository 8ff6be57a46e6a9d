//! `run --verdict FILE`: how a run ended, in a file that the program can neither write nor forge.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use crate::output;
use crate::status::Failure;
use crate::terminal::safe_json;

/// How a run ended.
#[derive(Clone, Copy)]
pub(super) enum Ending {
    /// At its end, or by `Halt`, with this status.
    Finished(i32),
    CompileError,
    RunTimeError,
    Limit,
    /// It could not be run, or its output could not be written.
    Failed,
}

pub(super) struct Verdict<'p> {
    pub(super) path: PathBuf,
    program: &'p Path,
}

impl Ending {
    pub(super) fn status(self) -> i32 {
        match self {
            Self::Finished(status) => status,
            Self::CompileError => 1,
            Self::Limit | Self::Failed => 2,
            Self::RunTimeError => 3,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Finished(_) => "finished",
            Self::CompileError => "compile-error",
            Self::RunTimeError => "run-time-error",
            Self::Limit => "limit",
            Self::Failed => "failed",
        }
    }
}

impl<'p> Verdict<'p> {
    /// Puts a first verdict in the file, which stands if the process is killed.
    pub(super) fn open(path: &Path, program: &'p Path) -> Result<Self, Failure> {
        if crate::files::is_stdin(path) {
            return Err("--verdict: name a file, since the program writes to standard output"
                .to_owned()
                .into());
        }
        let verdict =
            Self { path: path.canonicalize().unwrap_or_else(|_| path.to_owned()), program };
        if !path.exists() || path.is_file() {
            verdict.write(&json!({ "diagnostics": [], "instructions": null, "outcome": "killed", "status": null }))?;
        }
        Ok(verdict)
    }

    pub(super) fn close(
        self,
        ending: Ending,
        instructions: Option<u64>,
        diagnostics: Vec<Value>,
    ) -> Result<(), Failure> {
        self.write(&json!({
            "diagnostics": diagnostics,
            "instructions": instructions,
            "outcome": ending.name(),
            "status": ending.status(),
        }))
    }

    fn write(&self, verdict: &Value) -> Result<(), Failure> {
        output::write(
            &self.path,
            &format!("{}\n", safe_json(&verdict.to_string())),
            &[self.program],
        )
    }
}
