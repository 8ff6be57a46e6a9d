//! `retract_diagrams`.

use std::fmt::Debug;
use std::sync::Arc;
use retract_diagrams::{Choices, Entry, LANGUAGES, Setting};
use retract_scanner::Language;

use crate::checks::*;

fn choices<'a>() {
    let _: fn(&'a str, &'a [(String, String)]) -> Choices<'a> = Choices::<'a>::new;
}
implements!(['a] Choices<'a>: Clone + Copy + Debug + Default + AutoTraits);

fields!(Entry {
    name: &'static str, extensions: &'static [&'static str], settings: &'static [Setting],
});
const _: fn(&Entry, &Choices<'_>) -> Result<Arc<dyn Language>, String> = Entry::open;
implements!(Entry: Clone + Copy + Debug + AutoTraits);

fields!(Setting {
    name: &'static str, value_name: Option<&'static str>, values: &'static [&'static str],
    help: &'static str,
});
implements!(Setting: Clone + Copy + Debug + AutoTraits);

const _: &[Entry] = LANGUAGES;
