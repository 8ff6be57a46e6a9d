//! Parses course notation into postfix order, by operator precedence and without recursion. From the
//! tightest: repetition, complement, concatenation, intersection, then union and difference.

use retract_scanner::regex::{Limit, Span};

use super::tokens::{self, Token, needs_alphabet};
use crate::problem::{Problem, quoted};
use crate::reader::{Notation, Reader};
use crate::signs::is_blank;

/// A leaf, or an operator on the one or two subtrees before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Node {
    Symbol(char),
    EmptyString,
    EmptySet,
    Star,
    Plus,
    Optional,
    Complement,
    Concatenation,
    Intersection,
    Union,
    Difference,
}

enum Pending {
    Operator(Node),
    /// An open bracket: the one that closes it, and where it is.
    Group(char, Span),
}

struct Parser<'a> {
    reader: &'a Reader,
    nodes: Vec<Node>,
    /// Where each operand that awaits its operator starts in `nodes`.
    operands: Vec<usize>,
    pending: Vec<Pending>,
    depth: usize,
    wants_operand: bool,
}

pub(super) fn parse(text: &str, reader: &Reader) -> Result<Vec<Node>, Problem> {
    let tokens = tokens::scan(text, body(text, reader), reader)?;
    let (nodes, operands, pending) = Default::default();
    let mut parser = Parser { reader, nodes, operands, pending, depth: 0, wants_operand: true };
    let mut last = 0..0;
    for (index, (token, span)) in tokens.iter().enumerate() {
        let joins = !parser.wants_operand && parser.depth == 0 && starts_operand(token);
        if joins && text[last.end..span.start].contains(['\n', '\r']) {
            return Err(second_line().at(span.clone()));
        }
        let precedes_operand = tokens.get(index + 1).is_some_and(|(next, _)| starts_operand(next));
        parser.take(token, span, precedes_operand).map_err(|problem| problem.at(span.clone()))?;
        last = span.clone();
    }
    if parser.wants_operand {
        return Err(missing_operand().at(last));
    }
    parser.reduce(0);
    match parser.pending.pop() {
        Some(Pending::Group(closer, span)) => {
            Err(Problem::new("unclosed", format!("this is never closed by `{closer}`")).at(span))
        }
        _ => Ok(parser.nodes),
    }
}

/// The expression without what people put round it: `R =`, `Answer:`, quotes, `$` and a full stop.
fn body(text: &str, reader: &Reader) -> Span {
    let is_sign = |c: char| reader.is_symbol(c) != Some(true);
    let mut body = text.trim_matches(is_blank);
    if let Some((name, rest)) = body.split_once(|c| "=:".contains(c) && is_sign(c)) {
        let is_name = name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || " _".contains(c))
            && match name.chars().find_map(|c| reader.is_symbol(c).filter(|&is| !is)) {
                Some(_) => true,
                None => name.starts_with(char::is_uppercase) || name.ends_with(' '),
            };
        body = if is_name { rest.trim_matches(is_blank) } else { body };
    }
    if !body.ends_with("\\.") {
        body = body.strip_suffix(|c| c == '.' && is_sign(c)).unwrap_or(body);
    }
    for [opener, closer] in [['$', '$'], ['$', '$'], ['"', '"'], ['“', '”'], ['`', '`']] {
        let inside = body.strip_prefix(opener).and_then(|rest| rest.strip_suffix(closer));
        body = inside.filter(|_| is_sign(opener)).unwrap_or(body);
    }
    crate::signs::span_in(text, body)
}

fn starts_operand(token: &Token) -> bool {
    use Token::*;
    matches!(token, Symbols(_) | EmptyString | Alphabet | Open(_) | Not)
}

fn missing_operand() -> Problem {
    Problem::new("missing-operand", "an expression is missing here")
        .help("for the empty string, write `ε`")
}

pub(super) fn second_line() -> Problem {
    Problem::new("second-line", "the expression is followed by another line")
        .help("an answer is one expression, with no other text")
}

fn precedence(operator: Node) -> u8 {
    match operator {
        Node::Union | Node::Difference => 1,
        Node::Intersection => 2,
        Node::Concatenation => 3,
        _ => 4,
    }
}

