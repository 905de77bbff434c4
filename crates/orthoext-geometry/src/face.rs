//! Faces as closed walks, with their ports in order.

use geo_types::{LineString, Polygon};

use crate::{Grid, Point, Port, Rect};

/// The quarter turns in one round.
const FULL_TURN: i32 = 4;

crate::index_type! {
    /// A [`Walk`] of a [`Face`]. Walk 0 is the outer one.
    pub WalkId
}

/// A connected region of free space.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Face {
    walks: Vec<Walk>,
}

/// One closed piece of a face's boundary, walked with the face on the left.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Walk {
    corners: Vec<Point>,
    ports: Vec<WalkPort>,
    is_hole: bool,
}

/// A port as its walk meets it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WalkPort {
    /// The port.
    pub port: Port,
    /// Its direction as a lift: the walk's turns so far are counted in.
    pub lift: i32,
}

impl Face {
    pub(crate) fn new(walks: Vec<Walk>) -> Self {
        Self { walks }
    }

    /// The outer walk, then the holes.
    pub fn walks(&self) -> &[Walk] {
        &self.walks
    }

    /// The ports of all walks.
    pub fn ports(&self) -> impl Iterator<Item = Port> + Clone + '_ {
        self.walks
            .iter()
            .flat_map(|walk| &walk.ports)
            .map(|met| met.port)
    }

    /// The least rectangle that holds the face and its boundary.
    pub fn frame(&self) -> Rect {
        self.walks[0].hull()
    }

    /// The face as a polygon of the `geo` crate, in the real coordinates of the grid that it was found on.
    ///
    /// Each walk is a ring, and the outer face ends at [`Grid::bounds`]. No wall is lost: a ring runs there and back
    /// along one that juts into the face, and a hole may be a segment or a point. Areas and tests of points are right
    /// for such rings, but they are not valid in the sense of the OGC's simple features.
    pub fn polygon(&self, grid: &Grid) -> Polygon {
        let ring = |walk: &Walk| -> LineString {
            walk.corners
                .iter()
                .map(|&corner| grid.coord(corner))
                .collect()
        };
        Polygon::new(
            ring(&self.walks[0]),
            self.walks[1..].iter().map(ring).collect(),
        )
    }
}

impl Walk {
    /// The points at which it turns. A lone point has one.
    pub fn corners(&self) -> &[Point] {
        &self.corners
    }

    /// Its straight pieces.
    pub fn walls(&self) -> impl Iterator<Item = Rect> + Clone + '_ {
        self.corners
            .iter()
            .zip(self.corners.iter().cycle().skip(1))
            .map(|(&a, &b)| Rect::between(a, b))
    }

    /// Its ports, in the order in which it meets them.
    pub fn ports(&self) -> &[WalkPort] {
        &self.ports
    }

    /// Whether the face lies outside it.
    pub fn is_hole(&self) -> bool {
        self.is_hole
    }

    /// Left turns less right turns in one round.
    pub fn turning(&self) -> i32 {
        if self.is_hole { -FULL_TURN } else { FULL_TURN }
    }

    /// The least rectangle that holds it.
    pub fn hull(&self) -> Rect {
        let mut hull = Rect::at(self.corners[0]);
        for &corner in &self.corners {
            hull = hull.hull(Rect::at(corner));
        }
        hull
    }
}

/// A [`Walk`] that is still being traced.
#[derive(Default)]
pub(crate) struct OpenWalk {
    corners: Vec<Point>,
    ports: Vec<WalkPort>,
}

impl OpenWalk {
    /// Adds a point, and drops the last one if the walk ran straight through it.
    pub(crate) fn pass(&mut self, point: Point) {
        if self.corners.last() == Some(&point) {
            return;
        }
        if let [.., before, last] = self.corners[..]
            && runs_straight(before, last, point)
        {
            self.corners.pop();
        }
        self.corners.push(point);
    }

    pub(crate) fn meet(&mut self, port: Port, lift: i32) {
        self.ports.push(WalkPort { port, lift });
    }

    /// Joins the end to the start, either of which may then be no corner. `turning` is left turns less right turns.
    pub(crate) fn close(mut self, turning: i32) -> Walk {
        self.pass(self.corners[0]);
        if self.corners.len() > 1 {
            self.corners.pop();
        }
        if let [first, second, .., last] = self.corners[..]
            && runs_straight(last, first, second)
        {
            self.corners.remove(0);
        }
        Walk {
            corners: self.corners,
            ports: self.ports,
            is_hole: turning < 0,
        }
    }
}

fn runs_straight(from: Point, through: Point, to: Point) -> bool {
    Rect::between(from, to).contains(through) && (from.x == to.x || from.y == to.y)
}
