//! The formula: a direction for each end, and for each link as many segments as have been needed so far.

mod ends;
mod formula;
mod parts;
mod route;
mod turns;

use std::collections::BTreeMap;

use orthoext_problem::{Monitor, Problem, Stopped};
use rustc_hash::FxHashMap;

pub(crate) use self::formula::Model;
pub(crate) use self::parts::{Dart, PortChoice};
use crate::learner::{Learner, Need};
use crate::surroundings::Body;

impl<'a> Model<'a> {
    /// A vertex without a body is a point.
    pub(crate) fn new(
        problem: &'a Problem,
        bodies: &[Body],
        is_plane: bool,
        monitor: &mut dyn Monitor,
    ) -> Result<Self, Stopped> {
        let links = problem.links().len();
        let mut model = Self {
            problem,
            learner: Learner::new(links + 1),
            lines: Default::default(),
            vertices: Vec::new(),
            is_plane,
            ends: Vec::new(),
            routes: Vec::new(),
            faces: vec![Vec::new(); links],
            darts_at: BTreeMap::new(),
            triples: FxHashMap::default(),
            pairs: FxHashMap::default(),
        };
        if is_plane {
            model.add_faces();
        }
        for vertex in 0..problem.vertex_count().max(bodies.len()) {
            model.add_vertex(bodies.get(vertex).copied().unwrap_or_default().size);
        }
        model.add_ends(monitor)?;
        for link in model.links() {
            model.add_route(link);
            model.learner.pause(monitor)?;
        }
        Ok(model)
    }

    /// Puts each piece in exactly one of its faces.
    fn add_faces(&mut self) {
        for piece in self.problem.pieces() {
            let selectors = self.one_of(piece.faces.len(), Need::Always);
            for &link in &piece.links {
                self.faces[link] = piece
                    .faces
                    .iter()
                    .copied()
                    .zip(selectors.iter().copied())
                    .collect();
            }
        }
    }
}
