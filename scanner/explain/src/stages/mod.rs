//! The stages from regular expressions to a compressed table, for `retract explain`. This file picks
//! the stages and computes what they need. `tree`, `automata` and `tables` write them as text, and
//! `json` as JSON.

mod automata;
mod json;
mod tables;
mod tree;

use std::io::{self, Write};

use retract_course::{Automaton, Reader};
use retract_scanner::automata::{
    Construction, Dfa, Positions, Round, StateId, TooLarge, direct_construction,
    minimisation_rounds,
};
use retract_scanner::picture::SpecPictures;
use retract_scanner::spec::{Automata, Spec};

use crate::document::Document;
use crate::format::Format;
use crate::given::AutomatonStages;
use crate::rounds::most_rounds;
use crate::stage::Stage;

const ALL_STAGES: [Stage; 8] = {
    use Stage::*;
    [Tree, Followpos, Nfa, Subset, Direct, Minimal, Dense, Compressed]
};

/// The DFA that the rounds of minimisation start from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MinimiseFrom {
    /// The one made straight from followpos.
    Direct,
    /// That of the subset construction.
    Subset,
}

impl MinimiseFrom {
    /// The name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        if self == Self::Direct { "direct" } else { "subset" }
    }
}

/// Some stages of one specification, ready to be written. The front page has an example.
pub struct Stages<'a> {
    spec: &'a Spec,
    automata: &'a Automata,
    /// Left out if no stage needs them: `followpos` can be too large where the NFA is not.
    positions: Option<(Positions, Construction)>,
    chosen: &'a [Stage],
    from: MinimiseFrom,
    in_full: bool,
    sequel: Option<&'a AutomatonStages<'a>>,
}

impl<'a> Stages<'a> {
    /// Prepares the `chosen` stages, or all if that is empty. `automata` are those of `spec`.
    ///
    /// # Errors
    ///
    /// If the direct construction passes one of the specification's limits.
    pub fn new(
        spec: &'a Spec,
        automata: &'a Automata,
        chosen: &'a [Stage],
        from: MinimiseFrom,
    ) -> Result<Self, TooLarge> {
        let needs_positions = |stage| match stage {
            Stage::Tree | Stage::Followpos | Stage::Direct => true,
            Stage::Minimal => from == MinimiseFrom::Direct,
            _ => !stage.takes_specification() && from == MinimiseFrom::Direct,
        };
        let mut positions = None;
        if chosen.is_empty() || chosen.iter().copied().any(needs_positions) {
            let tree = Positions::new(&automata.rules, &spec.limits)?;
            let direct = direct_construction(&tree, &spec.limits)?;
            positions = Some((tree, direct));
        }
        Ok(Self { spec, automata, positions, chosen, from, in_full: false, sequel: None })
    }

    /// Whether large automata are written in full. By default they are summarised.
    #[must_use]
    pub fn in_full(self, in_full: bool) -> Self {
        Self { in_full, ..self }
    }

    /// The DFA that is minimised, as an automaton over characters, for the stages that need one.
    pub fn automaton(&self, reader: &Reader) -> Automaton {
        reader.of_dfa(self.unminimised(), 0, &self.spec.source, true)
    }

    /// Has the stages of an automaton written after these, in the same document or object.
    #[must_use]
    pub fn followed_by(self, sequel: &'a AutomatonStages<'a>) -> Self {
        Self { sequel: Some(sequel), ..self }
    }

    /// Writes the stages in the generator's order. It fails only if `output` does.
    pub fn write(&self, output: &mut dyn Write, format: Format) -> io::Result<()> {
        match format {
            Format::Json => json::write(output, self),
            _ => Document::write(output, format, self.in_full, |doc| {
                self.write_text(doc)?;
                self.sequel.map_or(Ok(()), |sequel| sequel.write_text(doc))
            }),
        }
    }

    fn shown(&self) -> impl Iterator<Item = Stage> {
        ALL_STAGES.into_iter().filter(|stage| self.chosen.is_empty() || self.chosen.contains(stage))
    }

    fn write_text(&self, doc: &mut Document) -> io::Result<()> {
        if self.chosen.is_empty() && self.spec.rules.len() > 1 {
            tree::rules(doc, self.spec)?;
        }
        self.shown().try_for_each(|stage| {
            match (stage, &self.positions) {
                (Stage::Tree, Some((positions, _))) => tree::tree(doc, self, positions),
                (Stage::Followpos, Some((positions, _))) => tree::followpos(doc, self, positions),
                (Stage::Direct, Some((_, direct))) => automata::direct(doc, self, direct),
                (Stage::Nfa, _) => automata::nfa(doc, self),
                (Stage::Subset, _) => automata::subset(doc, self),
                (Stage::Minimal, _) => automata::minimal(doc, self),
                (Stage::Dense, _) => tables::dense(doc, self),
                (Stage::Compressed, _) => tables::four_arrays(doc, self),
                _ => Ok(()),
            }?;
            self.draw(doc, stage)
        })
    }

    fn draw(&self, doc: &mut Document, stage: Stage) -> io::Result<()> {
        let pictures = || SpecPictures::new(self.spec, self.automata);
        match (stage, &self.positions) {
            (Stage::Tree, Some((positions, _))) => doc.picture(|| pictures().tree(positions)),
            (Stage::Direct, Some((_, direct))) => doc.picture(|| pictures().construction(direct)),
            (Stage::Nfa, _) => doc.picture(|| pictures().nfa()),
            (Stage::Subset, _) => doc.picture(|| pictures().construction(&self.automata.subset)),
            (Stage::Minimal, _) => doc.picture(|| pictures().minimal()),
            _ => Ok(()),
        }
    }

    /// The DFA that is minimised.
    fn unminimised(&self) -> &Dfa {
        match (&self.positions, self.from) {
            (Some((_, direct)), MinimiseFrom::Direct) => &direct.dfa,
            _ => &self.automata.subset.dfa,
        }
    }

    /// The rounds of minimisation, as far as they are worked out.
    fn rounds(&self) -> impl Iterator<Item = Round> {
        minimisation_rounds(self.unminimised()).take(most_rounds(self.unminimised(), self.in_full))
    }

    /// Each start condition, at the start of a line and within one.
    fn entries(&self) -> impl Iterator<Item = (usize, bool)> + use<> {
        (0..self.spec.conditions.len())
            .flat_map(|condition| [(condition, false), (condition, true)])
    }

    /// For each state of the minimal DFA, the states that were merged into it.
    fn merged(&self) -> Vec<Vec<StateId>> {
        let (from, to) = (self.unminimised(), &self.automata.minimal);
        let starts = |(condition, line)| from.start(condition, line).zip(to.start(condition, line));
        let mut pending: Vec<_> = self.entries().filter_map(starts).collect();
        let mut images = vec![None; from.state_count()];
        while let Some((state, image)) = pending.pop() {
            if images[state.index()].replace(image).is_none() {
                let moves =
                    (0..=u8::MAX).map(|byte| from.next(state, byte).zip(to.next(image, byte)));
                pending.extend(moves.flatten().filter(|(next, _)| images[next.index()].is_none()));
            }
        }
        let mut groups = vec![Vec::new(); to.state_count()];
        for (state, image) in from.states().zip(images) {
            image.into_iter().for_each(|image| groups[image.index()].push(state));
        }
        groups
    }
}
