//! [`Node`]: a JSON value that is not yet parsed. It is a slice of the whole text, so an error in it
//! has a place, and it knows the member that it is the value of.

use std::collections::BTreeMap;
use std::ops::Range;

use serde::Deserialize;
use serde_json::value::RawValue;

use crate::spelling;

/// What is wrong, and in which bytes of the text.
pub(super) struct Error {
    pub(super) range: Range<usize>,
    pub(super) message: String,
}

pub(super) type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Copy)]
pub(super) struct Node<'j> {
    pub(super) text: &'j str,
    /// The offset of `text` in the whole.
    start: usize,
    /// The innermost member that it lies in.
    member: &'static str,
}

pub(super) struct Object<'j> {
    node: Node<'j>,
    members: BTreeMap<String, &'j RawValue>,
}

impl<'j> Node<'j> {
    /// Checks the syntax of a whole text.
    pub(super) fn root(bytes: &'j [u8]) -> Result<Self> {
        let text = str::from_utf8(bytes).map_err(|error| Error {
            range: error.valid_up_to()..error.valid_up_to() + 1,
            message: "this is not UTF-8, as JSON must be".to_owned(),
        })?;
        let whole = Self { text, start: 0, member: "" };
        let whole = whole.part(text.trim_start_matches('\u{feff}'), "");
        serde_json::from_str::<&RawValue>(whole.text).map(|raw| whole.part(raw.get(), "")).map_err(
            |error| {
                let lines = whole.text.split_inclusive('\n').take(error.line().saturating_sub(1));
                let at = whole.start
                    + lines.map(str::len).sum::<usize>()
                    + error.column().saturating_sub(1);
                let message = match error.is_eof() {
                    true if whole.text.trim().is_empty() => "there is no JSON here".to_owned(),
                    true => "the JSON is cut short".to_owned(),
                    false => format!("this is not JSON: {}", cause(&error)),
                };
                Error { range: at..(at + 1).min(text.len()), message }
            },
        )
    }

    pub(super) fn range(self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    pub(super) fn error(self, message: impl Into<String>) -> Error {
        Error { range: self.range(), message: message.into() }
    }

    /// An error that says what the value should have been.
    pub(super) fn must_be(self, wanted: &str) -> Error {
        self.error(match self.member {
            "" => format!("the program must be {wanted}"),
            member => format!("in `{member}`, this must be {wanted}"),
        })
    }

    pub(super) fn object(self) -> Result<Object<'j>> {
        let members = serde_json::from_str(self.text).map_err(|_| self.must_be("an object"))?;
        Ok(Object { node: self, members })
    }

    pub(super) fn items(self) -> Result<Vec<Self>> {
        let items: Vec<&RawValue> =
            serde_json::from_str(self.text).map_err(|_| self.must_be("an array"))?;
        Ok(items.into_iter().map(|item| self.part(item.get(), self.member)).collect())
    }

    /// Reads each item of an array.
    pub(super) fn each<T>(self, read: impl FnMut(Self) -> Result<T>) -> Result<Vec<T>> {
        self.items()?.into_iter().map(read).collect()
    }

    /// Reads a value that may be `null`.
    pub(super) fn nullable<T>(self, read: impl FnOnce(Self) -> Result<T>) -> Result<Option<T>> {
        (self.text != "null").then(|| read(self)).transpose()
    }

    pub(super) fn parse<T: Deserialize<'j>>(self, wanted: &str) -> Result<T> {
        serde_json::from_str(self.text).map_err(|_| self.must_be(wanted))
    }

    pub(super) fn string(self) -> Result<String> {
        self.parse("a string")
    }

    pub(super) fn boolean(self) -> Result<bool> {
        self.parse("`true` or `false`")
    }

    /// An id, a label, a line or the like.
    pub(super) fn index(self) -> Result<u32> {
        self.whole(0, u32::MAX.into()).map(|number| number as u32)
    }

    pub(super) fn integer(self) -> Result<i64> {
        self.whole(i64::MIN.into(), i64::MAX.into()).map(|number| number as i64)
    }

    /// A whole number. JavaScript and jq hold every number in a double, and so write the bounds of
    /// `int64` a little outside themselves: what is the same double as a bound is that bound.
    pub(super) fn whole(self, least: i128, most: i128) -> Result<i128> {
        let double = self.text.parse().ok().filter(|double: &f64| double.fract() == 0.0);
        let number = self.text.parse().ok().or(double.map(|double| double as i128));
        let within = number.map(|number| number.clamp(least, most));
        within
            .filter(|&within| Some(within) == number || Some(within as f64) == double)
            .ok_or_else(|| self.must_be(&format!("a whole number from {least} to {most}")))
    }

    /// A variant of an enum, by its name.
    pub(super) fn word<T: Deserialize<'j>>(self) -> Result<T> {
        let written = self.string()?;
        // Only serde's message tells which names there are.
        serde_json::from_str(self.text).map_err(|error| {
            let message = error.to_string();
            let known = message.rsplit_once(", expected").map_or("", |(_, known)| known);
            self.unknown(&written, &Vec::from_iter(known.split('`').skip(1).step_by(2)))
        })
    }

    /// The error for a word that is none of `known`.
    pub(super) fn unknown(self, written: &str, known: &[&str]) -> Error {
        let advice = match spelling::nearest(written, known.iter().map(|word| (word, ()))) {
            Some((near, ())) => format!(": did you mean \"{near}\"?"),
            None if known.len() <= 24 => format!(": it may be {}", known.join(", ")),
            None => String::new(),
        };
        let written = written.escape_default().to_string();
        self.error(format!("there is no `{}` \"{written:.40}\"{advice}", self.member))
    }

    /// `text` must be a slice of this node's.
    fn part(self, text: &'j str, member: &'static str) -> Self {
        Self {
            text,
            start: self.start + (text.as_ptr().addr() - self.text.as_ptr().addr()),
            member,
        }
    }
}

impl<'j> Object<'j> {
    pub(super) fn find(&self, member: &'static str) -> Option<Node<'j>> {
        self.members.get(member).map(|value| self.node.part(value.get(), member))
    }

    pub(super) fn get(&self, member: &'static str) -> Result<Node<'j>> {
        self.find(member)
            .ok_or_else(|| self.node.error(format!("the member `{member}` is missing")))
    }

    /// A member that is false if it is missing.
    pub(super) fn flag(&self, member: &'static str) -> Result<bool> {
        self.find(member).map_or(Ok(false), Node::boolean)
    }

    /// The value of the one member that it must have among these, with that one's name.
    pub(super) fn one_of(&self, members: &[&'static str]) -> Result<(&'static str, Node<'j>)> {
        let mut found = members.iter().filter_map(|&member| Some((member, self.find(member)?)));
        found.next().filter(|_| found.next().is_none()).ok_or_else(|| {
            self.node.must_be(&format!("an object with just one of `{}`", members.join("`, `")))
        })
    }
}

/// An error of serde's, less its place.
fn cause(error: &serde_json::Error) -> String {
    error.to_string().split(" at line ").next().unwrap_or_default().to_owned()
}
