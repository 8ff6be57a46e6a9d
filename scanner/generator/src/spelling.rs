//! The distance between two names, by which messages suggest the one that was meant.

/// How many bytes must be added, dropped or changed to make one word of the other.
pub(crate) fn edit_distance(a: &str, b: &str) -> usize {
    let mut row = Vec::from_iter(0..=b.len());
    for (index, x) in a.bytes().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], index + 1);
        for (at, y) in b.bytes().enumerate() {
            let best = (diagonal + usize::from(x != y)).min(row[at].min(row[at + 1]) + 1);
            diagonal = std::mem::replace(&mut row[at + 1], best);
        }
    }
    row[b.len()]
}
