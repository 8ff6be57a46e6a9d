//! Where everything in a picture goes.
//!
//! A tree is drawn tidily, each subtree as close to its neighbour as their outlines allow. A graph
//! is drawn in columns, after Sugiyama:
//!
//! 1. [`columns`] turns back the edges that close cycles, gives each node a column, and gives each
//!    edge a place of its own in every column that it passes. One of those holds its label.
//! 2. [`order`] sorts each column so that few edges cross.
//! 3. [`place`] finds the heights that keep edges straightest, and the width of each column.
//! 4. [`route`] runs curves through the places.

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

/// The most places in a graph's columns: one for each node, and for each edge in each column it passes.
const MAX_PLACES: usize = 100_000;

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
        write!(f, "the picture needs more than {MAX_PLACES} places for its states and edges")
    }
}

impl std::error::Error for TooLargeToDraw {}
