//! Prints a specification with actions in C as a scanner with flex's interface, for `retract flex`.
//! It needs the feature `c`. `docs/coming-from-flex.md` describes the result.
//!
//! ```
//! use retract_generator::generate::c;
//! use retract_generator::regex::Limits;
//! use retract_generator::spec::{FlexOptions, Spec};
//!
//! let file = ("words.l", &b"%option prefix=\"word\"\n%%\n[a-z]+  return 1;\n"[..]);
//! let spec = Spec::parse_flex(&[file], &FlexOptions::default(), &Limits::default()).unwrap();
//! let files = c::Files::new("words.c").with_header("words.h");
//! let header = c::generate(&spec, &files).unwrap().header.unwrap();
//! assert!(String::from_utf8(header).unwrap().contains("int wordlex(void);"));
//! ```

mod actions;
mod automaton;
mod data;
mod names;
mod report;
mod source;
mod table;
mod template;

use retract_base::Trailing;

use super::writer::Writer;
use crate::automata::ActiveRule;
use crate::plan::{Plan, PlanInput};
use crate::regex::{Limits, Pattern, Span};
use crate::spec::{Automata, Diagnostic, Problem, Spec, code};
use actions::Actions;
use automaton::Direct;
use source::Source;
use table::Table;

/// What the `#line` directives call the files that are made.
#[derive(Clone, Copy, Debug)]
pub struct Files<'a> {
    scanner: &'a str,
    header: Option<&'a str>,
}

impl<'a> Files<'a> {
    /// A scanner with no header.
    pub fn new(scanner: &'a str) -> Self {
        Self { scanner, header: None }
    }

    /// Asks for a header too.
    #[must_use]
    pub fn with_header(self, header: &'a str) -> Self {
        Self { header: Some(header), ..self }
    }
}

/// A scanner in C.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Output {
    /// The one file to compile. The specification's code is in it byte for byte.
    pub code: Vec<u8>,
    /// The declarations that other files need in order to call it.
    pub header: Option<Vec<u8>>,
    /// The states that back up. It is one line if there are none.
    pub backup: String,
    /// The sizes of the automata, one a line.
    pub statistics: String,
}

/// The scanner for `spec`. The same arguments always give the same text.
///
/// # Errors
///
/// If the automaton passes a limit.
pub fn generate(spec: &Spec, files: &Files) -> Result<Output, Diagnostic> {
    let automata = compile(spec)?;
    let actions = Actions::new(spec, &automata.rules);
    let plan = actions.allow_direct_code().then(|| plan(spec, &automata, &actions)).transpose()?;
    let direct = plan.as_ref().map(|plan| Direct::new(plan, &actions));
    let is_all_direct = direct.as_ref().is_some_and(|direct| direct.has_all_states);
    let table = Table::new(&automata, actions.uses_reject, is_all_direct);
    let coded = direct.as_ref().map_or(0, |direct| direct.state_count);
    let statistics = report::statistics(spec, &automata, coded, table.is_dense);

    let scanner = Scanner { spec, automata: &automata, actions, direct, table };
    Ok(Output {
        code: scanner.print("scanner.c", Source::scanner(spec, files.scanner)),
        header: files.header.map(|name| scanner.print("header.h", Source::header(spec, name))),
        backup: report::backing_up(spec, &automata.minimal),
        statistics,
    })
}

/// The automata of the rules and the default rule, which takes any one byte.
fn compile(spec: &Spec) -> Result<Automata, Diagnostic> {
    let mut rules = spec.rule_set();
    rules.rules.push(ActiveRule {
        pattern: Pattern::parse(r"[\x00-\xff]", &Limits::default())?,
        conditions: (0..spec.conditions.len()).collect(),
        may_be_empty: false,
        is_tentative: false,
    });
    spec.compile_rules(rules)
}

fn plan(spec: &Spec, automata: &Automata, actions: &Actions) -> Result<Plan, Diagnostic> {
    let input = PlanInput {
        automata,
        limits: &spec.limits,
        conditions: spec.conditions.len(),
        // These rules have more to do than a keyword's look-up allows for.
        skips: actions.rules.iter().map(|r| r.is_skip || r.rejects || r.counts_lines).collect(),
        whole_characters: false,
    };
    Plan::new(&input)
        .map_err(|found| Problem::Unproved(found.0).at(spec.conditions[0].span.clone()))
}

/// All that the skeleton asks about.
struct Scanner<'a> {
    spec: &'a Spec,
    automata: &'a Automata,
    actions: Actions<'a>,
    direct: Option<Direct>,
    table: Table,
}

