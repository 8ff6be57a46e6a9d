//! Recognises, for `actions`, the actions that direct code can run without calling the action
//! function: a `BEGIN`, a `return` of a constant, or both in that order.

use crate::regex::Span;
use crate::spec::code::{self, Sort, Token};
use crate::spec::{Action, Change, Spec};

/// All that such an action does.
#[derive(Clone)]
pub(super) struct Shortcut {
    /// The start condition that it changes to.
    pub(super) begins: Option<usize>,
    /// The expression that it returns.
    pub(super) constant: Option<Span>,
}

impl Shortcut {
    pub(super) fn of(spec: &Spec, action: &Action) -> Option<Self> {
        let tokens = code::tokens(&spec.source, action.span.clone()).filter(Token::is_code);
        let tokens: Vec<Token> = tokens.collect();
        let inside = match &tokens[..] {
            [open, inside @ .., close] if (open.text, close.text) == ("{", "}") => inside,
            all => all,
        };
        let mut statements = inside.split(|token| token.text == ";").filter(|one| !one.is_empty());
        let (mut statement, mut begins) = (statements.next(), None);
        if let [Change::Begin(to)] = action.changes[..] {
            let texts = Vec::from_iter(statement?.iter().map(|token| token.text));
            let (["BEGIN", "(", name, ")"] | ["yy", ".", "begin", "(", name, ")"]) = texts[..]
            else {
                return None;
            };
            (statement, begins) = (statements.next(), Some(to));
            (name == spec.conditions[to].name).then_some(())?;
        }
        let constant = match statement {
            None => None,
            Some([word, value @ ..]) if word.text == "return" && is_constant(value) => {
                Some(value.first()?.span.start..value.last()?.span.end)
            }
            Some(_) => return None,
        };
        statements.next().is_none().then_some(Self { begins, constant })
    }
}

/// Whether an expression is only literals, paths and constructors, as `Token::Sign(Sign::Plus)` is.
fn is_constant(value: &[Token]) -> bool {
    value.iter().enumerate().all(|(index, token)| match (token.sort, token.text) {
        (_, "yy" | "state" | "rule" | "Self" | "Err" | "BEGIN" | "return") => false,
        (Sort::Word, name) if value.get(index + 1).is_some_and(|next| next.text == "(") => {
            name.starts_with(char::is_uppercase)
        }
        (Sort::Sign, sign) => matches!(sign, "::" | "(" | ")" | ","),
        _ => true,
    })
}
