//! Expressions, grown from templates. `<I>` stands for any integer, `<i>` for one that is no constant,
//! and so on: see [`Generator::hole`].

use super::{Generator, Kind, Routine, kind_of};

/// These seldom overflow, so most cases run to their end.
#[rustfmt::skip]
const INTEGERS: &[&str] = &[
    "(<i> + <I>)", "(<I> - <i>)", "(<i> + <I>)", "(smallint(<i>) * longint(<I>))", "(<i> mod 1000 * <w>)",
    "(<i> div <d>)", "(<i> mod <d>)", "(<I> div (byte(<i>) + 1))", "(<I> mod (int64(<i>) or 1))",
    "(<i> and <I>)", "(<I> or <i>)", "(<i> xor <I>)", "(-<i>)", "(not <i>)", "(<i> shr <w>)",
    "(word(<i>) shl <w>)", "Abs(int64(<i>))", "Sqr(smallint(<i>))", "byte(<i>)", "shortint(<i>)", "word(<i>)",
    "longint(<i>)", "cardinal(<i>)", "Ord(<b>)", "Ord(<c>)", "Ord(<e>)", "Length(<t>)", "Pos(<T>, <t>)",
    "Trunc(Frac(<r>) * 1000)", "Round(Frac(<r>) * 10)", "Max(longint(<i>), longint(<I>))",
    "Min(int64(<i>), int64(<I>))", "Sum(dyn)", "Sum([smallint(<I>), <w>])", "obj.Peek(longint(<I>))",
    "High(dyn)", "StrToIntDef(<T>, <w>)",
];

/// Operations on any mixture of types, whose result shows the type in which they were done.
#[rustfmt::skip]
const WILD_INTEGERS: &[&str] = &[
    "(<i> + <I>)", "(<I> - <i>)", "(<i> - <I>)", "(<i> * <I>)", "(<i> div <d>)", "(<I> div <v>)", "(<I> mod <v>)",
    "(<i> and <I>)", "(<I> or <i>)", "(<i> xor <I>)", "(<i> shl <w>)", "(<i> shr <w>)",
    "(<I> shl (u8 and 31))", "(<I> shr (u8 and 31))", "(-<i>)", "(not <i>)", "Abs(<v> div 2)", "Abs(i16)", "Sqr(<i> mod 40000)", "Sqr(u32)",
    "Succ(<i>)", "Pred(<i>)", "Hi(<I>)", "Lo(<I>)", "Swap(<I>)", "SizeOf(<i>)", "qword(<i>)", "int64(<i>)",
    "Trunc(<R>)", "Round(<R>)", "(<w> * <d> - <w>)", "(not <k>)", "(<k> shr <w>)", "(<k> xor <k>)", "Abs(<k>)",
];

#[rustfmt::skip]
const REALS: &[&str] = &[
    "(<r> + <R>)", "(<R> - <r>)", "(<r> * <R>)", "(<R> / (Abs(<r>) + 1))", "(<r> + <I>)", "(<I> * <r>)",
    "(<i> / <d>)", "(<r> / <d>)", "(<i> * <R>)", "(-<r>)", "Abs(<r>)", "Sqr(<r>)", "Sqrt(Abs(<r>))", "Int(<r>)",
    "Frac(<r>)",
];

const WILD_REALS: &[&str] = &[
    "(<x> + <x>)",
    "(<x> * <x>)",
    "(<x> / <d>)",
    "(<k> / <d>)",
    "(<k> * <x>)",
    "Sqr(<x>)",
    "Sqrt(<w>)",
    "(Pi * <R>)",
    "Max(<r>, <R>)",
    "Min(<r>, <w>)",
];

