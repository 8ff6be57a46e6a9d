//! Reads an enum that derives `Lex` or `Logos` as a [`Spec`], for the command's `--spec FILE.rs`.
//!
//! Each case of the enum is a rule, in order of priority. The variant is what it returns, and the modes
//! are start conditions.

mod callbacks;
mod items;

use std::collections::{HashMap, HashSet};

use proc_macro2::TokenStream;
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use super::cases::{Case, Cases, Sort};
use super::definition::{self, Definition};
use super::{Errors, check};
use crate::automata::RuleId;
use crate::regex::{Limit, Limits, PatternProblem, Span, Spelling};
use crate::spec::{Action, Change, Condition, Derived, Diagnostic, Problem, Rule, Spec};
use callbacks::Callbacks;
use items::{Enum, Items, MAX_TOKENS};

/// Rust's parser recurses, so it gets a thread with this much stack for each token of an attribute.
const STACK_PER_TOKEN: usize = 64 << 10;

/// Why a Rust file gives no specification.
#[derive(Debug)]
pub enum Refusal {
    /// The file or the enum has these errors.
    Errors(Vec<Diagnostic>),
    /// Not exactly one enum is chosen. These are the names and lines of all that the file has.
    Choice(Vec<(String, usize)>),
    /// The system gave no thread to read it in.
    NoThread(std::io::Error),
}

