//! GML. A position is the centre. yEd runs a `Line` between centres and puts the ports in `edgeAnchor`; OGDF puts them
//! in the `Line`.

mod read;
mod syntax;
mod write;

use orthoext_model::Size;

pub(crate) use self::syntax::is_gml;
use self::syntax::{Entry, parse};
pub(crate) use self::write::write;
use crate::ReadError;
use crate::import::{Import, Imported};

type Graph<'a> = Import<&'a Entry<'a>, &'a Entry<'a>>;

pub(crate) fn read(text: &str) -> Result<Imported, ReadError> {
    let file = parse(text)?;
    read::graph(&file)?.finish(is_from_yed(&file).then_some(Size {
        width: 30.0,
        height: 30.0,
    }))
}

fn is_from_yed(file: &Entry) -> bool {
    file.text("Creator")
        .is_some_and(|creator| creator.contains("yFiles"))
}
