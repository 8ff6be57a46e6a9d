//! What a name in a condition means. It is looked for in the program's own declarations, then in
//! the interfaces of the units that it uses, and last in Free Pascal's unit `System`.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::LazyLock;

use retract_scanner::{Lexer, Options};

use super::declarations::{Declarations, Definition, Entry};
use super::expression::{Constant, Evaluator};
use super::layout::{self, Layout};
use super::{Environment, Listener, Preprocessor, include};
use crate::pascal::{Dialect, Kind};
use crate::preprocess::{Files, Place, Setup};

/// How deep brackets, types and the names that define each other may nest, all together.
pub(super) const MAX_DEPTH: usize = 256;

/// How many units may be in the middle of being read, each for a condition in the one before.
const MAX_OPEN_UNITS: usize = 8;

#[derive(Clone, Debug)]
pub(super) enum Meaning {
    /// A constant, with its value if that could be worked out.
    Constant(Option<Constant>),
    /// A type or a variable, likewise.
    Sized(Option<Layout>),
    Other,
}

/// The names that are visible at one place.
#[derive(Clone, Copy)]
pub(in crate::pascal) struct Scope<'a> {
    /// Both are `None` in a scan without preprocessing.
    program: Option<(&'a Declarations, &'a Units<'a>)>,
    place: usize,
    depth: usize,
}

impl<'a> Scope<'a> {
    /// Only the names of `System`.
    pub(in crate::pascal) const PREDECLARED: Self = Self { program: None, place: 0, depth: 0 };

    pub(super) fn new(declarations: &'a Declarations, units: &'a Units<'a>) -> Self {
        Self { program: Some((declarations, units)), place: usize::MAX, depth: units.depth.get() }
    }

    pub(super) fn deeper(self) -> Option<Self> {
        (self.depth < MAX_DEPTH).then_some(Self { depth: self.depth + 1, ..self })
    }

    /// `qualifier` is what stands before the last dot.
    pub(super) fn look_up(self, qualifier: Option<&[u8]>, name: &[u8]) -> Option<Meaning> {
        let name = &name.strip_prefix(b"&").unwrap_or(name).to_ascii_lowercase()[..];
        let Some((declarations, _)) = self.program else { return self.in_system(name) };
        let is =
            |unit: &str| qualifier.is_none_or(|given| given.eq_ignore_ascii_case(unit.as_bytes()));
        let own = || {
            // The one qualifier that is neither a unit nor a type is the program's own name.
            let is_own = qualifier.is_none_or(|given| {
                let entry = declarations.find(&given.to_ascii_lowercase(), self.place);
                entry.is_some_and(|entry| matches!(entry.definition, Definition::Other))
                    && !declarations.units.iter().any(|unit| is(unit))
            });
            Some(self.evaluate(declarations.find(name, self.place).filter(|_| is_own)?))
        };
        let mut used = declarations.units.iter().rev().filter(|unit| is(unit));
        own()
            .or_else(|| used.find_map(|unit| self.in_unit(unit, name)))
            .or_else(|| self.in_system(name).filter(|_| is("system")))
    }

    /// The used units that could not be read, if there are any, for a message.
    pub(super) fn unread_units(self) -> Option<String> {
        const MOST: usize = 3;
        let (declarations, units) = self.program?;
        let is_unread = |unit: &&String| {
            predeclared(unit).is_none() && units.interface(unit, self.depth).is_none()
        };
        let unread: Vec<_> = declarations.units.iter().filter(is_unread).collect();
        let mut names: Vec<_> = unread.iter().take(MOST).map(|unit| format!("`{unit}`")).collect();
        names.extend((unread.len() > MOST).then(|| format!("{} more", unread.len() - MOST)));
        (!names.is_empty()).then(|| names.join(", "))
    }

    fn in_unit(self, unit: &str, name: &[u8]) -> Option<Meaning> {
        let (_, units) = self.program?;
        if let Some(names) = predeclared(unit) {
            return names.get(name).cloned();
        }
        let declarations = units.interface(unit, self.depth)?;
        let inside =
            Scope { program: Some((&declarations, units)), place: usize::MAX, depth: self.depth };
        Some(inside.evaluate(declarations.find(name, usize::MAX)?))
    }

    fn in_system(self, name: &[u8]) -> Option<Meaning> {
        let settings =
            self.program.and_then(|(declarations, _)| declarations.settings_at(self.place));
        let find = |unit, name: &[u8]| predeclared(unit)?.get(name).cloned();
        let Some((mode, switches)) = settings else { return find("system", name) };
        let name: &[u8] = match name {
            b"string" if switches.is_on(b'h') => b"ansistring",
            b"string" => b"shortstring",
            b"char" if mode.unicode_strings => b"widechar",
            b"integer" if matches!(mode.name, "iso" | "extendedpascal") => b"longint",
            b"system" => return Some(Meaning::Other),
            name => name,
        };
        find("objpas", name).filter(|_| mode.object_pascal).or_else(|| find("system", name))
    }

