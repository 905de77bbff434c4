//! The same search for real diagrams, in which boxes have sizes, things keep a spacing, and edges may cross.
//!
//! It is used by `orthoext-portfolio`, and is no promise to others.

use orthoext_problem::{Monitor, Problem, Stopped};

use crate::cores::{is_planar, minimise};
use crate::gauge::Gauge;
use crate::improve::descend;
use crate::lazy::{Rigour, Solver};
use crate::learner::Outcome;
pub use crate::surroundings::{Berth, Body, Fit, Hardness, Obstacle, Surroundings};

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
    is_planar(&mut Solver::fitting(problem, surroundings, monitor)?)
}

/// Whether the vertices and both ends of every link have room, whatever lies between the ends.
///
/// If not, there is no drawing with any number of bends; nor with any number of crossings, if one is allowed.
pub fn has_room_for_ends(
    problem: &Problem,
    surroundings: &Surroundings,
    monitor: &mut dyn Monitor,
) -> Result<bool, Stopped> {
    let mut solver = Solver::of_ends(problem, surroundings, monitor)?;
    let outcome = solver.solve(&[], Rigour::Ends, u64::MAX)?;
    Ok(matches!(outcome, Outcome::Model))
}

/// A drawing with the fewest bends, if there is any. Where there is no room, it may run until it is stopped.
pub fn best(
    problem: &Problem,
    surroundings: &Surroundings,
    monitor: &mut dyn Monitor,
) -> Result<Option<Fit>, Stopped> {
    let mut solver = Solver::fitting(problem, surroundings, monitor)?;
    if !is_planar(&mut solver)? || !minimise(&mut solver)? {
        return Ok(None);
    }
    Ok(solver.fit())
}

/// Calls `found` with ever better drawings. Returns false if there is none.
pub fn better(
    problem: &Problem,
    surroundings: &Surroundings,
    monitor: &mut dyn Monitor,
    found: &mut dyn FnMut(Fit),
) -> Result<bool, Stopped> {
    let mut solver = Solver::fitting(problem, surroundings, monitor)?;
    descend(&mut solver, &mut |solver| {
        if let Some(fit) = solver.fit() {
            found(fit);
        }
    })
}
