//! The files of automata. The text tells the format. Each format's reader fills a `Draft`, with
//! the help of `label`.

mod dot;
mod draft;
mod jflap;
mod label;
mod markup;
mod table;

use crate::automaton::Automaton;
use crate::problem::Problem;
use crate::reader::Reader;
use crate::signs::is_blank;

impl Reader {
    /// Reads a JFLAP file, a graph in DOT, or a transition table.
    ///
    /// # Errors
    ///
    /// The first fault in the text, or a limit.
    pub fn automaton(&self, text: &str) -> Result<Automaton, Problem> {
        self.drawing(text).or_else(|| table::read(text, self)).unwrap_or_else(|| {
            let message = "this is no JFLAP file, DOT graph or transition table";
            let help =
                "a table has a row of symbols, and then a row for each state, as in `->q0 q1 q0`";
            Err(Problem::new("unknown-format", message).help(help))
        })
    }

    /// Reads an automaton, or else an expression. Lines that start with `//` or `# ` are comments.
    ///
    /// # Errors
    ///
    /// The first fault in the text, or a limit.
    pub fn answer(&self, text: &str) -> Result<Automaton, Problem> {
        self.drawing(text).or_else(|| table::read(text, self)).unwrap_or_else(|| {
            // Blanks in place of comments keep every offset as it is.
            let blanked = |line: &str| match is_comment(line) && self.is_symbol('#') != Some(true) {
                true => " ".repeat(line.len()),
                false => line.to_owned(),
            };
            self.expression(&String::from_iter(text.split_inclusive(['\n', '\r']).map(blanked)))
        })
    }

    /// Reads an answer that was typed into a web page, and saved as HTML. The spans of problems are
    /// in the text that is given back, which has no tags.
    pub fn answer_in_html(&self, html: &str) -> (String, Result<Automaton, Problem>) {
        let text = markup::text_of(html);
        let answer = self.answer(&text);
        (text, answer)
    }

    /// `None` unless the text starts as a JFLAP file or a graph does.
    fn drawing(&self, text: &str) -> Option<Result<Automaton, Problem>> {
        let start = text.trim_start_matches(is_blank);
        if start.is_empty() {
            Some(Err(Problem::new("empty", "this is empty")))
        } else if ["<?xml", "<structure", "<!--"].iter().any(|opener| start.starts_with(opener)) {
            Some(jflap::read(text, self))
        } else {
            dot::is_graph(text).then(|| dot::read(text, self))
        }
    }
}

fn is_comment(line: &str) -> bool {
    ["//", "# ", "% ", "```"]
        .iter()
        .any(|opener| line.trim_start_matches(is_blank).starts_with(opener))
}
