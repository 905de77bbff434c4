//! Seeded instances for the tests and benchmarks of orthoext. The same arguments always give the same drawing.
//!
//! It serves the workspace, and promises nothing to others. It must not solve anything.
//!
//! ```
//! let instance = orthoext_samples::room(1, 4);
//! assert_eq!(instance.missing_nodes().count(), 4);
//! ```

#![doc(hidden)]

mod boxes;
mod clutter;
mod jumble;
mod large;
mod mixed;
mod room;
mod symmetry;

use orthoext_model::Side;

pub use boxes::boxes;
pub use clutter::{clutter, furnished};
pub use jumble::jumble;
pub use large::{comb, corridor, diamond, grid};
pub use mixed::mixed;
pub use room::{island, room};
pub use symmetry::disguised;

const SIDES: [Side; 4] = [Side::Left, Side::Right, Side::Top, Side::Bottom];
