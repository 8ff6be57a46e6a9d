//! Pascal's `Layer`: the part of scanning that no automaton can do. The `Lexer` calls it for each
//! batch of tokens. It runs an engine, and then corrects the few tokens that need it: a comment
//! that nests, a directive or `asm` that changes the mode, a caret that starts a string, a name
//! beyond ASCII, a number that is too large.

use std::borrow::Cow;
use std::sync::Arc;

use retract_scanner::{Class, KindId, Layer, Problem, Scan, Token, TokenKind, Value, Watch};

use super::branches::{Branches, State, Surroundings};
use super::caret::{CaretContext, ends_operand};
use super::diagrams::ASM;
use super::doubts::{self, Doubt, Suspect};
use super::preprocessor::is_in_heading;
use super::{Dialect, Kind, Syntax, long_tokens, problems, values};

/// The kinds of token that the layer must look at, with the fewest bytes in one that matters.
static IN_PASCAL: Watch = Watch::new(&[
    (Kind::Directive.id(), 1),
    (Kind::NestedComment.id(), 1),
    (Kind::Caret.id(), 1),
    (Kind::Asm.id(), 1),
    (Kind::IllegalCharacter.id(), 1),
    (Kind::UnclosedString.id(), "'''".len() as u8),
    (Kind::Integer.id(), "$10000000000000000".len() as u8),
    (Kind::Real.id(), "1e309".len() as u8),
]);

static IN_ASM: Watch =
    Watch::new(&[(Kind::Directive.id(), 1), (Kind::NestedComment.id(), 1), (Kind::End.id(), 1)]);

#[derive(Clone)]
pub(super) struct PascalLayer {
    state: State,
    /// The dialect of the tokens in the batch, the last of which may have changed the state.
    batch_dialect: Dialect,
    /// `None` under the preprocessor, which obeys the directives itself.
    branches: Option<Branches>,
    /// Whether the scan began in `iso`, which has no directives.
    is_standard: bool,
    /// Whether the dialect is only the default, which nobody chose.
    is_default: bool,
    /// Whether any name may be a macro, so that nothing after it can be scanned yet.
    has_macros: bool,
    has_warned: bool,
    /// Where the first comment was taken to nest with no `{$mode}` to say so, and from where unknown
    /// symbols decide the mode. Either may be the cause of a later error.
    nested_from: Option<u64>,
    in_doubt_from: Option<u64>,
    trivia: bool,
    context: CaretContext,
    /// How many tokens of the batch the context has seen.
    observed: usize,
    /// The tokens of the batch that need a look.
    watched: Vec<usize>,
    /// The directives in the batch that the caller does not want.
    dropped: Vec<usize>,
    /// Whether the batch starts in a live branch, and the offsets in it at which that changes.
    starts_live: bool,
    liveness_changes: Vec<u64>,
}

impl PascalLayer {
    pub(super) fn new(
        dialect: Dialect,
        is_default: bool,
        surroundings: Option<Arc<Surroundings>>,
        trivia: bool,
    ) -> Self {
        let branches = Some(Branches::new(dialect.syntax(), surroundings));
        Self { branches, is_default, trivia, ..Self::steered(dialect) }
    }

    /// A layer for the preprocessor. It ends a batch at each directive.
    pub(super) fn steered(dialect: Dialect) -> Self {
        Self {
            state: State { syntax: dialect.syntax(), in_asm: false },
            batch_dialect: dialect,
            branches: None,
            is_standard: dialect == Dialect::Iso,
            is_default: false,
            has_macros: false,
            has_warned: false,
            nested_from: None,
            in_doubt_from: None,
            trivia: true,
            context: CaretContext::default(),
            observed: 0,
            watched: Vec::new(),
            dropped: Vec::new(),
            starts_live: true,
            liveness_changes: Vec::new(),
        }
    }

    pub(super) fn steer(&mut self, syntax: Syntax, has_macros: bool) {
        (self.state.syntax, self.has_macros) = (syntax, has_macros);
    }

    fn mode(&self) -> usize {
        if self.state.in_asm { ASM } else { self.state.syntax.dialect as usize }
    }

    /// Whether the engines' comments will not do: they must nest where the dialect's do not, or may
    /// be directives after `{$mode iso}`.
    fn reads_comments_itself(&self) -> bool {
        match self.state.syntax.dialect {
            Dialect::Fpc => false,
            Dialect::Iso => {
                !self.is_standard && self.branches.as_ref().is_none_or(Branches::is_open)
            }
            _ => self.state.syntax.nests,
        }
    }

