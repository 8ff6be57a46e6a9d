//! The texts that are scanned: real ones from Debian's packages, and hostile ones made here.

use retract_bench_harness::corpus::{C, FCL, JSON};
pub use retract_bench_harness::corpus::{COMPILER, Corpus};

use crate::Subject;

/// Where Debian's `fpc-source-3.2.2` is.
pub const FPC_SOURCE: &str = "/usr/share/fpcsrc/3.2.2";

/// The corpora of the race, each with its language.
pub const CORPORA: &[(Corpus, Subject)] =
    &[(COMPILER, Subject::Pascal), (FCL, Subject::Pascal), (JSON, Subject::Json), (C, Subject::C)];

/// Pascal that might be a cliff for some engine: a name, and a text of about `size` bytes.
pub fn cliffs(size: usize) -> Vec<(&'static str, Vec<u8>)> {
    let repeat = |piece: &str| piece.repeat(size / piece.len());
    [
        ("one comment", format!("{{{}}}", repeat("a long comment\n"))),
        ("one comment of stars", format!("(*{}*)", repeat("*"))),
        ("nested comments", repeat("{ a { b } c } x ")),
        ("directives", repeat("{$I+}")),
        ("one string", format!("'{}'", repeat("a long string "))),
        ("short strings", repeat("'a',")),
        ("one name", repeat("x")),
        ("one-byte tokens", repeat("a+b;(c)[1],")),
        ("keywords", repeat("begin if then else while do end procedure ")),
        ("hexadecimal", repeat("$1F,$A0, ")),
        ("ranges", repeat("1..2,")),
        ("reals", repeat("1.5e3 ")),
        ("carets", repeat("p^.q^:=^G;")),
        ("errors", repeat("?!|\"\n'\n")),
        ("non-ASCII strings", repeat("'привет, мир' { 你好 } ")),
        ("non-ASCII errors", repeat("é ü ")),
    ]
    // Some engines scan a token again if the text ends with it, which would hide their best speed.
    .map(|(name, text)| (name, (text + "\nbegin writeln('the end') end.\n").into_bytes()))
    .into()
}
