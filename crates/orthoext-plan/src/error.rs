//! Why a drawing gives no problems.

use orthoext_model::{Element, InvalidDrawing, NodeId, SolveError};

use crate::unsupported::Unsupported;

/// Why a drawing is no [`Instance`](crate::Instance).
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PlanError {
    /// The drawing makes no sense.
    #[error(transparent)]
    Invalid(#[from] InvalidDrawing),
    /// The drawing is outside the paper's setting.
    #[error("{name} {reason}")]
    #[non_exhaustive]
    Unsupported {
        /// The first element at fault.
        element: Element,
        /// What messages call it.
        name: String,
        /// What the setting lacks.
        reason: Unsupported,
    },
    /// A node has more missing edges than free ports, which proves that there is no extension.
    #[error(
        "{name} has room for {ports} more edges and needs {edges}; \
         take edges away, move what touches it, or draw it as a box"
    )]
    #[non_exhaustive]
    Crowded {
        /// The node.
        node: NodeId,
        /// What messages call it.
        name: String,
        /// Its missing edges. A loop counts twice.
        edges: usize,
        /// Its free ports.
        ports: usize,
    },
    /// The coordinates cannot be ranked.
    #[error(transparent)]
    Failed(#[from] SolveError),
}
