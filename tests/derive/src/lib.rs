//! Runs the examples in the manual's pages on `#[derive(Lex)]`. The other tests are in `tests`.

#[cfg(doctest)]
#[doc = include_str!("../../../docs/derive.md")]
struct Manual;

#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
struct Readme;
