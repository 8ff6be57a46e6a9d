//! Proves a mode's diagrams equal to a start condition of a specification, for [`Comparison`]. It
//! searches the product of the two sides, and describes the first difference.

use super::generated::{FromStart, Generated};
use super::hand_written::{HandWritten, RUNNERS};
use super::product::{Product, Side};
use super::{Comparison, Difference, Failure, Found, Origin, Part, Proof, Reading, Stop};
use crate::automata::RuleId;
use crate::diagram::{Mode, Recovered, Step};
use crate::spec::Action;
use crate::{Class, Engine, Keywords, KindId, KindInfo};

/// Proves modes against one specification.
pub(super) struct ModeProver<'a> {
    comparison: Comparison,
    kinds: &'a [KindInfo],
    generated: &'a Generated<'a>,
    /// For each rule, the kinds that it stands for.
    rule_kinds: Vec<Vec<KindId>>,
}

impl<'a> ModeProver<'a> {
    pub(super) fn new(
        comparison: Comparison,
        kinds: &'a [KindInfo],
        generated: &'a Generated<'a>,
    ) -> Self {
        let rules = generated.spec.rules.iter();
        let rule_kinds = rules.map(|rule| kinds_of(&rule.action, kinds)).collect();
        Self { comparison, kinds, generated, rule_kinds }
    }

    /// Proves each mode against the condition of its name, and `first` against `INITIAL` if it has
    /// none. Of the differences in several modes, the one with the shortest witness is given.
    pub(super) fn prove_all(&self, modes: &[Mode], first: Option<&Mode>) -> Result<Proof, Failure> {
        let conditions = &self.generated.spec.conditions;
        let mut proof = Proof { is_utf8: self.generated.spec.scans_str(), ..Proof::default() };
        let mut differences = Vec::new();
        for mode in modes {
            let is_first = first.is_some_and(|first| std::ptr::eq(first, mode));
            let named = conditions.iter().position(|condition| condition.name == mode.name());
            match named.or(is_first.then_some(0)).map(|condition| self.prove(mode, condition)) {
                None => proof.left_out.push(mode.name().to_owned()),
                Some(Ok(part)) => proof.parts.push(part),
                Some(Err(Failure::Differs(difference))) => {
                    differences.push((!is_first, difference))
                }
                Some(Err(other)) => return Err(other),
            }
        }
        differences.sort_by_key(|(is_later, difference)| (difference.witness.len(), *is_later));
        if let Some((_, difference)) = differences.into_iter().next() {
            return Err(Failure::Differs(difference));
        }
        let others = conditions[1..].iter().map(|condition| condition.name.clone());
        proof.left_out.extend(others.filter(|name| modes.iter().all(|mode| mode.name() != name)));
        Ok(proof)
    }

    fn prove(&self, mode: &Mode, condition: usize) -> Result<Part, Failure> {
        let hand = HandWritten::new(mode).map_err(Failure::DiagramTooLarge)?;
        let mut pairs = self.search(mode, &hand, self.generated.enter(condition, true))?;
        if self.generated.is_anchored(condition) {
            pairs += self.search(mode, &hand, self.generated.enter(condition, false))?;
        }
        Ok(Part {
            modes: [mode.name().to_owned(), self.generated.spec.conditions[condition].name.clone()],
            diagrams: hand.diagrams().len(),
            diagram_states: hand.diagrams().iter().map(|diagram| diagram.states.len()).sum(),
            reserved_words: mode.reserved().map_or(0, |reserved| reserved.words().len()),
            pairs,
        })
    }

    /// Whether a rule gives tokens of this kind.
    pub(super) fn gives(&self, rule: RuleId, kind: KindId) -> bool {
        self.comparison.lengths_only || self.rule_kinds[rule.index()].contains(&kind)
    }

    /// Whether both sides have no token, or both have the same.
    fn agree(&self, kind: Option<KindId>, rule: Option<RuleId>) -> bool {
        kind.zip(rule)
            .map_or(kind.is_none() && rule.is_none(), |(kind, rule)| self.gives(rule, kind))
    }