impl Scanner<'_> {
    fn print(&self, file: &str, mut out: Source) -> Vec<u8> {
        for line in template::lines(file, &|name| self.option(name)) {
            match template::insertion(line) {
                Some(name) => self.insert(name, &mut out),
                None => out.own(line),
            }
        }
        out.finish()
    }

    /// The value of `OPTION(name)` in the skeleton.
    fn option(&self, name: &str) -> bool {
        let (flex, direct) = (&self.spec.flex, self.direct.as_ref());
        let is_variable = |trailing: &Trailing| matches!(trailing, Trailing::Variable(_));
        match name {
            "always_interactive" => flex.always_interactive,
            "anchors" => self.actions.has_anchors,
            "array" => flex.array,
            "asks_terminal" => !flex.always_interactive && !flex.never_interactive,
            "backs_up" => direct.is_some_and(|direct| direct.backs_up),
            "bison_bridge" => flex.bison_bridge,
            "bison_locations" => flex.bison_locations,
            "debug" => flex.debug,
            "dense" => self.table.is_dense,
            "direct" => direct.is_some(),
            "keywords" => direct.is_some_and(|direct| direct.has_keywords),
            "lex_compat" => flex.lex_compat,
            "main" => flex.main,
            "optional_yywrap" => flex.yywrap && !self.mentions("yywrap"),
            "read" => flex.read,
            "reentrant" => flex.reentrant,
            "reject" => self.actions.uses_reject,
            "stack" => flex.stack,
            "stepwise" => direct.is_some_and(|direct| !direct.has_all_states),
            "stdinit" => flex.stdinit,
            "unistd" => flex.unistd,
            "variable_trailing" => self.automata.rules.trailing().iter().any(is_variable),
            "yylineno" => flex.yylineno,
            "yymore" => self.actions.uses_yymore,
            "yywrap" => flex.yywrap,
            function => !flex.omits(function),
        }
    }

    /// Prints `INSERT(name)` of the skeleton.
    fn insert(&self, name: &str, out: &mut Source) {
        let (spec, direct) = (self.spec, self.direct.as_ref());
        let mut user = |spans: &[Span]| spans.iter().for_each(|span| out.user(span));
        match name {
            "top" => user(&spec.code.top),
            "declarations" => user(&spec.code.declarations),
            "prologue" => user(self.actions.prologue),
            "epilogue" => user(std::slice::from_ref(&spec.code.epilogue)),
            "names" => names::definitions(&spec.flex).for_each(|line| out.verbatim(&line)),
            "no_yywrap" => {
                out.own(&format!("#define {}wrap(yyscanner) 1", names::prefix(&spec.flex)))
            }
            "extra_type" => {
                let extra_type = spec.flex.extra_type.as_deref().unwrap_or("void *");
                out.verbatim(&format!("#define YY_EXTRA_TYPE {extra_type}"));
            }
            "conditions" => self.conditions(out),
            "data" => out.own(&self.data()),
            "automaton" => out.own(direct.map_or("", |direct| &direct.code)),
            "actions" => self.actions.write(out, direct.map(|direct| &direct.exits)),
            "trailing" => out.own(&table::trailing_cases(&self.automata.rules)),
            _ => unreachable!("the skeleton has no INSERT({name})"),
        }
    }

    fn conditions(&self, out: &mut Source) {
        // A name such as `in-string` can stand before a rule, but is of no use to `BEGIN`.
        let numbered = self.spec.conditions.iter().enumerate();
        for (number, condition) in numbered.filter(|(_, condition)| !condition.name.contains('-')) {
            out.verbatim(&format!("#define {} {number}", condition.name));
        }
    }

    /// The constants, the tables, and the functions that the direct code calls.
    fn data(&self) -> String {
        let mut out = Writer::default();
        out.line("/* The automaton. */");
        out.line("");
        out.line(format!("#define YY_NUM_RULES {}", self.automata.rules.rules.len()));
        out.line(format!("#define YY_NUM_CONDITIONS {}", self.spec.conditions.len()));
        self.table.write(&mut out);
        if self.spec.flex.debug {
            let lines = self.spec.rules.iter().map(|rule| self.spec.place(rule.span.start).1);
            data::array(
                &mut out,
                "yy_rule_lines",
                &Vec::from_iter([0].into_iter().chain(lines).chain([0])),
            );
        }
        out.finish() + self.direct.as_ref().map_or("", |direct| &direct.data) + "\n"
    }

    /// Whether the code outside the actions has this word.
    fn mentions(&self, word: &str) -> bool {
        let mut spans = self.spec.code.items();
        spans.any(|span| code::tokens(&self.spec.source, span.clone()).any(|t| t.text == word))
    }
}
