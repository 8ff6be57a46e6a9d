//! Reads keys from a Unix terminal without waiting for Enter. `retract run` gives this to the
//! interpreter, for Pascal's `ReadKey` and `KeyPressed`.

use std::io;

use retract_pascal::run::Keyboard;
use rustix::termios::{LocalModes, OptionalActions, SpecialCodeIndex, tcgetattr, tcsetattr};

const CONTROL_C: u8 = 3;

/// Standard input. It is in raw mode only during a call, so no exit can leave it that way.
pub(super) struct Terminal;

impl Keyboard for Terminal {
    fn keys(&mut self, wait: bool) -> io::Result<Vec<u8>> {
        let input = io::stdin();
        let usual = tcgetattr(&input)?;
        let mut raw = usual.clone();
        raw.local_modes -= LocalModes::ICANON | LocalModes::ECHO | LocalModes::ISIG;
        raw.special_codes[SpecialCodeIndex::VMIN] = wait.into();
        raw.special_codes[SpecialCodeIndex::VTIME] = 0;
        tcsetattr(&input, OptionalActions::Now, &raw)?;
        let mut buffer = [0; 64];
        let count = rustix::io::read(&input, &mut buffer);
        tcsetattr(&input, OptionalActions::Now, &usual)?;
        match &buffer[..count?] {
            [] if wait => Err(io::ErrorKind::UnexpectedEof.into()),
            keys if keys.contains(&CONTROL_C) => Err(io::ErrorKind::Interrupted.into()),
            keys => Ok(keys.to_vec()),
        }
    }
}
