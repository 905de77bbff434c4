//! Putting a diagram into a picture that shows it.

use rustc_hash::FxHashMap;

use super::carrier::{Carrier, Picture};
use super::painter::{Painter, Repaint};
use super::{coding, overlay, png, svg};
use crate::drawio::figures::{Figure, Sheet, page_texts};
use crate::error::WriteError;
use crate::format::Format;
use crate::syntax::xml;

/// A draw.io file that is to be saved as a picture.
pub(crate) struct Embedding<'a> {
    /// The text of the file.
    pub(crate) diagram: &'a str,
    /// The page that was edited, from 0.
    pub(crate) page: usize,
    pub(crate) format: Format,
    /// Pictures of earlier states of the diagram, the likeliest to be of use first.
    pub(crate) earlier: Vec<&'a Carrier>,
    pub(crate) painter: Option<&'a dyn Painter>,
}

impl Embedding<'_> {
    /// The file's content. Its picture is an earlier one, with whatever is new painted in, or else the painter's.
    pub(crate) fn write(mut self, notices: &mut Vec<String>) -> Result<Vec<u8>, WriteError> {
        self.diagram = coding::bare(self.diagram);
        let mut earlier = self.earlier.clone();
        earlier.retain(|carrier| carrier.format() == self.format);
        if let Some(same) = earlier.iter().find(|old| old.diagram == self.diagram) {
            return Ok(match &same.picture {
                Picture::Svg { text, encoding } => encoding.encode(text.clone()),
                Picture::Png(bytes) => bytes.clone(),
            });
        }

        let tree = xml::parse(self.diagram)?;
        let sheet = Sheet::read(&tree, self.page)?;
        let mut reason = Repaint::NoPicture;
        for carrier in earlier {
            match self.updated(carrier, &tree, &sheet, notices) {
                Ok(picture) => return self.put_into(&picture),
                Err(obstacle) => reason = obstacle,
            }
        }

        let painter = self
            .painter
            .ok_or_else(|| WriteError::NeedsPicture(reason.to_string()))?;
        let picture = if self.format == Format::DrawIoPng {
            let pixels = painter.png(&sheet.drawing);
            Picture::Png(pixels.map_err(WriteError::Inexpressible)?)
        } else {
            let text = painter.svg(&sheet.drawing);
            Picture::Svg {
                text: svg::marked_as_ours(&text.map_err(WriteError::Inexpressible)?)?,
                encoding: Default::default(),
            }
        };
        notices.push(format!(
            "the picture is orthoext's, not draw.io's, since {reason}; the diagram in it keeps its styles, and draw.io paints it anew on saving"
        ));
        self.put_into(&picture)
    }

    /// An earlier picture, brought up to date.
    fn updated(
        &self,
        carrier: &Carrier,
        tree: &roxmltree::Document,
        sheet: &Sheet,
        notices: &mut Vec<String>,
    ) -> Result<Picture, Repaint> {
        let old_tree = xml::parse(&carrier.diagram).map_err(|_| Repaint::NoMatch)?;
        let old_sheet = Sheet::read(&old_tree, self.page).map_err(|_| Repaint::Changed)?;
        if self.other_pages(&old_tree) != self.other_pages(tree) {
            return Err(Repaint::Changed);
        }
        let added = additions(&old_sheet, sheet)?;
        match &carrier.picture {
            picture if added.is_empty() => Ok(picture.clone()),
            Picture::Png(_) => Err(Repaint::Pixels),
            Picture::Svg { text, encoding } => {
                let scene = overlay::Scene {
                    file: &old_tree,
                    page: self.page,
                    old: &old_sheet.figures,
                    added: &added,
                };
                Ok(Picture::Svg {
                    text: overlay::with_additions(text, &scene, notices)?,
                    encoding: *encoding,
                })
            }
        }
    }

    fn other_pages<'t>(&self, file: &'t roxmltree::Document<'t>) -> Vec<&'t str> {
        let mut pages = page_texts(file);
        if self.page < pages.len() {
            pages.remove(self.page);
        }
        pages
    }

    fn put_into(&self, picture: &Picture) -> Result<Vec<u8>, WriteError> {
        match picture {
            Picture::Svg { text, encoding } => {
                Ok(encoding.encode(svg::with_diagram(text, self.diagram)?))
            }
            Picture::Png(pixels) => png::with_diagram(pixels, self.diagram),
        }
    }
}

/// What the new sheet shows beyond the old one, if it has all of that unchanged.
fn additions<'s>(old: &Sheet, new: &'s Sheet) -> Result<Vec<&'s Figure>, Repaint> {
    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    for cell in &new.settled_cells {
        *counts.entry(cell).or_default() += 1;
    }
    for cell in &old.settled_cells {
        match counts.get_mut(cell.as_str()) {
            Some(count @ 1..) => *count -= 1,
            _ => return Err(Repaint::Changed),
        }
    }
    let is_new = |figure: &&Figure| {
        counts
            .get(figure.cell.as_str())
            .is_some_and(|&left| left > 0)
    };
    Ok(new.figures.iter().filter(is_new).collect())
}
