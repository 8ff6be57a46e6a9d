//! What the actions of a scanner in C ask of it, and the `switch` in `yylex` that runs them.

use std::collections::{BTreeMap, BTreeSet};

use super::source::Source;
use crate::automata::{ActiveRule, RuleId, RuleSet};
use crate::regex::{Node, Span};
use crate::spec::{Spec, code};

pub(super) struct Actions<'a> {
    spec: &'a Spec,
    /// The blocks of code before the first rule, with which `yylex` starts.
    pub(super) prologue: &'a [Span],
    /// Those after it, which stay among the actions.
    between: &'a [Span],
    /// By [`RuleId`], with the default rule last.
    pub(super) rules: Vec<RuleAction>,
    pub(super) has_anchors: bool,
    pub(super) uses_reject: bool,
    pub(super) uses_yymore: bool,
    /// Whether there are directives between the rules. They may remove an action or redefine a
    /// macro, so each match then goes through the `switch`.
    pub(super) has_directives: bool,
}

/// What a match of one rule needs.
#[derive(Clone, Copy, Default)]
pub(super) struct RuleAction {
    /// Whether the action is empty.
    pub(super) is_skip: bool,
    /// Whether it is like `return NAME;`.
    pub(super) only_returns: bool,
    /// Whether it has `REJECT`.
    pub(super) rejects: bool,
    /// Whether a match can change `yylineno`.
    pub(super) counts_lines: bool,
}

/// The ways in which the direct code reaches the actions.
#[derive(Default)]
pub(super) struct Exits {
    /// The rules whose label `yy_rule_N` it jumps to.
    pub(super) rules: BTreeSet<RuleId>,
    /// Whether it jumps to `yy_action`, which is the `switch`.
    pub(super) by_switch: bool,
    /// Whether it jumps to `yy_keyword`.
    pub(super) by_keyword: bool,
    /// The keywords that only return, in the order of their `yy_constant`, from 1.
    pub(super) constants: Vec<RuleId>,
}

/// The rules that share one action, and the start conditions whose end it serves.
#[derive(Default)]
struct Cases {
    rules: Vec<RuleId>,
    ends: Vec<usize>,
}

impl<'a> Actions<'a> {
    pub(super) fn new(spec: &'a Spec, rules: &RuleSet) -> Self {
        let firsts = spec.rules.first().map(|rule| &rule.action).into_iter();
        let firsts = firsts.chain(spec.end_rules.first().map(|rule| &rule.action));
        let first = firsts.map(|action| action.span.start).min().unwrap_or(usize::MAX);
        let blocks = &spec.code.prologue;
        let (prologue, between) =
            blocks.split_at(blocks.partition_point(|span| span.start < first));
        let has_directives = between.iter().any(|span| has_word(spec, span, "#"));
        let uses_reject = spec.uses_reject();
        let sharers = spec.rules.chunk_by(|a, b| a.action.span == b.action.span);
        let actions = sharers.flat_map(|rules| {
            let span = &rules[0].action.span;
            let action = RuleAction {
                is_skip: rules[0].action.is_empty && !has_directives,
                only_returns: returned_word(spec, span).is_some() && !has_directives,
                rejects: uses_reject && has_word(spec, span, "REJECT"),
                counts_lines: false,
            };
            std::iter::repeat_n(action, rules.len())
        });
        let with_lines = |(action, rule): (RuleAction, &ActiveRule)| {
            let is_line_end = |node: &Node| matches!(node, Node::Bytes(set) if set.contains(b'\n'));
            let counts_lines =
                spec.flex.yylineno && rule.pattern.head.nodes().iter().any(is_line_end);
            RuleAction { counts_lines, ..action }
        };
        Self {
            spec,
            prologue,
            between,
            rules: actions
                .zip(&rules.rules)
                .map(with_lines)
                .chain([RuleAction::default()])
                .collect(),
            has_anchors: spec.rules.iter().any(|rule| rule.pattern.anchored),
            uses_reject,
            uses_yymore: spec.uses_yymore(),
            has_directives,
        }
    }

    /// The table alone traces matches, and notes the choices that `REJECT` needs. So it takes all
    /// tokens if a macro or a `goto` could lead any action to a `REJECT`.
    pub(super) fn allow_direct_code(&self) -> bool {
        let Spec { code, flex, rules, end_rules, .. } = self.spec;
        let mut blocks = [&code.top, &code.declarations, &code.prologue].into_iter().flatten();
        let actions = rules.iter().map(|rule| &rule.action);
        let mut actions = actions.chain(end_rules.iter().map(|rule| &rule.action));
        let may_hide_reject = self.uses_reject
            && (flex.reject == Some(true)
                || blocks.any(|span| has_word(self.spec, span, "REJECT"))
                || actions.any(|action| has_word(self.spec, &action.span, "goto")));
        !flex.debug && !may_hide_reject
    }

