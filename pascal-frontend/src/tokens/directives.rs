//! Obeys each directive that `Preprocessor::scan` meets: conditions, symbols, modes and switches.
//! Any other is accepted and has no effect.

use retract_diagrams::pascal::ModeDirective;

use super::condition::{self, split_word};
use super::{Kind, Preprocessor};
use crate::diagnostic::Cause;
use crate::{Rules, Span};

/// An `{$ifdef}` or its like whose `{$endif}` is still to come.
pub(super) struct Condition {
    pub(super) span: Span,
    /// Whether the current branch is read.
    is_active: bool,
    /// Whether no later branch may be: one was chosen, or the whole lies in text that is left out.
    is_settled: bool,
    has_else: bool,
}

impl Preprocessor<'_> {
    pub(super) fn is_active(&self) -> bool {
        self.conditions.last().is_none_or(|condition| condition.is_active)
    }

    /// Obeys a directive, and says whether it is `{$mode}`.
    pub(super) fn directive(&mut self, text: &[u8], span: Span) -> bool {
        let mode = ModeDirective::parse(text);
        let text = retract_scanner::decode(text);
        let inside = match text.strip_prefix("{$") {
            Some(inside) => inside.strip_suffix('}'),
            None => text.strip_prefix("(*$").and_then(|inside| inside.strip_suffix("*)")),
        };
        let inside = inside.unwrap_or_default();
        let (name, rest) = split_word(inside);
        let (argument, _) = split_word(rest.trim_start());
        match name.as_str() {
            "ifdef" | "ifndef" | "if" | "ifopt" => {
                let is_outside = !self.is_active();
                let is_active = !is_outside && self.evaluate(&name, rest, span);
                let is_settled = is_outside || is_active;
                self.conditions.push(Condition { span, is_active, is_settled, has_else: false });
            }
            "else" | "elseif" | "endif" | "ifend" => self.next_branch(&name, rest, span),
            _ if !self.is_active() => {}
            "define" | "undef" if argument.is_empty() => {
                self.report(Cause::DirectiveNeedsName { directive: name.clone() }.at(span));
            }
            "define" | "undef" => _ = self.symbols.insert(argument, name == "define"),
            "i" | "include" if !rest.starts_with(['+', '-']) => self.include(rest.trim(), span),
            "mode" => mode.iter().for_each(|mode| self.mode(mode, span)),
            "error" | "fatal" => {
                self.report(Cause::ErrorDirective { text: rest.trim().to_owned() }.at(span));
            }
            "iochecks" | "booleval" | "longstrings" => {
                let is_on = argument == "on" || rest.trim_start().starts_with('+');
                self.switch(&name, is_on);
            }
            _ => {
                for switch in inside.split(',').map(str::trim) {
                    if let Some(letter) = switch.strip_suffix(['+', '-']) {
                        self.switch(&letter.to_ascii_lowercase(), switch.ends_with('+'));
                    }
                }
            }
        }
        self.note_switches(span.after());
        mode.is_some()
    }

    fn next_branch(&mut self, name: &str, rest: &str, span: Span) {
        let ends = matches!(name, "endif" | "ifend");
        let Some(mut open) = self.conditions.pop_if(|open| ends || !open.has_else) else {
            return self.report(Cause::UnopenedCondition { directive: name.to_owned() }.at(span));
        };
        if !ends {
            open.has_else = name == "else";
            open.is_active = !open.is_settled && (open.has_else || self.evaluate("if", rest, span));
            open.is_settled |= open.is_active;
            self.conditions.push(open);
        }
    }

    fn evaluate(&mut self, directive: &str, rest: &str, span: Span) -> bool {
        let (symbol, after) = split_word(rest.trim_start());
        match directive {
            "if" => {
                condition::evaluate(rest, &|symbol| self.is_defined(symbol)).unwrap_or_else(|| {
                    self.report(Cause::UnknownCondition.at(span));
                    false
                })
            }
            _ if symbol.is_empty() => {
                self.report(Cause::DirectiveNeedsName { directive: directive.to_owned() }.at(span));
                false
            }
            "ifopt" => {
                // Range and overflow checks are always on.
                let always = matches!(symbol.as_str(), "r" | "q");
                self.setting(&symbol).map_or(always, |is_on| *is_on) == after.starts_with('+')
            }
            _ => self.is_defined(&symbol) == (directive == "ifdef"),
        }
    }

    fn is_defined(&self, symbol: &str) -> bool {
        const PLATFORM: &[&str] = &["unix", "linux", "cpu64"];
        let predefined =
            || self.tokens.rules.defined.contains(&symbol) || PLATFORM.contains(&symbol);
        self.symbols.get(symbol).copied().unwrap_or_else(predefined)
    }

    fn mode(&mut self, mode: &ModeDirective, span: Span) {
        let has_begun = |kind| {
            use Kind::*;
            matches!(kind, Label | Const | Type | Var | Procedure | Function | Begin)
        };
        match Rules::of_mode(mode) {
            None => self.report(Cause::UnknownMode { name: mode.name.clone() }.at(span)),
            Some(rules) if rules == self.tokens.rules => {}
            Some(_) if self.tokens.list.iter().any(|token| has_begun(token.kind)) => {
                self.report(Cause::LateMode.at(span));
            }
            Some(rules) => {
                self.tokens.rules = rules;
                self.switches.long_strings |= rules.switches.long_strings;
                self.switches.complete_booleans |= rules.switches.complete_booleans;
            }
        }
    }

    fn switch(&mut self, name: &str, is_on: bool) {
        if let Some(setting) = self.setting(name) {
            *setting = is_on;
        }
    }

    fn setting(&mut self, name: &str) -> Option<&mut bool> {
        match name {
            "i" | "iochecks" => Some(&mut self.switches.checks_io),
            "b" | "booleval" => Some(&mut self.switches.complete_booleans),
            "h" | "longstrings" => Some(&mut self.switches.long_strings),
            _ => None,
        }
    }
}
