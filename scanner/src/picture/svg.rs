//! Writes a picture that has been laid out as SVG, for [`Picture::to_svg`].
//!
//! It uses attributes and no style sheet, marker or id, so that it survives being pasted into a
//! slide or a page. Nodes carry their indices and edges those of their ends, by which
//! the trace's page lights them.

use super::layout::{Body, Layout, Point, RING, Route};
use super::text::{Font, escape_markup};
use super::{Edge, Node, Picture, Shape};

const INK: &str = "#1f2430";
const SHADE: &str = "#dbe9f9";
const SANS: &str = "Helvetica, Arial, 'Liberation Sans', sans-serif";
const MONOSPACE: &str = "Menlo, 'DejaVu Sans Mono', Consolas, monospace";
const ARROWHEAD: f64 = 10.0;

pub(super) fn write(picture: &Picture, layout: &Layout) -> String {
    let (width, height) = (layout.size.x.ceil(), layout.size.y.ceil());
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" role=\"img\" font-family=\"{SANS}\" \
         stroke-width=\"1.5\">\n<title>{}</title>\n\
         <rect width=\"{width}\" height=\"{height}\" rx=\"8\" fill=\"#fff\"/>\n",
        escape_markup(&picture.title)
    );
    for (edge, route) in picture.edges.iter().zip(&layout.routes) {
        let drawn = draw_edge(edge, route, picture.is_tree);
        svg += &format!("<g data-edge=\"{} {}\">{drawn}</g>\n", edge.from, edge.to);
    }
    for (index, (node, body)) in picture.nodes.iter().zip(&layout.bodies).enumerate() {
        let drawn = [outline(node, body), annotations(node, body)].concat();
        svg += &format!("<g data-node=\"{index}\">{drawn}</g>\n");
    }
    svg + "</svg>\n"
}

fn draw_edge(edge: &Edge, route: &Route, is_tree: bool) -> String {
    let font = if is_tree { Font::CAPTION } else { Font::of_edge(&edge.label) };
    let dashes = if edge.is_dashed { " stroke-dasharray=\"5 4\"" } else { "" };
    let line = if is_tree { path(&route.points, dashes) } else { arrow(&route.points, dashes) };
    let backdrop = if is_tree { backdrop(&edge.label, font, route.label) } else { String::new() };
    line + &backdrop + &text(&edge.label, font, route.label, "middle")
}

/// `points` is a start, then two control points and an end for each cubic curve.
fn path(points: &[Point], attributes: &str) -> String {
    let curve = |points: &[Point]| match points {
        [first, _, end] if first == end => format!("L{end}"),
        _ => format!("C{} {} {}", points[0], points[1], points[2]),
    };
    let curves: String = points[1..].chunks(3).map(curve).collect();
    format!("<path d=\"M{}{curves}\" fill=\"none\" stroke=\"{INK}\"{attributes}/>", points[0])
}

/// The line stops inside the head, so that the tip stays sharp.
fn arrow(points: &[Point], attributes: &str) -> String {
    let tip = points[points.len() - 1];
    let before = points.iter().rev().find(|&&point| point != tip).unwrap_or(&tip);
    let back = (*before - tip).with_length(ARROWHEAD);
    let side = Point::new(back.y, -back.x) * 0.38;
    let mut line = points.to_vec();
    for point in line.iter_mut().rev().take(2) {
        *point = *point + back * 0.8;
    }
    let (left, right) = (tip + back + side, tip + back - side);
    path(&line, attributes) + &format!("<polygon points=\"{tip} {left} {right}\" fill=\"{INK}\"/>")
}

fn outline(node: &Node, body: &Body) -> String {
    let paint =
        format!("fill=\"{}\" stroke=\"{INK}\"", if node.is_shaded { SHADE } else { "#fff" });
    let Point { x, y } = body.centre;
    let circle = |r: f64| format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{r:.1}\" {paint}/>");
    let shape = match node.shape {
        Shape::Circle => circle(body.half.x),
        Shape::DoubleCircle => circle(body.half.x) + &circle(body.half.x - RING),
        Shape::Box => rectangle(body.centre, body.half, &format!("rx=\"6\" {paint}")),
    };
    shape + &text(&node.label, Font::LABEL, body.centre, "middle")
}

fn annotations(node: &Node, body: &Body) -> String {
    let mut drawn = text(&node.caption, Font::CAPTION, body.caption(node), "middle");
    drawn += &text(&node.mark, Font::MARK, body.mark(), "start");
    drawn += &text(&node.left_note, Font::NOTE, body.left_note(), "end");
    let anchor = if body.has_note_below { "middle" } else { "start" };
    drawn += &text(&node.note, Font::NOTE, body.note(node), anchor);
    if !node.start.is_empty() {
        let Route { points, label } = body.start_arrow(node);
        drawn += &(arrow(&points, "") + &text(&node.start, Font::START, label, "middle"));
    }
    drawn
}

/// Hides the line behind a label.
fn backdrop(label: &str, font: Font, centre: Point) -> String {
    let half = Point::new(font.width(label) / 2.0 + 2.0, font.height(label) / 2.0);
    if label.is_empty() { String::new() } else { rectangle(centre, half, "fill=\"#fff\"") }
}

fn rectangle(centre: Point, half: Point, attributes: &str) -> String {
    let (Point { x, y }, Point { x: width, y: height }) = (centre - half, half * 2.0);
    format!(
        "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" {attributes}/>"
    )
}

/// Lines of text, centred from top to bottom on `at`.
fn text(text: &str, font: Font, at: Point, anchor: &str) -> String {
    let Font { size, colour, .. } = font;
    let mut style = format!("text-anchor=\"{anchor}\" font-size=\"{size}\" fill=\"{colour}\"");
    if font.is_monospace {
        style += &format!(" font-family=\"{MONOSPACE}\"");
    }
    if font.is_bold {
        style += " font-weight=\"bold\"";
    }
    let first_baseline = at.y - (font.height(text) - font.line_height()) / 2.0 + 0.35 * size;
    let line = |(index, line)| {
        let y = first_baseline + index as f64 * font.line_height();
        format!("<text x=\"{:.1}\" y=\"{y:.1}\" {style}>{}</text>", at.x, escape_markup(line))
    };
    text.lines().enumerate().map(line).collect()
}
