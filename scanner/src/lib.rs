//! The scanner framework.
