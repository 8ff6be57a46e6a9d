//! Joins the instructions of a routine into groups, each with one effect, at its end.
//!
//! An instruction that only computes a private variable is left *pending*. If the next reader of
//! that variable is also its last, the pending tree takes the variable's place there, and the
//! variable is never set. Pending trees form a stack, and an instruction takes only the topmost, so
//! each group is an unbroken run of instructions that the general path can start again.

use super::op::Kind;
use super::translate::{Meaning, Translator};
use super::tree::{Expr, Statement};
use crate::ir::{Instruction, Program, RoutineId, VariableId};
use crate::run::layout::{Layout, Slot};
use crate::run::usage::{changed_at, each_read};

/// A group has about this many instructions at most, which bounds the depth of its tree.
const MAX_LENGTH: usize = 48;

pub(super) struct Group {
    /// The indexes of its first and last instructions.
    pub(super) first: usize,
    pub(super) last: usize,
    /// What is found only to see that it does not fail.
    pub(super) guards: Vec<Expr>,
    pub(super) statement: Statement,
    /// The temporary strings that it is the last to read.
    pub(super) emptied: Vec<Slot>,
}

struct Pending {
    first: usize,
    last: usize,
    guards: Vec<Expr>,
    /// A check alone has no value.
    value: Option<(VariableId, Kind, Expr)>,
    emptied: Vec<VariableId>,
}

pub(super) fn fold(program: &Program, layout: &Layout, routine: RoutineId) -> Vec<Group> {
    let mut folder = Folder { program, layout, routine, pending: Vec::new(), groups: Vec::new() };
    let mut at = 0;
    while at < program[routine].code.len() {
        at = folder.take(at) + 1;
    }
    folder.flush(folder.pending.len());
    folder.groups
}

struct Folder<'a> {
    program: &'a Program,
    layout: &'a Layout,
    routine: RoutineId,
    pending: Vec<Pending>,
    groups: Vec<Group>,
}

impl<'a> Folder<'a> {
    /// Takes the instruction at `at` and perhaps a few more, and gives the index of the last.
    fn take(&mut self, at: usize) -> usize {
        let code = &self.program[self.routine].code;
        if let Some((statement, last)) = self.idiom(at) {
            self.flush(self.pending.len());
            let (guards, emptied) = (Vec::new(), Vec::new());
            self.groups.push(Group { first: at, last, guards, statement, emptied });
            return last;
        }
        if self.pending.first().is_some_and(|oldest| at - oldest.first > MAX_LENGTH) {
            self.flush(self.pending.len());
        }
        if self.check_topmost(at) {
            return at;
        }
        let kept = self.settle(at);
        let (meaning, mut joined) = match self.translate(at, kept) {
            Some(translated) => translated,
            None => {
                self.flush(self.pending.len());
                let slow = || (Meaning::Statement(Statement::Slow), Pending::new(at));
                self.translate(at, 0).unwrap_or_else(slow)
            }
        };
        self.pending.truncate(kept);
        match (meaning, code[at].defines()) {
            (Meaning::Statement(statement), to) => {
                self.flush(self.pending.len());
                self.finish(joined, statement, to);
            }
            (Meaning::Value(kind, value), Some(to)) => {
                // An older value of the same variable is never read, but its checks still count.
                self.flush(self.index_of(to).map_or(0, |index| index + 1));
                joined.value = Some((to, kind, value));
                self.pending.push(joined);
                if self.layout.usage.variables[to.index()].is_always_live {
                    self.flush(self.pending.len());
                }
            }
            (Meaning::Value(_, guard) | Meaning::Guard(guard), _) => {
                joined.guards.push(guard);
                self.pending.push(joined);
            }
        }
        at
    }

    /// A label, or a few instructions that make one op, with the index of the last.
    fn idiom(&self, at: usize) -> Option<(Statement, usize)> {
        let routine = &self.program[self.routine];
        if let Instruction::Label { .. } = routine.code[at] {
            return Some((Statement::Nothing, at));
        }
        if let Some((address, variable)) = changed_at(self.program, routine, at + 1)
            && let Some(statement) = self.translator().change(address, variable)
        {
            return Some((statement, at + 1));
        }
        Some((self.translator().end_of_loop(routine.code.get(at..at + 3)?)?, at + 2))
    }

