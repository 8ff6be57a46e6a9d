//! The stages that start from a given automaton, for `retract explain --automaton`. This file works
//! them out; `text` and `json` write them, with the automaton's own names for its states.

mod json;
mod text;

use std::io::{self, Write};

use retract_course::{Automaton, Deterministic, Elimination, Problem, Reader};

use crate::document::Document;
use crate::format::Format;
use crate::stage::Stage;

/// With more states than this, the pairs and the expression are shown only if they are asked for.
const MAX_STATES_UNASKED: usize = 24;

/// Some stages of one automaton, ready to be written.
///
/// ```
/// use retract_course::Reader;
/// use retract_explain::{AutomatonStages, Format, Stage};
///
/// let reader = Reader::default();
/// let automaton = reader.automaton("a\n->*even odd\nodd even")?;
/// let mut text = Vec::new();
/// AutomatonStages::new(&automaton, &reader, &[Stage::Expression])?.write(&mut text, Format::Text)?;
/// assert!(text.ends_with(b"(aa)*\n"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct AutomatonStages<'a> {
    automaton: &'a Automaton,
    sections: Vec<Section>,
    in_full: bool,
}

enum Section {
    Given,
    Subset(Deterministic),
    Minimal { before: Deterministic, after: Deterministic },
    Pairs(Deterministic, Vec<Vec<Option<String>>>),
    Complete(Deterministic),
    Complement(Deterministic),
    Expression(Elimination),
}

impl<'a> AutomatonStages<'a> {
    /// Works out those of the `chosen` stages that [start from an automaton](Stage::takes_automaton).
    /// With none chosen: the automaton, its DFA and its minimal DFA, and for a small one the pairs
    /// and the expression. `reader` gives the limits, and the notation of the expression.
    ///
    /// # Errors
    ///
    /// If a stage passes a limit.
    pub fn new(
        automaton: &'a Automaton,
        reader: &Reader,
        chosen: &[Stage],
    ) -> Result<Self, Problem> {
        Self::eliminating(automaton, reader, chosen, &[])
    }

    /// The same, where the states named in `order` are the first to be eliminated.
    ///
    /// # Errors
    ///
    /// Also if a name is no state's.
    pub fn eliminating(
        automaton: &'a Automaton,
        reader: &Reader,
        chosen: &[Stage],
        order: &[String],
    ) -> Result<Self, Problem> {
        use Stage::*;
        let wants = |stage, by_default| chosen.contains(&stage) || chosen.is_empty() && by_default;
        let mut sections = Vec::from_iter(wants(Nfa, true).then_some(Section::Given));
        let of_dfa = [Subset, Minimal, Pairs, Complete, Complement];
        if of_dfa.into_iter().any(|stage| wants(stage, true)) {
            let dfa = automaton.determinised(&reader.limits)?;
            // The later stages use the names that the subset construction gives.
            if chosen.contains(&Subset) || automaton.why_not_deterministic().is_some() {
                sections.push(Section::Subset(dfa.clone()));
            }
            if wants(Minimal, true) {
                sections.push(Section::Minimal { after: dfa.minimal(), before: dfa.clone() });
            }
            if wants(Pairs, dfa.states.len() <= MAX_STATES_UNASKED) {
                sections.push(Section::Pairs(dfa.clone(), dfa.distinguishing_words()?));
            }
            sections.extend(wants(Complete, false).then(|| Section::Complete(dfa.clone())));
            sections
                .extend(wants(Complement, false).then(|| Section::Complement(dfa.complement())));
        }
        let is_asked = chosen.contains(&Expression) || !order.is_empty();
        if is_asked || wants(Expression, automaton.states().len() <= MAX_STATES_UNASKED) {
            match automaton.eliminate(order, reader.notation, &reader.limits) {
                Ok(elimination) => sections.push(Section::Expression(elimination)),
                Err(problem) if is_asked => return Err(problem),
                Err(_) => {}
            }
        }
        Ok(Self { automaton, sections, in_full: false })
    }

    /// Whether large automata are written in full. By default they are summarised.
    #[must_use]
    pub fn in_full(self, in_full: bool) -> Self {
        Self { in_full, ..self }
    }

    /// Writes the stages. It fails only if `output` does.
    pub fn write(&self, output: &mut dyn Write, format: Format) -> io::Result<()> {
        if format != Format::Json {
            return Document::write(output, format, self.in_full, |doc| self.write_text(doc));
        }
        let alphabet = serde_json::json!(self.automaton.alphabet().symbols()).to_string();
        write!(output, r#"{{"alphabet":{}"#, crate::text::safe_json(&alphabet))?;
        self.write_members(output)?;
        writeln!(output, "}}")
    }
}

/// The word whose symbols have these indices.
fn word(dfa: &Deterministic, indices: &[u8]) -> String {
    indices.iter().map(|&index| dfa.alphabet.symbols()[usize::from(index)]).collect()
}

/// The indices of the states but the dead one. That stays only if it is the start.
fn live_states(dfa: &Deterministic) -> Vec<usize> {
    (0..dfa.states.len()).filter(|&state| Some(state) != dfa.dead || state == dfa.start).collect()
}
