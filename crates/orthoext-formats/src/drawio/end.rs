//! The end of an edge, as draw.io's routers see it.

use orthoext_model::{Coord, Rect};

/// How far an automatic route goes straight out of a shape.
pub(super) const JETTY: f64 = 20.0;
/// Coordinates that are no further apart count as aligned.
pub(super) const ALIGNED: f64 = 1.0;

#[derive(Clone, Copy)]
pub(super) struct End {
    pub(super) extent: Rect,
    /// Without one, the end floats.
    pub(super) port: Option<Coord>,
}

impl End {
    pub(super) fn point(&self) -> Coord {
        self.port.unwrap_or(self.extent.center())
    }

    /// Whether a segment along this axis can run straight from here to a point.
    pub(super) fn reaches(&self, point: Coord, axis: Axis) -> bool {
        let across = axis.other();
        let (low, high) = match self.port {
            Some(port) => (across.of(port) - ALIGNED, across.of(port) + ALIGNED),
            None => (across.of(self.extent.min()), across.of(self.extent.max())),
        };
        (low..=high).contains(&across.of(point))
    }

    /// The way out of a fixed port on the border. At a corner, that is up or down.
    pub(super) fn outward(&self) -> Option<Coord> {
        let port = self.port?;
        let min = self.extent.min();
        let max = self.extent.max();
        let sides = [
            (port.y - min.y, (0.0, -1.0)),
            (port.y - max.y, (0.0, 1.0)),
            (port.x - min.x, (-1.0, 0.0)),
            (port.x - max.x, (1.0, 0.0)),
        ];
        sides
            .into_iter()
            .find(|(distance, _)| distance.abs() <= ALIGNED && min != max)
            .map(|(_, way)| way.into())
    }
}

/// The middle of the gap between two shapes, on each axis.
pub(super) fn middle([a, b]: [End; 2]) -> Coord {
    let (a, b) = (a.extent, b.extent);
    let between = |low: [f64; 2], high: [f64; 2]| low[0].max(low[1]).midpoint(high[0].min(high[1]));
    Coord {
        x: between([a.min().x, b.min().x], [a.max().x, b.max().x]),
        y: between([a.min().y, b.min().y], [a.max().y, b.max().y]),
    }
}

#[derive(Clone, Copy)]
pub(super) enum Axis {
    Horizontal,
    Vertical,
}

impl Axis {
    pub(super) fn other(self) -> Self {
        match self {
            Self::Horizontal => Self::Vertical,
            Self::Vertical => Self::Horizontal,
        }
    }

    fn of(self, point: Coord) -> f64 {
        match self {
            Self::Horizontal => point.x,
            Self::Vertical => point.y,
        }
    }

    /// Moves a point along this axis until it is level with another.
    pub(super) fn slide(self, point: Coord, to: Coord) -> Coord {
        match self {
            Self::Horizontal => Coord { x: to.x, ..point },
            Self::Vertical => Coord { y: to.y, ..point },
        }
    }
}
