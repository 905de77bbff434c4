//! Room for the captions of missing nodes.
//!
//! No method knows captions, so no proof depends on them. If an answer covers one, the nodes are placed again with
//! padding round them, and then the edges are routed with the captions as text.
//!
//! ```text
//!    ┌╌╌╌╌╌╌╌╌╌┐
//!    ╎  ┌───┐  ╎            ┌───┐
//!    ╎  └───┘  ╎     →   ───┤   ├───
//!    ╎ caption ╎            └───┘
//!    └╌╌╌╌╌╌╌╌╌┘           caption
//! ```

mod instance;
mod runs;

pub(crate) use self::instance::Captioned;
pub(crate) use self::runs::{edit_clear_of_captions, solve_clear_of_captions};
