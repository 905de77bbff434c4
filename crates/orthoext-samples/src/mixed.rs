//! One stream of all small families, on which the engines are compared.

use orthoext_model::Drawing;

use crate::{furnished, island, jumble, room};

/// An instance, and for every third seed a limit on the bends per edge.
pub fn mixed(seed: u64) -> (Drawing, Option<usize>) {
    let size = (seed / 15 % 6) as usize;
    let drawing = match seed % 5 {
        0 => room(seed, 1 + size),
        1 => island(seed, 1 + size / 2),
        2 => furnished(seed),
        _ => jumble(seed, 2 + size),
    };
    (
        drawing,
        seed.is_multiple_of(3).then_some((seed / 90 % 4) as usize),
    )
}
