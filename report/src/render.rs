//! Turns a diagnostic into text in each `--message-format`: with quoted source lines (through
//! codespan), on one line, or as JSON.

use std::ops::Range;

use codespan_reporting::diagnostic as codespan;
use codespan_reporting::files::{Error, Files};
use codespan_reporting::term::{self, termcolor::Ansi};
use retract_explain::internal::printable;
use serde_json::{Value, json};

use crate::{Diagnostic, Label, Severity};

impl Diagnostic {
    /// The message with its source lines quoted, coloured by ANSI escapes.
    pub fn to_styled_text(&self) -> String {
        human(self).map_or_else(|_| short(self), |text| String::from_utf8_lossy(&text).into_owned())
    }

    /// The message on one line, with a line feed after it.
    pub fn to_line(&self) -> String {
        short(self)
    }

    /// The message as a JSON object.
    pub fn to_json(&self) -> Value {
        json(self)
    }
}

fn severity_name(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Note => "note",
    }
}

fn short(diagnostic: &Diagnostic) -> String {
    let place = |label: &Label| {
        format!("{}:{}:{}: ", label.file, label.position.line, label.position.column)
    };
    let place = diagnostic.labels.first().map(place).unwrap_or_default();
    let code = diagnostic.code.as_ref().map(|code| format!("[{code}]")).unwrap_or_default();
    let help: String = diagnostic.help.iter().map(|help| format!(" (help: {help})")).collect();
    let line = format!(
        "{place}{}{code}: {}{help}",
        severity_name(diagnostic.severity),
        diagnostic.message
    );
    format!("{}\n", printable(&line))
}

fn json(diagnostic: &Diagnostic) -> Value {
    let place = |label: &Label| {
        json!({
            "file": label.file, "line": label.position.line, "column": label.position.column,
            "start": label.span.start, "end": label.span.end, "label": label.message,
        })
    };
    let mut places = diagnostic.labels.iter().map(place);
    let mut object = places.next().unwrap_or_else(|| json!({}));
    object["severity"] = severity_name(diagnostic.severity).into();
    object["code"] = diagnostic.code.clone().into();
    object["message"] = diagnostic.message.clone().into();
    object["help"] = diagnostic.help.clone().into();
    object["related"] = places.collect::<Value>();
    object
}

fn human(diagnostic: &Diagnostic) -> Result<Vec<u8>, Error> {
    let excerpts = Excerpts::new(&diagnostic.labels);
    let labels = diagnostic.labels.iter().enumerate().map(|(index, label)| {
        let style = if index == 0 {
            codespan::LabelStyle::Primary
        } else {
            codespan::LabelStyle::Secondary
        };
        let (file, range) = excerpts.locate(label);
        codespan::Label::new(style, file, range).with_message(printable(&label.message))
    });
    let note = |help: &String| {
        format!("help: {}", help.split('\n').map(printable).collect::<Vec<_>>().join("\n"))
    };
    let report = codespan::Diagnostic {
        severity: match diagnostic.severity {
            Severity::Error => codespan::Severity::Error,
            Severity::Warning => codespan::Severity::Warning,
            Severity::Note => codespan::Severity::Note,
        },
        code: diagnostic.code.clone(),
        message: printable(&diagnostic.message).into_owned(),
        labels: labels.collect(),
        notes: diagnostic.help.iter().map(note).collect(),
    };
    let mut output = Ansi::new(Vec::new());
    term::emit_to_write_style(&mut output, &term::Config::default(), &excerpts, &report)?;
    let mut output = output.into_inner();
    // A message with no place is one line.
    while report.labels.is_empty() && output.ends_with(b"\n\n") {
        output.pop();
    }
    Ok(output)
}

/// Codespan reads whole files, and a label has only its own line. This presents the labels' lines
/// as files. Lines that are not neighbours get indices three apart, so that codespan shows a gap.
struct Excerpts<'a>(Vec<Excerpt<'a>>);

struct Excerpt<'a> {
    labels: Vec<&'a Label>,
    text: String,
    lines: Vec<Line<'a>>,
}

struct Line<'a> {
    index: usize,
    range: Range<usize>,
    label: &'a Label,
}

impl<'a> Excerpts<'a> {
    fn new(labels: &'a [Label]) -> Self {
        let mut files: Vec<Vec<&Label>> = Vec::new();
        for label in labels {
            match files.iter_mut().find(|file| file[0].file == label.file) {
                Some(file) => file.push(label),
                None => files.push(vec![label]),
            }
        }
        Self(files.into_iter().map(Excerpt::new).collect())
    }

    fn locate(&self, label: &Label) -> (usize, Range<usize>) {
        let file = self.0.iter().position(|file| file.labels[0].file == label.file).unwrap_or(0);
        (file, self.0[file].range(label))
    }

    fn line(&self, file: usize, index: usize) -> Result<&Line<'a>, Error> {
        self.0[file].lines.iter().find(|line| line.index == index).ok_or(Error::FileMissing)
    }
}

impl<'a> Excerpt<'a> {
    fn new(mut labels: Vec<&'a Label>) -> Self {
        labels.sort_by_key(|label| label.position);
        let (mut text, mut lines) = (String::new(), Vec::<Line>::new());
        for &label in &labels {
            let index = match lines.last() {
                None => 0,
                Some(last) if last.shows(label) => continue,
                Some(last) if last.label.position.line + 1 == label.position.line => last.index + 1,
                Some(last) => last.index + 3,
            };
            let start = text.len();
            text.extend([&label.line, "\n"]);
            lines.push(Line { index, range: start..text.len(), label });
        }
        Self { labels, text, lines }
    }

    fn range(&self, label: &Label) -> Range<usize> {
        let start =
            self.lines.iter().find(|line| line.shows(label)).map_or(0, |line| line.range.start);
        start + label.underline.start..start + label.underline.end
    }
}

impl Line<'_> {
    fn shows(&self, label: &Label) -> bool {
        self.label.position.line == label.position.line && self.label.line == label.line
    }
}

impl<'a> Files<'a> for Excerpts<'_> {
    type FileId = usize;
    type Name = String;
    type Source = &'a str;

    fn name(&self, file: usize) -> Result<String, Error> {
        Ok(printable(&self.0[file].labels[0].file).into_owned())
    }

    fn source(&'a self, file: usize) -> Result<&'a str, Error> {
        Ok(&self.0[file].text)
    }

    fn line_index(&self, file: usize, byte: usize) -> Result<usize, Error> {
        let line = self.0[file].lines.iter().find(|line| line.range.contains(&byte));
        line.map(|line| line.index).ok_or(Error::FileMissing)
    }

    fn line_number(&self, file: usize, index: usize) -> Result<usize, Error> {
        Ok(self.line(file, index)?.label.position.line as usize)
    }

    fn column_number(&self, file: usize, _: usize, byte: usize) -> Result<usize, Error> {
        let file = &self.0[file];
        let label = file.labels.iter().find(|label| file.range(label).start == byte);
        label.map(|label| label.position.column as usize).ok_or(Error::FileMissing)
    }

    fn line_range(&self, file: usize, index: usize) -> Result<Range<usize>, Error> {
        Ok(self.line(file, index)?.range.clone())
    }
}
