//! Labels that are written in HTML.

/// The elements that begin and end a line.
const BLOCKS: [&str; 15] = [
    "div",
    "p",
    "li",
    "ul",
    "ol",
    "tr",
    "table",
    "pre",
    "blockquote",
    "h1",
    "h2",
    "h3",
    "h4",
    "h5",
    "h6",
];

/// The text without its tags, with a line for each block.
pub(crate) fn plain_text(html: &str) -> String {
    let mut text = String::new();
    for token in tokens(html) {
        match token {
            Token::Text(part) => text += &html_escape::decode_html_entities(part),
            Token::Open(Tag { name, .. }) | Token::Close(name) => {
                if is_block(&name) || name == "br" || name == "hr" {
                    text.push('\n');
                }
            }
        }
    }
    text.replace('\u{a0}', " ")
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .collect::<Vec<_>>()
        .join("\n")
}

pub(crate) enum Token<'a> {
    /// Its entities are not decoded.
    Text(&'a str),
    Open(Tag<'a>),
    Close(String),
}

pub(crate) struct Tag<'a> {
    /// In lower case.
    pub(crate) name: String,
    attributes: &'a str,
}

pub(super) fn is_block(name: &str) -> bool {
    BLOCKS.contains(&name)
}

/// As in a browser, a `<` that no name follows is text. Comments and style sheets are left out.
pub(crate) fn tokens(html: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    let mut rest = html;
    while let Some(start) = tag_start(rest) {
        tokens.push(Token::Text(&rest[..start]));
        let markup = &rest[start + 1..];
        let end = if markup.starts_with("!--") {
            "-->"
        } else if markup.starts_with("style") {
            "</style>"
        } else {
            ">"
        };
        let (tag, after) = markup.split_once(end).unwrap_or((markup, ""));
        rest = after;
        let bare = tag.trim_start_matches('/');
        let is_delimiter = |c: char| c.is_whitespace() || c == '/';
        let (name, attributes) = bare.split_once(is_delimiter).unwrap_or((bare, ""));
        let name = name.to_lowercase();
        if tag.starts_with('/') {
            tokens.push(Token::Close(name));
        } else if end == ">" {
            tokens.push(Token::Open(Tag { name, attributes }));
        }
    }
    tokens.push(Token::Text(rest));
    tokens
}

fn tag_start(html: &str) -> Option<usize> {
    let begins_a_tag = |c: char| c.is_ascii_alphabetic() || c == '/' || c == '!';
    let mut starts = html.match_indices('<').map(|(start, _)| start);
    starts.find(|start| html[start + 1..].starts_with(begins_a_tag))
}

impl Tag<'_> {
    pub(crate) fn is_any(&self, names: &[&str]) -> bool {
        names.contains(&self.name.as_str())
    }

    pub(crate) fn attribute(&self, key: &str) -> Option<String> {
        let mut rest = self.attributes;
        loop {
            let (before, after) = rest.split_once('=')?;
            let after = after.trim_start();
            let (value, after) = match after.chars().next()? {
                quote @ ('"' | '\'') => after[1..].split_once(quote)?,
                _ => after.split_once(' ').unwrap_or((after, "")),
            };
            let name = before.split_whitespace().next_back()?;
            if name.eq_ignore_ascii_case(key) {
                return Some(html_escape::decode_html_entities(value).into_owned());
            }
            rest = after;
        }
    }

    /// A property of its inline style.
    pub(crate) fn style(&self, key: &str) -> Option<String> {
        let style = self.attribute("style")?;
        let mut properties = style.rsplit(';').filter_map(|part| part.split_once(':'));
        let (_, value) = properties.find(|(name, _)| name.trim().eq_ignore_ascii_case(key))?;
        Some(value.trim().to_lowercase())
    }
}

/// The `text-align` that the first word lies in, if any tag before it sets one.
pub(crate) fn first_alignment(html: &str) -> Option<String> {
    let mut alignment = None;
    for token in tokens(html) {
        match token {
            Token::Text(text) if !text.trim().is_empty() => break,
            Token::Open(tag) => alignment = tag.style("text-align").or(alignment),
            Token::Text(_) | Token::Close(_) => {}
        }
    }
    alignment
}
