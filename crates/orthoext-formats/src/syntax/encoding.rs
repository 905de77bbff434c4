//! From bytes to text, and back to the same bytes.

use crate::error::{ReadError, ReadErrorKind, quoted};

const LATIN_1: Charset = Charset::Prefix(0xff);
const ASCII: Charset = Charset::Prefix(0x7f);
pub(crate) const BYTE_ORDER_MARK: char = '\u{feff}';

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Encoding {
    charset: Charset,
    has_mark: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Charset {
    #[default]
    Utf8,
    /// Code units of this many bytes.
    Wide {
        bytes: usize,
        is_big_endian: bool,
    },
    /// The first code points, up to this one, as single bytes.
    Prefix(u8),
    Legacy(&'static encoding_rs::Encoding),
}

impl Encoding {
    pub(crate) fn decode(bytes: Vec<u8>) -> Result<(String, Self), ReadError> {
        let charset = Charset::of(&bytes)?;
        let mut text = charset.decode(bytes)?;
        let has_mark = text.starts_with(BYTE_ORDER_MARK);
        if has_mark {
            text.remove(0);
        }
        Ok((text, Self { charset, has_mark }))
    }

    /// A character that the encoding lacks becomes a numeric reference, which every format with such encodings reads.
    pub(crate) fn encode(self, mut text: String) -> Vec<u8> {
        if self.has_mark {
            text.insert(0, BYTE_ORDER_MARK);
        }
        match self.charset {
            Charset::Utf8 => text.into_bytes(),
            Charset::Wide {
                bytes: 2,
                is_big_endian,
            } => text
                .encode_utf16()
                .flat_map(if is_big_endian {
                    u16::to_be_bytes
                } else {
                    u16::to_le_bytes
                })
                .collect(),
            Charset::Wide { is_big_endian, .. } => text
                .chars()
                .map(u32::from)
                .flat_map(if is_big_endian {
                    u32::to_be_bytes
                } else {
                    u32::to_le_bytes
                })
                .collect(),
            Charset::Prefix(last) => {
                let mut bytes = Vec::new();
                for c in text.chars() {
                    match u8::try_from(c) {
                        Ok(byte) if byte <= last => bytes.push(byte),
                        _ => bytes.extend(format!("&#{};", u32::from(c)).bytes()),
                    }
                }
                bytes
            }
            Charset::Legacy(encoding) => encoding.encode(&text).0.into_owned(),
        }
    }
}

impl Charset {
    /// Every format begins with an ASCII character, so its zero bytes give wide encodings away.
    fn of(bytes: &[u8]) -> Result<Self, ReadError> {
        let wide = |bytes, is_big_endian| {
            Ok(Self::Wide {
                bytes,
                is_big_endian,
            })
        };
        match bytes {
            [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => wide(4, false),
            [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=255, ..] => wide(4, true),
            [0xff, 0xfe, ..] | [1..=255, 0, ..] => wide(2, false),
            [0xfe, 0xff, ..] | [0, 1..=255, ..] => wide(2, true),
            [0xef, 0xbb, 0xbf, ..] | [b'{', ..] => Ok(Self::Utf8),
            _ => match declared_label(bytes) {
                Some(label) => Self::named(&label),
                None if is_gml(bytes) && std::str::from_utf8(bytes).is_err() => Ok(LATIN_1),
                None => Ok(Self::Utf8),
            },
        }
    }

    fn named(label: &str) -> Result<Self, ReadError> {
        let plain: String = label.chars().filter(char::is_ascii_alphanumeric).collect();
        match (
            plain.as_str(),
            encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()),
        ) {
            ("iso88591" | "latin1" | "l1" | "isoir100", _) => Ok(LATIN_1),
            ("usascii" | "ascii", _) => Ok(ASCII),
            // The declaration was readable as single bytes, so a claim of UTF-16 is left over from a conversion.
            (_, Some(encoding)) if encoding.output_encoding() == encoding_rs::UTF_8 => {
                Ok(Self::Utf8)
            }
            (_, Some(encoding)) => Ok(Self::Legacy(encoding)),
            (_, None) => Err(error(format!(
                "the declared encoding {} is unknown; save the file as UTF-8",
                quoted(label)
            ))),
        }
    }

    fn decode(self, bytes: Vec<u8>) -> Result<String, ReadError> {
        let broken = |name: &str| {
            error(format!(
                "the file is not valid {name}; it may be cut off, or save it as UTF-8"
            ))
        };
        match self {
            Self::Utf8 => String::from_utf8(bytes).map_err(|found| {
                let good =
                    String::from_utf8_lossy(&found.as_bytes()[..found.utf8_error().valid_up_to()]);
                let message =
                    "this is not UTF-8, and no other encoding is declared; save the file as UTF-8";
                error(message).at(good.len()).located_in(&good)
            }),
            Self::Wide {
                bytes: width,
                is_big_endian,
            } => {
                decode_wide(&bytes, width, is_big_endian).ok_or_else(|| broken("UTF-16 or UTF-32"))
            }
            Self::Prefix(last) if bytes.iter().any(|&byte| byte > last) => Err(broken("ASCII")),
            Self::Prefix(_) => Ok(bytes.into_iter().map(char::from).collect()),
            Self::Legacy(encoding) => {
                let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
                text.map(Into::into).ok_or_else(|| broken(encoding.name()))
            }
        }
    }
}

/// Reads UTF-16 or UTF-32, whose code units are `width` bytes long.
fn decode_wide(bytes: &[u8], width: usize, is_big_endian: bool) -> Option<String> {
    if !bytes.len().is_multiple_of(width) {
        return None;
    }
    let append = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
    let units = bytes.chunks(width).map(|raw| {
        if is_big_endian {
            raw.iter().fold(0, append)
        } else {
            raw.iter().rfold(0, append)
        }
    });
    if width == size_of::<u16>() {
        char::decode_utf16(units.map(|unit| unit as u16))
            .map(Result::ok)
            .collect()
    } else {
        units.map(char::from_u32).collect()
    }
}

fn error(message: impl Into<String>) -> ReadError {
    ReadError::new(ReadErrorKind::Encoding, message)
}

/// The `encoding` of an XML declaration, or a DOT graph's `charset`, in lower case.
fn declared_label(bytes: &[u8]) -> Option<String> {
    let (key, scope): (&[u8], _) = match bytes.trim_ascii_start() {
        [b'<', b'?', rest @ ..] => (b"encoding", rest.split(|&byte| byte == b'>').next()?),
        [b'<' | b'{' | b'[', ..] => return None,
        _ if is_gml(bytes) => return None,
        _ => (b"charset", bytes),
    };
    for (at, window) in scope.windows(key.len()).enumerate() {
        if window == key
            && let Some(label) = assigned_label(&scope[at + key.len()..])
        {
            return Some(label);
        }
    }
    None
}

/// The label in the `= "label"` that follows a key. The key and the label may each be quoted.
fn assigned_label(after_key: &[u8]) -> Option<String> {
    let rest = after_key.strip_prefix(b"\"").unwrap_or(after_key);
    let rest = rest.trim_ascii_start().strip_prefix(b"=")?;
    let value = match rest.trim_ascii_start() {
        [b'"' | b'\'', value @ ..] => value,
        value => value,
    };
    let label: String = value
        .iter()
        .take_while(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(byte))
        .map(|byte| char::from(byte.to_ascii_lowercase()))
        .collect();
    if label.is_empty() { None } else { Some(label) }
}

/// GML, whose standard encoding is Latin-1, opens a square bracket before any other.
fn is_gml(bytes: &[u8]) -> bool {
    let lines = bytes
        .split(|&byte| byte == b'\n')
        .filter(|line| !matches!(line.trim_ascii_start(), [b'#' | b'/', ..]));
    bytes.trim_ascii_start().first() != Some(&b'[')
        && lines.flatten().find(|byte| b"[{<".contains(byte)) == Some(&b'[')
}
