//! Prints a [`Plan`] as labels and jumps within `yylex`.
//!
//! The token starts at `yy_bp`, and `yy_cp` is the next byte. A NUL marks the end of the buffer, so no
//! state tests its position: each sends NUL to `yy_by_table`, with all else that is rare.

use std::collections::{BTreeMap, BTreeSet, HashSet, VecDeque};

use retract_base::Trailing;

use super::actions::{Actions, Exits};
use super::data;
use crate::automata::{RuleId, StateId};
use crate::plan::{Edge, Plan};
use crate::regex::ByteSet;
use crate::rust::direct::graph::{Graph, Node};
use crate::rust::writer::Writer;

const BY_TABLE: &str = "goto yy_by_table;";

/// A state whose edges have more ranges than this looks its byte up in a table.
const MAX_RANGES: usize = 6;

/// An automaton is large if its plan has this many states with code, or more.
const LARGE: usize = 700;

/// In a large automaton, a first byte gets code only if it leads to no more states than this. In a
/// wide tree of words, each branch would be a wrong guess, and the table is faster.
const MAX_BEHIND_FIRST_BYTE: usize = 16;

/// The automaton as code.
pub(super) struct Direct {
    /// The statements.
    pub(super) code: String,
    /// The tables and functions that they use.
    pub(super) data: String,
    pub(super) exits: Exits,
    pub(super) backs_up: bool,
    pub(super) has_keywords: bool,
    /// Whether no state is left to the table.
    pub(super) has_all_states: bool,
    /// How many states have code.
    pub(super) state_count: usize,
}

impl Direct {
    pub(super) fn new(plan: &Plan, actions: &Actions) -> Self {
        let mut printer = Printer {
            plan,
            actions,
            graph: &Graph::new(plan),
            pending: VecDeque::new(),
            labelled: HashSet::new(),
            byte_tables: Vec::new(),
            runs: Vec::new(),
            keyword_tables: BTreeSet::new(),
            exits: Exits::default(),
            backs_up: false,
            marked_rules: BTreeSet::new(),
            skips: false,
            is_large: plan.states.iter().flatten().count() >= LARGE,
            has_all_states: true,
        };
        let code = printer.code();
        Self {
            code,
            data: printer.data(),
            backs_up: printer.backs_up,
            has_keywords: printer.exits.by_keyword,
            has_all_states: printer.has_all_states,
            state_count: printer.labelled.iter().filter(|n| matches!(n, Node::State(_))).count(),
            exits: printer.exits,
        }
    }
}

/// It prints only what is jumped to, since compilers warn of the rest.
struct Printer<'a> {
    plan: &'a Plan,
    actions: &'a Actions<'a>,
    graph: &'a Graph<'a>,
    /// The nodes that are jumped to, and not yet printed.
    pending: VecDeque<Node>,
    labelled: HashSet<Node>,
    byte_tables: Vec<Vec<usize>>,
    /// The test of each run.
    runs: Vec<String>,
    keyword_tables: BTreeSet<usize>,
    exits: Exits,
    /// Whether it jumps to `yy_back_up`.
    backs_up: bool,
    marked_rules: BTreeSet<RuleId>,
    /// Whether it jumps to `yy_skip`.
    skips: bool,
    is_large: bool,
    has_all_states: bool,
}

