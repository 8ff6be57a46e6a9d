//! Evaluates the condition of `{$if}`, and the constant declarations that it refers to. In a
//! condition Free Pascal's own rules hold: 0 and 1 are truth values, a name that means nothing is a
//! string, and what follows a whole expression is ignored.

use std::cmp::Ordering;

use retract_scanner::decode;

use super::layout::Layout;
use super::names::{Meaning, Scope};
use super::words::Word;
use super::{Environment, Fault};
use crate::pascal::{Kind, values};

/// How many macros may stand between a name and its value.
const MAX_ALIASES: usize = 16;

/// The most bytes in a string that `+` makes.
const MAX_TEXT_BYTES: usize = 1 << 16;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Constant {
    Boolean(bool),
    Integer(i128),
    /// A value of an enumeration.
    Member(i128),
    Real(f64),
    Text(Vec<u8>),
    /// The first and last member of each run.
    Set(Vec<(i128, i128)>),
}

impl Constant {
    pub(super) fn truth(&self) -> Option<bool> {
        match self {
            Self::Boolean(value) => Some(*value),
            Self::Integer(value @ (0 | 1)) => Some(*value == 1),
            _ => None,
        }
    }

    pub(super) fn ordinal(&self) -> Option<i128> {
        match self {
            Self::Boolean(value) => Some((*value).into()),
            Self::Integer(value) | Self::Member(value) => Some(*value),
            Self::Text(text) if text.len() == 1 => Some(text[0].into()),
            _ => None,
        }
    }

    fn real(&self) -> Option<f64> {
        match self {
            Self::Real(value) => Some(*value),
            _ => self.ordinal().map(|value| value as f64),
        }
    }
}

