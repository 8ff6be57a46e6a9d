//! A Pascal front-end for a teaching compiler: parser, checker, three-address code and interpreter.
