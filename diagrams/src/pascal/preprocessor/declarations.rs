//! [`Declarations`]: the names that a program has declared so far, for conditions that ask about
//! them. Most programs never ask, so tokens are only recorded, and sorted into declarations when a
//! condition needs it. That takes no parser: a declaration ends at a `;` outside all brackets.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::ops::Range;

use super::expression::generic_name;
use super::names::Meaning;
use super::words::Word;
use super::{Mode, Switches, Text};
use crate::pascal::Kind;

#[derive(Clone, Copy)]
struct Recorded {
    kind: Kind,
    /// The index in `texts`.
    text: u32,
    start: u32,
    end: u32,
}

/// A name's declaration. Ranges and places are indices of tokens.
pub(super) struct Entry {
    pub(super) place: usize,
    pub(super) definition: Definition,
    pub(super) meaning: OnceCell<Meaning>,
}

#[derive(Clone)]
pub(super) enum Definition {
    Constant(Range<usize>),
    /// A type, or a variable of it.
    Type(Range<usize>),
    /// A value of an enumeration: so many after the last that was given, or after 0.
    Member(Option<Range<usize>>, usize),
    Other,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Section {
    #[default]
    Other,
    Constants,
    Types,
    Variables,
    Uses,
}

/// A routine whose body has not ended.
struct Routine {
    name: Vec<u8>,
    locals: Vec<Vec<u8>>,
}

#[derive(Default)]
pub(in crate::pascal) struct Declarations {
    texts: Vec<Text>,
    tokens: Vec<Recorded>,
    /// The mode and the switches from each token on.
    settings: Vec<(usize, Mode, Switches)>,
    /// The visible declarations of each name in lower case, the latest last.
    entries: HashMap<Vec<u8>, Vec<Entry>>,
    /// The units in `uses` clauses, in order and as they are written.
    pub(super) units: Vec<String>,
    routines: Vec<Routine>,
    section: Section,
    in_interface: bool,
    /// How many tokens have been sorted, and where the declaration that is still open starts.
    sorted: usize,
    start: usize,
    /// The brackets and the `record`s or their like that are open in it.
    brackets: usize,
    structures: usize,
    /// The last structure may still turn out to have no `end`, as in `class(TBase);`.
    is_in_heading: bool,
    /// How many `end`s the statements that are being passed over still need.
    blocks: usize,
}

impl Declarations {
    /// Gives the number by which tokens name this text.
    pub(super) fn add_text(&mut self, text: Text) -> u32 {
        self.texts.push(text);
        self.texts.len() as u32 - 1
    }

    #[inline]
    pub(super) fn record(&mut self, kind: Kind, text: u32, span: Range<u64>) {
        self.tokens.push(Recorded { kind, text, start: span.start as u32, end: span.end as u32 });
    }

    pub(super) fn note_settings(&mut self, mode: Mode, switches: Switches) {
        if self.settings.last().is_none_or(|last| (last.1, last.2) != (mode, switches)) {
            self.settings.push((self.tokens.len(), mode, switches));
        }
    }

    pub(super) fn settings_at(&self, place: usize) -> Option<(Mode, Switches)> {
        let after = self.settings.partition_point(|&(from, ..)| from <= place);
        self.settings[..after].last().map(|&(_, mode, switches)| (mode, switches))
    }

    pub(super) fn words(&self, range: Range<usize>) -> Vec<Word<'_>> {
        range.map(|index| Word { kind: self.kind(index), text: self.text(index) }).collect()
    }

    /// The last declaration of a name in lower case before a place.
    pub(super) fn find(&self, name: &[u8], before: usize) -> Option<&Entry> {
        let entries = self.entries.get(name)?;
        entries[..entries.partition_point(|entry| entry.place < before)].last()
    }

    pub(super) fn current_routine(&self) -> Option<&[u8]> {
        self.routines.last().map(|routine| &routine.name[..])
    }

    fn kind(&self, index: usize) -> Kind {
        self.tokens.get(index).map_or(Kind::EndOfText, |token| token.kind)
    }

    fn text(&self, index: usize) -> &[u8] {
        let Some(token) = self.tokens.get(index) else { return &[] };
        &self.texts[token.text as usize].bytes()[token.start as usize..token.end as usize]
    }