/// Reads expressions from a list of tokens. Each method gives `None` if it finds no value.
pub(super) struct Evaluator<'a> {
    words: &'a [Word<'a>],
    /// The symbols, for a condition; `None` for a declaration.
    environment: Option<&'a Environment>,
    pub(super) scope: Scope<'a>,
    /// In an operand that `and` or `or` does not need, which is only parsed.
    is_skipping: bool,
    /// The last name that had no value, and whether it is declared nowhere that could be read.
    unknown: Option<(&'a [u8], bool)>,
    pub(super) has_assumed: bool,
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(
        words: &'a [Word<'a>],
        environment: Option<&'a Environment>,
        scope: Scope<'a>,
    ) -> Self {
        Self { words, environment, scope, is_skipping: false, unknown: None, has_assumed: false }
    }

    /// Why there is no value.
    pub(super) fn failure(&self) -> Fault {
        let name = self.unknown.map(|(name, _)| decode(name).into_owned());
        let unit = self
            .unknown
            .filter(|&(_, is_missing)| is_missing)
            .and_then(|_| self.scope.unread_units());
        Fault::UnknownCondition { name, units: unit }
    }

    /// Why the value may be wrong.
    pub(super) fn doubt(&self) -> Option<Fault> {
        let (name, _) = self.unknown.filter(|&(_, is_missing)| is_missing)?;
        let units = self.scope.unread_units()?;
        Some(Fault::UnreadUnits { name: decode(name).into_owned(), units })
    }

    pub(super) fn peek(&self, ahead: usize) -> Option<Kind> {
        self.words.get(ahead).map(|word| word.kind)
    }

    pub(super) fn next(&mut self) -> Option<Word<'a>> {
        self.words.split_off_first().copied()
    }

    pub(super) fn eat(&mut self, kind: Kind) -> bool {
        self.peek(0) == Some(kind) && self.next().is_some()
    }

    pub(super) fn expect(&mut self, kind: Kind) -> Option<()> {
        self.eat(kind).then_some(())
    }

    pub(super) fn rest(&self) -> &'a [Word<'a>] {
        self.words
    }

    pub(super) fn expression(&mut self) -> Option<Constant> {
        self.binary(0)
    }

    /// An expression with no comparison, as the bound of a subrange is.
    pub(super) fn sum(&mut self) -> Option<Constant> {
        self.binary(1)
    }

    fn binary(&mut self, least_level: u8) -> Option<Constant> {
        let mut left = self.factor()?;
        while let Some(operator) = self.peek(0)
            && let Some(level) = level(operator).filter(|&level| level >= least_level)
        {
            self.next();
            let truth = self.truth(&left);
            let is_settled =
                matches!((operator, truth), (Kind::And, Some(false)) | (Kind::Or, Some(true)));
            let was_skipping = self.is_skipping;
            self.is_skipping |= is_settled;
            let right = self.binary(level + 1)?;
            self.is_skipping = was_skipping;
            left = match (operator, truth, self.truth(&right)) {
                _ if was_skipping => left,
                _ if is_settled => Constant::Boolean(operator == Kind::Or),
                (Kind::And | Kind::Or, Some(_), Some(right)) => Constant::Boolean(right),
                (Kind::Xor, Some(left), Some(right)) => Constant::Boolean(left != right),
                _ => apply(operator, &left, &right)?,
            };
        }
        Some(left)
    }

    fn truth(&self, value: &Constant) -> Option<bool> {
        value
            .truth()
            .filter(|_| self.environment.is_some() || matches!(value, Constant::Boolean(_)))
    }

    fn factor(&mut self) -> Option<Constant> {
        let outer = self.scope;
        self.scope = outer.deeper()?;
        let value = self.operand();
        self.scope = outer;
        value
    }

    fn operand(&mut self) -> Option<Constant> {
        let word = self.next()?;
        match word.kind {
            Kind::Integer | Kind::Real => number_value(word.text),
            Kind::String => Some(Constant::Text(values::string(word.text))),
            Kind::LeftParen => {
                let value = self.expression()?;
                self.expect(Kind::RightParen).map(|()| value)
            }
            Kind::LeftBracket => self.set(),
            Kind::Not | Kind::Minus | Kind::Plus => {
                let value = self.factor()?;
                match (word.kind, self.truth(&value)) {
                    _ if self.is_skipping => Some(value),
                    (Kind::Not, Some(truth)) => Some(Constant::Boolean(!truth)),
                    (Kind::Not, None) => apply(Kind::Xor, &Constant::Integer(-1), &value),
                    (sign, _) => apply(sign, &Constant::Integer(0), &value),
                }
            }
            Kind::Identifier => self.named(word.text),
            _ => None,
        }
    }

    fn set(&mut self) -> Option<Constant> {
        let mut runs = Vec::new();
        while !self.eat(Kind::RightBracket) {
            let first = self.sum()?;
            let last = if self.eat(Kind::DotDot) { self.sum()? } else { first.clone() };
            runs.push((first.ordinal()?, last.ordinal()?));
            self.eat(Kind::Comma);
        }
        Some(Constant::Set(runs))
    }

    fn named(&mut self, name: &'a [u8]) -> Option<Constant> {
        let is = |word: &str| name.eq_ignore_ascii_case(word.as_bytes());
        if is("true") || is("false") {
            return Some(Constant::Boolean(is("true")));
        }
        if let Some(environment) = self.environment {
            if is("defined")
                || is("undefined")
                || is("option") && self.peek(0) == Some(Kind::LeftParen)
            {
                let is_enclosed = self.eat(Kind::LeftParen);
                let argument = self.next().filter(|word| word.kind == Kind::Identifier)?.text;
                (!is_enclosed || self.eat(Kind::RightParen)).then_some(())?;
                if is("option") {
                    return Some(Constant::Boolean(environment.switches.is_on(argument[0])));
                }
                let symbol = environment.symbol(argument);
                self.has_assumed |= symbol.is_none() && !self.is_skipping;
                return Some(Constant::Boolean(symbol.flatten().is_some() == is("defined")));
            }
            if self.peek(0) != Some(Kind::LeftParen)
                && !self.is_skipping
                && let Some(value) = self.symbol(environment, name)
            {
                return value;
            }
        }
        if self.is_skipping {
            self.skip_rest_of_name();
            return Some(Constant::Boolean(false));
        }
        if self.peek(0) == Some(Kind::LeftParen) {
            return self.call(name);
        }
        match self.meaning(name) {
            Some(Meaning::Constant(Some(value))) => Some(value),
            Some(Meaning::Constant(None)) => {
                self.unknown = Some((name, false));
                None
            }
            _ => self.environment.map(|_| Constant::Text(name.to_ascii_uppercase())),
        }
    }

    /// `None` if the name is no symbol, and `Some(None)` if it is one with no value.
    fn symbol(&mut self, environment: &Environment, name: &'a [u8]) -> Option<Option<Constant>> {
        let mut text = environment.symbol(name)??.trim_ascii();
        if text.is_empty() {
            if self.scope.look_up(None, name).is_some() {
                return None;
            }
            self.unknown = Some((name, false));
            return Some(None);
        }
        for _ in 0..MAX_ALIASES {
            let Some(Some(next @ [_, ..])) = environment.symbol(text) else { break };
            text = next.trim_ascii();
        }
        let word = text.to_ascii_uppercase();
        Some(number_value(text).or(match &word[..] {
            b"TRUE" | b"FALSE" => Some(Constant::Boolean(word == b"TRUE")),
            [b'\'', .., b'\''] => Some(Constant::Text(values::string(text))),
            _ => Some(Constant::Text(word)),
        }))
    }

    fn skip_rest_of_name(&mut self) {
        while self.eat(Kind::Dot) && self.next().is_some() {}
        let mut depth = usize::from(self.eat(Kind::LeftParen));
        while depth > 0
            && let Some(word) = self.next()
        {
            depth = depth + usize::from(word.kind == Kind::LeftParen)
                - usize::from(word.kind == Kind::RightParen);
        }
    }

    /// What a name means, which may be the first of several with dots between them.
    pub(super) fn meaning(&mut self, first: &'a [u8]) -> Option<Meaning> {
        let (mut qualifier, mut name) = (Vec::new(), first);
        while self.eat(Kind::Dot) {
            qualifier.push(std::mem::replace(&mut name, self.next()?.text));
        }
        let qualifier = (!qualifier.is_empty()).then(|| qualifier.join(&b'.'));
        let meaning = self.scope.look_up(qualifier.as_deref(), name);
        if meaning.is_none() {
            (self.unknown, self.has_assumed) = (Some((name, true)), true);
        }
        meaning
    }

    /// A function, or a conversion to the type `name`.
    fn call(&mut self, name: &'a [u8]) -> Option<Constant> {
        self.expect(Kind::LeftParen)?;
        let value = match &name.to_ascii_lowercase()[..] {
            b"declared" => Constant::Boolean(self.is_declared()?),
            function @ (b"sizeof" | b"high" | b"low") => {
                let argument = self.next()?.text;
                let layout = self.layout(argument)?;
                Constant::Integer(match function {
                    b"sizeof" => layout.size.into(),
                    b"high" => layout.bounds?.1,
                    _ => layout.bounds?.0,
                })
            }
            function => {
                let argument = self.expression()?;
                let ordinal = argument.ordinal();
                match (function, argument) {
                    (b"length", Constant::Text(text)) => Constant::Integer(text.len() as i128),
                    (b"chr" | b"char", _) => Constant::Text(vec![ordinal? as u8]),
                    (b"odd", _) => Constant::Boolean(ordinal? % 2 != 0),
                    (b"ord", _) => Constant::Integer(ordinal?),
                    (b"abs", _) => Constant::Integer(ordinal?.checked_abs()?),
                    (b"succ", _) => Constant::Integer(ordinal?.checked_add(1)?),
                    (b"pred", _) => Constant::Integer(ordinal?.checked_sub(1)?),
                    _ => match self.meaning(name)? {
                        Meaning::Sized(layout) => Constant::Integer(layout?.convert(ordinal?)?),
                        _ => return None,
                    },
                }
            }
        };
        self.expect(Kind::RightParen).map(|()| value)
    }

    /// The layout of a type or a variable. If that is not known, `-D` may name a type in its place.
    fn layout(&mut self, name: &'a [u8]) -> Option<Layout> {
        let (before, meaning) = (self.unknown, self.meaning(name));
        if let Some(Meaning::Sized(Some(layout))) = meaning {
            return Some(layout);
        }
        let given = self.environment.and_then(|environment| environment.symbol(name)?);
        let Some(Meaning::Sized(Some(layout))) =
            given.and_then(|given| self.scope.look_up(None, given))
        else {
            self.unknown = Some((name, meaning.is_none()));
            return None;
        };
        self.unknown = before;
        Some(layout)
    }

    /// A generic is asked for as `TList<>` or `TMap<,>`.
    fn is_declared(&mut self) -> Option<bool> {
        let mut name = self.next().filter(|word| word.kind == Kind::Identifier)?.text;
        let mut parameters = usize::from(self.eat(Kind::NotEqual));
        if self.eat(Kind::Less) {
            parameters = 1 + std::iter::from_fn(|| self.expect(Kind::Comma)).count();
            self.expect(Kind::Greater)?;
        }
        if parameters == 0 {
            return Some(self.meaning(name).is_some());
        }
        name = name.strip_prefix(b"&").unwrap_or(name);
        let is_found = self.scope.look_up(None, &generic_name(name, parameters)).is_some();
        if !is_found {
            (self.unknown, self.has_assumed) = (Some((name, true)), true);
        }
        Some(is_found)
    }
}

