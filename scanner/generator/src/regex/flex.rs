//! Reads one operand or operator in flex's notation. `Reader::pattern` calls it until the pattern ends.

use super::builder::Builder;
use super::reader::{Notation, Outcome, Reader};
use super::{ByteSet, Node, PatternError, PatternProblem};

impl Reader<'_> {
    /// Reads one operand or operator. False at the end of the pattern, or of a definition.
    pub(super) fn flex_item(&mut self) -> Result<bool, PatternError> {
        self.skip_layout()?;
        let start = self.cursor.offset;
        if self.cursor.at_blank() {
            return self.end_at_blank();
        }
        let alphabet = self.alphabet();
        if self.cursor.peek() == Some('[') || alphabet.property(&mut { self.cursor })?.is_some() {
            let class = self.read_class()?;
            return self.class(start, &class).map(|()| true);
        }
        match self.cursor.bump() {
            Some('(') => self.group(start)?,
            Some(')') => self.close(start)?,
            Some('|') => self.build(start, Builder::bar)?,
            Some(operator @ ('*' | '+' | '?')) => self.closure(start, operator)?,
            Some('{') => self.braces(start)?,
            Some('"') => self.quoted(start, "\"")?,
            Some('\\') => self.escaped(start)?,
            Some('.') => self.class(start, &alphabet.any(self.flags.dot_all))?,
            Some('/') => self.slash(start)?,
            Some('^') if self.at_beginning() => self.anchored = true,
            Some('$') if self.at_top_level() && self.nothing_follows() => {
                self.slash(start)?;
                self.build(start, |builder| builder.bytes(ByteSet::single(b'\n')))?;
            }
            Some('ε') if self.syntax.notation == Notation::Expression => {
                self.build(start, |builder| builder.operand(&[Node::Empty]))?;
            }
            Some(c) => self.literal(start, c)?,
            None => return Ok(false),
        }
        self.review_item(start);
        Ok(true)
    }

    /// Skips `(?# comments)`, and within `(?x:r)` blanks and `/* comments */` too.
    fn skip_layout(&mut self) -> Outcome {
        let free = self.flags.free_spacing;
        loop {
            if free || self.syntax.notation == Notation::Expression {
                self.cursor.eat_while(is_blank);
            }
            let start = self.cursor.offset;
            let closer = match () {
                () if self.cursor.eat("(?#") => ")",
                () if free && self.cursor.eat("/*") => "*/",
                () => return Ok(()),
            };
            if self.cursor.eat_through(closer).is_none() {
                return self.fail(start, PatternProblem::Unclosed(closer));
            }
        }
    }

    /// A blank ends a rule's pattern. In a definition only a comment may follow one.
    fn end_at_blank(&mut self) -> Result<bool, PatternError> {
        if self.expansions.is_empty() {
            return Ok(false);
        }
        let start = self.cursor.offset;
        self.cursor.eat_while(is_blank);
        let rest = self.cursor.rest();
        if rest.is_empty() || rest.starts_with("/*") || rest.starts_with("//") {
            return Ok(false);
        }
        self.fail(start, PatternProblem::BlankInDefinition)
    }

    fn nothing_follows(&self) -> bool {
        let outer = self.expansions.iter().map(|expansion| &expansion.resume);
        outer.chain([&self.cursor]).all(|cursor| match self.syntax.notation {
            Notation::Expression => cursor.rest().trim_start().is_empty(),
            _ => cursor.at_blank(),
        })
    }

    /// What follows `(`: flags such as `?i-s:` may come first.
    fn group(&mut self, start: usize) -> Outcome {
        self.open(start)?;
        if !self.cursor.eat("?") {
            return Ok(());
        }
        let mut on = true;
        loop {
            match self.cursor.bump_in_line() {
                Some('i') => self.flags.caseless = on,
                Some('s') => self.flags.dot_all = on,
                Some('x') => self.flags.free_spacing = on,
                Some('-') if on => on = false,
                Some(':') => return Ok(()),
                _ => return self.fail(start, PatternProblem::BadFlags),
            }
        }
    }

    /// What follows `{`: a name or a count.
    fn braces(&mut self, start: usize) -> Outcome {
        if self.cursor.eat("-}") || self.cursor.eat("+}") {
            return self.fail(start, PatternProblem::BadClassOperation);
        }
        if let Some(least) = self.count() {
            let most = if self.cursor.eat(",") { self.count() } else { Some(least) };
            if !self.cursor.eat("}") {
                return self.fail(start, PatternProblem::BadBraces);
            }
            if self.syntax.loose_repeat {
                self.builder.widen_operand();
            }
            return self.repeat(start, least, most);
        }
        let name = self.cursor.eat_while(|c| c.is_alphanumeric() || matches!(c, '_' | '-'));
        if name.is_empty() || !self.cursor.eat("}") {
            return self.fail(start, PatternProblem::BadBraces);
        }
        self.expand(start, name)
    }

    /// A count too large for the machine is too large for the limit as well.
    fn count(&mut self) -> Option<usize> {
        let digits = self.cursor.eat_while(|c| c.is_ascii_digit());
        (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX))
    }
}

fn is_blank(c: char) -> bool {
    c.is_ascii_whitespace()
}
