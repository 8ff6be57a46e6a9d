//! `retract ir`.

use crate::Global;
use crate::diagnostic::Reporter;
use crate::status::Outcome;

#[derive(clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_: &Args, _: &Global, _: &mut Reporter) -> Outcome {
    Err("`ir` is not built yet".to_owned().into())
}
