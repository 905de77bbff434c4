//! A picture that has a diagram in it, told by its content.

use super::{png, svg};
use crate::error::ReadError;
use crate::format::Format;
use crate::syntax::encoding::Encoding;

/// An SVG's root begins within so many bytes. A large file of another kind need not be decoded to see that it is none.
const LONGEST_PROLOGUE: usize = 1 << 16;

/// The attributes that hold the diagram in draw.io's HTML exports, and what marks Excalidraw's scene in an SVG.
const SIGNS_IN_MARKUP: [&str; 3] = [
    " data-mxgraph=",
    "<div class=\"mxgraph\"",
    "payload-type:application/vnd.excalidraw+json",
];
const EXCALIDRAW_KEYWORD: &str = "application/vnd.excalidraw+json";
/// The two ways in which draw.io's PDF exports name their diagram.
const SIGNS_IN_PDF: [&str; 2] = ["vnd.jgraph.mxfile", "%3Cmxfile"];

/// A file as it was read, and the diagram in it.
#[derive(Clone, Debug)]
pub(crate) struct Carrier {
    pub(super) picture: Picture,
    /// The text of a draw.io file.
    pub(crate) diagram: String,
}

#[derive(Clone, Debug)]
pub(super) enum Picture {
    Svg { text: String, encoding: Encoding },
    Png(Vec<u8>),
}

impl Carrier {
    pub(crate) fn is_png(bytes: &[u8]) -> bool {
        png::is_png(bytes)
    }

    pub(crate) fn is_svg(text: &str) -> bool {
        svg::is_svg(text)
    }

    pub(crate) fn of_png(bytes: Vec<u8>) -> Result<Self, ReadError> {
        Ok(Self {
            diagram: png::diagram(&bytes)?,
            picture: Picture::Png(bytes),
        })
    }

    pub(crate) fn of_svg(text: String, encoding: Encoding) -> Result<Self, ReadError> {
        Ok(Self {
            diagram: svg::diagram(&text)?,
            picture: Picture::Svg { text, encoding },
        })
    }

    /// `None` if the file is of another kind, or damaged.
    pub(crate) fn of_file(bytes: &[u8]) -> Option<Self> {
        if Format::of_editable_picture(bytes)? == Format::DrawIoPng {
            return Self::of_png(bytes.to_vec()).ok();
        }
        let (text, encoding) = Encoding::decode(bytes.to_vec()).ok()?;
        Self::of_svg(text, encoding).ok()
    }

    pub(crate) fn format(&self) -> Format {
        match self.picture {
            Picture::Svg { .. } => Format::DrawIoSvg,
            Picture::Png(_) => Format::DrawIoPng,
        }
    }
}

/// Whether a file is a picture or a page with an editable diagram in it, which a plain one in its place would lose.
///
/// Beside `.drawio.svg` and `.drawio.png`, even damaged ones, it knows draw.io's HTML and PDF, and Excalidraw's pictures.
pub fn embeds_diagram(file: &[u8]) -> bool {
    if Format::of_editable_picture(file).is_some() {
        return true;
    }
    if png::is_png(file) {
        return png::has_keyword(file, EXCALIDRAW_KEYWORD);
    }
    let has_any = |signs: &[&str]| {
        let text = ascii(file);
        signs.iter().any(|sign| text.contains(sign))
    };
    let head = head(file).to_lowercase();
    if head.starts_with("%pdf") {
        return has_any(&SIGNS_IN_PDF);
    }
    let is_page = head.trim_start().starts_with('<')
        && ["<html", "<div"].iter().any(|tag| head.contains(tag));
    (is_page || svg::is_svg(&head)) && has_any(&SIGNS_IN_MARKUP)
}

impl Format {
    /// Which of draw.io's editable pictures a file is, by its content. Its diagram may be damaged.
    pub fn of_editable_picture(file: &[u8]) -> Option<Self> {
        if png::is_png(file) {
            png::has_diagram(file).then_some(Self::DrawIoPng)
        } else if svg::is_svg(&head(file)) && svg::has_diagram(&ascii(file)) {
            Some(Self::DrawIoSvg)
        } else {
            None
        }
    }
}

fn head(file: &[u8]) -> String {
    ascii(&file[..file.len().min(LONGEST_PROLOGUE)])
}

/// The markup of a text in any encoding, even a broken one: marks and the zero bytes of wide encodings drop out.
fn ascii(bytes: &[u8]) -> String {
    let is_kept = |byte: &u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    let kept = bytes.iter().copied().filter(is_kept);
    kept.map(char::from).collect()
}
