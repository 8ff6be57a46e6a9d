//! How [`Source`] reads both branches of a conditional, when a statement runs into or out of them.
//!
//! ```text
//!       CALL F(A,        The first reading is CALL F(A,B,D). It gives the tokens up to B.
//! #ifdef X
//!      & B,              An #else *cuts* the statement. What the first branch needs of the rest is
//! #else                  *borrowed* from after the #endif, and the second borrows the start.
//!      & C,
//! #endif
//!      & D)              The second reading is CALL F(A,C,D). It gives the tokens from C on.
//! ```
//!
//! Borrowed text decides what the tokens are, and gives none of its own. After the `#endif` the
//! last branch goes on, unless it would corrupt the branch that the default symbols take.

use std::ops::Range;
use std::rc::Rc;

use retract_scanner::Input;

use super::squeeze::Snapshot;
use super::text::{Piece, is_blank};
use super::{LineRole, Source, TooLong, next_line};
use crate::fortran::Form;
use crate::fortran::cpp::{split_directive, strip_backslash};
use crate::fortran::problems::Doubt;

/// The deepest `#if` whose branches are each read from the same state.
const DEEPEST_CONDITIONAL: usize = 256;

/// The longest start of a statement that a branch may borrow.
const LONGEST_START: usize = 1 << 16;

/// So much text may be borrowed, and so many times more as has been read. The time stays linear.
const FIRST_CREDIT: u64 = 1 << 20;
const CREDIT_PER_BYTE: u64 = 16;

/// A line of conditional compilation, as `statement` needs to know it.
#[derive(Clone, Copy)]
pub(in crate::fortran) enum Conditional {
    If,
    /// With whether the default symbols take the branch that it ends.
    Else {
        was_taken: bool,
    },
    /// With whether an earlier state is the one to go on from.
    EndIf {
        goes_back: bool,
    },
}

#[derive(Clone, Default)]
pub(super) struct Branches {
    frames: Vec<Frame>,
    /// How many conditionals are open beyond the deepest.
    too_deep: usize,
    /// Where the next line of code goes on from, if no statement is being read or it is cut.
    resume: Point,
    /// Where it goes on from otherwise, if it is marked as a continuation.
    spare: Point,
    /// Whether `resume` holds only under the default symbols.
    is_guess: bool,
    /// The last start that was taken up again after a branch that finished it and is not taken.
    reopened: Option<Rc<Start>>,
    cut: Option<Cut>,
    /// Whether a line of code must first pass [`Source::divert`].
    pub(super) diverts: bool,
    /// Whether a branch has ended since the last line of code.
    pub(super) has_left: bool,
    /// The offset of the statement's first line.
    pub(super) statement: u64,
    spent: u64,
}

/// An open conditional.
#[derive(Clone)]
struct Frame {
    at_if: Point,
    /// The end of the branch that the default symbols take, once it is past.
    after_taken: Option<Point>,
    is_taken: bool,
    has_else: bool,
}

/// The state between two lines.
#[derive(Clone, Default)]
enum Point {
    #[default]
    Between,
    Within(Rc<Start>),
    /// Within a statement that is too long to borrow.
    Unknown,
}

/// The start of a statement.
struct Start {
    statement: u64,
    text: Snapshot,
}

/// The statement that is being read takes no more lines.
#[derive(Clone)]
struct Cut {
    /// The end of the directive, and whether it starts another branch.
    offset: u64,
    is_else: bool,
    needs_rest: bool,
}

impl Branches {
    /// Whether the default symbols take every branch that is open.
    pub(super) fn is_live(&self) -> bool {
        self.frames.iter().all(|frame| frame.is_taken)
    }

    /// Counts bytes that are borrowed at `offset`, and says whether they may be.
    fn spend(&mut self, bytes: u64, offset: u64) -> bool {
        let may = self.spent + bytes <= FIRST_CREDIT + CREDIT_PER_BYTE * offset;
        self.spent += if may { bytes } else { 0 };
        may
    }
}

impl Source {
    pub(super) fn open_conditional(&mut self, is_taken: bool, end: u64) {
        if self.branches.frames.len() == DEEPEST_CONDITIONAL {
            self.branches.too_deep += 1;
            return self.keep_apart();
        }
        if self.branches.has_left {
            self.keep_apart();
        }
        let at_if = self.point(end);
        self.branches.is_guess = false;
        self.branches.frames.push(Frame { at_if, after_taken: None, is_taken, has_else: false });
        self.conditionals.push(Conditional::If);
    }

