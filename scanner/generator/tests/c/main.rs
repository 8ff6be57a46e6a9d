//! Scanners in C, compiled and run. Most are compared with flex's.

mod building;
mod interface;
mod random;
mod scale;
mod support;
