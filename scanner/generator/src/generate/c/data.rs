//! Prints the data of a scanner in C: arrays, tests of bytes and of runs, and tables of keywords.

use crate::automata::RuleId;
use crate::plan::{KeywordTable, Run, Test};
use crate::regex::ByteSet;
use crate::rust::writer::Writer;

/// An array of the narrowest type that holds its numbers.
pub(super) fn array(out: &mut Writer, name: &str, numbers: &[usize]) {
    let bits = match numbers.iter().max() {
        None | Some(..=0xFF) => 8,
        Some(..=0xFFFF) => 16,
        Some(_) => 32,
    };
    let opener = format!("static const uint{bits}_t {name}[{}] = {{", numbers.len());
    out.list(&opener, "};", numbers.iter());
}

pub(super) fn byte(byte: u8) -> String {
    match byte {
        b'"' => "'\"'".to_owned(),
        b'\t' | b'\n' | b'\r' | b' '..=b'~' => format!("'{}'", byte.escape_ascii()),
        _ => format!("0x{byte:02X}"),
    }
}

/// Whether `yy_dfa_byte` is in a set that does not have NUL.
pub(super) fn range_test(bytes: ByteSet) -> String {
    let ranges = bytes.ranges();
    let test = |range: &std::ops::RangeInclusive<u8>| {
        let (first, last) = (byte(*range.start()), byte(*range.end()));
        match (range.len(), range.end(), ranges.len()) {
            (1, _, _) => format!("yy_dfa_byte == {first}"),
            (_, 0xFF, _) => format!("yy_dfa_byte >= {first}"),
            (_, _, 1) => format!("yy_dfa_byte >= {first} && yy_dfa_byte <= {last}"),
            _ => format!("(yy_dfa_byte >= {first} && yy_dfa_byte <= {last})"),
        }
    };
    Vec::from_iter(ranges.iter().map(test)).join(" || ")
}

/// The expression that marks the bytes of `yy_b` at which a run stops. NUL is always one.
pub(super) fn run_stops(run: &Run) -> String {
    let test = |&Test { folded, first, last }: &Test| {
        let subject = if folded { "yy_b | 0x20" } else { "yy_b" };
        match last - first {
            0 => format!("YY_BYTE_IS({subject}, {})", byte(first)),
            _ => format!("YY_BYTE_IN({subject}, {}, {})", byte(first), byte(last)),
        }
    };
    let any = Vec::from_iter(run.tests.iter().map(test)).join(" | ");
    let stops = if run.negated { any } else { format!("~({any})") };
    if run.bytes().contains(0) { stops + " | YY_BYTE_IS(yy_b, 0)" } else { stops }
}

pub(super) fn run_function(out: &mut Writer, index: usize, stops: &str) {
    out.line(format!("static YY_IN_LINE yy_block_mask yy_stops_{index}(yy_block yy_b)"));
    out.block("{", "}", |out| out.line(format!("return YY_MASK_OF({stops});")));
}

/// A table, and the function that looks a word up in the way of [`retract_base::Hash`].
/// `constant` gives the field `yy_constant` for a rule.
pub(super) fn keywords(
    out: &mut Writer,
    index: usize,
    KeywordTable { hash, displacements, slots }: &KeywordTable,
    constant: impl Fn(RuleId) -> usize,
) {
    let entries = slots.iter().map(|slot| match *slot {
        Some(([low, high], rule)) => {
            format!("{{{low:#X}u, {high:#X}u, {}, {}}}", rule.number(), constant(rule))
        }
        None => "{0, 0, 0, 0}".to_owned(),
    });
    let opener =
        format!("static const struct yy_keyword yy_keywords_{index}[{}] = {{", slots.len());
    out.list(&opener, "};", entries);

    // The slot is the top bits of the product, and the bucket those that follow.
    let (slot_bits, bucket_bits) = (slots.len().ilog2(), displacements.len().ilog2());
    let mut slot = format!("yy_hash >> 1 >> {}", 63 - slot_bits);
    if displacements.iter().any(|&by| by != 0) {
        let name = format!("yy_displacements_{index}");
        array(out, &name, &Vec::from_iter(displacements.iter().map(|&by| usize::from(by))));
        slot = format!("({slot}) ^ {name}[yy_hash << {slot_bits} >> 1 >> {}]", 63 - bucket_bits);
    }
    let fold = if hash.caseless { " | 0x2020202020202020u" } else { "" };
    let multiplier = format!("{:#X}u", hash.multiplier);
    out.line(format!(
        "static YY_IN_LINE const struct yy_keyword *yy_look_up_{index}(const char *yy_at, size_t yy_length)"
    ));
    out.block("{", "}", |out| {
        let mut half = |name: &str, load: &str, half: usize| {
            out.line(format!(
                "uint64_t {name} = ({load}{fold}) & yy_word_mask(yy_length, {half});"
            ));
        };
        half("yy_low", "yy_first_eight_bytes(yy_at)", 0);
        let mut difference = "(yy_word->yy_low ^ yy_low)".to_owned();
        if hash.long {
            half("yy_high", "yy_eight_bytes(yy_at + 8)", 1);
            difference += " | (yy_word->yy_high ^ yy_high)";
        }
        let key = match hash.mixes_halves {
            true => format!("(yy_low ^ yy_high * {multiplier})"),
            false => "yy_low".to_owned(),
        };
        out.line(format!("uint64_t yy_hash = {key} * {multiplier};"));
        out.line(format!("const struct yy_keyword *yy_word = &yy_keywords_{index}[{slot}];"));
        out.line(format!("return ({difference}) ? NULL : yy_word;"));
    });
}
