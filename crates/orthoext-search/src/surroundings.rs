//! What a real diagram adds to a problem, and the drawing that answers it.

use orthoext_geometry::{AnchorId, Grid, Rect};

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

/// What a [`Problem`](orthoext_problem::Problem) leaves out.
#[derive(Clone, Copy, Debug)]
pub struct Surroundings<'a> {
    /// The coordinates of the slots.
    pub grid: &'a Grid,
    /// Everything that is fixed.
    pub obstacles: &'a [Obstacle],
    /// The width and height of each vertex.
    pub sizes: &'a [[f64; 2]],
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
