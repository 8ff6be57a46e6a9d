//! [`Rules`]: every way in which the dialects differ, beyond their tokens. The parser, the checker
//! and the interpreter know the union of all dialects, and ask the rules wherever one construct has
//! several meanings. No other file names a dialect.

use retract_diagrams::pascal::Dialect;
use retract_diagrams::pascal::preprocessor::{Environment, Mode};
use retract_diagrams::preprocess::Setup;

/// How a dialect behaves where the checked tree does not say.
///
/// Most differences are spelt out in the tree, such as which `mod` is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rules {
    /// The dialect.
    pub dialect: Dialect,
    /// Using a variable that has no value is an error. Otherwise variables start as zero.
    pub stops_on_undefined: bool,
    /// Using a field of any variant that is not active is an error. Otherwise that holds only for
    /// reading a variant with a tag field, and one without shares its bytes with the others.
    pub checks_variants: bool,
    /// Files work as the standard says: they need no name, have a buffer variable, and are either
    /// read or written. Otherwise they work as in Turbo Pascal.
    pub standard_files: bool,
    /// Values are read and written as the standard says. Otherwise as Free Pascal does it.
    pub standard_formats: bool,
    /// The program uses `crt`, through which all its output then goes, as to a screen of 80 columns.
    pub uses_crt: bool,

    /// Each [`Extension`](crate::Extension) is allowed.
    pub(crate) extensions: bool,
    /// The least and greatest `integer`.
    pub(crate) integer: (i64, i64),
    /// All arithmetic is in `integer` and `real`, `mod` is never negative, `round` takes a half away
    /// from zero, and a sign applies to a whole term. Otherwise it is Free Pascal's.
    pub(crate) standard_arithmetic: bool,
    /// Types are the same only by name, `packed` counts, and a string is a packed array.
    pub(crate) standard_types: bool,
    /// A name may not be used and then declared in one block, each label must mark a statement, and
    /// the heading lists the program's files.
    pub(crate) standard_scopes: bool,
    /// `goto` enters no statement, the variable of `for` is local and safe from every routine, `case`
    /// must match, and a function must set its result.
    pub(crate) standard_statements: bool,
    /// A constant that is sure to fail, such as `1 div 0`, fails only if it is reached.
    pub(crate) fails_at_run_time: bool,
    /// In a function, its bare name is its result, and not a call.
    pub(crate) name_is_result: bool,
    /// `Result` hides outer names. Otherwise any other declaration of the name hides it.
    pub(crate) declares_result: bool,
    /// `class`, `try` and their like are reserved.
    pub(crate) reserves_class_words: bool,
    /// `<` may open type arguments in an expression, and `var` may stand among statements.
    pub(crate) has_delphi_syntax: bool,
    /// `p.f` is short for `p^.f`.
    pub(crate) follows_pointers: bool,
    /// The body of a `for` may set the variable.
    pub(crate) counter_may_change: bool,
    /// The switches with which a file starts.
    pub(crate) switches: Switches,
}

/// The directives that change the meaning of what follows them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Switches {
    /// `{$I+}`.
    pub(crate) checks_io: bool,
    /// `{$B+}`: `and` and `or` evaluate both operands.
    pub(crate) complete_booleans: bool,
    /// `{$H+}`: `string` has no bound.
    pub(crate) long_strings: bool,
    /// `{$R+}`. Without it, an index may pass the declared end of an array from `GetMem`.
    pub(crate) range_checks: bool,
    /// `{$scopedenums on}`: a value of an enumeration is named only after its type.
    pub(crate) scoped_enums: bool,
    /// `{$interfaces corba}`: an interface with no parent counts no references.
    pub(crate) corba_interfaces: bool,
    /// The greatest alignment of a record's field, or 0 for each type's own.
    pub(crate) pack_records: u8,
    /// The fewest bytes in an enumeration.
    pub(crate) pack_enum: u8,
    /// A set's size is a multiple of this. With 0 it is 4 or 32.
    pub(crate) pack_set: u8,
}

impl Switches {
    /// A program starts as in Free Pascal, but with range and overflow checks on.
    pub(crate) fn first_environment(dialect: Dialect, setup: Option<&Setup>) -> Environment {
        let mut environment = Environment::new(dialect, setup);
        environment.switches.set(b'R', true);
        environment.switches.set(b'Q', true);
        environment
    }

    pub(crate) fn of(&Environment { mode, switches, .. }: &Environment) -> Self {
        Self {
            checks_io: switches.is_on(b'I'),
            complete_booleans: switches.is_on(b'B') || mode.dialect == Dialect::Iso,
            long_strings: switches.is_on(b'H'),
            range_checks: switches.is_on(b'R'),

            scoped_enums: switches.scoped_enums,
            corba_interfaces: switches.corba_interfaces,
            pack_records: switches.pack_records,
            pack_enum: switches.pack_enum,
            pack_set: switches.pack_set,
        }
    }
}

impl Rules {
    pub(crate) fn of(dialect: Dialect) -> Self {
        let (iso, delphi) = (dialect == Dialect::Iso, dialect == Dialect::Delphi);
        Self {
            dialect,
            stops_on_undefined: iso,
            checks_variants: iso,
            standard_files: iso,
            standard_formats: iso,
            uses_crt: false,
            extensions: !iso,
            integer: match dialect {
                Dialect::Iso => (-LONG.1, LONG.1),
                Dialect::Delphi => LONG,
                _ => (i16::MIN.into(), i16::MAX.into()),
            },
            standard_arithmetic: iso,
            standard_types: iso,
            standard_scopes: iso,
            standard_statements: iso,
            fails_at_run_time: iso,
            name_is_result: dialect == Dialect::Fpc,
            declares_result: delphi,
            reserves_class_words: delphi,
            has_delphi_syntax: delphi,
            follows_pointers: delphi,
            counter_may_change: dialect == Dialect::Turbo,
            switches: Switches::of(&Switches::first_environment(dialect, None)),
        }
    }

    /// The rules after a `{$mode}` and any `{$modeswitch}`.
    pub(crate) fn of_mode(mode: Mode) -> Self {
        let rules = Self::of(mode.dialect);
        Self {
            integer: if mode.object_pascal { LONG } else { rules.integer },
            declares_result: mode.result,
            reserves_class_words: mode.classes || mode.exceptions,
            follows_pointers: mode.auto_dereference,
            ..rules
        }
    }
}

const LONG: (i64, i64) = (i32::MIN as i64, i32::MAX as i64);
