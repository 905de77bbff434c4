//! What a run returns.

use std::fmt;

use crate::drawing::{Drawing, EdgeId, Node, NodeId, brief};
use crate::fault::Fault;
use crate::strip::Strip;

/// What is known about the instance. `Optimal` and `Infeasible` are proofs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// No extension has fewer crossings, or as many and fewer bends.
    Optimal,
    /// The drawing is valid; the minimum is at least the lower bound.
    Feasible,
    /// No extension exists within the limits asked for.
    Infeasible,
    /// Stopped with neither a drawing nor a proof; the lower bound holds.
    Unknown,
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Optimal => "optimal",
            Self::Feasible => "feasible",
            Self::Infeasible => "infeasible",
            Self::Unknown => "unknown",
        })
    }
}

/// Why a run ended before it had a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Interruption {
    /// The time limit was reached.
    TimeLimit,
    /// The memory limit was reached.
    MemoryLimit,
    /// The run was cancelled.
    Cancelled,
}

impl fmt::Display for Interruption {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::TimeLimit => "time limit reached",
            Self::MemoryLimit => "memory limit reached",
            Self::Cancelled => "interrupted",
        })
    }
}

/// Something about an answer that its user should be told. It displays as a sentence.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Notice {
    /// A point has more missing edges than free ports.
    #[non_exhaustive]
    Crowded {
        /// The node's name.
        node: String,
        /// Its missing edges.
        edges: usize,
        /// Its free ports.
        ports: usize,
    },
    /// The conflict was not shown to be irreducible.
    ConflictMayBeReducible,
    /// The automatic spacing did not fit.
    #[non_exhaustive]
    Tightened {
        /// What was tried first.
        from: f64,
        /// What the drawing keeps.
        to: f64,
    },
    /// The spacing or a new box has no room. This is what goes wrong in a drawing that ignores them.
    NoRoom(Fault),
    /// Slanted or curved edges, or a group's outline, are in the way. That is no proof.
    Blocked,
    /// There was no way but across this many slanted or curved edges, at whatever angle they have.
    ObliqueCrossings(usize),
    /// Strips were inserted; [`Answer::strips`] has them.
    RoomMade(usize),
    /// A group was too full for what it is to hold, and is larger now.
    #[non_exhaustive]
    GroupGrew {
        /// The group's name.
        group: String,
    },
    /// This many new edges had no way but through text.
    ThroughText(usize),
    /// The new edges of an edit have this many crossings.
    Crossings(usize),
    /// An edit found no place for a node. That is no proof.
    #[non_exhaustive]
    NoPlace {
        /// The node's name.
        node: String,
        /// The name of the group that it must lie in.
        group: Option<String>,
    },
    /// An edit found no way for an edge. That is no proof.
    #[non_exhaustive]
    NoRoute {
        /// The edge, with its ends.
        edge: String,
    },
    /// Something lies on a new node's caption.
    #[non_exhaustive]
    CaptionCovered {
        /// The node's name.
        node: String,
    },
    /// A drawing with fewer bends or crossings was passed over, since it covers a caption.
    CaptionsCost,
}

#[doc(hidden)]
impl Notice {
    pub fn crowded(node: &Node, edges: usize, ports: usize) -> Self {
        Self::Crowded {
            node: brief(node.title()),
            edges,
            ports,
        }
    }

    pub fn group_grew(group: &Node) -> Self {
        Self::GroupGrew {
            group: brief(group.title()),
        }
    }

    pub fn no_place(node: &Node, group: Option<&Node>) -> Self {
        Self::NoPlace {
            node: brief(node.title()),
            group: group.map(|group| brief(group.title())),
        }
    }

    pub fn no_route(drawing: &Drawing, edge: EdgeId) -> Self {
        Self::NoRoute {
            edge: drawing.describe(edge),
        }
    }

    pub fn caption_covered(node: &Node) -> Self {
        Self::CaptionCovered {
            node: brief(node.title()),
        }
    }

