//! Colours, as styles and labels give them.

/// The weights of red, green and blue in how bright a colour looks.
const LUMA: [f64; 3] = [0.299, 0.587, 0.114];
/// Below this brightness, of 255, white is easier to read on a colour than black.
const DARK: f64 = 118.0;

/// `rgb(…)` as `#rrggbb`, which is what draw.io's colour picker shows. Any other colour stays as it is.
pub(super) fn normalised(colour: &str) -> String {
    match channels(colour) {
        Some([red, green, blue]) if colour.starts_with("rgb(") => {
            format!("#{red:02x}{green:02x}{blue:02x}")
        }
        _ => colour.to_owned(),
    }
}

/// Of a pair for the light and the dark theme, the first counts.
pub(super) fn is_dark(colour: &str) -> bool {
    let colour = colour.strip_prefix("light-dark(").unwrap_or(colour);
    let Some(channels) = channels(colour) else {
        return colour.starts_with("black");
    };
    let shares = channels.into_iter().zip(LUMA);
    let brightness: f64 = shares
        .map(|(value, weight)| f64::from(value) * weight)
        .sum();
    brightness < DARK
}

/// The red, green and blue of the colour that a text begins with.
fn channels(text: &str) -> Option<[u8; 3]> {
    if let Some(list) = text.strip_prefix("rgb(") {
        let mut numbers = list.split([',', ')']);
        let mut channel = || numbers.next()?.trim().parse().ok();
        return Some([channel()?, channel()?, channel()?]);
    }
    let digits = text
        .strip_prefix('#')?
        .chars()
        .map_while(|digit| digit.to_digit(16));
    let digits: Vec<u8> = digits.map(|digit| digit as u8).collect();
    match digits[..] {
        [red, green, blue] => Some([red, green, blue].map(|digit| 0x11 * digit)),
        [a, b, c, d, e, f, ..] => Some([0x10 * a + b, 0x10 * c + d, 0x10 * e + f]),
        _ => None,
    }
}
