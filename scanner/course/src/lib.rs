//! Finite automata and regular expressions as courses write them, for `--automaton`,
//! `--notation course` and `retract mark`. It touches no file or terminal.
//!
//! A [`Reader`] makes an [`Automaton`] of a JFLAP file, a DOT graph, a transition table or an
//! expression. Its symbols are characters, and its states keep their names. [`compare`] finds the
//! shortest word on which two differ, and a [`Question`] marks answers.
//!
//! ```
//! use retract_course::{Notation, Reader, compare};
//!
//! let reader = Reader::new(Notation::Course);
//! let key = reader.expression("(a + b)* a b")?;
//! let answer = reader.automaton("       a     b
//!                                ->p   {p,q}  -
//!                                  q    -     r
//!                                 *r    -     -")?;
//! let difference = compare(&key, &answer, &reader.limits)?.unwrap();
//! assert_eq!((&*difference.word, difference.first_accepts), ("bab", true));
//! # Ok::<(), retract_course::Problem>(())
//! ```

mod alphabet;
mod automaton;
mod compare;
mod deterministic;
mod drawing;
mod eliminate;
mod expression;
mod file;
mod problem;
mod question;
mod reader;
mod signs;
mod subsets;

pub use alphabet::Alphabet;
pub use automaton::{Automaton, State};
pub use compare::{Difference, compare};
pub use deterministic::{Deterministic, DeterministicState};
pub use eliminate::{Elimination, Removal, Transition};
pub use expression::course_sign;
pub use problem::Problem;
pub use question::{Mark, Question, Requirement};
pub use reader::{Notation, Reader};
