//! Real coordinates for a model, and clauses against models that have no room.

mod differences;
mod lengths;
mod pairs;

pub(crate) use self::lengths::Gauge;
