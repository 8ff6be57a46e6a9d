//! The size of a node, and the positions of its caption, note, start arrow and loops. The layouts
//! make room for these, and `svg` and `tikz` draw them.

use super::{Anchor, Point, Route, Text};
use crate::picture::text::Font;
use crate::picture::{Node, Shape};

/// The distance between the two circles of an accepting state.
pub(crate) const RING: f64 = 4.0;

const LEAST_RADIUS: f64 = 19.0;
const LOOP_HEIGHT: f64 = 30.0;
const NOTE_GAP: f64 = 9.0;
const PADDING: f64 = 9.0;

/// A node's outline.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Body {
    pub(crate) centre: Point,
    /// Half its width and half its height.
    pub(crate) half: Point,
    /// Whether edges on its right leave no room there for the note.
    pub(super) has_note_below: bool,
    /// Half the width of the text under it, which edges keep clear of.
    pub(super) text_below: f64,
    /// How far its caption and note are moved from their usual place.
    pub(super) text_shift: Point,
    is_box: bool,
}

/// How far something reaches from its centre.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Extent {
    pub(super) left: f64,
    pub(super) right: f64,
    pub(super) above: f64,
    pub(super) below: f64,
}

impl Body {
    pub(super) fn new(node: &Node) -> Self {
        let text = Point::new(Font::LABEL.width(&node.label), Font::LABEL.height(&node.label));
        let radius = (text.length() / 2.0 + 3.0).max(LEAST_RADIUS).round();
        let half = match node.shape {
            Shape::Circle => Point::new(radius, radius),
            Shape::DoubleCircle => Point::new(radius + RING / 2.0, radius + RING / 2.0),
            Shape::Box => Point::new(text.x / 2.0 + PADDING, text.y.max(18.0) / 2.0 + 5.0),
            Shape::Listing => {
                let width = Font::CODE.width(&node.label).max(Font::HEADING.width(&node.caption));
                let height = Font::CODE.height(&node.label) + Font::HEADING.height(&node.caption);
                Point::new(width / 2.0 + PADDING, height.max(18.0) / 2.0 + 6.0)
            }
        };
        let is_box = matches!(node.shape, Shape::Box | Shape::Listing);
        let (centre, text_shift) = Default::default();
        Self { centre, half, has_note_below: false, text_below: 0.0, text_shift, is_box }
    }

    /// The room that it needs, leaving out a note on its right and any loop.
    pub(super) fn extent(&self, node: &Node) -> Extent {
        let note = if self.has_note_below { node.note.as_str() } else { "" };
        let side = self.half.x.max(self.half_width_below(node));
        let arrow = if node.start.is_empty() { 0.0 } else { start_arrow_length(node) };
        let text = Font::CAPTION.height(&node.caption) + Font::NOTE.height(note);
        let beside = Font::NOTE.height(&node.note).max(Font::NOTE.height(&node.left_note));
        let half_height = self.half.y.max(if self.has_note_below { 0.0 } else { beside / 2.0 });
        let start_label = Font::START.height(&node.start) + 2.0;
        Extent {
            left: side.max(self.half.x + arrow.max(note_width(&node.left_note))),
            right: side,
            above: half_height.max(start_label) + if node.mark.is_empty() { 0.0 } else { 5.0 },
            below: half_height.max(self.half.y + text + if text > 0.0 { 3.0 } else { 0.0 }),
        }
    }

    pub(super) fn half_width_below(&self, node: &Node) -> f64 {
        let note = if self.has_note_below { Font::NOTE.width(&node.note) } else { 0.0 };
        Font::CAPTION.width(&node.caption).max(note) / 2.0
    }

    /// The steepest angle downwards at which an edge misses the text below.
    pub(super) fn clear_angle(&self) -> f64 {
        (self.half.y + 3.0).atan2(self.text_below)
    }

    /// How far from the centre a note on its right ends.
    pub(super) fn note_reach(&self, node: &Node) -> f64 {
        if self.has_note_below { 0.0 } else { self.half.x + note_width(&node.note) }
    }

