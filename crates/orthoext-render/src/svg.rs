//! Scalable Vector Graphics.

use crate::Picture;
use crate::picture::{Colour, Mark, Pen, Shape, Spot, short};

impl Picture {
    /// The picture as an SVG file.
    pub fn svg(&self) -> String {
        let [width, height] = self.size.map(f64::ceil);
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" role=\"img\" \
             font-family=\"Noto Sans, Helvetica, Arial, sans-serif\" stroke-linejoin=\"round\">\n\
             <title>{}</title>\n<rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n",
            escaped(&self.title)
        );
        svg.extend(self.marks.iter().map(element));
        svg + "</svg>\n"
    }
}

fn element(mark: &Mark) -> String {
    let paint = format!(
        "fill=\"{}\"{}{}",
        mark.fill.map_or("none".to_owned(), hex),
        mark.pen.map_or(String::new(), stroke),
        mark.tag
    );
    let points = |spots: &[Spot]| {
        spots
            .iter()
            .map(|&[x, y]| format!("{},{}", short(x), short(y)))
            .collect::<Vec<_>>()
            .join(" ")
    };
    match &mark.shape {
        Shape::Line(spots) => format!("<polyline points=\"{}\" {paint}/>\n", points(spots)),
        Shape::Polygon(spots) => format!("<polygon points=\"{}\" {paint}/>\n", points(spots)),
        Shape::Circle([x, y], radius) => {
            format!(
                "<circle cx=\"{}\" cy=\"{}\" r=\"{}\" {paint}/>\n",
                short(*x),
                short(*y),
                short(*radius)
            )
        }
        Shape::Text {
            at: [x, y],
            text,
            size,
            is_centred,
        } => {
            let (x, y, size, anchor) = (
                short(*x),
                short(*y),
                short(*size),
                if *is_centred {
                    " text-anchor=\"middle\""
                } else {
                    ""
                },
            );
            format!(
                "<text x=\"{x}\" y=\"{y}\" font-size=\"{size}\"{anchor} {paint}>{}</text>\n",
                escaped(text)
            )
        }
    }
}

fn stroke(
    Pen {
        colour,
        width,
        is_dashed,
    }: Pen,
) -> String {
    let dashes = if is_dashed {
        format!(
            " stroke-dasharray=\"{} {}\"",
            short(4.0 * width),
            short(3.0 * width)
        )
    } else {
        String::new()
    };
    format!(
        " stroke=\"{}\" stroke-width=\"{}\"{dashes}",
        hex(colour),
        short(width)
    )
}

fn hex(Colour([red, green, blue]): Colour) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// Text that is safe in XML and HTML, in content and in attributes.
pub(crate) fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace('\'', "&apos;")
}
