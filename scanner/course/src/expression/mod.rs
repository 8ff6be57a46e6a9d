//! Expressions. Course notation goes through `tokens` and `postfix` to an automaton, which `build`
//! makes, or to the generator. `lex` has the generator read lex notation.

mod build;
mod lex;
mod postfix;
mod term;
mod tokens;

use retract_scanner::spec::Spec;

pub use lex::course_sign;
pub(crate) use lex::specification as lex_specification;
pub(crate) use term::Term;

use crate::automaton::Automaton;
use crate::problem::Problem;
use crate::reader::{Notation, Reader};

/// Lex has no sign for the empty set, but a class can be empty.
const LEX_EMPTY_SET: &str = r"[^\0-\xff]";

impl Reader {
    /// The NFA of an expression, which must match a whole word.
    ///
    /// # Errors
    ///
    /// The first fault in the text, or a limit.
    pub fn expression(&self, text: &str) -> Result<Automaton, Problem> {
        match self.notation {
            Notation::Lex => lex::automaton(text, self),
            Notation::Course => build::automaton(&postfix::parse(text, self)?, self),
        }
    }

    /// An expression as the one rule of a specification, for the generator's stages. There is none
    /// for one that has a complement, an intersection or a difference.
    ///
    /// # Errors
    ///
    /// As for [`expression`](Self::expression).
    pub fn specification(&self, text: &str) -> Result<Option<Spec>, Problem> {
        if self.notation == Notation::Lex {
            return lex::specification(text, self).map(Some);
        }
        let Some(in_lex) = postfix::in_lex(&postfix::parse(text, self)?) else { return Ok(None) };
        let mut spec = Spec::of_expression(&in_lex, &self.limits)
            .map_err(|error| lex::problem(error).at(0..text.len()))?;
        spec.rules[0].span = 0..text.len();
        text.clone_into(&mut spec.source);
        Ok(Some(spec))
    }
}

/// A symbol as an expression must write it.
fn escaped(symbol: char, notation: Notation) -> String {
    match symbol {
        'U' if notation == Notation::Course => r"\U".to_owned(),
        _ if symbol.is_ascii_alphanumeric() => symbol.to_string(),
        '\0'..='\x1f' | '\x7f' if notation == Notation::Lex => {
            (symbol as u8).escape_ascii().to_string()
        }
        _ if symbol.is_alphabetic() && tokens::sign(symbol).is_none() => symbol.to_string(),
        _ => format!("\\{symbol}"),
    }
}
