//! Conditional directives in a scan without preprocessing. Every branch is scanned, each from the
//! state at its `{$if}`, and after `{$endif}` the state is that of the branch that the symbols
//! choose. `layer.rs` gives each directive to [`Branches`].

use std::path::PathBuf;
use std::sync::Arc;

use super::caret::Turn;
use super::preprocessor::{Directive, Environment, Name, Scope, obey_include};
use super::{Dialect, Syntax};
use crate::preprocess::Setup;

/// Conditionals that nest deeper are only counted, so that memory is bounded.
const MAX_OPEN: usize = 1 << 12;

/// The most includes that are read for their `{$mode}`.
const MAX_INCLUDES: usize = 16;

/// What decides how the next text is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct State {
    pub(super) syntax: Syntax,
    pub(super) in_asm: bool,
}

/// The file that is scanned, and the way to those that it includes.
pub(super) struct Surroundings {
    pub(super) path: Option<PathBuf>,
    pub(super) setup: Setup,
}

/// What another choice of symbols would have changed.
#[derive(Clone, Copy, Default)]
pub(super) struct Doubts {
    pub(super) dialect: bool,
    pub(super) nesting: bool,
    pub(super) asm: bool,
}

#[derive(Clone)]
struct Conditional {
    at_if: State,
    /// The state at the end of the chosen branch, once that has ended.
    chosen: Option<State>,
    /// The state at the end of the first branch, and how the others' differ from it.
    first: Option<State>,
    differences: Doubts,
    /// Whether the current branch is the chosen one, and whether it is live, as are all around it.
    is_chosen: bool,
    is_live: bool,
    has_else: bool,
    /// Whether the choice rests on a symbol of which nothing has been said.
    is_assumed: bool,
}

#[derive(Clone)]
pub(super) struct Branches {
    environment: Environment,
    surroundings: Option<Arc<Surroundings>>,
    open: Vec<Conditional>,
    uncounted: usize,
    includes: usize,
    /// The includes that have not been read, since they matter only if a comment nests.
    deferred: Vec<Vec<u8>>,
    pub(super) doubts: Doubts,
    /// Whether a `{$mode}` in an include would still count.
    pub(super) in_heading: bool,
    /// Whether the file has a `{$mode}` or `{$modeswitch}`, itself or in an include.
    pub(super) has_mode: bool,
    pub(super) has_include: bool,
}

impl Branches {
    pub(super) fn new(syntax: Syntax, surroundings: Option<Arc<Surroundings>>) -> Self {
        let setup = surroundings.as_ref().map(|surroundings| &surroundings.setup);
        Self {
            environment: Environment::new(syntax.dialect, setup),
            in_heading: surroundings.is_some(),
            surroundings,
            open: Vec::new(),
            uncounted: 0,
            includes: 0,
            deferred: Vec::new(),
            doubts: Doubts::default(),
            has_mode: false,
            has_include: false,
        }
    }

    pub(super) fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    /// Whether a compiler would read the text here.
    pub(super) fn is_live(&self) -> bool {
        self.open.last().is_none_or(|open| open.is_live)
    }

    /// Obeys a directive. If it starts or ends a branch, says how.
    pub(super) fn directive(&mut self, text: &[u8], state: &mut State) -> Option<Turn> {
        let directive = Directive::parse(text);
        match directive.name {
            Name::If | Name::IfDef | Name::IfNotDef | Name::IfOpt => {
                return self.open(&directive, *state);
            }
            Name::Else | Name::ElseIf | Name::EndIf => return self.end_branch(&directive, state),
            Name::Other | Name::Error | Name::Message | Name::IncludePath => {}
            Name::Include => self.include(text, state),
            name => {
                if matches!(name, Name::Mode | Name::ModeSwitch) {
                    let before = state.syntax;
                    state.syntax = before.after(&directive);
                    self.has_mode |= name == Name::Mode || state.syntax != before;
                }
                if self.is_live() {
                    _ = self.environment.obey(directive, Scope::PREDECLARED);
                }
            }
        }
        None
    }

    fn open(&mut self, directive: &Directive<'_>, at_if: State) -> Option<Turn> {
        if self.open.len() == MAX_OPEN {
            self.uncounted += 1;
            return None;
        }
        let truth = self.environment.test(directive, Scope::PREDECLARED);
        self.open.push(Conditional {
            at_if,
            chosen: None,
            first: None,
            differences: Doubts::default(),
            is_chosen: truth.holds,
            is_live: truth.holds && self.is_live(),
            has_else: false,
            is_assumed: truth.is_assumed,
        });
        Some(Turn::If)
    }

    fn end_branch(&mut self, directive: &Directive<'_>, state: &mut State) -> Option<Turn> {
        let ends = directive.name == Name::EndIf;
        if self.uncounted > 0 {
            self.uncounted -= usize::from(ends);
            return None;
        }
        let mut open = self.open.pop()?;
        let was_chosen = open.is_chosen;
        open.note_end(*state);
        if was_chosen {
            open.chosen = Some(*state);
        }
        if ends {
            if !open.has_else {
                open.note_end(open.at_if);
            }
            *state = open.chosen.unwrap_or(open.at_if);
            if open.is_assumed {
                self.doubts.dialect |= open.differences.dialect;
                self.doubts.nesting |= open.differences.nesting;
                self.doubts.asm |= open.differences.asm;
            }
            return Some(Turn::EndIf { was_chosen });
        }
        *state = open.at_if;
        open.has_else = directive.name == Name::Else;
        open.is_chosen = open.chosen.is_none() && {
            let truth = self.environment.test(directive, Scope::PREDECLARED);
            open.is_assumed |= truth.is_assumed;
            truth.holds
        };
        open.is_live = open.is_chosen && self.is_live();
        self.open.push(open);
        Some(Turn::Else { was_chosen })
    }

    fn include(&mut self, text: &[u8], state: &mut State) {
        if !Directive::parse(text).includes_file() {
            return;
        }
        self.has_include = true;
        if self.in_heading && self.is_live() && self.includes < MAX_INCLUDES {
            self.includes += 1;
            self.deferred.push(text.to_vec());
            // A file has one `{$mode}`, so after that an include can only switch the nesting.
            if !(self.environment.has_mode && state.syntax == Dialect::Fpc.syntax()) {
                self.read_includes(state);
            }
        }
    }

    pub(super) fn read_includes(&mut self, state: &mut State) {
        let Some(Surroundings { path: Some(path), setup }) = self.surroundings.as_deref() else {
            return;
        };
        let before = self.environment.mode;
        for text in self.deferred.drain(..) {
            obey_include(&mut self.environment, &Directive::parse(&text), path, setup);
        }
        let (old, new) = (before.syntax(), self.environment.mode.syntax());
        if old != new {
            // Conditionals that were opened since a deferred include must not undo its effect.
            let states =
                self.open.iter_mut().filter(|_| !self.in_heading).map(|open| &mut open.at_if);
            states.chain([state]).for_each(|state| state.syntax = new);
        }
        self.has_mode |= self.environment.has_mode || old != new;
    }
}

impl Conditional {
    fn note_end(&mut self, state: State) {
        let first = *self.first.get_or_insert(state);
        self.differences.dialect |= first.syntax.dialect != state.syntax.dialect;
        self.differences.nesting |= first.syntax.nests != state.syntax.nests;
        self.differences.asm |= first.in_asm != state.in_asm;
    }
}
