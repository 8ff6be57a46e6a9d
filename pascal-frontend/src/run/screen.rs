//! Tracks the cursor, window and colour of the `crt` unit's screen. `library::crt` sets them, and
//! each write to the console moves the cursor.

/// The size of the screen that programs assume.
pub(super) const COLUMNS: i64 = 80;
pub(super) const ROWS: i64 = 25;

/// Places are counted from 1, on the whole screen.
pub(super) struct Screen {
    pub(super) column: i64,
    pub(super) row: i64,
    /// The left, top, right and bottom of the window, if it is not the whole screen.
    pub(super) window: Option<[i64; 4]>,
    pub(super) colour: i64,
    /// Whether the terminal's colours or cursor have been changed.
    pub(super) is_changed: bool,
    /// The milliseconds that `Delay` did not wait, which still show on the clock.
    pub(super) skipped_delay: i64,
}

impl Default for Screen {
    fn default() -> Self {
        Self { column: 1, row: 1, window: None, colour: 7, is_changed: false, skipped_delay: 0 }
    }
}

impl Screen {
    /// Moves the cursor over what is written.
    pub(super) fn move_over(&mut self, bytes: &[u8]) {
        for byte in bytes {
            self.column = if *byte == b'\r' { 1 } else { self.column + 1 };
            if *byte == b'\n' || self.column > COLUMNS {
                (self.column, self.row) = (1, ROWS.min(self.row + 1));
            }
        }
    }

    /// As [`Self::follow`], and gives what Free Pascal's `crt` sends to a file for these bytes.
    pub(super) fn redirected(&mut self, bytes: &[u8]) -> Vec<u8> {
        let mut sent = Vec::new();
        for &byte in bytes {
            let (byte, times) = match byte {
                b'\t' => (b' ', 9 - ((self.column - 1) & 8)),
                _ => (byte, 1),
            };
            for _ in 0..times {
                self.move_over(&[byte]);
                sent.extend((byte != b'\r').then_some(byte));
                sent.extend((self.column == 1 && !matches!(byte, b'\r' | b'\n')).then_some(b'\n'));
            }
        }
        sent
    }
}
