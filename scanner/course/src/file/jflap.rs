//! JFLAP's files. Versions 4 to 7 write `<type>fa</type>` with `<state>` and `<transition>`, within
//! `<automaton>` from version 6 on. Version 8 writes `<structure type="fsa">` with sets of states.

use std::collections::HashMap;

use retract_scanner::regex::Span;
use roxmltree::{Document, Node};

use super::draft::Draft;
use super::label::{self, Item};
use crate::automaton::Automaton;
use crate::problem::{Problem, quoted};
use crate::reader::Reader;
use crate::signs::{self, is_blank, single};

/// The XML parser recurs for each level. JFLAP's files have fewer than ten.
const MAX_DEPTH: usize = 64;

/// The other things that JFLAP saves.
const OTHER_KINDS: [(&str, &str); 12] = [
    ("pda", "a pushdown automaton"),
    ("turing", "a Turing machine"),
    ("turingbb", "a Turing machine"),
    ("block_tm", "a Turing machine"),
    ("mealy", "a Mealy machine"),
    ("mealy_machine", "a Mealy machine"),
    ("moore", "a Moore machine"),
    ("moore_machine", "a Moore machine"),
    ("grammar", "a grammar"),
    ("lsystem", "an L-system"),
    ("re", "a regular expression"),
    ("regex", "a regular expression"),
];

pub(super) fn read(text: &str, reader: &Reader) -> Result<Automaton, Problem> {
    let xml = text.trim_start_matches(is_blank);
    let file = File { offset: text.len() - xml.len(), reader };
    if depth(xml) > MAX_DEPTH {
        let message = format!("this XML nests deeper than the limit of {MAX_DEPTH} levels");
        return Err(Problem::new("limit", message));
    }
    let document = Document::parse(xml).map_err(|error| file.malformed(xml, &error))?;
    let is_wrapper = |kind: &str| kind == "editor_panel" || kind.ends_with("_graph");
    let structures = document.descendants().filter(|node| node.has_tag_name("structure"));
    let mut kinds = structures.filter_map(|node| {
        let kind = node.attribute("type").or_else(|| child(node, "type")?.text())?.trim();
        (!is_wrapper(kind)).then_some((kind, node))
    });
    match kinds.next() {
        Some(("fa" | "fsa", structure)) => file.automaton(structure),
        Some((kind, structure)) => {
            let known = OTHER_KINDS.iter().find(|(name, _)| *name == kind);
            let what = known.map_or("something else", |(_, what)| what);
            let kind = quoted(kind);
            let message = format!("this JFLAP file holds {what} ({kind}), not a finite automaton");
            let span = file.span(child(structure, "type").unwrap_or(structure));
            let help =
                if what.ends_with("expression") { "save the expression as plain text" } else { "" };
            Err(Problem::new("jflap-kind", message).at(span).help(help))
        }
        None => Err(Problem::new(
            "jflap",
            "this XML is no JFLAP file: it has no `<structure>` with a type",
        )),
    }
}

/// An upper bound on how deep the elements of sound XML nest.
fn depth(xml: &str) -> usize {
    let (mut depth, mut deepest, mut rest) = (0_usize, 0, xml);
    while let Some((_, tag)) = rest.split_once('<') {
        let skipped = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")];
        if let Some((opener, closer)) = skipped.iter().find(|(opener, _)| tag.starts_with(opener)) {
            rest = tag[opener.len()..].split_once(closer).map_or("", |(_, after)| after);
            continue;
        }
        let mut quote = None;
        let end = tag.find(|c| {
            quote = if quote == Some(c) { None } else { quote.or("\"'".contains(c).then_some(c)) };
            c == '>' && quote.is_none()
        });
        let (tag, after) = tag.split_at(end.unwrap_or(tag.len()));
        depth = match tag {
            _ if tag.starts_with('/') => depth.saturating_sub(1),
            _ => depth + usize::from(!tag.ends_with('/')),
        };
        (deepest, rest) = (deepest.max(depth), after);
    }
    deepest
}

fn child<'a, 'x>(parent: Node<'a, 'x>, name: &str) -> Option<Node<'a, 'x>> {
    parent.children().find(|node| node.has_tag_name(name))
}

/// An attribute, or as in version 8 a child.
fn field<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.attribute(name).or_else(|| child(node, name)?.text()).map(str::trim)
}

struct File<'a> {
    /// Where the XML starts in the text.
    offset: usize,
    reader: &'a Reader,
}

