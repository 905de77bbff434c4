//! The missing graph, and the faces that it may be drawn in.

use std::sync::Arc;

use orthoext_geometry::{AnchorId, Direction, Face, index_type};
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use crate::link::{End, Link, LinkId, Terminal, VertexId};

index_type! {
    /// A face of a [`Problem`].
    pub FaceId
}

/// Why links make no problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProblemError {
    /// Both ends of a link are one missing vertex.
    #[error("link {} is a loop at a missing vertex; put a vertex at one of its bends", .0.index())]
    Loop(LinkId),
    /// No path leads from a link to an anchor.
    #[error("link {} is attached to nothing; draw one vertex of its piece first", .0.index())]
    Floating(LinkId),
    /// A vertex id below the greatest one has no link.
    #[error("vertex {} has no link; number the vertices without gaps", .0.index())]
    Isolated(VertexId),
}

/// Links that hang together through missing vertices, and so lie in one face.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece {
    /// Its links, in order.
    pub links: Vec<LinkId>,
    /// The faces in which each of its ends at anchors has a port.
    pub faces: Vec<FaceId>,
}

/// Draw these links in these faces, at the least cost.
#[derive(Clone, Debug)]
pub struct Problem {
    faces: Arc<[Face]>,
    links: Vec<Link>,
    vertices: usize,
    pieces: Vec<Piece>,
}

impl Problem {
    /// The missing vertices are those that the links name.
    pub fn new(faces: impl Into<Arc<[Face]>>, links: Vec<Link>) -> Result<Self, ProblemError> {
        let (problem, floating) = Self::with_floating_pieces(faces, links)?;
        match floating {
            Some(link) => Err(ProblemError::Floating(link)),
            None => Ok(problem),
        }
    }

    /// Other links in the same faces.
    #[doc(hidden)]
    pub fn with_links(&self, links: Vec<Link>) -> Result<Self, ProblemError> {
        Self::new(self.faces.clone(), links)
    }

    /// For a method that needs no faces. A piece that is attached to nothing gets none, and its first link is returned.
    #[doc(hidden)]
    pub fn with_floating_pieces(
        faces: impl Into<Arc<[Face]>>,
        links: Vec<Link>,
    ) -> Result<(Self, Option<LinkId>), ProblemError> {
        let vertices = links
            .iter()
            .flat_map(vertices_of)
            .map(|vertex| vertex.index() + 1)
            .max()
            .unwrap_or(0);
        let mut problem = Self {
            faces: faces.into(),
            links,
            vertices,
            pieces: Vec::new(),
        };
        let ports = ports_by_anchor(&problem.faces);
        let mut floating = None;
        for links in problem.connected_links()? {
            let ends = links.iter().flat_map(|&link| problem.links[link].ends);
            let faces = common_faces(ends, &ports);
            if faces.is_none() && floating.is_none() {
                floating = Some(links[0]);
            }
            let faces = faces.unwrap_or_default();
            problem.pieces.push(Piece { links, faces });
        }
        Ok((problem, floating))
    }

    /// The links of each piece.
    fn connected_links(&self) -> Result<Vec<Vec<LinkId>>, ProblemError> {
        let mut classes = UnionFind::<usize>::new(self.links.len());
        let mut first_link = vec![None; self.vertices];
        for (index, link) in self.links.iter().enumerate() {
            let [source, target] = link.ends.map(|end| end.terminal);
            if source == target && matches!(source, Terminal::Vertex(_)) {
                return Err(ProblemError::Loop(LinkId::new(index)));
            }
            for vertex in vertices_of(link) {
                let first = *first_link[vertex].get_or_insert(index);
                classes.union(first, index);
            }
        }
        if let Some(vertex) = first_link.iter().position(Option::is_none) {
            return Err(ProblemError::Isolated(VertexId::new(vertex)));
        }
        let as_links = |class: Vec<usize>| class.into_iter().map(LinkId::new).collect();
        Ok(members(classes).into_iter().map(as_links).collect())
    }

