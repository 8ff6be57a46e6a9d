//! The Pascal and textbook scanners, through the library.

mod agreement;
mod branches;
mod corpus;
mod errors;
mod preprocessing;
mod pulling;
mod scanning;
mod textbook;
mod tokens;
