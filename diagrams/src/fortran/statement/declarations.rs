//! Finds the keywords of declarations, and of the statements that start procedures. `classify`
//! calls it once the first keyword is known.

use super::cursor::Cursor;
use super::keyword_match::Keyword;
use super::units::Units;
use crate::fortran::Kind::{self, *};
use crate::fortran::keywords::Place;
use crate::fortran::{self, source::is_name_character};

/// The deepest brackets in the type before an array constructor's `::`. It bounds how often a byte
/// is looked at, and how deep the calls go.
const DEEPEST_TYPE: usize = 8;

impl Cursor<'_, '_> {
    /// What follows a type at the start of a statement: attributes, or the start of a function.
    pub(super) fn declaration(&mut self, keyword: Kind, units: &Units) -> Option<Kind> {
        self.selector(keyword);
        // `TYPE FUNCTIONS(K)` starts the definition of a type.
        if self.lexemes.last().is_some_and(|last| last.kind != Type) && self.is_function(units) {
            return self.procedure();
        }
        self.attributes();
        Some(keyword)
    }

    /// What follows the first keyword of any other statement that is not executable.
    pub(super) fn specification(&mut self, keyword: Kind, units: &Units) -> Option<Kind> {
        match keyword {
            Function | Subroutine | Entry => self.signature(),
            Module if self.form == fortran::Form::Fixed && !units.is_in_unit() => {}
            Module => return self.procedure().or(Some(Module)),
            _ if is_prefix(keyword) => return self.procedure(),
            Abstract => return self.second_keyword(Interface).then_some(Interface),
            Implicit => self.implicit(),
            Procedure => {
                self.type_in_brackets();
                self.attributes();
                return None;
            }
            Import => {
                if self.eat(b',') {
                    self.clause_before(&[NoneKeyword, All], None);
                }
                self.generic_names();
            }
            Use | Generic | Public | Private | Interface | EndInterface => {
                self.attributes();
                self.generic_names();
            }
            Enum => _ = self.eat(b',') && self.attribute(),
            Intent | Bind => self.arguments_of(keyword),
            // `//` is the name of the blank common block.
            Common => {
                while let Some(kind) = self.token() {
                    if kind == Concatenate {
                        self.split(Slash);
                    }
                }
            }
            _ => {}
        }
        Some(keyword)
    }

    /// Takes the `REAL ::` of `[REAL :: 1, 2]` or `ALLOCATE (REAL :: X)`, if it comes next.
    pub(super) fn leading_type(&mut self) {
        let text = self.text;
        // Blanks, since `double precision` has one, and stars for `real*8`.
        let is_in_type = |byte| is_name_character(byte) || matches!(byte, b' ' | b'*');
        let mut colons = text.skip_while(self.at, is_in_type);
        if text.byte(colons) == Some(b'(') {
            colons = text.group_end(colons, DEEPEST_TYPE).unwrap_or(colons);
        }
        colons = text.skip_blanks(colons);
        if colons > self.at && text.bytes[colons..].starts_with(b"::") {
            self.intrinsic_type();
            while self.at < colons && self.token().is_some() {}
            if self.at == colons {
                self.push(DoubleColon, colons + 2);
            }
        }
    }

    /// The brackets of `TYPE (...)` and the like, if they come next. They may hold an intrinsic type.
    pub(super) fn type_in_brackets(&mut self) {
        let depth = self.depth;
        if self.eat(b'(') {
            self.intrinsic_type();
            self.close(depth);
        }
    }

    /// An intrinsic type, if it comes next and is not the start of a longer name.
    fn intrinsic_type(&mut self) {
        let fits = |found: Keyword| is_intrinsic_type(found.kind) && is_whole(found);
        if let Some(keyword) = self.keyword(Place::Statement, fits) {
            self.selector(keyword);
        }
    }

    /// The kind or length after a type: `*8`, `*(*)`, `(KIND=8)` or `(name)`.
    fn selector(&mut self, keyword: Kind) {
        if matches!(keyword, TypeOf | ClassOf) {
            self.group();
        } else if !is_intrinsic_type(keyword) {
            self.type_in_brackets();
        } else if !self.eat(b'*') {
            self.specifiers();
        } else if !self.digits() {
            self.group();
        }
    }

    fn implicit(&mut self) {
        if self.clause(&[NoneKeyword]).is_some() {
            while self.eat(b'(') || self.eat(b',') {
                self.clause(&[Type, External]);
            }
            return;
        }
        while let Some(keyword) = self.keyword(Place::Statement, |found| is_type(found.kind)) {
            // Either call may take the letters: `REAL (A-H)` has no kind before them.
            self.selector(keyword);
            self.group();
            self.eat(b',');
        }
    }

    /// The attributes before a `::`. With no `::`, the comma in `CHARACTER*5, SAVED` leads to a name.
    pub(super) fn attributes(&mut self) {
        if self.next_byte() == Some(b',') && self.text.holds_outside_groups(self.at, b"::") {
            while self.eat(b',') && self.attribute() {}
        }
    }

