//! All engines against each other, on Fortran in both forms.

#![no_main]

use std::sync::Arc;

use retract_diagrams::fortran::{Form, Fortran};
use retract_fuzz::{Dice, check_engines};
use retract_scanner::{Engine, Language};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (text, mut dice) = Dice::split(data);
    let fortran = Fortran::new(dice.pick(&[Form::Fixed, Form::Free]))
        .line_length(dice.pick(&[Some(72), None, Some(7), Some(16)]))
        .strict(dice.pick(&[false, true]));
    check_engines(&(Arc::new(fortran) as Arc<dyn Language>), Engine::ALL, text, dice);
});
