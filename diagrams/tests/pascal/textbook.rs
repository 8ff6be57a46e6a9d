//! The textbook's language.

use std::sync::Arc;

use pretty_assertions::assert_eq;
use retract_diagrams::textbook::Textbook;
use retract_scanner::Language;

use crate::scanning::shown;

#[test]
fn each_diagram_accepts_retracts_and_fails_as_in_the_book() {
    let textbook: Arc<dyn Language> = Arc::new(Textbook);
    for (text, expected) in [
        ("< <= = <> > >=", "LT < | LE <= | EQ = | NE <> | GT > | GE >="),
        ("then thenextvalue THEN", "Then then | Identifier thenextvalue | Identifier THEN"),
        ("12 1.5 1E+3 1.5E3", "Integer 12 | Real 1.5 | Real 1E+3 | Real 1.5E3"),
        ("1.", "Integer 1 | IllegalCharacter ."),
        ("1E+", "Integer 1 | Identifier E | IllegalCharacter +"),
        ("1E999", "NumberTooLarge 1E999"),
    ] {
        assert_eq!(shown(&textbook, text).join(" | "), expected);
    }
}