    /// Whether the engines end comments at their first closer, though other symbols would nest them.
    fn doubts_flat_comments(&self) -> bool {
        self.branches.as_ref().is_some_and(|branches| branches.doubts.nesting)
            && matches!(
                self.state.syntax,
                Syntax { dialect: Dialect::Turbo | Dialect::Delphi, nests: false }
            )
            && !self.state.in_asm
            && !self.has_warned
    }

    /// Warns of the first comment that holds a second opener, in the batch that starts at `start`.
    #[inline(never)]
    fn check_flat_comments(&mut self, scan: &mut Scan<'_>, start: u64) {
        let end = scan.input().offset();
        if !doubts::may_hold_openers(&scan.input().slice(start..end)) {
            return;
        }
        // Comments that are left out lie between the tokens.
        let (mut from, count) = (start, scan.batch().kinds().len());
        for index in 0..=count {
            let token = (index < count).then(|| scan.batch().token(index));
            if token.is_some_and(|token| Kind::from_id(token.kind).class().is_trivia()) {
                continue;
            }
            let trivia = scan.input().slice(from..token.map_or(end, |token| token.start));
            if let Some(found) = doubts::first_with_opener(&trivia) {
                let span = from + found.start as u64..from + found.end as u64;
                self.has_warned = true;
                return scan.warn(Doubt::Nesting { nests: false }.problem(span));
            }
            from = token.map_or(end, |token| token.end);
        }
    }

    fn doubts_asm(&self) -> bool {
        self.branches.as_ref().is_some_and(|branches| branches.doubts.asm)
    }

    /// Scans one token.
    fn step(&mut self, scan: &mut Scan<'_>) {
        let input = scan.input();
        let start = input.offset();
        let opener = long_tokens::comment_opener(input);
        let is_ours = opener.is_some_and(|length| {
            self.state.syntax.dialect != Dialect::Iso || input.byte_at(start + length) == Some(b'$')
        });
        let kind = if is_ours && self.reads_comments_itself() {
            self.comment(scan)
        } else {
            scan.longest(self.mode()).map(Kind::from_id).unwrap_or_else(|| {
                scan.input().advance();
                Kind::IllegalCharacter
            })
        };
        let token = Token { kind: kind.id(), start, end: scan.input().offset() };
        scan.push(token);
        // The `end` that both branches share is the same token in Pascal and in assembly code.
        if !kind.class().is_trivia()
            && kind != Kind::NestedComment
            && let Some(branches) = &mut self.branches
            && std::mem::take(&mut branches.doubts.asm)
            && kind != Kind::End
        {
            scan.warn(Doubt::Asm { in_asm: self.state.in_asm }.problem(token.start..token.end));
        }
    }

    /// Looks at one token. If it must be longer or changes the mode, the batch now ends with it.
    fn examine(&mut self, scan: &mut Scan<'_>, index: usize) {
        let token = scan.batch().token(index);
        let dialect = self.state.syntax.dialect;
        let features = dialect.features();
        match Kind::from_id(token.kind) {
            Kind::Integer | Kind::Real if values::is_too_large(&text(scan, token), dialect) => {
                scan.batch().relabel(index, Kind::NumberTooLarge.id());
            }
            Kind::Directive => self.directive(scan, index),
            Kind::NestedComment => {
                self.note_heading(scan, index);
                if let Some(branches) = &mut self.branches {
                    branches.read_includes(&mut self.state);
                }
                scan.cut(index);
                let kind = self.comment(scan);
                push_extended(scan, token, kind);
                if kind == Kind::Directive {
                    self.directive(scan, index);
                }
            }
            Kind::Caret | Kind::IllegalCharacter if self.extends_previous(scan, index) => {}
            Kind::Caret if features.extended && self.starts_string(scan, index) => {
                scan.cut(index);
                let kind = long_tokens::caret_string(scan, self.mode());
                push_extended(scan, token, kind);
            }
            Kind::IllegalCharacter if features.unicode_names => _ = extend_name(scan, index),
            Kind::UnclosedString
                if features.multiline_strings
                    && long_tokens::multiline_quotes(&text(scan, token)).is_some() =>
            {
                scan.cut(index);
                let kind = long_tokens::multiline_string(scan.input());
                push_extended(scan, token, kind);
            }
            Kind::Asm if self.extend(scan, index) => {}
            // `x.asm` is a field.
            Kind::Asm if self.context_before(scan, index).previous() != Some(Kind::Dot) => {
                self.state.in_asm = true;
                end_batch(scan, index);
            }
            Kind::End => {
                self.state.in_asm = false;
                end_batch(scan, index);
            }
            _ => {}
        }
    }

