//! A forget node, one move at a time: enter the row, draw its horizontal lines one by one, and leave it.
//!
//! The paper lists every way to draw in a sector when it is introduced (Section 6.2). Here a row is drawn when it is
//! forgotten, and each move makes a record, so that the estimate can drop a hopeless drawing after its first line.

use orthoext_problem::Stopped;
use orthoext_sectors::RowId;

use super::record::{Record, Stage};
use super::sweep::{Sweep, Workshop};
use super::trace::{Trace, TraceId};

/// The records that one move in this row leads to, with the most promising last.
pub(super) fn successors(
    workshop: &mut Workshop,
    record: &Record,
    id: TraceId,
    row: RowId,
    first_turn: usize,
) -> Result<Vec<(Record, Trace)>, Stopped> {
    let mut sweep = Sweep::new(workshop, record, id, row, first_turn);
    match record.stage {
        Stage::Before => sweep.enter()?,
        Stage::Inside => {
            sweep.draw()?;
            sweep.leave()?;
        }
        Stage::Drawn => sweep.leave()?,
    }
    let mut found = sweep.into_found();
    // Among equals, those that stay in the row are followed first, in the order in which they were found.
    found.sort_by_key(|(record, _)| (record.estimate, record.stage == Stage::Before));
    found.reverse();
    Ok(found)
}