impl Printer<'_> {
    fn code(&mut self) -> String {
        let mut body = Writer::default();
        body.line("yy_bp = yy_cp;");
        body.line("if (YY_RARELY(yy_cp >= yyg->yy_direct_end))");
        body.line(format!("    {BY_TABLE}"));
        self.dispatch(&mut body);
        self.start(&mut body, 0);
        self.nodes(&mut body);
        // Only now is it known which rules a scan can back up to.
        if self.backs_up {
            self.back_up(&mut body);
            self.nodes(&mut body);
        }
        if self.skips {
            body.line("yy_skip:");
            if self.actions.uses_yymore {
                body.line("yyg->yy_more_len = 0;");
            }
            body.line("yy_dfa_byte = (unsigned char) *yy_cp;");
            body.line("goto yy_token;");
        }
        let text = [if self.skips { "yy_token:\n" } else { "" }, &body.finish()].concat();
        let indented = |line: &str| {
            let is_label = line.starts_with("yy_") && line.ends_with(':');
            format!("{}{line}\n", if is_label { "    " } else { "        " })
        };
        text.lines().map(indented).collect()
    }

    fn nodes(&mut self, out: &mut Writer) {
        while let Some(node) = self.pending.pop_front() {
            out.line(format!("{}:", label(node)));
            match node {
                Node::Start(index) => self.start(out, index),
                Node::State(id) => self.state(out, id),
                Node::Accept(rule) => self.accept(out, rule),
                Node::BackUp | Node::Dispatch | Node::Defer => unreachable!("printed apart"),
            }
        }
    }

    fn data(&mut self) -> String {
        let tables = self.keyword_tables.iter().map(|&index| &self.plan.lookups.tables[index]);
        let rules = tables.flat_map(|table| table.slots.iter().flatten()).map(|&(_, rule)| rule);
        let constants = rules.filter(|rule| self.actions.rules[rule.index()].only_returns);
        self.exits.constants = Vec::from_iter(BTreeSet::from_iter(constants));

        let mut out = Writer::default();
        for (index, cells) in self.byte_tables.iter().enumerate() {
            data::array(&mut out, &format!("yy_bytes_{index}"), cells);
        }
        for (index, stops) in self.runs.iter().enumerate() {
            data::run_function(&mut out, index, stops);
        }
        for &index in &self.keyword_tables {
            let constant = |rule| self.exits.constants.binary_search(&rule).map_or(0, |at| at + 1);
            data::keywords(&mut out, index, &self.plan.lookups.tables[index], constant);
        }
        out.finish()
    }

    /// The statement that jumps to a node.
    fn goto(&mut self, node: Node) -> String {
        self.backs_up |= node == Node::BackUp;
        if !matches!(node, Node::Defer | Node::BackUp) && self.labelled.insert(node) {
            self.pending.push_back(node);
        }
        format!("goto {};", label(node))
    }

    /// Jumps to the code for the start condition. That for the first follows.
    fn dispatch(&mut self, out: &mut Writer) {
        let by_line = self.plan.entries.chunks(2).any(|pair| pair[0] != pair[1]);
        let mut values: BTreeMap<usize, String> = BTreeMap::new();
        for (value, &start) in (1..).zip(&self.plan.entries).step_by(if by_line { 1 } else { 2 }) {
            *values.entry(start).or_default() += &format!("case {value}: ");
        }
        values.remove(&0);
        if values.is_empty() {
            return;
        }
        let (entry, first) = match by_line {
            true => ("yyg->yy_start + (YY_AT_BOL() != 0)", None),
            false => ("yyg->yy_start", Some("if (yyg->yy_start != 1) ")),
        };
        out.block(format!("{}switch ({entry}) {{", first.unwrap_or_default()), "}", |out| {
            for (start, cases) in values {
                out.line(cases + &self.goto(Node::Start(start)));
            }
            out.line("default: break;");
        });
    }

    fn start(&mut self, out: &mut Writer, index: usize) {
        let start = &self.plan.starts[index];
        let is_coded = |edge: &Edge| !self.is_large || self.leads_to_few(edge.1);
        let wide = start.all_edges().filter(|edge| !is_coded(edge));
        let wide = wide.copied().reduce(|(all, to), (bytes, _)| (all.union(bytes), to));
        let (usual, edges) = (start.usual.filter(is_coded), start.edges.iter().copied());
        let edges = Vec::from_iter(edges.filter(is_coded));
        if let Some((bytes, _)) = wide {
            let test = self.look_up(|byte| bytes.contains(byte).into());
            out.line(format!("if ({test}) {}", self.stepwise()));
        }
        if let Some((bytes, target)) = usual.and_then(without_nul) {
            let test = match bytes.ranges().len() {
                1 => data::range_test(bytes),
                _ => self.look_up(|byte| bytes.contains(byte).into()),
            };
            out.line(format!("if ({test}) {}", self.edge(None, target)));
        }
        self.moves(out, &edges, None, false);
        out.line(BY_TABLE);
    }

    /// Whether few states can be reached from `first`, and all have code.
    fn leads_to_few(&self, first: StateId) -> bool {
        let (mut reached, mut pending) = (HashSet::from([first]), vec![first]);
        while let Some(id) = pending.pop().filter(|_| reached.len() <= MAX_BEHIND_FIRST_BYTE) {
            let Some(state) = &self.plan.states[id.index()] else { return false };
            let targets = state.edges.iter().map(|&(_, to)| to).chain(state.continues_in);
            pending.extend(targets.filter(|&to| reached.insert(to)));
        }
        reached.len() <= MAX_BEHIND_FIRST_BYTE
    }

    /// The statement that leaves the token to a loop over the table, which ends by backing up.
    fn stepwise(&mut self) -> String {
        (self.has_all_states, self.backs_up) = (false, true);
        "goto yy_stepwise;".to_owned()
    }

    fn state(&mut self, out: &mut Writer, id: StateId) {
        let state = self.graph.state(id);
        if let Some(run) = &state.run {
            let index = index_of(&mut self.runs, data::run_stops(run));
            let pass = format!("YY_PASS_RUN(yy_stops_{index})");
            if run.tests_first_byte {
                let test = data::range_test(run.bytes().without(ByteSet::single(0)));
                out.line("yy_dfa_byte = (unsigned char) *yy_cp;");
                out.block(format!("if ({test}) {{"), "}", |out| out.line(pass));
            } else {
                out.line(pass);
            }
        }
        let otherwise = self.graph.otherwise(id);
        if let Some(other) = state.continues_in {
            let mark = self.mark(state.accepts, other);
            return out.line(mark + &self.goto(otherwise));
        }
        let tests_nul = otherwise != Node::Defer;
        if tests_nul || !state.edges.is_empty() {
            out.line("yy_dfa_byte = (unsigned char) *yy_cp;");
        }
        self.moves(out, &state.edges, state.accepts, tests_nul);
        out.line(self.goto(otherwise));
    }

    /// The moves on `yy_dfa_byte`, from a state that `accepts` a rule or none. Other bytes fall through,
    /// and so does NUL unless it `tests_nul`.
    fn moves(
        &mut self,
        out: &mut Writer,
        edges: &[Edge],
        accepts: Option<RuleId>,
        tests_nul: bool,
    ) {
        let edges = Vec::from_iter(edges.iter().copied().filter_map(without_nul));
        let ranges: usize = edges.iter().map(|(bytes, _)| bytes.ranges().len()).sum();
        if ranges <= MAX_RANGES {
            for (bytes, target) in edges {
                out.line(format!(
                    "if ({}) {}",
                    data::range_test(bytes),
                    self.edge(accepts, target)
                ));
            }
        } else {
            let arm = |byte| edges.iter().position(|(bytes, _)| bytes.contains(byte));
            let subject = self.look_up(|byte| arm(byte).map_or(0, |index| index + 1));
            out.block(format!("switch ({subject}) {{"), "}", |out| {
                for (value, &(_, target)) in (1..).zip(&edges) {
                    out.line(format!("case {value}: {}", self.edge(accepts, target)));
                }
                out.line("default: break;");
            });
        }
        if tests_nul {
            out.line(format!("if (YY_RARELY(yy_dfa_byte == 0)) {BY_TABLE}"));
        }
    }

    /// The statement that takes an edge.
    fn edge(&mut self, accepts: Option<RuleId>, target: StateId) -> String {
        let node = self.graph.enter(target);
        if node == Node::Defer {
            return self.stepwise();
        }
        format!("{{ {}yy_cp++; {} }}", self.mark(accepts, target), self.goto(node))
    }

    /// Remembers the match that ends here, if the scan may have to back up from `target` on.
    fn mark(&mut self, accepts: Option<RuleId>, target: StateId) -> String {
        let Some(rule) = accepts.filter(|_| self.graph.needs_mark(target)) else {
            return String::new();
        };
        self.marked_rules.insert(rule);
        format!("yy_act = {}; yy_dfa_mark = yy_cp; ", rule.number())
    }

    /// The default rule matches each first byte, so there is always a mark to go back to.
    fn back_up(&mut self, out: &mut Writer) {
        let mut rules = self.marked_rules.clone();
        if !self.has_all_states {
            // The table can give any rule. Most need nothing but their text.
            let all = (0..).map(RuleId).zip(self.actions.rules.iter().zip(&self.plan.trailing));
            let special = all.filter(|(_, (action, trailing))| {
                action.is_skip
                    || action.rejects
                    || action.counts_lines
                    || **trailing != Trailing::None
            });
            rules.extend(special.map(|(rule, _)| rule));
        }
        out.line("yy_back_up:");
        out.line(format!("if (yy_cp - yy_dfa_mark > YY_FAR) {BY_TABLE}"));
        out.line("yy_cp = yy_dfa_mark;");
        out.block("switch (yy_act) {", "}", |out| {
            for rule in rules {
                out.line(format!("case {}: {}", rule.number(), self.goto(Node::Accept(rule))));
            }
            out.line("default: break;");
        });
        out.line("yy_take_text(yy_bp, yy_cp, yyg);");
        out.line("goto yy_action;");
        self.exits.by_switch = true;
    }

    fn accept(&mut self, out: &mut Writer, rule: RuleId) {
        let (action, trailing) =
            (self.actions.rules[rule.index()], self.plan.trailing[rule.index()]);
        self.keywords(out, rule);
        let end = match trailing {
            _ if action.rejects => return out.line(BY_TABLE),
            Trailing::Variable(_) => return out.line(BY_TABLE),
            Trailing::None => None,
            Trailing::FixedHead(length) => Some(format!("yy_bp + {length}")),
            Trailing::FixedTail(length) => Some(format!("yy_cp - {length}")),
        };
        if let Some(end) = end {
            out.line(format!("if (yy_cp - ({end}) > YY_FAR) {BY_TABLE}"));
            out.line(format!("yy_cp = {end};"));
        }
        if action.counts_lines {
            out.line("yy_count_lines(yy_bp, yy_cp, yyg);");
        }
        if action.is_skip && trailing == Trailing::None {
            self.skips = true;
            out.block("if (YY_TAKES_SHORTCUTS) {", "}", |out| {
                if self.actions.has_anchors {
                    out.line("YY_AT_BOL() = yy_cp[-1] == '\\n';");
                }
                out.line("goto yy_skip;");
            });
        }
        out.line("yy_take_text(yy_bp, yy_cp, yyg);");
        out.line(format!("yy_act = {};", rule.number()));
        if self.actions.has_directives {
            self.exits.by_switch = true;
            out.line("goto yy_action;");
        } else {
            self.exits.rules.insert(rule);
            out.line(format!("goto yy_rule_{};", rule.number()));
        }
    }

    /// Looks a match of `host` up among its keywords, if it has any.
    fn keywords(&mut self, out: &mut Writer, host: RuleId) {
        let mut conditions: BTreeMap<usize, Vec<String>> = BTreeMap::new();
        for (&(condition, _), &table) in self.plan.lookups.places.iter().filter(|p| p.0.1 == host) {
            let test = format!("yyg->yy_start == {}", 1 + 2 * condition);
            conditions.entry(table).or_default().push(test);
        }
        for (table, tests) in conditions {
            self.keyword_tables.insert(table);
            self.exits.by_keyword = true;
            let guard = match 2 * tests.len() == self.plan.entries.len() {
                true => String::new(),
                false => format!("({}) && ", tests.join(" || ")),
            };
            let look_up = format!("yy_look_up_{table}(yy_bp, (size_t) (yy_cp - yy_bp))");
            out.line(format!("if ({guard}(yy_dfa_word = {look_up}) != NULL) goto yy_keyword;"));
        }
    }

    /// The expression that looks `yy_dfa_byte` up in a table of these cells.
    fn look_up(&mut self, cell: impl Fn(u8) -> usize) -> String {
        let index = index_of(&mut self.byte_tables, (0..=u8::MAX).map(cell).collect());
        format!("yy_bytes_{index}[yy_dfa_byte]")
    }
}

fn label(node: Node) -> String {
    match node {
        Node::Dispatch => "yy_token".to_owned(),
        Node::Start(index) => format!("yy_start_{index}"),
        Node::State(id) => format!("yy_state_{}", id.index()),
        Node::Accept(rule) => format!("yy_accept_{}", rule.number()),
        Node::BackUp => "yy_back_up".to_owned(),
        Node::Defer => "yy_by_table".to_owned(),
    }
}

fn without_nul((bytes, target): Edge) -> Option<Edge> {
    Some((bytes.without(ByteSet::single(0)), target)).filter(|(bytes, _)| !bytes.is_empty())
}

/// Where an item is in a list, to which it is added if it is new.
fn index_of<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    list.iter().position(|other| *other == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}
