//! Fitting text into a box, without a font to measure it by.

const SIZES: [f64; 5] = [13.0, 11.0, 9.5, 8.0, 6.5];
pub(crate) const LINE_HEIGHT: f64 = 1.2;

/// A generous guess, in ems.
pub(crate) fn width(text: &str) -> f64 {
    let of = |c: char| match c {
        'i' | 'j' | 'l' | 'f' | 't' | 'r' | ' ' | '.' | ',' | ':' | '\'' => 0.34,
        'm' | 'w' | 'M' | 'W' => 0.9,
        _ if c >= '\u{2e80}' => 1.0,
        _ if c.is_uppercase() => 0.68,
        _ => 0.58,
    };
    text.chars().map(of).sum()
}

/// The largest size at which the text fits, and its lines. At the smallest size it is cut short.
pub(crate) fn fitted(text: &str, [room, height]: [f64; 2]) -> (f64, Vec<String>) {
    let most_lines = |size: f64| ((height / (size * LINE_HEIGHT)) as usize).max(1);
    for size in SIZES {
        let lines = wrapped(text, room / size);
        if size <= height
            && lines.len() <= most_lines(size)
            && lines.iter().all(|line| width(line) * size <= room)
        {
            return (size, lines);
        }
    }
    let size = SIZES[SIZES.len() - 1];
    let lines = wrapped(text, room / size);
    (
        size,
        lines
            .iter()
            .take(most_lines(size))
            .map(|line| shortened(line, room / size))
            .collect(),
    )
}

fn wrapped(text: &str, ems: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for paragraph in text.lines() {
        let first = lines.len();
        for word in paragraph.split_whitespace() {
            match lines[first..]
                .last_mut()
                .filter(|line| width(line) + width(" ") + width(word) <= ems)
            {
                Some(line) => line.extend([" ", word]),
                None => lines.push(word.to_owned()),
            }
        }
    }
    lines
}

pub(crate) fn shortened(line: &str, ems: f64) -> String {
    if width(line) <= ems {
        return line.to_owned();
    }
    let ends = line.char_indices().map(|(index, _)| index);
    format!(
        "{}…",
        &line[..ends
            .take_while(|&end| width(&line[..end]) + 0.8 <= ems)
            .last()
            .unwrap_or(0)]
    )
}

pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
