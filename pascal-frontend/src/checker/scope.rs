//! Scopes: what each name means, and what to say when it means nothing.

use super::Checker;
use super::predefined::{self, Entry, Origin, Predefined};
use crate::checked::{Expression, RoutineId, Type, TypeId, VariableId};
use crate::diagnostic::{Cause, Diagnostic, Sort};
use crate::syntax::{Expression as Syntax, ExpressionKind as SyntaxKind, Name};
use crate::tokens::{Kind, NO_NAME, RESULT, STRING, Token};
use crate::{Extension, Span, spelling};

/// After this many unknown names, no more near ones are looked for.
const MAX_SUGGESTIONS: usize = 100;

#[derive(Clone, Debug)]
pub(super) enum Meaning {
    Constant(Box<Expression>),
    Type(TypeId),
    Variable(VariableId),
    /// A field of the record that an alias stands for.
    Field(VariableId, usize),
    /// A bound of a conformant array, as the expression that gives it.
    Bound(Box<Expression>),
    /// One routine, or several that are overloaded.
    Routines(Vec<RoutineId>),
    Predefined(&'static Entry),
    /// What is known to be wrong.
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
    wants_use: bool,
}

struct Scope {
    opened: usize,
    symbols: Vec<u32>,
}

pub(super) struct Scopes {
    /// For each symbol, its meanings from the outermost scope inward.
    bindings: Vec<Vec<Binding>>,
    /// The open scopes. The first holds the predefined names that have been used.
    open: Vec<Scope>,
    /// Counts uses of names.
    clock: usize,
    /// The units that the program uses.
    pub(super) units: Vec<Origin>,
    /// Whether it uses one whose names are not known.
    pub(super) has_unknown_unit: bool,
    unknown_names: usize,
}

impl Scopes {
    pub(super) fn new(symbols: usize) -> Self {
        Self {
            bindings: std::iter::repeat_with(Vec::new).take(symbols).collect(),
            open: vec![Scope { opened: 0, symbols: Vec::new() }],
            clock: 0,
            units: vec![Origin::Standard, Origin::System],
            has_unknown_unit: false,
            unknown_names: 0,
        }
    }

    pub(super) fn open(&mut self) {
        self.open.push(Scope { opened: self.clock, symbols: Vec::new() });
    }

    /// The meaning that a name has been given in the innermost scope.
    pub(super) fn local(&mut self, name: Name) -> Option<&mut Meaning> {
        let level = self.open.len() - 1;
        let binding = self.bindings[name.symbol as usize].last_mut()?;
        (binding.level == level).then_some(&mut binding.meaning)
    }

    /// What a name means, with no note taken of its use.
    pub(super) fn peek(&self, name: Name) -> Option<&Meaning> {
        self.bindings[name.symbol as usize].last().map(|binding| &binding.meaning)
    }

    /// Where a name is declared.
    pub(super) fn declaration(&self, name: Name) -> Span {
        let binding = self.bindings[name.symbol as usize].last();
        binding.and_then(|binding| binding.declared).unwrap_or_default()
    }

    /// Counts an unknown name, and says whether it is still worth looking for a near one.
    pub(super) fn may_suggest(&mut self) -> bool {
        self.unknown_names += 1;
        self.unknown_names <= MAX_SUGGESTIONS
    }

    /// Spares a name the warning that it is never used.
    pub(super) fn excuse(&mut self, name: Name) {
        if let Some(binding) = self.bindings[name.symbol as usize].last_mut() {
            binding.wants_use = false;
        }
    }
}

impl Checker<'_> {
    pub(super) fn close_scope(&mut self) {
        for symbol in self.scopes.open.pop().map(|scope| scope.symbols).unwrap_or_default() {
            if let Some(binding) = self.scopes.bindings[symbol as usize].pop()
                && let Binding { wants_use: true, declared: Some(span), .. } = binding
            {
                let sort = self.sort(&binding.meaning);
                self.error(span, Cause::Unused { sort, name: self.spell(span) });
            }
        }
    }

    /// Gives a name a meaning in the innermost scope.
    pub(super) fn declare(&mut self, name: Name, mut meaning: Meaning) {
        if name.symbol == NO_NAME {
            return;
        }
        if self.damage.covers(name.span) {
            meaning = Meaning::Unknown;
        }
        let level = self.scopes.open.len() - 1;
        let opened = self.scopes.open[level].opened;
        let is_doubtful = self.damage.is_unsure(name.span);
        let binding =
            Binding { meaning, declared: Some(name.span), level, last_use: None, wants_use: true };
        let bindings = &mut self.scopes.bindings[name.symbol as usize];
        let fault = match bindings.last_mut() {
            Some(earlier) if earlier.level == level => {
                let Some(first) = earlier.declared else { return *earlier = binding };
                // Later uses may mean either.
                (earlier.meaning, earlier.wants_use) = (Meaning::Unknown, false);
                if !is_doubtful {
                    self.report(
                        Cause::Duplicate { name: self.spell(name.span) }
                            .at(name.span)
                            .related(first),
                    );
                }
                return;
            }
            Some(&mut Binding { last_use: Some((when, used)), ref meaning, .. })
                if when > opened && !matches!(meaning, Meaning::Unknown) =>
            {
                Some(used)
            }
            _ => None,
        };
        bindings.push(binding);
        self.scopes.open[level].symbols.push(name.symbol);
        if let Some(used) = fault.filter(|_| self.rules.standard_scopes && !is_doubtful) {
            self.report(
                Cause::UsedBeforeDeclared { name: self.spell(used) }.at(used).related(name.span),
            );
        }
    }