    /// Sorts the tokens that have been recorded since the last call.
    pub(super) fn catch_up(&mut self) {
        while self.sorted < self.tokens.len() {
            let index = self.sorted;
            self.sorted += 1;
            let previous = index.checked_sub(1).map_or(Kind::Semicolon, |before| self.kind(before));
            // Any word may name a field.
            let kind = if previous == Kind::Dot { Kind::Identifier } else { self.kind(index) };
            if self.blocks > 0 {
                self.pass_statement(kind);
            } else if index > self.start || !self.begin_section(kind) {
                self.continue_declaration(index, kind, previous);
                continue;
            }
            self.start = self.sorted;
        }
    }

    fn pass_statement(&mut self, kind: Kind) {
        match kind {
            Kind::Begin | Kind::Case | Kind::Try | Kind::Asm => self.blocks += 1,
            Kind::End if self.blocks == 1 => {
                self.blocks = 0;
                self.end_routine();
            }
            Kind::End => self.blocks -= 1,
            _ => {}
        }
    }

    fn begin_section(&mut self, kind: Kind) -> bool {
        self.section = match kind {
            Kind::Const | Kind::Resourcestring => Section::Constants,
            Kind::Type => Section::Types,
            Kind::Var | Kind::Threadvar => Section::Variables,
            Kind::Uses => Section::Uses,
            Kind::Interface | Kind::Implementation => {
                self.in_interface = kind == Kind::Interface;
                Section::Other
            }
            Kind::Begin | Kind::Asm | Kind::Initialization | Kind::Finalization => {
                self.blocks = 1;
                Section::Other
            }
            Kind::Label | Kind::Exports | Kind::Class | Kind::End => Section::Other,
            _ => return false,
        };
        true
    }

    fn continue_declaration(&mut self, index: usize, kind: Kind, previous: Kind) {
        use Kind::*;
        if self.is_in_heading && self.brackets == 0 {
            let word = self.text(index);
            let is_modifier =
                word.eq_ignore_ascii_case(b"abstract") || word.eq_ignore_ascii_case(b"sealed");
            self.is_in_heading = kind == LeftParen || is_modifier;
            self.structures -=
                usize::from(matches!(kind, Semicolon | Of | Comma | Greater | GreaterEqual));
        }
        match kind {
            LeftParen | LeftBracket => self.brackets += 1,
            RightParen | RightBracket => self.brackets = self.brackets.saturating_sub(1),
            Record | Object | Class | Interface | Dispinterface
                if kind == Record || matches!(previous, Equal | GreaterEqual | Packed) =>
            {
                self.structures += 1;
                self.is_in_heading = self.brackets == 0;
            }
            End => {
                (self.structures, self.is_in_heading) = (self.structures.saturating_sub(1), false)
            }
            Semicolon if self.brackets == 0 && self.structures == 0 => {
                self.declaration(self.start..index);
                self.start = self.sorted;
            }
            // A directive before a body need not be followed by `;`.
            Begin | Asm if self.structures == 0 => {
                self.declaration(self.start..index);
                (self.brackets, self.blocks, self.section) = (0, 1, Section::Other);
            }
            _ => {}
        }
    }

    fn declaration(&mut self, Range { mut start, end }: Range<usize>) {
        use Kind::*;
        let is = |word: &str| self.text(start).eq_ignore_ascii_case(word.as_bytes());
        if is("generic") && !matches!(self.kind(start + 1), Equal | Colon | Comma) {
            start += 1;
        } else if (is("forward") || is("external")) && self.section == Section::Other {
            return self.end_routine();
        }
        match (self.kind(start), self.kind(start + 1), self.section) {
            (Procedure | Function | Constructor | Destructor | Operator, ..) => {
                self.heading(start + 1..end)
            }
            (Program | Unit | Library, ..) => self.declare(start + 1, end, Definition::Other),
            (_, _, Section::Uses) => self.uses(start..end),
            (Identifier, Equal, Section::Constants) => {
                self.declare(start, end, Definition::Constant(start + 2..end));
            }
            (Identifier, Equal, Section::Types) => {
                self.members(start + 1..end);
                self.declare(start, end, Definition::Type(start + 2..end));
            }
            (Identifier, Less, Section::Types) => {
                let inside =
                    (start..end).take_while(|&at| !matches!(self.kind(at), Greater | GreaterEqual));
                let commas =
                    inside.filter(|&at| matches!(self.kind(at), Comma | Semicolon)).count();
                self.add(generic_name(self.text(start), commas + 1), end, Definition::Other);
            }
            (Identifier, Colon | Comma, Section::Constants | Section::Variables) => {
                self.variables(start..end);
            }
            _ => {}
        }
    }