/// The name under which a generic with so many parameters is declared.
pub(super) fn generic_name(name: &[u8], parameters: usize) -> Vec<u8> {
    [name, format!("<{parameters}>").as_bytes()].concat()
}

fn number_value(text: &[u8]) -> Option<Constant> {
    let (sign, digits) = text.strip_prefix(b"-").map_or((1, text), |digits| (-1, digits));
    match (digits, values::integer(digits)) {
        // A number in another base is a pattern of 64 bits.
        ([b'$' | b'%' | b'&', _, ..], Some(bits)) => {
            Some(Constant::Integer(sign * i128::from(bits as i64)))
        }
        ([b'0'..=b'9', ..], Some(value)) => Some(Constant::Integer(sign * i128::from(value))),
        ([b'0'..=b'9', ..], None) => values::real(text).map(Constant::Real),
        _ => None,
    }
}

fn level(operator: Kind) -> Option<u8> {
    use Kind::*;
    match operator {
        Equal | NotEqual | Less | LessEqual | Greater | GreaterEqual | In => Some(0),
        Plus | Minus | Or | Xor => Some(1),
        Star | Slash | Div | Mod | And | Shl | Shr | ShiftLeft | ShiftRight => Some(2),
        _ => None,
    }
}

fn apply(operator: Kind, left: &Constant, right: &Constant) -> Option<Constant> {
    use Constant::{Boolean, Integer, Real, Set, Text};
    let order = match (left, right) {
        (_, Set(runs)) if operator == Kind::In => {
            let member = left.ordinal()?;
            return Some(Boolean(
                runs.iter().any(|&(first, last)| (first..=last).contains(&member)),
            ));
        }
        (Text(left), Text(right)) if operator == Kind::Plus => {
            return (left.len() + right.len() <= MAX_TEXT_BYTES)
                .then(|| Text([&left[..], right].concat()));
        }
        (Text(left), Text(right)) if level(operator) == Some(0) => left.cmp(right),
        (Text(_) | Set(_), _) | (_, Text(_) | Set(_)) => return None,
        _ if operator == Kind::Slash || matches!((left, right), (Real(_), _) | (_, Real(_))) => {
            let (left, right) = (left.real()?, right.real()?);
            match operator {
                Kind::Plus => return Some(Real(left + right)),
                Kind::Minus => return Some(Real(left - right)),
                Kind::Star => return Some(Real(left * right)),
                Kind::Slash => return (right != 0.0).then(|| Real(left / right)),
                _ => left.partial_cmp(&right)?,
            }
        }
        _ if level(operator) == Some(0) => left.ordinal()?.cmp(&right.ordinal()?),
        _ => return arithmetic(operator, left.ordinal()?, right.ordinal()?).map(Integer),
    };
    Some(Boolean(match operator {
        Kind::Equal => order == Ordering::Equal,
        Kind::NotEqual => order != Ordering::Equal,
        Kind::Less => order == Ordering::Less,
        Kind::LessEqual => order != Ordering::Greater,
        Kind::Greater => order == Ordering::Greater,
        Kind::GreaterEqual => order != Ordering::Less,
        _ => return None,
    }))
}

fn arithmetic(operator: Kind, left: i128, right: i128) -> Option<i128> {
    let value = match operator {
        Kind::Plus => left.checked_add(right)?,
        Kind::Minus => left.checked_sub(right)?,
        Kind::Star => left.checked_mul(right)?,
        Kind::Div => left.checked_div(right)?,
        Kind::Mod => left.checked_rem(right)?,
        Kind::And => left & right,
        Kind::Or => left | right,
        Kind::Xor => left ^ right,
        Kind::Shl | Kind::ShiftLeft => (left as i64).wrapping_shl(right as u32).into(),
        _ => (left as u64).wrapping_shr(right as u32).into(),
    };
    (i64::MIN.into()..=u64::MAX.into()).contains(&value).then_some(value)
}
