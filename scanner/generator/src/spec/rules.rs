//! Reads the second section of a flex file, for `Spec::parse`: rules, and scopes of start conditions.

use std::collections::{HashMap, HashSet};

use super::declarations::{indented_code, percent_block};
use super::lines::{Lines, is_line_end, unclosed};
use super::{Action, Diagnostic, EndRule, Problem, Rule, Spec, code};
use crate::automata::RuleId;
use crate::regex::{Limit, Pattern, PatternError, PatternProblem, Reader, Span};

/// The most rules in a specification. Each needs a kind, and kinds have 16 bits.
pub(super) const MAX_RULES: u32 = 65_000;

const END_OF_FILE: &str = "<<EOF>>";

/// Reads the rules, and what follows them. An error that is returned ends the reading; others are
/// added to `errors`.
pub(super) fn read(
    lines: &mut Lines,
    spec: &mut Spec,
    errors: &mut Vec<Diagnostic>,
) -> Result<(), Diagnostic> {
    prologue(lines, spec)?;
    let mut section = Section::new(lines.source, spec, errors);
    while !lines.at_end() && !lines.rest().starts_with("%%") {
        section.item(lines)?;
        lines.finish_line();
    }
    lines.finish_line();
    section.spec.code.epilogue = lines.offset..lines.source.len();
    section.finish()
}

/// Before the first rule, an indented line is code. After it, flex takes one for a rule.
fn prologue(lines: &mut Lines, spec: &mut Spec) -> Result<(), Diagnostic> {
    loop {
        let line = lines.line();
        if line.trim_start().starts_with("%{") {
            lines.skip_blanks();
            spec.code.prologue.push(percent_block(lines)?);
        } else if line.starts_with([' ', '\t']) {
            spec.code.prologue.push(indented_code(lines)?);
        } else if !line.is_empty() || lines.at_end() {
            return Ok(());
        }
        lines.finish_line();
    }
}

/// The rules being read, in either notation.
pub(super) struct Section<'s, 'o> {
    spec: &'o mut Spec,
    errors: &'o mut Vec<Diagnostic>,
    reader: Reader<'s>,
    condition_ids: HashMap<String, usize>,
    /// Each open `<A,B>{`, with its conditions and those of the scopes around it.
    scopes: Vec<(Span, Vec<usize>)>,
    /// The numbers of rules and of end rules whose actions are known. The rest have `|`.
    settled: (usize, usize),
    last_bar: Span,
    /// Rules met so far, faulty ones too.
    count: u32,
    /// What [`spend`](Self::spend) has counted.
    spent: usize,
    /// The offsets of the warnings so far. One in a definition is met at each use.
    linted: HashSet<usize>,
}

impl<'s, 'o> Section<'s, 'o> {
    pub(super) fn new(
        source: &'s str,
        spec: &'o mut Spec,
        errors: &'o mut Vec<Diagnostic>,
    ) -> Self {
        let mut reader = Reader::new(source, spec.options.syntax, spec.limits);
        for definition in &spec.definitions {
            let name = spec.text(&definition.name);
            if !reader.define(name, definition.body.clone()) {
                errors.push(Problem::DefinedTwice(name.to_owned()).at(definition.name.clone()));
            }
        }
        let names = spec.conditions.iter().map(|condition| condition.name.clone());
        Self {
            condition_ids: names.zip(0..).collect(),
            spec,
            errors,
            reader,
            scopes: Vec::new(),
            settled: (0, 0),
            last_bar: 0..0,
            count: 0,
            spent: 0,
            linted: HashSet::new(),
        }
    }