    pub fn tightened(from: f64, to: f64) -> Self {
        Self::Tightened { from, to }
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Crowded { node, ports: 0, .. } => {
                write!(
                    f,
                    "other things touch or cover node \"{node}\" wherever an edge could leave it; \
                     move them, or make it a box"
                )
            }
            Self::Tightened { from, to } => write!(
                f,
                "a spacing of {from} does not fit, so it is tightened to {to}"
            ),
            Self::NoRoom(fault) => write!(f, "there is no room: {fault}"),
            Self::Blocked => {
                f.write_str("slanted or curved edges, or a group's outline, seem to leave no way")
            }
            Self::ObliqueCrossings(count) => {
                write!(
                    f,
                    "{count} of the crossings are with slanted or curved edges, and not square"
                )
            }
            Self::RoomMade(count) => write!(
                f,
                "room was made by inserting strips into the drawing ({count} in all)"
            ),
            Self::Crowded { node, edges, ports } => write!(
                f,
                "node \"{node}\" has room for {ports} more edges and needs {edges}; \
                 a point takes at most four, so make it a box by giving it a width and a height"
            ),
            Self::GroupGrew { group } => write!(f, "group \"{group}\" was full, and has grown"),
            Self::ThroughText(1) => f.write_str("1 new edge has no way but through text"),
            Self::ThroughText(count) => write!(f, "{count} new edges have no way but through text"),
            Self::Crossings(1) => f.write_str("the new edges have 1 crossing"),
            Self::Crossings(count) => write!(f, "the new edges have {count} crossings"),
            Self::NoPlace {
                node,
                group: Some(group),
            } => write!(
                f,
                "node \"{node}\" does not fit into group \"{group}\", which has no free space to grow into; \
                 let room be made, enlarge the group, or choose another"
            ),
            Self::NoPlace { node, group: None } => write!(
                f,
                "no place was found for node \"{node}\"; lower the spacing, or give it a position"
            ),
            Self::NoRoute { edge } => write!(
                f,
                "no way was found for {edge}; move what covers or encloses its ends, \
                 free its ports, or lower the spacing"
            ),
            Self::CaptionCovered { node } => write!(
                f,
                "no room was found for the caption of node \"{node}\"; shorten it, or move it in your editor"
            ),
            Self::CaptionsCost => f.write_str(
                "the bound ignores the new captions, and this drawing keeps clear of them",
            ),
            Self::ConflictMayBeReducible => {
                f.write_str("the search for a smaller conflict ended early, so there may be one")
            }
        }
    }
}

/// The outcome of a run.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Answer {
    /// What is proved.
    pub status: Status,
    /// The whole drawing, old and new. It has passed the checker.
    pub drawing: Option<Drawing>,
    /// The bends on the added edges, if there is a drawing.
    pub bends: Option<usize>,
    /// The crossings on the added edges, if there is a drawing and they were allowed.
    pub crossings: Option<usize>,
    /// Whether an added edge runs together with another that ends at the same box.
    pub has_trunks: bool,
    /// The added edges that pass through text, as those of an edit do when they have no other way.
    pub edges_through_text: usize,
    /// The groups that an edit enlarged, or drew round their members.
    pub groups: Vec<NodeId>,
    /// The spacing that the drawing keeps, and that the status is about.
    pub spacing: f64,
    /// The strips that were inserted to make room. The status is about the instance with them.
    pub strips: Vec<Strip>,
    /// No extension with the fewest crossings has fewer bends than this.
    pub lower_bound: usize,
    /// The nodes that were missing.
    pub nodes: Vec<NodeId>,
    /// The edges that were missing.
    pub edges: Vec<EdgeId>,
    /// If infeasible: missing edges that cannot all be drawn, though they can without any one of them.
    pub conflict: Vec<EdgeId>,
    /// The limit that ended the run without a proof.
    pub interruption: Option<Interruption>,
    /// What else the user should know.
    pub notices: Vec<Notice>,
}

impl Answer {
    /// Nothing is known yet.
    #[doc(hidden)]
    pub fn about(instance: &Drawing) -> Self {
        Self {
            status: Status::Unknown,
            drawing: None,
            bends: None,
            crossings: None,
            has_trunks: false,
            edges_through_text: 0,
            groups: Vec::new(),
            spacing: 0.0,
            strips: Vec::new(),
            lower_bound: 0,
            nodes: instance.missing_nodes().collect(),
            edges: instance.missing_edges().collect(),
            conflict: Vec::new(),
            interruption: None,
            notices: Vec::new(),
        }
    }
}
