//! The cheapest drawing on the lattice that a bounded search finds. It knows the model, and nothing else of the product.

mod board;
mod lattice;
mod search;

use orthoext_samples::Case;

pub use self::search::{Cost, Witness};
use self::search::{Job, MOST_BENDS_PER_EDGE, search};

/// Tiny diagrams hardly ever need more.
const MOST_CROSSINGS: usize = 2;

/// How many bends the edges may take, beyond what each needs alone, to get out of each other's way.
const MOST_EXTRA_BENDS: usize = 4;

/// Tries ever higher costs, and returns the first drawing.
///
/// Coordinates and offsets must be whole and small, sizes even, and old edges orthogonal and without false bends.
pub fn brute_force(case: &Case) -> Option<Witness> {
    let most_crossings = if case.allow_crossings {
        MOST_CROSSINGS
    } else {
        0
    };
    (0..=most_crossings).find_map(|crossings| with_crossings(case, crossings))
}

fn with_crossings(case: &Case, crossings: usize) -> Option<Witness> {
    let mut jobs = Vec::new();
    for edge in case.instance.missing_edges() {
        jobs.push(job_for(case, edge.index(), crossings)?);
    }
    let least: usize = jobs.iter().map(|job| job.least_bends).sum();
    let most = case
        .max_bends
        .unwrap_or(usize::MAX)
        .min(least + MOST_EXTRA_BENDS);
    for bends in least..=most {
        // A search may spend all its tries below one bad choice, so each edge gets to be the first.
        for first in 0..jobs.len().max(1) {
            let order = [&jobs[first..], &jobs[..first]].concat();
            if let Some(witness) = search(case, &order, Cost { crossings, bends }) {
                return Some(witness);
            }
        }
    }
    None
}

/// Finds the fewest bends that an edge needs when it is the only one.
fn job_for(case: &Case, edge: usize, crossings: usize) -> Option<Job> {
    for bends in 0..=MOST_BENDS_PER_EDGE {
        let job = Job {
            edge,
            least_bends: bends,
        };
        if search(case, &[job], Cost { crossings, bends }).is_some() {
            return Some(job);
        }
    }
    None
}
