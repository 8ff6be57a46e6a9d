//! The library's units that are written in Pascal, in `library/`. Each is made of parts, and a
//! program gets only the parts whose names it mentions.

use std::collections::HashSet;
use std::sync::OnceLock;

use super::{Found, Module, Project, Use};
use crate::diagnostic::{Cause, Diagnostic, Feature};
use crate::syntax::{self, Clause, DeclarationKind, MemberKind, Name, StructureKind, TypeKind};
use crate::tokens::{Kind, Tokens};
use crate::{Options, SourceFile, Span, recovery, spelling};

/// A file of the library. It is a unit named `name`, which other parts may use.
struct Part {
    name: &'static str,
    /// The units that it belongs to.
    units: &'static [&'static str],
    text: &'static str,
    words: OnceLock<Words>,
}

/// The names by which a program shows that it needs a part, in lower case.
#[derive(Default)]
struct Words {
    declared: HashSet<String>,
    /// The members of its helpers, which count only after a dot.
    helped: HashSet<String>,
}

macro_rules! parts {
    ($($name:literal in $units:expr,)*) => {
        static PARTS: [Part; [$($name),*].len()] = [$(Part {
            name: $name,
            units: &$units,
            text: include_str!(concat!("../../library/", $name, ".pas")),
            words: OnceLock::new(),
        }),*];
    };
}

parts! {
    "system.objects" in ["system"],
    "system.basics" in ["system"],
    "system.bits" in ["system"],
    "system.enumerators" in [],
    "sysutils.exceptions" in ["sysutils"],
    "sysutils.strings" in ["sysutils"],
    "sysutils.guids" in ["sysutils"],
    "sysutils.modes" in ["sysutils"],
    "sysutils.settings" in ["sysutils"],
    "sysutils.localized" in ["sysutils"],
    "sysutils.dates" in ["sysutils"],
    "sysutils.numberhelpers" in ["sysutils"],
    "sysutils.stringhelper" in ["sysutils"],
    "strutils.basics" in ["strutils"],
    "math.basics" in ["math"],
    "dateutils.basics" in ["dateutils"],
    "printer.basics" in ["printer"],
    "dos.basics" in ["dos"],
    "character.basics" in ["character"],
    "typinfo.basics" in ["typinfo"],
    "types.basics" in ["types", "classes"],
    "classes.errors" in ["classes", "fgl"],
    "classes.lists" in ["classes"],
    "classes.components" in ["classes"],
    "classes.streams" in ["classes"],
    "classes.strings" in ["classes"],
    "contnrs.basics" in ["contnrs"],
    "fgl.basics" in ["fgl"],
    "generics.comparers" in ["generics.defaults"],
    "generics.containers" in ["generics.collections"],
}

/// The parts that a program gets with their unit as soon as it uses anything of Object Pascal. Every
/// other part uses the first.
const FOR_OBJECTS: &[&str] = &["system.objects", "sysutils.exceptions"];

/// The part that takes the place of predefined routines. A program gets it only with the settings
/// that those ignore.
const LOCALIZED: &str = "sysutils.localized";
const SETTINGS: &str = "sysutils.settings";

/// The units that have only predefined names, or none. Editors and habit put the last few in programs
/// that use nothing of theirs.
const PREDEFINED: &[&str] = &[
    "crt", "sysutils", "math", "strutils", "wincrt", "classes", "dos", "cthreads", "cmem",
    "cwstring", "heaptrc", "variants",
];

/// Units of Free Pascal, Lazarus, Delphi or Turbo Pascal that the library lacks.
#[rustfmt::skip]
const ABSENT: &[&str] = &[
    "avl_tree", "base64", "baseunix", "controls", "ctypes", "custapp", "db", "dialogs", "fileutil",
    "forms", "fpcunit", "fpjson", "getopts", "gl", "graph", "graphabc", "graphics", "gset", "gmap",
    "gvector", "inifiles", "interfaces", "jsonparser", "keyboard", "lazutf8", "lcltype", "matrix",
    "md5", "mmsystem", "mouse", "objects", "overlay", "process", "ptcgraph", "regexpr", "rtti",
    "sha1", "sockets", "sqldb", "stdctrls", "strings", "syncobjs", "testregistry", "ucomplex",
    "unix", "video", "windos", "windows", "wingraph",
];

/// The library's unit of this name, which is in lower case.
pub(super) fn unit(name: &str) -> Option<&'static str> {
    let written = PARTS.iter().flat_map(|part| part.units);
    PREDEFINED.iter().chain(written).copied().find(|&unit| unit == name)
}

/// The error for a unit that is neither the user's nor the library's.
pub(super) fn missing(name: &str, written: String, span: Span) -> Diagnostic {
    if ABSENT.iter().any(|&unit| unit == name || name.rsplit('.').next() == Some(unit)) {
        return Cause::UnknownUnit { name: written }.at(span);
    }
    match spelling::nearest(name, PREDEFINED[..3].iter().map(|unit| (unit, ()))) {
        Some((&near, ())) => {
            Cause::MisspeltName { name: written, near: near.into() }.at(span).fix(span, near)
        }
        None => Cause::MissingUnit { name: written }.at(span),
    }
}

impl Use {
    /// Whether Free Pascal's unit of this name declares a name, in lower case, that the library lacks.
    pub(crate) fn lacks(&self, name: &str) -> bool {
        let Found::Library(unit) = self.found else { return false };
        let mut sections = include_str!("../../library/lacking.txt").split("\n[");
        let names = sections.find_map(|section| section.strip_prefix(unit)?.strip_prefix(']'));
        names.is_some_and(|names| names.split_ascii_whitespace().any(|lacking| lacking == name))
    }
}

