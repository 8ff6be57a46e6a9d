//! What `ir --blocks` and `draw --flow` share: the options that choose what is shown of a program's
//! flow graphs. `retract_pascal::flow` finds and writes them.

use retract_pascal::flow::{Contents, Report, ReportError};
use retract_pascal::ir::Program;

/// `--routine` and `--sets`. The command must have an argument whose id is `flow`.
#[derive(clap::Args)]
#[group(skip)]
#[command(about = None, long_about = None)]
pub(super) struct FlowArgs {
    /// Show only the flow graph of this routine
    #[arg(long, value_name = "NAME", requires = "flow")]
    routine: Option<String>,

    /// The sets to show at each block [default: all in text and JSON, live in a picture]
    #[arg(long, value_name = "WHICH", requires = "flow")]
    sets: Option<Sets>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(super) enum Sets {
    /// Live variables and reaching definitions
    All,
    /// Live variables
    Live,
    /// Reaching definitions
    Reaching,
    /// Neither
    None,
}

impl FlowArgs {
    pub(super) fn report<'p>(
        &self,
        program: &'p Program,
        default: Sets,
    ) -> Result<Report<'p>, String> {
        let shows = |sets| [Sets::All, sets].contains(&self.sets.unwrap_or(default));
        let contents = Contents::default().live(shows(Sets::Live)).reaching(shows(Sets::Reaching));
        let contents = self.routine.iter().fold(contents, Contents::routine);
        Report::new(program, &contents).map_err(|error| match error {
            ReportError::TooManyDefinitions(_) => format!("{error}; `--sets live` leaves them out"),
            _ => error.to_string(),
        })
    }
}
