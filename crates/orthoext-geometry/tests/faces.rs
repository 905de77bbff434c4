//! Slabs, faces and walks against a flood fill of single slots, on seeded random walls.
#![cfg(test)]

use std::collections::BTreeSet;

use orthoext_geometry::{
    AnchorId, Axis, Direction, Face, Grid, GridError, Point, Port, Rect, Slabs, Span, Walk, faces,
};
use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};

const FRAME: Rect = Rect {
    x: Span { lo: 0, hi: 16 },
    y: Span { lo: 0, hi: 16 },
};

/// Segments and points that may cross and overlap, with every port at one end of each.
struct Scene {
    walls: Vec<Rect>,
    ports: Vec<Port>,
}

impl Scene {
    fn new(seed: u64) -> Self {
        let rng = &mut StdRng::seed_from_u64(seed);
        let mut walls = Vec::new();
        let mut anchors = BTreeSet::new();
        for _ in 0..rng.gen_range(1..16) {
            let [from, to, across] = std::array::from_fn(|_| 2 * rng.gen_range(1..8));
            let axis = Axis::ALL[rng.gen_range(0..2)];
            let wall = Rect::oriented(axis, Span::between(from, to), Span::at(across));
            anchors.insert(wall.low_corner());
            walls.push(wall);
        }
        let mut ports = Vec::new();
        for (index, point) in anchors.into_iter().enumerate() {
            ports.extend(Direction::ALL.map(|way| Port::at(AnchorId::new(index), point, way)));
        }
        Self { walls, ports }
    }

    fn is_free(&self, point: Point) -> bool {
        FRAME.grown(-1).contains(point) && !self.walls.iter().any(|wall| wall.contains(point))
    }

    fn flood(&self, start: Point) -> BTreeSet<Point> {
        let mut region = BTreeSet::new();
        let mut stack = vec![start];
        while let Some(point) = stack.pop() {
            if self.is_free(point) && region.insert(point) {
                stack.extend(Direction::ALL.map(|way| point.step(way)));
            }
        }
        region
    }
}

fn slots(rect: Rect) -> impl Iterator<Item = Point> {
    (rect.x.lo..=rect.x.hi)
        .flat_map(move |x| (rect.y.lo..=rect.y.hi).map(move |y| Point::new(x, y)))
}

fn heading(from: Point, to: Point) -> Direction {
    let wall = Rect::between(from, to);
    assert!(from.x == to.x || from.y == to.y, "{wall:?} is slanted");
    Direction::ALL
        .into_iter()
        .find(|&way| wall.contains(from.step(way)))
        .unwrap()
}

/// The walk turns at every corner, by one round in all, and has the region on its left.
fn check_walk(walk: &Walk, region: &BTreeSet<Point>) {
    for met in walk.ports() {
        assert_eq!(Direction::of_lift(met.lift), met.port.direction);
    }
    let corners = walk.corners();
    if corners.len() == 1 {
        assert!(walk.is_hole());
        return;
    }
    let mut turning = 0;
    for index in 0..corners.len() {
        let [a, b, c] = [0, 1, 2].map(|step| corners[(index + step) % corners.len()]);
        let way = heading(a, b);
        assert!(region.contains(&a.step(way).step(way.turned(1))));
        // A walk goes round the tip of a wall by two right turns.
        let turn = [1, -1, -2]
            .into_iter()
            .find(|&turn| way.turned(turn) == heading(b, c));
        turning += turn.expect("a corner turns");
    }
    assert_eq!(turning, walk.turning());
}

/// The walks cover the region's boundary and nothing else, and meet each of its ports once.
fn check_face(face: &Face, region: &BTreeSet<Point>, scene: &Scene) {
    let around = region
        .iter()
        .flat_map(|&point| slots(Rect::at(point).grown(1)));
    let boundary: BTreeSet<Point> = around.filter(|&point| !scene.is_free(point)).collect();
    let walked: BTreeSet<Point> = face
        .walks()
        .iter()
        .flat_map(Walk::walls)
        .flat_map(slots)
        .collect();
    assert_eq!(walked, boundary);

    let mut met: Vec<Port> = face.ports().collect();
    met.sort_by_key(|port| (port.anchor, port.direction));
    let mut expected = scene.ports.clone();
    expected.retain(|port| region.contains(&port.mouth.low_corner()));
    assert_eq!(met, expected);

    for (index, walk) in face.walks().iter().enumerate() {
        assert_eq!(walk.is_hole(), index > 0);
        check_walk(walk, region);
    }
}

#[test]
fn faces_are_the_regions_that_ports_open_into() {
    let mut inner_faces = 0;
    for seed in 0..300 {
        let scene = Scene::new(seed);
        let found = faces(FRAME, &scene.walls, &scene.ports);
        let mut covered = BTreeSet::new();
        for face in &found {
            let region = scene.flood(face.ports().next().unwrap().mouth.low_corner());
            check_face(face, &region, &scene);
            assert!(covered.is_disjoint(&region), "seed {seed}");
            covered.extend(region);
        }
        for port in &scene.ports {
            let mouth = port.mouth.low_corner();
            assert_eq!(
                covered.contains(&mouth),
                scene.is_free(mouth),
                "seed {seed}"
            );
        }
        inner_faces += found.iter().filter(|face| face.frame() != FRAME).count();
    }
    assert!(inner_faces > 20, "only {inner_faces} faces were enclosed");
}

#[test]
fn slabs_and_chords_tile_the_free_space() {
    for seed in 0..300 {
        let scene = Scene::new(seed);
        let slabs = Slabs::new(FRAME, scene.walls.iter().copied(), &scene.ports);
        let mut tiled: Vec<Point> = slabs.rects().iter().copied().flat_map(slots).collect();
        for chord in slabs.chords() {
            for point in slots(Rect::oriented(Axis::X, chord.x, Span::at(chord.y))) {
                assert!(slabs.rects()[chord.above].contains(point.step(Direction::North)));
                assert!(slabs.rects()[chord.below].contains(point.step(Direction::South)));
                tiled.push(point);
            }
        }
        tiled.sort_unstable();
        let free: Vec<Point> = slots(FRAME).filter(|&point| scene.is_free(point)).collect();
        assert_eq!(tiled, free, "seed {seed}");
    }
}

#[test]
fn a_grid_puts_lines_on_even_slots_and_strips_between() {
    let grid = Grid::new([(7.0, 0.0), (0.5, -0.0), (1e9, 0.0)]).unwrap();
    let values = [0.0, 0.5, 3.0, 7.0, 1e9, 2e9];
    assert_eq!(values.map(|x| grid.slot(Axis::X, x)), [1, 2, 3, 4, 6, 7]);
    assert_eq!(grid.frame().high_corner(), Point::new(8, 4));
    let points = values.map(|x| (x, 0.0));
    assert!(
        grid.points(points)
            .eq(points.map(|point| grid.point(point)))
    );
    assert_eq!(Grid::new([(f64::NAN, 0.0)]), Err(GridError::NotFinite));
}
