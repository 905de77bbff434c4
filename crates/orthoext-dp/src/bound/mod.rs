//! The bend-distance bound on the cost of one embedding.
//!
//! Only crossings are relaxed. Each vertex chooses a cell and a shape, each anchor its ports, and each link pays the
//! bend distance between its ends. Messages along the links bound that from below, and rule out most choices.

mod channel;
mod guide;
mod hub;
mod lanes;
mod messages;
mod transform;
mod vertex;

pub(crate) use self::channel::Halt;
pub(crate) use self::guide::{Guide, Label, Landing, Site};
pub(crate) use self::lanes::{BEND, LIFTS, Lanes, NEVER, Narrow, Wide};
pub(crate) use self::messages::Messages;
pub(crate) use self::transform::Transform;
