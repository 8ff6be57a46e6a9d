//! `#[derive(Lex)]`, which `retract-lex` re-exports. The work is done in `retract-generator`, where the
//! command can reach it too.

use proc_macro::TokenStream;

/// Makes a lexer from an enum whose variants have `#[token("…")]` and `#[regex("…")]`.
///
/// The front page of `retract-lex` lists the attributes.
#[proc_macro_derive(Lex, attributes(lex, token, regex))]
pub fn derive_lex(input: TokenStream) -> TokenStream {
    // The compiler reads the printed automaton far faster than a macro that is built without optimisation.
    let parse = |code: &str| code.parse::<TokenStream>().expect("printed code is Rust").into();
    retract_generator::derive::expand(input.into(), parse).into()
}
