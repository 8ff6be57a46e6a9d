//! An automaton as a [`Picture`], and as a file for JFLAP.

use std::collections::BTreeMap;

use retract_scanner::picture::{Node, Picture};

use crate::automaton::{Automaton, State};
use crate::signs;

/// A caption is cut at this many characters.
const MAX_CAPTION: usize = 26;
/// The most items on one line of a label.
const ITEMS_IN_LINE: usize = 6;
/// JFLAP's canvas starts at 0, and the arrow of the start state needs this much room.
const MARGIN: f64 = 40.0;
/// JFLAP's loops and labels need more room than ours.
const SCALE: f64 = 1.25;

impl Automaton {
    /// Its states under their own names, in their order.
    pub fn picture(&self) -> Picture {
        self.picture_at(&[])
    }

    /// The same, with some states shaded.
    pub fn picture_at(&self, shaded: &[usize]) -> Picture {
        let mut picture = Picture::graph("the automaton");
        let node = |(index, state): (usize, &State)| {
            let node = if state.is_accepting { Node::accepting } else { Node::circle };
            let node = node(&state.name).start(if state.is_start { "start" } else { "" });
            (index, picture.add(node.caption(&caption(state)).shaded(shaded.contains(&index))))
        };
        let nodes = BTreeMap::from_iter(self.drawn_states().map(node));
        for (from, state) in self.drawn_states() {
            for (to, words) in self.arrows(state) {
                picture.connect(nodes[&from], nodes[&to], &label(&words));
            }
        }
        picture
    }

    /// A file for JFLAP 7 or later. States stand where [`picture`](Self::picture) puts them, or in
    /// a square if there are too many to lay out.
    pub fn to_jflap(&self) -> String {
        let count = self.drawn_states().count();
        let centres = self.picture().positions().unwrap_or_else(|_| {
            let side = count.isqrt() + 1;
            (0..count).map(|at| ((at % side) as f64 * 100.0, (at / side) as f64 * 100.0)).collect()
        });
        let mut lines = Vec::new();
        let mut state = |id: usize, name: &str, (x, y): (f64, f64), marks: &[(bool, &str)]| {
            let [x, y] = [x, y].map(|along| (along * SCALE + MARGIN).round());
            let marks = String::from_iter(marks.iter().filter(|it| it.0).map(|it| it.1));
            let name = escaped(name);
            lines.push(format!(
                r#"<state id="{id}" name="{name}"><x>{x:.1}</x><y>{y:.1}</y>{marks}</state>"#
            ));
        };
        // JFLAP has one start state, so several get a new one before them.
        let (starts, new_start) = (self.starts(), self.states.len());
        for ((id, own), centre) in self.drawn_states().zip(centres) {
            let marks = [(starts == [id], "<initial/>"), (own.is_accepting, "<final/>")];
            state(id, &own.name, centre, &marks);
        }
        let mut transitions = Vec::new();
        if starts.len() != 1 {
            state(new_start, "start", (0.0, 0.0), &[(true, "<initial/>")]);
            transitions.extend(starts.iter().map(|&to| (new_start, to, String::new())));
        }
        for (from, own) in self.drawn_states() {
            for (to, words) in self.arrows(own) {
                transitions.extend(words.into_iter().map(|word| (from, to, word)));
            }
        }
        transitions.retain(|(.., word)| word.chars().all(is_xml));
        lines.extend(transitions.iter().map(|(from, to, word)| {
            let read =
                format!("<read>{}</read>", escaped(word)).replace("<read></read>", "<read/>");
            format!("<transition><from>{from}</from><to>{to}</to>{read}</transition>")
        }));
        format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t\
             <type>fa</type>\n\t<automaton>\n\t\t{}\n\t</automaton>\n</structure>\n",
            lines.join("\n\t\t")
        )
    }

    /// Whether [`to_jflap`](Self::to_jflap) leaves moves out: XML cannot hold most control characters.
    pub fn loses_moves_in_jflap(&self) -> bool {
        self.states.iter().flat_map(|state| &state.moves).any(|&(symbol, _)| !is_xml(symbol))
    }

    fn drawn_states(&self) -> impl Iterator<Item = (usize, &State)> {
        self.states.iter().enumerate().filter(|(_, state)| !state.is_within_label)
    }

    /// Each state that an arrow leads to, with the words on that arrow.
    fn arrows(&self, from: &State) -> BTreeMap<usize, Vec<String>> {
        let mut arrows =
            BTreeMap::from_iter(from.epsilon.iter().map(|&to| (to, vec![String::new()])));
        for &(symbol, mut to) in &from.moves {
            let mut word = symbol.to_string();
            while let State { is_within_label: true, moves, .. } = &self.states[to] {
                word.push(moves[0].0);
                to = moves[0].1;
            }
            arrows.entry(to).or_default().push(word);
        }
        arrows
    }
}

fn caption(state: &State) -> String {
    let start: String = state.caption.chars().take(MAX_CAPTION).collect();
    match start.len() {
        0 => start,
        length if length < state.caption.len() => format!("{{{start}…}}"),
        _ => format!("{{{start}}}"),
    }
}

/// `a, b`. Where a symbol is a sign, commas could be taken for symbols, so blanks alone separate.
fn label(words: &[String]) -> String {
    let symbols = Vec::from_iter(words.iter().filter_map(|word| signs::single(word)));
    let longer = words.iter().filter(|word| signs::single(word).is_none());
    let longer = longer.map(|word| if word.is_empty() { "ε" } else { word }.to_owned());
    let items = Vec::from_iter(signs::listed(&symbols).into_iter().chain(longer));
    let between = if symbols.iter().any(char::is_ascii_punctuation) { " " } else { ", " };
    Vec::from_iter(items.chunks(ITEMS_IN_LINE).map(|line| line.join(between))).join("\n")
}

fn is_xml(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..)
}

fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        _ if !is_xml(c) => char::REPLACEMENT_CHARACTER.to_string(),
        _ if c.is_control() || "<>&\"".contains(c) => format!("&#{};", u32::from(c)),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}
