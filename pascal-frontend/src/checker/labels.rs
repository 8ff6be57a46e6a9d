//! Checks labels and `goto` against the label table. `declarations` and `statements` record them,
//! and `routines` has the jumps verified when a block ends.

use std::collections::HashSet;

use super::Checker;
use super::tables::labels::Uses;
use crate::Span;
use crate::checked::{Label, LabelId, Statement, StatementKind};
use crate::diagnostic::{Cause, Sort};
use crate::syntax::Name;
use crate::tokens::NO_NAME;

impl Checker<'_> {
    pub(super) fn declare_label(&mut self, name: Name) {
        let (span, routine) = (name.span, self.routines.current());
        let label = Label { name: self.spell_name(name), span, routine, is_nonlocal: false };
        if name.symbol != NO_NAME
            && let Some(first) = self.labels.declare(name.symbol, label)
        {
            self.duplicate(span, first);
        }
    }

    /// Notes that a label marks the statement that is next.
    pub(super) fn place_label(&mut self, name: Name) -> Option<LabelId> {
        let id = self.find_label(name, 1)?;
        if let Some(first) = self.labels.place(id, name.span) {
            let cause = Cause::LabelTwice { name: self.spell(name.span) };
            self.report(cause.at(name.span).related(first));
        }
        Some(id)
    }

    /// Notes a jump, to be checked at the end of the block that declares its label.
    pub(super) fn jump(&mut self, name: Name) -> Option<LabelId> {
        let id = self.find_label(name, usize::MAX)?;
        self.labels.add_jump(id, self.routines.current(), name.span);
        Some(id)
    }

    /// Looks in the innermost `blocks` blocks.
    fn find_label(&mut self, name: Name, blocks: usize) -> Option<LabelId> {
        let id = self.labels.find(name.symbol, blocks);
        if id.is_none() && name.symbol != NO_NAME {
            let error = Cause::UnknownLabel { name: self.spell(name.span) }.at(name.span);
            if !self.reporter.is_repeat(&error) {
                self.report_if_parsed(error);
            }
        }
        id
    }

    /// Checks the labels of the block that ends, now that all jumps to them are known.
    pub(super) fn check_labels(&mut self) {
        let marked = |statement: &Statement| match statement.kind {
            StatementKind::Label(label) => Some(label),
            _ => None,
        };
        let outermost: HashSet<_> =
            self.routines[self.routines.current()].body.iter().filter_map(marked).collect();
        for (id, label, Uses { site, reach, jumps, protected }) in self.labels.close_block() {
            let Label { name, span, is_nonlocal, .. } = label;
            let Some(site) = site else {
                self.report_if_parsed(match jumps.first() {
                    None if !self.rules.standard_scopes => {
                        Cause::Unused { sort: Sort::Label, name }.at(span)
                    }
                    jump => Cause::UnplacedLabel { name }
                        .at(span)
                        .related(jump.map_or(Span::default(), |jump| jump.1)),
                });
                continue;
            };
            let is_enclosed = is_nonlocal && !outermost.contains(&id);
            if let Some(index) = protected.1.iter().position(|&part| part != protected.0) {
                self.report_if_parsed(
                    Cause::JumpAcrossTry { name }.at(jumps[index].1).related(site),
                );
            } else if let Some(&(_, jump)) =
                jumps.iter().find(|(number, _)| is_enclosed || !reach.contains(number))
            {
                self.report_if_parsed(Cause::JumpIntoStatement { name }.at(jump).related(site));
            } else if jumps.is_empty() {
                self.error(span, Cause::Unused { sort: Sort::Label, name });
            }
        }
    }
}
