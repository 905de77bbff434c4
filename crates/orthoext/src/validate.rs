//! Whether a drawing makes sense as input.

/// Why a drawing makes no sense.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum InvalidDrawing {}
