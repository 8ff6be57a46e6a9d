//! Numbers a scanner's actions, and prints the function that runs one by its number, or *kind*.
//! `generate` makes the [`Actions`], and `scanner` and `direct` print from it.

use super::direct::{Ending, Target};
use super::shortcut::Shortcut;
use super::user_code::{LABEL, UserCode, printable, variant};
use super::writer::Writer;
use crate::regex::Span;
use crate::spec::code::tokens;
use crate::spec::{EndRule, Rule, Spec};

/// The function that gives the constant of a shortcut.
pub(super) const CONSTANT: &str = "yy_constant";

/// The actions of a specification that are not empty.
pub(super) struct Actions<'s> {
    spec: &'s Spec,
    /// Each kind, with the rules that share its action by `|`.
    arms: Vec<(u16, &'s [Rule])>,
    /// The shortcuts of the kinds from 1 on, as far as they have one.
    pub(super) shortcuts: Vec<Shortcut>,
    /// For each rule, its kind; 0 if its action is empty.
    pub(super) kinds: Vec<u16>,
}

/// The Rust paths that the printed function refers to.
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
        Self { spec, arms, shortcuts: Vec::new(), kinds }
    }

    /// The lowest kinds go to the actions that have a shortcut, and of those first to the ones that
    /// only return a constant. A keyword's kind then gives its token through a table.
    pub(super) fn with_shortcuts(spec: &'s Spec) -> Self {
        let mut prologue =
            spec.code.prologue.iter().flat_map(|span| tokens(&spec.source, span.clone()));
        let code_runs_first = prologue.any(|token| token.is_code());
        let Self { mut arms, kinds, .. } = Self::by_rule(spec);
        let shortcut =
            |rules: &[Rule]| Shortcut::of(spec, &rules[0].action).filter(|_| !code_runs_first);
        arms.sort_by_cached_key(|(_, rules)| match shortcut(rules) {
            Some(Shortcut { begins: None, .. }) => 0,
            Some(Shortcut { constant: Some(_), .. }) => 1,
            Some(_) => 2,
            None => 3,
        });
        let mut renumbered = vec![0; kinds.len() + 1];
        for (new, (kind, _)) in (1..).zip(&mut arms) {
            renumbered[usize::from(std::mem::replace(kind, new))] = new;
        }
        let shortcuts = arms.iter().map_while(|(_, rules)| shortcut(rules)).collect();
        let kinds = kinds.into_iter().map(|kind| renumbered[usize::from(kind)]).collect();
        Self { spec, arms, shortcuts, kinds }
    }

    /// What direct code does for each rule.
    pub(super) fn target(&self, is_str: bool) -> Target<'_> {
        let ending =
            |&kind: &u16| match usize::from(kind).checked_sub(1).map(|at| self.shortcuts.get(at)) {
                None => (Ending::Skip, None),
                Some(None) => (Ending::Action, None),
                Some(Some(Shortcut { begins, constant: None })) => (Ending::Skip, *begins),
                Some(Some(Shortcut { begins, constant: Some(_) })) => (Ending::Constant, *begins),
            };
        Target {
            kinds: &self.kinds,
            endings: self.kinds.iter().map(ending).collect(),
            constant_count: self.constant_count(),
            has_constants: self.has_constants(),
            is_str,
            no_match: None,
            limits_backup: true,
        }
    }

    /// How many kinds, from 1 on, do nothing but return a constant.
    pub(super) fn constant_count(&self) -> usize {
        self.shortcuts.partition_point(|shortcut| shortcut.begins.is_none())
    }

    /// Whether any shortcut returns a constant, so that [`CONSTANT`] is needed.
    pub(super) fn has_constants(&self) -> bool {
        self.shortcuts.first().is_some_and(|shortcut| shortcut.constant.is_some())
    }

    /// Writes the body of [`CONSTANT`], whose argument is `rule`.
    pub(super) fn write_constants(&self, out: &mut Writer, code: &UserCode) {
        let constants =
            Vec::from_iter(self.shortcuts.iter().map_while(|one| one.constant.as_ref()));
        out.block("match rule {", "}", |out| {
            for ((kind, rules), constant) in self.arms.iter().zip(&constants) {
                let is_last = usize::from(*kind) == constants.len();
                let pattern = if is_last { "_".to_owned() } else { kind.to_string() };
                self.arm(out, pattern, rules, |out| code.write_items(out, constant));
            }
        });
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
        code.write_macros(out);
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
        out.block("match rule {", "}", |out| {
            let count = self.constant_count();
            if count > 0 {
                let kinds = if count > 2 {
                    format!("1..={count}")
                } else {
                    ["1", "1 | 2"][count - 1].into()
                };
                out.line(format!("{kinds} => break {LABEL} {CONSTANT}(rule),"));
            }
            for (kind, rules) in &self.arms[count..] {
                let span = &rules[0].action.span;
                self.arm(out, kind.to_string(), rules, |out| code.write_action(out, span));
            }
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

    fn arm(
        &self,
        out: &mut Writer,
        pattern: String,
        rules: &[Rule],
        body: impl FnOnce(&mut Writer),
    ) {
        for rule in rules {
            out.line(format!("// {}", printable(self.spec.text(&rule.span))));
        }
        out.block(pattern + " => {", "}", body);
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