    /// Visits every pair of states, and says how many there are.
    fn search(&self, mode: &Mode, hand: &HandWritten, rules: FromStart) -> Result<usize, Failure> {
        let is_utf8 = self.generated.spec.scans_str();
        let mut product = Product::new(hand, &rules, self.comparison.max_pairs, is_utf8);
        while let Some((left, right, _)) = product.next()? {
            let kind = |(runner, keywords)| hand.answer(&left, runner, keywords).map(|it| it.kind);
            if !ways().all(|way| self.agree(kind(way), right.answer)) {
                return Err(self.difference(mode, hand, rules, product.input()).into());
            }
        }
        Ok(product.size())
    }

    fn difference(
        &self,
        mode: &Mode,
        hand: &HandWritten,
        rules: FromStart,
        witness: Vec<u8>,
    ) -> Difference {
        let scan = |(runner, keywords): (Engine, Keywords)| {
            hand.first_token(&witness, |state| hand.answer(state, runner, keywords))
        };
        let expected = rules.scan(&witness);
        let differs = |&way: &(Engine, Keywords)| {
            let ((length, kind), (end, rule)) = (scan(way).unzip(), expected.unzip());
            length != end || !self.agree(kind.map(|accepted| accepted.kind), rule)
        };
        let engines: Vec<_> = ways().filter(differs).collect();
        let accepted = engines.first().copied().and_then(scan);
        let token = accepted.map(|(length, accepted)| Found {
            length,
            kind: Some(self.name(accepted.kind)),
            origin: Origin::Diagram { name: accepted.diagram.to_owned() },
        });
        let winner = accepted.map(|(_, accepted)| accepted.diagram);
        let stops = hand.diagrams().iter().filter_map(|diagram| {
            let (read, stop) = self.stop(diagram, &witness)?;
            (read > 0 || winner == Some(&diagram.name)).then_some(stop)
        });
        let reading = Reading { mode: mode.name().to_owned(), token, stops: stops.collect() };
        let sides = [reading, rules.reading(&witness)];
        Difference { witness, offset: 0, at_line_start: rules.at_line_start, sides, engines }
    }

    /// The step with which a diagram stops on `input`, and how many edges it followed first.
    fn stop(&self, diagram: &Recovered, input: &[u8]) -> Option<(usize, Stop)> {
        let mut state = &diagram.states[0];
        for (read, on) in input.iter().copied().map(Some).chain([None]).enumerate() {
            let step = match state.step(on) {
                Step::Go(next) => {
                    state = &diagram.states[next];
                    continue;
                }
                Step::Fail => "Fail".to_owned(),
                Step::Accept(kind) => format!("Accept({})", self.name(kind)),
                Step::Retract(count, kind) => format!("Retract({count}, {})", self.name(kind)),
            };
            let (diagram, state) = (diagram.name.clone(), state.name.clone());
            return Some((read, Stop { diagram, state, on, step }));
        }
        None
    }

    fn name(&self, kind: KindId) -> String {
        let info = self.kinds.get(kind.index());
        info.map_or_else(|| format!("{kind:?}"), |info| info.name.to_string())
    }
}

/// Each runner with each way of finding reserved words.
fn ways() -> impl Iterator<Item = (Engine, Keywords)> {
    Keywords::ALL.iter().flat_map(|&keywords| RUNNERS.map(|runner| (runner, keywords)))
}

/// The kind that an action returns by name, where `LESS_EQUAL` will do for `LessEqual`. An empty
/// action skips its match, as does one that changes the start condition and returns nothing, and so
/// stands for any kind that a parser does not see.
fn kinds_of(action: &Action, kinds: &[KindInfo]) -> Vec<KindId> {
    let select = |test: &dyn Fn(&KindInfo) -> bool| -> Vec<KindId> {
        (0..=u16::MAX).zip(kinds).filter(|(_, kind)| test(kind)).map(|(id, _)| KindId(id)).collect()
    };
    let plain = |name: &str| name.replace('_', "").to_lowercase();
    match &action.returns {
        Some(name) if kinds.iter().any(|kind| kind.name == *name) => {
            select(&|kind| kind.name == *name)
        }
        Some(name) => select(&|kind| plain(&kind.name) == plain(name)),
        None if action.is_empty || action.only_steers => {
            select(&|kind| kind.class.is_trivia() || kind.class == Class::Internal)
        }
        None => Vec::new(),
    }
}
