//! The proof: that it holds where it should, and fails with the shortest witness where it should not.

#![cfg(feature = "generator")]

mod planted;
mod random;
mod specs;

use retract_scanner::proof::{Difference, Failure, Proof};

/// The difference that a proof must have found.
#[track_caller]
fn difference(outcome: Result<Proof, Failure>) -> Difference {
    match outcome {
        Err(Failure::Differs(difference)) => *difference,
        other => panic!("no difference was found: {other:?}"),
    }
}

/// Every string over an alphabet up to a length, shortest first.
fn strings(alphabet: &[u8], longest: usize) -> Vec<Vec<u8>> {
    let mut strings = vec![Vec::new()];
    let mut next = 0;
    while strings[next].len() < longest {
        let prefix = strings[next].clone();
        strings.extend(alphabet.iter().map(|&byte| [&prefix[..], &[byte]].concat()));
        next += 1;
    }
    strings
}
