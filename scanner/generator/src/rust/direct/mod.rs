//! Prints a [`Plan`] as the Rust function `find`, for `generate::scanner`. It gives the next match
//! that has an action.
//!
//! [`graph`] turns the plan into jumps, and [`flow`] fits those to blocks and loops. The position is
//! the local `at`. Whatever is rare is deferred to the exact driver in `retract-lex`.

mod data;
mod flow;
pub(crate) mod graph;

use retract_base::Trailing;

use super::writer::Writer;
use crate::automata::{RuleId, StateId};
use crate::plan::{Edge, Plan};
use flow::{DISPATCH, Flow, Jump};
#[cfg(feature = "derive")]
pub(crate) use graph::longest_backup;
use graph::{Graph, Node};

/// The module that holds `find`, where no name of the user's is in scope.
pub(crate) const MODULE: &str = "yy_automaton";

const DEFER: &str = "return place.defer(start);";

/// A state whose edges have more ranges than this looks its byte up in a table.
const MAX_RANGES: usize = 10;

/// The lints that are turned off in the printed code.
const ALLOWED: [&str; 3] = [
    "unused_assignments, clippy::manual_range_patterns, clippy::let_unit_value",
    "clippy::inline_always, clippy::too_many_lines, clippy::match_same_arms, clippy::single_match",
    "clippy::never_loop, clippy::needless_continue, clippy::match_single_binding, clippy::single_match_else",
];

/// What the code does with the matches that it finds.
pub(crate) struct Target<'a> {
    /// For each rule, the number of its action.
    pub(crate) kinds: &'a [u16],
    /// For each rule, how its match ends a scan, and the start condition that it changes to.
    pub(crate) endings: Vec<(Ending, Option<usize>)>,
    /// How many actions, from 1 on, do nothing but return a constant.
    pub(crate) constant_count: usize,
    /// Whether `find` takes the function from an action to its constant.
    pub(crate) has_constants: bool,
    /// Whether trailing context may split a character, which is then deferred.
    pub(crate) is_str: bool,
    /// The action for text that no rule matches, unless that is deferred.
    pub(crate) no_match: Option<&'a str>,
    /// Whether a scan can back up so far that it must be deferred.
    pub(crate) limits_backup: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Ending {
    Skip,
    Constant,
    Action,
    #[cfg_attr(not(feature = "derive"), allow(dead_code))]
    Deferred,
}

/// Writes the module. `runtime` is the path of `v2`.
pub(crate) fn write(out: &mut Writer, plan: &Plan, target: &Target, runtime: &str) {
    out.line("#[rustfmt::skip]");
    ALLOWED.iter().for_each(|lints| out.line(format!("#[allow({lints})]")));
    out.block(format!("mod {MODULE} {{"), "}", |out| {
        let own = if plan.lookups.tables.is_empty() { "" } else { "self, " };
        out.line(format!("use {runtime}::{{{own}Found, Place, Window}};"));
        out.line("");
        write_items(out, plan, target, "pub(super) ");
    });
}

/// Writes `find` and its constants, for a scope that has `v2` and its `Found`, `Place` and `Window`.
pub(crate) fn write_items(out: &mut Writer, plan: &Plan, target: &Target, visibility: &str) {
    let graph = Graph::new(plan);
    let flow = Flow::new(
        &graph.successors,
        &|node| matches!(graph.nodes[node], Node::State(id) if graph.state(id).run.is_some()),
    );
    let mut printer = Printer { plan, target, graph: &graph, flow: &flow, tables: Vec::new() };
    let mut body = out.deeper(2);
    printer.token(&mut body);
    let body = body.finish();
    // It declares only what the body uses, since a program may forbid more.
    let if_used = |sign: &str, text: &'static str, otherwise: &'static str| {
        if body.contains(sign) { text } else { otherwise }
    };
    let constant = match target.has_constants {
        true => if_used("constant(", ", constant: impl Fn(u16) -> T", ", _: impl Fn(u16) -> T"),
        false => "",
    };
    let arguments = format!("window: Window<'_>, place: &mut Place{constant}");
    out.line("#[inline(always)]");
    out.block(format!("{visibility}fn find<T>({arguments}) -> Found<T> {{"), "}", |out| {
        out.line(if_used("at += 1", "let mut at = place.end;", "let at = place.end;"));
        out.block(if_used("continue 'token", "'token: loop {", "loop {"), "}", |out| {
            out.append(&body)
        });
    });
    for (index, table) in printer.tables.iter().enumerate() {
        out.line("");
        data::byte_table(out, index, table);
    }
    for (index, table) in plan.lookups.tables.iter().enumerate() {
        out.line("");
        data::keywords(out, index, table, target.kinds);
    }
}

