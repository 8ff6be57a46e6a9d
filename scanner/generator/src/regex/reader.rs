//! [`Reader`] parses the text of a pattern into a syntax tree; `spec` calls it for each rule. This file
//! has what both notations share: groups, literals, and names that stand for their definitions.

use std::collections::HashMap;

use regex_syntax::hir::ClassUnicode;

use super::builder::Builder;
use super::class::Alphabet;
use super::cursor::Cursor;
use super::extended::Extended;
use super::{ByteSet, Limits, Lint, Node, Pattern, PatternError, PatternProblem, Span, Stray};

pub(super) type Outcome = Result<(), PatternError>;

/// How patterns are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Notation {
    /// As in a flex file, where a blank ends the pattern.
    #[default]
    Flex,
    /// As flex's, but blanks only separate and `ε` is the empty string.
    Expression,
    /// As in course notes: `letter (letter | digit)*`.
    Notes,
}

/// The notation, and the options that change what a pattern means.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Syntax {
    pub(crate) notation: Notation,
    pub(crate) caseless: bool,
    pub(crate) unicode: bool,
    /// `r*?` is a lazy repetition, where flex reads `(r*)?`.
    pub(crate) lazy: bool,
    /// `ab{3}` is `(ab){3}`, as in POSIX lex.
    pub(crate) loose_repeat: bool,
    /// A definition is put in without parentheses, as in AT&T lex.
    pub(crate) bare_names: bool,
    /// A CR that no LF follows is a character, and ends no line.
    pub(crate) raw_returns: bool,
    /// Whether to read just what flex would: there `\p{L}` is `p` and a name.
    pub(crate) as_flex: bool,
}

/// The settings that `(?isx:r)` changes.
#[derive(Clone, Copy, Default)]
pub(super) struct Flags {
    pub(super) caseless: bool,
    pub(super) dot_all: bool,
    pub(super) free_spacing: bool,
}

/// Reads the patterns of one source text.
pub(crate) struct Reader<'s> {
    pub(super) source: &'s str,
    /// Where the source stands for bytes that are not UTF-8.
    pub(crate) strays: &'s [Stray],
    definitions: HashMap<String, Span>,
    pub(super) syntax: Syntax,
    pub(super) builder: Builder,
    pub(super) cursor: Cursor<'s>,
    pub(super) flags: Flags,
    /// The open parentheses, each with the flags that held outside it.
    groups: Vec<(usize, Flags)>,
    /// The names whose definitions are being read, outermost first.
    pub(super) expansions: Vec<Expansion<'s>>,
    pub(super) anchored: bool,
    /// The part before `/`, once that has been passed.
    head: Option<Extended>,
    /// The first lint about the pattern: its author is likely to have made the same slip again.
    pub(crate) lint: Option<(Lint, Span)>,
    /// Where the last item ends, if it is a repetition.
    pub(super) repeat_end: Option<usize>,
}

pub(super) struct Expansion<'s> {
    name: &'s str,
    definition: usize,
    /// Where to go on when the definition ends.
    pub(super) resume: Cursor<'s>,
    /// How many groups are open around the definition, if it has parentheses of its own.
    depth: Option<usize>,
}

impl<'s> Reader<'s> {
    pub(crate) fn new(source: &'s str, syntax: Syntax, limits: Limits) -> Self {
        Self {
            source,
            strays: &[],
            definitions: HashMap::new(),
            syntax,
            builder: Builder::new(limits),
            cursor: Cursor::new(source, 0..0),
            flags: Flags::default(),
            groups: Vec::new(),
            expansions: Vec::new(),
            anchored: false,
            head: None,
            lint: None,
            repeat_end: None,
        }
    }

    /// Gives a name to the text at `body`, which is read at each use. False if the name is taken.
    pub(crate) fn define(&mut self, name: &str, body: Span) -> bool {
        self.definitions.insert(self.key(name), body).is_none()
    }

    /// Reads the pattern at the start of `within`, and tells where it ends.
    pub(crate) fn pattern(&mut self, within: Span) -> Result<(Pattern, usize), PatternError> {
        let start = within.start;
        self.reset(within);
        loop {
            let more = match self.syntax.notation {
                Notation::Flex | Notation::Expression => self.flex_item()?,
                Notation::Notes => self.notes_item()?,
            };
            if !more && !self.end_expansion()? {
                break;
            }
        }
        self.check_closed(0)?;
        let last = self.builder.finish();
        let last = last.map_err(|problem| problem.at(self.cursor.since(self.cursor.offset)))?;
        let (head, trailing) = match self.head.take() {
            Some(head) => (head, Some(last)),
            None => (last, None),
        };
        let (limits, span) = (self.builder.limits(), self.cursor.since(start));
        let trailing = trailing.map(|tail| tail.head(None, limits)).transpose();
        let trailing = trailing.map_err(|problem| problem.at(span.clone()))?;
        let head = head.head(trailing.as_ref(), limits).map_err(|problem| problem.at(span))?;
        let anchored = self.anchored;
        Ok((Pattern { anchored, head, trailing }, self.cursor.offset))
    }

