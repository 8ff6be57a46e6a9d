//! Generates Rust source from a lex specification, for `retract generate` and for build scripts.
//!
//! A build script needs one call. The crate then has `include!(concat!(env!("OUT_DIR"), "/calc.rs"));`
//! in a module, which defines a `Scanner`.
//!
//! ```no_run
//! use retract_generator::generate::{BuildError, Layout, build};
//!
//! fn main() -> Result<(), BuildError> {
//!     build("src/calc.l", Layout::Direct)
//! }
//! ```

mod actions;
mod build;
#[cfg(feature = "c")]
pub mod c;
mod exits;
mod macros;
mod scanner;
mod shortcut;
mod tables;
mod user_code;

pub use build::{BuildError, build, build_tables};

use std::borrow::Cow;
use std::collections::HashSet;

use crate::automata::RuleSet;
use crate::plan::{self, Plan};
use crate::rust::{direct, writer};
use crate::spec::{Automata, Diagnostic, Problem, Spec, code};
use actions::Actions;
use user_code::UserCode;

/// The form of a generated scanner.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// A table with a cell for each state and byte class: the faster of the two.
    Dense,
    /// A table as default, base, next and check: the smallest.
    FourArrays,
    /// The DFA as code: the fastest.
    #[default]
    Direct,
    /// The DFA as code, for the crate `retract-lex` in place of `retract-scanner`. Its tokens may
    /// borrow from the text.
    Standalone,
}

/// A scanner's source, and what its author should know.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generated {
    /// The Rust source.
    pub code: String,
    /// The warnings about the rules and about their actions.
    pub warnings: Vec<Diagnostic>,
}

/// The scanner for `spec`, whose actions are in Rust. Comments in it lead back to the lines of
/// `file_name`. The same arguments always give the same text.
///
/// # Errors
///
/// If an action uses `REJECT`, which has no equivalent, or the automaton passes a limit.
pub fn generate(
    spec: &Spec,
    automata: &Automata,
    file_name: &str,
    layout: Layout,
) -> Result<Generated, Diagnostic> {
    let is_direct = matches!(layout, Layout::Direct | Layout::Standalone);
    let actions = if is_direct { Actions::with_shortcuts(spec) } else { Actions::by_rule(spec) };
    let code = UserCode::new(spec, file_name, actions.spans().collect(), scanner::runtime(layout))?;

    let mut automata = recompile(spec, Cow::Borrowed(automata), spec.rules_with_actions())?;
    let mut warnings = spec.warnings(&automata);
    let foreign = foreign_code(spec);
    warnings.extend(foreign.map_or_else(|| code.warnings(), |warning| vec![warning]));
    warnings.retain(|_| spec.flex.warn);
    let is_str = layout == Layout::Standalone && !spec.options.scans_bytes;
    if is_str {
        let rules = automata.rules.over_characters();
        automata = recompile(spec, automata, rules)?;
    }

    let source = plan::PlanInput {
        automata: &automata,
        limits: &spec.limits,
        conditions: spec.conditions.len(),
        skips: actions.kinds.iter().map(|&kind| kind == 0).collect(),
        whole_characters: is_str,
    };
    let plan = is_direct.then(|| Plan::new(&source)).transpose();
    let plan =
        plan.map_err(|found| Problem::Unproved(found.0).at(spec.conditions[0].span.clone()))?;
    let (automata, actions, code) = (&*automata, &actions, &code);
    let file = scanner::File { spec, automata, layout, actions, code, plan, is_str };
    Ok(Generated { code: file.write(file_name), warnings })
}

/// The source that [`generate`] gives, without the warnings.
///
/// # Errors
///
/// As for [`generate`].
pub fn scanner(
    spec: &Spec,
    automata: &Automata,
    file_name: &str,
    layout: Layout,
) -> Result<String, Diagnostic> {
    generate(spec, automata, file_name, layout).map(|generated| generated.code)
}

/// The automata of `rules`, which are most often those at hand.
fn recompile<'a>(
    spec: &Spec,
    automata: Cow<'a, Automata>,
    rules: RuleSet,
) -> Result<Cow<'a, Automata>, Diagnostic> {
    if rules == automata.rules { Ok(automata) } else { spec.compile_rules(rules).map(Cow::Owned) }
}

/// A warning, if the code in `spec` is plainly C or the pseudo-code of course notes.
pub fn foreign_code(spec: &Spec) -> Option<Diagnostic> {
    const SIGNS: [&str; 7] = ["#include", "#define", ":=", "yytext", "yyleng", "yylval", "printf"];
    let actions = spec.rules.chunk_by(|a, b| a.action.span == b.action.span);
    let spans = spec.code.items().chain(actions.map(|rules| &rules[0].action.span));
    let tokens: Vec<_> = spans.flat_map(|span| code::tokens(&spec.source, span.clone())).collect();
    // Rust code may give itself one of those names.
    let is_declaration = |pair: &&[code::Token]| matches!(pair[0].text, "let" | "mut" | "fn" | ".");
    let own: HashSet<_> =
        tokens.windows(2).filter(is_declaration).map(|pair| pair[1].text).collect();
    tokens.iter().filter(|token| !own.contains(token.text)).find_map(|token| {
        let start = token.span.start;
        let sign = SIGNS.into_iter().find(|&sign| match token.text {
            "#" | ":" => spec.source[start..].starts_with(sign),
            word => word == sign,
        })?;
        Some(Problem::NotRust(sign).at(start..start + sign.len()))
    })
}
