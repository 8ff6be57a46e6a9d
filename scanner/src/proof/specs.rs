//! Proves one specification equal to another, for [`Comparison`].
//!
//! Start conditions need not have the same names. Both sides begin in `INITIAL`, and wherever they
//! agree on a token that changes the condition, the two new conditions must be equal in turn.
//! Conditions that no such token leads to are paired by name.

use std::collections::{HashMap, HashSet};

use super::generated::{FromStart, Generated};
use super::names;
use super::product::{Product, bytes_by_legibility};
use super::{Comparison, Difference, Failure, Part, Proof};
use crate::automata::RuleId;
use crate::spec::{Change, Rule, Spec};

/// Proves two specifications equal.
pub(super) struct SpecProver<'a> {
    comparison: Comparison,
    sides: [&'a Generated<'a>; 2],
    /// For each side, what the action of each rule does.
    effects: [Vec<Effect>; 2],
    paired_names: Vec<[String; 2]>,
    /// Whether a side is an enum that scans `str`.
    is_utf8: bool,
    places: Vec<ConditionPair>,
    known: HashSet<[usize; 2]>,
}

/// A start condition of each side, and an input that may lead there from the start.
#[derive(Clone)]
struct ConditionPair {
    conditions: [usize; 2],
    prefix: Option<Vec<u8>>,
}

/// What an action is compared by.
#[derive(PartialEq, Eq)]
enum Effect {
    Returns(String),
    /// Nothing, or nothing but to change the start condition.
    Skips,
    /// It returns the character that it matched, as flex files do for operators. Only against an enum.
    ReturnsCharacter,
    /// Anything else, as its code without comments, layout and outer braces.
    Runs(String),
}

impl<'a> SpecProver<'a> {
    pub(super) fn new(comparison: Comparison, sides: [&'a Generated<'a>; 2]) -> Self {
        let specs = sides.map(|side| side.spec);
        let has_enum = specs.iter().any(|spec| spec.derived.is_some());
        let mut effects: [Vec<_>; 2] = specs
            .map(|spec| spec.rules.iter().map(|rule| Effect::of(spec, rule, has_enum)).collect());
        let pairs_names = has_enum && !comparison.lengths_only;
        let paired_names = if pairs_names { names::pairs(specs) } else { Vec::new() };
        let renamed: HashMap<_, _> = paired_names.iter().map(|[a, b]| (b, a)).collect();
        for effect in &mut effects[1] {
            if let Effect::Returns(name) = effect
                && let Some(other) = renamed.get(name)
            {
                name.clone_from(other);
            }
        }
        let is_utf8 = specs.iter().any(|spec| spec.scans_str());
        let (places, known) = Default::default();
        Self { comparison, sides, effects, paired_names, is_utf8, places, known }
    }

    pub(super) fn prove(mut self) -> Result<Proof, Failure> {
        self.add([0, 0], || Some(Vec::new()));
        let (mut parts, mut differences) = (Vec::new(), Vec::new());
        while let Some(place) = self.next_place(parts.len() + differences.len()) {
            match self.prove_place(&place) {
                Ok(part) => parts.push(part),
                Err(Failure::Differs(difference)) => {
                    differences.push(self.with_prefix(*difference, &place));
                }
                Err(other) => return Err(other),
            }
        }
        let rank =
            |(is_local, difference): &(bool, Difference)| (*is_local, difference.witness.len());
        match differences.into_iter().min_by_key(rank) {
            Some((_, difference)) => Err(difference.into()),
            None => Ok(Proof {
                parts,
                left_out: self.left_out(),
                table_moves: 0,
                is_utf8: self.is_utf8,
                paired_names: self.paired_names,
            }),
        }
    }

    fn add(&mut self, conditions: [usize; 2], prefix: impl FnOnce() -> Option<Vec<u8>>) {
        if self.known.insert(conditions) {
            self.places.push(ConditionPair { conditions, prefix: prefix() });
        }
    }

    fn next_place(&mut self, index: usize) -> Option<ConditionPair> {
        if index == self.places.len() {
            let same_name = self.unpaired(0).find_map(|(left, name)| {
                Some([left, self.unpaired(1).find(|&(_, other)| other == name)?.0])
            });
            self.add(same_name?, || None);
        }
        self.places.get(index).cloned()
    }

