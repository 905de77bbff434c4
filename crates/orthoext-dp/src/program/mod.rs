//! The dynamic program along a nice tree decomposition of the rows: the lemma of the paper's Section 6.2.
//!
//! A record says what the forgotten rows show to the rest: which darts are placed, and the *word* of wires that cross
//! each chord into a row of the bag.
//!
//! | node | what it does |
//! |---|---|
//! | leaf | starts the empty record |
//! | introduce | adds a row with empty words, so records pass unchanged |
//! | forget | draws the row, in agreement with the words on its chords |
//! | join | unites two records that place different darts |
//!
//! Start reading at `tables`, which walks the decomposition. A forget node is cut into `moves`: `enter`, `stroke` and
//! `leave`. `estimate` drops the records that cannot meet the budget, and `witness` turns the last one into routes.

mod enter;
mod estimate;
mod gap;
mod gates;
mod leave;
mod moves;
mod prospect;
mod record;
mod stroke;
mod sweep;
mod tables;
mod trace;
mod witness;

pub(crate) use self::tables::{Outcome, run};
pub(crate) use self::witness::Witness;