impl File<'_> {
    fn span(&self, node: Node) -> Span {
        node.range().start + self.offset..node.range().end + self.offset
    }

    fn malformed(&self, xml: &str, error: &roxmltree::Error) -> Problem {
        use roxmltree::Error::{UnclosedRootNode, UnexpectedEndOfStream};
        let place = error.pos();
        let line: usize =
            xml.split_inclusive('\n').take(place.row as usize - 1).map(str::len).sum();
        let column =
            xml[line..].char_indices().nth(place.col as usize - 1).map(|(at, _)| line + at);
        let is_cut = matches!(error, UnclosedRootNode | UnexpectedEndOfStream);
        let at = self.offset + column.filter(|_| !is_cut).unwrap_or(xml.trim_end().len());
        let cause = error.to_string().replace(&format!(" at {place}"), "");
        Problem::new("jflap", format!("this is not well-formed XML: {cause}")).at(at..at)
    }

    fn automaton(&self, structure: Node) -> Result<Automaton, Problem> {
        let (mut draft, mut indices) = (Draft::new(self.reader), HashMap::new());
        for node in structure.descendants().filter(|node| node.has_tag_name("state")) {
            let unnumbered = || Problem::new("jflap", "this state has no `id`").at(self.span(node));
            let id = field(node, "id").ok_or_else(unnumbered)?;
            let set = node.parent_element().and_then(|parent| parent.attribute("type"));
            if set.is_none() && indices.contains_key(id) {
                let message = format!("two states have the id {}", quoted(id));
                return Err(Problem::new("jflap", message).at(self.span(node)));
            }
            let name = field(node, "name").filter(|name| !name.is_empty());
            let name = name.map_or_else(|| format!("q{id}"), str::to_owned);
            let index = *indices.entry(id).or_insert_with(|| draft.add_state(&name, false, false));
            let state = &mut draft.states[index];
            state.is_start |= child(node, "initial").is_some() || set == Some("start_state");
            state.is_accepting |= child(node, "final").is_some() || set == Some("final_states");
        }
        if !draft.states.iter().any(|state| state.is_start) {
            let help = "in JFLAP, right-click a state and choose Initial";
            return Err(Problem::new("no-start", "no state is marked as the start").help(help));
        }
        let is_edge =
            |node: &Node| node.has_tag_name("transition") || node.has_tag_name("fsa_trans");
        for node in structure.descendants().filter(is_edge) {
            let end = |name: &str| {
                let end = child(node, name);
                let id = end.and_then(|end| field(end, "id").or(end.text().map(str::trim)));
                id.and_then(|id| indices.get(id).copied()).ok_or_else(|| {
                    let message = format!("the `<{name}>` of this transition names no state");
                    Problem::new("unknown-state", message).at(self.span(end.unwrap_or(node)))
                })
            };
            let ends = (end("from")?, end("to")?);
            let label = child(node, "read").or(child(node, "input"));
            let span = self.span(label.unwrap_or(node));
            let label = label.and_then(|label| label.text()).unwrap_or_default();
            for item in self.items(label, &span, &mut draft) {
                draft.add_edge(ends, &item, &span)?;
            }
        }
        draft.finish()
    }

    /// JFLAP reads a label as one word, but for `[a-z]`. Students mean `a,b` as a choice.
    fn items(&self, label: &str, span: &Span, draft: &mut Draft) -> Vec<Item> {
        let is_symbol = |c| self.reader.is_symbol(c) == Some(true);
        if let Some(range) =
            label.strip_prefix('[').and_then(|it| label::range(it.strip_suffix(']')?))
        {
            return vec![Item::AnyOf(range)];
        }
        if signs::is_empty_string(label.trim()) && !label.chars().all(is_symbol) {
            return vec![Item::Word(String::new())];
        }
        let has_sign =
            label.chars().any(|c| (",|+-.;Σ".contains(c) || is_blank(c)) && !is_symbol(c));
        let items = if has_sign { label::items(label, self.reader) } else { Vec::new() };
        let is_long = |item: &Item| matches!(item, Item::Word(word) if word.chars().count() > 1);
        let is_choice = !items.is_empty() && (label.contains(',') || !items.iter().any(is_long));
        if !is_choice || single(label).is_some_and(|c| c != 'Σ') {
            return vec![Item::Word(label.to_owned())];
        }
        let label = quoted(label);
        let message =
            format!("{label} is taken as a choice of symbols, though JFLAP reads it as one word");
        let help = "in JFLAP, give each symbol a transition of its own";
        draft.warn(Problem::new("jflap-list", message).at(span.clone()).help(help));
        items
    }
}
