//! Brute force on tiny diagrams, to test the claims of orthoext. It serves the workspace, and promises nothing to others.
//!
//! `brute_force` tries drawings on the lattice of whole numbers. It has its own reading of the manual's rules, and must
//! share no code with the solver or the checker. A drawing that it finds can refute a claim; finding none proves nothing.
//! `audit` holds the solver and the checker against it, and `shrink` makes a failure small.

#![doc(hidden)]

mod audit;
mod brute_force;
mod shrink;

pub use audit::{Failure, FailureKind, Verdict, audit, judge};
pub use brute_force::{Cost, Witness, brute_force};
pub use shrink::shrink;
