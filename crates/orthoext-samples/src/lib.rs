//! Seeded instances for the tests and benchmarks of orthoext. The same arguments always give the same drawing.
//!
//! The order and the types of the random draws decide the drawings, and tests and fixtures rely on those.
//!
//! It serves the workspace, and promises nothing to others. It must not solve anything.
//!
//! ```
//! let instance = orthoext_samples::room(1, 4);
//! assert_eq!(instance.missing_nodes().count(), 4);
//! ```

#![doc(hidden)]

mod boxes;
mod case;
mod clutter;
mod jumble;
mod large;
mod mixed;
mod pins;
mod polygon;
mod room;
mod scattered;
mod symmetry;
mod tiny;
mod wiring;

pub use boxes::boxes;
pub use case::{Case, Disguise};
pub use clutter::{clutter, furnished};
pub use jumble::jumble;
pub use large::{comb, corridor, diamond, grid};
pub use mixed::mixed;
pub use room::{island, room};
pub use scattered::scattered;
pub use symmetry::disguised;
pub use tiny::tiny;
pub use wiring::wiring;
