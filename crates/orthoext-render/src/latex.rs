//! Labels as LaTeX that prints them and runs nothing.

use crate::picture::short;

/// pdfTeX has no glyph for most scripts, so there such a character shows as its code point.
pub(crate) const PREAMBLE: &str =
    "\\providecommand{\\orthoextchar}[2]{\\ifdefined\\Umathcode#2\\else[U+#1]\\fi}";

/// CSS pixels to a PostScript point.
pub(crate) const POINTS_PER_PIXEL: f64 = 0.75;

pub(crate) fn points(pixels: f64) -> f64 {
    short(pixels * POINTS_PER_PIXEL)
}

pub(crate) fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' => format!("\\{c}"),
        // Typewriter type has these where ASCII does, in every font encoding.
        '\\' | '{' | '}' | '~' | '^' | '<' | '>' | '|' | '"' => {
            format!("{{\\ttfamily\\char{}}}", u32::from(c))
        }
        // Braces keep these out of ligatures and optional arguments.
        '-' | '`' | '\'' | '[' | ']' => format!("{{{c}}}"),
        '…' => "\\dots{}".to_owned(),
        ' '..='~' | '–' => c.into(),
        'À'..='ÿ' if !"ÐÞðþ×÷".contains(c) => c.into(),
        _ => format!("\\orthoextchar{{{:04X}}}{{{c}}}", u32::from(c)),
    };
    text.chars().map(escape).collect()
}
