//! Runs a Pascal program as `retract run` does, with its output sent to the page as it is written.

mod host;

use retract_pascal::run::{self, Console, Options};
use retract_report::stop;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::browser::Output;
use crate::pascal::{self, Program};

/// The limits leave room within the module's 1 GiB, and keep the output short enough to show.
const MAX_MEMORY: u64 = 256 << 20;
const MAX_OUTPUT: u64 = 1 << 20;

#[derive(Deserialize)]
pub(crate) struct Job {
    program: Program,
    input: String,
}

impl Job {
    pub(crate) fn answer(&self) -> Value {
        let program = match pascal::lower(&self.program.check(false)) {
            Ok(program) => program,
            Err(reason) => return json!({ "excuse": reason }),
        };
        let mut options = Options::default();
        (options.max_memory, options.max_output) = (MAX_MEMORY, MAX_OUTPUT);
        let console = Console::new(self.input.as_bytes(), Output).errors(Output).terminal(true);
        match run::run_on(&program, &options, console, &mut host::InMemory::default()) {
            Ok(status) => json!({ "status": status }),
            Err(stopped) => json!({ "fault": stop::diagnostic(&program, &stopped).to_json() }),
        }
    }
}
