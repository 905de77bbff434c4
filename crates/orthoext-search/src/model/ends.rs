//! Where each link leaves its terminals.

use orthoext_geometry::{AnchorId, Axis, Direction, Port, WalkId};
use orthoext_problem::{FaceId, Terminal, corners};
use rustc_hash::FxHashMap;

use super::{Dart, Model};
use crate::learner::{Lit, Need, Node};

/// A port, with its place on the boundary of its face.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Harbour {
    pub(crate) port: Port,
    pub(crate) face: FaceId,
    pub(crate) walk: WalkId,
    /// These two grow along the walk.
    pub(crate) corner: usize,
    pub(crate) position: usize,
    pub(crate) lift: i32,
}

/// A port that a dart may take.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Berth {
    pub(crate) harbour: Harbour,
    pub(crate) is_taken: Lit,
    /// Follows from `is_taken`.
    pub(crate) is_in_corner: Lit,
}

pub(crate) struct End {
    pub(crate) terminal: Terminal,
    /// By the direction in which the link leaves.
    pub(crate) directions: [Lit; 4],
    pub(crate) at: [Node; 2],
    /// Empty at a missing vertex.
    pub(crate) berths: Vec<Berth>,
    /// Whether it has a point of its own, on the side of a box.
    pub(crate) is_sliding: bool,
}

