//! `retract draw --flow`: the picture of a Pascal program's flow graphs.

use std::path::{Path, PathBuf};

use retract_scanner::picture::Picture;

use super::flow::{FlowArgs, Sets};
use crate::context::Context;
use crate::include_files::IncludeArgs;
use crate::pascal::PascalArgs;
use crate::status::Failure;

#[derive(clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Flow graphs", about = None, long_about = None)]
pub(super) struct DrawFlowArgs {
    /// Draw the flow graphs of this program, or of three-address code in JSON
    #[arg(long, value_name = "FILE")]
    #[arg(conflicts_with_all = ["regex", "automaton", "spec", "stage", "diagram", "mode", "list", "keywords"])]
    pub(super) flow: Option<PathBuf>,

    #[command(flatten)]
    shown: FlowArgs,

    #[command(flatten)]
    includes: IncludeArgs,

    /// Also look for units in this folder; may be repeated
    #[arg(long, value_name = "FOLDER", requires = "flow")]
    unit_path: Vec<PathBuf>,
}

impl DrawFlowArgs {
    /// How to get a smaller picture, if flow graphs are drawn.
    pub(super) fn advice(&self) -> Option<&'static str> {
        self.flow.as_ref().map(|_| "draw one routine with `--routine NAME`")
    }

    pub(super) fn picture(
        &self,
        path: &Path,
        dialect: Option<&str>,
        context: &mut Context,
    ) -> Result<Picture, Failure> {
        let pascal = PascalArgs::new(dialect, self.includes.clone(), self.unit_path.clone());
        let program = pascal.code(path, context)?;
        Ok(self.shown.report(&program, Sets::Live)?.picture())
    }
}
