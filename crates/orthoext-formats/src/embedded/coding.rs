//! The layers of encoding round an embedded diagram. Each version and each exporter of draw.io has its own.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use miniz_oxide::inflate::{
    TINFLStatus, decompress_to_vec_with_limit, decompress_to_vec_zlib_with_limit,
};
use percent_encoding::percent_decode_str;

use crate::error::{ReadError, ReadErrorKind};
use crate::limits::LARGEST_INFLATED_PAGE;

/// draw.io undoes Base64 and two rounds of percent-encoding, and no more.
const MOST_LAYERS: usize = 3;
/// The length of a code unit as JavaScript's `escape` writes it, such as `%u20AC`.
const WIDE_ESCAPE: usize = 6;

/// The text of a draw.io file, from its XML in any mix of percent-encoding, Base64 and deflate.
pub(super) fn diagram(content: &str) -> Result<String, ReadError> {
    let mut text = content.to_owned();
    for _ in 0..MOST_LAYERS {
        let rest = bare(&text);
        text = match rest.chars().next() {
            Some('<') => break,
            Some('%') => unescaped(rest),
            _ => from_base64(rest)?,
        };
    }
    match bare(&text) {
        page if page.starts_with("<diagram") => Ok(format!("<mxfile>{page}</mxfile>")),
        file if file.starts_with('<') => Ok(file.to_owned()),
        _ => Err(damaged()),
    }
}

/// XML from its first tag on. draw.io takes anything else for Base64, and a declared encoding is not the picture's.
pub(super) fn bare(xml: &str) -> &str {
    let xml = xml.trim_start_matches('\u{feff}').trim_start();
    match xml.split_once("?>") {
        Some((_, rest)) if xml.starts_with("<?xml") => rest.trim_start(),
        _ => xml,
    }
}

fn from_base64(text: &str) -> Result<String, ReadError> {
    let digits: String = text.split_whitespace().collect();
    let bytes = BASE64_STANDARD.decode(digits).map_err(|_| damaged())?;
    let beginnings = ["<mx", "<?xml", "<diagram", "%3C", "%253C"];
    if beginnings
        .iter()
        .any(|plain| bytes.starts_with(plain.as_bytes()))
    {
        return Ok(text_of(bytes));
    }
    inflated(&bytes).map(text_of)
}

/// PNG prescribes zlib's header, but draw.io has also written bare deflate.
pub(super) fn inflated(bytes: &[u8]) -> Result<Vec<u8>, ReadError> {
    for inflate in [
        decompress_to_vec_zlib_with_limit,
        decompress_to_vec_with_limit,
    ] {
        match inflate(bytes, LARGEST_INFLATED_PAGE) {
            Ok(bytes) => return Ok(bytes),
            Err(error) if error.status == TINFLStatus::HasMoreOutput => {
                let message =
                    "the embedded diagram inflates to more than 64 MiB; save it as a .drawio file";
                return Err(ReadError::new(ReadErrorKind::Limit, message));
            }
            Err(_) => {}
        }
    }
    Err(damaged())
}

/// UTF-8, or else Latin-1, which is what PNG's text and JavaScript's `escape` use.
pub(super) fn text_of(bytes: Vec<u8>) -> String {
    match String::from_utf8(bytes) {
        Ok(text) => text,
        Err(error) => error.as_bytes().iter().copied().map(char::from).collect(),
    }
}

/// Undoes JavaScript's `encodeURIComponent`, or its older `escape`.
fn unescaped(mut text: &str) -> String {
    let narrow = |text: &str| text_of(percent_decode_str(text).collect());
    if !text.contains("%u") {
        return narrow(text);
    }
    let mut units: Vec<u16> = Vec::new();
    while let Some(start) = text.find("%u")
        && let Some(digits) = text.get(start + "%u".len()..start + WIDE_ESCAPE)
        && let Ok(unit) = u16::from_str_radix(digits, 16)
    {
        units.extend(narrow(&text[..start]).encode_utf16());
        units.push(unit);
        text = &text[start + WIDE_ESCAPE..];
    }
    units.extend(narrow(text).encode_utf16());
    String::from_utf16_lossy(&units)
}

pub(super) fn damaged() -> ReadError {
    ReadError::new(
        ReadErrorKind::Syntax,
        "the embedded diagram is damaged or cut off; save it with draw.io again",
    )
}

/// `kind` is the picture's format.
pub(super) fn absent(kind: &str) -> ReadError {
    ReadError::new(
        ReadErrorKind::UnknownFormat,
        format!(
            "this {kind} is only a picture, with no draw.io diagram in it; give the diagram's own file, or export it with a copy of the diagram included"
        ),
    )
}
