//! [`Writer`] collects lines of Rust source and indents them. All of `generate` prints through it.

use std::fmt::Display;

const INDENT: &str = "    ";

/// Lists are wrapped to this width.
const LINE_WIDTH: usize = 100;

#[derive(Default)]
pub(crate) struct Writer {
    text: String,
    depth: usize,
}

impl Writer {
    pub(crate) fn line(&mut self, line: impl AsRef<str>) {
        let line = line.as_ref();
        if !line.is_empty() {
            self.text.extend(std::iter::repeat_n(INDENT, self.depth));
        }
        self.text.extend([line, "\n"]);
    }

    /// Writes `opener`, what `body` writes one level deeper, and `closer`.
    pub(crate) fn block(
        &mut self,
        opener: impl AsRef<str>,
        closer: &str,
        body: impl FnOnce(&mut Self),
    ) {
        self.line(opener);
        self.depth += 1;
        body(self);
        self.depth -= 1;
        self.line(closer);
    }

    /// Writes the items, each with a comma, between `opener` and `closer`.
    pub(crate) fn list(&mut self, opener: &str, closer: &str, items: impl Iterator<Item: Display>) {
        self.block(opener, closer, |out| {
            let room = LINE_WIDTH.saturating_sub(out.depth * INDENT.len());
            let mut line = String::new();
            for item in items.map(|item| item.to_string()) {
                if !line.is_empty() && line.len() + item.len() >= room {
                    out.line(line.trim_end());
                    line.clear();
                }
                line.extend([&item, ", "]);
            }
            if !line.is_empty() {
                out.line(line.trim_end());
            }
        });
    }

    /// An empty writer for lines that will stand so many levels deeper.
    pub(crate) fn deeper(&self, levels: usize) -> Self {
        Self { text: String::new(), depth: self.depth + levels }
    }

    /// Adds lines that are indented already.
    pub(crate) fn append(&mut self, lines: &str) {
        self.text += lines;
    }

    pub(crate) fn finish(self) -> String {
        self.text
    }
}