struct Printer<'a> {
    plan: &'a Plan,
    target: &'a Target<'a>,
    graph: &'a Graph<'a>,
    flow: &'a Flow,
    /// The tables, indexed by a byte, that the code so far refers to.
    tables: Vec<Vec<u16>>,
}

impl Printer<'_> {
    /// One pass of the outer loop, which ends with a match.
    fn token(&mut self, out: &mut Writer) {
        out.line("let start = at;");
        if !self.graph.marked_rules.is_empty() {
            out.line("let mut mark = (0, at);");
        }
        if self.arms().len() == 1 {
            return self.tree(out, DISPATCH);
        }
        let entry = match self.has_anchors() {
            true => "2 * place.condition + usize::from(window.starts_line(at))",
            false => "place.condition",
        };
        if (0..self.graph.nodes.len()).any(|node| self.is_resumed(node)) {
            out.line(format!("let mut state = {entry};"));
            out.block("'dispatch: loop {", "}", |out| self.tree(out, DISPATCH));
        } else {
            out.line(format!("let state = {entry};"));
            self.tree(out, DISPATCH);
        }
    }

    /// A node, and all that it dominates.
    fn tree(&mut self, out: &mut Writer, node: usize) {
        let joins = &self.flow.joins[node];
        match self.flow.is_loop[node] {
            true => {
                out.block(format!("'loop{node}: loop {{"), "}", |out| self.within(out, node, joins))
            }
            false => self.within(out, node, joins),
        }
    }

    /// A node within the blocks that `joins` follow.
    fn within(&mut self, out: &mut Writer, node: usize, joins: &[usize]) {
        let Some((&last, inner)) = joins.split_last() else {
            return self.node(out, node, self.graph.nodes[node]);
        };
        out.block(format!("'join{last}: {{"), "}", |out| self.within(out, node, inner));
        self.tree(out, last);
    }

    fn node(&mut self, out: &mut Writer, here: usize, node: Node) {
        match node {
            Node::Dispatch => self.dispatch(out),
            Node::Start(index) => self.start(out, here, index),
            Node::State(id) => self.state(out, here, id),
            Node::Accept(rule) => self.accept(out, rule),
            Node::BackUp => self.back_up(out, here),
            Node::Defer => out.line(DEFER),
        }
    }

    fn jump(&mut self, out: &mut Writer, from: usize, node: Node) {
        let Some(to) = self.graph.number(node) else { return self.node(out, from, node) };
        match self.flow.jump(from, to) {
            Jump::Inline => self.tree(out, to),
            Jump::Break => out.line(format!("break 'join{to};")),
            Jump::Continue => out.line(format!("continue 'loop{to};")),
            Jump::Dispatch => {
                out.line(format!("state = {};", self.state_values(to)));
                out.line("continue 'dispatch;");
            }
        }
    }

    fn dispatch(&mut self, out: &mut Writer) {
        let arms = self.arms();
        if let [only] = arms[..] {
            return self.tree(out, only);
        }
        // The arm of the first start condition is the last, and takes any other value.
        out.block("match state {", "}", |out| {
            for &arm in arms[1..].iter().chain(&arms[..1]) {
                let values = if arm == arms[0] { "_".to_owned() } else { self.state_values(arm) };
                out.block(format!("{values} => {{"), "}", |out| self.tree(out, arm));
            }
        });
    }

    fn arms(&self) -> Vec<usize> {
        (0..self.graph.nodes.len()).filter(|&node| self.flow.is_arm[node]).collect()
    }

    /// The values of `state` that lead to an arm. Entries come first, and then the other arms.
    fn state_values(&self, arm: usize) -> String {
        let entries = self.plan.entries.iter().step_by(if self.has_anchors() { 1 } else { 2 });
        let Node::Start(index) = self.graph.nodes[arm] else {
            return (entries.len() + (0..arm).filter(|&node| self.is_resumed(node)).count())
                .to_string();
        };
        let values = entries.enumerate().filter(|&(_, &start)| start == index);
        Vec::from_iter(values.map(|(value, _)| value.to_string())).join(" | ")
    }

    fn is_resumed(&self, node: usize) -> bool {
        self.flow.is_arm[node] && !matches!(self.graph.nodes[node], Node::Start(_))
    }

    fn has_anchors(&self) -> bool {
        self.plan.entries.chunks(2).any(|pair| pair[0] != pair[1])
    }

    fn start(&mut self, out: &mut Writer, here: usize, index: usize) {
        let start = &self.plan.starts[index];
        if start.all_edges().next().is_none() {
            out.line(format!("if window.get(at).is_none() {{ {DEFER} }}"));
            return self.no_match(out);
        }
        out.line(format!("let Some(byte) = window.get(at) else {{ {DEFER} }};"));
        if let Some((bytes, target)) = start.usual {
            let test = match bytes.ranges().len() {
                1 => data::range_test(bytes),
                _ => self.lookup(|byte| bytes.contains(byte).into()) + " != 0",
            };
            out.block(format!("if {test} {{"), "}", |out| self.take_edge(out, here, None, target));
        }
        if self.switch(out, here, &start.edges, None) {
            self.no_match(out);
        }
    }

    fn no_match(&self, out: &mut Writer) {
        match self.target.no_match {
            Some(kind) => {
                out.line(format!("return place.found(start, at, Found::Action({kind}));"))
            }
            None => out.line(DEFER),
        }
    }

    fn state(&mut self, out: &mut Writer, here: usize, id: StateId) {
        let state = self.graph.state(id);
        if let Some(run) = &state.run {
            let pass = format!("at = window.run(at, {});", data::run_test(run));
            let peek =
                || format!("if let Some({}) = window.get(at) {{", data::pattern(run.bytes()));
            if run.tests_first_byte {
                out.block(peek(), "}", |out| out.line(pass))
            } else {
                out.line(pass)
            }
        }
        let at_limit = format!("if window.needs_more(at) {{ {DEFER} }}");
        if !state.edges.is_empty() {
            out.block(
                "if let Some(byte) = window.get(at) {",
                &format!("}} else {at_limit}"),
                |out| {
                    self.switch(out, here, &state.edges, state.accepts);
                },
            );
        } else if state.run.is_some() {
            out.line(at_limit);
        }
        if let Some(other) = state.continues_in {
            self.mark(out, state.accepts, other);
        }
        match self.graph.otherwise(id) {
            Node::Defer => self.no_match(out),
            node => self.jump(out, here, node),
        }
    }

    fn take_edge(&mut self, out: &mut Writer, here: usize, accepts: Option<RuleId>, to: StateId) {
        self.mark(out, accepts, to);
        out.line("at += 1;");
        self.jump(out, here, self.graph.enter(to));
    }

    /// Remembers the match that ends here, if the scan may have to back up from `target` on.
    fn mark(&self, out: &mut Writer, accepts: Option<RuleId>, target: StateId) {
        if let Some(rule) = accepts.filter(|_| self.graph.needs_mark(target)) {
            out.line(format!("mark = ({}, at);", rule.number()));
        }
    }

    /// The moves on `byte`, from a state that `accepts` a rule or none. Says whether any byte falls through.
    fn switch(
        &mut self,
        out: &mut Writer,
        here: usize,
        edges: &[Edge],
        accepts: Option<RuleId>,
    ) -> bool {
        // The edges to states that have no code are all one.
        let is_deferred = |&(_, target): &Edge| self.graph.enter(target) == Node::Defer;
        let (deferred, mut edges): (Vec<Edge>, Vec<Edge>) =
            edges.iter().partition(|e| is_deferred(e));
        edges.extend(deferred.into_iter().reduce(|(all, to), (bytes, _)| (all.union(bytes), to)));
        let sets = || edges.iter().map(|&(bytes, _)| bytes);
        let by_table = sets().map(|bytes| bytes.ranges().len()).sum::<usize>() > MAX_RANGES;
        let arm =
            |byte| sets().position(|bytes| bytes.contains(byte)).unwrap_or(edges.len()) as u16;
        let subject = if by_table { self.lookup(arm) } else { "byte".to_owned() };
        let falls_through = by_table || sets().map(|bytes| bytes.len()).sum::<usize>() < 256;
        out.block(format!("match {subject} {{"), "}", |out| {
            for (index, &(bytes, target)) in edges.iter().enumerate() {
                let opener = match by_table {
                    true => format!("{index} => {{ // {bytes}"),
                    false => format!("{} => {{", data::pattern(bytes)),
                };
                out.block(opener, "}", |out| self.take_edge(out, here, accepts, target));
            }
            if falls_through {
                out.line("_ => {}");
            }
        });
        falls_through
    }

    /// The expression that looks `byte` up in a table of these cells.
    fn lookup(&mut self, cell: impl Fn(u8) -> u16) -> String {
        let cells: Vec<u16> = (0..=u8::MAX).map(cell).collect();
        let index = self.tables.iter().position(|table| *table == cells).unwrap_or_else(|| {
            self.tables.push(cells);
            self.tables.len() - 1
        });
        format!("BYTES_{index}[usize::from(byte)]")
    }

    fn back_up(&mut self, out: &mut Writer, here: usize) {
        if self.target.no_match.is_some() {
            out.block("if mark.0 == 0 {", "}", |out| self.no_match(out));
        }
        if self.target.limits_backup {
            out.line(format!("if !window.may_back_up(at, mark.1) {{ {DEFER} }}"));
        }
        out.line("at = mark.1;");
        out.block("match mark.0 {", "}", |out| {
            for &rule in &self.graph.marked_rules {
                let opener = format!("{} => {{", rule.number());
                out.block(opener, "}", |out| self.jump(out, here, Node::Accept(rule)));
            }
            out.line("_ => {}");
        });
        out.line(DEFER);
    }

    fn accept(&self, out: &mut Writer, rule: RuleId) {
        self.keywords(out, rule);
        let (ending, begins) = self.target.endings[rule.index()];
        let end = match self.plan.trailing[rule.index()] {
            Trailing::None => None,
            Trailing::FixedHead(0) | Trailing::Variable(_) => return out.line(DEFER),
            Trailing::FixedHead(length) => Some(format!("start + {length}")),
            Trailing::FixedTail(length) => (length > 0).then(|| format!("at - {length}")),
        };
        if let Some(end) = end {
            let splits = if self.target.is_str { " || window.splits_character(end)" } else { "" };
            out.line(format!("let end = {end};"));
            out.line(format!(
                "if end == start || !window.may_back_up(at, end){splits} {{ {DEFER} }}"
            ));
            out.line("at = end;");
        }
        if let Some(condition) = begins {
            out.line(format!("place.condition = {condition};"));
        }
        let kind = self.target.kinds[rule.index()];
        out.line(match ending {
            Ending::Constant => {
                format!("return place.found(start, at, Found::Token(constant({kind})));")
            }
            Ending::Action => format!("return place.found(start, at, Found::Action({kind}));"),
            Ending::Skip => "continue 'token;".to_owned(),
            Ending::Deferred => DEFER.to_owned(),
        });
    }

    /// Looks a match of `host` up among its keywords, if it has any.
    fn keywords(&self, out: &mut Writer, host: RuleId) {
        for table in 0..self.plan.lookups.tables.len() {
            let places = self.plan.lookups.places.iter();
            let places = places.filter(|&(&(_, rule), &other)| (rule, other) == (host, table));
            let conditions =
                Vec::from_iter(places.map(|((condition, _), _)| condition.to_string()));
            let lookup = format!("KEYWORDS_{table}.get(window, start, at)");
            let test = match conditions.len() {
                0 => continue,
                count if 2 * count == self.plan.entries.len() => lookup,
                _ => format!(
                    "if matches!(place.condition, {}) {{ {lookup} }} else {{ None }}",
                    conditions.join(" | ")
                ),
            };
            out.line(format!("let keyword = {test};"));
            out.block("if let Some(kind) = keyword {", "}", |out| {
                if let count @ 1.. = self.target.constant_count {
                    out.block(format!("if kind <= {count} {{"), "}", any_constant);
                }
                out.line("return place.found(start, at, Found::Action(kind));");
            });
        }
    }
}

/// Returns the constant of the action whose number is in `kind`.
fn any_constant(out: &mut Writer) {
    out.line("let token = constant(kind);");
    out.line("::core::hint::black_box(()); // Keeps that a table, with no jump.");
    out.line("return place.found(start, at, Found::Token(token));");
}
