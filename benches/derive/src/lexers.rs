//! Each lexer twice, for logos and for us, behind one interface.

use retract_bench_harness::corpus::{self, Corpus};

/// What is done with the tokens: a `match` as in a parser; the same through a call that is not inlined,
/// as where a program calls `next` in many places; and a push to a `Vec`, with the span.
pub(crate) const CONSUMERS: [&str; 3] = ["parsed", "called", "stored"];

/// A language, with logos's lexer first and ours second.
pub(crate) struct Language {
    pub(crate) corpus: Corpus,
    pub(crate) entrants: [Entrant; 2],
}

pub(crate) struct Entrant {
    /// The file that defines `Token`.
    pub(crate) source: &'static str,
    /// For each of [`CONSUMERS`], the function that scans some texts.
    pub(crate) scans: [fn(&[&str]) -> usize; 3],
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

/// Gives the tokens of each text to a `match` with these arms. `$through` is given each lexer.
macro_rules! parser {
    ({ $($token:pat => $value:expr,)* }, $through:expr) => {
        #[allow(unsafe_code)]
        pub fn scan(texts: &[&str]) -> usize {
            use Token::*;
            let mut sum = 0_usize;
            for text in texts {
                for token in $through(&mut Token::lexer(text)) {
                    sum = match token {
                        $(Ok($token) => arm!(stringify!($value), sum.wrapping_add($value)),)*
                        Ok(_) => arm!("other", sum.wrapping_mul(3)),
                        Err(()) => arm!("error", !sum),
                    };
                }
            }
            sum
        }
    };
}

/// Each consumer has a copy of the enum, as if it were a program of its own.
macro_rules! entrant {
    ($path:expr, $arms:tt) => {{
        #[allow(unreachable_pub, dead_code)]
        mod parsed {
            include!($path);
            parser!($arms, std::convert::identity);
        }

        #[allow(unreachable_pub, dead_code)]
        mod called {
            include!($path);
            parser!($arms, super::opaque);

            pub fn list(text: &str) -> Vec<String> {
                Token::lexer(text).spanned().map(|token| format!("{token:?}")).collect()
            }
        }

        #[allow(unreachable_pub, dead_code)]
        mod stored {
            include!($path);

            pub fn scan(texts: &[&str]) -> usize {
                let (mut tokens, mut count) = (Vec::with_capacity(1 << 10), 0);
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
        }
        Entrant { source: include_str!($path), scans: [parsed::scan, called::scan, stored::scan], list: called::list }
    }};
}

/// An iterator whose `next` cannot be inlined.
fn opaque<T>(tokens: &mut impl Iterator<Item = T>) -> &mut dyn Iterator<Item = T> {
    std::hint::black_box(tokens)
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
