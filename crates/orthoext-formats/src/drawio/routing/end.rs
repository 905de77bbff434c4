//! The end of an edge, as draw.io's routers see it.

use orthoext_model::{Coord, EdgeEnd, Rect, Side};

use super::terminal::{Shape, Terminal};
use crate::drawio::cell::Cell;

/// Coordinates that are less far apart count as aligned.
pub(super) const ALIGNED: f64 = 1.0;

#[derive(Clone, Copy)]
pub(super) struct End<'a> {
    edge: Cell<'a>,
    pub(super) which: EdgeEnd,
    pub(super) terminal: Terminal<'a>,
    /// Without a place, the end floats.
    pub(super) fixed: Option<Coord>,
}

impl<'a> End<'a> {
    pub(super) fn new(edge: Cell<'a>, which: EdgeEnd, terminal: Terminal<'a>) -> Self {
        let port = edge.fixed_point(which);
        let fixed = match terminal {
            Terminal::Point(point) => Some(point),
            Terminal::Shape(shape) if shape.cell.get("perimeter") == Some("centerPerimeter") => {
                Some(shape.bounds.center())
            }
            Terminal::Shape(shape) => port.map(|port| shape.locate(port)),
            Terminal::Edge { bounds, middle } => port.map(|port| {
                if port.is_on_perimeter {
                    return middle;
                }
                let inset = (
                    port.fractions.x * bounds.width(),
                    port.fractions.y * bounds.height(),
                );
                bounds.min() + inset.into() + port.shift
            }),
        };
        Self {
            edge,
            which,
            terminal,
            fixed,
        }
    }

    pub(super) fn shape(self) -> Option<Shape<'a>> {
        match self.terminal {
            Terminal::Shape(shape) => Some(shape),
            _ => None,
        }
    }

    pub(super) fn is_at_same_shape(self, other: Self) -> bool {
        let shapes = self.shape().zip(other.shape());
        shapes.is_some_and(|(a, b)| a.cell.outer == b.cell.outer)
    }

    pub(super) fn is_loose(self) -> bool {
        matches!(self.terminal, Terminal::Point(_))
    }

    /// Those of its terminal, before any rotation.
    pub(super) fn bounds(self) -> Rect {
        match self.terminal {
            Terminal::Shape(Shape { bounds, .. }) | Terminal::Edge { bounds, .. } => bounds,
            Terminal::Point(point) => Rect::new(point, point),
        }
    }

    /// All places from which it may set out.
    pub(super) fn range(self) -> Rect {
        self.fixed
            .map_or(self.bounds(), |point| Rect::new(point, point))
    }

    /// The place from which it sets out unless a waypoint says otherwise.
    pub(super) fn origin(self) -> Coord {
        let bounds = self.bounds();
        let share = |key: &str| {
            self.shape()
                .and_then(|shape| shape.cell.number(key))
                .unwrap_or(0.0)
        };
        let shift = Coord {
            x: share("routingCenterX") * bounds.width(),
            y: share("routingCenterY") * bounds.height(),
        };
        self.fixed.unwrap_or(bounds.center() + shift)
    }

    /// The sides by which it may leave. The list is empty if nothing is said about them.
    pub(super) fn sides(self) -> Vec<Side> {
        match self.shape() {
            Some(shape) => self.edge.sides_at(self.which, shape.cell),
            None => Vec::new(),
        }
    }

    /// Of a setting that has one key for each end, the key for this one.
    pub(super) fn key(self, [at_source, at_target]: [&'static str; 2]) -> &'static str {
        match self.which {
            EdgeEnd::Source => at_source,
            EdgeEnd::Target => at_target,
        }
    }

    /// Where it lies, given the next point of its edge.
    pub(super) fn facing(self, next: Coord, is_along_axes: bool) -> Coord {
        match (self.fixed, self.terminal) {
            (Some(point), _)
            | (None, Terminal::Point(point) | Terminal::Edge { middle: point, .. }) => point,
            (None, Terminal::Shape(shape)) => {
                let own_key = self.key(["sourcePerimeterSpacing", "targetPerimeterSpacing"]);
                let [shared, own] =
                    ["perimeterSpacing", own_key].map(|key| self.edge.number(key).unwrap_or(0.0));
                let place = shape.facing(next, is_along_axes, shared + own);
                if shape.cell.is_set("snapToPoint") || self.edge.is_set("snapToPoint") {
                    shape.snapped(place)
                } else {
                    place
                }
            }
        }
    }
}
