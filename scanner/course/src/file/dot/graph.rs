//! Parses DOT into nodes and edges with their attributes. As in Graphviz, `node [...]` and
//! `edge [...]` set the attributes of what is first named after them.

use std::collections::HashMap;
use std::rc::Rc;

use indexmap::IndexMap;
use retract_scanner::regex::{Limit, Limits, Span};

use super::tokens::{Token, Tokens};
use crate::problem::Problem;

/// The parser recurs for each subgraph within a subgraph.
const MAX_DEPTH: usize = 64;
/// One attribute may be that of every node or edge, so its length multiplies the work.
const MAX_VALUE_BYTES: usize = 1_000;
/// The attributes that say something about an automaton. The rest are dropped.
const MEANINGFUL: [&str; 7] = ["label", "xlabel", "shape", "style", "peripheries", "dir", "root"];

#[derive(Clone, Default)]
pub(super) struct Attributes(HashMap<&'static str, Rc<str>>);

#[derive(Default)]
pub(super) struct Graph {
    pub(super) nodes: IndexMap<String, Attributes>,
    pub(super) edges: Vec<Edge>,
}

pub(super) struct Edge {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) attributes: Attributes,
    pub(super) span: Span,
}

#[derive(Clone, Default)]
struct Defaults {
    node: Attributes,
    edge: Attributes,
}

struct Parser<'t> {
    tokens: Tokens<'t>,
    token: Token<'t>,
    span: Span,
    /// Where the token before ends.
    end: usize,
    graph: Graph,
    max_edges: usize,
}

impl Attributes {
    pub(super) fn get(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(|value| &**value)
    }

    fn set(&mut self, others: &Self) {
        self.0.extend(others.0.clone());
    }
}

pub(super) fn parse(text: &str, limits: &Limits) -> Result<Graph, Problem> {
    let (tokens, graph, max_edges) = (Tokens::new(text), Graph::default(), limits.pattern_size);
    let mut parser = Parser { tokens, token: Token::End, span: 0..0, end: 0, graph, max_edges };
    parser.advance()?;
    parser.eat_keyword("strict")?;
    if !parser.eat_keyword("digraph")? {
        let problem = Problem::new("dot", "the edges of this graph have no direction");
        return Err(problem.at(parser.span).help("write `digraph`, and `->` for each edge"));
    }
    parser.name()?;
    parser.block(Defaults::default(), 0)?;
    parser.eat(";")?;
    if parser.token != Token::End {
        return Err(parser.expected("the end of the file, after one graph"));
    }
    Ok(parser.graph)
}

