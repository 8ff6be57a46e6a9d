//! Errors and warnings. Each subcommand turns its library's errors into a `Diagnostic` and hands it
//! to the `Reporter`, which prints it, applies `--max-errors` and tracks the exit status.

use std::cell::RefCell;
use std::io::Write;

pub(crate) use retract_report::{Diagnostic, Label, Severity};
use serde_json::Value;

use crate::status::Status;
use crate::terminal::{counted, safe_json};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum MessageFormat {
    Human,
    Short,
    Json,
}

/// Prints diagnostics to standard error, and counts those past the limit.
pub(crate) struct Reporter {
    format: MessageFormat,
    /// `--max-errors`.
    limit: usize,
    /// How many more may be shown.
    remaining: usize,
    /// How many more errors may be. Warnings do not use this up, so they hide no error.
    remaining_errors: usize,
    /// How many were not shown, for each file in turn, and whether any of them is an error.
    hidden: Vec<(String, u64, bool)>,
    status: Status,
    /// What has been printed, as JSON, if that is wanted.
    kept: Option<RefCell<Vec<Value>>>,
}

impl Reporter {
    pub(crate) fn new(format: MessageFormat, limit: usize) -> Self {
        let remaining = if limit == 0 { usize::MAX } else { limit };
        Self {
            format,
            limit,
            remaining,
            remaining_errors: remaining,
            hidden: Vec::new(),
            status: Status::Success,
            kept: None,
        }
    }

    /// A reporter like this one, with a count of its own.
    pub(crate) fn fresh(&self) -> Self {
        Self::new(self.format, self.limit)
    }

    /// Keeps each diagnostic that is printed from now on.
    pub(crate) fn keep(&mut self) {
        self.kept = Some(RefCell::default());
    }

    pub(crate) fn kept(&self) -> Vec<Value> {
        self.kept.as_ref().map(RefCell::take).unwrap_or_default()
    }

    /// The exit status that the reports so far call for.
    pub(crate) fn status(&self) -> Status {
        self.status
    }

    /// The most diagnostics that may still be shown.
    pub(crate) fn remaining_errors(&self) -> usize {
        self.remaining_errors
    }

    /// Whether the next error, or else the next warning, will be shown and not just counted.
    pub(crate) fn would_show(&self, is_error: bool) -> bool {
        (if is_error { self.remaining_errors } else { self.remaining }) > 0
    }

    /// Reports a fault in the input. An error makes the exit status at least 1.
    pub(crate) fn report(&mut self, diagnostic: &Diagnostic) {
        let is_error = diagnostic.is_error();
        if is_error {
            self.status = self.status.max(Status::Errors);
        }
        if !self.would_show(is_error) {
            return self.hide(diagnostic.file(), 1, is_error);
        }
        self.remaining = self.remaining.saturating_sub(1);
        self.remaining_errors -= usize::from(is_error);
        self.print(diagnostic);
    }

    /// Counts errors past the limit, for which no diagnostic was made.
    pub(crate) fn count_errors(&mut self, file: &str, count: u64) {
        if count > 0 {
            self.status = self.status.max(Status::Errors);
            self.hide(file, count, true);
        }
    }

    /// Reports that something could not be done. It is always shown, and the exit status is at least 2.
    pub(crate) fn failure(&mut self, diagnostic: &Diagnostic) {
        self.status = self.status.max(Status::Usage);
        self.print(diagnostic);
    }

    /// A [`failure`](Self::failure) that is one line with no place.
    pub(crate) fn fail(&mut self, message: String) {
        self.failure(&Diagnostic::error(message));
    }

    /// Prints a diagnostic that neither counts nor changes the exit status.
    pub(crate) fn print(&self, diagnostic: &Diagnostic) {
        if let Some(kept) = &self.kept {
            kept.borrow_mut().push(diagnostic.to_json());
        }
        let text = match self.format {
            MessageFormat::Human => diagnostic.to_styled_text(),
            MessageFormat::Short => diagnostic.to_line(),
            MessageFormat::Json => format!("{}\n", safe_json(&diagnostic.to_json().to_string())),
        };
        // If standard error is closed there is nobody left to tell.
        _ = anstream::stderr().write_all(text.as_bytes());
    }

    /// Says how many diagnostics were not shown, and gives the exit status that all of them call for.
    pub(crate) fn finish(self) -> Status {
        let warned = Vec::from_iter(self.hidden.iter().filter(|(.., has_error)| !has_error));
        let sums_up = warned.len() > self.limit;
        for (file, count, _) in self.hidden.iter().filter(|(.., has_error)| *has_error || !sums_up)
        {
            let place = if file.is_empty() { String::new() } else { format!(" in {file}") };
            let message = format!("{}{place} not shown", counted(*count, "more diagnostic"));
            self.print(&Diagnostic::new(Severity::Note, message));
        }
        if sums_up {
            let warnings = counted(warned.iter().map(|(_, count, _)| count).sum(), "more warning");
            let message =
                format!("{warnings} in {} not shown", counted(warned.len() as u64, "file"));
            self.print(&Diagnostic::new(Severity::Note, message));
        }
        if !self.hidden.is_empty() {
            self.print(&Diagnostic::new(Severity::Note, "`--max-errors 0` shows them all"));
        }
        self.status
    }

    fn hide(&mut self, file: &str, count: u64, is_error: bool) {
        match self.hidden.last_mut() {
            Some((last, hidden, has_error)) if last == file => {
                *hidden += count;
                *has_error |= is_error;
            }
            _ => self.hidden.push((file.to_owned(), count, is_error)),
        }
    }
}
