//! The labels and the jumps to them, for `checker::labels`. A label can be reached only from its
//! *region*: in the standard, the list of statements that it stands in. Jumps are numbered in
//! source order, so a region is a range of those numbers.

use std::collections::HashMap;
use std::ops::Range;

use crate::Span;
use crate::checked::{Label, LabelId, RoutineId};

#[derive(Default)]
pub(crate) struct LabelTable {
    labels: Vec<Label>,
    uses: Vec<Uses>,
    /// For each open block, its labels by their symbols.
    blocks: Vec<HashMap<u32, LabelId>>,
    /// How many jumps there have been.
    count: usize,
    /// The open regions: the number of the first jump in each, and the labels that it holds.
    regions: Vec<(usize, Vec<LabelId>)>,
    /// The number of the innermost part of a `try`, or 0 outside any.
    protected: usize,
    /// How many such parts there have been.
    protected_count: usize,
}

#[derive(Default)]
pub(crate) struct Uses {
    /// Where the label marks a statement.
    pub(crate) site: Option<Span>,
    /// The numbers of the jumps that may go to it.
    pub(crate) reach: Range<usize>,
    /// The number and place of each jump that does.
    pub(crate) jumps: Vec<(usize, Span)>,
    /// The part of a `try` that the label stands in, and that of each jump.
    pub(crate) protected: (usize, Vec<usize>),
}

impl LabelTable {
    pub(crate) fn open_block(&mut self) {
        self.blocks.push(HashMap::new());
    }

    /// Ends a block, and gives its labels in the order of their declarations.
    pub(crate) fn close_block(&mut self) -> Vec<(LabelId, Label, Uses)> {
        let mut ids: Vec<_> = self.blocks.pop().unwrap_or_default().into_values().collect();
        ids.sort();
        let mut uses = |id: LabelId| std::mem::take(&mut self.uses[id.index()]);
        ids.into_iter().map(|id| (id, self.labels[id.index()].clone(), uses(id))).collect()
    }

    /// The labels of the current block.
    pub(crate) fn declared_last(&self) -> impl Iterator<Item = &Label> {
        self.blocks.last().into_iter().flat_map(HashMap::values).map(|id| &self.labels[id.index()])
    }

    /// Declares a label in the current block. If it is there already, gives that declaration.
    pub(crate) fn declare(&mut self, symbol: u32, label: Label) -> Option<Span> {
        let block = self.blocks.last_mut()?;
        if let Some(first) = block.get(&symbol) {
            return Some(self.labels[first.index()].span);
        }
        block.insert(symbol, LabelId(self.labels.len() as u32));
        self.labels.push(label);
        self.uses.push(Uses::default());
        None
    }

    /// Looks for a label in the innermost `blocks` blocks.
    pub(crate) fn find(&self, symbol: u32, blocks: usize) -> Option<LabelId> {
        self.blocks.iter().rev().take(blocks).find_map(|block| block.get(&symbol).copied())
    }

    /// Notes that a label marks a statement. If it marks another already, gives that place.
    pub(crate) fn place(&mut self, id: LabelId, site: Span) -> Option<Span> {
        self.regions.last_mut()?.1.push(id);
        self.uses[id.index()].protected.0 = self.protected;
        self.uses[id.index()].site.replace(site)
    }

    pub(crate) fn add_jump(&mut self, id: LabelId, from: RoutineId, span: Span) {
        let label = &mut self.labels[id.index()];
        label.is_nonlocal |= label.routine != from;
        self.uses[id.index()].jumps.push((self.count, span));
        self.uses[id.index()].protected.1.push(self.protected);
        self.count += 1;
    }

    /// Starts a part of a `try`, and gives what [`Self::close_protected`] needs.
    pub(crate) fn open_protected(&mut self) -> usize {
        self.protected_count += 1;
        std::mem::replace(&mut self.protected, self.protected_count)
    }

    pub(crate) fn close_protected(&mut self, outer: usize) {
        self.protected = outer;
    }

    pub(crate) fn open_region(&mut self) {
        self.regions.push((self.count, Vec::new()));
    }

    /// The region of a whole body can be reached from the routines nested in its block too.
    pub(crate) fn open_outermost_region(&mut self) {
        self.regions.push((0, Vec::new()));
    }

    pub(crate) fn close_region(&mut self) {
        let (first, labels) = self.regions.pop().unwrap_or_default();
        for label in labels {
            self.uses[label.index()].reach = first..self.count;
        }
    }

    pub(crate) fn finish(self) -> Vec<Label> {
        self.labels
    }
}
