//! What the checker keeps for each program or unit: its symbol table while another is being checked,
//! what it exports, and what it uses.

use foldhash::{HashMap, HashSet};

use super::routines::Forwards;
use super::scopes::{Meaning, Scopes};
use crate::checked::{RoutineId, VariableId};
use crate::units::Use;
use crate::{Rules, Span};

pub(crate) struct Unit {
    /// The index of the module in which its text stands.
    pub(crate) module: usize,
    /// For a specialization, the unit that declares its generic.
    pub(crate) parent: Option<usize>,
    pub(crate) rules: Rules,
    /// Its scopes and the routines that await a block, unless it is the current unit.
    pub(crate) scopes: Scopes,
    pub(crate) forwards: Forwards,
    /// The meaning and the declaration of each name in its interface.
    pub(crate) exports: HashMap<u32, (Meaning, Span)>,
    /// The names of its routines that are marked `overload`, and so hide no other unit's.
    pub(crate) overloaded: HashSet<u32>,
    /// The units that it uses so far.
    pub(crate) uses: Vec<Use>,
}

#[derive(Default)]
pub(crate) struct UnitTable {
    /// One for each module, at the same index, and then one for each specialization.
    pub(crate) all: Vec<Unit>,
    pub(crate) current: usize,
    /// `ExitCode`, once it has been named.
    pub(crate) exit_code: Option<VariableId>,
    /// The routine that finalises the units, and the variable that counts those that await it.
    pub(crate) finalizer: Option<(RoutineId, VariableId)>,
}

impl Unit {
    pub(crate) fn new(module: usize, rules: Rules) -> Self {
        let (forwards, exports, overloaded, uses) = Default::default();
        Self {
            module,
            parent: None,
            rules,
            scopes: Scopes::new(),
            forwards,
            exports,
            overloaded,
            uses,
        }
    }
}

impl UnitTable {
    pub(crate) fn current(&self) -> &Unit {
        &self.all[self.current]
    }

    /// The program or unit in whose text the current one stands.
    pub(crate) fn root(&self) -> usize {
        self.current().module
    }

    pub(crate) fn uses(&self) -> &[Use] {
        &self.all[self.root()].uses
    }

    pub(crate) fn current_mut(&mut self) -> &mut Unit {
        &mut self.all[self.current]
    }
}
