//! The words that the reader and the writer share.

use orthoext_model::{EdgeEnd, Role, Side};

/// The JSON Schema of node-link JSON: of an instance, and of an answer.
pub const JSON_SCHEMA: &str = include_str!("../../orthoext.schema.json");

pub(super) const SIDES: [Side; 4] = [Side::Left, Side::Right, Side::Top, Side::Bottom];

/// The key has a prefix because many graphs have roles of their own.
pub(super) const ROLE_KEY: &str = "orthoext_role";

pub(super) const GROUP_KEY: &str = "orthoext_group";

/// The keys that speak of one end of an edge.
pub(super) struct EndKeys {
    pub(super) side: &'static str,
    /// Where it is in the drawing.
    pub(super) place: &'static str,
    /// Where it must be, from its node's centre.
    pub(super) port: &'static str,
}

impl EndKeys {
    pub(super) fn of(end: EdgeEnd) -> Self {
        match end {
            EdgeEnd::Source => Self {
                side: "source_side",
                place: "start",
                port: "orthoext_source_port",
            },
            EdgeEnd::Target => Self {
                side: "target_side",
                place: "end",
                port: "orthoext_target_port",
            },
        }
    }
}

const ROLES: [(Role, &str); 4] = [
    (Role::Group, "group"),
    (Role::Text, "text"),
    (Role::LooseEnd, "loose_end"),
    (Role::Hidden, "hidden"),
];

pub(super) fn role_named(name: &str) -> Option<Role> {
    let &(role, _) = ROLES.iter().find(|&&(_, other)| other == name)?;
    Some(role)
}

/// `None` for a vertex, which goes without saying.
pub(super) fn role_name(role: Role) -> Option<&'static str> {
    let &(_, name) = ROLES.iter().find(|&&(other, _)| other == role)?;
    Some(name)
}
