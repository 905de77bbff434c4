//! Traces: what each move drew. Records do not depend on them; only the witness reads them.

use orthoext_geometry::{Span, index_type};
use orthoext_sectors::{PortId, RowId};

use crate::bound::{Label, Landing};
use crate::missing_graph::{Dart, NodeId};

index_type! {
    /// A vertical line of the drawing. Only the witness tells them apart.
    pub(super) WireId
}

index_type! {
    pub(super) TraceId
}

/// How a record came from those before it.
#[derive(Clone, Debug, Default)]
pub(super) struct Trace {
    /// None at a leaf, one after a move, and two after a join.
    pub(super) parents: [Option<TraceId>; 2],
    pub(super) row: RowId,
    pub(super) is_southward: bool,
    /// Everything on one horizontal line across the row, from west to east.
    pub(super) line: Vec<(WireId, Span)>,
    pub(super) events: Vec<Event>,
}

impl Trace {
    /// A join draws nothing.
    pub(super) fn join(one: TraceId, other: TraceId) -> Self {
        Self {
            parents: [Some(one), Some(other)],
            ..Self::default()
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Event {
    /// A horizontal segment, by its west and east ends.
    Run(Label, [Joint; 2]),
    Vertex(NodeId, WireId),
    /// A dart takes a port with this offer. At a floor or a ceiling it does so through a wire.
    Port {
        dart: Dart,
        port: PortId,
        offer: i32,
        wire: Option<WireId>,
    },
    /// Two wires from opposite sides meet.
    Same([WireId; 2]),
}

impl Event {
    pub(super) fn landing(landing: Landing, port: PortId, wire: Option<WireId>) -> Self {
        let (dart, _) = landing.arm;
        Self::Port {
            dart,
            port,
            offer: landing.offer,
            wire,
        }
    }
}

/// An end of a horizontal segment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Joint {
    Wire(WireId),
    Wall(PortId),
}
