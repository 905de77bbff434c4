//! draw.io. A geometry is a top left corner, relative to the parent cell. Most routes are computed when they are shown.

mod cell;
mod page;
mod read;
mod routing;
mod write;

use orthoext_model::Size;
use roxmltree::Document;

use self::page::Page;
pub(crate) use self::write::write;
use crate::ReadError;
use crate::import::Imported;

pub(crate) fn read(tree: &Document, page: Option<&str>) -> Result<Imported, ReadError> {
    let page = Page::of(tree, page)?;
    let mut imported = page.with_model(|model| {
        read::diagram(model)?.import.finish(Some(Size {
            width: 120.0,
            height: 60.0,
        }))
    })?;
    imported.notices.splice(0..0, page.notice);
    Ok(imported)
}
