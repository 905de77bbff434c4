//! One stream of all small families, on which the engines are compared.

use orthoext_model::Drawing;

use crate::{furnished, island, jumble, room};

/// An instance, and for every third seed a limit on the bends per edge.
pub fn mixed(seed: u64) -> (Drawing, Option<usize>) {
    // The divisors make the family, the size and the limit vary independently.
    let size = (seed / 15 % 6) as usize;
    let drawing = match seed % 5 {
        0 => room(seed, 1 + size),
        1 => island(seed, 1 + size / 2),
        2 => furnished(seed),
        _ => jumble(seed, 2 + size),
    };
    let limit = if seed.is_multiple_of(3) {
        Some((seed / 90 % 4) as usize)
    } else {
        None
    };
    (drawing, limit)
}
