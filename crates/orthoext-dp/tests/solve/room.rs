//! An instance in whole coordinates.

use orthoext_dp::geometry::{AnchorId, Direction, Grid, Point, Port, Rect, faces};
use orthoext_dp::problem::{End, Link, Problem, VertexId};

pub(crate) type Place = (i32, i32);

#[derive(Clone, Debug, Default)]
pub(crate) struct Room {
    pub(crate) walls: Vec<[Place; 2]>,
    /// Each with the directions of its ports.
    pub(crate) anchors: Vec<(Place, Vec<Direction>)>,
    pub(crate) links: Vec<Link>,
}

/// A room in slots. It keeps the walls and ports as they were given, so that checks do not rest on the faces.
pub(crate) struct Ranked {
    pub(crate) walls: Vec<Rect>,
    pub(crate) ports: Vec<Port>,
    pub(crate) problem: Problem,
}

impl Room {
    pub(crate) fn add_outline(&mut self, corners: &[Place]) {
        for (index, &corner) in corners.iter().enumerate() {
            let next = corners[(index + 1) % corners.len()];
            self.walls.push([corner, next]);
        }
    }

    pub(crate) fn add_anchor(&mut self, place: Place, directions: &[Direction]) -> End {
        let id = AnchorId::new(self.anchors.len());
        self.anchors.push((place, directions.to_vec()));
        self.walls.push([place, place]);
        End::anchor(id)
    }

    pub(crate) fn add_link(&mut self, source: End, target: End) {
        self.links.push(Link::new(source, target));
    }

    pub(crate) fn ranked(&self) -> Ranked {
        let real = |(x, y): Place| (f64::from(x), f64::from(y));
        let grid = Grid::new(self.walls.iter().flatten().copied().map(real)).unwrap();
        let point = |place: Place| -> Point { grid.point(real(place)) };
        let mut walls = Vec::new();
        for &[from, to] in &self.walls {
            walls.push(Rect::between(point(from), point(to)));
        }
        let mut ports = Vec::new();
        for (index, (place, directions)) in self.anchors.iter().enumerate() {
            for &direction in directions {
                ports.push(Port::at(AnchorId::new(index), point(*place), direction));
            }
        }
        let faces = faces(grid.frame(), &walls, &ports);
        Ranked {
            problem: Problem::new(faces, self.links.clone()).unwrap(),
            walls,
            ports,
        }
    }
}

pub(crate) fn vertex(index: usize) -> End {
    End::vertex(VertexId::new(index))
}
