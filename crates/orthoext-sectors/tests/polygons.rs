//! Faces, regions, sectors and rows in real coordinates, measured by `geo`.
#![cfg(test)]

use orthoext_geometry::{AnchorId, Direction, Face, Grid, Port, Rect, faces};
use orthoext_sectors::geo::{self, Area, Contains, Geometry, Intersects, Validation};
use orthoext_sectors::{BendDistances, Region, RegionError, Rows, Sectors, Subsectors};
use rand::{Rng, SeedableRng, rngs::StdRng};

type Wall = [(f64, f64); 2];

/// The faces at the first corners of the first two walls.
fn faces_among(walls: &[Wall]) -> (Grid, Vec<Face>) {
    let grid = Grid::new(walls.iter().flatten().copied()).unwrap();
    let rects: Vec<Rect> = walls
        .iter()
        .map(|&[a, b]| Rect::between(grid.point(a), grid.point(b)))
        .collect();
    let mut anchors: Vec<_> = walls
        .iter()
        .take(2)
        .map(|wall| grid.point(wall[0]))
        .collect();
    anchors.dedup();
    let mut ports = Vec::new();
    for (index, &at) in anchors.iter().enumerate() {
        ports.extend(Direction::ALL.map(|way| Port::at(AnchorId::new(index), at, way)));
    }
    let faces = faces(grid.frame(), &rects, &ports);
    (grid, faces)
}

/// Segments and points on uneven lines. All products of the numbers are exact.
fn random_walls(seed: u64) -> Vec<Wall> {
    let rng = &mut StdRng::seed_from_u64(seed);
    let mut walls = Vec::new();
    for index in 0..rng.gen_range(1..16) {
        let [a, b, c] = [(); 3].map(|()| f64::from(rng.gen_range(1..8_i32).pow(2)) / 4.0);
        walls.push(if index % 2 == 0 {
            [(a, c), (b, c)]
        } else {
            [(c, a), (c, b)]
        });
    }
    walls
}

#[test]
fn sectors_add_up_to_their_face() {
    let mut kinds = [0; 3];
    for seed in 0..150 {
        let (grid, faces) = faces_among(&random_walls(seed));
        for face in &faces {
            let ports: Vec<Port> = face.ports().collect();
            let whole = Region::of_face(face, &ports).unwrap();
            let area = face.polygon(&grid).signed_area();
            assert_eq!(whole.polygons(&grid).unsigned_area(), area, "seed {seed}");
            for region in [whole, Region::of_face_pruned(face, &ports).unwrap()] {
                let outline = region.polygons(&grid);
                let mut sum = 0.0;
                for sector in Sectors::new(&BendDistances::new(&region)).geometries(&grid) {
                    assert!(sector.is_valid(), "seed {seed}: {sector:?}");
                    assert!(outline.intersects(&sector), "seed {seed}: {sector:?}");
                    sum += sector.unsigned_area();
                    match sector {
                        Geometry::Point(_) => kinds[0] += 1,
                        Geometry::MultiLineString(_) => kinds[1] += 1,
                        _ => kinds[2] += 1,
                    }
                }
                assert_eq!(sum, outline.unsigned_area(), "seed {seed}");
                assert!(sum <= area, "seed {seed}");
            }
        }
    }
    assert!(kinds.iter().all(|&count| count > 0), "{kinds:?}");
}

#[test]
fn the_outer_face_has_a_finite_frame_and_keeps_its_holes() {
    let (grid, faces) = faces_among(&[[(0.0, 0.0), (8.0, 2.0)], [(4.0, 4.0), (4.0, 4.0)]]);
    assert_eq!(grid.bounds(), geo::Rect::new((-2.0, -2.0), (10.0, 6.0)));
    let polygon = faces[0].polygon(&grid);
    assert_eq!(polygon.interiors().len(), 2);
    assert_eq!(polygon.signed_area(), 12.0 * 8.0 - 8.0 * 2.0);
    assert!(polygon.contains(&geo::Point::new(4.0, 3.0)));
    assert!(!polygon.contains(&geo::Point::new(4.0, 1.0)));
    assert!(!polygon.contains(&geo::Point::new(4.0, 4.0)));
}

#[test]
fn a_ray_is_one_line_even_among_huge_and_tiny_gaps() {
    let (grid, faces) = faces_among(&[
        [(1e-300, 1e300), (1e-300, 1e300)],
        [(0.0, -1e300), (1e300, -1e300)],
    ]);
    let east = Port::at(
        AnchorId::new(0),
        grid.point((1e-300, 1e300)),
        Direction::East,
    );
    let region = Region::of_face(&faces[0], &[east]).unwrap();
    let ray = geo::LineString::from(vec![(1e-300, 1e300), (1.5e300, 1e300)]);
    let sectors = Sectors::new(&BendDistances::new(&region)).geometries(&grid);
    assert!(
        sectors.contains(&Geometry::MultiLineString(ray.into())),
        "{sectors:?}"
    );
}

#[test]
fn the_frame_keeps_off_a_lone_point_however_far_out() {
    for at in [0.0, 1e300, -1e300] {
        let bounds = Grid::new([(at, at)]).unwrap().bounds();
        assert!(bounds.min().x < at && at < bounds.max().y, "{bounds:?}");
    }
}

#[test]
fn a_port_of_another_face_is_refused() {
    let (grid, faces) = faces_among(&[[(0.0, 0.0), (8.0, 2.0)], [(4.0, 4.0), (4.0, 4.0)]]);
    let inwards = Port::at(AnchorId::new(0), grid.point((4.0, 0.0)), Direction::North);
    let region = Region::of_face(&faces[0], &[inwards]);
    assert!(matches!(region, Err(RegionError::ForeignPort(_))));
}

#[test]
fn whole_rows_cover_their_region_once() {
    for seed in 0..50 {
        let (_, faces) = faces_among(&random_walls(seed));
        for face in &faces {
            let region = Region::of_face(face, &face.ports().collect::<Vec<_>>()).unwrap();
            let rows = Rows::whole(Subsectors::finest(&region));
            assert_eq!(rows.shapes().len(), rows.graph().node_count());
            let rects: Vec<Rect> = rows.shapes().flatten().collect();
            for slab in region.rects() {
                let covering = rects.iter().filter(|&rect| rect == slab);
                assert_eq!(covering.count(), 1, "seed {seed}");
            }
        }
    }
}
