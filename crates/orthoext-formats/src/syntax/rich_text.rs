//! The room that a browser gives to a label in HTML: its lines, its fonts, and the margins of its paragraphs.

use orthoext_model::Size;
use orthoext_text::Font;

use super::html::{Tag, Token, is_block, tokens};

/// The pixels that `<font size="1">` to `<font size="7">` stand for.
const FONT_STEPS: [f64; 7] = [10.0, 13.0, 16.0, 18.0, 24.0, 32.0, 48.0];
/// For `h1` to `h6`, the size as a share of the surrounding one, and the margin as a share of that.
const HEADINGS: [[f64; 2]; 6] = [
    [2.0, 0.67],
    [1.5, 0.83],
    [1.17, 1.0],
    [1.0, 1.33],
    [0.83, 1.67],
    [0.67, 2.33],
];
/// From one size to the next smaller, as in `<small>`.
const SMALLER: f64 = 1.2;
const PIXELS_PER_POINT: f64 = 4.0 / 3.0;
/// Wrapping would trim a space that does not break, so a letter is measured in its place.
const NO_BREAK_SPACE: char = '\u{a0}';
const AS_WIDE_AS_A_SPACE: &str = "t";
/// A length as large as this is a slip.
const ABSURD: f64 = 1e6;
/// Elements that lie deeper keep the font round them, so that finding the one that a tag closes stays quick.
const DEEPEST: usize = 64;

/// Text in paragraphs, whose words may differ in their fonts.
pub(crate) struct RichText {
    paragraphs: Vec<Paragraph>,
    margin_below: f64,
    /// That of the first word.
    first_font: Option<Font>,
}

/// The room that a text takes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Block {
    /// From the first line with a word to the last.
    pub(crate) size: Size,
    /// The margins and empty lines before and after those.
    pub(crate) blank_above: f64,
    pub(crate) blank_below: f64,
}

/// What lies between two forced line breaks.
#[derive(Default)]
struct Paragraph {
    margin_above: f64,
    /// No line is lower than the font of its block asks for.
    least_height: f64,
    words: Vec<Word>,
}

/// What no line break may split.
struct Word {
    space_before: f64,
    width: f64,
    height: f64,
}

impl RichText {
    /// Text without markup.
    pub(crate) fn plain(text: &str, font: Font) -> Self {
        let mut builder = Builder::new(font);
        builder.add_lines(text);
        builder.keep_last_line(text);
        builder.finish()
    }

    /// A line end in the markup breaks the line too, as in draw.io.
    pub(crate) fn html(html: &str, font: Font) -> Self {
        let mut builder = Builder::new(font);
        for token in tokens(html) {
            match token {
                Token::Text(text) => builder.add_lines(&html_escape::decode_html_entities(text)),
                Token::Open(tag) => builder.open(&tag),
                Token::Close(name) => builder.close(&name),
            }
        }
        builder.keep_last_line(html);
        builder.finish()
    }

    pub(crate) fn first_font(&self) -> Option<Font> {
        self.first_font
    }

    /// Lines break where they would be wider than `widest`. A long word sticks out.
    pub(crate) fn block(&self, widest: f64) -> Block {
        let mut block = Block {
            size: Size {
                width: 0.0,
                height: 0.0,
            },
            blank_above: 0.0,
            blank_below: 0.0,
        };
        let mut blank = 0.0;
        for paragraph in &self.paragraphs {
            blank += paragraph.margin_above;
            if paragraph.words.is_empty() {
                blank += paragraph.least_height;
                continue;
            }
            if block.size.height == 0.0 {
                block.blank_above = blank;
            } else {
                block.size.height += blank;
            }
            blank = 0.0;
            for line in paragraph.lines(widest) {
                block.size.width = block.size.width.max(line.width);
                block.size.height += line.height;
            }
        }
        block.blank_below = blank + self.margin_below;
        block
    }
}

