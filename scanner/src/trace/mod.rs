//! Each move of a real scan.
