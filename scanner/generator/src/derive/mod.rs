//! The front end for an enum with `#[derive(Lex)]`. `retract-derive` calls [`expand`], and the command
//! calls `toolkit::read` for `--spec FILE.rs`.
//!
//! ```text
//! tokens ─► Definition ─► Meaning of each rule ─► Cases ─► automata ─► check ─► plan ─► impl Lex
//!                                                   └────► Spec
//! ```

mod actions;
mod automaton;
mod cases;
mod check;
mod definition;
mod expansion;
mod folding;
mod generics;
mod groups;
mod options;
mod pattern;
#[cfg(feature = "toolkit")]
pub mod toolkit;

use proc_macro2::TokenStream;

use crate::regex::Spelling;
use cases::Cases;
use definition::Definition;
use expansion::Expansion;

/// The `impl` for an enum, or the errors in it. `parse` reads Rust code.
pub fn expand(input: TokenStream, parse: fn(&str) -> TokenStream) -> TokenStream {
    let mut errors = Errors::default();
    let definition =
        match syn::parse2(input).and_then(|item| Definition::read(item, "lex", &mut errors)) {
            Ok(definition) => definition,
            Err(error) => return error.into_compile_error(),
        };
    let expansion = Expansion::new(&definition, parse);
    let lexer = errors.finish().and_then(|()| {
        let spelling = if definition.is_utf8 { Spelling::Loose } else { Spelling::Strict };
        let cases = Cases::new(&definition, spelling)?;
        let automata = cases.compile()?;
        let hidden = check::rules(&cases, &automata)?;
        expansion.lexer(&cases, &automata, &hidden)
    });
    lexer.unwrap_or_else(|error| expansion.failure(error))
}

/// The errors so far, so that one compilation reports them all.
#[derive(Default)]
struct Errors(Option<syn::Error>);

impl Errors {
    fn add(&mut self, error: syn::Error) {
        match &mut self.0 {
            Some(first) => first.combine(error),
            None => self.0 = Some(error),
        }
    }

    /// The value, unless it is an error, which is noted.
    fn note<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.add(error)).ok()
    }

    fn finish(self) -> syn::Result<()> {
        self.0.map_or(Ok(()), Err)
    }
}
