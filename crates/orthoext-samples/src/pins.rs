//! Pinned ends of missing edges.

use orthoext_model::Side;
use rand::Rng;
use rand::rngs::StdRng;
use rand::seq::SliceRandom;

/// A random side with this chance, else none.
pub(crate) fn random_pin(chance: f64, rng: &mut StdRng) -> Option<Side> {
    let side = [Side::Left, Side::Right, Side::Top, Side::Bottom]
        .choose(rng)
        .copied();
    if rng.gen_bool(chance) { side } else { None }
}
