//! The symbol table: a stack of scopes, and for each name a stack of its meanings. It also holds
//! what `uses` and `with` make visible. `checker::names` is its main user.

use foldhash::HashMap;

use super::structures::StructureId;
use crate::Span;
use crate::checked::{Expression, Place, RoutineId, TypeId, VariableId};
use crate::checker::predefined::{Entry, Origin};
use crate::syntax::Name;

/// After this many unknown names, no more near ones are looked for.
const MAX_SUGGESTIONS: usize = 100;

/// What a name stands for.
#[derive(Clone, Debug)]
pub(crate) enum Meaning {
    Constant(Box<Expression>),
    Type(TypeId),
    Variable(VariableId),
    /// A field of the record that an alias stands for.
    Field(VariableId, usize),
    /// A field, a method or a property of the structure: of `Self` or a `with`'s alias, or else of
    /// the type itself.
    Member(Option<VariableId>, StructureId),
    /// A variable that `absolute` lays over another.
    Absolute(Box<Place>),
    /// A bound of a conformant array, as the expression that gives it.
    Bound(Box<Expression>),
    /// One routine, or several that are overloaded.
    Routines(Vec<RoutineId>),
    Predefined(&'static Entry),
    /// The index of a generic.
    Generic(usize),
    /// A name whose declaration had an error. Its uses are not reported.
    Unknown,
}

struct Binding {
    meaning: Meaning,
    /// The name in its declaration, unless it is predefined.
    declared: Option<Span>,
    /// The index of its scope.
    level: usize,
    /// When and where it was last used.
    last_use: Option<(usize, Span)>,
    /// Whether it is still unused, and that deserves a warning.
    is_unused: bool,
}

struct Scope {
    /// How many uses of names had been seen when it was opened.
    opened: usize,
    symbols: Vec<u32>,
}

/// Why a declaration is wrong.
pub(crate) enum Conflict {
    /// The scope has declared the name already, at this place.
    Duplicate(Span),
    /// The scope has used the name's outer meaning, at this place.
    UsedEarlier(Span),
}

#[derive(Default)]
pub(crate) struct Scopes {
    /// For each symbol, its meanings from the outermost scope inward.
    bindings: HashMap<u32, Vec<Binding>>,
    /// The open scopes. The first holds the predefined and imported names that have been used, and the
    /// second the program's or unit's own.
    open: Vec<Scope>,
    /// Counts uses of names.
    clock: usize,
    /// The units that the program uses.
    units: Vec<Origin>,
    /// Whether it uses one whose names are not known.
    has_unknown_unit: bool,
    /// Those of `input` and `output` that the heading lists, or whose absence has been reported.
    standard_files: Vec<VariableId>,
    /// The aliases of the records whose fields `with` has put in scope, outermost first.
    withs: Vec<VariableId>,
    /// For each record type being declared, the names that have been used in it.
    records: Vec<Vec<Name>>,
    unknown_names: usize,
}

impl Scopes {
    pub(crate) fn new() -> Self {
        Self {
            open: vec![Scope { opened: 0, symbols: Vec::new() }],

            units: vec![Origin::Standard, Origin::System],
            ..Self::default()
        }
    }

    pub(crate) fn open(&mut self) {
        self.open.push(Scope { opened: self.clock, symbols: Vec::new() });
    }

    /// Ends the innermost scope, and gives its declarations that were never used.
    pub(crate) fn close(&mut self) -> Vec<(Span, Meaning)> {
        let mut unused = Vec::new();
        for symbol in self.open.pop().map(|scope| scope.symbols).unwrap_or_default() {
            let binding = self.bindings.get_mut(&symbol).and_then(Vec::pop);
            if let Some(Binding { is_unused: true, declared: Some(span), meaning, .. }) = binding {
                unused.push((span, meaning));
            }
        }
        unused
    }

    /// Gives a name a meaning in the innermost scope.
    pub(crate) fn declare(&mut self, name: Name, meaning: Meaning) -> Option<Conflict> {
        let level = self.open.len() - 1;
        let binding =
            Binding { meaning, declared: Some(name.span), level, last_use: None, is_unused: true };
        let bindings = self.bindings.entry(name.symbol).or_default();
        let conflict = match bindings.last_mut() {
            Some(earlier) if earlier.level == level => {
                // Later uses may mean either.
                (earlier.meaning, earlier.is_unused) = (Meaning::Unknown, false);
                return earlier.declared.map(Conflict::Duplicate);
            }
            Some(&mut Binding { last_use: Some((when, used)), ref meaning, .. })
                if when > self.open[level].opened && !matches!(meaning, Meaning::Unknown) =>
            {
                Some(Conflict::UsedEarlier(used))
            }
            _ => None,
        };
        bindings.push(binding);
        self.open[level].symbols.push(name.symbol);
        conflict
    }

    /// Gives a name that the program has not declared a meaning in the outermost scope.
    pub(crate) fn predefine(&mut self, name: Name, meaning: Meaning, declared: Option<Span>) {
        let binding = Binding { meaning, declared, level: 0, last_use: None, is_unused: false };
        self.bindings.entry(name.symbol).or_default().push(binding);
    }

    /// Empties the outermost scope, since more units may give its names other meanings.
    pub(crate) fn forget_predefined(&mut self) {
        self.bindings.values_mut().for_each(|all| all.retain(|binding| binding.level > 0));
    }

    /// What the program or unit declares by a name outside any routine, and where.
    pub(crate) fn global(&self, symbol: u32) -> Option<(Meaning, Span)> {
        let binding = self.bindings.get(&symbol)?.iter().find(|binding| binding.level == 1)?;
        Some((binding.meaning.clone(), binding.declared?))
    }

