//! Writes a picture that has been laid out as SVG, for [`Picture::to_svg`].
//!
//! It uses attributes and no style sheet, marker or id, so that it survives being pasted into a
//! slide or a page. Nodes carry their indices and edges those of their ends, by which
//! the trace's page lights them.

use super::layout::{Anchor, Body, Layout, Point, RING, Route, Text};
use super::text::{Font, INK, SHADE, escape_markup};
use super::{Edge, Node, Picture, Shape};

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
        let drawn = draw_edge(picture, edge, route);
        svg += &format!("<g data-edge=\"{} {}\">{drawn}</g>\n", edge.from, edge.to);
    }
    for (index, (node, body)) in picture.nodes.iter().zip(&layout.bodies).enumerate() {
        let drawn = [outline(node, body), annotations(node, body)].concat();
        svg += &format!("<g data-node=\"{index}\">{drawn}</g>\n");
    }
    svg + "</svg>\n"
}

fn draw_edge(picture: &Picture, edge: &Edge, route: &Route) -> String {
    let (font, is_tree) = (picture.font_of(edge), picture.is_tree());
    let dashes = if edge.is_dashed { " stroke-dasharray=\"5 4\"" } else { "" };
    let line = if is_tree { path(&route.points, dashes) } else { arrow(&route.points, dashes) };
    let backdrop = if is_tree { backdrop(&edge.label, font, route.label) } else { String::new() };
    line + &backdrop + &text(Text::centred(&edge.label, font, route.label))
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
    match node.shape {
        Shape::Circle => circle(body.half.x),
        Shape::DoubleCircle => circle(body.half.x) + &circle(body.half.x - RING),
        Shape::Box => rectangle(body.centre, body.half, &format!("rx=\"6\" {paint}")),
        Shape::Listing => rectangle(body.centre, body.half, &paint),
    }
}

fn annotations(node: &Node, body: &Body) -> String {
    let mut drawn: String = body.texts(node).map(text).collect();
    if !node.start.is_empty() {
        let Route { points, label } = body.start_arrow(node);
        drawn += &(arrow(&points, "") + &text(Text::centred(&node.start, Font::START, label)));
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

fn text(Text { text, font, at, anchor }: Text) -> String {
    let anchor = match anchor {
        Anchor::Start => "start",
        Anchor::Middle => "middle",
        Anchor::End => "end",
    };
    let Font { size, colour, .. } = font;
    let mut style = format!("text-anchor=\"{anchor}\" font-size=\"{size}\" fill=\"{colour}\"");
    if font.is_monospace {
        style += &format!(" font-family=\"{MONOSPACE}\"");
    }
    if font.is_bold {
        style += " font-weight=\"bold\"";
    }
    if text.contains("  ") {
        style += " xml:space=\"preserve\"";
    }
    let line = |(line, baseline): (&str, f64)| {
        let Point { x, y } = at + Point::new(0.0, baseline);
        format!("<text x=\"{x:.1}\" y=\"{y:.1}\" {style}>{}</text>", escape_markup(line))
    };
    font.baselines(text).map(line).collect()
}