impl Paragraph {
    fn lines(&self, widest: f64) -> Vec<Size> {
        let mut lines: Vec<Size> = Vec::new();
        for word in &self.words {
            let advance = word.space_before + word.width;
            match lines.last_mut() {
                Some(line) if line.width + advance <= widest => {
                    line.width += advance;
                    line.height = line.height.max(word.height);
                }
                _ => lines.push(Size {
                    width: word.width,
                    height: word.height.max(self.least_height),
                }),
            }
        }
        lines
    }
}

/// The lettering inside an element.
struct Scope {
    name: String,
    font: Font,
    is_bold: bool,
    /// That of the nearest block.
    line_height: f64,
    margin_below: f64,
}

struct Builder {
    text: RichText,
    scope: Scope,
    outer_scopes: Vec<Scope>,
    paragraph: Paragraph,
    /// The width of the space after the last word, if there is one.
    space: Option<f64>,
}

impl Builder {
    fn new(font: Font) -> Self {
        Self {
            text: RichText {
                paragraphs: Vec::new(),
                margin_below: 0.0,
                first_font: None,
            },
            scope: Scope {
                name: String::new(),
                font,
                is_bold: font == font.bold(true),
                line_height: font.line_height(),
                margin_below: 0.0,
            },
            outer_scopes: Vec::new(),
            paragraph: Paragraph::default(),
            space: None,
        }
    }

    fn finish(mut self) -> RichText {
        self.end_block(0.0);
        self.text.margin_below = self.paragraph.margin_above;
        self.text
    }

    fn add_lines(&mut self, text: &str) {
        let font = self.scope.font.bold(self.scope.is_bold);
        for (index, line) in text.split('\n').enumerate() {
            if index > 0 {
                self.break_line();
            }
            for (index, word) in line.split([' ', '\t', '\r']).enumerate() {
                if index > 0 {
                    self.space = Some(font.width(" "));
                }
                if !word.is_empty() {
                    self.add_word(word, font);
                }
            }
        }
    }

    /// A line end at the very end is followed by an empty line, which a `<br>` there is not.
    fn keep_last_line(&mut self, source: &str) {
        if source.ends_with('\n') {
            self.break_line();
        }
    }

    fn add_word(&mut self, word: &str, font: Font) {
        self.text.first_font.get_or_insert(font);
        // With no width to fill, it falls apart wherever it can, as after a hyphen.
        let pieces = font.wrapped(&word.replace(NO_BREAK_SPACE, AS_WIDE_AS_A_SPACE), 0.0);
        for (index, piece) in pieces.lines().enumerate() {
            let (width, height) = (font.width(piece), font.line_height());
            match (self.paragraph.words.last_mut(), self.space.take()) {
                (Some(last), None) if index == 0 => {
                    last.width += width;
                    last.height = last.height.max(height);
                }
                (_, space) => self.paragraph.words.push(Word {
                    space_before: space.unwrap_or(0.0),
                    width,
                    height,
                }),
            }
        }
    }

    fn break_line(&mut self) {
        self.paragraph.least_height = self.scope.line_height;
        let paragraph = std::mem::take(&mut self.paragraph);
        self.text.paragraphs.push(paragraph);
    }

    /// Margins that meet overlap.
    fn end_block(&mut self, margin: f64) {
        if !self.paragraph.words.is_empty() {
            self.break_line();
        }
        self.paragraph.margin_above = self.paragraph.margin_above.max(margin);
    }

    fn open(&mut self, tag: &Tag) {
        match tag.name.as_str() {
            "br" => return self.break_line(),
            "hr" => return self.end_block(self.scope.font.size()),
            "img" | "wbr" | "col" | "meta" | "input" => return,
            _ if self.outer_scopes.len() >= DEEPEST => return,
            _ => {}
        }
        let mut inner = self.scope.inside(tag);
        if is_block(&tag.name) {
            let [above, below] = margins(tag, inner.font.size());
            self.end_block(above);
            inner.margin_below = below;
            inner.line_height = inner.font.line_height();
        }
        let outer = std::mem::replace(&mut self.scope, inner);
        self.outer_scopes.push(outer);
    }

