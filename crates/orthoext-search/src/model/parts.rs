//! What the formula keeps for each end and for each link.

use orthoext_geometry::{Axis, Port, WalkId, index_type};
use orthoext_problem::{FaceId, LinkId, Terminal};

use crate::learner::{Lit, Node};

index_type! {
    /// One end of a link: even for its source, odd for its target.
    pub(crate) Dart
}

impl Dart {
    pub(crate) fn both(link: LinkId) -> [Self; 2] {
        [Self::new(2 * link.index()), Self::new(2 * link.index() + 1)]
    }

    pub(crate) fn link(self) -> LinkId {
        LinkId::new(self.index() / 2)
    }

    pub(crate) fn twin(self) -> Self {
        Self::new(self.index() ^ 1)
    }
}

/// A port, with its place on the boundary of its face.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PortSite {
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
pub(crate) struct PortChoice {
    pub(crate) site: PortSite,
    pub(crate) is_taken: Lit,
    /// Follows from `is_taken`.
    pub(crate) is_in_corner: Lit,
}

/// Where and which way a dart leaves its terminal.
pub(crate) struct End {
    pub(crate) terminal: Terminal,
    /// By the direction in which the link leaves.
    pub(crate) directions: [Lit; 4],
    pub(crate) at: [Node; 2],
    /// Empty at a missing vertex.
    pub(crate) port_choices: Vec<PortChoice>,
    /// Whether it has a point of its own, on the side of a box.
    pub(crate) is_sliding: bool,
}

/// A link's turns, headings and coordinates, as far as they are built.
pub(crate) struct Route {
    /// The dart that it starts from: one at an anchor if there is one, since that may rule out a chain.
    pub(crate) start: Dart,
    /// The literal at position i says that it turns at least i times.
    pub(super) turns: Vec<Lit>,
    /// For each segment: whether it exists and heads in each direction.
    pub(crate) headings: Vec<[Lit; 4]>,
    /// For each segment: whether it is the last.
    pub(crate) is_last: Vec<Lit>,
    /// By the axis of the first segment. Empty if it cannot start along that.
    pub(crate) chains: [Vec<Node>; 2],
    pub(crate) starts_along_x: Lit,
}

impl Route {
    /// The coordinates of the point at which a segment starts.
    pub(crate) fn corner(&self, first_axis: Axis, segment: usize) -> [Node; 2] {
        let along = self.chains[first_axis][segment];
        let across = self.chains[first_axis][segment + 1];
        if axis_of(first_axis, segment) == Axis::X {
            [along, across]
        } else {
            [across, along]
        }
    }

    /// The literal that says that it has more segments than are built.
    pub(crate) fn overflows(&self) -> Lit {
        self.turns[self.headings.len()]
    }
}

/// The axis of a segment, and of the coordinate with the same number.
pub(crate) fn axis_of(first_axis: Axis, index: usize) -> Axis {
    if index.is_multiple_of(2) {
        first_axis
    } else {
        first_axis.other()
    }
}
