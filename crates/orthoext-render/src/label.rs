//! Fitting text into a box, without a font to measure it by.

/// The font sizes that are tried, in pixels.
const SIZES: [f64; 5] = [13.0, 11.0, 9.5, 8.0, 6.5];
/// In ems, as are the next two.
pub(crate) const LINE_HEIGHT: f64 = 1.2;
/// How far a line's baseline is below its middle.
pub(crate) const BASELINE_DROP: f64 = 0.35;
const ELLIPSIS_WIDTH: f64 = 0.8;
/// From here on, most characters are East Asian, and square.
const FIRST_SQUARE: char = '\u{2e80}';

/// A generous guess, in ems.
pub(crate) fn width(text: &str) -> f64 {
    let of = |c: char| match c {
        'i' | 'j' | 'l' | 'f' | 't' | 'r' | ' ' | '.' | ',' | ':' | '\'' => 0.34,
        'm' | 'w' | 'M' | 'W' => 0.9,
        _ if c >= FIRST_SQUARE => 1.0,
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
        let fits_down = size <= height && lines.len() <= most_lines(size);
        let fits_across = lines.iter().all(|line| width(line) * size <= room);
        if fits_down && fits_across {
            return (size, lines);
        }
    }
    let size = SIZES[SIZES.len() - 1];
    let mut lines = wrapped(text, room / size);
    lines.truncate(most_lines(size));
    for line in &mut lines {
        *line = shortened(line, room / size);
    }
    (size, lines)
}

/// Lines break between words only, so a long word may stick out.
fn wrapped(text: &str, ems: f64) -> Vec<String> {
    let mut lines = Vec::new();
    for paragraph in text.lines() {
        let mut words = paragraph.split_whitespace();
        let Some(first) = words.next() else {
            continue;
        };
        let mut line = first.to_owned();
        for word in words {
            if width(&line) + width(" ") + width(word) <= ems {
                line.push(' ');
                line.push_str(word);
            } else {
                lines.push(line);
                line = word.to_owned();
            }
        }
        lines.push(line);
    }
    lines
}

/// The line, or as much of it as fits before an ellipsis.
pub(crate) fn shortened(line: &str, ems: f64) -> String {
    if width(line) <= ems {
        return line.to_owned();
    }
    let starts = line.char_indices().map(|(end, _)| &line[..end]);
    let longest = starts
        .take_while(|start| width(start) + ELLIPSIS_WIDTH <= ems)
        .last();
    format!("{}…", longest.unwrap_or(""))
}
