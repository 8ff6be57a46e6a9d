//! Makes a UTF-8 character that no rule matches one error token, rather than one for each byte. The
//! layer of a specification calls it to fill each batch.

use crate::{KindId, Scan, Token};

/// Fills the batch as [`Scan::fill`] does. But an unmatched UTF-8 character is one token, unless a
/// rule matches from its middle.
pub(super) fn fill_by_characters(scan: &mut Scan<'_>, condition: usize, unmatched: KindId) {
    scan.fill(condition, unmatched);
    // A byte that starts no token ends its batch.
    let Some(last) = scan.batch.len.checked_sub(1) else { return };
    let token = scan.batch.token(last);
    if token.kind != unmatched {
        return;
    }
    let length = scan.input.byte_at(token.start).map_or(0, |first| first.leading_ones().min(4));
    let mut end = token.end;
    while end - token.start < u64::from(length)
        && matches!(scan.input.byte_at(end), Some(0x80..=0xbf))
        && scan.longest(condition).is_none()
    {
        end += 1;
        scan.input.seek(end);
    }
    scan.input.select(token.start..end);
    scan.batch.len = last;
    scan.push(Token { end, ..token });
}
