//! The `crt` unit, called by `Machine::builtin`. On a terminal it writes ANSI sequences. Elsewhere,
//! as in Free Pascal, a move to the next row writes only a line end.

use std::time::Duration;

use crate::ir::{Builtin, Operand};
use crate::run::fault::Result;
use crate::run::machine::Machine;
use crate::run::screen::{COLUMNS, ROWS};
use crate::run::value::Value;

/// The ANSI number of each of the eight dark colours.
const ANSI: [i64; 8] = [0, 4, 2, 6, 1, 5, 3, 7];

impl Machine<'_, '_> {
    pub(super) fn crt_builtin(&mut self, builtin: Builtin, arguments: &[Operand]) -> Result<Value> {
        let numbers = self.ordinals(arguments)?;
        let [left, top, right, bottom] = self.screen.window.unwrap_or([1, 1, COLUMNS, ROWS]);
        let are_places = numbers.iter().all(|number| (1..=255).contains(number));
        match (builtin, &numbers[..]) {
            (Builtin::ReadKey, _) => {
                let key = self.files.console.read_key(self.files.host)?;
                return Ok(key.map_or(0, i64::from).into());
            }
            (Builtin::KeyPressed, _) => {
                return Ok(self.files.console.key_is_ready(false, self.files.host)?.into());
            }
            (Builtin::WhereX, _) => return Ok((self.screen.column - left + 1).max(1).into()),
            (Builtin::WhereY, _) => return Ok((self.screen.row - top + 1).max(1).into()),
            (Builtin::GotoXy, &[x @ 0..=255, y @ 0..=255]) => {
                let (column, row) = ((left + x - 1).max(1), (top + y - 1).max(1));
                // A terminal may be larger than the screen that a pipe stands for.
                if column <= right && row <= bottom || self.files.console.is_terminal {
                    self.move_to(column, row)?;
                }
            }
            (Builtin::Window, &[left, top, right, bottom]) if are_places => {
                let window = [left, top, right, bottom];
                self.screen.window = Some(window).filter(|_| window != [1, 1, COLUMNS, ROWS]);
                self.move_to(left, top)?;
            }
            (Builtin::ClrScr, _) => {
                let rows = (top..=bottom)
                    .map(|row| format!("\x1b[{row};{left}H\x1b[{}X", right - left + 1));
                let clear = self.screen.window.map_or("\x1b[2J".to_owned(), |_| rows.collect());
                self.send_escape(&format!("{clear}\x1b[{top};{left}H"))?;
                (self.screen.column, self.screen.row) = (left, top);
            }
            (Builtin::ClrEol, _) => self.send_escape("\x1b[K")?,
            (Builtin::TextColor, &[colour]) => self.set_colour(colour)?,
            (Builtin::HighVideo, _) => self.set_colour(self.screen.colour | 8)?,
            (Builtin::LowVideo, _) => self.set_colour(self.screen.colour & 7)?,
            (Builtin::TextBackground, &[colour]) => {
                self.send_style(&format!("\x1b[{}m", 40 + ANSI[colour as usize & 7]))?;
            }
            (Builtin::NormVideo, _) => {
                self.screen.colour = 7;
                self.send_escape("\x1b[0m")?;
            }
            (Builtin::CursorOn | Builtin::CursorOff, _) if !self.files.console.is_terminal => {
                let sequence = if builtin == Builtin::CursorOn { b"\x1b[?2c" } else { b"\x1b[?1c" };
                self.files.count_output(sequence.len() as u64)?;
                self.files.console.write(sequence)?;
            }
            (Builtin::CursorOn, _) => self.send_escape("\x1b[?25h")?,
            (Builtin::CursorOff, _) => self.send_style("\x1b[?25l")?,
            (Builtin::Delay, &[milliseconds @ (0..)]) if self.files.console.is_terminal => {
                self.files.host.sleep(Duration::from_millis(milliseconds as u64));
            }
            (Builtin::Delay, &[milliseconds]) => {
                self.screen.skipped_delay =
                    (self.screen.skipped_delay + milliseconds.clamp(0, 1 << 32)).min(1 << 60);
            }
            _ => {}
        }
        Ok(Value::Undefined)
    }

    /// Leaves the terminal as the program found it, and at the start of a line if a message follows.
    pub(in crate::run) fn restore_screen(&mut self, has_stopped: bool) -> Result<()> {
        if self.screen.is_changed {
            self.files.console.write(b"\x1b[0m\x1b[?25h")?;
        }
        if has_stopped && self.files.console.is_terminal && self.screen.column > 1 {
            self.files.console.write(b"\n")?;
        }
        Ok(())
    }

    fn move_to(&mut self, column: i64, row: i64) -> Result<()> {
        if !self.files.console.is_terminal && row == self.screen.row + 1 {
            self.files.count_output(1)?;
            self.files.console.write(b"\n")?;
        }
        (self.screen.column, self.screen.row) = (column, row);
        self.send_escape(&format!("\x1b[{row};{column}H"))
    }

    fn set_colour(&mut self, colour: i64) -> Result<()> {
        self.screen.colour = colour & 15;
        let first = if colour & 8 == 0 { 30 } else { 90 };
        self.send_style(&format!("\x1b[{}m", first + ANSI[colour as usize & 7]))
    }

    fn send_style(&mut self, sequence: &str) -> Result<()> {
        self.screen.is_changed = self.files.console.is_terminal;
        self.send_escape(sequence)
    }

    fn send_escape(&mut self, sequence: &str) -> Result<()> {
        if !self.files.console.is_terminal {
            return Ok(());
        }
        self.files.count_output(sequence.len() as u64)?;
        self.files.console.write(sequence.as_bytes())
    }
}
