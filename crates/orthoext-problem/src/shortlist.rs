//! What one engine has not ruled out, as a small problem for another.

use orthoext_geometry::{Direction, Port};

use crate::{Layout, Monitor, Problem, Stopped};

/// The choices that are left for a layout with a given number of bends.
#[derive(Clone, Debug)]
pub struct Shortlist {
    /// The most bends.
    pub bends: u32,
    /// For each link.
    pub links: Vec<LinkChoices>,
    /// The ends at each missing vertex in counter-clockwise order. An end is twice its link, plus one at the target.
    pub rotations: Vec<Vec<usize>>,
}

/// What is left for one link.
#[derive(Clone, Debug)]
pub struct LinkChoices {
    /// By the directions in which it leaves its source and its target: its fewest turns, unless it cannot leave so.
    pub least_turns: [[Option<u32>; 4]; 4],
    /// For each end at an anchor, the ports that it may take.
    pub ports: [Vec<Port>; 2],
    /// The directions that seem best.
    pub guess: [Direction; 2],
}

/// Finds a layout on a shortlist, or proves that there is none.
pub type Finisher = fn(&Problem, &Shortlist, &mut dyn Monitor) -> Result<Option<Layout>, Stopped>;
