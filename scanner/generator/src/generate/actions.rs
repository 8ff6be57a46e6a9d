//! The function that runs a scanner's actions, and the number by which it knows each: its *kind*.

use super::user_code::{LABEL, UserCode, printable, variant};
use super::writer::Writer;
use crate::regex::Span;
use crate::spec::{EndRule, Rule, Spec};

/// The actions of a specification that are not empty.
pub(super) struct Actions<'s> {
    spec: &'s Spec,
    /// Each kind, with the rules that share its action by `|`.
    arms: Vec<(u16, &'s [Rule])>,
    /// How many arms, at the front, only return a constant.
    constants: usize,
    /// For each rule, its kind; 0 if its action is empty.
    pub(super) kinds: Vec<u16>,
}

/// What the function is written with.
pub(super) struct Paths<'p> {
    /// The module that has `END`.
    pub(super) runtime: &'p str,
    /// `::std` or `::core`.
    pub(super) library: &'p str,
    /// The type of a token.
    pub(super) token: &'p str,
}

impl<'s> Actions<'s> {
    /// Each kind is the number of the first of its rules, as in the table forms.
    pub(super) fn by_rule(spec: &'s Spec) -> Self {
        let (mut arms, mut kinds) = (Vec::new(), Vec::new());
        for rules in spec.rules.chunk_by(|a, b| a.action.span == b.action.span) {
            let kind = if rules[0].action.is_empty { 0 } else { kinds.len() as u16 + 1 };
            arms.extend((kind > 0).then_some((kind, rules)));
            kinds.extend(std::iter::repeat_n(kind, rules.len()));
        }
        Self { spec, arms, constants: 0, kinds }
    }

    /// The actions that only return a constant get the lowest kinds and a `match` of their own, which
    /// the compiler turns into a table. A keyword or a sign then costs no jump.
    pub(super) fn constants_first(spec: &'s Spec) -> Self {
        let Self { mut arms, kinds, .. } = Self::by_rule(spec);
        let is_constant = |rules: &[Rule]| {
            let code = spec.code_of(&rules[0].action);
            let is_path =
                |text: &&str| !matches!(*text, "(" | "[" | "." | "!" | "=" | "yy" | "state");
            rules[0].action.returns.is_some() && code.iter().all(is_path)
        };
        arms.sort_by_cached_key(|(_, rules)| !is_constant(rules));
        let mut renumbered = vec![0; kinds.len() + 1];
        for (new, (kind, _)) in (1..).zip(&mut arms) {
            renumbered[usize::from(std::mem::replace(kind, new))] = new;
        }
        let constants = arms.partition_point(|(_, rules)| is_constant(rules));
        let kinds = kinds.into_iter().map(|kind| renumbered[usize::from(kind)]).collect();
        Self { spec, arms, constants: if constants > 1 { constants } else { 0 }, kinds }
    }

    /// Where the code of each is.
    pub(super) fn spans(&self) -> impl Iterator<Item = &'s Span> {
        let at_end = self.end_rules().map(|rule| &rule.action.span);
        self.arms.iter().map(|(_, rules)| &rules[0].action.span).chain(at_end)
    }

    /// Writes the body, in which `rule`, `yy` and `state` are the arguments. It gives an `Option` of
    /// a token, within a `Result` if the specification has an error type.
    pub(super) fn write(&self, out: &mut Writer, code: &UserCode, paths: &Paths) {
        let Paths { library, token, .. } = paths;
        let outcome = |option: &str| match self.spec.options.error_type {
            Some(_) => {
                format!("{library}::result::Result::Ok({library}::option::Option::{option})")
            }
            None => format!("{library}::option::Option::{option}"),
        };
        out.line("let _ = (&yy, &state);");
        code.blocks(&self.spec.code.prologue).iter().for_each(|span| code.write_items(out, span));
        if self.spans().any(|span| code.gives_token(span)) {
            out.block(format!("let token: {token} = {LABEL}: {{"), "};", |out| {
                self.dispatch(out, code, paths);
                out.line(format!("return {};", outcome("None")));
            });
            out.line(outcome("Some(token)"));
        } else {
            self.dispatch(out, code, paths);
            out.line(outcome("None"));
        }
    }

    fn dispatch(&self, out: &mut Writer, code: &UserCode, paths: &Paths) {
        let arm = |out: &mut Writer, pattern: String, rules: &[Rule]| {
            for rule in rules {
                out.line(format!("// {}", printable(self.spec.text(&rule.span))));
            }
            out.block(pattern + " => {", "}", |out| code.write_action(out, &rules[0].action.span));
        };
        let (constants, others) = self.arms.split_at(self.constants);
        if let [before @ .., (last, rules)] = constants {
            out.block(format!("if rule <= {last} {{"), "}", |out| {
                out.block("match rule {", "}", |out| {
                    before.iter().for_each(|(kind, rules)| arm(out, kind.to_string(), rules));
                    arm(out, "_".to_owned(), rules);
                });
            });
        }
        out.block("match rule {", "}", |out| {
            others.iter().for_each(|(kind, rules)| arm(out, kind.to_string(), rules));
            for rule in self.end_rules() {
                let conditions =
                    Vec::from_iter(rule.conditions.iter().map(|&c| condition(self.spec, c)));
                let guard = format!("matches!(yy.condition(), {})", conditions.join(" | "));
                out.line("// <<EOF>>");
                let arm = format!("{}::END if {guard} => {{", paths.runtime);
                out.block(arm, "}", |out| code.write_action(out, &rule.action.span));
            }
            out.line("_ => {}");
        });
    }

    fn end_rules(&self) -> impl Iterator<Item = &'s EndRule> + use<'s> {
        let rules = self.spec.end_rules.iter();
        rules.filter(|rule| !rule.conditions.is_empty() && !rule.action.is_empty)
    }
}

/// `Condition::INITIAL`
pub(super) fn condition(spec: &Spec, index: usize) -> String {
    format!("Condition::{}", variant(&spec.conditions[index].name))
}