    /// Declares a name that need not be used.
    pub(super) fn provide(&mut self, name: Name, meaning: Meaning) {
        self.declare(name, meaning);
        self.scopes.excuse(name);
    }

    /// What a name means here. If nothing, that is reported.
    pub(super) fn look_up(&mut self, name: Name) -> Meaning {
        if let Some(field) = self.field_in_scope(name) {
            return field;
        }
        if let Some(names) = &mut self.names_in_record {
            names.push(name);
        }
        let symbol = name.symbol as usize;
        if self.scopes.bindings[symbol].is_empty() {
            // The field of a record that could not be checked may have any name.
            if name.symbol == NO_NAME || self.is_in_unknown_with() {
                return Meaning::Unknown;
            }
            if let Some(result) = self.enclosing_result().filter(|_| name.symbol == RESULT) {
                let is_allowed = self.allows(Extension::Result, name.span);
                self.note_set(result);
                return if is_allowed { Meaning::Variable(result) } else { Meaning::Unknown };
            }
            let meaning = self.undeclared(name);
            let binding =
                Binding { meaning, declared: None, level: 0, last_use: None, wants_use: false };
            self.scopes.bindings[symbol].push(binding);
        }
        self.scopes.clock += 1;
        let is_hidden = self.is_in_unknown_with();
        let Some(binding) = self.scopes.bindings[symbol].last_mut() else {
            return Meaning::Unknown;
        };
        binding.last_use = Some((self.scopes.clock, name.span));
        // A routine is of no use for being named in its own block.
        binding.wants_use &= matches!(&binding.meaning, Meaning::Routines(all) if all.len() == 1 && self.frames.iter().any(|frame| frame.routine == all[0]));
        if is_hidden { Meaning::Unknown } else { binding.meaning.clone() }
    }

    /// The meaning of an expression that is a name, or a predefined one after its unit's: `math.Max`.
    pub(super) fn named(&mut self, expression: &Syntax) -> Option<(Meaning, Name)> {
        match expression.kind {
            SyntaxKind::Name(name) => Some((self.look_up(name), name)),
            SyntaxKind::Field(ref base, name) if self.rules.extensions => {
                let SyntaxKind::Name(unit) = base.kind else { return None };
                let is_declared =
                    self.scopes.peek(unit).is_some() || self.field_in_scope(unit).is_some();
                let is_unit = |&(known, _): &(&str, _)| known == self.tokens.names.get(unit.symbol);
                if is_declared || !predefined::UNITS.iter().any(is_unit) {
                    return None;
                }
                let name = Name { span: expression.span, ..name };
                let entry = predefined::find(self.tokens.names.get(name.symbol))
                    .filter(|entry| self.is_available(entry))?;
                Some((self.predefined(entry, name.span), name))
            }
            _ => None,
        }
    }

    fn field_in_scope(&self, name: Name) -> Option<Meaning> {
        self.withs.iter().rev().find_map(|&alias| {
            Some(Meaning::Field(alias, *self.fields.get(&(self.variable(alias).ty, name.symbol))?))
        })
    }

    fn is_in_unknown_with(&self) -> bool {
        self.withs.iter().any(|&alias| self.variable(alias).ty == TypeId::UNKNOWN)
    }

    fn enclosing_result(&self) -> Option<VariableId> {
        self.frames.iter().rev().find_map(|frame| self.routines[frame.routine.index()].result)
    }

