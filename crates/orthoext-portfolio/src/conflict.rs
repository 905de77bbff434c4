//! Shrinking missing edges that cannot all be drawn to an irreducible set.

use orthoext_model::{EdgeId, SolveError};

/// Drops ever smaller runs of edges while the rest stay infeasible. Returns the rest, and whether every test finished.
///
/// `is_infeasible` says `None` if it was stopped. A subset of a drawable set is drawable, so an edge that is needed
/// once stays needed.
pub(crate) fn shrink(
    mut edges: Vec<EdgeId>,
    mut is_infeasible: impl FnMut(&[EdgeId]) -> Result<Option<bool>, SolveError>,
) -> Result<(Vec<EdgeId>, bool), SolveError> {
    let _span = tracing::debug_span!("conflict").entered();
    let (mut needed, mut run) = (0, edges.len().div_ceil(2));
    while needed < edges.len() && edges.len() > 1 {
        run = run.min(edges.len() - needed);
        let rest = [&edges[..needed], &edges[needed + run..]].concat();
        match is_infeasible(&rest)? {
            None => return Ok((edges, false)),
            Some(true) => (edges, run) = (rest, 2 * run),
            Some(false) if run == 1 => needed += 1,
            Some(false) => run /= 2,
        }
    }
    Ok((edges, true))
}