    /// Where a line from the centre in this direction meets the outline.
    pub(super) fn border(&self, direction: Point) -> Point {
        if !self.is_box {
            return self.centre + direction.with_length(self.half.x);
        }
        let share = (direction.x / self.half.x).abs().max((direction.y / self.half.y).abs());
        self.centre + direction * share.max(f64::EPSILON).recip()
    }

    /// Where a tree's edge to `other` meets the outline: for a box, in the middle of its bottom
    /// (`side` is 1) or its top (-1).
    pub(super) fn towards(&self, other: Point, side: f64) -> Point {
        let Point { x, y } = other - self.centre;
        self.border(Point::new(
            if self.is_box { 0.0 } else { x.clamp(-y.abs(), y.abs()) },
            side * y.abs(),
        ))
    }

    /// A loop in this direction, with a label of this size. Each further loop has a `lift`.
    pub(super) fn self_loop(&self, direction: Point, label: Point, lift: f64) -> Route {
        let (out, across) = (direction.with_length(1.0), direction.with_length(1.0).normal());
        let [start, end] = [-0.42, 0.42].map(|side| self.border(out + across * side));
        let (foot, height) = ((start - self.centre).dot(out), LOOP_HEIGHT + lift);
        // A cubic curve rises three quarters of the way to its control points.
        let control = |side| self.centre + out * (foot + height / 0.75) + across * side;
        let gap = 4.0 + 2.0 * out.x.abs();
        let label = self.centre + out * (foot + height + gap + (label * 0.5).reach(out));
        Route { points: vec![start, control(-27.0), control(27.0), end], label }
    }

    /// All the text in and around it, but for the label of a start arrow.
    pub(crate) fn texts<'a>(&self, node: &'a Node) -> impl Iterator<Item = Text<'a>> {
        let text = |text, font, at, anchor| Text { text, font, at, anchor };
        let [label, caption] = if node.shape == Shape::Listing {
            let at = |y: f64| self.centre + Point::new(PADDING - self.half.x, y / 2.0);
            let (code, heading) = (Font::CODE, Font::HEADING);
            [
                text(&*node.label, code, at(heading.height(&node.caption)), Anchor::Start),
                text(&node.caption, heading, at(-code.height(&node.label)), Anchor::Start),
            ]
        } else {
            [
                Text::centred(&node.label, Font::LABEL, self.centre),
                Text::centred(&node.caption, Font::CAPTION, self.caption(node)),
            ]
        };
        let mark = self.centre + Point::new(self.half.x * 0.8, -self.half.y * 0.72);
        let left = self.centre - Point::new(self.half.x + NOTE_GAP, 0.0);
        let anchor = if self.has_note_below { Anchor::Middle } else { Anchor::Start };
        let all = [
            label,
            caption,
            text(&node.mark, Font::MARK, mark, Anchor::Start),
            text(&node.left_note, Font::NOTE, left, Anchor::End),
            text(&node.note, Font::NOTE, self.note(node), anchor),
        ];
        all.into_iter().filter(|text| !text.text.is_empty())
    }

    fn caption(&self, node: &Node) -> Point {
        let drop = self.half.y + 3.0 + Font::CAPTION.height(&node.caption) / 2.0;
        self.centre + self.text_shift + Point::new(0.0, drop)
    }

    fn note(&self, node: &Node) -> Point {
        if !self.has_note_below {
            return self.centre + self.text_shift + Point::new(self.half.x + NOTE_GAP, 0.0);
        }
        let drop = Font::CAPTION.height(&node.caption) + Font::NOTE.height(&node.note);
        self.caption(node) + Point::new(0.0, drop / 2.0)
    }

    pub(crate) fn start_arrow(&self, node: &Node) -> Route {
        let tip = self.border(Point::new(-1.0, 0.0));
        let length = start_arrow_length(node);
        let mut route = Route::from(tip - Point::new(length, 0.0));
        route.line_to(tip);
        route.label =
            tip - Point::new(length / 2.0 + 6.0, Font::START.height(&node.start) / 2.0 + 2.0);
        route
    }
}

fn start_arrow_length(node: &Node) -> f64 {
    Font::START.width(&node.start) + 20.0
}

fn note_width(note: &str) -> f64 {
    if note.is_empty() { 0.0 } else { NOTE_GAP + Font::NOTE.width(note) }
}
