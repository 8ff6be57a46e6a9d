//! Where everything in a picture goes, for SVG and TikZ. A tree is laid out by [`tree`], a flow graph
//! by [`flow`], and a graph after Sugiyama, in the four steps [`columns`], [`order`], [`place`] and
//! [`route`]. An automaton that does not fit a slide so is spread over the [`plane`].
//!
//! No crate does as well: on the textbook's NFA and number diagram, `dagre` and `layout-rs` bend the
//! main path into steps and set labels on or far from their edges, and `rust-sugiyama` routes no edges.

mod body;
mod columns;
mod flow;
mod order;
mod place;
mod plane;
mod point;
mod route;
mod simplex;
mod tree;

use std::fmt;

pub(super) use body::{Body, RING};
pub(super) use point::Point;

use self::columns::Columns;
use super::text::Font;
use super::{Kind, Picture};

/// The most slots in a graph's columns: one for each node, and for each edge in each column it passes.
const MAX_SLOTS: usize = 100_000;

/// The same for a picture that is to be read, and the most nodes and edges that one has.
const READABLE_SLOTS: usize = 6_000;
const READABLE_ITEMS: usize = 5_000;

/// A slide, in pixels, and how far a picture on it may shrink: its labels then have 13 pixels.
const SLIDE: Point = Point::new(1280.0, 720.0);
const LEAST_ZOOM: f64 = 0.8;

/// The blank border of a picture.
const MARGIN: f64 = 14.0;

/// A picture has too many nodes, or too many long edges, to be laid out or to be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TooLargeToDraw {
    pub(super) limit: Limit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Limit {
    Slots(usize),
    Items { found: usize },
    Pixels(usize),
}

/// A body for each node and a route for each edge.
pub(super) struct Layout {
    pub(super) size: Point,
    pub(super) bodies: Vec<Body>,
    pub(super) routes: Vec<Route>,
}

#[derive(Clone, Default)]
pub(super) struct Route {
    /// A start, then two control points and an end for each cubic curve.
    pub(super) points: Vec<Point>,
    /// The centre of the label.
    pub(super) label: Point,
}

/// Lines of text, centred from top to bottom on `at`.
#[derive(Clone, Copy)]
pub(super) struct Text<'a> {
    pub(super) text: &'a str,
    pub(super) font: Font,
    pub(super) at: Point,
    pub(super) anchor: Anchor,
}

/// Which part of each line stands at a text's point.
#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

pub(super) fn check_size(picture: &Picture) -> Result<(), TooLargeToDraw> {
    let found = picture.nodes.len() + picture.edges.len();
    match picture.kind {
        _ if found > READABLE_ITEMS => Err(TooLargeToDraw { limit: Limit::Items { found } }),
        Kind::Tree | Kind::Flow => Ok(()),
        Kind::Diagram | Kind::Automaton => Columns::new(picture, READABLE_SLOTS).map(drop),
    }
}

impl Layout {
    pub(super) fn new(picture: &Picture) -> Result<Self, TooLargeToDraw> {
        match picture.kind {
            Kind::Tree => Ok(tree::lay_out(picture)),
            Kind::Flow => Ok(flow::lay_out(picture)),
            Kind::Diagram => Ok(Self::layered(picture, Columns::new(picture, MAX_SLOTS)?)),
            Kind::Automaton => Self::for_a_slide(picture),
        }
    }

    fn layered(picture: &Picture, mut columns: Columns) -> Self {
        order::reduce_crossings(&mut columns);
        let size = place::place(&mut columns, picture);
        let routes = route::routes(&columns, picture);
        Self { size, bodies: columns.bodies, routes }
    }

    /// Layers show best which way a word runs. They are kept unless they are too large for a
    /// slide, or bend cycles into one long row. A row suits Thompson's NFAs, with their ε-moves.
    fn for_a_slide(picture: &Picture) -> Result<Self, TooLargeToDraw> {
        let columns = Columns::new(picture, MAX_SLOTS)?;
        let is_cyclic = columns.chains.iter().flatten().any(|chain| chain.runs_backwards);
        let layered = Self::layered(picture, columns);
        let (states, Point { x: width, y: height }) = (picture.nodes.len(), layered.size);
        let is_tangled_row = is_cyclic
            && states > 6
            && width > 2.3 * height
            && picture.edges.iter().all(|edge| edge.label != "ε");
        if layered.zoom() >= LEAST_ZOOM && !is_tangled_row {
            return Ok(layered);
        }
        let is_better = |plane: &Self| is_tangled_row || plane.zoom() > 1.3 * layered.zoom();
        Ok(plane::lay_out(picture).filter(is_better).unwrap_or(layered))
    }

    /// How much it can be enlarged on a slide.
    pub(super) fn zoom(&self) -> f64 {
        (SLIDE.x / self.size.x).min(SLIDE.y / self.size.y)
    }
}

impl<'a> Text<'a> {
    pub(super) fn centred(text: &'a str, font: Font, at: Point) -> Self {
        Self { text, font, at, anchor: Anchor::Middle }
    }
}

impl Route {
    fn from(start: Point) -> Self {
        Self { points: vec![start], label: start }
    }

    fn end(&self) -> Point {
        self.points[self.points.len() - 1]
    }

    /// The point so far along its first curve, from 0 to 1.
    pub(super) fn at(&self, t: f64) -> Point {
        let (p, s) = (&self.points, 1.0 - t);
        p[0] * (s * s * s)
            + p[1] * (3.0 * s * s * t)
            + p[2] * (3.0 * s * t * t)
            + p[3] * (t * t * t)
    }

    fn line_to(&mut self, end: Point) {
        self.points.extend([end; 3]);
    }
}

impl fmt::Display for TooLargeToDraw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.limit {
            Limit::Slots(most) => {
                write!(f, "the picture needs more than {most} places for its states and edges")
            }
            Limit::Items { found } => write!(
                f,
                "the picture has {found} nodes and edges, and more than {READABLE_ITEMS} cannot be read"
            ),
            Limit::Pixels(most) => {
                write!(f, "the picture is more than {most} pixels across, which TeX cannot measure")
            }
        }
    }
}

impl std::error::Error for TooLargeToDraw {}
