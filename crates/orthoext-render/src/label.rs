//! Fitting text into a box.

use orthoext_text::Font;

/// The font sizes that are tried, in pixels.
const SIZES: [f64; 5] = [13.0, 11.0, 9.5, 8.0, 6.5];
/// In ems, as are the next two.
pub(crate) const LINE_HEIGHT: f64 = 1.2;
/// How far a line's baseline is below its middle.
pub(crate) const BASELINE_DROP: f64 = 0.35;
const ELLIPSIS_WIDTH: f64 = 1.1;
/// A viewer takes the font that it has. The bundled one is this much wider than Helvetica.
const WIDENING: f64 = 1.08;

/// In ems.
pub(crate) fn width(text: &str) -> f64 {
    Font::new(WIDENING).width(text)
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

/// The lines that are not blank. A long word may stick out.
fn wrapped(text: &str, ems: f64) -> Vec<String> {
    let wrapped = Font::new(WIDENING).wrapped(text, ems);
    let lines = wrapped.lines().map(str::trim);
    lines
        .filter(|line| !line.is_empty())
        .map(str::to_owned)
        .collect()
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
