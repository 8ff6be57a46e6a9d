//! The results as an SVG chart: speed, table size and bytes read, side by side.

use std::collections::HashMap;

use retract_benches::Side;

use crate::track::{Results, Row};

const ROW: usize = 24;
const TOP: usize = 96;
const WIDTH: usize = 960;

/// One column of bars.
struct Panel<'a> {
    title: &'static str,
    left: usize,
    width: f64,
    /// A row's value and its label. With no value there is no bar.
    value: &'a dyn Fn(&Row) -> (Option<f64>, String),
}

pub(crate) fn draw(results: &Results, reads: &HashMap<String, f64>) -> String {
    let speed = |row: &Row| {
        let ratio = row.mb_per_s / results.fastest_peer();
        (Some(row.mb_per_s), format!("{:.0} ({ratio:.2}×)", row.mb_per_s))
    };
    let size = |row: &Row| match row.table_bytes {
        Some(bytes) => (Some(bytes as f64), format!("{:.0}", bytes as f64 / 1e3)),
        None => (None, "–".to_owned()),
    };
    let read = |row: &Row| match reads.get(&row.name) {
        Some(&count) => (Some(count), format!("{count:.2}")),
        None => (None, "–".to_owned()),
    };
    let panels = [
        Panel { title: "MB/s (times the fastest peer)", left: 180, width: 270.0, value: &speed },
        Panel { title: "transition tables, kB", left: 570, width: 130.0, value: &size },
        Panel { title: "bytes read per input byte", left: 760, width: 130.0, value: &read },
    ];
    let height = TOP + ROW * results.rows.len() + 12;
    let mut parts = vec![
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="13" fill="#222">"##
        ),
        format!(r#"<rect width="{WIDTH}" height="{height}" fill="white"/>"#),
        text(16, 26, r#" font-weight="bold" font-size="15""#, &results.title),
    ];
    let sides =
        [(Side::HandCoded, "hand-coded"), (Side::Generated, "generated"), (Side::Peer, "peer")];
    for (index, (side, name)) in sides.into_iter().enumerate() {
        parts.extend([bar(16 + 120 * index, 52, 14.0, side), text(36 + 120 * index, 52, "", name)]);
    }
    let baseline = |index: usize| TOP + ROW * index + 14;
    for (index, row) in results.rows.iter().enumerate() {
        parts.push(text(170, baseline(index), r#" text-anchor="end""#, &row.name));
    }
    for Panel { title, left, width, value } in panels {
        parts.push(text(left, TOP - 12, r#" font-weight="bold""#, title));
        let largest = results.rows.iter().filter_map(|row| value(row).0).fold(0.0, f64::max);
        for (index, row) in results.rows.iter().enumerate() {
            let (value, label) = value(row);
            let length = value.map(|value| width * value / largest);
            parts.extend(length.map(|length| bar(left, baseline(index), length, row.side)));
            parts.push(text(
                left + length.map_or(0, |n| n as usize + 6),
                baseline(index),
                "",
                &label,
            ));
        }
    }
    parts.join("\n") + "\n</svg>\n"
}

fn text(x: usize, y: usize, attributes: &str, content: &str) -> String {
    format!(r#"<text x="{x}" y="{y}"{attributes}>{content}</text>"#)
}

fn bar(x: usize, baseline: usize, length: f64, side: Side) -> String {
    let color = match side {
        Side::HandCoded => "#1f77b4",
        Side::Generated => "#e6902a",
        Side::Peer => "#8c8c8c",
    };
    format!(
        r#"<rect x="{x}" y="{}" width="{length:.1}" height="14" fill="{color}"/>"#,
        baseline - 12
    )
}
