//! Marks an answer that is an automaton or an expression.

use std::path::Path;

use retract_course::{Automaton, Notation, Problem, Question, Reader};
use retract_scanner::decode;

use super::row::{self, Row, Verdict};
use crate::files;
use crate::terminal::quoted_word;

/// The extensions of files that may hold an expression. Any other file must hold an automaton, so
/// that a program or an essay is not taken for a wrong expression.
const TEXT: [&str; 7] = ["txt", "", "text", "re", "regex", "md", "tex"];

pub(super) fn mark(question: &Question, path: &Path, bytes: &[u8]) -> Row {
    let (text, answer) = read(&question.reader, path, bytes);
    let remark = |problem: &Problem| {
        row::remark(&text, problem.span.as_ref().map(|span| span.start), problem, &problem.help)
    };
    let mut row = match answer.and_then(|answer| Ok((question.mark(&answer)?, answer))) {
        Err(problem) => Row::unreadable(path, remark(&problem)),
        Ok((mark, answer)) => {
            let mut row =
                Row::new(path, if mark.is_right() { Verdict::Right } else { Verdict::Wrong });
            row.share = mark.share;
            if let Some(difference) = mark.difference {
                let (does, done) = if difference.first_accepts {
                    ("rejects", "rejected")
                } else {
                    ("accepts", "accepted")
                };
                row.remarks.push(format!("wrongly {does} {}", quoted_word(&difference.word)));
                if !mark.strays.symbols().is_empty() {
                    row.remarks
                        .push(format!("it uses {}, and the right answer does not", mark.strays));
                }
                row.witness = Some((difference.word, done));
            }
            row.remarks.extend(mark.unmet);
            row.remarks.extend(answer.warnings().iter().map(remark));
            row
        }
    };
    if row.verdict != Verdict::Right && question.reader.notation == Notation::Lex {
        let mut reader = question.reader.clone();
        reader.notation = Notation::Course;
        let again = read(&reader, path, bytes).1.ok().filter(Automaton::is_expression);
        if again.is_some_and(|answer| question.mark(&answer).is_ok_and(|mark| mark.is_right())) {
            row.remarks.push("it is right if read with `--notation course`".to_owned());
        }
    }
    row
}

/// The text that the places of problems are in, and the answer.
fn read(reader: &Reader, path: &Path, bytes: &[u8]) -> (String, Result<Automaton, Problem>) {
    let text = decode(bytes);
    let answer = match &*files::extension(path) {
        "html" | "htm" => return reader.answer_in_html(&text),
        extension if TEXT.contains(&extension) => reader.answer(&text),
        _ => reader.automaton(&text),
    };
    (text.into_owned(), answer)
}
