//! PNG, through resvg.

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::fontdb::Database;
use resvg::usvg::{FontdbResolver, Options, Resolvers, Tree};

use crate::picture::{Mark, Picture, Shape};

/// Small pictures get two dots for each pixel, to be sharp on dense screens.
const LONGEST_DOUBLED_SIDE: f64 = 2000.0;
/// The bundled font has the scripts before this one, which is Armenian.
const FIRST_UNBUNDLED: char = '\u{530}';

/// Why a picture could not be rasterised.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the picture cannot be saved as PNG ({0}); save it as SVG")]
pub struct PngError(String);

impl Picture {
    /// The picture as a PNG file. Latin, Greek and Cyrillic use a bundled font; other scripts need one on the system.
    pub fn png(&self) -> Result<Vec<u8>, PngError> {
        let fonts = self.fonts();
        let resolvers = Resolvers {
            font: &FontdbResolver::new(|| fonts),
            ..Resolvers::default()
        };
        let tree = Tree::from_str(&self.svg(), &Options::default(), &resolvers)
            .map_err(|error| PngError(error.to_string()))?;
        let zoom: f32 = if self.size[0].max(self.size[1]) <= LONGEST_DOUBLED_SIDE {
            2.0
        } else {
            1.0
        };
        let [width, height] = self.size.map(|pixels| pixels.ceil() as u32 * zoom as u32);
        let mut pixmap =
            Pixmap::new(width, height).ok_or_else(|| PngError("it has no area".to_owned()))?;
        resvg::render(
            &tree,
            Transform::from_scale(zoom, zoom),
            &mut pixmap.as_mut(),
        );
        pixmap
            .encode_png()
            .map_err(|error| PngError(error.to_string()))
    }

    /// The system's fonts are slow to list, and differ between machines, so they are loaded only if needed.
    fn fonts(&self) -> Database {
        let mut fonts = Database::new();
        fonts.load_font_data(notosans::REGULAR_TTF.to_vec());
        if self.marks.iter().any(needs_system_font) {
            fonts.load_system_fonts();
        }
        fonts
    }
}

fn needs_system_font(mark: &Mark) -> bool {
    let is_bundled = |c: char| c < FIRST_UNBUNDLED || "–…".contains(c);
    match &mark.shape {
        Shape::Text { text, .. } => !text.chars().all(is_bundled),
        _ => false,
    }
}