#[rustfmt::skip]
const BOOLEANS: &[&str] = &[
    "(<i> <o> <I>)", "(<I> <o> <i>)", "(<i> <o> <w>)", "(<r> <o> <R>)", "(<r> <o> <I>)", "(<t> <o> <T>)", "(<c> <o> <C>)",
    "(<e> <o> <E>)", "(<b> <o> <B>)", "(<b> and <B>)", "(<b> or <B>)", "(<b> xor <B>)", "(not <b>)", "Odd(<i>)",
    "(byte(<i>) in <S>)", "(smallint(<i>) in [1, 3..9, 200])", "(<c> in ['a'..'m', '0'..'9'])", "(<e> in [red, cyan])",
    "(<s> = <S>)", "(<s> <= <S>)", "(obj is Doubler)",
];

const CHARS: &[&str] = &["Chr(<i> and 63 + 48)", "UpCase(<c>)", "Char(byte(<i>) and 31 + 64)"];
const COLOURS: &[&str] = &["Colour(byte(<i>) mod 5)", "Succ(Colour(<i> and 3))"];

#[rustfmt::skip]
const TEXTS: &[&str] = &[
    "(<t> + <T>)", "(<T> + <c>)", "(<C> + <t> + <T>)", "Copy(<t>, <w>, <w>)", "Copy(<t>, <i> mod 5, <w>)",
    "IntToStr(<i>)", "UpperCase(<t>)", "UpCase(<t>)", "Trim(<t>)", "Concat(<t>, <C>, <T>)", "StringOfChar(<c>, <w> * 19)",
];

const SETS: &[&str] =
    &["(<s> + <S>)", "(<s> - <S>)", "(<s> * <S>)", "(bag + [<i> and 63] + [<w>..20])"];

#[rustfmt::skip]
const INTEGER_CONSTANTS: &[&str] = &[
    "0", "1", "2", "3", "5", "10", "(-1)", "(-3)", "100", "127", "128", "200", "255", "256", "(-128)", "(-129)", "1000",
    "32767", "40000", "$FFFF", "65536", "1000000007", "2147483647", "(-2147483647)", "3000000000", "10000000000",
];

const REAL_CONSTANTS: &[&str] = &[
    "0.5",
    "2.0",
    "0.1",
    "(-1.25)",
    "3.14159",
    "1e3",
    "1.5e-3",
    "100.75",
    "0.333333333333333333333",
    "16777217.0",
    "Third",
    "Tiny",
];

impl Generator {
    /// Fills the holes of a template with expressions of at most that depth.
    pub(super) fn expand(&mut self, template: &str, depth: usize) -> String {
        let (mut text, mut rest) = (String::new(), template.as_bytes());
        loop {
            rest = match rest {
                [] => return text,
                [b'<', letter, b'>', rest @ ..] => {
                    text += &self.hole(*letter, depth);
                    rest
                }
                [b'?', rest @ ..] => {
                    let locals =
                        self.locals.iter().filter(|local| kind_of(local.ty) == Kind::Integer);
                    let mut names: Vec<_> =
                        locals.map(|local| format!("({} and 3)", local.name)).collect();
                    names.extend(["0", "3", "(u8 and 3)", "(u16 mod 4)"].map(String::from));
                    text += &self.pick(&names);
                    rest
                }
                [byte, rest @ ..] => {
                    text.push(char::from(*byte));
                    rest
                }
            };
        }
    }

    /// A capital letter allows a constant. Two constants seldom meet, as compilers refuse some results.
    fn hole(&mut self, letter: u8, depth: usize) -> String {
        let kind = match letter.to_ascii_lowercase() {
            b'w' => return self.below(13).to_string(),
            b'd' => {
                return self.pick(&["2", "3", "7", "8", "10", "(-4)", "256", "1000000007"]).into();
            }
            b'o' => return self.pick(&["=", "<>", "<", "<=", ">", ">="]).into(),
            b'k' => return self.constant(Kind::Integer),
            b'x' => return self.constant(Kind::Real),
            b'v' => return self.variable(Kind::Integer),
            b'i' => Kind::Integer,
            b'r' => Kind::Real,
            b'b' => Kind::Boolean,
            b'c' => Kind::Char,
            b'e' => Kind::Colour,
            b't' => Kind::Text,
            b's' => Kind::Set,
            _ => unreachable!("no template has <{}>", char::from(letter)),
        };
        if letter.is_ascii_uppercase() && self.below(3) == 0 && !(self.is_wild && depth > 1) {
            return self.constant(kind);
        }
        self.expression(kind, depth)
    }

