//! A diagram in a PNG: a text chunk with the keyword `mxfile`, or `mxGraphModel` in older files.
//!
//! ```text
//!   signature │ length  type  data  checksum │ length  type  data  checksum │ …
//! ```

use std::ops::Range;

use super::coding::{self, absent, damaged, inflated, text_of};
use crate::drawio::uri_encoded;
use crate::error::{ReadError, WriteError};

const SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
const TEXT_TYPES: [&[u8]; 3] = [b"tEXt", b"zTXt", b"iTXt"];
const KEYWORDS: [&[u8]; 2] = [b"mxfile", b"mxGraphModel"];
/// The length, the type and the checksum each take this many bytes.
const FIELD: usize = 4;

pub(super) fn is_png(bytes: &[u8]) -> bool {
    bytes.starts_with(SIGNATURE)
}

/// The text of the draw.io file in it. As in draw.io, checksums are not looked at.
pub(super) fn diagram(png: &[u8]) -> Result<String, ReadError> {
    let Some(chunk) = chunks(png).find(Chunk::is_diagram) else {
        let is_whole = chunks(png).any(|chunk| chunk.kind == b"IEND");
        return Err(if is_whole { absent("PNG") } else { damaged() });
    };
    let (_, rest) = until_zero(chunk.data).ok_or_else(damaged)?;
    let text = match (chunk.kind, rest) {
        (b"tEXt", text) => text_of(text.to_vec()),
        (b"zTXt", [_method, deflated @ ..]) => with_spaces(text_of(inflated(deflated)?)),
        (b"iTXt", [is_deflated, _method, rest @ ..]) => {
            let (_language, rest) = until_zero(rest).ok_or_else(damaged)?;
            let (_translated_keyword, text) = until_zero(rest).ok_or_else(damaged)?;
            match is_deflated {
                0 => text_of(text.to_vec()),
                _ => text_of(inflated(text)?),
            }
        }
        _ => return Err(damaged()),
    };
    coding::diagram(&text)
}

/// draw.io's export server percent-encodes as Java does, with `+` for a space.
fn with_spaces(text: String) -> String {
    if text.starts_with('%') {
        text.replace('+', " ")
    } else {
        text
    }
}

pub(super) fn has_diagram(png: &[u8]) -> bool {
    chunks(png).any(|chunk| chunk.is_diagram())
}

pub(super) fn has_keyword(png: &[u8], keyword: &str) -> bool {
    chunks(png).any(|chunk| chunk.keyword() == Some(keyword.as_bytes()))
}

/// The same pixels with this diagram, in place of any other. It follows the header, as draw.io stops at the pixels.
pub(super) fn with_diagram(png: &[u8], diagram: &str) -> Result<Vec<u8>, WriteError> {
    let refusal = |message: &str| WriteError::Inexpressible(message.to_owned());
    if !is_png(png) || !chunks(png).any(|chunk| chunk.kind == b"IHDR") {
        return Err(refusal("the picture is no PNG; save it as a .drawio file"));
    }
    let typed_data = format!("tEXtmxfile\0{}", uri_encoded(diagram));
    let length = i32::try_from(typed_data.len() - FIELD)
        .map_err(|_| refusal("the diagram is too large for a PNG; save it as a .drawio file"))?;

    let mut bytes = SIGNATURE.to_vec();
    let mut is_placed = false;
    for chunk in chunks(png).filter(|chunk| !chunk.is_diagram()) {
        bytes.extend(&png[chunk.range]);
        if chunk.kind == b"IHDR" && !is_placed {
            bytes.extend(length.to_be_bytes());
            bytes.extend(typed_data.as_bytes());
            bytes.extend(crc32fast::hash(typed_data.as_bytes()).to_be_bytes());
            is_placed = true;
        }
    }
    Ok(bytes)
}

struct Chunk<'a> {
    kind: &'a [u8],
    data: &'a [u8],
    /// With its length, type and checksum.
    range: Range<usize>,
}

impl<'a> Chunk<'a> {
    fn at(png: &'a [u8], start: usize) -> Option<Self> {
        let (length, rest) = png.get(start..)?.split_first_chunk::<FIELD>()?;
        let (kind, rest) = rest.split_at_checked(FIELD)?;
        let (data, rest) = rest.split_at_checked(u32::from_be_bytes(*length) as usize)?;
        let (_checksum, rest) = rest.split_at_checked(FIELD)?;
        let range = start..png.len() - rest.len();
        Some(Self { kind, data, range })
    }

    fn keyword(&self) -> Option<&'a [u8]> {
        if !TEXT_TYPES.contains(&self.kind) {
            return None;
        }
        let (keyword, _) = until_zero(self.data)?;
        Some(keyword)
    }

    fn is_diagram(&self) -> bool {
        self.keyword()
            .is_some_and(|keyword| KEYWORDS.contains(&keyword))
    }
}

/// Those that are whole.
fn chunks(png: &[u8]) -> impl Iterator<Item = Chunk<'_>> {
    std::iter::successors(Chunk::at(png, SIGNATURE.len()), |chunk| {
        Chunk::at(png, chunk.range.end)
    })
}

/// What comes before the first zero byte, and what comes after it.
fn until_zero(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let zero = bytes.iter().position(|&byte| byte == 0)?;
    Some((&bytes[..zero], &bytes[zero + 1..]))
}
