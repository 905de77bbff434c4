//! The missing graph: links and their ends.

use orthoext_geometry::{AnchorId, Direction, index_type};

index_type! {
    /// A missing vertex.
    pub VertexId
}

index_type! {
    /// A [`Link`] of a [`Problem`](crate::Problem).
    pub LinkId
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
