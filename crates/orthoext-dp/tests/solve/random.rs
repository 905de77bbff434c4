//! All switches agree on seeded rooms.

use crate::staircase::{Recipe, staircase_room};
use crate::switches::agreed_optimum;

const SEEDS: u64 = 40;

/// Shuffled decompositions are very slow in larger rooms.
const SMALL: Recipe = Recipe {
    columns: 4,
    step: 1,
    holes: 0,
    vertices: 1,
    edges: 0,
};

fn compare(recipe: &Recipe) {
    let mut with_bends = 0;
    for seed in 0..SEEDS {
        if agreed_optimum(&staircase_room(recipe, seed)).is_some_and(|bends| bends > 0) {
            with_bends += 1;
        }
    }
    assert!(with_bends >= SEEDS / 4, "the rooms are too dull");
}

#[test]
fn one_vertex_between_staircases() {
    compare(&Recipe {
        columns: 6,
        ..SMALL
    });
}

#[test]
fn one_vertex_among_holes() {
    compare(&Recipe { holes: 2, ..SMALL });
}

#[test]
fn two_vertices_and_a_hole() {
    compare(&Recipe {
        vertices: 2,
        holes: 1,
        ..SMALL
    });
}

#[test]
fn two_pieces_share_a_face() {
    compare(&Recipe {
        edges: 1,
        holes: 1,
        ..SMALL
    });
}
