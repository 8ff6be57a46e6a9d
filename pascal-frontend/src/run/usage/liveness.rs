//! Where the private variables of one routine are live. Every run pays for this, so unlike the
//! analysis in `flow` its cost is linear in the code: past [`MAX_TRACKED`] variables, it gives the
//! safe answer.

use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::{Deaths, Facts, each_read};
use crate::ir::{Callee, Instruction, Label, Program, Routine, VariableId};

/// So many of a routine's variables are followed from one basic block to the next.
const MAX_TRACKED: usize = Bits::BITS as usize;

type Bits = u128;

/// What [`Liveness`] notes of a variable.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark {
    /// The start of the last block that was seen to set it.
    set_in: Option<usize>,
    /// Its bit, if it is ever live at the start of a block.
    bit: Bits,
    is_exposed: bool,
    /// While it is live in the scan of a block, the number of calls that come after its last use.
    later_calls: Option<usize>,
}

pub(super) struct Liveness<'a> {
    pub(super) program: &'a Program,
    pub(super) routine: &'a Routine,
    pub(super) facts: &'a mut [Facts],
    pub(super) marks: &'a mut [Mark],
}

impl Liveness<'_> {
    pub(super) fn solve(mut self, handlers: &HashSet<Label>) -> Deaths {
        let code = &self.routine.code;
        let (blocks, successors) = blocks(code);
        let tracked = self.track(&blocks);
        let live_in = self.live_in(&blocks, &successors);
        let members = |bits: Bits| {
            tracked.iter().enumerate().filter(move |(bit, _)| bits >> bit & 1 == 1).map(|it| *it.1)
        };
        let mut deaths = Deaths { ranges: vec![0..0; code.len()], variables: Vec::new() };
        for (index, block) in blocks.iter().enumerate() {
            let live_out = successors[index].iter().fold(0, |bits, &next| bits | live_in[next]);
            members(live_out).for_each(|it| self.marks[it.index()].later_calls = Some(0));
            let calls = self.scan(block.clone(), &mut deaths);
            let is_handler = matches!(code[block.start], Instruction::Label { label } if handlers.contains(&label));
            for variable in members(live_in[index]) {
                self.end_life(variable, calls);
                self.facts[variable.index()].is_live_on_entry |= index == 0;
                self.facts[variable.index()].is_always_live |= is_handler;
            }
        }
        deaths
    }

    /// Gives a bit to each private variable that some block reads before it sets it.
    fn track(&mut self, blocks: &[Range<usize>]) -> Vec<VariableId> {
        let mut exposed = Vec::new();
        for block in blocks {
            for instruction in &self.routine.code[block.clone()] {
                each_read(instruction, self.routine, |variable| {
                    let mark = &mut self.marks[variable.index()];
                    if mark.set_in != Some(block.start)
                        && !self.facts[variable.index()].is_always_live
                        && !std::mem::replace(&mut mark.is_exposed, true)
                    {
                        exposed.push(variable);
                    }
                });
                if let Some(variable) = instruction.defines() {
                    self.marks[variable.index()].set_in = Some(block.start);
                }
            }
        }
        exposed.sort_by_key(|&variable| self.program[variable].name.is_some());
        for variable in exposed.split_off(exposed.len().min(MAX_TRACKED)) {
            self.facts[variable.index()].is_always_live = true;
        }
        for (bit, variable) in exposed.iter().enumerate() {
            self.marks[variable.index()].bit = 1 << bit;
        }
        exposed
    }

    /// The tracked variables that are live at the start of each block.
    fn live_in(&self, blocks: &[Range<usize>], successors: &[Vec<usize>]) -> Vec<Bits> {
        let bit = |variable: VariableId| self.marks[variable.index()].bit;
        let (mut live, mut set) = (vec![0; blocks.len()], vec![0; blocks.len()]);
        let mut predecessors = vec![Vec::new(); blocks.len()];
        for (index, block) in blocks.iter().enumerate() {
            for instruction in &self.routine.code[block.clone()] {
                each_read(instruction, self.routine, |read| live[index] |= bit(read) & !set[index]);
                set[index] |= instruction.defines().map_or(0, bit);
            }
            successors[index].iter().for_each(|&next| predecessors[next].push(index));
        }
        let mut changed: Vec<_> = (0..blocks.len()).collect();
        while let Some(block) = changed.pop() {
            for &before in &predecessors[block] {
                let more = live[block] & !set[before] & !live[before];
                if more != 0 {
                    live[before] |= more;
                    changed.push(before);
                }
            }
        }
        live
    }

    /// Goes backwards through a block, and gives the number of calls in it.
    fn scan(&mut self, block: Range<usize>, deaths: &mut Deaths) -> usize {
        let mut calls = 0;
        for at in block.rev() {
            let instruction = &self.routine.code[at];
            if let Some(variable) = instruction.defines() {
                self.end_life(variable, calls);
            }
            if let Instruction::Call { callee: Callee::Routine(_) | Callee::Closure(_), .. } =
                instruction
            {
                calls += 1;
            }
            let start = deaths.variables.len() as u32;
            each_read(instruction, self.routine, |variable| {
                let mark = &mut self.marks[variable.index()];
                if mark.later_calls.is_none() && !self.facts[variable.index()].is_always_live {
                    mark.later_calls = Some(calls);
                    deaths.variables.push(variable);
                }
            });
            deaths.ranges[at] = start..deaths.variables.len() as u32;
        }
        calls
    }

    fn end_life(&mut self, variable: VariableId, calls: usize) {
        let later_calls = self.marks[variable.index()].later_calls.take();
        self.facts[variable.index()].outlives_call |= later_calls.is_some_and(|it| it < calls);
    }
}

/// The basic blocks, and the successors of each.
fn blocks(code: &[Instruction]) -> (Vec<Range<usize>>, Vec<Vec<usize>>) {
    use Instruction as I;
    let (mut blocks, mut labels) = (Vec::<Range<usize>>::new(), HashMap::default());
    let mut has_ended = true;
    for (at, instruction) in code.iter().enumerate() {
        if let I::Label { label } = instruction {
            labels.insert(*label, blocks.len());
            has_ended = true;
        }
        match blocks.last_mut() {
            Some(block) if !has_ended => block.end += 1,
            _ => blocks.push(at..at + 1),
        }
        has_ended = matches!(
            instruction,
            I::Jump { .. } | I::Branch { .. } | I::Switch { .. } | I::Leave { .. } | I::Return
        );
    }
    let successors = blocks.iter().zip(1..).map(|(block, next)| {
        let next = Some(next).filter(|&next| next < blocks.len());
        let last = &code[block.end - 1];
        let targets = last.targets().map(|target| labels[&target]);
        targets.chain(next.filter(|_| last.falls_through())).collect()
    });
    let successors = successors.collect();
    (blocks, successors)
}
