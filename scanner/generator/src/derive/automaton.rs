//! Prints the automaton of an enum: as direct code, and as the table for what that defers.

use std::collections::HashMap;

use retract_base::{MAX_BACKUP, Trailing};
use syn::{Error, Result};

use super::cases::{Case, Cases, Sort};
use super::folding;
use crate::automata::{Automata, Dfa, RuleId, minimise};
use crate::plan::{Plan, PlanInput};
use crate::regex::Limits;
use crate::rust::direct::{self, Ending, Target};
use crate::rust::four_arrays::FourArraysText;
use crate::rust::writer::Writer;

pub(super) struct Printed {
    /// `fn find` and its constants.
    pub(super) direct: String,
    /// `static __RETRACT_TABLE`.
    pub(super) table: String,
    /// Whether the direct code leaves any token to the table.
    pub(super) defers: bool,
    /// How many bytes after a token the direct code may read.
    pub(super) lookahead: usize,
}

/// `kinds` has the number of each rule's action. Those up to `constants` only give a variant.
pub(super) fn print(
    cases: &Cases,
    automata: &Automata,
    kinds: &[u16],
    constants: usize,
) -> Result<Printed> {
    let kinds_of = |list: &[Case]| Vec::from_iter(list.iter().map(|case| kinds[case.rule]));
    let table = table(cases, automata, &kinds_of(&cases.list));
    let guarded =
        folding::guarded(cases).and_then(|list| Some((cases.automata(&list).ok()?, list)));
    let (automata, list) =
        guarded.as_ref().map_or((automata, &cases.list), |(automata, list)| (automata, list));
    let kinds = kinds_of(list);
    // A case for the end of the text comes first, so the direct code knows when it might match.
    let ending = |(case, &kind): (&Case, &u16)| match usize::from(kind) {
        _ if case.sort == Sort::AtEnd => Ending::Deferred,
        0 => Ending::Skip,
        kind if kind <= constants => Ending::Constant,
        _ => Ending::Action,
    };
    let endings = Vec::from_iter(list.iter().zip(&kinds).map(ending));
    let source = PlanInput {
        automata,
        limits: &Limits::default(),
        conditions: cases.mode_count(),
        skips: endings
            .iter()
            .map(|ending| matches!(ending, Ending::Skip | Ending::Deferred))
            .collect(),
        whole_characters: false,
    };
    let plan = Plan::new(&source).map_err(|found| {
        let message = format!(
            "a fault in retract: its code would be wrong for \"{}\"",
            found.0.escape_ascii()
        );
        Error::new(cases.definition.name.span(), message)
    })?;
    let is_plain = plan.trailing.iter().all(|&how| how == Trailing::None)
        && !endings.contains(&Ending::Deferred);
    let longest_backup = direct::longest_backup(&plan).filter(|_| is_plain);
    let target = Target {
        kinds: &kinds,
        endings: endings.into_iter().map(|ending| (ending, None)).collect(),
        constant_count: constants,
        has_constants: true,
        is_str: false,
        // The guard reads on where no rule would, so the table must say how long an error is.
        no_match: guarded.is_none().then_some("expansion::NO_MATCH"),
        limits_backup: longest_backup.is_none(),
    };
    let mut out = Writer::default();
    direct::write_items(&mut out, &plan, &target, "");
    Ok(Printed {
        direct: out.finish(),
        table,
        defers: longest_backup.is_none(),
        lookahead: longest_backup.unwrap_or(2 * MAX_BACKUP) + 1,
    })
}

fn table(cases: &Cases, automata: &Automata, kinds: &[u16]) -> String {
    let has_ends = cases.list.iter().any(|case| case.sort == Sort::AtEnd);
    let (dfa, at_end) = if has_ends {
        with_ends_apart(cases, automata)
    } else {
        (automata.minimal.clone(), Vec::new())
    };
    let (arrays, mut out) =
        (FourArraysText::new(&dfa, automata, "__retract_v2"), Writer::default());
    let opener = format!(
        "static __RETRACT_TABLE: __retract_expansion::Table<&{}> = __retract_expansion::Table {{",
        arrays.type_name()
    );
    out.block(opener, "};", |out| {
        out.list("at_end: &[", "],", at_end.iter());
        out.block("dfa: &__retract_v2::FourArrays {", "},", |out| {
            arrays.write_fields(out, kinds.iter())
        });
    });
    out.finish()
}

/// The minimal DFA whose states accept the other cases, and for each state the number of its case for
/// the end of the text.
fn with_ends_apart(cases: &Cases, automata: &Automata) -> (Dfa, Vec<usize>) {
    let (mut pairs, mut ids) = (Vec::new(), HashMap::new());
    let labels = automata.subset.dfa.states().map(|state| {
        let first = |at_end| {
            automata.matching(state).find(|&id| (cases.get(id).sort == Sort::AtEnd) == at_end)
        };
        let pair = Some((first(false), first(true))).filter(|&pair| pair != (None, None))?;
        Some(*ids.entry(pair).or_insert_with(|| {
            pairs.push(pair);
            RuleId(pairs.len() as u32 - 1)
        }))
    });
    let paired = minimise(&automata.subset.dfa.accepting(labels.collect()));
    let pair = |state| paired.accepts(state).map_or((None, None), |id| pairs[id.index()]);
    let at_end = paired.states().map(|state| pair(state).1.map_or(0, RuleId::number)).collect();
    (paired.accepting(paired.states().map(|state| pair(state).0).collect()), at_end)
}
