//! Decomposes a grid, and prints the result as a PACE `.td` file.
#![allow(clippy::print_stdout)]

use orthoext_treedec::petgraph::graph::UnGraph;
use orthoext_treedec::{Options, decompose, pace_decomposition};

fn main() {
    let across = (0..16u32).filter(|v| v % 4 < 3).map(|v| (v, v + 1));
    let grid = UnGraph::<(), ()>::from_edges(across.chain((0..12).map(|v| (v, v + 4))));
    let tree = decompose(&grid, &Options::default());
    println!("c width {}, proved: {}", tree.width(), tree.is_optimal());
    print!("{}", pace_decomposition(&tree));
}
