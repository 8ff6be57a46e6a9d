//! Finds the first keyword of a statement, and the later keywords of an executable one.
//! `Statements` enters at [`Cursor::statement`].

use super::cursor::Cursor;
use super::declarations::is_type;
use super::keyword_match::Keyword;
use super::shape::{Shape, Text};
use super::units::Units;
use crate::fortran::Kind::{self, *};
use crate::fortran::keywords::Place;
use crate::fortran::{self, source::is_blank};

/// The most digits in a label.
const LABEL_DIGITS: usize = 5;

impl Cursor<'_, '_> {
    /// Takes a whole statement, and gives its main keyword if that says anything of its unit.
    pub(super) fn statement(&mut self, units: &Units) -> Option<Kind> {
        self.label();
        let mut keyword = self.first_keyword(units);
        // A logical `IF` holds a second statement.
        while keyword == Some(If) {
            self.group();
            keyword = self.clause_before(&[Then], None).or_else(|| self.first_keyword(units));
        }
        let main = keyword.and_then(|keyword| self.after(keyword, units));
        self.rest();
        main
    }

    fn label(&mut self) {
        let start = self.at;
        if !self.digits() {
            return;
        }
        let end = self.text.skip_while(start, |byte| byte.is_ascii_digit());
        let is_zero = self.text.bytes[start..end].iter().all(|&digit| digit == b'0');
        // Only a label from columns 1 to 5 has a blank after it.
        let is_late = start == 0 && !self.text.byte(end).is_some_and(is_blank);
        self.relabel(match self.form {
            fortran::Form::Fixed if is_late => MisplacedLabel,
            _ if is_zero || end - start > LABEL_DIGITS => BadLabel,
            _ => Label,
        });
    }

    #[inline]
    fn first_keyword(&mut self, units: &Units) -> Option<Kind> {
        let mut shape = self.text.shape(self.at);
        if shape == Shape::Named {
            self.token();
            self.token();
            shape = self.text.shape(self.at);
        }
        match shape {
            Shape::Assignment if self.is_bare_parameter(units) => {
                self.keyword(Place::Statement, |found| found.kind == Parameter)
            }
            Shape::Named => None,
            Shape::Assignment | Shape::FieldAssignment => {
                self.assigns = true;
                if shape == Shape::FieldAssignment {
                    self.assigned_field();
                }
                None
            }
            Shape::Loop => self.keyword(Place::Statement, |found| found.kind == Do),
            Shape::Other => {
                let text = self.text;
                self.keyword(Place::Statement, |found| starts_statement(found, text, units))
            }
        }
    }

    /// Takes the keywords that may follow the first.
    fn after(&mut self, keyword: Kind, units: &Units) -> Option<Kind> {
        match keyword {
            Do => self.loop_control(),
            ElseIf => {
                self.group();
                self.clause(&[Then]);
            }
            Assign => _ = self.digits() && self.clause(&[To]).is_some(),
            Case | Rank => _ = self.clause(&[DefaultKeyword]),
            Format => self.format(),
            Open => self.open_specifiers(),
            Read | Write | Close | Inquire | Backspace | Rewind | EndFile | Flush | Wait
            | Encode | Decode | Deallocate | Lock | Unlock | Critical | EndTeam | Rewrite
            | Delete | Find => self.specifiers(),
            Allocate => self.typed_list(),
            Forall => self.typed_header(),
            Stop => self.items(0),
            Error if self.second_keyword(Stop) => self.items(0),
            End if self.second_keyword(Enumeration) && self.second_keyword(Type) => {
                return Some(EndType);
            }
            Enumeration if self.second_keyword(Type) => self.attributes(),
            Sync | Event | Change | Form | Fail | Notify => {
                self.clause(&[All, Images, Memory, Team, Post, Wait, Image]);
                self.specifiers();
            }
            Class if self.clause(&[DefaultKeyword]).is_some() => {}
            Type | Class if self.clause_before(&[Is], Some(b'(')).is_some() => {
                self.type_in_brackets()
            }
            _ if is_type(keyword) => return self.declaration(keyword, units),
            _ => return self.specification(keyword, units),
        }
        Some(keyword)
    }

    fn loop_control(&mut self) {
        self.digits();
        self.eat(b',');
        if self.clause_before(&[While, Concurrent], Some(b'(')) != Some(Concurrent) {
            return;
        }
        self.typed_header();
        while let Some(locality) = self.clause(&[Local, LocalInit, Reduce, Shared, DefaultKeyword])
        {
            if locality == DefaultKeyword && self.eat(b'(') {
                self.clause(&[NoneKeyword]);
                self.close(0);
            } else {
                self.group();
            }
        }
    }

    /// The brackets of `FORALL` or `DO CONCURRENT`, which may start with a type.
    fn typed_header(&mut self) {
        if self.eat(b'(') {
            self.leading_type();
            self.close(0);
        }
    }

    /// The brackets of `ALLOCATE`, which may start with a type and end with specifiers.
    fn typed_list(&mut self) {
        if self.eat(b'(') {
            self.leading_type();
            self.items(1);
        }
    }

    /// A list in brackets, if one comes next, whose items may start with a keyword and `=`.
    pub(super) fn specifiers(&mut self) {
        if self.eat(b'(') {
            self.items(self.depth);
        }
    }

    /// The rest of such a list, within `depth` brackets.
    pub(super) fn items(&mut self, depth: usize) {
        let mut starts_item = true;
        while self.depth >= depth {
            if starts_item && self.depth == depth && self.is_before_equal() {
                self.keyword(Place::Specifier, |found| found.next == Some(b'='));
            }
            let Some(kind) = self.token() else { return };
            starts_item = kind == Comma;
        }
    }

    fn is_before_equal(&self) -> bool {
        let after = self.text.skip_blanks(self.text.name_end(self.at));
        self.text.byte(after) == Some(b'=')
            && !matches!(self.text.byte(after + 1), Some(b'=' | b'>'))
    }
}

/// Whether a keyword can start a statement here. If not, a shorter one may: `ELSE IFX` names a construct.
fn starts_statement(found: Keyword, text: Text<'_>, units: &Units) -> bool {
    match found.kind {
        If | ElseIf | Where | Forall | Associate | SelectCase | SelectType | SelectRank
        | Format | Write | Open | Close | Inquire | Allocate | Deallocate | Nullify | Intent
        | Bind | Equivalence | Submodule | Lock | Unlock | Encode | Decode | Rewrite | Delete
        | Find => found.next == Some(b'('),
        // `TYPE OF(K)` starts the definition of a type.
        TypeOf | ClassOf => {
            let group = (found.next == Some(b'(')).then(|| text.skip_blanks(found.end));
            let end = group.and_then(|start| text.group_end(start, usize::MAX));
            end.is_some_and(|end| text.byte(text.skip_blanks(end)).is_some())
        }
        Record | OptionsKeyword => found.next == Some(b'/'),
        Union | Map | EndUnion | EndMap | EndStructure | EndEnum => found.next.is_none(),
        EndBlockData => !units.is_in_block(),
        _ => true,
    }
}
