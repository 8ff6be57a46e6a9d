//! Prints the data of a directly coded DFA for `direct`: byte patterns, tests for runs, and tables.

use crate::plan::{KeywordTable, Run, Test, stored_bytes};
use crate::regex::ByteSet;
use crate::rust::writer::Writer;

/// `b'0'..=b'9' | b'_'`
pub(super) fn pattern(bytes: ByteSet) -> String {
    let range = |(first, last): (u8, u8)| match last - first {
        0 => byte(first),
        _ => format!("{}..={}", byte(first), byte(last)),
    };
    Vec::from_iter(bytes.ranges().into_iter().map(|r| range(r.into_inner()))).join(" | ")
}

/// Whether `byte` is in a set of one range.
pub(super) fn range_test(bytes: ByteSet) -> String {
    if bytes.len() == 1 {
        format!("byte == {}", pattern(bytes))
    } else {
        format!("let {} = byte", pattern(bytes))
    }
}

/// The closure that tests a block of bytes `b`.
pub(super) fn run_test(run: &Run) -> String {
    let test = |&Test { folded, first, last }: &Test| {
        let subject = if folded { "b.folded()" } else { "b" };
        match last - first {
            0 => format!("{subject}.is({})", byte(first)),
            _ => format!("{subject}.within({}, {})", byte(first), byte(last)),
        }
    };
    let any = Vec::from_iter(run.tests.iter().map(test)).join(" | ");
    match (run.negated, run.tests.len()) {
        (false, _) => format!("|b| {any}"),
        (true, 1) => format!("|b| !{any}"),
        (true, _) => format!("|b| !({any})"),
    }
}

/// A table with a number for each byte.
pub(super) fn byte_table(out: &mut Writer, index: usize, cells: &[u16]) {
    let cell = if cells.iter().all(|&cell| cell < 256) { "u8" } else { "u16" };
    out.list(&format!("const BYTES_{index}: &[{cell}; 256] = &["), "];", cells.iter());
}

/// `kinds` has the number of each rule's action.
pub(super) fn keywords(out: &mut Writer, index: usize, table: &KeywordTable, kinds: &[u16]) {
    let KeywordTable { hash, displacements, slots } = table;
    let sizes = format!("{}, {}", slots.len(), displacements.len());
    out.block(
        format!("const KEYWORDS_{index}: v2::Keywords<{sizes}> = v2::Keywords {{"),
        "};",
        |out| {
            let groups =
                [48, 32, 16, 0].map(|shift| format!("{:04X}", hash.multiplier >> shift & 0xFFFF));
            out.line(format!(
                "hash: v2::Hash {{ caseless: {}, long: {}, mixes_halves: {}, multiplier: 0x{} }},",
                hash.caseless,
                hash.long,
                hash.mixes_halves,
                groups.join("_")
            ));
            out.list("displacements: &[", "],", displacements.iter());
            let words = slots.iter().map(|slot| {
                let bytes = stored_bytes(slot.map_or([0, 0], |(word, _)| word));
                let length = bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
                format!("b\"{}\"", bytes[..length].escape_ascii())
            });
            out.list("words: &v2::padded([", "]),", words);
            out.list(
                "kinds: &[",
                "],",
                slots.iter().map(|s| s.map_or(0, |(_, rule)| kinds[rule.index()])),
            );
        },
    );
}

fn byte(byte: u8) -> String {
    match byte {
        b'"' => "b'\"'".to_owned(),
        b'\t' | b'\n' | b'\r' | b' '..=b'~' => format!("b'{}'", byte.escape_ascii()),
        _ => format!("0x{byte:02X}"),
    }
}
