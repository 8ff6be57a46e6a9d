//! Each lexer twice, for logos and for us, behind one interface.

use retract_bench_harness::corpus::{self, Corpus};

/// A language, with logos's lexer first and ours second.
pub(crate) struct Language {
    pub(crate) corpus: Corpus,
    pub(crate) entrants: [Entrant; 2],
}

pub(crate) struct Entrant {
    /// The file that defines `Token`.
    pub(crate) source: &'static str,
    /// Gives each token of some texts to a `match`, as a parser does.
    pub(crate) parse: fn(&[&str]) -> usize,
    /// Stores the tokens of each text with their spans.
    pub(crate) store: fn(&[&str]) -> usize,
    /// Each token of a text with its span, written out.
    pub(crate) list: fn(&str) -> Vec<String>,
}

/// The compiler must keep each arm's piece of assembly apart, so it cannot turn the branches into arithmetic.
macro_rules! arm {
    ($name:expr, $value:expr) => {{
        // SAFETY: the assembly is only a comment.
        unsafe { std::arch::asm!(concat!("/* ", $name, " */"), options(nomem, nostack)) };
        $value
    }};
}

/// `$arms` are what a parser tells apart, each with what it takes from the token.
macro_rules! entrant {
    ($path:expr, { $($token:pat => $value:expr,)* }) => {{
        #[allow(unreachable_pub, dead_code)]
        mod lexer {
            include!($path);

            #[allow(unsafe_code)]
            pub fn parse(texts: &[&str]) -> usize {
                use Token::*;
                let mut sum = 0_usize;
                for text in texts {
                    for token in Token::lexer(text) {
                        sum = match token {
                            $(Ok($token) => arm!(stringify!($value), sum.wrapping_add($value)),)*
                            Ok(_) => arm!("other", sum.wrapping_mul(3)),
                            Err(()) => arm!("error", !sum),
                        };
                    }
                }
                sum
            }

            pub fn store(texts: &[&str]) -> usize {
                let (mut tokens, mut count) = (Vec::with_capacity(1 << 12), 0);
                for text in texts {
                    for token in Token::lexer(text).spanned() {
                        // A long text is stored in parts, so that page faults are not what is timed.
                        if tokens.len() == tokens.capacity() {
                            count += std::hint::black_box(&tokens).len();
                            tokens.clear();
                        }
                        tokens.push(token);
                    }
                }
                count + tokens.len()
            }

            pub fn list(text: &str) -> Vec<String> {
                Token::lexer(text).spanned().map(|token| format!("{token:?}")).collect()
            }
        }
        Entrant { source: include_str!($path), parse: lexer::parse, store: lexer::store, list: lexer::list }
    }};
}

macro_rules! language {
    ($corpus:expr, $file:literal, $arms:tt) => {
        Language {
            corpus: $corpus,
            entrants: [
                entrant!(concat!("../lexers/", $file), $arms),
                entrant!(concat!(env!("OUT_DIR"), "/", $file), $arms),
            ],
        }
    };
}

pub(crate) static LANGUAGES: [Language; 3] = [
    language!(corpus::JSON, "json.rs", {
        String(text) => text.len(),
        Number(text) => 2 * text.len(),
        Bool(value) => usize::from(value),
        OpenBrace | OpenBracket => 1,
        CloseBrace | CloseBracket => 2,
        Colon => 3,
    }),
    language!(corpus::LUA, "lua.rs", {
        Name(text) => text.len(),
        String(text) | Number(text) => 2 * text.len(),
        OpenParen | OpenBrace | OpenBracket => 1,
        CloseParen | CloseBrace | CloseBracket => 2,
        Function | If | Local | Return | For | While => 3,
        End => 4,
        Comma => 5,
    }),
    language!(corpus::PYTHON, "python.rs", {
        Name(text) => text.len(),
        String(text) | Number(text) => 2 * text.len(),
        Newline(change) => change.unsigned_abs(),
        Open(_) => 1,
        Close(_) => 2,
        Def | Class | If | Return | For | While => 3,
        Comma => 4,
    }),
];
