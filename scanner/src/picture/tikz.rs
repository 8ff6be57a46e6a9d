//! Writes a picture that has been laid out as TikZ, for [`Picture::to_tikz`]. It needs none of TikZ's
//! libraries. Each state is a named node, so that a slide can point at it or colour it.

use std::collections::BTreeSet;

use super::latex;
use super::layout::{Anchor, Body, Layout, Limit, Point, RING, Route, Text, TooLargeToDraw};
use super::text::{Font, INK, SHADE};
use super::{Node, Picture, Shape};

/// The size of a pixel in points, at which a state's label has the 10 points of running text.
const PIXEL: f64 = 0.625;
/// TeX has no length of 16,384 points, and TikZ adds some lengths up.
const MAX_PIXELS: usize = 12_000;

pub(super) fn file(picture: &Picture, layout: &Layout) -> Result<String, TooLargeToDraw> {
    let Point { x: width, y: height } = paper(layout);
    let preamble = format!(
        "\\usepackage[papersize={{{width:.0}pt,{height:.0}pt}},margin=0pt]{{geometry}}\n  \
         \\usepackage{{tikz}}\\textheight=1.3\\paperheight\\parindent=0pt\\pagestyle{{empty}}"
    );
    let (head, foot) = latex::frame(&picture.title, &preamble);
    Ok([head, environment(picture, layout)?, foot].concat())
}

/// The `tikzpicture` alone.
pub(super) fn environment(picture: &Picture, layout: &Layout) -> Result<String, TooLargeToDraw> {
    if layout.size.x.max(layout.size.y) > MAX_PIXELS as f64 {
        return Err(TooLargeToDraw { limit: Limit::Pixels(MAX_PIXELS) });
    }
    let mut lines = Vec::new();
    let head = if picture.is_tree() { "" } else { "->" };
    for (index, (node, body)) in picture.nodes.iter().zip(&layout.bodies).enumerate() {
        lines.push(outline(index, node, body));
        lines.extend(body.texts(node).map(|text| lettering(text, "")));
        if !node.start.is_empty() {
            let Route { points, label } = body.start_arrow(node);
            lines.push(format!("\\draw[->] {};", path(&points)));
            lines.push(lettering(Text::centred(&node.start, Font::START, label), ""));
        }
    }
    for (edge, route) in picture.edges.iter().zip(&layout.routes) {
        let dashes = if edge.is_dashed { ", dashed" } else { "" };
        let (from, to) = (edge.from, edge.to);
        lines.push(format!("\\draw[{head}{dashes}] {}; % n{from} to n{to}", path(&route.points)));
        if !edge.label.is_empty() {
            let label = Text::centred(&edge.label, picture.font_of(edge), route.label);
            lines.push(lettering(label, if picture.is_tree() { ", fill=white" } else { "" }));
        }
    }
    let Point { x: width, y: height } = paper(layout);
    Ok(format!(
        "\\begin{{tikzpicture}}[x={PIXEL}pt, y=-{PIXEL}pt, >=latex, semithick, transform shape,\n    \
         scale={{min(1, \\linewidth/{width:.0}pt, 0.8*\\textheight/{height:.0}pt)}},\n    \
         every node/.style={{inner sep=0pt}}, font=\\fontsize{{10}}{{12}}\\sffamily]\n\
         {}  \\useasboundingbox (0,0) rectangle ({});\n  {}\n\\end{{tikzpicture}}\n",
        colours(),
        layout.size,
        lines.join("\n  ")
    ))
}

/// The size in points, with a little to spare for TeX's rounding.
fn paper(layout: &Layout) -> Point {
    layout.size * PIXEL + Point::new(2.0, 2.0)
}

/// Each colour is named by its code.
fn colours() -> String {
    let all = [INK, SHADE, Font::MARK.colour, Font::NOTE.colour, Font::CAPTION.colour];
    let define = |colour: &str| {
        format!("  \\definecolor{{{}}}{{HTML}}{{{}}}\n", name(colour), colour[1..].to_uppercase())
    };
    BTreeSet::from(all).into_iter().map(define).collect()
}

fn name(colour: &str) -> String {
    colour.replace('#', "c")
}

fn outline(index: usize, node: &Node, body: &Body) -> String {
    let Point { x: width, y: height } = body.half * (2.0 * PIXEL);
    let shape = match node.shape {
        Shape::Circle | Shape::DoubleCircle => format!("circle, minimum size={width:.1}pt"),
        Shape::Box | Shape::Listing => {
            let corners = if node.shape == Shape::Box { "rounded corners=3pt, " } else { "" };
            format!("{corners}minimum width={width:.1}pt, minimum height={height:.1}pt")
        }
    };
    let fill = if node.is_shaded { name(SHADE) } else { "white".to_owned() };
    let centre = body.centre;
    let mut drawn = format!("\\node[draw, {shape}, fill={fill}] (n{index}) at ({centre}) {{}};");
    if node.shape == Shape::DoubleCircle {
        drawn += &format!(" \\draw (n{index}) circle ({:.1}pt);", (body.half.x - RING) * PIXEL);
    }
    drawn
}

/// `points` is a start, then two control points and an end for each cubic curve.
fn path(points: &[Point]) -> String {
    let curve = |points: &[Point]| match points {
        [first, _, end] if first == end => format!(" -- ({end})"),
        _ => format!(" .. controls ({}) and ({}) .. ({})", points[0], points[1], points[2]),
    };
    format!("({}){}", points[0], String::from_iter(points[1..].chunks(3).map(curve)))
}

/// A node for each line, so that lines stand where they do in the SVG.
fn lettering(Text { text, font, at, anchor }: Text, options: &str) -> String {
    let mut style = String::from(match anchor {
        Anchor::Start => "anchor=base west",
        Anchor::Middle => "anchor=base",
        Anchor::End => "anchor=base east",
    });
    // Computer Modern's typewriter is narrow, and has no bold.
    let scale = font.size / Font::LABEL.size * if font.is_monospace { 1.12 } else { 1.0 };
    if scale != 1.0 {
        style += &format!(", scale={scale:.2}");
    }
    if font.colour != INK {
        style += &format!(", text={}", name(font.colour));
    }
    let face = match font {
        Font { is_monospace: true, .. } => "\\ttfamily ",
        Font { is_bold: true, .. } => "\\bfseries ",
        _ => "",
    };
    let line = |(line, baseline)| {
        let at = Point::new(at.x, at.y + baseline);
        format!("\\node[{style}{options}] at ({at}) {{{face}{}}};", latex::escape(line))
    };
    Vec::from_iter(font.baselines(text).map(line)).join("\n  ")
}