    /// The meaning of a name that the program has not declared.
    fn undeclared(&mut self, name: Name) -> Meaning {
        let (span, text) = (name.span, self.spell(name.span));
        if name.symbol == STRING {
            let is_allowed = self.allows(Extension::StringType, span);
            return if is_allowed {
                Meaning::Type(self.string_type(span))
            } else {
                Meaning::Unknown
            };
        }
        // To name a unit or a dialect would not help where that lacks the name too.
        let is_absent = |entry: &&Entry| {
            matches!(entry.what, Predefined::Unsupported)
                && !(self.rules.extensions && self.scopes.units.contains(&entry.origin))
        };
        let entry =
            predefined::find(self.tokens.names.get(name.symbol)).filter(|entry| !is_absent(entry));
        let fault = match entry {
            Some(entry) if self.is_available(entry) => return self.predefined(entry, span),
            _ if self.scopes.has_unknown_unit || self.damage.is_unsure(span) => {
                return Meaning::Unknown;
            }
            Some(&Entry {
                what: Predefined::File(file @ (VariableId::INPUT | VariableId::OUTPUT)),
                ..
            }) => {
                self.require_in_heading(file, span);
                return Meaning::Variable(file);
            }
            Some(Entry { what: Predefined::Unsupported, .. }) => {
                Cause::UnsupportedName { name: text }.at(span)
            }
            // The `uses` clause has been refused already.
            Some(entry) if entry.origin.is_unit() && self.scopes.units.contains(&entry.origin) => {
                return Meaning::Unknown;
            }
            Some(Entry { what: Predefined::Ordinal(..), origin: Origin::Crt, .. })
                if !self.rules.extensions =>
            {
                Cause::UnknownName { name: text }.at(span)
            }
            Some(_) if !self.rules.extensions => Cause::ExtensionName { name: text }.at(span),
            Some(entry) => Cause::NeedsUnit { name: text, unit: entry.origin.unit() }.at(span),
            None => self.unknown(name),
        };
        self.report(fault);
        Meaning::Unknown
    }

    fn is_available(&self, entry: &Entry) -> bool {
        match entry.what {
            Predefined::Unsupported => false,
            Predefined::File(_) if self.rules.standard_scopes => false,
            _ if self.rules.extensions => self.scopes.units.contains(&entry.origin),
            _ => entry.origin == Origin::Standard,
        }
    }

    /// The error for a name that is not in scope, with a guess at what was meant.
    fn unknown(&mut self, name: Name) -> Diagnostic {
        let (span, text) = (name.span, self.spell(name.span));
        if !self.scopes.may_suggest() {
            return Cause::UnknownName { name: text }.at(span);
        }
        let declares = |pair: &&[Token]| {
            matches!(
                (pair[0].kind, pair[1].kind),
                (Kind::Procedure | Kind::Function, Kind::Identifier)
            ) && pair[1].data == name.symbol
        };
        if let Some(pair) =
            self.tokens.list.windows(2).find(declares).filter(|pair| pair[1].span > span)
        {
            return Cause::DeclaredLater { name: text }.at(span).related(pair[1].span);
        }
        let translated = spelling::translate(self.tokens.names.get(name.symbol));
        match translated
            .map(|word| (word.to_owned(), Span::default()))
            .or_else(|| self.near_name(&text))
        {
            Some((near, declared)) => Cause::MisspeltName { name: text, near: near.clone() }
                .at(span)
                .related(declared)
                .fix(span, near),
            None => Cause::UnknownName { name: text }.at(span),
        }
    }

    /// The visible name that is most like `written`, and where it is declared.
    fn near_name(&self, written: &str) -> Option<(String, Span)> {
        let fields =
            self.withs.iter().flat_map(|&alias| match &self.types[self.variable(alias).ty] {
                Type::Record(record) => &record.fields[..],
                _ => &[],
            });
        let symbols = self.scopes.open.iter().rev().flat_map(|scope| &scope.symbols);
        let declared =
            symbols.filter_map(|&symbol| self.scopes.bindings[symbol as usize].last()?.declared);
        let spans = fields.map(|field| field.span).chain(declared);
        let own = spans
            .map(|span| Candidate(retract_scanner::decode(self.tokens.sources.text(span)), span));
        let available = predefined::all().filter(|entry| self.is_available(entry));
        let words =
            available.map(|entry| entry.name).chain(self.rules.extensions.then_some("string"));
        let others = words.chain(["nil"]).map(|word| Candidate(word.into(), Span::default()));
        let Candidate(near, span) = spelling::nearest(written, own.chain(others))?;
        Some((near.into_owned(), span))
    }

    pub(super) fn sort(&self, meaning: &Meaning) -> Sort {
        let routine = |is_function| if is_function { Sort::Function } else { Sort::Procedure };
        match meaning {
            Meaning::Constant(_) | Meaning::Unknown => Sort::Constant,
            Meaning::Type(_) => Sort::Type,
            Meaning::Variable(_) => Sort::Variable,
            Meaning::Field(..) => Sort::Field,
            Meaning::Bound(_) => Sort::Bound,
            Meaning::Routines(all) => {
                routine(self.headings[all[0].index()].signature.result.is_some())
            }
            Meaning::Predefined(entry) => routine(!entry.is_procedure()),
        }
    }

    /// Reports a name that means the wrong sort of thing.
    pub(super) fn wrong_sort(&mut self, name: Name, meaning: &Meaning, wanted: Sort) {
        if !matches!(meaning, Meaning::Unknown) && !self.damage.is_unsure(name.span) {
            let cause =
                Cause::WrongSort { name: self.spell(name.span), sort: self.sort(meaning), wanted };
            self.report(cause.at(name.span).related(self.scopes.declaration(name)));
        }
    }
}

struct Candidate<'a>(std::borrow::Cow<'a, str>, Span);

impl AsRef<str> for Candidate<'_> {
    fn as_ref(&self) -> &str {
        &self.0
    }
}