/// The specification of the enum that has the name or the line `choice`, or else of the only one.
pub fn read(source: &str, choice: Option<&str>, limits: &Limits) -> Result<Spec, Refusal> {
    std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(MAX_TOKENS * STACK_PER_TOKEN);
        let thread = builder.spawn_scoped(scope, || choose(source, choice, limits));
        let outcome = thread.map_err(Refusal::NoThread)?.join();
        outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

fn choose(source: &str, choice: Option<&str>, limits: &Limits) -> Result<Spec, Refusal> {
    let tokens = source.parse::<TokenStream>().map_err(|error| {
        let message =
            "this is not Rust\nlook for a stray character, or an unpaired quote or bracket";
        Refusal::Errors(vec![error_at(error.span().byte_range(), "syntax", message)])
    })?;
    let items = Items::of(tokens);
    let place = |item: &Enum| (item.name.unraw().to_string(), item.name.span().start().line);
    let is_chosen = |item: &&Enum| {
        let (name, line) = place(item);
        choice.is_none_or(|choice| choice == name || choice == line.to_string())
    };
    match Vec::from_iter(items.enums.iter().filter(is_chosen))[..] {
        [item] => specification(source, item, &items, limits).map_err(Refusal::Errors),
        _ => Err(Refusal::Choice(items.enums.iter().map(place).collect())),
    }
}

fn specification(
    source: &str,
    item: &Enum,
    items: &Items,
    limits: &Limits,
) -> Result<Spec, Vec<Diagnostic>> {
    let report = |code| move |errors| diagnostics(errors, code, item.attribute, limits);
    let mut errors = Errors::default();
    let definition = (item.parse())
        .and_then(|input| Definition::read(input, item.attribute, &mut errors))
        .and_then(|definition| errors.finish().map(|()| definition))
        .map_err(report("syntax"))?;
    let is_logos = item.attribute == "logos";
    let mut definition = Definition { is_greedy: is_logos, limits: *limits, ..definition };
    // logos passes over `ignore(case)` in a `skip`.
    let skips = definition.rules.iter_mut().filter(|rule| is_logos && rule.variant.is_none());
    skips.for_each(|rule| rule.ignores_case = false);
    let cases = Cases::new(&definition, Spelling::Strict).map_err(report("bad-pattern"))?;

    let (mut callbacks, mut unfollowed) = (Callbacks::new(items, &item.name), Vec::new());
    let mut read_action = |rule: &definition::Rule| {
        let effect = rule.callback.as_ref().map(|callback| (callbacks.effect(callback), callback));
        if let Some((Some(doubt), callback)) = effect.as_ref().map(|(it, at)| (&it.doubt, at)) {
            let message = format!("this callback {doubt}, which cannot be followed\n{NOT_RUN}");
            unfollowed.push(warning_at(
                callback.span().byte_range(),
                "unfollowed-action",
                &message,
            ));
        }
        action(&definition, rule, effect.is_some_and(|(effect, _)| effect.skips))
    };
    let actions = definition.rules.iter().map(&mut read_action).collect::<syn::Result<Vec<_>>>();
    let actions = actions.map_err(report("unknown-condition"))?;
    unfollowed.sort_by_key(|warning: &Diagnostic| warning.span.start);

    let rule_of = |case: &Case| Rule {
        span: definition.rules[case.rule].span().byte_range(),
        pattern: case.pattern.clone(),
        conditions: case.modes.clone(),
        action: actions[case.rule].clone(),
    };
    let mut spec = Spec::empty(source, limits);
    spec.rules = cases.list.iter().map(rule_of).collect();
    if !definition.modes.is_empty() {
        spec.conditions = definition.modes.iter().map(condition).collect();
    }
    let automata = spec.compile().map_err(|error| vec![error])?;
    let hidden = check::rules(&cases, &automata).map_err(report("tie"))?.into_iter().map(|it| {
        warning_at(definition.rules[it.rule].span().byte_range(), "hidden-rule", &it.message)
    });
    let derived =
        Derived { is_utf8: definition.is_utf8, at_end: None, hidden: hidden.collect(), unfollowed };
    set_ends_apart(spec, &cases.list, derived).map_err(|error| vec![error])
}

const NOT_RUN: &str = "callbacks are not run, so tokens may differ from here on";

/// Takes the cases for the end of the text, which come first, out of the rules and into a DFA of their
/// own. That accepts another case of the same rule; if there is none, one that is active nowhere.
fn set_ends_apart(
    mut spec: Spec,
    cases: &[Case],
    mut derived: Derived,
) -> Result<Spec, Diagnostic> {
    let (ends, others) = cases.split_at(cases.partition_point(|case| case.sort == Sort::AtEnd));
    let mut rules = spec.rules.split_off(ends.len());
    if !ends.is_empty() {
        let mut places =
            HashMap::<usize, usize>::from_iter(others.iter().map(|it| it.rule).zip(0..));
        for (case, rule) in ends.iter().zip(&spec.rules) {
            places.entry(case.rule).or_insert_with(|| {
                rules.push(Rule { conditions: Vec::new(), ..rule.clone() });
                rules.len() - 1
            });
        }
        let dfa = spec.compile()?.minimal;
        let stand_in = |id: RuleId| RuleId(places[&ends[id.index()].rule] as u32);
        let accepts = dfa.states().map(|state| dfa.accepts(state).map(stand_in));
        derived.at_end = Some(dfa.accepting(accepts.collect()));
    }
    (spec.rules, spec.derived) = (rules, Some(derived));
    Ok(spec)
}

fn action(definition: &Definition, rule: &definition::Rule, skips: bool) -> syn::Result<Action> {
    let variant = rule.variant.map(|index| &definition.variants[index].name);
    let change = match &rule.change {
        None => None,
        Some(definition::Change::Begin(mode)) => Some(Change::Begin(definition.mode_index(mode)?)),
        Some(definition::Change::Push(mode)) => Some(Change::Push(definition.mode_index(mode)?)),
        Some(definition::Change::Pop) => Some(Change::Pop),
    };
    let returns = variant.filter(|_| !skips).map(|name| name.unraw().to_string());
    let mut action = Action::default();
    action.span = variant.map_or(0..0, |name| name.span().byte_range());
    (action.is_empty, action.returns) = (returns.is_none(), returns);
    action.changes.extend(change);
    Ok(action)
}

fn condition(mode: &syn::Ident) -> Condition {
    Condition { name: mode.to_string(), exclusive: true, span: mode.span().byte_range() }
}

/// The macro's errors as those of a specification. `attribute` is the name that the enum uses.
fn diagnostics(
    errors: syn::Error,
    code: &'static str,
    attribute: &str,
    limits: &Limits,
) -> Vec<Diagnostic> {
    let passed = [
        Limit::Nesting(limits.nesting),
        Limit::PatternSize(limits.pattern_size),
        Limit::States(limits.states),
        Limit::StateSets(limits.states),
    ];
    let convert = |error: syn::Error| {
        let (span, message) = (error.span().byte_range(), error.to_string());
        let mut passed = passed.into_iter().map(PatternProblem::TooLarge);
        match passed.find(|problem| problem.to_string() == message) {
            Some(problem) => Problem::Pattern(problem).at(span),
            None => error_at(span, code, &message.replace("#[lex(", &format!("#[{attribute}("))),
        }
    };
    let mut seen = HashSet::new();
    let is_new = |error: &Diagnostic| seen.insert((error.span.clone(), error.to_string()));
    errors.into_iter().map(convert).filter(is_new).collect()
}

fn error_at(span: Span, code: &'static str, text: &str) -> Diagnostic {
    Problem::OfEnum { code, is_error: true, text: text.into() }.at(span)
}

fn warning_at(span: Span, code: &'static str, text: &str) -> Diagnostic {
    Problem::OfEnum { code, is_error: false, text: text.into() }.at(span)
}