impl Parser<'_> {
    fn take(&mut self, token: &Token, span: &Span, precedes_operand: bool) -> Result<(), Problem> {
        if starts_operand(token) && !self.wants_operand {
            self.binary(Node::Concatenation);
        }
        let alphabet = |what| self.reader.alphabet.as_ref().ok_or_else(|| needs_alphabet(what));
        match *token {
            Token::Symbols(ref symbols) => self.any_of(symbols),
            Token::Alphabet => self.any_of(alphabet("`Σ`")?.symbols()),
            Token::EmptyString => self.leaf(Node::EmptyString),
            Token::Not => {
                alphabet("a complement")?;
                self.pending.push(Pending::Operator(Node::Complement));
            }
            Token::Open(_) if self.depth == self.reader.limits.nesting => {
                return Err(Problem::limit(Limit::Nesting(self.depth)));
            }
            Token::Open(closer) => {
                self.depth += 1;
                self.pending.push(Pending::Group(closer, span.clone()));
            }
            Token::Close(closer) => self.close(closer)?,
            _ if self.wants_operand => return Err(missing_operand()),
            Token::Plus if !precedes_operand => self.nodes.push(Node::Plus),
            Token::Plus | Token::Union => self.binary(Node::Union),
            Token::Intersection => self.binary(Node::Intersection),
            Token::Difference => self.binary(Node::Difference),
            Token::Concatenation => self.binary(Node::Concatenation),
            Token::Complemented => {
                alphabet("a complement")?;
                self.nodes.push(Node::Complement);
            }
            Token::Repeat(least, most) => self.repeat(least, most)?,
        }
        self.check_size(self.nodes.len())
    }

    fn check_size(&self, size: usize) -> Result<(), Problem> {
        let limit = self.reader.limits.pattern_size;
        if size > limit { Err(Problem::limit(Limit::PatternSize(limit))) } else { Ok(()) }
    }

    fn leaf(&mut self, node: Node) {
        self.operands.push(self.nodes.len());
        self.nodes.push(node);
        self.wants_operand = false;
    }

    fn any_of(&mut self, symbols: &[char]) {
        self.leaf(symbols.first().map_or(Node::EmptySet, |&first| Node::Symbol(first)));
        self.nodes.extend(symbols.iter().skip(1).flat_map(|&it| [Node::Symbol(it), Node::Union]));
    }

    fn binary(&mut self, operator: Node) {
        self.reduce(precedence(operator));
        self.pending.push(Pending::Operator(operator));
        self.wants_operand = true;
    }

    /// Applies the pending operators of the innermost group that bind at least so tightly.
    fn reduce(&mut self, least: u8) {
        while let Some(&Pending::Operator(operator)) = self.pending.last()
            && precedence(operator) >= least
        {
            self.pending.pop();
            self.nodes.push(operator);
            if operator != Node::Complement {
                self.operands.pop();
            }
        }
    }

    fn close(&mut self, closer: char) -> Result<(), Problem> {
        match self.pending.last() {
            _ if !self.wants_operand => self.reduce(0),
            Some(Pending::Group('}', _)) => self.leaf(Node::EmptySet),
            Some(Pending::Group(..)) => self.leaf(Node::EmptyString),
            _ => return Err(missing_operand()),
        }
        let message = match self.pending.pop() {
            Some(Pending::Group(wanted, _)) if wanted == closer => {
                self.depth -= 1;
                return Ok(());
            }
            Some(Pending::Group(wanted, _)) => format!("`{wanted}` is wanted here"),
            _ => format!("this {} closes nothing", quoted(closer)),
        };
        Err(Problem::new("unopened", message))
    }

    /// Writes a repetition of the last operand out.
    fn repeat(&mut self, least: usize, most: Option<usize>) -> Result<(), Problem> {
        let copies = most.unwrap_or(least.max(1));
        let closure = |copy: usize| match most {
            None if copy + 1 == copies => Some(if least == 0 { Node::Star } else { Node::Plus }),
            _ => (copy >= least).then_some(Node::Optional),
        };
        let operand = self.operands.last().map_or(0, |&start| start)..self.nodes.len();
        if copies == 0 {
            self.nodes.splice(operand, [Node::EmptyString]);
            return Ok(());
        }
        self.check_size(operand.len().saturating_mul(copies))?;
        self.nodes.extend(closure(0));
        for copy in 1..copies {
            self.nodes.extend_from_within(operand.clone());
            self.nodes.extend(closure(copy).into_iter().chain([Node::Concatenation]));
        }
        Ok(())
    }
}

/// The same tree in lex notation, unless it has an operator that lex lacks.
pub(super) fn in_lex(nodes: &[Node]) -> Option<String> {
    // Each operand, with the precedence of its outermost operator.
    let mut stack: Vec<(String, u8)> = Vec::new();
    for &node in nodes {
        let mut operand = |least: u8| {
            stack.pop().map(|(text, own)| if own < least { format!("({text})") } else { text })
        };
        let own = precedence(node);
        let text = match node {
            Node::Symbol(symbol) => super::escaped(symbol, Notation::Lex),
            Node::EmptyString => "ε".to_owned(),
            Node::EmptySet => super::LEX_EMPTY_SET.to_owned(),
            Node::Star => operand(own)? + "*",
            Node::Plus => operand(own)? + "+",
            Node::Optional => operand(own)? + "?",
            Node::Concatenation | Node::Union => {
                let last = operand(own + 1)?;
                operand(own)? + if node == Node::Union { "|" } else { "" } + &last
            }
            Node::Complement | Node::Intersection | Node::Difference => return None,
        };
        stack.push((text, own));
    }
    Some(stack.pop()?.0)
}