    /// Makes a check on the topmost pending value a part of its tree.
    fn check_topmost(&mut self, at: usize) -> bool {
        let translator = self.translator();
        let Instruction::Check { value, low, high, .. } = self.program[self.routine].code[at]
        else {
            return false;
        };
        if let Some(Pending { value: Some((to, kind, tree)), last, .. }) = self.pending.last_mut()
            && value == (*to).into()
            && let Some(checked) = translator.checked(*kind, tree.clone(), low, high)
        {
            (*tree, *last) = (checked, at);
            return true;
        }
        false
    }

    /// Flushes the pending values that an instruction reads but cannot take. Gives the number of
    /// those left under the ones that it can.
    fn settle(&mut self, at: usize) -> usize {
        let (routine, dying) =
            (&self.program[self.routine], self.layout.usage.dying(self.routine, at));
        let reads = |pending: &Pending| {
            let mut count = 0;
            if let Some((to, ..)) = pending.value {
                each_read(&routine.code[at], routine, |read| count += usize::from(read == to));
            }
            count
        };
        let is_taken = |pending: &Pending| {
            pending.value.as_ref().is_none_or(|(to, ..)| reads(pending) == 1 && dying.contains(to))
        };
        let kept = self.pending.iter().rposition(|it| !is_taken(it)).map_or(0, |index| index + 1);
        let flushed = self.pending[..kept].iter().rposition(|it| reads(it) > 0);
        let flushed = flushed.map_or(0, |index| index + 1);
        self.flush(flushed);
        kept - flushed
    }

    /// The meaning of an instruction that takes all but the first `kept` of what is pending.
    fn translate(&self, at: usize, kept: usize) -> Option<(Meaning, Pending)> {
        let (mut translator, mut joined) = (self.translator(), Pending::new(at));
        for taken in &self.pending[kept..] {
            joined.first = joined.first.min(taken.first);
            joined.emptied.extend(&taken.emptied);
            translator.guards.extend(taken.guards.iter().cloned());
            translator.folded.extend(taken.value.clone().map(|(to, _, tree)| (to, tree)));
        }
        let dying = self.layout.usage.dying(self.routine, at).iter();
        let is_folded = |variable| translator.folded.iter().any(|&(to, _)| to == variable);
        joined
            .emptied
            .extend(dying.filter(|&&it| Layout::is_emptied(self.program, it) && !is_folded(it)));
        let meaning = translator.instruction(&self.program[self.routine].code[at])?;
        joined.guards = translator.guards;
        Some((meaning, joined))
    }

    /// Makes a group of each of the oldest `count` that are pending.
    fn flush(&mut self, count: usize) {
        for mut pending in self.pending.drain(..count).collect::<Vec<_>>() {
            match pending.value.take() {
                Some((to, kind, tree)) => {
                    let statement = self.translator().assignment(to, kind, tree);
                    self.finish(pending, statement, Some(to));
                }
                None => self.finish(pending, Statement::Nothing, None),
            }
        }
    }

    fn finish(&mut self, run: Pending, statement: Statement, to: Option<VariableId>) {
        let Pending { first, last, guards, emptied, .. } = run;
        let emptied = emptied.into_iter().filter(|&variable| Some(variable) != to);
        let emptied = emptied.map(|variable| self.layout.slot(variable)).collect();
        self.groups.push(Group { first, last, guards, statement, emptied });
    }

    fn index_of(&self, variable: VariableId) -> Option<usize> {
        let sets = |it: &Pending| it.value.as_ref().is_some_and(|(to, ..)| *to == variable);
        self.pending.iter().position(sets)
    }

    fn translator(&self) -> Translator<'a> {
        let Self { program, layout, routine, .. } = *self;
        Translator { program, layout, routine, folded: Vec::new(), guards: Vec::new() }
    }
}

impl Pending {
    fn new(at: usize) -> Self {
        Self { first: at, last: at, guards: Vec::new(), value: None, emptied: Vec::new() }
    }
}
