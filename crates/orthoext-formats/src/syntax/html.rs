//! Labels that are written in HTML.

const LINE_BREAKING_TAGS: [&str; 5] = ["br", "div", "p", "li", "tr"];

/// The text without its tags, with a line for each block.
pub(crate) fn plain_text(html: &str) -> String {
    let mut parts = html.split('<');
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (tag, after) = part.split_once('>').unwrap_or(("", part));
        let name = tag
            .trim_start_matches('/')
            .split([' ', '/'])
            .next()
            .unwrap_or_default()
            .to_lowercase();
        if LINE_BREAKING_TAGS.contains(&name.as_str()) {
            text.push('\n');
        }
        text.push_str(after);
    }
    let text = html_escape::decode_html_entities(&text).replace('\u{a0}', " ");
    text.lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .collect::<Vec<_>>()
        .join("\n")
}