    fn heading(&mut self, Range { mut start, end }: Range<usize>) {
        self.section = Section::Other;
        if self.kind(start + 1) != Kind::Dot {
            self.declare(start, end, Definition::Other);
        }
        while start + 2 < end && self.kind(start + 1) == Kind::Dot {
            start += 2;
        }
        if self.in_interface {
            return;
        }
        self.routines.push(Routine { name: self.text(start).to_vec(), locals: Vec::new() });
        let Some(mut from) = (start..end).find(|&at| self.kind(at) == Kind::LeftParen) else {
            return;
        };
        for at in start..end {
            if at > from && matches!(self.kind(at), Kind::Semicolon | Kind::RightParen) {
                self.variables(from + 1..at);
                from = at;
            }
        }
    }

    /// Names, and perhaps a colon and a type.
    fn variables(&mut self, Range { start, end }: Range<usize>) {
        let colon = (start..end).find(|&at| self.kind(at) == Kind::Colon).unwrap_or(end);
        self.members(colon..end);
        for at in start..colon {
            if self.kind(at) == Kind::Identifier
                && (at + 1 == colon || self.kind(at + 1) == Kind::Comma)
            {
                self.declare(at, end, Definition::Type(end.min(colon + 1)..end));
            }
        }
    }

    /// Declares the values of each enumeration in a type, which follows the first token.
    fn members(&mut self, Range { start, end }: Range<usize>) {
        use Kind::*;
        let is_scoped = self.settings_at(start).is_some_and(|(_, switches)| switches.scoped_enums);
        let mut at = start + 1;
        while at < end && !is_scoped {
            let before = self.kind(at - 1);
            // What follows `=` in a variable is its first value.
            if before == Equal && at > start + 1 {
                return;
            }
            let opens =
                self.kind(at) == LeftParen && matches!(before, Equal | Colon | Of | LeftBracket);
            at += 1;
            if opens && self.is_enumeration(at..end) {
                at = self.enumeration(at..end);
            }
        }
    }

    /// A variant's fields start as an enumeration does, but have a colon.
    fn is_enumeration(&self, range: Range<usize>) -> bool {
        let mut kinds = range.map(|at| self.kind(at));
        let after_names = kinds.find(|kind| !matches!(kind, Kind::Identifier | Kind::Comma));
        matches!(after_names, Some(Kind::RightParen | Kind::Equal | Kind::Assign))
    }

    /// Declares the values from the first name on, and says where they end.
    fn enumeration(&mut self, Range { start: mut at, end }: Range<usize>) -> usize {
        let (mut base, mut offset) = (None, 0);
        while at < end && self.kind(at) == Kind::Identifier {
            let (name, mut depth) = (at, 0_usize);
            while at < end
                && (depth > 0 || !matches!(self.kind(at), Kind::Comma | Kind::RightParen))
            {
                depth += usize::from(self.kind(at) == Kind::LeftParen);
                depth -= usize::from(self.kind(at) == Kind::RightParen);
                at += 1;
            }
            if at > name + 2 {
                (base, offset) = (Some(name + 2..at), 0);
            }
            self.declare(name, at, Definition::Member(base.clone(), offset));
            offset += 1;
            at += usize::from(self.kind(at) == Kind::Comma);
        }
        at
    }

    fn uses(&mut self, range: Range<usize>) {
        let words = self.words(range.clone());
        let name = |words: &[Word<'_>]| {
            let parts = words.iter().take_while(|word| word.kind != Kind::In);
            parts.map(|word| String::from_utf8_lossy(word.text)).collect::<String>()
        };
        let units: Vec<String> = words.split(|word| word.kind == Kind::Comma).map(name).collect();
        for unit in units {
            self.add(unit.clone().into_bytes(), range.end, Definition::Other);
            self.units.push(unit);
        }
        self.section = Section::Other;
    }

    fn declare(&mut self, name: usize, place: usize, definition: Definition) {
        let name = self.text(name);
        self.add(name.strip_prefix(b"&").unwrap_or(name).to_vec(), place, definition);
    }

    fn add(&mut self, mut name: Vec<u8>, place: usize, definition: Definition) {
        name.make_ascii_lowercase();
        if let Some(routine) = self.routines.last_mut() {
            routine.locals.push(name.clone());
        }
        let entry = Entry { place, definition, meaning: OnceCell::new() };
        self.entries.entry(name).or_default().push(entry);
    }

    fn end_routine(&mut self) {
        for name in self.routines.pop().into_iter().flat_map(|routine| routine.locals) {
            self.entries.get_mut(&name).and_then(Vec::pop);
        }
    }
}
