//! Reads the second section of a flex file, for `Spec::parse`: rules, and scopes of start conditions.

use std::collections::{HashMap, HashSet};

use super::declarations::{indented_code, leading_block, percent_block};
use super::lines::{Lines, is_line_end, unclosed};
use super::{Action, Diagnostic, EndRule, Problem, Rule, Spec, Style, code};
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
    let mut section = Section::new(lines, spec, errors);
    while !lines.at_end() && !lines.rest().starts_with("%%") {
        section.line(lines)?;
        // Rust code ends at a lone CR too, and the next rule starts there.
        if lines.line().is_empty() || !lines.eat("\r") {
            lines.finish_line();
        }
    }
    lines.finish_line();
    section.spec.code.epilogue = lines.offset..lines.source.len();
    section.finish()
}

/// Before the first rule, an indented line is code. After it, flex takes one for a rule.
fn prologue(lines: &mut Lines, spec: &mut Spec) -> Result<(), Diagnostic> {
    loop {
        let line = lines.line();
        if line.starts_with("%{") {
            spec.code.prologue.push(leading_block(lines)?);
        } else if line.trim_start().starts_with("%{") {
            lines.skip_blanks();
            spec.code.prologue.push(percent_block(lines)?);
        } else if line.starts_with([' ', '\t']) {
            indented_code(lines, &mut spec.code.prologue)?;
        } else if !is_blank(line, spec) || lines.at_end() {
            return Ok(());
        }
        lines.finish_line();
    }
}

/// To flex, a line that is only a form feed is a rule.
fn is_blank(line: &str, spec: &Spec) -> bool {
    line.is_empty() || !spec.as_flex && line.trim_ascii().is_empty()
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
    /// How far the line being read is indented.
    indent: usize,
    /// Rules met so far, faulty ones too.
    count: u32,
    /// What [`spend`](Self::spend) has counted.
    spent: usize,
    /// The offsets of the warnings so far. One in a definition is met at each use.
    linted: HashSet<usize>,
}

