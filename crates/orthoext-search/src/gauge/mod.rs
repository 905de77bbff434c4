//! Real coordinates for a model, and clauses against models that have no room.

mod declared;
mod differences;
mod lengths;
mod pairs;
mod stubs;

pub(crate) use self::lengths::Gauge;
