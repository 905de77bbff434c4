//! What the maze is given.

use orthoext_model::Drawing;
use orthoext_plan::Sheet;

/// A sheet to draw among real obstacles.
pub struct Labyrinth<'a> {
    /// The drawing that is to be extended.
    pub instance: &'a Drawing,
    /// The edges to draw, and their canvas.
    pub sheet: &'a Sheet,
    /// The least gap that is allowed.
    pub spacing: f64,
    /// A gap that looks deliberate.
    pub unit: f64,
    /// Whether new edges may cross others.
    pub allows_crossings: bool,
}