    /// Takes a step in building, and blames a failure on the text since `start`.
    pub(super) fn build(
        &mut self,
        start: usize,
        step: impl FnOnce(&mut Builder) -> Result<(), PatternProblem>,
    ) -> Outcome {
        step(&mut self.builder).map_err(|problem| problem.at(self.cursor.since(start)))
    }

    pub(super) fn fail<T>(&self, start: usize, problem: PatternProblem) -> Result<T, PatternError> {
        Err(problem.at(self.cursor.since(start)))
    }

    pub(super) fn alphabet(&self) -> Alphabet {
        let Syntax { unicode, as_flex, .. } = self.syntax;
        Alphabet { unicode, caseless: self.flags.caseless, as_flex: as_flex && !unicode }
    }

    /// Reads the class that comes next.
    pub(super) fn read_class(&mut self) -> Result<ClassUnicode, PatternError> {
        let (start, mut ambiguous) = (self.cursor.offset, None);
        let class = self.alphabet().class(&mut self.cursor, &mut ambiguous)?;
        self.lint = self.lint.take().or(ambiguous.map(|span| (Lint::AmbiguousCase, span)));
        self.review_class(start);
        Ok(class)
    }

    pub(super) fn open(&mut self, start: usize) -> Outcome {
        self.groups.push((start, self.flags));
        self.build(start, Builder::open)
    }

    pub(super) fn close(&mut self, start: usize) -> Outcome {
        if !self.in_group() {
            return self.fail(start, PatternProblem::Unopened);
        }
        self.close_group(start)
    }

    /// Whether a parenthesis is open that the text being read may close.
    pub(super) fn in_group(&self) -> bool {
        let depth = self.expansions.iter().rev().find_map(|expansion| expansion.depth);
        self.groups.len() > depth.unwrap_or(0)
    }

    pub(super) fn at_top_level(&self) -> bool {
        self.groups.is_empty()
    }

    /// `/`: what follows is trailing context.
    pub(super) fn slash(&mut self, start: usize) -> Outcome {
        if self.head.is_some() || !self.at_top_level() {
            return self.fail(start, PatternProblem::MisplacedTrailingContext);
        }
        let head = self.builder.finish().or_else(|problem| self.fail(start, problem))?;
        self.head = Some(head);
        Ok(())
    }

    /// `*`, `+` or `?`
    pub(super) fn closure(&mut self, start: usize, operator: char) -> Outcome {
        let (least, most) = (usize::from(operator == '+'), (operator == '?').then_some(1));
        self.repeat(start, least, most)
    }

    /// Repeats the last operand. Under `%option lazy`, a `?` that follows makes that lazy.
    pub(super) fn repeat(&mut self, start: usize, least: usize, most: Option<usize>) -> Outcome {
        let lazily = self.syntax.lazy && self.cursor.eat("?");
        self.build(start, |builder| builder.repeat(least, most, lazily))
    }

    pub(super) fn class(&mut self, start: usize, class: &ClassUnicode) -> Outcome {
        let tree = self.alphabet().tree(class);
        self.build(start, |builder| builder.operand(&tree))
    }

    /// A character that stands for itself. One that takes several bytes is still one operand.
    pub(super) fn literal(&mut self, start: usize, c: char) -> Outcome {
        if self.syntax.unicode {
            return self.class(start, &self.alphabet().single(c));
        }
        let (mut tree, written) = (Vec::new(), self.cursor.bytes_of(c));
        // Except as flex, a Windows-1252 character matches its UTF-8 as well as its own byte.
        let matches_both = !self.syntax.as_flex && written.len() < c.len_utf8();
        let bytes = if matches_both { c.to_string().into_bytes() } else { written.clone() };
        for (index, byte) in bytes.into_iter().enumerate() {
            let mut set = ByteSet::single(byte);
            if self.flags.caseless && byte.is_ascii_alphabetic() {
                set.insert(byte ^ 0x20);
            }
            tree.push(Node::Bytes(set));
            tree.extend((index > 0).then_some(Node::Concat));
        }
        if matches_both {
            tree.extend([Node::Bytes(ByteSet::single(written[0])), Node::Union]);
        }
        self.build(start, |builder| builder.operand(&tree))
    }