    /// Adds the rule whose pattern starts `within`, as yet with no action. Tells where the pattern
    /// ends, unless it is faulty.
    pub(super) fn add_rule(
        &mut self,
        within: Span,
        conditions: Vec<usize>,
    ) -> Result<Option<usize>, Diagnostic> {
        let (id, start) = (RuleId(self.count), within.start);
        self.count += 1;
        if self.count > MAX_RULES {
            return Err(Problem::TooManyRules.at(start..start));
        }
        let read: Result<(Pattern, usize), PatternError> = self.reader.pattern(within);
        let lint = self.reader.lint.take();
        if let Some((lint, span)) = lint.filter(|(_, span)| self.linted.insert(span.start)) {
            self.spec.warnings.push(Problem::Lint(lint).at(span));
        }
        match read {
            Ok((pattern, end)) => {
                let action = Action::default();
                self.spec.rules.push(Rule { span: start..end, pattern, conditions, action });
                Ok(Some(end))
            }
            Err(PatternError { problem: PatternProblem::TooLarge(limit), span }) => {
                Err(Problem::TooLarge(id, limit).at(span).used_at(start))
            }
            Err(error) => {
                self.errors.push(Diagnostic::from(error).used_at(start));
                Ok(None)
            }
        }
    }

    /// Gives the action at `span` to the last rule, and to those before it that have `|`.
    pub(super) fn settle(&mut self, span: Span) -> Result<(), Diagnostic> {
        let action = Action::read(&self.spec.source, span.clone(), &self.condition_ids);
        let sharers =
            self.spec.rules.len() - self.settled.0 + self.spec.end_rules.len() - self.settled.1;
        self.spend(sharers.saturating_sub(1).saturating_mul(action.weight()), span)?;
        let Spec { rules, end_rules, .. } = self.spec;
        let waiting = rules[self.settled.0..].iter_mut().map(|rule| &mut rule.action);
        let at_end = end_rules[self.settled.1..].iter_mut().map(|rule| &mut rule.action);
        waiting.chain(at_end).for_each(|slot| *slot = action.clone());
        self.settled = (rules.len(), end_rules.len());
        Ok(())
    }

    /// Reads a rule, a comment, code, or either end of a scope.
    fn item(&mut self, lines: &mut Lines) -> Result<(), Diagnostic> {
        lines.skip_blanks();
        let line = lines.line();
        if line.starts_with("%{") {
            self.spec.code.prologue.push(percent_block(lines)?);
        } else if line.starts_with("/*") {
            lines.block("/*", "*/")?;
        } else if line.starts_with('}') && self.scopes.pop().is_some() {
            lines.eat("}");
            self.code(lines)?;
        } else if !line.is_empty() && !line.starts_with("//") {
            self.rule_or_scope(lines)?;
        }
        Ok(())
    }

    fn rule_or_scope(&mut self, lines: &mut Lines) -> Result<(), Diagnostic> {
        let start = lines.offset;
        let mut conditions = self.scopes.last().map_or_else(Vec::new, |(_, outer)| outer.clone());
        let listed = !lines.rest().starts_with(END_OF_FILE) && lines.eat("<");
        if listed {
            if let Err(error) = self.condition_list(lines, &mut conditions) {
                self.errors.push(error);
                return self.code(lines).map(drop);
            }
            if opens_scope(lines) {
                self.spend(conditions.len(), start..lines.offset)?;
                self.scopes.push((start..lines.offset, conditions));
                return self.code(lines).map(drop);
            }
        }
        let named = listed || !self.scopes.is_empty();
        if lines.eat(END_OF_FILE) {
            self.add_end_rule(named.then_some(conditions), start..lines.offset)?;
            return self.action(lines);
        }
        if !named {
            let inclusive = |&condition: &usize| !self.spec.conditions[condition].exclusive;
            conditions = (0..self.spec.conditions.len()).filter(inclusive).collect();
        }
        self.spend(conditions.len(), lines.line_span())?;
        match self.add_rule(lines.offset..lines.source.len(), conditions)? {
            Some(end) => lines.offset = end,
            None => skip_faulty_pattern(lines),
        }
        self.action(lines)
    }

