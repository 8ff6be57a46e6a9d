//! How a subcommand ends: its exit status, or the failure that stopped it.
//! Each subcommand returns an `Outcome`, and `commands::run` exits with it.

use std::io;

/// The exit status. When several apply, the greatest wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Success = 0,
    /// The input has errors, or `verify` found a difference.
    Errors = 1,
    /// Bad usage, an unreadable file, or a limit passed.
    Usage = 2,
    /// A Pascal program stopped on a run-time error.
    Stopped = 3,
}

/// Why a subcommand, or its work on one file, could not go on.
#[derive(Debug)]
pub(crate) enum Failure {
    /// One line for the user. The status is [`Status::Usage`].
    Message(String),
    /// Errors that have been reported. The status is at least [`Status::Errors`].
    Reported,
    /// The reader of the output has closed it, as `head` does. The program ends quietly.
    ClosedPipe,
}

pub(crate) type Outcome = Result<Status, Failure>;

impl Status {
    pub(crate) fn exit(self) -> ! {
        std::process::exit(self as i32)
    }
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Message(message)
    }
}

/// For errors in writing the output. An error in reading names its file; see [`crate::files`].
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Message(format!("cannot write the output: {error}")),
        }
    }
}
