//! [`Macros`]: what `#define`, `#undef` and `-D` have defined, and the text that a use gives.

use std::collections::HashMap;
use std::rc::Rc;

use super::builtin::{self, Builtin};
use super::{SEAM, is_space, quoted, split_name, starts_name, trim_start};

#[derive(Clone, Default)]
pub(in crate::fortran) struct Macros {
    /// `None` hides a predefined macro.
    table: HashMap<Box<[u8]>, Option<Rc<Macro>>>,
    /// The next value of `__COUNTER__`.
    pub(super) counter: u64,
}

#[derive(Default, PartialEq)]
pub(in crate::fortran) struct Macro {
    /// How many arguments it takes, if it has brackets.
    pub(super) parameters: Option<usize>,
    pub(super) builtin: Option<Builtin>,
    /// The body without its parameters, and the slots that they leave.
    text: Vec<u8>,
    slots: Vec<Slot>,
}

#[derive(PartialEq)]
struct Slot {
    at: usize,
    parameter: usize,
    in_double_quotes: bool,
}

impl Macros {
    /// The predefined macros, and those of `-D`. Gives also what is wrong with the first bad one.
    pub(in crate::fortran) fn new(defines: &[(String, Option<String>)]) -> (Self, Option<String>) {
        let (mut macros, mut fault) = (Self::default(), None);
        for (name, value) in defines {
            let value = value.as_deref().unwrap_or("1").lines().next().unwrap_or_default();
            if let Err(message) = macros.define(format!("{name} {value}").as_bytes()) {
                fault.get_or_insert(format!("in `-D {}`: {message}", quoted(name.as_bytes())));
            }
        }
        (macros, fault)
    }

    pub(in crate::fortran) fn get(&self, name: &[u8]) -> Option<Rc<Macro>> {
        match self.table.get(name) {
            Some(entry) => entry.clone(),
            None if name.starts_with(b"_") => predefined(name).map(Rc::new),
            None => None,
        }
    }

    pub(in crate::fortran) fn set(&mut self, name: &[u8], definition: Option<Rc<Macro>>) {
        if definition.is_some() || name.starts_with(b"_") {
            self.table.insert(name.into(), definition);
        } else {
            self.table.remove(name);
        }
    }

    /// Obeys what follows `#define`.
    pub(in crate::fortran) fn define(&mut self, text: &[u8]) -> Result<(), String> {
        let (name, rest) = split_name(text);
        if name.is_empty() || name == b"defined" {
            return Err("a macro needs a name, which starts with a letter or `_`".to_owned());
        }
        let definition = match rest.strip_prefix(b"(") {
            Some(list) => parameters(list).map(|(names, body)| Macro::new(Some(&names), body))?,
            None => Macro::new(None, rest),
        };
        self.set(name, Some(Rc::new(definition)));
        Ok(())
    }
}

impl Macro {
    /// A parameter counts even within quotes, which is how a traditional macro makes a string.
    fn new(parameters: Option<&Parameters<'_>>, body: &[u8]) -> Self {
        let mut made = Self { parameters: parameters.map(HashMap::len), ..Self::default() };
        let blanks = body.iter().rev().take_while(|&&byte| is_space(byte)).count();
        let (mut rest, mut in_double_quotes) = (trim_start(&body[..body.len() - blanks]), false);
        while let [byte, tail @ ..] = rest {
            if !starts_name(*byte) {
                made.text.extend((*byte != SEAM).then_some(*byte));
                (rest, in_double_quotes) = (tail, in_double_quotes ^ (*byte == b'"'));
                continue;
            }
            let name;
            (name, rest) = split_name(rest);
            match parameters.and_then(|all| all.get(name)) {
                Some(&parameter) => {
                    made.slots.push(Slot { at: made.text.len(), parameter, in_double_quotes });
                }
                None => made.text.extend_from_slice(name),
            }
        }
        made
    }

    /// The length of the body with these arguments, less any escapes.
    pub(super) fn length(&self, arguments: &[Vec<u8>]) -> usize {
        let lengths = self.slots.iter().map(|slot| arguments[slot.parameter].len() + 1);
        lengths.fold(self.text.len(), usize::saturating_add)
    }

    /// The body with these arguments.
    pub(super) fn substitute(&self, arguments: &[Vec<u8>]) -> Vec<u8> {
        let (mut text, mut copied) = (Vec::with_capacity(self.length(arguments)), 0);
        for slot in &self.slots {
            text.extend_from_slice(&self.text[std::mem::replace(&mut copied, slot.at)..slot.at]);
            match slot.in_double_quotes {
                true => escape(&arguments[slot.parameter], &mut text),
                false => text.extend_from_slice(&arguments[slot.parameter]),
            }
        }
        text.extend_from_slice(&self.text[copied..]);
        text
    }
}

/// Copies an argument into a string. A double quote gets a backslash, and so does a backslash
/// between two of them. As in gfortran, one that starts the argument opens no pair.
fn escape(argument: &[u8], text: &mut Vec<u8>) {
    let (mut before, mut is_inside) = (b'\\', false);
    for &byte in argument {
        is_inside ^= byte == b'"' && before != b'\\';
        if byte == b'"' || byte == b'\\' && is_inside {
            text.push(b'\\');
        }
        text.push(byte);
        before = byte;
    }
}

/// The index of each parameter, by its name.
type Parameters<'t> = HashMap<&'t [u8], usize>;

/// Splits what follows the `(` of a definition into the parameters and the body.
fn parameters(mut text: &[u8]) -> Result<(Parameters<'_>, &[u8]), String> {
    let mut names = Parameters::new();
    loop {
        let (name, rest) = split_name(text);
        if !name.is_empty() && names.insert(name, names.len()).is_some() {
            return Err(format!("two parameters are called `{}`", quoted(name)));
        }
        match trim_start(rest) {
            [b')', body @ ..] if !name.is_empty() || names.is_empty() => return Ok((names, body)),
            [b',', rest @ ..] if !name.is_empty() => text = rest,
            [b'.', b'.', b'.', ..] => {
                return Err("a traditional macro cannot take `...` as a parameter".to_owned());
            }
            _ => return Err("a macro's parameters are names with commas, and then `)`".to_owned()),
        }
    }
}

fn predefined(name: &[u8]) -> Option<Macro> {
    let computed =
        Builtin::named(name).map(|found| Macro { builtin: Some(found), ..Macro::default() });
    computed.or_else(|| builtin::constant(name).map(|text| Macro::new(None, text.as_bytes())))
}