    /// Extends the token before the one at `index`, if the two are parts of one.
    fn extends_previous(&mut self, scan: &mut Scan<'_>, index: usize) -> bool {
        let batch = scan.batch();
        let Some(previous) = index.checked_sub(1).map(|before| batch.token(before)) else {
            return false;
        };
        let token = batch.token(index);
        let may_continue = (previous.kind == Kind::String.id()) == (token.kind == Kind::Caret.id());
        may_continue && previous.end == token.start && self.extend(scan, index - 1)
    }

    /// Extends a word that goes on beyond ASCII, or a string that goes on with a character such as
    /// `^{`. Says whether it did.
    fn extend(&mut self, scan: &mut Scan<'_>, index: usize) -> bool {
        let (token, features) = (scan.batch().token(index), self.state.syntax.dialect.features());
        match Kind::from_id(token.kind).class() {
            Class::Identifier | Class::Keyword => {
                features.unicode_names
                    && scan.input().byte_at(token.end).is_some_and(|byte| !byte.is_ascii())
                    && extend_name(scan, index)
            }
            Class::String
                if features.extended
                    && long_tokens::is_control_character(scan.input(), token.end) =>
            {
                scan.cut(index);
                scan.input().advance();
                let kind = long_tokens::caret_string(scan, self.mode());
                push_extended(scan, token, kind);
                true
            }
            _ => false,
        }
    }

    /// Reads the comment at `lexeme_begin`, which may hold a second opener.
    fn comment(&mut self, scan: &mut Scan<'_>) -> Kind {
        let (input, nests) = (scan.input(), self.state.syntax.nests);
        let kind = long_tokens::comment(input, nests);
        let Some(branches) = &self.branches else { return kind };
        let is_unstated = nests && !branches.has_mode;
        if kind == Kind::UnclosedComment && is_unstated && branches.has_include {
            // The included file must have set `{$mode delphi}`, where comments do not nest.
            self.state.syntax = Dialect::Delphi.syntax();
            return long_tokens::comment(input, false);
        }
        if is_unstated && self.is_default && kind != Kind::UnclosedComment {
            self.nested_from.get_or_insert(input.lexeme_begin());
        }
        let doubt = match &*input.lexeme() {
            _ if self.has_warned || kind == Kind::UnclosedComment => None,
            text if branches.doubts.nesting && doubts::holds_opener(text) => {
                Some(Doubt::Nesting { nests })
            }
            text if is_unstated && self.is_default && doubts::hides_code(text) => {
                Some(Doubt::NoMode)
            }
            _ => None,
        };
        if let Some(doubt) = doubt {
            let span = input.lexeme_begin()..input.offset();
            scan.warn(doubt.problem(span));
            self.has_warned = true;
        }
        kind
    }

    fn directive(&mut self, scan: &mut Scan<'_>, index: usize) {
        let token = scan.batch().token(index);
        self.note_heading(scan, index);
        let manner = |layer: &Self| {
            (layer.state, layer.reads_comments_itself(), layer.doubts_flat_comments())
        };
        let before = manner(self);
        let Some(branches) = &mut self.branches else { return end_batch(scan, index) };
        let was_live = branches.is_live();
        if let Some(turn) = branches.directive(&text(scan, token), &mut self.state) {
            if branches.is_live() != was_live {
                self.liveness_changes.push(token.end);
            }
            if branches.doubts.dialect || branches.doubts.nesting {
                self.in_doubt_from.get_or_insert(token.end);
            }
            self.context.turn(index - self.observed, turn);
        }
        if manner(self) != before || self.doubts_asm() {
            end_batch(scan, index);
        }
        if !self.trivia {
            self.dropped.push(index);
        }
    }

    /// Notes whether the tokens before `index` have ended the file's heading.
    #[inline]
    fn note_heading(&mut self, scan: &mut Scan<'_>, index: usize) {
        if let Some(branches) = self.branches.as_mut().filter(|branches| branches.in_heading) {
            let kinds = &scan.batch().kinds()[self.observed..index];
            branches.in_heading =
                !branches.is_live() || kinds.iter().all(|&kind| is_in_heading(Kind::from_id(kind)));
            self.context.observe(kinds);
            self.observed = index;
        }
    }

