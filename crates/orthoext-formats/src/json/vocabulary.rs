//! The words that the reader and the writer share.

use orthoext_model::{Role, Side};

/// The JSON Schema of node-link JSON: of an instance, and of an answer.
pub const JSON_SCHEMA: &str = include_str!("../../orthoext.schema.json");

pub(super) const SIDES: [Side; 4] = [Side::Left, Side::Right, Side::Top, Side::Bottom];

/// The key has a prefix because many graphs have roles of their own.
pub(super) const ROLE_KEY: &str = "orthoext_role";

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
