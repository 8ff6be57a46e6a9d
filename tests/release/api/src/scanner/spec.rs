//! `retract_scanner::spec`.

use std::error::Error;
use std::fmt::{Debug, Display};
use retract_scanner::Language;
use retract_scanner::automata::{Construction, Dfa, Nfa, RuleSet, TooLarge};
use retract_scanner::regex::{Limits, Pattern, PatternError, Span};
use retract_scanner::spec::{
    Action, Automata, Change, Condition, Diagnostic, Rule, Spec, SpecLanguage,
};

use crate::checks::*;

fields!(Action { span: Span, is_empty: bool, returns: Option<String>, changes: Vec<Change> });
implements!(Action: Clone + Debug + Default + AutoTraits);

variants!(Change { Begin(usize), Push(usize), Pop });
implements!(Change: Clone + Copy + Debug + PartialEq + Eq + AutoTraits);

fields!(Automata { rules: RuleSet, nfa: Nfa, subset: Construction, minimal: Dfa });
implements!(Automata: Clone + Debug + AutoTraits);

fields!(Diagnostic { span: Span, related: Vec<(Span, String)> });
const _: fn(&Diagnostic) -> bool = Diagnostic::is_error;
const _: fn(&Diagnostic) -> bool = Diagnostic::is_limit;
const _: fn(&Diagnostic) -> Option<String> = Diagnostic::help;
const _: fn(&Diagnostic) -> &'static str = Diagnostic::code;
implements!(Diagnostic: Clone + Debug + PartialEq + Eq + Display + Error + AutoTraits);

const _: fn(&str, &Spec, &Automata) -> SpecLanguage = SpecLanguage::new;
implements!(SpecLanguage: Language + AutoTraits);

fields!(Spec { source: String, conditions: Vec<Condition>, rules: Vec<Rule>, limits: Limits });
const _: fn(&Spec, &Automata) -> Vec<Diagnostic> = Spec::warnings;
const _: fn(&Spec) -> Result<Automata, Diagnostic> = Spec::compile;
const _: fn(&Spec, TooLarge) -> Diagnostic = Spec::blame;
const _: fn(&Spec) -> Vec<Diagnostic> = Spec::unfollowed_actions;
const _: fn(&str) -> Result<Spec, Vec<Diagnostic>> = Spec::parse;
const _: fn(&str, &Limits) -> Result<Spec, Vec<Diagnostic>> = Spec::parse_with;
const _: fn(&str, &Limits) -> Result<Spec, PatternError> = Spec::of_expression;
const _: for<'s> fn(&'s Spec, &Span) -> &'s str = Spec::text;
implements!(Spec: Clone + Debug + AutoTraits);

fields!(Condition { name: String, exclusive: bool, span: Span });
implements!(Condition: Clone + Debug + AutoTraits);

fields!(Rule { span: Span, pattern: Pattern, conditions: Vec<usize>, action: Action });
implements!(Rule: Clone + Debug + AutoTraits);
