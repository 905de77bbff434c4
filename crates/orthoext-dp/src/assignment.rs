//! The first branching (Lemma 3 of the paper): a face for every piece, the cheapest assignment first.
//!
//! Faces are independent, so all branches draw on what is known of each face's share.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use orthoext_problem::{FaceId, Monitor, Problem, Stopped, Verdict};

use crate::meter::{IMPOSSIBLE, Meter};
use crate::options::Options;
use crate::partner::Partner;
use crate::shares::Solver;

/// The work of looking at a branch, for each piece: its shares are built and their bounds looked up.
const WORK_PER_PIECE: usize = 50;

/// Finds a cheapest layout, or proves that there is none.
///
/// If some links limit their turns and others do not, an infeasible problem may run until the monitor stops it.
pub fn solve(
    problem: &Problem,
    options: &Options,
    monitor: &mut dyn Monitor,
) -> Result<Verdict, Stopped> {
    solve_with(problem, options, None, monitor)
}

/// The same, with another engine to turn to where the records are slow.
pub fn solve_with(
    problem: &Problem,
    options: &Options,
    partner: Option<Partner>,
    monitor: &mut dyn Monitor,
) -> Result<Verdict, Stopped> {
    let mut solver = Solver::new(problem, options, partner);
    let mut meter = Meter::new(monitor);
    let mut open = BinaryHeap::new();
    open_branches(&solver, &[], 0, &mut open);

    while let Some(branch) = open.pop() {
        meter.spend(WORK_PER_PIECE * solver.order.len())?;
        let shares = solver.shares_of(&branch.faces);
        let own_bound = solver.bound(&shares, branch.assigned);
        let bound = own_bound.max(branch.bound());
        meter.elsewhere = 0;
        meter.rival = open.peek().map_or(IMPOSSIBLE, Branch::bound);
        meter.raise_bound(bound);

        if bound == IMPOSSIBLE {
            continue;
        }
        if bound > meter.rival {
            open.push(Branch::new(bound, branch.faces));
        } else if let Some(share) = shares.iter().find(|&share| !solver.is_solved(share)) {
            meter.elsewhere = own_bound - solver.share_bound(share);
            solver.advance(share, &mut meter)?;
            open.push(Branch::new(bound, branch.faces));
        } else if branch.assigned < solver.order.len() {
            open_branches(&solver, &branch.faces, bound, &mut open);
        } else {
            let layout = solver.layout(&shares);
            if layout.cost(problem) != bound {
                return Err(Stopped::Broken("a layout misses its bound"));
            }
            return Ok(Verdict::Optimal(layout));
        }
    }
    Ok(Verdict::Infeasible)
}

/// Opens a branch for each face of the next piece. Pieces without a choice are assigned all at once.
fn open_branches(solver: &Solver, faces: &[FaceId], bound: u32, open: &mut BinaryHeap<Branch>) {
    match solver.candidates(faces.len()) {
        None | Some([_]) => {
            let mut forced = faces.to_vec();
            while let Some(&[only]) = solver.candidates(forced.len()) {
                forced.push(only);
            }
            open.push(Branch::new(bound, forced));
        }
        Some(choices) => {
            for &face in choices {
                open.push(Branch::new(bound, [faces, &[face]].concat()));
            }
        }
    }
}

/// Faces for the first pieces. The greatest branch has the least bound and, among equals, the most faces.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Branch {
    bound: Reverse<u32>,
    assigned: usize,
    faces: Vec<FaceId>,
}

impl Branch {
    fn new(bound: u32, faces: Vec<FaceId>) -> Self {
        Self {
            bound: Reverse(bound),
            assigned: faces.len(),
            faces,
        }
    }

    fn bound(&self) -> u32 {
        self.bound.0
    }
}