    /// Takes an `#else` or an `#elif`, whose own condition `holds` or not.
    pub(super) fn next_branch(&mut self, holds: bool, line: Range<u64>, end: u64) {
        let is_followed = self.branches.too_deep == 0;
        let Some(mut frame) = self.branches.frames.pop_if(|_| is_followed) else {
            return self.keep_apart();
        };
        self.conditionals.push(Conditional::Else { was_taken: frame.is_taken });
        if frame.is_taken {
            frame.after_taken = Some(self.point(end));
        }
        (frame.is_taken, frame.has_else) = (holds && frame.after_taken.is_none(), true);
        if let Point::Unknown = frame.at_if {
            self.keep_apart();
            self.doubts.push((Doubt::Tangled, line));
        } else {
            let is_shared = self.is_within(&frame.at_if);
            self.go_back(
                frame.at_if.clone(),
                Cut { offset: end, is_else: true, needs_rest: is_shared },
            );
            (self.branches.spare, self.branches.is_guess) = (Point::Between, false);
        }
        self.branches.frames.push(frame);
    }

    pub(super) fn close_conditional(&mut self, line: Range<u64>, end: u64) {
        self.branches.has_left = true;
        if self.branches.too_deep > 0 {
            return self.branches.too_deep -= 1;
        }
        let Some(frame) = self.branches.frames.pop() else { return };
        // A chain of which no branch is taken is not meant for the default symbols.
        let target = frame.after_taken.or((!frame.has_else).then_some(frame.at_if));
        let target = target.filter(|_| !frame.is_taken);
        self.conditionals.push(Conditional::EndIf { goes_back: target.is_some() });
        match target {
            None | Some(Point::Unknown) => {}
            Some(target) if self.is_open() => self.leave_open_branch(target, line, end),
            Some(target) => self.leave_closed_branch(target),
        }
    }

    /// Ends a branch that is not taken, and in which a statement is being read.
    fn leave_open_branch(&mut self, target: Point, line: Range<u64>, end: u64) {
        let is_free = self.fortran.form == Form::Free;
        let corrupts = self.squeezed.is_in_constant()
            || match &target {
                _ if self.is_within(&target) && !target.is_in_constant() => false,
                Point::Within(start) => {
                    start.text.is_in_constant()
                        || !is_free
                            && is_unfinished(start.text.text())
                            && !is_unfinished(self.squeezed.text())
                }
                _ => is_free,
            };
        if !corrupts {
            return;
        }
        // After `if (...) &` the next line starts a statement either way.
        let is_whole = self.squeezed.text().trim_ascii_end().ends_with(b")");
        if is_free && matches!(target, Point::Between) && !is_whole {
            self.doubts.push((Doubt::Continued, line));
        }
        self.branches.spare = self.point(end);
        self.go_back(target, Cut { offset: end, is_else: false, needs_rest: false });
    }

    /// Ends a branch that is not taken, and whose last statement has ended or is cut.
    fn leave_closed_branch(&mut self, target: Point) {
        let branches = &mut self.branches;
        match (std::mem::take(&mut branches.resume), &target) {
            // If two such branches have finished a statement, one of them is meant to be taken.
            (Point::Between, Point::Within(start))
                if branches.reopened.as_ref().is_some_and(|last| Rc::ptr_eq(last, start)) =>
            {
                branches.spare = target;
            }
            (Point::Between, Point::Within(start)) => {
                branches.reopened = Some(Rc::clone(start));
                (branches.resume, branches.is_guess) = (target, true)
            }
            (Point::Between, _) => {}
            (own, _) => (branches.resume, branches.spare) = (target, own),
        }
        branches.diverts = true;
    }

    /// Cuts the statement that is being read, if any, and makes the next line go on from `point`.
    fn go_back(&mut self, point: Point, mut cut: Cut) {
        if self.is_open() {
            cut.needs_rest |= self.ampersand.take().is_some()
                || self.squeezed.is_in_constant()
                || is_unfinished(self.squeezed.text());
            self.branches.cut = Some(cut);
        }
        (self.branches.resume, self.branches.diverts) = (point, true);
    }

    fn is_open(&self) -> bool {
        self.lines > 0 && self.branches.cut.is_none()
    }

    /// Whether a point lies in the statement that is being read.
    fn is_within(&self, point: &Point) -> bool {
        matches!(point, Point::Within(start) if start.statement == self.branches.statement)
    }

    /// Lets no token run on from the code so far.
    fn keep_apart(&mut self) {
        if self.is_open() {
            self.squeezed.end_token();
        }
    }

    fn point(&mut self, offset: u64) -> Point {
        if !self.is_open() {
            return self.branches.resume.clone();
        }
        let length = self.squeezed.text().len();
        if length > LONGEST_START || !self.branches.spend(length as u64, offset) {
            return Point::Unknown;
        }
        let (statement, text) = (self.branches.statement, self.squeezed.snapshot());
        Point::Within(Rc::new(Start { statement, text }))
    }

