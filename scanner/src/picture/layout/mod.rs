//! Where everything in a picture goes, for `Picture::to_svg`. A tree is laid out by [`tree`], and a
//! graph after Sugiyama, in the four steps [`columns`], [`order`], [`place`] and [`route`].
//!
//! No crate does as well: on the textbook's NFA and number diagram, `dagre` and `layout-rs` bend the
//! main path into steps and set labels on or far from their edges, and `rust-sugiyama` routes no edges.

mod body;
mod columns;
mod order;
mod place;
mod point;
mod route;
mod simplex;
mod tree;

use std::fmt;

pub(super) use body::{Body, RING};
pub(super) use point::Point;

use super::Picture;

/// The most slots in a graph's columns: one for each node, and for each edge in each column it passes.
const MAX_SLOTS: usize = 100_000;

/// The blank border of a picture.
const MARGIN: f64 = 14.0;

/// A graph has too many nodes, or too many long edges, to be laid out for SVG.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TooLargeToDraw;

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

impl Layout {
    pub(super) fn new(picture: &Picture) -> Result<Self, TooLargeToDraw> {
        if picture.is_tree {
            return Ok(tree::lay_out(picture));
        }
        let mut columns = columns::Columns::new(picture)?;
        order::reduce_crossings(&mut columns);
        let size = place::place(&mut columns, picture);
        let routes = route::routes(&columns, picture);
        Ok(Self { size, bodies: columns.bodies, routes })
    }
}

impl Route {
    fn from(start: Point) -> Self {
        Self { points: vec![start], label: start }
    }

    fn end(&self) -> Point {
        self.points[self.points.len() - 1]
    }

    fn line_to(&mut self, end: Point) {
        self.points.extend([end; 3]);
    }
}

impl fmt::Display for TooLargeToDraw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the picture needs more than {MAX_SLOTS} places for its states and edges")
    }
}

impl std::error::Error for TooLargeToDraw {}
