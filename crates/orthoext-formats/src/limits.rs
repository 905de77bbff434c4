//! The limits on input. Each is far above real use, and is checked before the memory is spent.

/// The most bytes in a document.
pub const LARGEST_DOCUMENT: usize = 1 << 30;

/// The most levels of brackets or elements.
pub(crate) const DEEPEST_NESTING: usize = 200;

/// The most bytes that a compressed draw.io page, or a diagram in a picture, may inflate to.
pub(crate) const LARGEST_INFLATED_PAGE: usize = 64 << 20;

/// The most edges and attributes that DOT's subgraphs and defaults may stand for, beyond those that are spelt out.
pub(crate) const MOST_IMPLIED_ITEMS: usize = 5_000_000;
