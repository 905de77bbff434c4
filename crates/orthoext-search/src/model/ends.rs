//! Where each link leaves its terminals.

use orthoext_geometry::{AnchorId, Axis, Direction, WalkId};
use orthoext_problem::{FaceId, Monitor, Stopped, Terminal, corners};
use rustc_hash::FxHashMap;

use super::formula::Model;
use super::parts::{Dart, End, PortChoice, PortSite};
use crate::learner::{Lit, Need, Node};

/// Where planarity does not need their order, more darts than this at a box are ordered only when they meet.
const MOST_ORDERED_DARTS: usize = 32;

impl Model<'_> {
    pub(super) fn add_ends(&mut self, monitor: &mut dyn Monitor) -> Result<(), Stopped> {
        let links = self.problem.links();
        let wanted_ends = Dart::first(2 * links.len()).zip(links.iter().flat_map(|link| link.ends));
        for (dart, end) in wanted_ends.clone() {
            self.darts_at.entry(end.terminal).or_default().push(dart);
        }
        let sites = self.sites();
        for (dart, wanted) in wanted_ends {
            let end = match wanted.terminal {
                Terminal::Vertex(vertex) => self.vertex_end(dart, wanted, self.vertices[vertex]),
                Terminal::Anchor(anchor) => {
                    self.anchor_end(dart, wanted, sites.get(&anchor).map_or(&[], Vec::as_slice))
                }
            };
            self.ends.push(end);
            self.learner.pause(monitor)?;
        }
        for darts in self.darts_at.values().cloned().collect::<Vec<_>>() {
            self.keep_apart(&darts, monitor)?;
        }
        Ok(())
    }

    /// The ports of each anchor that a link ends at, in the order of their walks.
    fn sites(&self) -> FxHashMap<AnchorId, Vec<PortSite>> {
        let mut faces: Vec<FaceId> = self
            .problem
            .pieces()
            .iter()
            .flat_map(|piece| piece.faces.clone())
            .collect();
        if !self.is_plane {
            faces.extend(FaceId::first(self.problem.faces().len()));
        }
        faces.sort_unstable();
        faces.dedup();
        let is_used = |anchor| self.darts_at.contains_key(&Terminal::Anchor(anchor));
        let mut found: FxHashMap<AnchorId, Vec<PortSite>> = FxHashMap::default();
        let mut position = 0;
        let mut count = 0;
        for face in faces {
            let walks = self.problem.faces()[face].walks();
            for (walk, along) in WalkId::first(walks.len()).zip(walks) {
                for corner in corners(along, is_used) {
                    count += 1;
                    for met in corner.ports {
                        position += 1;
                        found.entry(corner.anchor).or_default().push(PortSite {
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
                let lits = self.one_of(Direction::ALL.len(), Need::For(dart.link().index() as u32));
                Direction::ALL.map(|direction| lits[direction as usize])
            }
        };
        let is_sliding = low != high;
        let at = if is_sliding {
            Axis::ALL.map(|axis| self.learner.node(axis))
        } else {
            low
        };
        if is_sliding {
            for side in Direction::ALL {
                self.slide_along(side, [low, high], at, directions[side]);
            }
        }
        End {
            terminal: wanted.terminal,
            directions,
            at,
            port_choices: Vec::new(),
            is_sliding,
        }
    }

    fn anchor_end(&mut self, dart: Dart, wanted: orthoext_problem::End, sites: &[PortSite]) -> End {
        let port_choices = self.port_choices(dart, wanted, sites);
        let directions = Direction::ALL.map(|direction| {
            let facing = port_choices
                .iter()
                .filter(|choice| choice.site.port.direction == direction);
            let lits: Vec<Lit> = facing.map(|choice| choice.is_taken).collect();
            self.any_of(&lits)
        });
        let is_sliding = port_choices
            .iter()
            .any(|choice| choice.site.port.is_sliding());
        let at = Axis::ALL.map(|axis| match port_choices.first() {
            Some(choice) if !is_sliding => self.line(axis, choice.site.port.base().along(axis).lo),
            _ => self.learner.node(axis),
        });
        if is_sliding {
            for choice in &port_choices {
                let port = choice.site.port;
                let ends = port.rays().map(|ray| ray.step(port.direction.opposite()));
                let corners =
                    ends.map(|end| Axis::ALL.map(|axis| self.line(axis, end.along(axis))));
                self.slide_along(port.direction, corners, at, choice.is_taken);
            }
        }
        End {
            terminal: wanted.terminal,
            directions,
            at,
            port_choices,
            is_sliding,
        }
    }

    /// Makes a dart take exactly one of the ports that its pin and its piece's faces allow.
    fn port_choices(
        &mut self,
        dart: Dart,
        wanted: orthoext_problem::End,
        sites: &[PortSite],
    ) -> Vec<PortChoice> {
        let mut open: Vec<(PortSite, Lit)> = Vec::new();
        for &site in sites {
            if wanted.allows(site.port.direction)
                && let Some(in_face) = self.lies_in(dart, site.face)
            {
                open.push((site, in_face));
            }
        }
        let taken = self.one_of(open.len(), Need::For(dart.link().index() as u32));
        let mut port_choices: Vec<PortChoice> = Vec::new();
        for (&(site, in_face), &is_taken) in open.iter().zip(&taken) {
            let mut in_corner = Vec::new();
            let mut ports_in_face = 0;
            for ((other, _), &lit) in open.iter().zip(&taken) {
                if other.corner == site.corner {
                    in_corner.push(lit);
                }
                if other.face == site.face {
                    ports_in_face += 1;
                }
            }
            let is_in_corner = match port_choices.last() {
                Some(last) if last.site.corner == site.corner => last.is_in_corner,
                // The anchor's only corner in this face needs no literal of its own.
                _ if ports_in_face == in_corner.len() => in_face,
                _ => self.any_of(&in_corner),
            };
            self.learner.add(&[!is_taken, in_face]);
            self.learner.add(&[!is_in_corner, in_face]);
            port_choices.push(PortChoice {
                site,
                is_taken,
                is_in_corner,
            });
        }
        port_choices
    }

    /// The literal that lets a dart use a face, if any does.
    fn lies_in(&self, dart: Dart, face: FaceId) -> Option<Lit> {
        if !self.is_plane {
            return Some(Lit::TRUE);
        }
        let &(_, lit) = self.faces[dart.link()]
            .iter()
            .find(|&&(other, _)| other == face)?;
        Some(lit)
    }

    /// A literal that holds exactly if one of these does.
    fn any_of(&mut self, lits: &[Lit]) -> Lit {
        match lits {
            [] => Lit::FALSE,
            [only] => *only,
            _ => {
                let any = self.learner.fresh(Need::Never, false);
                for &lit in lits {
                    self.learner.add(&[!lit, any]);
                }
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
        let axis = side.axis();
        let along = axis.other();
        let edge = if side.is_forward() { high } else { low };
        self.equate(axis, at[axis], edge[axis], &[!is_taken]);
        for (a, b) in [(low[along], at[along]), (at[along], high[along])] {
            let less = self.learner.less(along, a, b);
            self.learner.add(&[!is_taken, less]);
        }
    }

    /// A point has one dart in each direction. On a box, they leave at different places.
    fn keep_apart(&mut self, darts: &[Dart], monitor: &mut dyn Monitor) -> Result<(), Stopped> {
        if darts.iter().all(|&dart| !self.ends[dart].is_sliding) {
            for direction in Direction::ALL {
                let lits: Vec<Lit> = darts
                    .iter()
                    .map(|&dart| self.ends[dart].directions[direction])
                    .collect();
                self.at_most_one(&lits);
                self.learner.pause(monitor)?;
                if darts.len() == Direction::ALL.len() {
                    self.learner.add(&lits);
                }
            }
            return Ok(());
        }
        if !self.is_plane && darts.len() > MOST_ORDERED_DARTS {
            return Ok(());
        }
        for (index, &a) in darts.iter().enumerate() {
            for &b in &darts[..index] {
                // Making the literal is enough: each of its values puts one dart strictly first.
                self.comes_before(b, a);
                self.learner.pause(monitor)?;
            }
        }
        Ok(())
    }
}