impl<'s, 'o> Section<'s, 'o> {
    pub(super) fn new(
        lines: &Lines<'s>,
        spec: &'o mut Spec,
        errors: &'o mut Vec<Diagnostic>,
    ) -> Self {
        let mut reader = Reader::new(lines.source, spec.options.syntax, spec.limits);
        reader.strays = lines.strays;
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
            indent: 0,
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

    /// Reads what starts in this line. Several items may, after either end of a scope.
    fn line(&mut self, lines: &mut Lines) -> Result<(), Diagnostic> {
        if is_blank(lines.line(), self.spec) {
            return Ok(());
        }
        if lines.line() == "%}" {
            return Err(Problem::Expected("a rule: this `%}` closes nothing").at(lines.line_span()));
        }
        self.indent = indent(lines.line());
        while self.item(lines)? {}
        Ok(())
    }

    /// Reads a rule, a comment, code, or either end of a scope. Tells whether more may follow it.
    fn item(&mut self, lines: &mut Lines) -> Result<bool, Diagnostic> {
        let is_indented = lines.skip_blanks();
        let (start, rest) = (lines.offset, lines.rest());
        if rest.starts_with("%{") {
            self.spec.code.prologue.push(percent_block(lines)?);
        } else if rest.starts_with("/*") && is_indented {
            // As in flex, code may follow such a comment, and go on while a brace is open.
            let code = self.code(lines)?;
            let first = code::tokens(lines.source, code.clone()).find(code::Token::is_code);
            self.spec.warnings.extend(first.map(|token| Problem::StrayCode.at(token.span)));
        } else if rest.starts_with("/*") {
            lines.block("/*", "*/")?;
            return Ok(true);
        } else if rest.starts_with('}') && self.scopes.pop().is_some() {
            lines.eat("}");
            lines.eat(";");
            return Ok(true);
        } else if rest.starts_with('}') && lines.style == Style::Flex {
            return Err(Problem::Expected("a rule: this `}` closes nothing").at(start..start + 1));
        } else if !lines.at_line_end() && !rest.starts_with("//") {
            return self.rule_or_scope(lines);
        }
        Ok(false)
    }

    /// Tells whether it was the start of a scope.
    fn rule_or_scope(&mut self, lines: &mut Lines) -> Result<bool, Diagnostic> {
        let start = lines.offset;
        let mut conditions = self.scopes.last().map_or_else(Vec::new, |(_, outer)| outer.clone());
        let listed = !at_end_of_file(lines) && lines.eat("<");
        if listed {
            if let Err(error) = self.condition_list(lines, &mut conditions) {
                self.errors.push(error);
                return self.code(lines).map(|_| false);
            }
            skip_to_next_line(lines)?;
            if opens_scope(lines) {
                self.spend(conditions.len(), start..lines.offset)?;
                self.scopes.push((start..lines.offset, conditions));
                return Ok(true);
            }
        }
        let named = listed || !self.scopes.is_empty();
        if at_end_of_file(lines) {
            lines.offset += END_OF_FILE.len();
            self.add_end_rule(named.then_some(conditions), start..lines.offset)?;
            return self.action(lines).map(|()| false);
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
        self.action(lines).map(|()| false)
    }

    /// Reads what follows the `<` of `<A,B>` or `<*>`.
    fn condition_list(
        &mut self,
        lines: &mut Lines,
        list: &mut Vec<usize>,
    ) -> Result<(), Diagnostic> {
        let opener = lines.offset - 1;
        loop {
            skip_line_ends(lines);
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
            skip_line_ends(lines);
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
        let span = match lines.style {
            _ if braced => percent_block(lines)?,
            Style::Pascal if self.scopes.is_empty() && !lines.rest().starts_with('{') => {
                self.pascal_code(lines)
            }
            _ => self.code(lines)?,
        };
        self.settle(span)
    }

    /// Reads the rest of the line, and the lines that carry a Pascal statement on.
    fn pascal_code(&self, lines: &mut Lines) -> Span {
        let (mut span, mut ahead) = (lines.line_span(), *lines);
        ahead.finish_line();
        while !ahead.at_end() {
            let line = ahead.line();
            if indent(line) > self.indent || line.trim().eq_ignore_ascii_case("end;") {
                span.end = ahead.line_span().end;
            } else if !line.is_empty() {
                break;
            }
            ahead.finish_line();
        }
        lines.offset = span.end;
        span
    }

    /// Reads to the first line end that no brace, string or comment holds.
    fn code(&self, lines: &mut Lines) -> Result<Span, Diagnostic> {
        let start = lines.offset;
        lines.offset = code::action_end(lines)?;
        Ok(start..start + lines.source[start..lines.offset].trim_end().len())
    }

    fn finish(self) -> Result<(), Diagnostic> {
        if self.settled != (self.spec.rules.len(), self.spec.end_rules.len()) {
            return Err(Problem::Expected("a rule after this `|`").at(self.last_bar));
        }
        self.scopes.last().map_or(Ok(()), |(opener, _)| Err(unclosed("}", opener.clone())))
    }
}

fn at_end_of_file(lines: &Lines) -> bool {
    lines.rest().get(..END_OF_FILE.len()).is_some_and(|text| text.eq_ignore_ascii_case(END_OF_FILE))
}

/// The width of the blanks that a line starts with.
fn indent(line: &str) -> usize {
    let blanks = line.bytes().take_while(|byte| matches!(byte, b' ' | b'\t'));
    blanks.fold(0, |width, byte| if byte == b'\t' { width / 8 * 8 + 8 } else { width + 1 })
}

/// Moves to the next text, if this line has no more.
fn skip_line_ends(lines: &mut Lines) {
    if lines.at_line_end() {
        lines.eat_while(char::is_whitespace);
    }
}

/// Moves on from a list of conditions, if only comments follow it in its line.
fn skip_to_next_line(lines: &mut Lines) -> Result<(), Diagnostic> {
    loop {
        let mut ahead = *lines;
        if ahead.skip_blanks() && ahead.rest().starts_with("/*") {
            ahead.block("/*", "*/")?;
            *lines = ahead;
        } else if lines.at_line_end() && !lines.at_end() {
            lines.finish_line();
        } else {
            if lines.source[..lines.offset].ends_with(is_line_end) {
                lines.skip_blanks();
            }
            return Ok(());
        }
    }
}

/// Reads the `{` of a scope, if that comes next. It is not the `{` of `{name}`.
fn opens_scope(lines: &mut Lines) -> bool {
    let mut ahead = *lines;
    ahead.eat_while(char::is_whitespace);
    let opens = ahead.eat("{");
    let inside = ahead;
    let opens = opens && (ahead.name().is_empty() || !ahead.eat("}"));
    if opens {
        *lines = inside;
    }
    opens
}

/// Moves to the brace of an action that goes on in the next lines, or else to the line's end.
fn skip_faulty_pattern(lines: &mut Lines) {
    let line = lines.line();
    let brace = [" {", "\t{"].iter().filter_map(|brace| line.find(brace)).min();
    match brace {
        Some(brace) => lines.offset += brace,
        None => lines.offset += line.len(),
    }
}
