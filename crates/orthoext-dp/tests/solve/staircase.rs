//! Seeded rooms between two staircases.
//!
//! ```text
//!          ┌─────┐
//!    ┌──●──┘  ▪  ●      ● an anchor on a wall
//!    │     ○  ┌──┘      ○ an anchor that is a hole
//!    └──┐  ┌──┘         ▪ a hole without ports
//!       └●─┘
//! ```

use std::ops::Range;

use orthoext_dp::geometry::Direction;
use orthoext_dp::problem::End;
use rand::rngs::StdRng;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};

use crate::room::{Place, Room, vertex};

/// The side of a tile. It leaves whole coordinates for anchors and holes between the walls.
const TILE: i32 = 4;

pub(crate) struct Recipe {
    pub(crate) columns: i32,
    /// The most tiles by which floor and ceiling move from one column to the next.
    pub(crate) step: i32,
    pub(crate) holes: usize,
    /// The missing vertices form a path, and anchors bring each to degree 3.
    pub(crate) vertices: usize,
    /// Edges between two anchors.
    pub(crate) edges: usize,
}

pub(crate) fn staircase_room(recipe: &Recipe, seed: u64) -> Room {
    let mut random = StdRng::seed_from_u64(seed);
    let columns = columns(recipe, &mut random);
    let mut room = Room::default();
    room.add_outline(&outline(&columns));
    let mut sites = sites_on_walls(&room);
    sites.shuffle(&mut random);

    let mut centres = tile_centres(&columns);
    centres.shuffle(&mut random);
    for &(x, y) in centres.iter().take(recipe.holes) {
        if random.gen_bool(0.5) {
            room.add_outline(&[
                (x - 1, y - 1),
                (x + 1, y - 1),
                (x + 1, y + 1),
                (x - 1, y + 1),
            ]);
        } else {
            sites.push(((x, y), Direction::ALL.to_vec()));
        }
    }

    let mut next_anchor = |room: &mut Room| -> End {
        let (place, directions) = sites.pop().unwrap();
        room.add_anchor(place, &directions)
    };
    for index in 0..recipe.vertices {
        let mut degree = 0;
        if index > 0 {
            room.add_link(vertex(index - 1), vertex(index));
            degree += 1;
        }
        if index + 1 < recipe.vertices {
            degree += 1;
        }
        for _ in degree..3 {
            let anchor = next_anchor(&mut room);
            room.add_link(anchor, vertex(index));
        }
    }
    for _ in 0..recipe.edges {
        let source = next_anchor(&mut room);
        let target = next_anchor(&mut room);
        room.add_link(source, target);
    }
    room
}

/// The tiles of each column. Neighbours overlap, so the room is connected.
fn columns(recipe: &Recipe, random: &mut StdRng) -> Vec<Range<i32>> {
    let mut column = 0..random.gen_range(1..=3 * recipe.step);
    let mut columns = vec![column.clone()];
    // A slope lasts for some columns, so that the walls are staircases.
    let mut slopes = [1, 1];
    for _ in 1..recipe.columns {
        for slope in &mut slopes {
            if random.gen_ratio(1, 5) {
                *slope = -*slope;
            }
        }
        let [floor, ceiling] = slopes.map(|slope| slope * random.gen_range(1..=recipe.step));
        let floor = (column.start + floor).min(column.end - 1);
        let ceiling = (column.end + ceiling).max(floor.max(column.start) + 1);
        column = floor..ceiling;
        columns.push(column.clone());
    }
    columns
}

/// Counter-clockwise, so that the room is on the left of each wall.
pub(crate) fn outline(columns: &[Range<i32>]) -> Vec<Place> {
    let mut floor = Vec::new();
    let mut ceiling = Vec::new();
    for (index, column) in (0..).zip(columns) {
        for x in [index * TILE, (index + 1) * TILE] {
            floor.push((x, column.start * TILE));
            ceiling.push((x, column.end * TILE));
        }
    }
    floor.extend(ceiling.into_iter().rev());
    floor.dedup();
    floor
}

/// The middle of each wall, with the direction into the room.
fn sites_on_walls(room: &Room) -> Vec<(Place, Vec<Direction>)> {
    let mut sites = Vec::new();
    for &[from, to] in &room.walls {
        let inwards = match ((to.0 - from.0).signum(), (to.1 - from.1).signum()) {
            (1, _) => Direction::North,
            (-1, _) => Direction::South,
            (_, 1) => Direction::West,
            _ => Direction::East,
        };
        sites.push((((from.0 + to.0) / 2, (from.1 + to.1) / 2), vec![inwards]));
    }
    sites
}

fn tile_centres(columns: &[Range<i32>]) -> Vec<Place> {
    let mut centres = Vec::new();
    for (x, column) in (0..).zip(columns) {
        for y in column.clone() {
            centres.push((x * TILE + TILE / 2, y * TILE + TILE / 2));
        }
    }
    centres
}