    /// What is still open inside the element closes with it.
    fn close(&mut self, name: &str) {
        let is_named = |scope: &Scope| scope.name == name;
        if !is_named(&self.scope) && !self.outer_scopes.iter().any(is_named) {
            return;
        }
        while let Some(outer) = self.outer_scopes.pop() {
            if is_block(&self.scope.name) {
                self.end_block(self.scope.margin_below);
            }
            if is_named(&std::mem::replace(&mut self.scope, outer)) {
                break;
            }
        }
    }
}

impl Scope {
    fn inside(&self, tag: &Tag) -> Self {
        let outer_size = self.font.size();
        let mut size = match (tag.name.as_str(), heading(tag)) {
            (_, Some([share, _])) => outer_size * share,
            ("small" | "sub" | "sup", _) => outer_size / SMALLER,
            ("big", _) => outer_size * SMALLER,
            ("font", _) => font_step(tag).unwrap_or(outer_size),
            _ => outer_size,
        };
        if let Some(given) = tag.style("font-size") {
            size = pixels(&given, outer_size).unwrap_or(size);
        }
        let font = match tag.style("font-family").or_else(|| tag.attribute("face")) {
            Some(family) => Font::named(&family, size),
            None => self.font.sized(size),
        };
        let is_bold = match tag.style("font-weight").as_deref() {
            Some("bold" | "bolder" | "600" | "700" | "800" | "900") => true,
            Some("normal" | "lighter" | "100" | "200" | "300" | "400" | "500") => false,
            _ => self.is_bold || heading(tag).is_some() || tag.is_any(&["b", "strong", "th"]),
        };
        Self {
            name: tag.name.clone(),
            font,
            is_bold,
            line_height: self.line_height,
            margin_below: 0.0,
        }
    }
}

fn heading(tag: &Tag) -> Option<[f64; 2]> {
    let level: usize = tag.name.strip_prefix('h')?.parse().ok()?;
    HEADINGS.get(level.checked_sub(1)?).copied()
}

fn font_step(tag: &Tag) -> Option<f64> {
    let step: usize = tag.attribute("size")?.parse().ok()?;
    Some(FONT_STEPS[step.clamp(1, FONT_STEPS.len()) - 1])
}

/// Above a block, and below it.
fn margins(tag: &Tag, font_size: f64) -> [f64; 2] {
    let usual = match heading(tag) {
        Some([_, share]) => share * font_size,
        None if tag.is_any(&["p", "ul", "ol", "pre", "blockquote"]) => font_size,
        None => 0.0,
    };
    // The short form lists the top, the right and the bottom. Without a bottom, that is like the top.
    let short = tag.style("margin").unwrap_or_default();
    let listed: Vec<&str> = short.split_whitespace().collect();
    let margin = |key: &str, listed: Option<&&str>| {
        let given = tag.style(key);
        let length = given.as_deref().or(listed.copied());
        length.map_or(usual, |length| pixels(length, font_size).unwrap_or(0.0))
    };
    [
        margin("margin-top", listed.first()),
        margin("margin-bottom", listed.get(2).or(listed.first())),
    ]
}

/// A length in CSS.
fn pixels(length: &str, font_size: f64) -> Option<f64> {
    let number = length.trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == '%');
    let unit = match &length[number.len()..] {
        "px" | "" => 1.0,
        "pt" => PIXELS_PER_POINT,
        "em" => font_size,
        "%" => font_size / 100.0,
        _ => return None,
    };
    let pixels = number.parse::<f64>().ok()? * unit;
    (0.0..ABSURD).contains(&pixels).then_some(pixels)
}