    pub(super) fn write(&self, out: &mut Source, exits: Option<&Exits>) {
        let no_exits = Exits::default();
        let exits = exits.unwrap_or(&no_exits);
        if exits.by_switch || exits.by_keyword {
            out.own("    yy_action:");
        }
        out.own("        switch (yy_act) {\n        case 0:\n            break;");
        for ((start, end), cases) in self.in_order() {
            match cases {
                None => out.user(&(start..end)),
                Some(cases) => write_case(out, &cases, exits, |out| out.user(&(start..end))),
            }
        }
        let default = Cases { rules: vec![RuleId(self.spec.rules.len() as u32)], ends: vec![] };
        write_case(out, &default, exits, |out| match self.spec.flex.default_rule {
            true => out.own("            ECHO;"),
            false => out.own("            YY_FATAL_ERROR(\"flex scanner jammed\");"),
        });
        let served = BTreeSet::from_iter(self.spec.end_rules.iter().flat_map(|r| &r.conditions));
        let ends = (0..self.spec.conditions.len()).filter(|end| !served.contains(end)).collect();
        write_case(out, &Cases { rules: vec![], ends }, exits, |out| {
            out.own("            yyterminate();");
        });
        out.own("        default:");
        out.own("            yy_fail(\"a rule has no action in the scanner\", yyg);\n        }");
        if exits.by_keyword {
            self.write_keyword(out, &exits.constants);
        }
    }

    /// Each action and each block between rules, by where it is.
    fn in_order(&self) -> BTreeMap<(usize, usize), Option<Cases>> {
        let key = |span: &Span| (span.start, span.end);
        let mut all: BTreeMap<_, Option<Cases>> =
            self.between.iter().map(|span| (key(span), None)).collect();
        for (id, rule) in (0..).map(RuleId).zip(&self.spec.rules) {
            all.entry(key(&rule.action.span)).or_default().get_or_insert_default().rules.push(id);
        }
        for rule in &self.spec.end_rules {
            let cases = all.entry(key(&rule.action.span)).or_default().get_or_insert_default();
            cases.ends.extend(&rule.conditions);
        }
        all
    }

    /// Where a keyword goes. A compiler turns a `switch` that only assigns constants into a table,
    /// which spares a jump that is hard to predict.
    fn write_keyword(&self, out: &mut Source, constants: &[RuleId]) {
        out.own("        continue;\n    yy_keyword:\n        yy_take_text(yy_bp, yy_cp, yyg);");
        out.own("        yy_act = yy_dfa_word->yy_rule;");
        if !constants.is_empty() {
            out.own("#if YY_TAKES_SHORTCUTS && defined YY_DECL_IS_OURS");
            out.own(
                "        if (yy_dfa_word->yy_constant) {\n            switch (yy_dfa_word->yy_constant) {",
            );
            for (number, rule) in (1..).zip(constants) {
                out.own(&format!("            case {number}: yy_act = ("));
                let action = &self.spec.rules[rule.index()].action.span;
                returned_word(self.spec, action).iter().for_each(|word| out.user(word));
                out.own("            ); break;");
            }
            out.own("            default: yy_act = 0;\n            }");
            out.own("            return yy_act;\n        }\n#endif");
        }
        out.own("        goto yy_action;");
    }
}

fn write_case(out: &mut Source, cases: &Cases, exits: &Exits, action: impl FnOnce(&mut Source)) {
    for rule in &cases.rules {
        let number = rule.number();
        let label =
            if exits.rules.contains(rule) { format!(" yy_rule_{number}:") } else { String::new() };
        out.own(&format!("        case {number}:{label}"));
    }
    cases.ends.iter().for_each(|end| out.own(&format!("        case YY_STATE_EOF({end}):")));
    out.own(match (cases.rules.is_empty(), cases.ends.is_empty()) {
        (true, true) => return,
        (true, false) => "        {",
        (false, true) => "        {   YY_USER_ACTION",
        (false, false) => "        {   if (yy_act <= YY_NUM_RULES) { YY_USER_ACTION }",
    });
    action(out);
    out.own("        }   YY_BREAK");
}

fn has_word(spec: &Spec, span: &Span, word: &str) -> bool {
    code::tokens(&spec.source, span.clone()).any(|token| token.text == word)
}

/// Where `NAME` is, if the action is `return NAME;`, with any braces and parentheses around the parts.
fn returned_word(spec: &Spec, action: &Span) -> Option<Span> {
    let tokens = code::tokens(&spec.source, action.clone()).filter(code::Token::is_code);
    let mut tokens = tokens.filter(|token| !matches!(token.text, "{" | "}"));
    tokens.next().filter(|token| token.text == "return")?;
    let word = tokens.find(|token| token.text != "(")?;
    let rest = Vec::from_iter(tokens.map(|token| token.text).filter(|&text| text != ")").take(2));
    (rest == [";"]).then_some(word.span)
}