impl Parser<'_> {
    fn advance(&mut self) -> Result<(), Problem> {
        self.end = self.span.end;
        (self.token, self.span) = self.tokens.next()?;
        Ok(())
    }

    fn eat(&mut self, sign: &str) -> Result<bool, Problem> {
        let is_there = self.token == Token::Sign(sign);
        if is_there { self.advance().map(|()| true) } else { Ok(false) }
    }

    fn eat_keyword(&mut self, keyword: &str) -> Result<bool, Problem> {
        let is_there =
            matches!(self.token, Token::Word(word) if word.eq_ignore_ascii_case(keyword));
        if is_there { self.advance().map(|()| true) } else { Ok(false) }
    }

    fn expected(&self, what: &str) -> Problem {
        Problem::new("dot", format!("expected {what}")).at(self.span.clone())
    }

    /// A word, or strings that `+` joins.
    fn name(&mut self) -> Result<Option<String>, Problem> {
        let mut name = match &mut self.token {
            Token::Word(word) => (*word).to_owned(),
            Token::Text(text) => std::mem::take(text),
            _ => return Ok(None),
        };
        self.advance()?;
        while self.eat("+")? {
            let Token::Text(more) = &self.token else { return Err(self.expected("a string")) };
            name += more;
            self.advance()?;
        }
        Ok(Some(name))
    }

    fn value(&mut self) -> Result<String, Problem> {
        self.name()?.ok_or_else(|| self.expected("a value").help("put a sign in double quotes"))
    }

    /// `{ statements }`. Gives the nodes that it names.
    fn block(&mut self, mut defaults: Defaults, depth: usize) -> Result<Vec<usize>, Problem> {
        if depth > MAX_DEPTH {
            let message = format!("subgraphs nest deeper than the limit of {MAX_DEPTH} levels");
            return Err(Problem::new("limit", message).at(self.span.clone()));
        }
        if !self.eat("{")? {
            return Err(self.expected("`{`"));
        }
        let mut named = Vec::new();
        while !self.eat("}")? {
            if self.eat_keyword("node")? {
                defaults.node.set(&self.attributes()?);
            } else if self.eat_keyword("edge")? {
                defaults.edge.set(&self.attributes()?);
            } else if self.eat_keyword("graph")? {
                self.attributes()?;
            } else if !self.eat(";")? {
                named.extend(self.nodes_and_edges(&defaults, depth)?);
            }
        }
        Ok(named)
    }

    /// `a [...]`, `a -> b -> { c d } [...]`, or `name = value`. Gives the nodes that it names.
    fn nodes_and_edges(
        &mut self,
        defaults: &Defaults,
        depth: usize,
    ) -> Result<Vec<usize>, Problem> {
        let (start, is_block) = (self.span.start, self.starts_block());
        let mut ends = vec![self.end_of_edge(defaults, depth)?];
        while self.eat("->")? {
            ends.push(self.end_of_edge(defaults, depth)?);
        }
        let own = self.attributes()?;
        if let ([nodes], false) = (&ends[..], is_block) {
            nodes.iter().for_each(|&node| self.graph.nodes[node].set(&own));
        }
        let mut attributes = defaults.edge.clone();
        attributes.set(&own);
        for pair in ends.windows(2) {
            let count = pair[0].len().saturating_mul(pair[1].len());
            if count > self.max_edges - self.graph.edges.len() {
                return Err(Problem::limit(Limit::PatternSize(self.max_edges)).at(start..self.end));
            }
            for &from in &pair[0] {
                let edge =
                    |&to| Edge { from, to, attributes: attributes.clone(), span: start..self.end };
                self.graph.edges.extend(pair[1].iter().map(edge));
            }
        }
        Ok(ends.concat())
    }

    fn starts_block(&self) -> bool {
        matches!(self.token, Token::Word(word) if word.eq_ignore_ascii_case("subgraph"))
            || self.token == Token::Sign("{")
    }

    /// A subgraph, or nodes with commas between them.
    fn end_of_edge(&mut self, defaults: &Defaults, depth: usize) -> Result<Vec<usize>, Problem> {
        if self.starts_block() {
            if self.eat_keyword("subgraph")? {
                self.name()?;
            }
            return self.block(defaults.clone(), depth + 1);
        }
        let mut nodes = Vec::new();
        while nodes.is_empty() || self.eat(",")? {
            let wanted = if self.token == Token::End { "`}`" } else { "the name of a node" };
            let name = self.name()?.ok_or_else(|| self.expected(wanted))?;
            if self.eat("=")? {
                self.value()?;
                break;
            }
            // A port says only where the edge touches the node.
            while self.eat(":")? {
                self.value()?;
            }
            let entry = self.graph.nodes.entry(name);
            nodes.push(entry.index());
            entry.or_insert_with(|| defaults.node.clone());
        }
        Ok(nodes)
    }

    /// Any number of `[name = value, ...]`.
    fn attributes(&mut self) -> Result<Attributes, Problem> {
        let mut attributes = Attributes::default();
        while self.eat("[")? {
            while !self.eat("]")? {
                let name = self.name()?.ok_or_else(|| self.expected("an attribute or `]`"))?;
                if !self.eat("=")? {
                    let help = "put a label of several symbols in double quotes";
                    return Err(self.expected("`=`").help(help));
                }
                let (start, value) = (self.span.start, self.value()?);
                let known = MEANINGFUL.into_iter().find(|&known| known == name);
                if known.is_some() && value.len() > MAX_VALUE_BYTES {
                    let message =
                        format!("this {name} passes the limit of {MAX_VALUE_BYTES} bytes");
                    return Err(Problem::new("limit", message).at(start..self.end));
                }
                attributes.0.extend(known.map(|name| (name, value.into())));
                _ = self.eat(",")? || self.eat(";")?;
            }
        }
        Ok(attributes)
    }
}