    /// The problems that share no face, each with the ids that its links have here.
    pub fn independent_parts(&self) -> Vec<(Self, Vec<LinkId>)> {
        let mut classes = UnionFind::<usize>::new(self.pieces.len());
        let mut first_piece = vec![None; self.faces.len()];
        for (index, piece) in self.pieces.iter().enumerate() {
            for &face in &piece.faces {
                let first = *first_piece[face].get_or_insert(index);
                classes.union(first, index);
            }
        }
        members(classes)
            .iter()
            .map(|pieces| self.part(pieces))
            .collect()
    }

    /// The problem of only the pieces at these positions, with the ids that its links have here.
    #[doc(hidden)]
    pub fn part(&self, pieces: &[usize]) -> (Self, Vec<LinkId>) {
        let mut part = Self {
            faces: self.faces.clone(),
            links: Vec::new(),
            vertices: 0,
            pieces: Vec::new(),
        };
        let mut originals: Vec<LinkId> = Vec::new();
        for piece in pieces.iter().filter_map(|&index| self.pieces.get(index)) {
            let links = (originals.len()..originals.len() + piece.links.len())
                .map(LinkId::new)
                .collect();
            part.pieces.push(Piece {
                links,
                faces: piece.faces.clone(),
            });
            originals.extend(&piece.links);
        }
        let mut renamed = FxHashMap::default();
        for &id in &originals {
            let mut link = self.links[id];
            for end in &mut link.ends {
                if let Terminal::Vertex(vertex) = &mut end.terminal {
                    let next = VertexId::new(renamed.len());
                    *vertex = *renamed.entry(*vertex).or_insert(next);
                }
            }
            part.links.push(link);
        }
        part.vertices = renamed.len();
        (part, originals)
    }

    /// The faces, indexed by [`FaceId`].
    pub fn faces(&self) -> &[Face] {
        &self.faces
    }

    /// The links, indexed by [`LinkId`].
    pub fn links(&self) -> &[Link] {
        &self.links
    }

    /// The number of missing vertices.
    pub fn vertex_count(&self) -> usize {
        self.vertices
    }

    /// The pieces, in the order of their first links.
    pub fn pieces(&self) -> &[Piece] {
        &self.pieces
    }
}

/// The members of each class, in the order of their first.
fn members(classes: UnionFind<usize>) -> Vec<Vec<usize>> {
    let mut members = vec![Vec::new(); classes.len()];
    for (member, class) in classes.into_labeling().into_iter().enumerate() {
        members[class].push(member);
    }
    members.retain(|class| !class.is_empty());
    members.sort_unstable();
    members
}

fn vertices_of(link: &Link) -> impl Iterator<Item = VertexId> + use<> {
    link.ends.into_iter().filter_map(|end| match end.terminal {
        Terminal::Vertex(vertex) => Some(vertex),
        Terminal::Anchor(_) => None,
    })
}

/// The face and the direction of each port of each anchor, in the order of the faces.
type PortsByAnchor = FxHashMap<AnchorId, Vec<(FaceId, Direction)>>;

fn ports_by_anchor(faces: &[Face]) -> PortsByAnchor {
    let mut ports = PortsByAnchor::default();
    for (id, face) in FaceId::first(faces.len()).zip(faces) {
        for port in face.ports() {
            ports
                .entry(port.anchor)
                .or_default()
                .push((id, port.direction));
        }
    }
    ports
}

/// The faces in which every end at an anchor has a port that it may use. `None` if no end is at an anchor.
fn common_faces(ends: impl Iterator<Item = End>, ports: &PortsByAnchor) -> Option<Vec<FaceId>> {
    let mut common: Option<Vec<FaceId>> = None;
    for end in ends {
        let Terminal::Anchor(anchor) = end.terminal else {
            continue;
        };
        let mut faces = Vec::new();
        for &(face, direction) in ports.get(&anchor).into_iter().flatten() {
            if end.allows(direction) {
                faces.push(face);
            }
        }
        faces.dedup();
        match &mut common {
            Some(common) => common.retain(|face| faces.contains(face)),
            None => common = Some(faces),
        }
    }
    common
}
