//! Real diagrams, in which lengths matter: boxes have sizes, things keep a spacing, and edges may slant or cross.
//!
//! Several methods supply drawings, and the checker decides which count. Bounds come only from relaxations. The answer
//! is optimal where the two meet.

mod attempt;
mod by_maze;
mod by_router;
mod by_search;
mod fitting;
mod make_room;
mod solve;
mod without_lengths;

pub(crate) use self::solve::{drawability, solve};