impl Model<'_> {
    pub(super) fn add_ends(&mut self) {
        let all = || self.problem.links().iter().flat_map(|link| link.ends);
        for (dart, end) in Dart::first(2 * self.problem.links().len()).zip(all()) {
            self.darts_at.entry(end.terminal).or_default().push(dart);
        }
        let harbours = self.harbours();
        for (dart, wanted) in Dart::first(2 * self.problem.links().len())
            .zip(self.problem.links().iter().flat_map(|link| link.ends))
        {
            let end = match wanted.terminal {
                Terminal::Vertex(vertex) => self.vertex_end(dart, wanted, self.vertices[vertex]),
                Terminal::Anchor(anchor) => self.anchor_end(
                    dart,
                    wanted,
                    harbours.get(&anchor).map_or(&[], Vec::as_slice),
                ),
            };
            self.ends.push(end);
        }
        for darts in self.darts_at.values().cloned().collect::<Vec<_>>() {
            self.keep_apart(&darts);
        }
    }

    fn harbours(&self) -> FxHashMap<AnchorId, Vec<Harbour>> {
        let mut faces: Vec<FaceId> = self
            .problem
            .pieces()
            .iter()
            .flat_map(|piece| piece.faces.clone())
            .collect();
        faces.extend(FaceId::first(self.problem.faces().len()).filter(|_| !self.is_plane));
        faces.sort_unstable();
        faces.dedup();
        let (mut found, mut position, mut count) = (FxHashMap::<_, Vec<Harbour>>::default(), 0, 0);
        for face in faces {
            let walks = self.problem.faces()[face].walks();
            for (walk, along) in WalkId::first(walks.len()).zip(walks) {
                for corner in corners(along, |anchor| {
                    self.darts_at.contains_key(&Terminal::Anchor(anchor))
                }) {
                    count += 1;
                    for met in corner.ports {
                        position += 1;
                        found.entry(corner.anchor).or_default().push(Harbour {
                            port: met.port,
                            face,
                            walk,
                            corner: count,
                            lift: met.lift,
                            position,
                        });
                    }
                }
            }
        }
        found
    }

    fn vertex_end(
        &mut self,
        dart: Dart,
        wanted: orthoext_problem::End,
        [low, high]: [[Node; 2]; 2],
    ) -> End {
        let directions = match wanted.direction {
            Some(pinned) => Direction::ALL.map(|direction| Lit::constant(direction == pinned)),
            None => {
                let lits = self.one_of(4, Need::For(dart.link().index() as u32));
                Direction::ALL.map(|direction| lits[direction as usize])
            }
        };
        let is_sliding = low != high;
        let at = if is_sliding {
            Axis::ALL.map(|axis| self.learner.node(axis))
        } else {
            low
        };
        for side in Direction::ALL.into_iter().filter(|_| is_sliding) {
            self.slide_along(side, [low, high], at, directions[side]);
        }
        End {
            terminal: wanted.terminal,
            directions,
            at,
            berths: Vec::new(),
            is_sliding,
        }
    }

    fn anchor_end(
        &mut self,
        dart: Dart,
        wanted: orthoext_problem::End,
        harbours: &[Harbour],
    ) -> End {
        let selector = |harbour: &Harbour| match self.is_plane {
            true => self.faces[dart.link()]
                .iter()
                .find(|(face, _)| *face == harbour.face)
                .map(|face| face.1),
            false => Some(Lit::TRUE),
        };
        let open = harbours
            .iter()
            .filter(|harbour| wanted.allows(harbour.port.direction));
        let open: Vec<(Harbour, Lit)> = open
            .filter_map(|harbour| Some((*harbour, selector(harbour)?)))
            .collect();
        let taken = self.one_of(open.len(), Need::For(dart.link().index() as u32));
        let mut berths: Vec<Berth> = Vec::new();
        for (&(harbour, in_face), &is_taken) in open.iter().zip(&taken) {
            let in_corner: Vec<Lit> = open
                .iter()
                .zip(&taken)
                .filter(|(o, _)| o.0.corner == harbour.corner)
                .map(|(_, &lit)| lit)
                .collect();
            let is_in_corner = match berths
                .last()
                .filter(|last| last.harbour.corner == harbour.corner)
            {
                Some(last) => last.is_in_corner,
                None if open
                    .iter()
                    .filter(|(other, _)| other.face == harbour.face)
                    .count()
                    == in_corner.len() =>
                {
                    in_face
                }
                None => self.any_of(&in_corner),
            };
            self.learner.add(&[!is_taken, in_face]);
            self.learner.add(&[!is_in_corner, in_face]);
            berths.push(Berth {
                harbour,
                is_taken,
                is_in_corner,
            });
        }
        let facing = |direction| {
            berths
                .iter()
                .filter(|b| b.harbour.port.direction == direction)
                .map(|b| b.is_taken)
                .collect::<Vec<_>>()
        };
        let directions = Direction::ALL.map(|direction| self.any_of(&facing(direction)));
        let is_sliding = berths.iter().any(|berth| berth.harbour.port.is_sliding());
        let at = Axis::ALL.map(|axis| match berths.first().filter(|_| !is_sliding) {
            Some(berth) => self.line(axis, berth.harbour.port.base().along(axis).lo),
            None => self.learner.node(axis),
        });
        for (port, is_taken) in berths
            .iter()
            .filter(|_| is_sliding)
            .map(|berth| (berth.harbour.port, berth.is_taken))
        {
            let ends = port.rays().map(|ray| ray.step(port.direction.opposite()));
            let corners = ends.map(|end| Axis::ALL.map(|axis| self.line(axis, end.along(axis))));
            self.slide_along(port.direction, corners, at, is_taken);
        }
        End {
            terminal: wanted.terminal,
            directions,
            at,
            berths,
            is_sliding,
        }
    }

    /// A literal that holds exactly if one of these does.
    fn any_of(&mut self, lits: &[Lit]) -> Lit {
        match lits {
            [] => Lit::FALSE,
            [only] => *only,
            _ => {
                let any = self.learner.fresh(Need::Never, false);
                lits.iter().for_each(|&lit| self.learner.add(&[!lit, any]));
                self.learner.add(&[lits, &[!any]].concat());
                any
            }
        }
    }

    /// Puts a point on one side of a rectangle, between its corners, if this literal holds.
    fn slide_along(
        &mut self,
        side: Direction,
        [low, high]: [[Node; 2]; 2],
        at: [Node; 2],
        is_taken: Lit,
    ) {
        let (axis, along) = (side.axis(), side.axis().other());
        self.equate(
            axis,
            at[axis],
            if side.is_forward() {
                high[axis]
            } else {
                low[axis]
            },
            &[!is_taken],
        );
        for (a, b) in [(low[along], at[along]), (at[along], high[along])] {
            let less = self.learner.less(along, a, b);
            self.learner.add(&[!is_taken, less]);
        }
    }

    /// A point has one dart in each direction. On a box, they leave at different places.
    fn keep_apart(&mut self, darts: &[Dart]) {
        if darts.iter().all(|&dart| !self.ends[dart].is_sliding) {
            for direction in Direction::ALL {
                let lits: Vec<Lit> = darts
                    .iter()
                    .map(|&dart| self.ends[dart].directions[direction])
                    .collect();
                self.at_most_one(&lits);
                if darts.len() == 4 {
                    self.learner.add(&lits);
                }
            }
            return;
        }
        for (index, &a) in darts.iter().enumerate() {
            darts[..index]
                .iter()
                .for_each(|&b| _ = self.comes_before(b, a));
        }
    }
}
