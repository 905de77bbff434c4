//! What a real diagram adds to a problem, and the drawing that answers it.

use orthoext_geometry::{AnchorId, Axis, Direction, Grid, Rect};

/// What may come near an obstacle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hardness {
    /// Nothing.
    Solid,
    /// An edge may cross it at a right angle.
    Crossable,
    /// Only vertices must keep away.
    Border,
}

/// A closed rectangle on lines.
#[derive(Clone, Copy, Debug)]
pub struct Obstacle {
    /// Its slots.
    pub rect: Rect,
    /// What may come near it.
    pub hardness: Hardness,
    /// The anchors whose segments may touch it.
    pub anchors: [Option<AnchorId>; 2],
}

impl Obstacle {
    /// Whether it is a segment that one along this axis could cross.
    pub(crate) fn lies_across(&self, axis: Axis) -> bool {
        self.hardness == Hardness::Crossable && self.rect.along(axis).is_thin()
    }
}

/// A missing vertex.
#[derive(Clone, Copy, Debug, Default)]
pub struct Body {
    /// Its width and height.
    pub size: [f64; 2],
    /// The slots of the group that it must lie in, a spacing from the border.
    pub group: Option<Rect>,
    /// Whether it is only the bend at which a loop is split into two links.
    pub is_bend: bool,
}

/// A declared port: one way in which an end may leave its terminal.
#[derive(Clone, Copy, Debug)]
pub struct Berth {
    /// The direction in which the link leaves.
    pub side: Direction,
    /// A fixed place along a box's side: its coordinate at an anchor, and its distance from the low corner at a vertex.
    pub place: Option<f64>,
}

/// What a [`Problem`](orthoext_problem::Problem) leaves out.
#[derive(Clone, Copy, Debug)]
pub struct Surroundings<'a> {
    /// The coordinates of the slots.
    pub grid: &'a Grid,
    /// Everything that is fixed.
    pub obstacles: &'a [Obstacle],
    /// The problem's vertices, and then those that have no link.
    pub bodies: &'a [Body],
    /// For each link's source and target in turn: the berths of which it must take one, if any are declared.
    pub berths: &'a [Option<Vec<Berth>>],
    /// Whether each piece must lie in one of its faces, unless it crosses something. If not, faces only supply ports.
    pub has_true_faces: bool,
    /// The least distance between things that do not touch, along x or along y.
    pub spacing: f64,
    /// A length that is normal in the drawing.
    pub unit: f64,
    /// The most crossings. Unless that is 0, the faces only supply ports.
    pub crossings: usize,
}

/// A drawing in real coordinates.
#[derive(Clone, Debug)]
pub struct Fit {
    /// By link, from source to target.
    pub routes: Vec<Vec<[f64; 2]>>,
    /// By vertex.
    pub centres: Vec<[f64; 2]>,
}
