//! Bend distances and sectors against a search over every slot.
#![cfg(test)]

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use orthoext_geometry::{AnchorId, Direction, Point, Port, Rect, Span, faces};
use orthoext_sectors::{BendDistances, Region, Sectors};
use rand::{Rng, SeedableRng, rngs::StdRng};

const FRAME: Rect = Rect {
    x: Span { lo: 0, hi: 18 },
    y: Span { lo: 0, hi: 18 },
};

/// Walls that may cross and enclose holes, and ports into one face.
fn random_face(seed: u64) -> (Vec<Rect>, Vec<Port>) {
    let rng = &mut StdRng::seed_from_u64(seed);
    let count = rng.gen_range(1..14);
    let mut line = || 2 * rng.gen_range(1..9);
    let mut wall = |index: usize| {
        let wall = Rect {
            x: Span::between(line(), line()),
            y: Span::at(line()),
        };
        if index.is_multiple_of(2) {
            wall
        } else {
            wall.transposed()
        }
    };
    let walls: Vec<Rect> = (0..count).map(&mut wall).collect();
    let anchors: BTreeSet<Point> = walls.iter().take(3).map(|wall| wall.low_corner()).collect();
    let ports = |(index, at)| Direction::ALL.map(|way| Port::at(AnchorId::new(index), at, way));
    let ports: Vec<Port> = anchors.into_iter().enumerate().flat_map(ports).collect();
    let ports = faces(FRAME, &walls, &ports)
        .first()
        .map_or(Vec::new(), |face| face.ports().step_by(2).collect());
    (walls, ports)
}

fn bend_distances(walls: &[Rect], port: &Port) -> BTreeMap<Point, u32> {
    let is_free = |point: Point| {
        FRAME.grown(-1).contains(point) && !walls.iter().any(|wall| wall.contains(point))
    };
    let mut least = BTreeMap::new();
    let mut seen = BTreeSet::new();
    let mut queue = VecDeque::from([(port.mouth.low_corner(), port.direction, 0)]);
    while let Some((point, heading, bends)) = queue.pop_front() {
        if is_free(point) && seen.insert((point, heading)) {
            least.entry(point).or_insert(bends);
            queue.push_front((point.step(heading), heading, bends));
            queue.extend([1, -1].map(|turn| (point, heading.turned(turn), bends + 1)));
        }
    }
    least
}

/// Names the sector of each point by its first point.
fn flood_sectors(
    points: impl Iterator<Item = Point>,
    vector: impl Fn(&Point) -> Option<Vec<u32>>,
) -> BTreeMap<Point, Point> {
    let mut sector_of = BTreeMap::new();
    for first in points {
        let mut open = vec![first];
        while let Some(point) = open.pop() {
            if !sector_of.contains_key(&point) && vector(&point) == vector(&first) {
                sector_of.insert(point, first);
                open.extend(Direction::ALL.map(|way| point.step(way)));
            }
        }
    }
    sector_of
}

fn count_adjacencies(sector_of: &BTreeMap<Point, Point>) -> usize {
    let mut pairs = BTreeSet::new();
    for (point, own) in sector_of {
        for way in Direction::ALL {
            if let Some(other) = sector_of.get(&point.step(way))
                && own < other
            {
                pairs.insert((own, other));
            }
        }
    }
    pairs.len()
}

#[test]
fn distances_and_sectors_match_brute_force() {
    for seed in 0..300 {
        let (walls, ports) = random_face(seed);
        let Ok(region) = Region::new(FRAME, walls.clone(), &ports) else {
            continue;
        };
        let distances = BendDistances::new(&region);
        let fields: Vec<_> = ports
            .iter()
            .map(|port| bend_distances(&walls, port))
            .collect();
        let vector = |point: &Point| {
            fields
                .iter()
                .map(|field| field.get(point).copied())
                .collect::<Option<Vec<u32>>>()
        };
        for point in (0..19 * 19).map(|cell| Point::new(cell % 19, cell / 19)) {
            assert_eq!(
                distances.bend_vector(point),
                vector(&point),
                "seed {seed} at {point:?}"
            );
        }

        let sector_of = flood_sectors(fields[0].keys().copied(), vector);
        let names: BTreeSet<&Point> = sector_of.values().collect();
        let expected = (names.len(), count_adjacencies(&sector_of));
        let sectors = Sectors::new(&distances);
        assert_eq!(
            (sectors.graph().node_count(), sectors.graph().edge_count()),
            expected,
            "seed {seed}"
        );
    }
}
