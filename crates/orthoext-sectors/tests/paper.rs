//! The polygons and ports of the paper's figures, with their coordinates doubled.
#![cfg(test)]

use orthoext_geometry::{AnchorId, Direction, Grid, Port, Rect};
use orthoext_sectors::{BendDistances, Dimension, Region, Rows, Sectors, Subsectors};

type Corner = (i32, i32);

const A: &[Corner] = &[
    (0, 1),
    (8, 1),
    (8, 6),
    (9, 6),
    (9, 7),
    (10, 7),
    (10, 9),
    (6, 9),
    (6, 4),
    (0, 4),
];
#[rustfmt::skip]
const B: &[Corner] =
    &[(0, 1), (3, 1), (3, 0), (5, 0), (5, 1), (8, 1), (8, 6), (9, 6), (9, 7), (10, 7), (10, 8), (6, 8), (6, 4), (0, 4)];
const P1: (Corner, Direction) = ((2, 4), Direction::South);
const P2: (Corner, Direction) = ((8, 2), Direction::West);
const P3: (Corner, Direction) = ((10, 8), Direction::West);

fn region(polygon: &[Corner], ports: &[(Corner, Direction)], is_pruned: bool) -> Region {
    let real = |(x, y): Corner| (f64::from(x), f64::from(y));
    let grid = Grid::new(
        polygon
            .iter()
            .copied()
            .chain(ports.iter().map(|port| port.0))
            .map(real),
    )
    .unwrap();
    let point = |corner: Corner| grid.point(real(corner));
    let walls = (0..polygon.len())
        .map(|i| Rect::between(point(polygon[i]), point(polygon[(i + 1) % polygon.len()])));
    let ports: Vec<_> = ports
        .iter()
        .enumerate()
        .map(|(i, &(at, way))| Port::at(AnchorId::new(i), point(at), way))
        .collect();
    if is_pruned {
        Region::pruned(grid.frame(), walls, &ports)
    } else {
        Region::new(grid.frame(), walls, &ports)
    }
    .unwrap()
}

/// The areas, segments and points; the adjacencies; and the bend vectors.
fn census(polygon: &[Corner], ports: &[(Corner, Direction)]) -> ([usize; 3], usize, String) {
    let region = region(polygon, ports, false);
    let distances = BendDistances::new(&region);
    let sectors = Sectors::new(&distances);
    let all = || sectors.graph().node_weights();
    let counts = [Dimension::Area, Dimension::Segment, Dimension::Point]
        .map(|d| all().filter(|s| s.dimension() == d).count());
    let mut vectors: Vec<String> = sectors
        .graph()
        .node_indices()
        .map(|s| {
            sectors
                .bend_vector(s)
                .unwrap()
                .iter()
                .map(u32::to_string)
                .collect()
        })
        .collect();
    vectors.sort();
    (counts, sectors.graph().edge_count(), vectors.join(" "))
}

#[test]
fn polygon_a_has_the_eighteen_sectors_that_the_paper_draws() {
    let vectors = "002 012 012 101 102 102 111 111 112 112 112 112 210 211 211 320 321 321";
    assert_eq!(
        census(A, &[P1, P2, P3]),
        ([10, 7, 1], 25, vectors.to_owned())
    );
}

#[test]
fn polygon_b_from_its_first_port_is_a_tree() {
    assert_eq!(census(B, &[P1]), ([5, 1, 0], 5, "0 1 1 2 2 3".to_owned()));
}

#[test]
fn polygon_b_from_its_second_port_is_a_tree() {
    assert_eq!(census(B, &[P2]), ([3, 1, 0], 3, "0 1 1 2".to_owned()));
}

#[test]
fn polygon_b_from_both_ports() {
    assert_eq!(
        census(B, &[P1, P2]),
        (
            [7, 4, 1],
            15,
            "00 01 01 10 10 11 11 11 11 21 21 32".to_owned()
        )
    );
}

#[test]
fn every_stage_of_polygon_a() {
    let region = region(A, &[P1, P2, P3], true);
    let distances = BendDistances::new(&region);
    let sectors = Sectors::new(&distances);
    let line = |(sector, Rect { x, y })| {
        format!(
            "x {}..{}, y {}..{}: {:?}\n",
            x.lo,
            x.hi,
            y.lo,
            y.hi,
            sectors.bend_vector(sector).unwrap()
        )
    };
    let corners = sectors.critical_corners();
    let subsectors = Subsectors::new(&region, &corners);
    let count = subsectors.count();
    let rows = Rows::dismantled(subsectors);
    let summary = format!(
        "critical: {corners:?}\n{count} subsectors, {} cells, {} rows",
        rows.cells().len(),
        rows.rows().len()
    );
    insta::assert_snapshot!(sectors.rects().map(line).collect::<String>() + &summary);
}