impl Module {
    /// Whether its routines hide the predefined ones of the same names.
    pub(crate) fn replaces_predefined(&self) -> bool {
        self.is_library && self.name == LOCALIZED
    }
}

impl Project {
    /// The first unit of the library that declares a name, which is in lower case.
    pub(crate) fn unit_declaring(name: &str) -> Option<&'static str> {
        let mut parts = PARTS.iter().filter(|part| part.words().declared.contains(name));
        parts.find_map(|part| part.units.first().copied())
    }

    pub(super) fn load_library(&mut self, options: &Options) {
        let options = Options::default().scanner(options.scanner);
        let is_used = |part: &Part| part.units.iter().any(|unit| self.uses(unit));
        let has_objects = self.guesses.features.iter().any(|&(one, _)| one != Feature::Units);
        let mentioned = Mentioned::new(&self.tokens);
        let is_needed = |part: &&Part| {
            let named_by =
                PARTS.iter().find(|other| part.name == LOCALIZED && other.name == SETTINGS);
            is_used(part)
                && (has_objects && FOR_OBJECTS.contains(&part.name)
                    || mentioned.any(named_by.unwrap_or(part).words()))
        };
        let needed: Vec<_> = PARTS.iter().filter(is_needed).collect();
        let own = self.modules.len();
        for part in needed {
            let module = self.load_part(part, &options);
            for used in self.modules[..own].iter_mut().flat_map(|module| &mut module.uses) {
                if matches!(used.found, Found::Library(unit) if part.units.contains(&unit)) {
                    used.modules.push(module);
                }
            }
        }
    }

    fn load_part(&mut self, part: &Part, options: &Options) -> usize {
        let loaded = self.modules.iter().position(|one| one.is_library && one.name == part.name);
        if let Some(module) = loaded {
            return module;
        }
        let module = self.parse(part.source(), options);
        if part.name != PARTS[0].name {
            let system = self.load_part(&PARTS[0], options);
            self.modules[module].uses[0].modules.push(system);
        }
        for import in self.modules[module].tree.imports.clone() {
            let name = self.dotted(&import.namespace, import.name);
            let other = PARTS.iter().find(|other| other.name == name);
            let modules = other.map(|other| self.load_part(other, options)).into_iter().collect();
            let found = unit(&name).map_or(Found::Own, Found::Library);
            let is_in_implementation = import.clause == Clause::ImplementationUses;
            self.modules[module].uses.push(Use { name, is_in_implementation, found, modules });
        }
        module
    }
}

/// The names in the user's files.
struct Mentioned<'a> {
    tokens: &'a Tokens,
    follows_dot: Vec<bool>,
}

impl<'a> Mentioned<'a> {
    fn new(tokens: &'a Tokens) -> Self {
        let mut follows_dot = vec![false; tokens.names.count()];
        for pair in tokens.list.windows(2) {
            if (pair[0].kind, pair[1].kind) == (Kind::Dot, Kind::Identifier) {
                follows_dot[pair[1].data as usize] = true;
            }
        }
        Self { tokens, follows_dot }
    }

    fn any(&self, words: &Words) -> bool {
        (0..).zip(&self.follows_dot).any(|(symbol, &follows_dot)| {
            let name = self.tokens.names.get(symbol);
            words.declared.contains(name) || follows_dot && words.helped.contains(name)
        })
    }
}

impl Part {
    fn source(&self) -> SourceFile {
        SourceFile::library(format!("<{}>", self.name), self.text)
    }

    fn words(&self) -> &Words {
        self.words.get_or_init(|| {
            let interface = self.text.split("\nimplementation").next().unwrap_or_default();
            let source = SourceFile::new("", format!("{interface} implementation end."));
            let mut tokens = Tokens::read(source, &Options::default());
            let (mut declared, mut helped) = (Vec::new(), Vec::new());
            for declaration in recovery::parse(&mut tokens).0.interface {
                names_in(&declaration.kind, &mut declared, &mut helped);
            }
            let spell = |names: Vec<Name>| {
                names.iter().map(|name| tokens.names.get(name.symbol).to_owned()).collect()
            };
            Words { declared: spell(declared), helped: spell(helped) }
        })
    }
}

fn names_in(declaration: &DeclarationKind, declared: &mut Vec<Name>, helped: &mut Vec<Name>) {
    match declaration {
        DeclarationKind::Constants(all) => declared.extend(all.iter().map(|one| one.name)),
        DeclarationKind::Variables(all) => declared.extend(all.iter().flat_map(|one| &one.names)),
        DeclarationKind::Routine(routine) if routine.kind == syntax::RoutineKind::Plain => {
            declared.push(routine.name);
        }
        DeclarationKind::Types(all) => {
            for (name, ty) in all {
                declared.push(*name);
                match &ty.kind {
                    TypeKind::Enumeration(values) => {
                        declared.extend(values.iter().map(|one| one.0))
                    }
                    TypeKind::Structure(helper) if helper.kind == StructureKind::Helper => {
                        helper.members.iter().for_each(|member| member_names(&member.kind, helped));
                    }
                    _ => {}
                }
            }
        }
        _ => {}
    }
}

fn member_names(member: &MemberKind, names: &mut Vec<Name>) {
    match member {
        MemberKind::Method(routine) => names.push(routine.name),
        MemberKind::Property(property) => names.push(property.name),
        MemberKind::Constants(all) => names.extend(all.iter().map(|one| one.name)),
        _ => {}
    }
}
