//! Finds and parses the units that a program uses, for [`crate::check`]: the user's own from files,
//! and then the parts of the library that they need.

mod library;
mod search;

use std::collections::HashMap;

use crate::diagnostic::{Cause, Diagnostic};
use crate::recovery::{self, Guesses};
use crate::syntax::{self, Clause, Import, Name, ProgramKind};
use crate::tokens::{NO_NAME, Tokens};
use crate::{Options, Rules, SourceFile};

/// The most units of its own that a program may have.
const MAX_UNITS: usize = 2000;

/// A program and its units, parsed.
pub(crate) struct Project {
    /// The tokens of the user's files, with the names, sources and switches of all.
    pub(crate) tokens: Tokens,
    /// The file that was given, and then each unit.
    pub(crate) modules: Vec<Module>,
    pub(crate) guesses: Guesses,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// A program, a unit or a part of a library unit.
pub(crate) struct Module {
    /// In lower case, with its dots.
    pub(crate) name: String,
    pub(crate) tree: syntax::Program,
    pub(crate) rules: Rules,
    pub(crate) is_library: bool,
    /// What it uses, in order. Outside ISO Pascal the first is `system`.
    pub(crate) uses: Vec<Use>,
}

/// A unit in a `uses` clause.
#[derive(Clone)]
pub(crate) struct Use {
    /// In lower case, with its dots.
    pub(crate) name: String,
    pub(crate) is_in_implementation: bool,
    pub(crate) found: Found,
    /// The modules that hold its declarations. The rest of a library unit is predefined.
    pub(crate) modules: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Found {
    Own,
    /// The library unit of this name.
    Library(&'static str),
    /// Nothing, and that has been reported.
    Nothing,
}

impl Project {
    pub(crate) fn load(source: SourceFile, options: &Options) -> Self {
        let mut tokens = Tokens::read(source, options);
        let (tree, diagnostics, guesses) = recovery::parse(&mut tokens);
        let rules = tokens.rules;
        let mut project = Self { tokens, modules: Vec::new(), guesses, diagnostics };
        project.add(tree, rules, false);
        project.load_own_units(options);
        project.refuse_circles();
        if rules.extensions {
            project.load_library(options);
        }
        project
    }

    /// The modules that the first one needs, each after those that it uses, as far as circles allow.
    pub(crate) fn order(&self, follows: fn(&Use) -> bool) -> Vec<usize> {
        let (mut order, mut is_seen) = (Vec::new(), vec![false; self.modules.len()]);
        for root in 0..self.modules.len() {
            let mut stack = vec![(root, false)];
            while let Some((module, is_done)) = stack.pop() {
                if is_done {
                    order.push(module);
                } else if !std::mem::replace(&mut is_seen[module], true) {
                    stack.push((module, true));
                    let uses = self.modules[module].uses.iter().filter(|used| follows(used));
                    stack
                        .extend(uses.flat_map(|used| &used.modules).rev().map(|&one| (one, false)));
                }
            }
        }
        order
    }

    /// Whether the program or one of its own units uses this unit of the library.
    pub(crate) fn uses(&self, unit: &'static str) -> bool {
        let own = self.modules.iter().filter(|module| !module.is_library);
        own.flat_map(|module| &module.uses).any(|used| used.found == Found::Library(unit))
    }

    fn add(&mut self, tree: syntax::Program, rules: Rules, is_library: bool) -> usize {
        let name = tree.name.map(|name| self.dotted(&tree.namespace, name)).unwrap_or_default();
        let system = Use {
            name: "system".to_owned(),
            is_in_implementation: false,
            found: Found::Library("system"),
            modules: Vec::new(),
        };
        self.modules.push(Module { name, tree, rules, is_library, uses: vec![system] });
        self.modules.len() - 1
    }

    fn dotted(&self, namespace: &[Name], name: Name) -> String {
        let parts = namespace.iter().chain([&name]).map(|part| self.tokens.names.get(part.symbol));
        parts.collect::<Vec<_>>().join(".")
    }

    /// Parses one more file, with the names and sources of the others.
    fn parse(&mut self, source: SourceFile, options: &Options) -> usize {
        let is_library = source.is_library();
        let mut tokens = self.tokens.read_next(source, options);
        let (tree, diagnostics, mut guesses) = recovery::parse(&mut tokens);
        if is_library {
            guesses.features.clear();
            tokens.list.clear();
        }
        self.diagnostics.extend(diagnostics);
        self.guesses.absorb(guesses);
        let rules = tokens.rules;
        self.tokens.absorb(tokens);
        self.add(tree, rules, is_library)
    }

    fn load_own_units(&mut self, options: &Options) {
        let mut known = HashMap::new();
        if self.modules[0].tree.kind == ProgramKind::Unit {
            known.insert(self.modules[0].name.clone(), (Found::Own, vec![0]));
        }
        let mut next = 0;
        while next < self.modules.len() {
            for import in self.modules[next].tree.imports.clone() {
                let name = self.dotted(&import.namespace, import.name);
                let (found, modules) = match known.get(&name) {
                    Some(earlier) => earlier.clone(),
                    None => self.find(&name, &import, options),
                };
                known.insert(name.clone(), (found, modules.clone()));
                let is_in_implementation = import.clause == Clause::ImplementationUses;
                self.modules[next].uses.push(Use { name, is_in_implementation, found, modules });
            }
            next += 1;
        }
    }

    /// Finds a unit that has not been named before, and parses it if it is the user's.
    fn find(&mut self, name: &str, import: &Import, options: &Options) -> (Found, Vec<usize>) {
        let (span, written) = (import.span(), self.tokens.spell(import.span()));
        let in_library = library::unit(name)
            .or_else(|| library::unit(self.tokens.names.get(import.name.symbol)));
        let is_searched = self.modules[0].rules.extensions
            && import.name.symbol != NO_NAME
            && matches!(import.clause, Clause::Uses | Clause::ImplementationUses);
        if !is_searched || matches!(name, "system" | "crt") {
            return (in_library.map_or(Found::Nothing, Found::Library), Vec::new());
        }
        let file = search::find(&written, import, &self.tokens.sources, options);
        let error = match (file, in_library) {
            (Ok(_), _) if self.modules.len() > MAX_UNITS => {
                Cause::TooManyUnits { limit: MAX_UNITS }.at(span)
            }
            (Ok(source), _) if search::is_unit(&source, options) => {
                let module = self.parse(source, options);
                if let Module {
                    name: declared, tree: syntax::Program { name: Some(own), .. }, ..
                } = &self.modules[module]
                    && declared != name
                    && own.symbol != NO_NAME
                {
                    let cause =
                        Cause::OtherUnit { name: written, found: self.tokens.spell(own.span) };
                    self.diagnostics.push(cause.at(span).related(own.span));
                }
                return (Found::Own, vec![module]);
            }
            (_, Some(unit)) => return (Found::Library(unit), Vec::new()),
            (Ok(source), None) => Cause::NotUnit { file: source.name().to_owned() }.at(span),
            (Err(Some(reason)), None) => Cause::UnitUnreadable { name: written, reason }.at(span),
            (Err(None), None) => library::missing(name, written, span),
        };
        self.diagnostics.push(error);
        (Found::Nothing, Vec::new())
    }

    /// Reports each `uses` that closes a circle of interfaces, and drops it.
    fn refuse_circles(&mut self) {
        let mut rank = vec![0; self.modules.len()];
        for (position, module) in
            self.order(|used| !used.is_in_implementation).into_iter().enumerate()
        {
            rank[module] = position;
        }
        for (index, module) in self.modules.iter_mut().enumerate() {
            for (used, import) in module.uses[1..].iter_mut().zip(&module.tree.imports) {
                let is_circle = |&other: &usize| {
                    other == index || !used.is_in_implementation && rank[other] > rank[index]
                };
                if used.modules.iter().any(is_circle) {
                    let name = self.tokens.spell(import.span());
                    self.diagnostics.push(Cause::CircularUnit { name }.at(import.span()));
                    (used.found, used.modules) = (Found::Nothing, Vec::new());
                }
            }
        }
    }
}
