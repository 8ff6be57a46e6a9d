//! `retract verify` for automata, and for expressions in course notation or over an alphabet: do
//! two accept the same words? One automaton alone is compared with its minimal DFA.

use std::io::{self, Write};

use retract_course::{Automaton, Difference, Reader, compare};
use serde_json::json;

use super::Format;
use super::text::heading;
use crate::course::Given;
use crate::diagnostic::Reporter;
use crate::status::{Outcome, Status};
use crate::terminal::{counted, printable, quoted_word, safe_json};

/// What a side is called, and what it accepts.
type Side<'a> = (String, &'a Automaton);

pub(super) fn run(
    given: &[Given],
    reader: &Reader,
    format: Format,
    reporter: &mut Reporter,
) -> Outcome {
    let mut sides = Vec::from_iter(given.iter().map(|given| (name(given), &given.automaton)));
    let last = &given[given.len() - 1];
    let minimal;
    if let [only] = given {
        let dfa = only.automaton.determinised(&reader.limits);
        minimal =
            dfa.map_err(|problem| only.refuse(&problem, reporter))?.minimal().to_automaton(false);
        let states = counted(minimal.states().len() as u64, "state");
        sides.push((format!("its minimal DFA of {states}"), &minimal));
    }
    let difference = compare(sides[0].1, sides[1].1, &reader.limits);
    let difference = difference.map_err(|problem| last.refuse(&problem, reporter))?;
    let mut output = io::stdout().lock();
    match format {
        Format::Text => write_text(&mut output, &sides, difference.as_ref())?,
        Format::Json => write_json(&mut output, &sides, difference.as_ref())?,
    }
    Ok(if difference.is_none() { Status::Success } else { Status::Errors })
}

fn name(Given { source, automaton }: &Given) -> String {
    match automaton.is_expression() {
        true => format!("`{}`", String::from_utf8_lossy(&source.text)),
        false => source.name.clone(),
    }
}

/// The names of the states that a word leads to, unless the side is an expression.
fn states_after<'a>(automaton: &'a Automaton, word: &str) -> Option<Vec<&'a str>> {
    let set = automaton.run(word).last().filter(|_| !automaton.is_expression())?;
    Some(set.into_iter().map(|state| &*automaton.states()[state].name).collect())
}

fn write_text(
    output: &mut dyn Write,
    sides: &[Side],
    difference: Option<&Difference>,
) -> io::Result<()> {
    let [left, right] = [0, 1].map(|side| printable(&sides[side].0));
    let Some(Difference { word, .. }) = difference else {
        return writeln!(
            output,
            "{} {left} and {right} accept the same words.",
            heading("Equivalent", true)
        );
    };
    let shown = if word.is_empty() { "the empty string".to_owned() } else { quoted_word(word) };
    writeln!(output, "{} {left} and {right} differ on {shown}", heading("Different", false))?;
    for (name, automaton) in sides {
        let verb = if automaton.accepts(word) { "accepts" } else { "rejects" };
        let place = match states_after(automaton, word).as_deref() {
            None => String::new(),
            Some([]) => ", for want of a move".to_owned(),
            Some(names) => format!(", in {{{}}}", names.join(",")),
        };
        writeln!(output, "\n{}:\n  {verb} it{}", printable(name), printable(&place))?;
    }
    Ok(())
}

fn write_json(
    output: &mut dyn Write,
    sides: &[Side],
    difference: Option<&Difference>,
) -> io::Result<()> {
    let equivalent = difference.is_none();
    let mut object = json!({
        "equivalent": equivalent,
        "verdict": if equivalent { "right" } else { "wrong" },
        "proofs": [{ "names": [sides[0].0, sides[1].0], "equivalent": equivalent }],
    });
    if let Some(Difference { word, .. }) = difference {
        let side = |(name, automaton): &Side| json!({ "name": name, "accepts": automaton.accepts(word), "states": states_after(automaton, word) });
        object["witness"] = json!(word);
        object["witness_bytes"] = json!(word.as_bytes());
        object["sides"] = sides.iter().map(side).collect();
    }
    writeln!(output, "{}", safe_json(&object.to_string()))
}