    /// Prepares for a line of code after a branch has ended. `is_marked` says whether it has a
    /// continuation mark. Says whether the line must wait for the next logical line.
    #[inline(never)]
    pub(super) fn divert(&mut self, line: Piece<'_>, is_marked: bool) -> bool {
        let start = match (&self.branches.resume, &self.branches.spare) {
            (Point::Within(start), _) if is_marked || self.fortran.form == Form::Free => {
                Some(start)
            }
            (_, Point::Within(start)) if is_marked => Some(start),
            _ => None,
        };
        let start = start.cloned();
        if self.lines > 0 {
            self.goes_on = start.is_some_and(|start| start.statement == self.branches.statement);
            return true;
        }
        let branches = &mut self.branches;
        (branches.resume, branches.spare, branches.diverts) = Default::default();
        let is_guess = std::mem::take(&mut branches.is_guess);
        let Some(start) = start else { return false };
        if is_guess && !is_marked {
            self.doubts.push((Doubt::Continued, line.trim().span()));
        }
        (self.lines, self.is_resumed, branches.statement) = (1, true, start.statement);
        self.ampersand = (self.fortran.form == Form::Free).then(|| line.span());
        if branches.spend(start.text.text().len() as u64, line.start) {
            self.squeezed.restore(&start.text);
        } else {
            self.squeezed.restore(&start.text.stand_in());
            self.doubts.push((Doubt::Tangled, line.trim().span()));
        }
        false
    }

    /// If the statement was cut before its end, borrows the lines that finish it.
    #[inline]
    pub(super) fn borrow_rest(&mut self, input: &mut Input<'_>) {
        if let Some(cut) = self.branches.cut.take().filter(|cut| cut.needs_rest) {
            self.look_ahead(input, &cut);
        }
    }

    #[inline(never)]
    fn look_ahead(&mut self, input: &mut Input<'_>, cut: &Cut) {
        let back = input.offset();
        input.retract((back - cut.offset) as usize);
        let mut ahead = Self::new(self.fortran, false, &[]);
        (ahead.expects_cpp, ahead.lines) = (self.expects_cpp, 1);
        ahead.no_closer_before = self.no_closer_before;
        ahead.ampersand = (self.fortran.form == Form::Free).then_some(cut.offset..cut.offset);
        self.squeezed.end_own_text();
        std::mem::swap(&mut ahead.squeezed, &mut self.squeezed);
        let is_whole = ahead.read_first_branches(input, cut, &mut self.branches);
        (self.squeezed, self.no_closer_before) = (ahead.squeezed, ahead.no_closer_before);
        if !matches!(is_whole, Ok(true)) {
            self.doubts.push((Doubt::Tangled, cut.offset - 1..cut.offset));
        }
        input.retract(input.offset().saturating_sub(back) as usize);
        input.skip((back - input.offset()) as usize);
    }

    /// Reads to the end of the statement, through the first branch of each conditional. Says
    /// whether the credit was enough.
    fn read_first_branches(
        &mut self,
        input: &mut Input<'_>,
        cut: &Cut,
        credit: &mut Branches,
    ) -> Result<bool, TooLong> {
        // How many `#endif` lines must pass before code counts again.
        let (mut skipped, mut in_directive) = (usize::from(cut.is_else), false);
        let mut counted = cut.offset + self.squeezed.text().len() as u64;
        while let Some(span) = next_line(input)? {
            let reached = input.offset() + self.squeezed.text().len() as u64;
            let bytes = reached.saturating_sub(std::mem::replace(&mut counted, reached));
            if span.end - cut.offset > FIRST_CREDIT || !credit.spend(bytes, cut.offset) {
                credit.spent = credit.spent.max(FIRST_CREDIT + CREDIT_PER_BYTE * cut.offset);
                return Ok(false);
            }
            let text = input.slice(span.clone());
            let directive = self.fortran.form.directive(Piece::of_line(&text, span.start));
            if in_directive || directive.is_some() {
                match directive.filter(|_| !in_directive).map(|line| split_directive(line.text).0) {
                    Some([b'i', b'f', ..]) if skipped > 0 => skipped += 1,
                    Some([b'i', b'f', ..]) => self.squeezed.end_token(),
                    Some([b'e', b'l', ..]) => skipped = skipped.max(1),
                    Some(b"endif") => skipped = skipped.saturating_sub(1),
                    _ => {}
                }
                in_directive = strip_backslash(&text).is_some();
            } else if skipped == 0 && !matches!(self.line_with_joins(input, span)?, LineRole::Taken)
            {
                break;
            }
        }
        Ok(true)
    }
}

impl Point {
    fn is_in_constant(&self) -> bool {
        matches!(self, Self::Within(start) if start.text.is_in_constant())
    }
}

/// Whether more of a fixed-form statement is likely to follow, or may change what it is.
fn is_unfinished(text: &[u8]) -> bool {
    let count = |bracket| text.iter().filter(|&&byte| byte == bracket).count();
    let is_loop = text.get(..2).is_some_and(|start| start.eq_ignore_ascii_case(b"do"));
    let last = text.iter().rfind(|&&byte| !is_blank(byte));
    count(b'(') > count(b')')
        || last.is_some_and(|last| b",=+-%".contains(last))
        || is_loop && count(b'=') > 0 && count(b',') == 0
}