    /// The same, and notes that the name is used.
    pub(crate) fn use_global(&mut self, symbol: u32) -> Option<(Meaning, Span)> {
        let all = self.bindings.get_mut(&symbol)?;
        all.iter_mut().find(|binding| binding.level == 1)?.is_unused = false;
        self.global(symbol)
    }

    /// All that the unit has declared so far, which then counts as used.
    pub(crate) fn export(&mut self) -> HashMap<u32, (Meaning, Span)> {
        let symbols = self.open[1].symbols.clone().into_iter();
        symbols.filter_map(|symbol| Some((symbol, self.use_global(symbol)?))).collect()
    }

    fn innermost(&self, symbol: u32) -> Option<&Binding> {
        self.bindings.get(&symbol)?.last()
    }

    fn innermost_mut(&mut self, symbol: u32) -> Option<&mut Binding> {
        self.bindings.get_mut(&symbol)?.last_mut()
    }

    /// Notes a use of a name, and gives its meaning. A routine's name does not count as used within
    /// the routine's own block, which `is_open` tells.
    pub(crate) fn note_use(&mut self, name: Name, is_open: impl Fn(RoutineId) -> bool) -> Meaning {
        self.clock += 1;
        let clock = self.clock;
        let Some(binding) = self.innermost_mut(name.symbol) else {
            return Meaning::Unknown;
        };
        binding.last_use = Some((clock, name.span));
        binding.is_unused &=
            matches!(&binding.meaning, Meaning::Routines(all) if all.len() == 1 && is_open(all[0]));
        binding.meaning.clone()
    }

    /// The declaration of each visible name, from the innermost scope outward.
    pub(crate) fn declarations(&self) -> impl Iterator<Item = Span> {
        let symbols = self.open.iter().rev().flat_map(|scope| &scope.symbols);
        symbols.filter_map(|&symbol| self.innermost(symbol)?.declared)
    }

    /// Notes a unit of the `uses` clause. `None` is one that has no predefined names.
    pub(crate) fn add_unit(&mut self, unit: Option<Origin>) {
        self.units.extend(unit);
    }

    /// Makes the predefined names those of the unit in which a generic is declared.
    pub(crate) fn use_units_of(&mut self, other: &Self) {
        (self.units, self.has_unknown_unit) = (other.units.clone(), other.has_unknown_unit);
        self.forget_predefined();
    }

    pub(crate) fn add_unknown_unit(&mut self) {
        self.has_unknown_unit = true;
    }

    pub(crate) fn uses_unit(&self, unit: Origin) -> bool {
        self.units.contains(&unit)
    }

    pub(crate) fn has_unknown_unit(&self) -> bool {
        self.has_unknown_unit
    }

    /// Lets the program use `input` or `output`, and says whether it could not before.
    pub(crate) fn allow_file(&mut self, file: VariableId) -> bool {
        let is_new = !self.standard_files.contains(&file);
        self.standard_files.extend(is_new.then_some(file));
        is_new
    }

    pub(crate) fn open_with(&mut self, alias: VariableId) {
        self.withs.push(alias);
    }

    pub(crate) fn close_with(&mut self) -> Option<VariableId> {
        self.withs.pop()
    }

    pub(crate) fn withs(&self) -> &[VariableId] {
        &self.withs
    }

    pub(crate) fn open_record(&mut self) {
        self.records.push(Vec::new());
    }

    pub(crate) fn note_use_in_record(&mut self, name: Name) {
        self.records.last_mut().into_iter().for_each(|names| names.push(name));
    }

    /// Ends a record type, and gives the names that were used in it.
    pub(crate) fn close_record(&mut self) -> Vec<Name> {
        self.records.pop().unwrap_or_default()
    }

    /// The meaning that a name has been given in the innermost scope.
    pub(crate) fn local(&mut self, name: Name) -> Option<&mut Meaning> {
        let level = self.open.len() - 1;
        let binding = self.innermost_mut(name.symbol)?;
        (binding.level == level).then_some(&mut binding.meaning)
    }

    /// What a name means, with no note taken of its use.
    pub(crate) fn peek(&self, name: Name) -> Option<&Meaning> {
        self.innermost(name.symbol).map(|binding| &binding.meaning)
    }

    /// The index of the innermost scope.
    pub(crate) fn level(&self) -> usize {
        self.open.len() - 1
    }

    /// The index of the scope that gives a name its meaning.
    pub(crate) fn level_of(&self, name: Name) -> Option<usize> {
        Some(self.bindings.get(&name.symbol)?.last()?.level)
    }

    /// What the innermost scope declares.
    pub(crate) fn declared_last(&self) -> Vec<(Name, Meaning)> {
        let declared = |&symbol: &u32| {
            let binding = self.bindings.get(&symbol)?.last()?;
            Some((Name { symbol, span: binding.declared? }, binding.meaning.clone()))
        };
        self.open[self.level()].symbols.iter().filter_map(declared).collect()
    }

    /// Where a name is declared.
    pub(crate) fn declaration(&self, name: Name) -> Span {
        let binding = self.innermost(name.symbol);
        binding.and_then(|binding| binding.declared).unwrap_or_default()
    }

    /// Counts an unknown name, and says whether it is still worth looking for a near one.
    pub(crate) fn may_suggest(&mut self) -> bool {
        self.unknown_names += 1;
        self.unknown_names <= MAX_SUGGESTIONS
    }

    /// Exempts a name from the warning that it is never used.
    pub(crate) fn mark_used(&mut self, name: Name) {
        if let Some(binding) = self.innermost_mut(name.symbol) {
            binding.is_unused = false;
        }
    }
}
