//! The macros that gfortran 12.2 predefines on x86-64 Linux.

use std::time::{SystemTime, UNIX_EPOCH};

use super::Reader;

/// The text of a macro that never changes.
pub(super) fn constant(name: &[u8]) -> Option<&'static str> {
    Some(match str::from_utf8(name).ok()? {
        "_LANGUAGE_FORTRAN" | "__GFORTRAN__" | "_LP64" | "__LP64__" | "__NO_MATH_ERRNO__" => "1",
        "__GFC_INT_1__" | "__GFC_INT_2__" | "__GFC_INT_8__" | "__GFC_INT_16__" => "1",
        "__GFC_REAL_10__" | "__GFC_REAL_16__" | "__ATOMIC_CONSUME" => "1",
        "__GNUC__" => "12",
        "__VERSION__" => "\"12.2.0\"",
        "__GNUC_PATCHLEVEL__" | "__STDC_HOSTED__" | "__FINITE_MATH_ONLY__" => "0",
        "__ATOMIC_RELAXED" => "0",
        "__GNUC_MINOR__" | "__SIZEOF_SHORT__" | "__ATOMIC_ACQUIRE" => "2",
        "__PIC__" | "__pic__" | "__PIE__" | "__pie__" => "2",
        "__ATOMIC_RELEASE" => "3",
        "__SIZEOF_INT__" | "__SIZEOF_FLOAT__" | "__ATOMIC_ACQ_REL" => "4",
        "__ATOMIC_SEQ_CST" => "5",
        "__SIZEOF_LONG__" | "__SIZEOF_LONG_LONG__" | "__SIZEOF_DOUBLE__" => "8",
        "__SIZEOF_POINTER__" | "__SIZEOF_SIZE_T__" | "__CHAR_BIT__" => "8",
        "__SIZEOF_LONG_DOUBLE__" | "__BIGGEST_ALIGNMENT__" => "16",
        "__ORDER_LITTLE_ENDIAN__" => "1234",
        "__ORDER_BIG_ENDIAN__" => "4321",
        "__ORDER_PDP_ENDIAN__" => "3412",
        "__BYTE_ORDER__" | "__FLOAT_WORD_ORDER__" => "__ORDER_LITTLE_ENDIAN__",
        // What gfortran gives when it cannot tell when a file was last changed.
        "__TIMESTAMP__" => "\"??? ??? ?? ??:??:?? ????\"",
        _ => return None,
    })
}

/// A macro whose text depends on where or when it is used.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Builtin {
    Line,
    File,
    FileName,
    BaseFile,
    IncludeLevel,
    Counter,
    Date,
    Time,
    /// An operator of `#if`, which counts as defined.
    HasInclude,
}

impl Builtin {
    pub(super) fn named(name: &[u8]) -> Option<Self> {
        Some(match name {
            b"__LINE__" => Self::Line,
            b"__FILE__" => Self::File,
            b"__FILE_NAME__" => Self::FileName,
            b"__BASE_FILE__" => Self::BaseFile,
            b"__INCLUDE_LEVEL__" => Self::IncludeLevel,
            b"__COUNTER__" => Self::Counter,
            b"__DATE__" => Self::Date,
            b"__TIME__" => Self::Time,
            b"__has_include" => Self::HasInclude,
            _ => return None,
        })
    }

    pub(super) fn text(self, reader: &Reader<'_>, line: u64, counter: &mut u64) -> String {
        let string = |name: &str| {
            format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
        };
        match self {
            Self::Line => line.to_string(),
            Self::File => string(&reader.name),
            Self::FileName => string(reader.name.rsplit('/').next().unwrap_or_default()),
            Self::BaseFile => string(reader.main_name),
            Self::IncludeLevel => reader.depth.to_string(),
            Self::Counter => std::mem::replace(counter, *counter + 1).to_string(),
            Self::Date => date(now() / DAY),
            Self::Time => {
                let seconds = now() % DAY;
                format!("\"{:02}:{:02}:{:02}\"", seconds / 3600, seconds / 60 % 60, seconds % 60)
            }
            Self::HasInclude => "__has_include".to_owned(),
        }
    }
}

const DAY: u64 = 24 * 60 * 60;

/// The seconds since 1970, in UTC. Reproducible builds set them with `SOURCE_DATE_EPOCH`.
fn now() -> u64 {
    let fixed = std::env::var("SOURCE_DATE_EPOCH").ok().and_then(|text| text.parse::<u32>().ok());
    let clock = || SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |time| time.as_secs());
    fixed.map_or_else(clock, u64::from)
}

/// The date so many days after the start of 1970, as in `"Feb  3 2001"`.
fn date(mut days: u64) -> String {
    const NAMES: &str = "JanFebMarAprMayJunJulAugSepOctNovDec";
    let (mut year, mut month) = (1970_u32, 0);
    loop {
        let is_leap =
            year.is_multiple_of(4) && !year.is_multiple_of(100) || year.is_multiple_of(400);
        let length = [31, 28 + u64::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month];
        if days < length {
            return format!("\"{} {:2} {year}\"", &NAMES[3 * month..][..3], days + 1);
        }
        (days, year, month) = (days - length, year + u32::from(month == 11), (month + 1) % 12);
    }
}

#[test]
fn dates_know_leap_years() {
    let dates = [0, 11_016, 11_017, 20_088].map(date);
    assert_eq!(dates, ["\"Jan  1 1970\"", "\"Feb 29 2000\"", "\"Mar  1 2000\"", "\"Dec 31 2024\""]);
}