    /// Takes one attribute, or a macro in its place, and says whether there was either.
    fn attribute(&mut self) -> bool {
        let keyword = self.keyword(Place::Attribute, is_whole);
        // A type parameter has the attribute `KIND` or `LEN`.
        let is_parameter =
            |found: Keyword| matches!(found.kind, KindKeyword | Len) && is_whole(found);
        let taken = keyword.or_else(|| self.keyword(Place::Specifier, is_parameter));
        taken.or_else(|| self.token()).inspect(|&kind| self.arguments_of(kind)).is_some()
    }

    /// The brackets after an attribute, if it has any.
    fn arguments_of(&mut self, attribute: Kind) {
        if !matches!(attribute, Intent | Bind) {
            self.group();
        } else if self.eat(b'(') {
            self.clause(&[In, Out, InOut, C]);
            self.items(self.depth);
        }
    }

    /// The rest of a statement that may hold `ONLY:` and names such as `OPERATOR(+)`.
    fn generic_names(&mut self) {
        loop {
            self.clause_before(&[Only], Some(b':'));
            if self.clause_before(&[Operator, Assignment, Read, Write], Some(b'(')).is_some() {
                self.take_one_byte();
                // `OPERATOR(/)` holds no array constructor.
                if self.text.bytes[self.at..].starts_with(b"/)") {
                    self.take_one_byte();
                }
                self.clause(&[Formatted, Unformatted]);
            }
            if self.token().is_none() {
                return;
            }
        }
    }

    /// Whether prefixes, `FUNCTION`, a name and its arguments come next.
    fn is_function(&mut self, units: &Units) -> bool {
        let is_fixed = self.form == fortran::Form::Fixed;
        if is_fixed && !units.expects_procedure() && !units.is_in_doubt() {
            return false;
        }
        let fits = |found: Keyword| found.kind == Function || is_prefix(found.kind);
        let mut at = self.at;
        while let Some(found) = self.keyword_at(at, Place::Statement, &fits) {
            at = self.text.skip_blanks(found.end);
            if found.kind == Function {
                let is_signature = self.is_signature(at);
                self.is_read_by_place = is_signature && is_fixed;
                return is_signature && (!is_fixed || units.expects_procedure());
            }
        }
        false
    }

    /// Whether a name stands at `at`, and then names in brackets and no bounds of an array.
    fn is_signature(&self, at: usize) -> bool {
        let text = self.text;
        if !text.byte(at).is_some_and(|byte| byte.is_ascii_alphabetic() || byte == b'_') {
            return false;
        }
        if self.form == fortran::Form::Free {
            return true;
        }
        let mut open = text.name_end(at);
        if text.byte(open) == Some(b'*') {
            open = match text.byte(open + 1) {
                Some(b'(') => text.group_end(open + 1, DEEPEST_TYPE).unwrap_or(open),
                _ => text.name_end(open + 1),
            };
        }
        let close =
            text.skip_while(open + 1, |byte| is_name_character(byte) || b", ".contains(&byte));
        (text.byte(open), text.byte(close)) == (Some(b'('), Some(b')'))
            && !text.byte(open + 1).is_some_and(|byte| byte.is_ascii_digit())
            && text.byte(close + 1).is_none_or(|byte| byte.is_ascii_alphabetic())
    }

    /// Takes prefixes and a type in any order, and then the procedure that they lead to, if any.
    fn procedure(&mut self) -> Option<Kind> {
        // In `module function`, the second word is the module's name.
        let fits = |found: Keyword| {
            found.next.is_some()
                && (matches!(found.kind, Function | Subroutine | Procedure)
                    || is_prefix(found.kind)
                    || is_type(found.kind))
        };
        loop {
            match self.keyword(Place::Statement, fits)? {
                Procedure => return Some(Procedure),
                keyword @ (Function | Subroutine) => {
                    self.signature();
                    return Some(keyword);
                }
                keyword if is_type(keyword) => self.selector(keyword),
                _ => {}
            }
        }
    }

    /// A procedure's name, its arguments, and `RESULT` and `BIND` in either order.
    fn signature(&mut self) {
        self.token();
        if self.eat(b'*') && !self.digits() {
            self.group();
        }
        self.group();
        loop {
            if self.clause(&[ResultKeyword]).is_some() {
                self.group();
            } else if self.second_keyword(Bind) {
                self.arguments_of(Bind);
            } else {
                return;
            }
        }
    }
}

pub(super) fn is_type(kind: Kind) -> bool {
    is_intrinsic_type(kind) || matches!(kind, Type | Class | TypeOf | ClassOf)
}

fn is_intrinsic_type(kind: Kind) -> bool {
    matches!(kind, IntegerKeyword | RealKeyword | DoublePrecision | Complex | DoubleComplex)
        || matches!(kind, Logical | Character | Byte)
}

fn is_prefix(kind: Kind) -> bool {
    matches!(kind, Recursive | NonRecursive | Pure | Impure | Elemental | Simple | Module)
}

/// Whether a keyword is more than the start of a name.
fn is_whole(found: Keyword) -> bool {
    !found.next.is_some_and(is_name_character)
}
