//! The same search for real diagrams, in which boxes have sizes, things keep a spacing, and edges may cross.
//!
//! It is used by the `orthoext` crate, and is no promise to others.

mod gauge;
mod pairs;

use orthoext_geometry::{AnchorId, Grid, Rect};
use orthoext_problem::{Monitor, Problem, Stopped};

pub(crate) use self::gauge::Gauge;
use crate::cores::{Search, is_planar};
use crate::improve::descend;
use crate::lazy::Solver;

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

/// What a [`Problem`] leaves out.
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

/// Whether all numbers have an exact common fixed-point form. If not, nothing that is found here is a proof.
pub fn is_exact(surroundings: &Surroundings) -> bool {
    Gauge::new(surroundings).is_exact()
}

/// Whether planarity allows a drawing. Sizes, the spacing and limits on turns may be ignored.
pub fn is_planar_with_boxes(
    problem: &Problem,
    surroundings: &Surroundings,
    monitor: &mut dyn Monitor,
) -> Result<bool, Stopped> {
    is_planar(&mut Solver::fitting(problem, surroundings, monitor))
}

/// A drawing with the fewest bends, if there is any. Where there is no room, it may run until it is stopped.
pub fn best(
    problem: &Problem,
    surroundings: &Surroundings,
    monitor: &mut dyn Monitor,
) -> Result<Option<Fit>, Stopped> {
    let mut solver = Solver::fitting(problem, surroundings, monitor);
    let is_drawn = is_planar(&mut solver)? && Search::new(&mut solver).minimise()?;
    Ok(solver
        .gauge
        .as_ref()
        .filter(|_| is_drawn)
        .map(|gauge| gauge.fit(&solver.model)))
}

/// Calls `found` with ever better drawings. Returns false if there is none.
pub fn better(
    problem: &Problem,
    surroundings: &Surroundings,
    monitor: &mut dyn Monitor,
    found: &mut dyn FnMut(Fit),
) -> Result<bool, Stopped> {
    let mut report = |solver: &mut Solver| {
        solver
            .gauge
            .iter()
            .for_each(|gauge| found(gauge.fit(&solver.model)))
    };
    descend(
        &mut Solver::fitting(problem, surroundings, monitor),
        &mut report,
    )
}
