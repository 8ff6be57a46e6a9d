//! A calculator's scanner, written by hand. This file names the kinds of token, `diagrams` finds
//! them, and `language` puts the diagrams together.

mod diagrams;
mod language;

pub use language::Calc;

retract_scanner::kinds! {
    pub enum Kind {
        Whitespace { Blanks }
        Comment { Comment }
        // Only the layer sees these: it joins each nested comment into one token.
        Internal { OpenComment, CloseComment }
        Keyword { Let = "let" }
        Identifier { Name }
        Real { Number }
        Operator { Operator }
        Error { Illegal, UnclosedComment }
    }
}
