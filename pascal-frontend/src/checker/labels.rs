//! Labels, and where `goto` may go.
//!
//! A label can be reached from a *region*: in the standard, the list of statements that it stands in,
//! or else its own statement. Jumps are numbered in the order of the source, so a region is a range
//! of those numbers.

use std::collections::HashSet;
use std::ops::Range;

use super::Checker;
use crate::Span;
use crate::checked::{Label, LabelId, Statement, StatementKind};
use crate::diagnostic::{Cause, Sort};
use crate::syntax::Name;
use crate::tokens::NO_NAME;

#[derive(Default)]
pub(super) struct Jumps {
    /// For each label, where it stands and who jumps to it.
    uses: Vec<Uses>,
    count: usize,
    /// The open regions: the number of the first jump in each, and the labels that it holds.
    regions: Vec<(usize, Vec<LabelId>)>,
}

#[derive(Default)]
struct Uses {
    site: Option<Span>,
    reach: Range<usize>,
    jumps: Vec<(usize, Span)>,
}

impl Jumps {
    pub(super) fn open_region(&mut self) {
        self.regions.push((self.count, Vec::new()));
    }

    /// The region of a whole body can be reached from the routines nested in its block too.
    pub(super) fn open_outermost_region(&mut self) {
        self.regions.push((0, Vec::new()));
    }

    pub(super) fn close_region(&mut self) {
        let (first, labels) = self.regions.pop().unwrap_or_default();
        for label in labels {
            self.uses[label.index()].reach = first..self.count;
        }
    }
}

impl Checker<'_> {
    pub(super) fn declare_label(&mut self, name: Name) {
        let (id, span) = (LabelId(self.labels.len() as u32), name.span);
        let Some(frame) = self.frames.last_mut().filter(|_| name.symbol != NO_NAME) else { return };
        let routine = frame.routine;
        if let Some(first) = frame.labels.get(&name.symbol) {
            let first = self.labels[first.index()].span;
            return self
                .report(Cause::Duplicate { name: self.spell(span) }.at(span).related(first));
        }
        frame.labels.insert(name.symbol, id);
        self.labels.push(Label { name: self.spell_name(name), span, routine, is_nonlocal: false });
        self.jumps.uses.push(Uses::default());
    }

    /// Notes that a label marks the statement that is next.
    pub(super) fn place_label(&mut self, name: Name) -> Option<LabelId> {
        let id = self.find_label(name, 1)?;
        if let Some(first) = self.jumps.uses[id.index()].site.replace(name.span) {
            self.report(
                Cause::LabelTwice { name: self.spell(name.span) }.at(name.span).related(first),
            );
        }
        self.jumps.regions.last_mut()?.1.push(id);
        Some(id)
    }

    /// Notes a jump, to be checked at the end of the block that declares its label.
    pub(super) fn jump(&mut self, name: Name) -> Option<LabelId> {
        let (id, routine) = (self.find_label(name, self.frames.len())?, self.routine());
        let label = &mut self.labels[id.index()];
        label.is_nonlocal |= label.routine != routine;
        self.jumps.uses[id.index()].jumps.push((self.jumps.count, name.span));
        self.jumps.count += 1;
        Some(id)
    }

    /// Looks in the innermost `blocks` blocks.
    fn find_label(&mut self, name: Name, blocks: usize) -> Option<LabelId> {
        let mut frames = self.frames.iter().rev().take(blocks);
        let id = frames.find_map(|frame| frame.labels.get(&name.symbol).copied());
        if id.is_none() && name.symbol != NO_NAME {
            let fault = Cause::UnknownLabel { name: self.spell(name.span) }.at(name.span);
            if self.diagnostics.iter().rev().take(50).all(|earlier| earlier.cause != fault.cause) {
                self.absent(fault);
            }
        }
        id
    }

    /// Checks the labels of the block that ends, now that all jumps to them are known.
    pub(super) fn check_labels(&mut self) {
        let mut labels: Vec<_> = self
            .frames
            .last()
            .into_iter()
            .flat_map(|frame| frame.labels.values().copied())
            .collect();
        labels.sort();
        let marked = |statement: &Statement| match statement.kind {
            StatementKind::Label(label) => Some(label),
            _ => None,
        };
        let outermost: HashSet<_> =
            self.routines[self.routine().index()].body.iter().filter_map(marked).collect();
        for id in labels {
            let Uses { site, reach, jumps } = std::mem::take(&mut self.jumps.uses[id.index()]);
            let Label { name, span, is_nonlocal, .. } = self.labels[id.index()].clone();
            let Some(site) = site else {
                self.absent(match jumps.first() {
                    None if !self.rules.standard_scopes => {
                        Cause::Unused { sort: Sort::Label, name }.at(span)
                    }
                    jump => Cause::UnplacedLabel { name }
                        .at(span)
                        .related(jump.map_or(Span::default(), |jump| jump.1)),
                });
                continue;
            };
            let is_buried = is_nonlocal && !outermost.contains(&id);
            if let Some(&(_, jump)) =
                jumps.iter().find(|(number, _)| is_buried || !reach.contains(number))
            {
                self.absent(Cause::JumpIntoStatement { name }.at(jump).related(site));
            } else if jumps.is_empty() {
                self.error(span, Cause::Unused { sort: Sort::Label, name });
            }
        }
    }
}