    /// What follows a backslash.
    pub(super) fn escaped(&mut self, start: usize) -> Outcome {
        let written_out = self.cursor.peek().is_some_and(|c| !c.is_ascii());
        let c = self.alphabet().escape(&mut self.cursor)?;
        if written_out {
            return self.literal(start, c);
        }
        self.class(start, &self.alphabet().single(c))
    }

    /// What follows an opening quote.
    pub(super) fn quoted(&mut self, opener: usize, quote: &'static str) -> Outcome {
        if self.cursor.eat(quote) {
            return self.build(opener, |builder| builder.operand(&[Node::Empty]));
        }
        self.open(opener)?;
        while !self.cursor.eat(quote) {
            let start = self.cursor.offset;
            match self.cursor.bump_in_line() {
                Some('\\') => self.escaped(start)?,
                Some(c) => self.literal(start, c)?,
                None => return Err(PatternProblem::Unclosed(quote).at(opener..opener + 1)),
            }
        }
        self.close_group(opener)
    }

    pub(super) fn is_defined(&self, name: &str) -> bool {
        self.definitions.contains_key(&self.key(name))
    }

    /// Goes on reading in the definition of `name`.
    pub(super) fn expand(&mut self, start: usize, name: &'s str) -> Outcome {
        let Some(body) = self.definitions.get(&self.key(name)).cloned() else {
            return self.fail(start, PatternProblem::UndefinedName(name.to_owned()));
        };
        if let Some(first) = self.expansions.iter().position(|e| e.definition == body.start) {
            let names = self.expansions[first..].iter().map(|e| e.name).chain([name]);
            return self.fail(start, PatternProblem::CircularName(names.map(Into::into).collect()));
        }
        // The text is read again at each use, so it counts even where it makes no nodes.
        let (depth, cost) = (self.expansions.len(), 1 + body.len() / 8);
        self.build(start, |builder| builder.check_depth(depth).and(builder.spend(cost)))?;
        // As in flex, an anchor in a definition would lose its meaning within parentheses.
        let text = &self.source[body.clone()];
        // flex takes even an escaped `$` for one.
        let is_escaped = text.ends_with("\\$") && !self.syntax.as_flex;
        let anchors = text.starts_with('^') || (text.ends_with('$') && !is_escaped);
        let bare = self.syntax.notation != Notation::Notes && (self.syntax.bare_names || anchors);
        if !bare {
            self.open(start)?;
        }
        let inside = self.cursor_over(body.clone());
        self.expansions.push(Expansion {
            name,
            definition: body.start,
            resume: std::mem::replace(&mut self.cursor, inside),
            depth: (!bare).then_some(self.groups.len()),
        });
        Ok(())
    }

    /// Returns from a definition to where its name was used. False if none was being read.
    fn end_expansion(&mut self) -> Result<bool, PatternError> {
        let Some(expansion) = self.expansions.pop() else {
            return Ok(false);
        };
        if let Some(depth) = expansion.depth {
            self.check_closed(depth)?;
            self.close_group(expansion.definition)?;
        }
        self.cursor = expansion.resume;
        Ok(true)
    }

    fn close_group(&mut self, start: usize) -> Outcome {
        if let Some((_, flags)) = self.groups.pop() {
            self.flags = flags;
        }
        self.build(start, Builder::close)
    }

    fn check_closed(&self, depth: usize) -> Outcome {
        match self.groups[depth..].last() {
            Some(&(opener, _)) => Err(PatternProblem::Unclosed(")").at(opener..opener + 1)),
            None => Ok(()),
        }
    }

    fn cursor_over(&self, span: Span) -> Cursor<'s> {
        let mut cursor = Cursor::new(self.source, span);
        (cursor.strays, cursor.raw_returns) = (self.strays, self.syntax.raw_returns);
        cursor
    }

    fn reset(&mut self, within: Span) {
        self.builder.clear();
        self.groups.clear();
        self.expansions.clear();
        self.cursor = self.cursor_over(within);
        self.flags = Flags { caseless: self.syntax.caseless, ..Flags::default() };
        self.anchored = false;
        self.head = None;
    }

    /// Whether nothing of the pattern has been read yet.
    pub(super) fn at_beginning(&self) -> bool {
        !self.anchored && self.head.is_none() && self.at_top_level() && self.builder.is_empty()
    }

    fn key(&self, name: &str) -> String {
        match self.syntax.notation {
            Notation::Notes => name.to_lowercase(),
            Notation::Flex | Notation::Expression => name.to_owned(),
        }
    }
}
