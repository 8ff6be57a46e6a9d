//! Points in a picture, in pixels from its top left corner, with the vector arithmetic that the
//! layouts and the writers need.

use std::fmt;
use std::ops::{Add, Mul, Sub};

/// A point, or the difference of two.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

impl Point {
    pub(crate) const UP: Self = Self::new(0.0, -1.0);

    pub(crate) const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub(crate) fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    pub(crate) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// The vector turned clockwise through a right angle.
    pub(crate) fn normal(self) -> Self {
        Self::new(-self.y, self.x)
    }

    /// How far a rectangle with these half sides reaches in the direction of a unit vector.
    pub(crate) fn reach(self, direction: Self) -> f64 {
        (self.x * direction.x).abs() + (self.y * direction.y).abs()
    }

    pub(crate) fn with_length(self, length: f64) -> Self {
        self * (length / self.length().max(f64::EPSILON))
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1},{:.1}", self.x, self.y)
    }
}
