//! [`Report`]: the flow graphs of a program with all that is known of them, for `retract ir --blocks`
//! and `retract draw --flow`. This file gathers the facts, and the others write them.

mod json;
#[cfg(feature = "pictures")]
mod picture;
mod text;

use std::fmt;

use super::dominators::Dominators;
use super::effects::Analysis;
use super::graph::FlowGraph;
use super::liveness::Liveness;
use super::loops::Loop;
use super::reaching::{Reaching, TooManyDefinitions};
use crate::ir::{Printer, Program, RoutineId};
use crate::spelling;

/// Flow graphs to be shown. `Display` gives the text form, and `Serialize` the JSON form. With the
/// feature `pictures`, `picture` draws them.
pub struct Report<'p> {
    program: &'p Program,
    printer: Printer<'p>,
    routines: Vec<Facts>,
}

/// What a [`Report`] shows. By default, everything.
#[derive(Clone, Debug)]
pub struct Contents {
    routine: Option<String>,
    live: bool,
    reaching: bool,
}

/// Why there is no [`Report`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReportError {
    /// The program has no routine of the name that was asked for.
    NoRoutine {
        /// That name.
        name: String,
        /// A name that it has, and that is much like it.
        near: Option<String>,
    },
    /// The routine of this name has too many definitions.
    TooManyDefinitions(String),
}

struct Facts {
    graph: FlowGraph,
    dominators: Dominators,
    loops: Vec<Loop>,
    is_reducible: bool,
    liveness: Option<Liveness>,
    reaching: Option<Reaching>,
}

impl Contents {
    /// Shows only the routines of this name, in any letter case. `name#2` is the second of them.
    #[must_use]
    pub fn routine(self, name: impl Into<String>) -> Self {
        Self { routine: Some(name.into()), ..self }
    }

    /// Chooses whether to show live variables.
    #[must_use]
    pub fn live(self, live: bool) -> Self {
        Self { live, ..self }
    }

    /// Chooses whether to show reaching definitions.
    #[must_use]
    pub fn reaching(self, reaching: bool) -> Self {
        Self { reaching, ..self }
    }
}

impl Default for Contents {
    fn default() -> Self {
        Self { routine: None, live: true, reaching: true }
    }
}

impl<'p> Report<'p> {
    /// Analyses a program. The library's routines are left out, unless one is asked for by name.
    ///
    /// # Errors
    ///
    /// If the routine that is asked for is missing, or reaching definitions pass their limit.
    pub fn new(program: &'p Program, contents: &Contents) -> Result<Self, ReportError> {
        let (printer, analysis) = (Printer::new(program), Analysis::new(program));
        let ids = || program.each_routine().map(|(id, _)| id);
        let is_shown = |&id: &RoutineId| match &contents.routine {
            Some(name) => [&*program[id].name, printer.routine_name(id)]
                .iter()
                .any(|own| own.eq_ignore_ascii_case(name)),
            None => id == RoutineId::MAIN || !program[id].is_library,
        };
        let facts = ids().filter(is_shown).map(|id| {
            Facts::new(analysis.graph(id), contents)
                .map_err(|_| ReportError::TooManyDefinitions(printer.routine_name(id).to_owned()))
        });
        let routines: Vec<_> = facts.collect::<Result<_, _>>()?;
        if let Some(name) = contents.routine.clone().filter(|_| routines.is_empty()) {
            let near = spelling::nearest(&name, ids().map(|id| (printer.routine_name(id), ())));
            return Err(ReportError::NoRoutine {
                near: near.map(|(near, ())| near.to_owned()),
                name,
            });
        }
        Ok(Self { program, printer, routines })
    }
}

impl Facts {
    fn new(graph: FlowGraph, contents: &Contents) -> Result<Self, TooManyDefinitions> {
        let dominators = Dominators::new(&graph);
        let liveness = (contents.live || contents.reaching).then(|| Liveness::new(&graph));
        let reaching = liveness.as_ref().filter(|_| contents.reaching);
        Ok(Self {
            loops: dominators.loops(&graph),
            is_reducible: dominators.is_reducible(&graph),
            reaching: reaching.map(|liveness| Reaching::new(&graph, liveness)).transpose()?,
            liveness: liveness.filter(|_| contents.live),
            dominators,
            graph,
        })
    }
}

impl fmt::Display for ReportError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoRoutine { name, near: None } => write!(out, "there is no routine `{name}`"),
            Self::NoRoutine { name, near: Some(near) } => {
                write!(out, "there is no routine `{name}`: did you mean `{near}`?")
            }
            Self::TooManyDefinitions(name) => {
                write!(out, "`{name}` is too large for reaching definitions: {TooManyDefinitions}")
            }
        }
    }
}

impl std::error::Error for ReportError {}
