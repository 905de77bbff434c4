//! Node-link JSON, orthoext's own format.

mod claims;
mod ids;
mod parallels;
mod pins;
mod places;
mod read;
mod remove;
mod vocabulary;
mod write;

pub use self::claims::Claims;
pub(crate) use self::claims::claims;
pub(crate) use self::places::Places;
pub(crate) use self::read::read;
pub(crate) use self::remove::remove;
pub use self::vocabulary::JSON_SCHEMA;
pub(crate) use self::write::write;
