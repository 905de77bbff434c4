//! The bend-distance bound on the cost of one embedding.
//!
//! Only crossings are relaxed. Each vertex chooses a cell and a shape, each anchor its ports, and each link pays the
//! bend distance between its ends. Messages along the links bound that from below, and rule out most choices.

mod channel;
mod guide;
mod history;
mod hub;
mod lanes;
mod messages;
mod steering;
mod survivors;
mod transform;
mod vertex;

pub(crate) use self::channel::Halt;
pub(crate) use self::guide::{Guide, Label, Landing, Site, Upright};
pub(crate) use self::history::History;
pub(crate) use self::lanes::{BEND, LIFTS, Lanes, NEVER, Narrow, Wide};
pub(crate) use self::messages::{Messages, Pass};
pub(crate) use self::steering::{Budgets, in_units};
pub(crate) use self::survivors::survivors;
pub(crate) use self::transform::Transform;
