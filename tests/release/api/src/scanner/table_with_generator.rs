//! `retract_scanner::table`: what the feature `generator` adds.

use retract_scanner::Engine;
use retract_scanner::automata::Dfa;
use retract_scanner::spec::{Automata, Spec};
use retract_scanner::table::{Dense, FourArrays, Tables};

const _: fn(&Dfa) -> Dense = Dense::new;
const _: fn(&Dfa) -> FourArrays = FourArrays::new;
const _: fn(&Spec, &Automata, &[Engine]) -> Tables = Tables::new;
