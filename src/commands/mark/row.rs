//! [`Row`]: how one answer did.

use std::fmt::Display;
use std::path::Path;

use retract_scanner::Position;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    Right,
    Wrong,
    /// It could not be read, or judging it would pass a limit.
    Unreadable,
}

pub(super) struct Row {
    pub(super) file: String,
    pub(super) verdict: Verdict,
    /// The shortest word that it gets wrong, and what it does wrongly: `accepted`, `rejected`, or for
    /// a token of the wrong kind `classified`.
    pub(super) witness: Option<(String, &'static str)>,
    /// The share of short words that it gets right.
    pub(super) share: Option<f64>,
    /// The parts of the message.
    pub(super) remarks: Vec<String>,
}

impl Verdict {
    pub(super) const ALL: [Self; 3] = [Self::Right, Self::Wrong, Self::Unreadable];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Right => "right",
            Self::Wrong => "wrong",
            Self::Unreadable => "unreadable",
        }
    }
}

impl Row {
    pub(super) fn new(path: &Path, verdict: Verdict) -> Self {
        let share = (verdict == Verdict::Right).then_some(1.0);
        Self {
            file: path.to_string_lossy().into_owned(),
            verdict,
            witness: None,
            share,
            remarks: Vec::new(),
        }
    }

    pub(super) fn unreadable(path: &Path, message: String) -> Self {
        Self { remarks: vec![message], ..Self::new(path, Verdict::Unreadable) }
    }

    pub(super) fn message(&self) -> String {
        self.remarks.join("; ")
    }
}

/// A remark about an answer's text, with its place if it has one, and any advice.
pub(super) fn remark(
    text: &str,
    offset: Option<usize>,
    message: impl Display,
    help: &str,
) -> String {
    let place = offset.map(|offset| Position::of(text.as_bytes(), offset.min(text.len())));
    let place =
        place.map(|at| format!("line {}, column {}: ", at.line, at.column)).unwrap_or_default();
    if help.is_empty() { format!("{place}{message}") } else { format!("{place}{message} ({help})") }
}
