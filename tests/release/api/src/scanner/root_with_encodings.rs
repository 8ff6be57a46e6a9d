//! `retract_scanner`: what the feature `encodings` adds.

use std::fmt::Debug;
use std::io::Read;
use std::panic::{RefUnwindSafe, UnwindSafe};
use retract_scanner::{Decoder, Encoding};

use crate::checks::*;

fn decoder<R: Read>() {
    let _: fn(R, Option<Encoding>) -> Decoder<R> = Decoder::<R>::new;
}
implements!([R: Send] Decoder<R>: Send);
implements!([R: Sync] Decoder<R>: Sync);
implements!([R: Unpin] Decoder<R>: Unpin);
implements!([R: UnwindSafe] Decoder<R>: UnwindSafe);
implements!([R: RefUnwindSafe] Decoder<R>: RefUnwindSafe);
implements!([R: Read] Decoder<R>: Read);

const _: fn(&str) -> Option<Encoding> = Encoding::named;
implements!(Encoding: Clone + Copy + Debug + AutoTraits);
