//! An automaton in DOT, the language of Graphviz. DOT knows only shapes, so this follows the habits
//! of those who draw automata in it: a double ring accepts, and an arrow from nowhere starts.

mod graph;
mod tokens;

use graph::{Attributes, Edge, Graph};
use tokens::{Token, Tokens};

use super::draft::Draft;
use super::label::{self, Item};
use crate::automaton::Automaton;
use crate::problem::{Problem, quoted};
use crate::reader::Reader;

/// Words in the name of a node, or on its arrow, that show it to be no state.
const START_WORDS: [&str; 8] =
    ["start", "init", "inic", "begin", "entry", "fake", "dummy", "hidden"];
/// The usual names of a start state.
const START_NAMES: [&str; 5] = ["start", "q0", "s0", "q_0", "0"];

/// What `retract draw` sets for every edge.
const OUR_STYLE: &str = "edge [fontname=Courier, dir=forward]";

/// Whether a text starts as a graph does.
pub(super) fn is_graph(text: &str) -> bool {
    let mut tokens = Tokens::new(text);
    let first = Vec::from_iter((0..4).map_while(|_| Some(tokens.next().ok()?.0)));
    let is = |token: &Token, keyword| matches!(token, Token::Word(it) if it.eq_ignore_ascii_case(keyword));
    first.iter().take(2).any(|token| is(token, "digraph"))
        || first.iter().take(2).any(|token| is(token, "graph")) && first.contains(&Token::Sign("{"))
}

pub(super) fn read(text: &str, reader: &Reader) -> Result<Automaton, Problem> {
    let Graph { nodes, mut edges } = graph::parse(text, &reader.limits)?;
    edges.retain(|edge| !is_invisible(&edge.attributes) && !is_tie_to_note(edge));
    for edge in edges.iter_mut().filter(|edge| edge.attributes.get("dir") == Some("back")) {
        std::mem::swap(&mut edge.from, &mut edge.to);
    }
    let mut roles = vec![Role::default(); nodes.len()];
    for edge in &edges {
        let label = label_of(edge);
        let is_move = !label.is_empty() && !has_start_word(label);
        (roles[edge.from].is_left, roles[edge.to].is_entered) = (true, true);
        roles[edge.from].has_move |= is_move;
        roles[edge.to].has_move |= is_move;
        roles[edge.from].says_start |= has_start_word(label);
    }
    let mut draft = Draft::new(reader);
    let states = Vec::from_iter(nodes.iter().zip(&roles).map(|((id, attributes), role)| {
        let is_start = attributes.get("root") == Some("true")
            || attributes.get("xlabel").is_some_and(has_start_word);
        let name = shown(id, attributes).lines().find(|line| !line.trim().is_empty()).unwrap_or(id);
        (role.is_state(id, attributes))
            .then(|| draft.add_state(name.trim(), is_start, is_accepting(attributes)))
    }));
    if draft.states.is_empty() {
        return Err(Problem::new("dot", "this graph has no states"));
    }
    let items_of = if text.contains(OUR_STYLE) { label::items_as_drawn } else { label::items };
    for edge in &edges {
        match (states[edge.from], states[edge.to]) {
            (Some(from), Some(to)) => {
                add_edge(&mut draft, (from, to), edge, items_of(label_of(edge), reader))?
            }
            (None, Some(to)) => draft.states[to].is_start = true,
            (Some(from), None) => draft.states[from].is_accepting = true,
            (None, None) => {}
        }
    }
    if !draft.states.iter().any(|state| state.is_start) {
        let named = |name| draft.states.iter().position(|it| it.name.eq_ignore_ascii_case(name));
        let first_left = edges.iter().find_map(|edge| states[edge.from]);
        let start = START_NAMES.into_iter().find_map(named).or(first_left).unwrap_or(0);
        draft.guess_start(start, "add `start [shape=point]`, and an edge from it with no label");
    }
    draft.finish()
}

fn add_edge(
    draft: &mut Draft,
    (from, to): (usize, usize),
    edge: &Edge,
    mut items: Vec<Item>,
) -> Result<(), Problem> {
    let doubt = |code, message: &str| Problem::new(code, message).at(edge.span.clone());
    if items.is_empty() {
        draft.warn(doubt("no-label", "this edge has no label, so it is taken for an ε-move"));
        items.push(Item::Word(String::new()));
    }
    for item in &items {
        if let Item::Word(word) = item
            && word.chars().nth(1).is_some()
        {
            let message = format!("{} is taken as several symbols in a row", quoted(word));
            draft.warn(doubt("long-label", &message).help("for a choice, put commas between them"));
        }
        draft.add_edge((from, to), item, &edge.span)?;
        if edge.attributes.get("dir") == Some("both") {
            draft.add_edge((to, from), item, &edge.span)?;
        }
    }
    Ok(())
}

/// What the edges show of a node.
#[derive(Clone, Default)]
struct Role {
    is_entered: bool,
    is_left: bool,
    /// Whether an edge to it or from it has symbols.
    has_move: bool,
    says_start: bool,
}

impl Role {
    /// False for the nowhere that an arrow comes from or goes to, and for a note.
    fn is_state(&self, id: &str, attributes: &Attributes) -> bool {
        let has_no_ring = is_invisible(attributes)
            || matches!(attributes.get("shape"), Some("point" | "none" | "plain" | "plaintext"))
            || attributes.get("peripheries") == Some("0");
        let is_blank = shown(id, attributes).trim().is_empty() && !is_accepting(attributes);
        let says_start =
            self.says_start || has_start_word(id) || has_start_word(shown(id, attributes));
        self.has_move
            || self.is_entered && self.is_left
            || !(has_no_ring || !self.is_entered && (is_blank || says_start && self.is_left))
    }
}

fn shown<'a>(id: &'a str, attributes: &'a Attributes) -> &'a str {
    attributes.get("label").filter(|&label| label != "\\N").unwrap_or(id)
}

fn label_of(edge: &Edge) -> &str {
    edge.attributes.get("label").or(edge.attributes.get("xlabel")).unwrap_or_default().trim()
}

fn has_start_word(text: &str) -> bool {
    let text = text.trim_start_matches(|c: char| !c.is_alphabetic()).as_bytes();
    START_WORDS
        .iter()
        .any(|it| text.get(..it.len()).is_some_and(|own| own.eq_ignore_ascii_case(it.as_bytes())))
}

fn is_accepting(attributes: &Attributes) -> bool {
    attributes.get("shape").is_some_and(|shape| shape.to_ascii_lowercase().starts_with("double"))
        || attributes.get("peripheries").is_some_and(|rings| rings.parse().is_ok_and(|n: u8| n > 1))
}

fn is_invisible(attributes: &Attributes) -> bool {
    attributes.get("style").is_some_and(|style| style.contains("invis"))
}

fn is_tie_to_note(edge: &Edge) -> bool {
    edge.attributes.get("dir") == Some("none") && label_of(edge).is_empty()
}