    fn starts_string(&mut self, scan: &mut Scan<'_>, index: usize) -> bool {
        // Most carets follow an operand, which settles it at once.
        if scan.batch().kinds()[..index]
            .last()
            .is_some_and(|&kind| ends_operand(Kind::from_id(kind)))
        {
            return false;
        }
        let end = scan.batch().token(index).end;
        long_tokens::control_letter_at(scan.input(), end)
            .is_some_and(|letter| self.context_before(scan, index).expects_character(letter))
    }

    fn context_before(&mut self, scan: &mut Scan<'_>, index: usize) -> &mut CaretContext {
        self.note_heading(scan, index);
        self.context.observe(&scan.batch().kinds()[self.observed..index]);
        self.observed = index;
        &mut self.context
    }
}

fn text<'s>(scan: &'s mut Scan<'_>, token: Token) -> Cow<'s, [u8]> {
    scan.input().slice(token.start..token.end)
}

/// Pushes a token that was cut from the batch, extended to `forward`.
fn push_extended(scan: &mut Scan<'_>, token: Token, kind: Kind) {
    let end = scan.input().offset();
    scan.push(Token { kind: kind.id(), end, ..token });
}

/// Drops the tokens after `index`, which were scanned in the wrong mode.
fn end_batch(scan: &mut Scan<'_>, index: usize) {
    let token = scan.cut(index);
    scan.push(token);
}

/// Replaces the token at `index` with the name of Delphi's that starts there, if there is one.
fn extend_name(scan: &mut Scan<'_>, index: usize) -> bool {
    let token = scan.batch().token(index);
    let end = long_tokens::unicode_name_end(scan.input(), token.start);
    let is_error = token.kind == Kind::IllegalCharacter.id();
    let Some(end) = end.filter(|&end| is_error || end > token.end) else { return false };
    scan.cut(index);
    scan.input().fail();
    scan.input().skip((end - token.start) as usize);
    push_extended(scan, token, Kind::Identifier);
    true
}

impl Layer for PascalLayer {
    fn fill(&mut self, scan: &mut Scan<'_>) {
        let (in_asm, start) = (self.state.in_asm, scan.input().offset());
        let doubts_comments = self.doubts_flat_comments();
        self.batch_dialect = self.state.syntax.dialect;
        self.starts_live = self.branches.as_ref().is_none_or(Branches::is_live);
        self.observed = 0;
        self.dropped.clear();
        self.liveness_changes.clear();
        if self.has_macros || self.reads_comments_itself() || self.doubts_asm() {
            self.step(scan);
        } else {
            scan.fill(self.mode(), Kind::IllegalCharacter.id());
        }
        let watch = if in_asm { &IN_ASM } else { &IN_PASCAL };
        watch.find(scan.batch(), &mut self.watched);
        let mut next = 0;
        // Examining a token may cut the batch short.
        while let Some(&index) =
            self.watched.get(next).filter(|&&at| at < scan.batch().kinds().len())
        {
            self.examine(scan, index);
            next += 1;
        }
        let count = scan.batch().kinds().len();
        // The rest of the last token may lie beyond the batch.
        if count > 0 && !in_asm && scan.batch().token(count - 1).end == scan.input().offset() {
            self.extend(scan, count - 1);
        }
        if doubts_comments {
            self.check_flat_comments(scan, start);
        }
        self.context_before(scan, count);
        scan.batch().hide(&self.dropped);
    }

    fn name<'t>(&self, text: &'t [u8]) -> &'t [u8] {
        values::name(text)
    }

    fn value(&self, kind: KindId, text: &[u8]) -> Option<Value> {
        values::of_token(kind, text)
    }

    fn problem(&self, _: usize, token: Token, text: &[u8]) -> Problem {
        let problem =
            problems::describe(Kind::from_id(token.kind), text, token.start, self.batch_dialect);
        let changes = self.liveness_changes.partition_point(|&offset| offset <= token.start);
        let follows = |from: Option<u64>| from.is_some_and(|from| from <= token.start);
        if self.starts_live == (changes % 2 == 1) {
            Suspect::DeadBranch.add_to(problem)
        } else if follows(self.in_doubt_from) {
            Suspect::ConditionalMode.add_to(problem)
        } else if follows(self.nested_from) {
            Suspect::NestedComment.add_to(problem)
        } else {
            problem
        }
    }

    fn snapshot(&self) -> Option<Box<dyn Layer>> {
        Some(Box::new(self.clone()))
    }
}
