//! All engines against each other, on the textbook's language.

#![no_main]

use std::sync::Arc;

use retract_diagrams::textbook::Textbook;
use retract_fuzz::{Dice, check_engines};
use retract_scanner::{Engine, Language};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (text, dice) = Dice::split(data);
    check_engines(&(Arc::new(Textbook) as Arc<dyn Language>), Engine::ALL, text, dice);
});
