//! All engines against each other, on Pascal in each dialect.

#![no_main]

use std::sync::Arc;

use retract_diagrams::pascal::{Dialect, Pascal};
use retract_fuzz::{Dice, check_engines};
use retract_scanner::{Engine, Language};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (text, mut dice) = Dice::split(data);
    let pascal: Arc<dyn Language> = Arc::new(Pascal::new(dice.pick(Dialect::ALL)));
    check_engines(&pascal, Engine::ALL, text, dice);
});
