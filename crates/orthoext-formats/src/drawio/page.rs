//! Pages. A compressed one is percent-encoded, deflated and in Base64.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode, utf8_percent_encode};
use roxmltree::Document;

use crate::error::quoted;
use crate::import;
use crate::limits::LARGEST_INFLATED_PAGE;
use crate::syntax::splice::Splices;
use crate::syntax::xml::{self, Element, child, children};
use crate::{ReadError, ReadErrorKind};

/// What JavaScript's `encodeURIComponent` escapes.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'_')
    .remove(b'.')
    .remove(b'!')
    .remove(b'~')
    .remove(b'*')
    .remove(b'\'')
    .remove(b'(')
    .remove(b')');

/// More would make a message too long to read.
const MOST_NAMES_LISTED: usize = 8;
/// The best that deflate has.
const COMPRESSION_LEVEL: u8 = 9;

pub(super) struct Page<'a> {
    /// The model, or else the text that it is compressed in.
    element: Element<'a>,
    inflated: Option<String>,
    pub(super) notice: Option<String>,
    /// The pages of the file, this one included.
    pub(super) all: Vec<import::Page>,
}

impl<'a> Page<'a> {
    pub(super) fn of(tree: &'a Document<'a>, wanted: Option<&str>) -> Result<Self, ReadError> {
        let pages = pages(tree);
        let Some(page) = chosen(&pages, wanted) else {
            let message = format!(
                "there is no page {}; the file has {}: {}",
                quoted(wanted.unwrap_or("1")),
                pages.len(),
                names(&pages)
            );
            return Err(ReadError::new(ReadErrorKind::Content, message));
        };
        let notice = (wanted.is_none() && pages.len() > 1).then(|| {
            format!(
                "this is the first of {} pages: {}",
                pages.len(),
                names(&pages)
            )
        });
        let listed = |other: &Element| import::Page {
            name: name(other).to_owned(),
            is_read: *other == page,
        };
        Ok(Self {
            notice,
            all: pages.iter().map(listed).collect(),
            ..Self::unpacked(page)?
        })
    }

    /// By its place among the pages, from 0. It does not list the others.
    pub(super) fn at(tree: &'a Document<'a>, index: usize) -> Result<Self, ReadError> {
        let absent = || ReadError::content(0, format!("there is no page {}", index + 1));
        Self::unpacked(*pages(tree).get(index).ok_or_else(absent)?)
    }

    fn unpacked(page: Element<'a>) -> Result<Self, ReadError> {
        let is_bare = page.tag_name().name() == "mxGraphModel";
        if let Some(model) = child(page, "mxGraphModel").or(is_bare.then_some(page)) {
            return Ok(Self {
                element: model,
                inflated: None,
                notice: None,
                all: Vec::new(),
            });
        }
        let empty = || {
            ReadError::content(
                page.range().start,
                "this page is empty; save it with draw.io again",
            )
        };
        let text = page
            .children()
            .find(|part| part.is_text() && part.text().is_some_and(|text| !text.trim().is_empty()))
            .ok_or_else(empty)?;
        let inflated = inflate(text.text().unwrap_or_default())
            .map_err(|error| error.at(page.range().start))?;
        Ok(Self {
            element: text,
            inflated: Some(inflated),
            notice: None,
            all: Vec::new(),
        })
    }

    pub(super) fn with_model<T>(
        &self,
        read: impl FnOnce(Element) -> Result<T, ReadError>,
    ) -> Result<T, ReadError> {
        let Some(inflated) = &self.inflated else {
            return read(self.element);
        };
        let inside = |error: ReadError| {
            ReadError::new(
                error.kind(),
                format!("in this compressed page, {}", error.message()),
            )
            .at(self.element.range().start)
        };
        xml::parse(inflated)
            .and_then(|tree| read(tree.root_element()))
            .map_err(inside)
    }

    /// A compressed page stays compressed.
    pub(super) fn edit(
        &self,
        splices: &mut Splices,
        edit: impl FnOnce(Element, &mut Splices) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        let Some(inflated) = &self.inflated else {
            return edit(self.element, splices);
        };
        let mut inner = Splices::new(inflated);
        self.with_model(|model| edit(model, &mut inner))?;
        let edited = inner.apply();
        if edited != *inflated {
            let deflated = miniz_oxide::deflate::compress_to_vec(
                uri_encoded(&edited).as_bytes(),
                COMPRESSION_LEVEL,
            );
            splices.replace(self.element.range(), BASE64_STANDARD.encode(deflated));
        }
        Ok(())
    }
}

/// A model without a file round it is the only page.
pub(super) fn pages<'a>(tree: &'a Document<'a>) -> Vec<Element<'a>> {
    let root = tree.root_element();
    if root.tag_name().name() == "mxGraphModel" {
        vec![root]
    } else {
        children(root, "diagram").collect()
    }
}

/// As JavaScript's `encodeURIComponent` has it.
pub(crate) fn uri_encoded(text: &str) -> String {
    utf8_percent_encode(text, ESCAPED).to_string()
}

fn name<'a>(page: &Element<'a>) -> &'a str {
    page.attribute("name").unwrap_or_default()
}

fn names(pages: &[Element]) -> String {
    let listed = pages.iter().take(MOST_NAMES_LISTED);
    let names: Vec<String> = listed.map(|page| quoted(name(page))).collect();
    names.join(", ")
}

/// By name, or else by number, counting from one.
fn chosen<'a>(pages: &[Element<'a>], wanted: Option<&str>) -> Option<Element<'a>> {
    let Some(wanted) = wanted else {
        return pages.first().copied();
    };
    if let Some(&page) = pages.iter().find(|page| name(page) == wanted) {
        return Some(page);
    }
    let number: usize = wanted.parse().ok()?;
    pages.get(number.checked_sub(1)?).copied()
}

fn inflate(text: &str) -> Result<String, ReadError> {
    let damaged = || {
        ReadError::new(
            ReadErrorKind::Syntax,
            "this compressed page is damaged or cut off; save it with draw.io again",
        )
    };
    let deflated = BASE64_STANDARD
        .decode(text.split_whitespace().collect::<String>())
        .map_err(|_| damaged())?;
    let mut bytes = match decompress_to_vec_with_limit(&deflated, LARGEST_INFLATED_PAGE) {
        Ok(bytes) => bytes,
        Err(error) if error.status == TINFLStatus::HasMoreOutput => {
            let message = "this page inflates to more than 64 MiB; save it uncompressed";
            return Err(ReadError::new(ReadErrorKind::Limit, message));
        }
        Err(_) => return Err(damaged()),
    };
    // A page that starts with a tag was deflated without being percent-encoded.
    if !bytes.starts_with(b"<") {
        bytes = percent_decode(&bytes).collect();
    }
    String::from_utf8(bytes).map_err(|_| damaged())
}