    /// The conditions of one side that are in no pair yet, with their names.
    fn unpaired(&self, side: usize) -> impl Iterator<Item = (usize, &'a str)> + use<'a> {
        let paired: HashSet<usize> = self.known.iter().map(|pair| pair[side]).collect();
        let names = self.sides[side].spec.conditions.iter().map(|condition| &*condition.name);
        names.enumerate().filter(move |(index, _)| !paired.contains(index))
    }

    fn left_out(&self) -> Vec<String> {
        self.unpaired(0).chain(self.unpaired(1)).map(|(_, name)| name.to_owned()).collect()
    }

    fn prove_place(&mut self, place: &ConditionPair) -> Result<Part, Failure> {
        let mut pairs = self.search(place, true)?;
        if [0, 1].iter().any(|&side| self.sides[side].is_anchored(place.conditions[side])) {
            pairs += self.search(place, false)?;
        }
        let name = |side: usize| &self.sides[side].spec.conditions[place.conditions[side]].name;
        Ok(Part { modes: [name(0).clone(), name(1).clone()], pairs, ..Part::default() })
    }

    /// Visits every pair of states, noting where the tokens lead, and says how many there are.
    fn search(&mut self, place: &ConditionPair, at_line_start: bool) -> Result<usize, Failure> {
        let [left, right] = self.enter(place.conditions, at_line_start);
        let mut product = Product::new(&left, &right, self.comparison.max_pairs, self.is_utf8);
        while let Some((a, b, _)) = product.next()? {
            let next = match (a.answer, b.answer) {
                (None, None) => continue,
                (Some(a), Some(b)) => self.agree([a, b], place.conditions),
                _ => None,
            };
            let Some(next) = next else {
                let difference =
                    self.difference(product.input(), 0, place.conditions, at_line_start);
                return Err(difference.into());
            };
            for conditions in next {
                self.add(conditions, || Some([place.prefix.clone()?, product.lexeme()].concat()));
            }
        }
        Ok(product.size())
    }

    fn enter(&self, conditions: [usize; 2], at_line_start: bool) -> [FromStart<'a>; 2] {
        [0, 1].map(|side| self.sides[side].enter(conditions[side], at_line_start))
    }

    /// If two rules do the same, the pairs of conditions in which scanning may go on after them.
    fn agree(&self, rules: [RuleId; 2], conditions: [usize; 2]) -> Option<Vec<[usize; 2]>> {
        let effect = |side: usize| &self.effects[side][rules[side].index()];
        let [left, right] =
            [0, 1].map(|side| destinations(self.sides[side].rule(rules[side]), conditions[side]));
        let stack_alike = left.iter().map(Option::is_some).eq(right.iter().map(Option::is_some));
        let pairs = left.into_iter().zip(right).filter_map(|(a, b)| Some([a?, b?]));
        // Two automata of one specification must agree on the very rule.
        let is_same = match std::ptr::eq(self.sides[0].spec, self.sides[1].spec) {
            true => rules[0] == rules[1],
            false if self.comparison.lengths_only || effect(0) == effect(1) => true,
            false => [0, 1].into_iter().any(|side| {
                *effect(side) == Effect::ReturnsCharacter
                    && self.stands_for_its_character(1 - side, rules[1 - side])
            }),
        };
        (stack_alike && is_same).then(|| pairs.collect())
    }

    /// Whether a rule matches one character, with a name for no other, which the other side lacks.
    fn stands_for_its_character(&self, side: usize, id: RuleId) -> bool {
        let (rule, effect) = (self.sides[side].rule(id), &self.effects[side][id.index()]);
        let Some((name, byte)) = rule.action.returns.as_ref().zip(names::only_byte(rule)) else {
            return false;
        };
        // `"<:"  return '[';` beside it is no other name.
        let is_own = |other: &str| names::byte_of(self.sides[1 - side].spec, other) == Some(byte);
        let mut others = self.effects[1 - side].iter().zip(&self.sides[1 - side].spec.rules);
        names::byte_of(self.sides[side].spec, name) == Some(byte)
            && others.all(|(other, rule)| {
                other != effect
                    || rule
                        .action
                        .returns
                        .as_ref()
                        .is_some_and(|it| it.starts_with('\'') && is_own(it))
            })
    }

    fn difference(
        &self,
        witness: Vec<u8>,
        offset: usize,
        conditions: [usize; 2],
        at_line_start: bool,
    ) -> Difference {
        let sides =
            self.enter(conditions, at_line_start).map(|side| side.reading(&witness[offset..]));
        Difference { witness, offset, at_line_start, sides, engines: Vec::new() }
    }

    /// Prefixes a witness with an input that leads to its conditions, and perhaps with one more byte
    /// to end the last token or to leave the start of the line. The flag is set if none is found.
    fn with_prefix(&self, local: Difference, place: &ConditionPair) -> (bool, Difference) {
        let Some(prefix) = &place.prefix else { return (true, local) };
        let fillers = bytes_by_legibility().into_iter();
        let fillers =
            fillers.filter(|byte| byte.is_ascii() || !self.is_utf8).map(|byte| vec![byte]);
        let mut inputs = [Vec::new()].into_iter().chain(fillers);
        let whole =
            inputs.find_map(|filler| self.scan([&prefix[..], &filler, &local.witness].concat()));
        whole.map_or((true, local), |whole| (false, whole))
    }

    /// Scans an input from the start on both sides, up to the first token on which they differ.
    fn scan(&self, input: Vec<u8>) -> Option<Difference> {
        let mut stacks = [vec![0], vec![0]];
        let mut offset = 0;
        // Tokens of no bytes could go on for ever.
        for _ in 0..=input.len() + self.places.len() {
            let conditions = [*stacks[0].last()?, *stacks[1].last()?];
            let at_line_start = offset == 0 || *input.get(offset - 1)? == b'\n';
            match self.enter(conditions, at_line_start).map(|side| side.scan(&input[offset..])) {
                [None, None] => offset += 1,
                [Some((length, a)), Some((other, b))]
                    if length == other && self.agree([a, b], conditions).is_some() =>
                {
                    follow(self.sides[0].rule(a), &mut stacks[0]);
                    follow(self.sides[1].rule(b), &mut stacks[1]);
                    offset += length;
                }
                _ => return Some(self.difference(input, offset, conditions, at_line_start)),
            }
        }
        None
    }
}

impl Effect {
    /// An enum has no code to compare, so where there is one, only what an action returns counts.
    fn of(spec: &Spec, Rule { action, .. }: &Rule, has_enum: bool) -> Self {
        let mut code = spec.code_of(action);
        while let ["{", .., "}"] | [.., ";"] = code[..] {
            if code.pop() == Some("}") {
                code.remove(0);
            }
        }
        let statements = code.split(|&text| text == ";");
        match &action.returns {
            Some(name) => Self::Returns(name.clone()),
            None if action.is_empty || statements.count() == action.changes.len() => Self::Skips,
            None if has_enum && !code.contains(&"return") => Self::Skips,
            None if has_enum && returns_first_character(&code) => Self::ReturnsCharacter,
            None => Self::Runs(code.join(" ")),
        }
    }
}

/// Whether code always returns `yytext[0]` or `*yytext`.
fn returns_first_character(code: &[&str]) -> bool {
    let [before, value] = Vec::from_iter(code.split(|&word| word == "return"))[..] else {
        return false;
    };
    let value = value.iter().filter(|word| !["(", ")", "unsigned", "char", "int"].contains(word));
    before.last().is_none_or(|&last| last == ";")
        && matches!(&*String::from_iter(value.copied()), "yytext[0]" | "*yytext")
}

/// The conditions that a rule saves on the stack, and then the one that it leaves current. What a
/// pop restores is `None`: it was paired when it was saved.
fn destinations(rule: &Rule, from: usize) -> Vec<Option<usize>> {
    let (mut destinations, mut current) = (Vec::new(), Some(from));
    for change in &rule.action.changes {
        match *change {
            Change::Begin(to) => current = Some(to),
            Change::Push(to) => destinations.push(current.replace(to)),
            Change::Pop => {
                destinations.push(None);
                current = None;
            }
            _ => {}
        }
    }
    destinations.push(current);
    destinations
}

/// Makes a rule's changes to a stack whose top is the current condition.
fn follow(rule: &Rule, stack: &mut Vec<usize>) {
    for change in &rule.action.changes {
        if !matches!(change, Change::Push(_)) {
            stack.pop();
        }
        if let Change::Begin(to) | Change::Push(to) = *change {
            stack.push(to);
        }
    }
}