    fn evaluate(self, entry: &Entry) -> Meaning {
        let Some((declarations, _)) = self.program else { return Meaning::Other };
        let scope = Self { place: entry.place, ..self };
        let value = |range: &std::ops::Range<usize>| {
            Evaluator::new(&declarations.words(range.clone()), None, scope).expression()
        };
        if let Some(meaning) = entry.meaning.get() {
            return meaning.clone();
        }
        let meaning = match &entry.definition {
            Definition::Constant(range) => Meaning::Constant(value(range)),
            Definition::Member(base, offset) => {
                let base = base.as_ref().map_or(Some(0), |range| value(range)?.ordinal());
                Meaning::Constant(base.map(|base| Constant::Member(base + *offset as i128)))
            }
            Definition::Type(range) => {
                let words = declarations.words(range.clone());
                let switches = declarations.settings_at(range.start).map(|(_, switches)| switches);
                let mut reader = Evaluator::new(&words, None, scope);
                Meaning::Sized(layout::of_type(&mut reader, switches.unwrap_or_default()))
            }
            Definition::Other => Meaning::Other,
        };
        entry.meaning.get_or_init(|| meaning).clone()
    }
}

type Names = HashMap<&'static [u8], Meaning>;

/// The names of one of Free Pascal's own units, for those that `predeclared.txt` lists. There a
/// constant is `name=value`, and a type or a variable is `name:size,alignment` with any bounds.
fn predeclared(unit: &str) -> Option<&'static Names> {
    static UNITS: LazyLock<Vec<(&str, Names)>> = LazyLock::new(|| {
        let units =
            include_str!("predeclared.txt").split('[').filter_map(|unit| unit.split_once(']'));
        units
            .map(|(unit, names)| (unit, names.split_ascii_whitespace().map(listed).collect()))
            .collect()
    });
    UNITS.iter().find(|(name, _)| name.eq_ignore_ascii_case(unit)).map(|(_, names)| names)
}

fn listed(entry: &str) -> (&[u8], Meaning) {
    let (name, rest) = entry.split_at(entry.find(['=', ':']).unwrap_or(entry.len()));
    let mut numbers = rest.split(['=', ':', ',']).filter_map(|number| number.parse::<i128>().ok());
    let meaning = match (numbers.next(), numbers.next()) {
        (Some(size), Some(alignment)) => {
            let (size, alignment, bounds) =
                (size as u64, alignment as u64, numbers.next().zip(numbers.next()));
            Meaning::Sized(Some(Layout { size, alignment, bounds }))
        }
        (Some(value), None) => Meaning::Constant(Some(Constant::Integer(value))),
        _ => Meaning::Other,
    };
    (name.as_bytes(), meaning)
}

/// The interfaces of the units whose source has been looked for.
pub(super) struct Units<'a> {
    pub(super) setup: &'a Setup,
    /// The dialect in which a unit starts, and the main file's folder.
    dialect: Dialect,
    folder: PathBuf,
    /// By name in lower case. A unit that is missing or is being read has `None`.
    read: RefCell<HashMap<String, Option<Rc<Declarations>>>>,
    open: Cell<usize>,
    /// The depth of the condition for which a unit is being read.
    depth: Cell<usize>,
}

impl<'a> Units<'a> {
    pub(super) fn new(setup: &'a Setup, dialect: Dialect, folder: PathBuf) -> Self {
        Self {
            setup,
            dialect,
            folder,
            read: RefCell::default(),
            open: Cell::new(0),
            depth: Cell::new(0),
        }
    }

    fn interface(&self, unit: &str, depth: usize) -> Option<Rc<Declarations>> {
        let key = unit.to_ascii_lowercase();
        if let Some(known) = self.read.borrow().get(&key) {
            return known.clone();
        }
        if self.open.get() == MAX_OPEN_UNITS {
            return None;
        }
        self.read.borrow_mut().insert(key.clone(), None);
        let names = [".pp", ".pas"].map(|extension| format!("{unit}{extension}"));
        let folders = || {
            [&self.folder].into_iter().chain(&self.setup.unit_folders).chain(&self.setup.folders)
        };
        let (path, text) =
            names.iter().flat_map(|name| include::spellings(name)).find_map(|name| {
                folders()
                    .map(|folder| folder.join(&name))
                    .find_map(|path| Some((path.clone(), (self.setup.loader)(&path).ok()?)))
            })?;
        let outer = (self.open.replace(self.open.get() + 1), self.depth.replace(depth));
        let (files, mut listener) = (Files::new(path.to_string_lossy(), text), UntilImplementation);
        let environment = Environment::new(self.dialect, Some(self.setup));
        let mut preprocessor =
            Preprocessor::new(files, environment, self, Options::default(), &mut listener);
        _ = preprocessor.read_main();
        let mut declarations = preprocessor.declarations;
        declarations.catch_up();
        self.open.set(outer.0);
        self.depth.set(outer.1);
        let declarations = Some(Rc::new(declarations));
        self.read.borrow_mut().insert(key, declarations.clone());
        declarations
    }
}

struct UntilImplementation;

impl Listener for UntilImplementation {
    fn token(&mut self, _: &Files, kind: Kind, _: Place, _: &mut Lexer<'_>) -> ControlFlow<()> {
        if kind == Kind::Implementation {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}