    fn constant(&mut self, kind: Kind) -> String {
        let choices: &[&str] = match kind {
            Kind::Integer => INTEGER_CONSTANTS,
            Kind::Real => REAL_CONSTANTS,
            Kind::Boolean => &["true", "false"],
            Kind::Char => &["'a'", "'Z'", "' '", "#48"],
            Kind::Colour => &["red", "blue", "black"],
            Kind::Text => &["''", "'ab'", "'Hello, world'", "'it''s'"],
            Kind::Set => &["[]", "[1, 2, 40]", "[0..31]"],
            Kind::Item => &["rec"],
        };
        self.pick(choices).into()
    }

    fn variable(&mut self, kind: Kind) -> String {
        if self.is_wild && kind == Kind::Integer && self.below(2) == 0 {
            return self.pick(&["u64", "u64", "sm", "u32", "u8", "i8", "u16", "i64"]).into();
        }
        self.place(false, |ty| kind_of(ty) == kind).expect("each kind has a global").0
    }

    pub(super) fn expression(&mut self, kind: Kind, depth: usize) -> String {
        let returns = |routine: &&Routine| routine.result.map(kind_of) == Some(kind);
        let functions: Vec<_> = self.routines.iter().filter(returns).cloned().collect();
        if depth > 0 && !functions.is_empty() && self.below(4) == 0 {
            let function = self.pick(&functions);
            return self.call(&function, depth - 1);
        }
        let templates = match kind {
            _ if depth == 0 || !self.is_wild && self.below(5) == 0 => return self.variable(kind),
            Kind::Integer if self.is_wild && self.below(5) > 0 => WILD_INTEGERS,
            Kind::Real if self.is_wild && self.below(3) == 0 => WILD_REALS,
            Kind::Integer => INTEGERS,
            Kind::Real => REALS,
            Kind::Boolean => BOOLEANS,
            Kind::Char => CHARS,
            Kind::Colour => COLOURS,
            Kind::Text => TEXTS,
            Kind::Set => SETS,
            Kind::Item => return self.variable(kind),
        };
        let template = self.pick(templates);
        self.expand(template, depth - 1)
    }

    /// A value that nearly always fits the type, and does not grow without bound in a loop.
    pub(super) fn value_for(&mut self, ty: &str, depth: usize) -> String {
        let value = self.expression(kind_of(ty), depth);
        match (kind_of(ty), self.below(60)) {
            (Kind::Integer, 0) => value,
            (Kind::Integer, 1..20) => format!("Abs({value} mod 128)"),
            (Kind::Integer, _) if ty == "int64" => format!("{value} mod 1000000000039"),
            (Kind::Integer, _) => format!("{ty}({value})"),
            (Kind::Real, 0..40) => format!("Frac({value}) * 64"),
            (Kind::Text, _) if ty == "ansistring" => format!("Copy({value}, 1, 300)"),
            _ => value,
        }
    }

    pub(super) fn call(&mut self, routine: &Routine, depth: usize) -> String {
        let mut argument = |&(mode, ty): &(&str, &str)| match mode {
            // An element of a dynamic array would dangle once the array is resized.
            "var " => std::iter::from_fn(|| self.place(true, |other| other == ty))
                .map(|(name, _)| name)
                .find(|name| !name.starts_with("dyn") && !name.starts_with("alias"))
                .expect("each type has a global"),
            _ => self.value_for(ty, depth),
        };
        let arguments: Vec<_> = routine.parameters.iter().map(&mut argument).collect();
        format!("{}({})", routine.name, arguments.join(", "))
    }
}
