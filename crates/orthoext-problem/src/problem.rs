//! The missing graph, and the faces that it may be drawn in.

use std::sync::Arc;

use orthoext_geometry::{AnchorId, Direction, Face, index_type};
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

index_type! {
    /// A missing vertex.
    pub VertexId
}

index_type! {
    /// A [`Link`] of a [`Problem`].
    pub LinkId
}

index_type! {
    /// A face of a [`Problem`].
    pub FaceId
}

/// What a link ends at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Terminal {
    /// A missing vertex.
    Vertex(VertexId),
    /// A drawn vertex, through one of its ports.
    Anchor(AnchorId),
}

/// One end of a link.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct End {
    /// What it is attached to.
    pub terminal: Terminal,
    /// The direction in which the link must leave, if that is pinned.
    pub direction: Option<Direction>,
}

impl End {
    /// An end at a missing vertex.
    pub fn vertex(vertex: VertexId) -> Self {
        Self {
            terminal: Terminal::Vertex(vertex),
            direction: None,
        }
    }

    /// An end at a drawn vertex.
    pub fn anchor(anchor: AnchorId) -> Self {
        Self {
            terminal: Terminal::Anchor(anchor),
            direction: None,
        }
    }

    /// Whether the link may leave in this direction.
    pub fn allows(&self, direction: Direction) -> bool {
        self.direction.is_none_or(|pinned| pinned == direction)
    }
}

/// A missing edge, or a path of them through missing vertices of degree 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Link {
    /// The source and the target.
    pub ends: [End; 2],
    /// The turns that cost nothing, because a vertex can sit on them.
    pub free_turns: u32,
    /// The most turns that it may make, free ones included.
    pub max_turns: Option<u32>,
}

impl Link {
    /// A single edge with any number of bends.
    pub fn new(source: End, target: End) -> Self {
        Self {
            ends: [source, target],
            free_turns: 0,
            max_turns: None,
        }
    }

    /// The bends of a route with this many turns.
    pub fn cost(&self, turns: u32) -> u32 {
        turns.saturating_sub(self.free_turns)
    }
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
        let mut ports: FxHashMap<AnchorId, Vec<(FaceId, Direction)>> = FxHashMap::default();
        for (id, face) in FaceId::first(problem.faces.len()).zip(problem.faces.iter()) {
            face.ports().for_each(|port| {
                ports
                    .entry(port.anchor)
                    .or_default()
                    .push((id, port.direction))
            });
        }
        for links in problem.connected_links()? {
            let ends = links.iter().flat_map(|&link| problem.links[link].ends);
            let faces = common_faces(ends, &ports).ok_or(ProblemError::Floating(links[0]))?;
            problem.pieces.push(Piece { links, faces });
        }
        Ok(problem)
    }

    fn connected_links(&self) -> Result<Vec<Vec<LinkId>>, ProblemError> {
        let mut classes = UnionFind::<usize>::new(self.links.len());
        let mut first_link = vec![None; self.vertices];
        for (index, link) in self.links.iter().enumerate() {
            if vertices_of(link).count() == 2 && link.ends[0].terminal == link.ends[1].terminal {
                return Err(ProblemError::Loop(LinkId::new(index)));
            }
            for vertex in vertices_of(link) {
                classes.union(*first_link[vertex].get_or_insert(index), index);
            }
        }
        if let Some(vertex) = first_link.iter().position(Option::is_none) {
            return Err(ProblemError::Isolated(VertexId::new(vertex)));
        }
        Ok(members(classes)
            .into_iter()
            .map(|links| links.into_iter().map(LinkId::new).collect())
            .collect())
    }

    /// The problems that share no face, each with the ids that its links have here.
    pub fn independent_parts(&self) -> Vec<(Self, Vec<LinkId>)> {
        let mut classes = UnionFind::<usize>::new(self.pieces.len());
        let mut first_piece = vec![None; self.faces.len()];
        for (index, piece) in self.pieces.iter().enumerate() {
            piece.faces.iter().for_each(|&face| {
                _ = classes.union(*first_piece[face].get_or_insert(index), index)
            });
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
        let (mut originals, mut renamed) = (Vec::new(), FxHashMap::default());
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
        for mut link in originals.iter().map(|&id: &LinkId| self.links[id]) {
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
    classes
        .into_labeling()
        .into_iter()
        .enumerate()
        .for_each(|(member, class)| members[class].push(member));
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

/// `None` if no end is at an anchor.
fn common_faces(
    ends: impl Iterator<Item = End>,
    ports: &FxHashMap<AnchorId, Vec<(FaceId, Direction)>>,
) -> Option<Vec<FaceId>> {
    let faces_of = |end: End| {
        let Terminal::Anchor(anchor) = end.terminal else {
            return None;
        };
        let allowed = ports
            .get(&anchor)
            .into_iter()
            .flatten()
            .filter(|&&(_, direction)| end.allows(direction));
        let mut faces: Vec<FaceId> = allowed.map(|&(face, _)| face).collect();
        faces.dedup();
        Some(faces)
    };
    ends.filter_map(faces_of).reduce(|common, faces| {
        common
            .into_iter()
            .filter(|face| faces.contains(face))
            .collect()
    })
}
