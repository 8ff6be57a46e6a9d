//! Colour, progress, and keeping the input's control characters off the terminal.

use std::borrow::Cow;
use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use anstream::{AutoStream, ColorChoice};
use anstyle::Style;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Work that ends sooner than this shows no progress bar.
const PATIENCE: Duration = Duration::from_millis(300);

pub(crate) fn set_color(choice: clap::ColorChoice) {
    match choice {
        clap::ColorChoice::Auto => {}
        clap::ColorChoice::Always => ColorChoice::Always.write_global(),
        clap::ColorChoice::Never => ColorChoice::Never.write_global(),
    }
}

/// `style` if standard output takes colour, else no style.
pub(crate) fn stdout_style(style: Style) -> Style {
    if AutoStream::choice(&io::stdout()) == ColorChoice::Never { Style::new() } else { style }
}

/// The text with a visible stand-in, one character wide, for each character that could steer a terminal.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if text.chars().any(steers_terminal) {
        text.chars().map(visible).collect()
    } else {
        text.into()
    }
}

pub(crate) fn visible(character: char) -> char {
    match character {
        // Unicode has a picture for each ASCII control character.
        '\0'..='\x1f' => char::from_u32(0x2400 + u32::from(character)).unwrap_or_default(),
        '\x7f' => '␡',
        _ if steers_terminal(character) => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

/// Control characters, and those that break a line or reverse its direction.
pub(crate) fn steers_terminal(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// JSON text on one line, with the control characters escaped that JSON lets stand as they are.
pub(crate) fn safe_json(json: &str) -> Cow<'_, str> {
    if !json.chars().any(steers_terminal) {
        return json.into();
    }
    let escape =
        |c: char| if steers_terminal(c) { format!("\\u{:04x}", u32::from(c)) } else { c.into() };
    json.chars().map(escape).collect::<String>().into()
}

/// `1234567` as `1,234,567`.
pub(crate) fn grouped(number: u64) -> String {
    indicatif::HumanCount(number).to_string()
}

/// `1 error`, `2 errors`.
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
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
        if self.bar.is_hidden() && began.elapsed() > PATIENCE {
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
