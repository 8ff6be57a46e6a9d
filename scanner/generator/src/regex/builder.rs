//! Puts operands and operators into postfix order, which is how a [`Regex`](super::Regex) is stored. The pattern
//! reader calls it for each item, whatever notation that was written in.

use super::extended::{Extended, Op};
use super::{ByteSet, Limit, Limits, Node, PatternProblem};

type Outcome = Result<(), PatternProblem>;

/// Builds trees one after another, and counts their nodes against one limit.
pub(super) struct Builder {
    nodes: Vec<Op>,
    /// The innermost open group; the whole pattern is a group too.
    group: Group,
    enclosing: Vec<Group>,
    limits: Limits,
    spent: usize,
}

#[derive(Default)]
struct Group {
    /// Alternatives that are complete.
    alternatives: usize,
    /// Where the nodes of the current alternative start.
    series: usize,
    /// Where its last operand starts. That is joined to the rest only when the next one comes, as
    /// a repetition may yet apply to it.
    operand: Option<usize>,
}

impl Builder {
    pub(super) fn new(limits: Limits) -> Self {
        Self { nodes: Vec::new(), group: Group::default(), enclosing: Vec::new(), limits, spent: 0 }
    }

    /// Drops what an error left behind.
    pub(super) fn clear(&mut self) {
        self.nodes.clear();
        self.enclosing.clear();
        self.group = Group::default();
    }

    pub(super) fn is_empty(&self) -> bool {
        self.nodes.is_empty()
    }

    pub(super) fn has_operand(&self) -> bool {
        self.group.operand.is_some()
    }

    /// Adds a whole subtree as the next operand.
    pub(super) fn operand(&mut self, subtree: &[Node]) -> Outcome {
        self.ops(subtree.iter().copied().map(Op::Plain))
    }

    /// The same, for any operators.
    pub(super) fn ops(&mut self, subtree: impl ExactSizeIterator<Item = Op>) -> Outcome {
        self.start_operand();
        self.spend(subtree.len() + 1)?;
        self.nodes.extend(subtree);
        Ok(())
    }

    pub(super) fn bytes(&mut self, set: ByteSet) -> Outcome {
        self.operand(&[Node::Bytes(set)])
    }

    /// `(`
    pub(super) fn open(&mut self) -> Outcome {
        self.check_depth(self.enclosing.len())?;
        self.spend(1)?;
        self.start_operand();
        let inner = Group { series: self.nodes.len(), ..Group::default() };
        self.enclosing.push(std::mem::replace(&mut self.group, inner));
        Ok(())
    }

    /// `)`
    pub(super) fn close(&mut self) -> Outcome {
        let outer = self.enclosing.pop().ok_or(PatternProblem::Unopened)?;
        self.end_group()?;
        self.group = outer;
        Ok(())
    }

    /// `|`. Alternatives are paired off as in a binary counter, so that a long list makes a
    /// shallow tree and short ε-paths.
    pub(super) fn bar(&mut self) -> Outcome {
        if !self.has_operand() {
            return Err(PatternProblem::MissingOperand);
        }
        self.join_operand();
        self.group.alternatives += 1;
        self.push(Node::Union, self.group.alternatives.trailing_zeros() as usize);
        self.group.series = self.nodes.len();
        self.group.operand = None;
        Ok(())
    }

    /// Makes one operand of the whole alternative so far.
    pub(super) fn widen_operand(&mut self) {
        self.join_operand();
        self.group.operand = self.group.operand.and(Some(self.group.series));
    }

    /// Repeats the last operand from `least` to `most` times.
    pub(super) fn repeat(&mut self, least: usize, most: Option<usize>, lazily: bool) -> Outcome {
        let start = self.group.operand.ok_or(PatternProblem::NothingToRepeat)?;
        let copies = most.unwrap_or(least.max(1));
        if copies < least {
            return Err(PatternProblem::Backwards);
        }
        let operand = start..self.nodes.len();
        let added = copies.saturating_sub(1).saturating_mul(operand.len() + 2);
        self.spend(added.max(1))?;
        if copies == 0 {
            self.nodes.truncate(start);
            self.push(Node::Empty, 1);
            return Ok(());
        }
        for _ in 1..copies {
            self.nodes.extend_from_within(operand.clone());
        }
        let operator = if lazily { Op::Lazy } else { Op::Plain };
        // The copies are joined from the right: `r{1,3}` is `r(r(r)?)?`, and `r{2,}` is `r(r+)`.
        for copy in (0..copies).rev() {
            let last = copy + 1 == copies;
            self.push(Node::Concat, usize::from(!last));
            match most {
                None if last && least == 0 => self.nodes.push(operator(Node::Star)),
                None if last => self.nodes.push(operator(Node::Plus)),
                Some(_) if copy >= least => self.nodes.push(operator(Node::Optional)),
                _ => {}
            }
        }
        Ok(())
    }

    /// Makes the last operand the group of this number.
    #[cfg(feature = "derive")]
    pub(super) fn capture(&mut self, number: u8) {
        self.nodes.push(Op::Group(number));
    }

    /// Ends the tree and makes ready for the next. No group may be open.
    pub(super) fn finish(&mut self) -> Result<Extended, PatternProblem> {
        self.end_group()?;
        self.group = Group::default();
        Ok(Extended(std::mem::take(&mut self.nodes)))
    }

    pub(super) fn limits(&self) -> &Limits {
        &self.limits
    }

    /// Checks that there is room for a level below `depth`.
    pub(super) fn check_depth(&self, depth: usize) -> Outcome {
        if depth >= self.limits.nesting {
            return Err(PatternProblem::TooLarge(Limit::Nesting(self.limits.nesting)));
        }
        Ok(())
    }

    /// Counts work against the limit on the size of patterns.
    pub(super) fn spend(&mut self, nodes: usize) -> Outcome {
        self.spent = self.spent.saturating_add(nodes);
        let limit = self.limits.pattern_size;
        if self.spent > limit {
            return Err(PatternProblem::TooLarge(Limit::PatternSize(limit)));
        }
        Ok(())
    }

    fn start_operand(&mut self) {
        self.join_operand();
        self.group.operand = Some(self.nodes.len());
    }

    fn join_operand(&mut self) {
        if self.group.operand.is_some_and(|start| start > self.group.series) {
            self.push(Node::Concat, 1);
        }
    }

    fn end_group(&mut self) -> Outcome {
        self.bar()?;
        self.push(Node::Union, self.group.alternatives.count_ones() as usize - 1);
        Ok(())
    }

    fn push(&mut self, node: Node, times: usize) {
        self.nodes.extend(std::iter::repeat_n(Op::Plain(node), times));
    }
}
