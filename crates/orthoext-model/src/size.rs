//! A width and a height.

/// The extent of a box.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Size {
    /// The extent along x.
    pub width: f64,
    /// The extent along y.
    pub height: f64,
}