    /// Reads what follows the `<` of `<A,B>` or `<*>`.
    fn condition_list(
        &mut self,
        lines: &mut Lines,
        list: &mut Vec<usize>,
    ) -> Result<(), Diagnostic> {
        let opener = lines.offset - 1;
        loop {
            let span = lines.name();
            let name = lines.text(&span);
            match self.condition_ids.get(name) {
                Some(&condition) => list.push(condition),
                None if name.is_empty() && lines.eat("*") => {
                    list.extend(0..self.condition_ids.len())
                }
                None if name.is_empty() => return Err(Problem::BadConditions.at(opener..span.end)),
                None => self.errors.push(Problem::UnknownCondition(name.to_owned()).at(span)),
            }
            if lines.eat(">") {
                list.sort_unstable();
                list.dedup();
                return Ok(());
            }
            if !lines.eat(",") {
                return Err(Problem::BadConditions.at(opener..lines.offset));
            }
            lines.eat_while(char::is_whitespace);
        }
    }

    /// With no conditions named, the rule serves those that have no `<<EOF>>` rule yet.
    fn add_end_rule(&mut self, named: Option<Vec<usize>>, span: Span) -> Result<(), Diagnostic> {
        self.spend(self.condition_ids.len(), span.clone())?;
        let mut served = vec![false; self.condition_ids.len()];
        for rule in &self.spec.end_rules {
            rule.conditions.iter().for_each(|&condition| served[condition] = true);
        }
        let mut conditions = named.unwrap_or_else(|| (0..served.len()).collect());
        conditions.retain(|&condition| !served[condition]);
        if conditions.is_empty() {
            self.spec.warnings.push(Problem::HiddenEnd.at(span));
        }
        self.spec.end_rules.push(EndRule { conditions, action: Action::default() });
        Ok(())
    }

    /// Counts against the limit on pattern size what can grow faster than the text: the pairs of a
    /// condition and a rule, each of which is an edge of the NFA, and the copies of an action that
    /// rules share.
    fn spend(&mut self, more: usize, span: Span) -> Result<(), Diagnostic> {
        self.spent = self.spent.saturating_add(more);
        let limit = self.spec.limits.pattern_size;
        if self.spent > limit {
            return Err(Problem::TooLarge(RuleId(self.count), Limit::PatternSize(limit)).at(span));
        }
        Ok(())
    }

    fn action(&mut self, lines: &mut Lines) -> Result<(), Diagnostic> {
        lines.skip_blanks();
        if lines.rest().starts_with('|') {
            self.last_bar = lines.offset..lines.offset + 1;
            return Ok(());
        }
        let braced = lines.rest().starts_with("%{");
        let span = if braced { percent_block(lines)? } else { self.code(lines)? };
        self.settle(span)
    }

    /// Reads to the first line end that no brace, string or comment holds.
    fn code(&self, lines: &mut Lines) -> Result<Span, Diagnostic> {
        let start = lines.offset;
        lines.offset = code::action_end(lines.source, start)?;
        Ok(start..start + lines.source[start..lines.offset].trim_end().len())
    }

    fn finish(self) -> Result<(), Diagnostic> {
        if self.settled != (self.spec.rules.len(), self.spec.end_rules.len()) {
            return Err(Problem::Expected("a rule after this `|`").at(self.last_bar));
        }
        self.scopes.last().map_or(Ok(()), |(opener, _)| Err(unclosed("}", opener.clone())))
    }
}

/// Reads the `{` of a scope, if that comes next. It is not the `{` of `{name}`.
fn opens_scope(lines: &mut Lines) -> bool {
    let mut ahead = *lines;
    ahead.eat_while(char::is_whitespace);
    let opens = ahead.eat("{") && ahead.name().is_empty();
    if opens {
        *lines = ahead;
    }
    opens
}

/// Moves to the brace of an action that goes on in the next lines, or else to the line's end.
fn skip_faulty_pattern(lines: &mut Lines) {
    let line = lines.line();
    let brace = [" {", "\t{"].iter().filter_map(|brace| line.find(brace)).min();
    match brace {
        Some(brace) => lines.offset += brace,
        None => drop(lines.eat_while(|c| !is_line_end(c))),
    }
}
