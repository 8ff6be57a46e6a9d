//! [`Environment`]: all that directives have set so far, which is the mode, the switches and the
//! symbols.

use std::collections::HashMap;
use std::sync::Arc;

use retract_scanner::decode;

use super::directive::{Directive, Name, on_or_off, with_lower_case};
use super::expression::{Constant, Evaluator};
use super::names::Scope;
use super::words;
use super::{Fault, Mode, Switches, predefined};
use crate::pascal::Dialect;
use crate::preprocess::Setup;

/// The most `{$push}` directives that wait for their `{$pop}`. Free Pascal allows 21.
pub(super) const MAX_PUSHES: usize = 1000;

type Symbols = HashMap<Box<[u8]>, Symbol, foldhash::fast::RandomState>;

#[derive(Clone, Debug, PartialEq, Eq)]
enum Symbol {
    Undefined,
    Defined,
    Macro(Arc<[u8]>),
    /// The value from `{$setc}`, which only conditions see.
    Variable(Box<[u8]>),
}

/// The mode, the switches and the symbols at one point of a program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Environment {
    /// The mode.
    pub mode: Mode,
    /// The switches.
    pub switches: Switches,
    /// Whether a `{$mode}` has been obeyed.
    pub(in crate::pascal) has_mode: bool,
    /// `{$macro on}`.
    pub(super) expands_macros: bool,
    pushed: Vec<Switches>,
    /// By name in lower case. They hide `shared`, which hide the predefined ones.
    own: Symbols,
    shared: Option<Arc<Symbols>>,
    /// How often a symbol has changed.
    pub(super) changes: u64,
}

/// Whether a condition holds.
pub(in crate::pascal) struct Truth {
    pub(in crate::pascal) holds: bool,
    /// It rests on a symbol or a name of which nothing has been said.
    pub(in crate::pascal) is_assumed: bool,
    pub(super) fault: Option<Fault>,
}

impl Environment {
    /// The start of a file in this dialect, with the symbols of `setup`.
    pub fn new(dialect: Dialect, setup: Option<&Setup>) -> Self {
        let (mode, mut switches) = (Mode::of(dialect), Switches::default());
        switches.enter(mode);
        let symbol = |(name, value): &(String, Option<String>)| {
            // Free Pascal's own option is written `-dNAME:=VALUE`.
            let name = name.trim_end_matches(':').trim().to_ascii_lowercase().into_bytes();
            let value = value.as_ref().map(|value| value.as_bytes().into());
            (name.into(), value.map_or(Symbol::Defined, Symbol::Macro))
        };
        Self {
            mode,
            switches,
            has_mode: false,
            expands_macros: false,
            pushed: Vec::new(),
            own: setup.iter().flat_map(|setup| &setup.defines).map(symbol).collect(),
            shared: None,
            changes: 0,
        }
    }

    /// Makes clones cheap.
    pub(super) fn share(&mut self) {
        if !self.own.is_empty() {
            Arc::make_mut(self.shared.get_or_insert_default())
                .extend(std::mem::take(&mut self.own));
        }
    }

    fn mentioned(&self, lower_case: &[u8]) -> Option<&Symbol> {
        self.own.get(lower_case).or_else(|| self.shared.as_ref()?.get(lower_case))
    }

    /// `None` if nothing has been said of the symbol, `Some(None)` if it was undefined, and
    /// otherwise its value, which may be empty.
    pub(super) fn symbol(&self, name: &[u8]) -> Option<Option<&[u8]>> {
        with_lower_case(name, |name| match self.mentioned(name) {
            Some(Symbol::Undefined) => Some(None),
            Some(Symbol::Defined) => Some(Some(&[][..])),
            Some(Symbol::Macro(text)) => Some(Some(&text[..])),
            Some(Symbol::Variable(text)) => Some(Some(&text[..])),
            None if self.mode.defines(name) => Some(Some(&[][..])),
            None => predefined::value(name).map(Some),
        })
    }

    /// The text that replaces a name while macros are on.
    pub(super) fn expansion(&self, name: &[u8]) -> Option<Arc<[u8]>> {
        with_lower_case(name, |name| match self.mentioned(name) {
            Some(Symbol::Macro(text)) => Some(text.clone()),
            Some(_) => None,
            None => predefined::value(name).filter(|text| !text.is_empty()).map(Arc::from),
        })
    }

