//! Small problems whose answers are known, with every layout checked.
#![cfg(test)]

use orthoext_search::geometry::{AnchorId, Direction, Grid, Point, Port, Rect, faces};
use orthoext_search::problem::{
    End, Layout, Line, Link, Monitor, Problem, Segment, Stopped, Terminal, Verdict, VertexId,
};

#[derive(Default)]
struct Log {
    bound: u32,
    offers: Vec<Layout>,
}

impl Monitor for Log {
    fn spend(&mut self, _work: u64) -> Result<(), Stopped> {
        Ok(())
    }

    fn raise_bound(&mut self, bends: u32) {
        self.bound = bends;
    }

    fn offer(&mut self, layout: &Layout) {
        self.offers.push(layout.clone());
    }
}

/// Routes are orthogonal, end at their terminals, and meet only there.
fn check_layout(problem: &Problem, anchors: &[Point], layout: &Layout) {
    assert_eq!(layout.routes.len(), problem.links().len());
    let mut places = std::collections::BTreeMap::new();
    let mut segments = Vec::new();
    for (link, route) in layout.routes.iter().enumerate() {
        for (end, spot) in problem.links()[link]
            .ends
            .iter()
            .zip([route[0], route[route.len() - 1]])
        {
            assert_eq!(*places.entry(end.terminal).or_insert(spot), spot);
            if let Terminal::Anchor(anchor) = end.terminal {
                assert_eq!(
                    spot,
                    [anchors[anchor].x, anchors[anchor].y].map(|slot| Line::new(slot, 0))
                );
            }
        }
        for (index, ends) in route.windows(2).enumerate() {
            assert_ne!(ends[0][0] == ends[1][0], ends[0][1] == ends[1][1]);
            segments.push((
                (link, index),
                Segment {
                    from: ends[0],
                    to: ends[1],
                },
            ));
        }
    }
    let leaving = |segment: Segment, spot| {
        [segment, segment.reversed()]
            .into_iter()
            .find(|way| way.from == spot)
            .map(|way| way.direction())
    };
    for (position, &((link, index), a)) in segments.iter().enumerate() {
        for &(name, b) in &segments[position + 1..] {
            if name == (link, index + 1) {
                assert_ne!(a.direction().axis(), b.direction().axis());
            } else if a.touches(&b) {
                let part_at = |&spot| matches!((leaving(a, spot), leaving(b, spot)), (Some(own), Some(other)) if own != other);
                assert!(places.values().any(part_at), "{a:?} meets {b:?}");
            }
        }
    }
}

/// The first vertices are drawn at these points, and the rest are missing.
fn check(points: &[(f64, f64)], ways: &[Direction], edges: &[[usize; 2]], optimum: Option<u32>) {
    let grid = Grid::new(points.iter().copied()).unwrap();
    let anchors: Vec<Point> = points.iter().map(|&point| grid.point(point)).collect();
    let mut ports = Vec::new();
    for (index, &point) in anchors.iter().enumerate() {
        ports.extend(
            ways.iter()
                .map(|&way| Port::at(AnchorId::new(index), point, way)),
        );
    }
    let walls: Vec<Rect> = anchors.iter().map(|&point| Rect::at(point)).collect();
    let end = |index: usize| match index.checked_sub(points.len()) {
        Some(missing) => End::vertex(VertexId::new(missing)),
        None => End::anchor(AnchorId::new(index)),
    };
    let links = edges
        .iter()
        .map(|&[a, b]| Link::new(end(a), end(b)))
        .collect();
    let problem = Problem::new(faces(grid.frame(), &walls, &ports), links).unwrap();

    let mut log = Log::default();
    assert_eq!(
        orthoext_search::exists(&problem, &mut log),
        Ok(optimum.is_some())
    );
    match orthoext_search::solve(&problem, &mut log).unwrap() {
        Verdict::Optimal(layout) => {
            check_layout(&problem, &anchors, &layout);
            assert_eq!(Some(layout.cost(&problem)), optimum);
            assert_eq!(Some(log.bound), optimum);
        }
        Verdict::Infeasible => assert_eq!(optimum, None),
    }
    for heuristic in [orthoext_search::draft, orthoext_search::improve] {
        let mut log = Log::default();
        assert_eq!(heuristic(&problem, &mut log), Ok(optimum.is_some()));
        assert_eq!(log.offers.is_empty(), optimum.is_none());
        for layout in &log.offers {
            check_layout(&problem, &anchors, layout);
            assert!(Some(layout.cost(&problem)) >= optimum);
        }
    }
}

fn complete_graph(vertices: usize) -> Vec<[usize; 2]> {
    (0..vertices)
        .flat_map(|b| (0..b).map(move |a| [a, b]))
        .collect()
}

#[test]
fn one_edge_bends_as_its_ports_demand() {
    check(
        &[(0.0, 0.0), (3.0, 0.0)],
        &Direction::ALL,
        &[[0, 1]],
        Some(0),
    );
    check(
        &[(0.0, 0.0), (3.0, 2.0)],
        &Direction::ALL,
        &[[0, 1]],
        Some(1),
    );
    check(
        &[(0.0, 0.0), (3.0, 2.0)],
        &[Direction::East],
        &[[0, 1]],
        Some(2),
    );
    check(
        &[(0.0, 0.0), (3.0, 0.0)],
        &[Direction::East],
        &[[0, 1]],
        Some(4),
    );
}

#[test]
fn complete_graphs_have_their_known_optima() {
    check(&[(0.0, 0.0)], &Direction::ALL, &complete_graph(3), Some(1));
    check(&[(0.0, 0.0)], &Direction::ALL, &complete_graph(4), Some(4));
}

#[test]
fn kuratowski_graphs_are_infeasible() {
    check(&[(0.0, 0.0)], &Direction::ALL, &complete_graph(5), None);
    let bipartite: Vec<[usize; 2]> = (0..3).flat_map(|a| (3..6).map(move |b| [a, b])).collect();
    check(&[(0.0, 0.0)], &Direction::ALL, &bipartite, None);
}
