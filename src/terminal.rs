//! What depends on whether the output is a terminal: colour, and progress bars.
//! Subcommands also get the helpers for printable text from here.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use anstream::{AutoStream, ColorChoice};
use anstyle::Style;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use retract_explain::Format;
pub(crate) use retract_explain::internal::{
    Grid, counted, grouped, is_unprintable, printable, quoted_word, safe_json,
};

/// Work that ends sooner than this shows no progress bar.
const PROGRESS_DELAY: Duration = Duration::from_millis(300);

pub(crate) fn set_color(choice: clap::ColorChoice) {
    match choice {
        clap::ColorChoice::Auto => {}
        clap::ColorChoice::Always => ColorChoice::Always.write_global(),
        clap::ColorChoice::Never => ColorChoice::Never.write_global(),
    }
}

/// `style` if standard output takes colour, else no style.
pub(crate) fn stdout_style(style: Style) -> Style {
    if text_format() == Format::Text { Style::new() } else { style }
}

/// The format of text for standard output: styled if it takes colour.
pub(crate) fn text_format() -> Format {
    match AutoStream::choice(&io::stdout()) {
        ColorChoice::Never => Format::Text,
        _ => Format::StyledText,
    }
}

/// A progress bar on standard error that appears only on a terminal, once the work proves long.
pub(crate) struct Progress {
    bar: ProgressBar,
    /// When the work began, if the bar may be shown.
    began: Option<Instant>,
}

impl Progress {
    /// A bar with `template` as indicatif takes it. If not `wanted`, it never appears.
    pub(crate) fn new(length: Option<u64>, template: &str, wanted: bool) -> Self {
        let bar = ProgressBar::with_draw_target(length, ProgressDrawTarget::hidden());
        if let Ok(style) = ProgressStyle::with_template(template) {
            bar.set_style(style);
        }
        Self { bar, began: (wanted && io::stderr().is_terminal()).then(Instant::now) }
    }

    pub(crate) fn advance(&self, steps: u64) {
        let Some(began) = self.began else { return };
        if self.bar.is_hidden() && began.elapsed() > PROGRESS_DELAY {
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.bar.inc(steps);
    }

    /// Takes the bar off the screen while `write` runs.
    pub(crate) fn suspend<T>(&self, write: impl FnOnce() -> T) -> T {
        self.bar.suspend(write)
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
