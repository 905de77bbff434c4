//! The limits on input. Each is far above real use, and is checked before the memory is spent.

/// The most bytes in a document.
pub const LARGEST_DOCUMENT: usize = 1 << 30;

/// The most levels of brackets or elements.
pub(crate) const DEEPEST_NESTING: usize = 200;
