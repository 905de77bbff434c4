//! Scalable Vector Graphics.

use crate::picture::{Align, Colour, Mark, Picture, Shape, Spot, short};
use crate::words::joined;

/// A dash and the gap after it, in widths of the pen.
const DASHES: [f64; 2] = [4.0, 3.0];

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
    let paint = paint(mark);
    match &mark.shape {
        Shape::Line(spots) => format!("<polyline points=\"{}\" {paint}/>\n", points(spots)),
        Shape::Polygon(spots) => format!("<polygon points=\"{}\" {paint}/>\n", points(spots)),
        Shape::Circle(centre, radius) => {
            let [x, y] = centre.map(short);
            let radius = short(*radius);
            format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\" {paint}/>\n")
        }
        Shape::Text {
            at,
            text,
            size,
            align,
        } => {
            let [x, y] = at.map(short);
            let size = short(*size);
            let anchor = match align {
                Align::Left => "",
                Align::Centre => " text-anchor=\"middle\"",
            };
            let text = escaped(text);
            format!(
                "<text x=\"{x}\" y=\"{y}\" font-size=\"{size}\"{anchor} {paint}>{text}</text>\n"
            )
        }
    }
}

/// The attributes that do not depend on the shape.
fn paint(mark: &Mark) -> String {
    let fill = match mark.fill {
        Some(colour) => hex(colour),
        None => "none".to_owned(),
    };
    let mut paint = format!("fill=\"{fill}\"");
    if let Some(pen) = mark.pen {
        paint += &format!(" stroke=\"{}\"", hex(pen.colour));
        paint += &format!(" stroke-width=\"{}\"", short(pen.width));
        if pen.is_dashed {
            let [dash, gap] = DASHES.map(|widths| short(widths * pen.width));
            paint += &format!(" stroke-dasharray=\"{dash} {gap}\"");
        }
    }
    paint + &mark.tag
}

fn points(spots: &[Spot]) -> String {
    let point = |&[x, y]: &Spot| format!("{},{}", short(x), short(y));
    joined(spots.iter().map(point), " ")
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
