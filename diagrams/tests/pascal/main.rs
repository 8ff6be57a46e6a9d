//! The Pascal and textbook scanners, through the library.

mod agreement;
mod corpus;
mod errors;
mod pulling;
mod scanning;
mod textbook;
mod tokens;
