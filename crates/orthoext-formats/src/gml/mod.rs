//! GML. A position is the centre. yEd runs a `Line` between centres and puts the ports in `edgeAnchor`; OGDF puts them
//! in the `Line`.

mod labels;
mod looks;
mod read;
mod remove;
mod syntax;
mod write;

pub(crate) use self::read::read;
pub(crate) use self::remove::remove;
pub(crate) use self::syntax::is_gml;
pub(crate) use self::write::write;