    /// Evaluates the condition of an `{$if}` or its like. One with a fault does not hold.
    pub(in crate::pascal) fn test(&self, directive: &Directive<'_>, scope: Scope<'_>) -> Truth {
        let (argument, after) = directive.argument();
        let sure = |holds| Truth { holds, is_assumed: false, fault: None };
        match directive.name {
            Name::Else => sure(true),
            Name::If | Name::ElseIf => {
                let words = words::split(directive.rest);
                let mut evaluator = Evaluator::new(&words, Some(self), scope);
                let holds = evaluator.expression().and_then(|value| value.truth());
                let fault =
                    if holds.is_some() { evaluator.doubt() } else { Some(evaluator.failure()) };
                Truth { holds: holds == Some(true), is_assumed: evaluator.has_assumed, fault }
            }
            _ if argument.is_empty() => Truth { fault: Some(needs_name(directive)), ..sure(false) },
            Name::IfOpt => {
                let wanted = on_or_off(after).filter(|_| argument.len() == 1);
                sure(Some(self.switches.is_on(argument[0])) == wanted)
            }
            name => {
                let symbol = self.symbol(argument);
                let holds = symbol.flatten().is_some() == (name == Name::IfDef);
                Truth { is_assumed: symbol.is_none(), ..sure(holds) }
            }
        }
    }

    /// Obeys a directive that is neither a conditional nor an include.
    pub(in crate::pascal) fn obey(
        &mut self,
        mut directive: Directive<'_>,
        scope: Scope<'_>,
    ) -> Result<(), Fault> {
        while let (Name::Letters, [sign, rest @ ..]) = (directive.name, directive.rest) {
            self.switches.set(directive.word[0], *sign == b'+');
            let Some(more) = rest.trim_ascii_start().strip_prefix(b",") else { return Ok(()) };
            let more = more.trim_ascii_start();
            directive = Directive::of(more.strip_prefix(b"$").unwrap_or(more));
        }
        let (argument, after) = directive.argument();
        let after = after.trim_ascii_start();
        let message = |text: &[u8]| Fault::Stop { text: decode(text.trim_ascii()).into_owned() };
        match directive.name {
            Name::Define | Name::DefineC | Name::SetC | Name::Undef if argument.is_empty() => {
                return Err(needs_name(&directive));
            }
            Name::Define | Name::DefineC => {
                let is_c = directive.name == Name::DefineC;
                let text = if is_c { Some(after) } else { after.strip_prefix(b":=") };
                let text = text.filter(|_| self.expands_macros).map(<[u8]>::trim_ascii_start);
                self.set(argument, text.map_or(Symbol::Defined, |text| Symbol::Macro(text.into())));
            }
            Name::Undef => self.set(argument, Symbol::Undefined),
            Name::SetC => {
                let text = after.strip_prefix(b":").unwrap_or(after).strip_prefix(b"=");
                let words = words::split(text.unwrap_or_default());
                let mut evaluator = Evaluator::new(&words, Some(self), scope);
                let value = match evaluator.expression() {
                    Some(Constant::Integer(value)) => value.to_string(),
                    Some(Constant::Boolean(value)) => value.to_string(),
                    _ => return Err(evaluator.failure()),
                };
                self.set(argument, Symbol::Variable(value.into_bytes().into()));
            }
            Name::Mode => {
                let name = || decode(argument).to_ascii_lowercase();
                self.mode =
                    Mode::named(argument).ok_or_else(|| Fault::UnknownMode { name: name() })?;
                self.switches.enter(self.mode);
                self.has_mode = true;
            }
            Name::ModeSwitch => self.mode.switch(&directive, &mut self.switches),
            Name::Macro => {
                self.expands_macros = on_or_off(directive.rest).unwrap_or(self.expands_macros);
            }
            Name::Push if self.pushed.len() == MAX_PUSHES => return Err(Fault::TooManyPushes),
            Name::Push => self.pushed.push(self.switches),
            Name::Pop => self.switches = self.pushed.pop().ok_or(Fault::UnmatchedPop)?,
            Name::Error => return Err(message(directive.rest)),
            Name::Message
                if argument.eq_ignore_ascii_case(b"error")
                    || argument.eq_ignore_ascii_case(b"fatal") =>
            {
                return Err(message(after));
            }
            _ => self.switches.obey(&directive),
        }
        Ok(())
    }

    fn set(&mut self, name: &[u8], symbol: Symbol) {
        let name = name.to_ascii_lowercase();
        if self.mentioned(&name) != Some(&symbol) {
            self.own.insert(name.into(), symbol);
            self.changes += 1;
        }
    }
}

fn needs_name(directive: &Directive<'_>) -> Fault {
    Fault::NeedsName { directive: directive.spelling() }
}
