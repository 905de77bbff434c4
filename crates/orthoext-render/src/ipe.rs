//! Ipe's XML, in which y points up and text is LaTeX.

use crate::latex::{self, POINTS_PER_PIXEL, PREAMBLE, points};
use crate::picture::{Align, Colour, Mark, Picture, Shape, Spot, short};
use crate::svg;
use crate::words::joined;

impl Picture {
    /// The picture as an Ipe 7 document.
    pub fn ipe(&self) -> String {
        let [width, height] = self.size.map(|pixels| (pixels * POINTS_PER_PIXEL).ceil());
        let marks: String = self.marks.iter().map(|mark| object(mark, height)).collect();
        format!(
            include_str!("frame.ipe"),
            preamble = PREAMBLE,
            width = width,
            height = height,
            marks = marks
        )
    }
}

fn object(mark: &Mark, height: f64) -> String {
    let style = style(mark);
    match &mark.shape {
        Shape::Line(spots) if spots.len() < 2 => String::new(),
        Shape::Line(spots) => format!("<path{style}>\n{}</path>\n", path(spots, height)),
        Shape::Polygon(spots) => format!("<path{style}>\n{}h\n</path>\n", path(spots, height)),
        Shape::Circle(centre, radius) => {
            let centre = position(*centre, height);
            let radius = points(*radius);
            format!("<path{style}>\n{radius} 0 0 {radius} {centre} e\n</path>\n")
        }
        Shape::Text {
            at,
            text,
            size,
            align,
        } => {
            let at = position(*at, height);
            let ink = colour(mark.fill.unwrap_or(Colour::INK));
            let align = match align {
                Align::Left => "left",
                Align::Centre => "center",
            };
            let size = points(*size);
            let text = svg::escaped(&latex::escaped(text));
            format!(
                "<text transformations=\"translations\" pos=\"{at}\" stroke=\"{ink}\" type=\"label\" \
                 halign=\"{align}\" valign=\"baseline\" size=\"{size}\">\\sffamily {text}</text>\n"
            )
        }
    }
}

fn style(mark: &Mark) -> String {
    let mut style = String::new();
    if let Some(pen) = mark.pen {
        style += &format!(" stroke=\"{}\"", colour(pen.colour));
        style += &format!(" pen=\"{}\"", points(pen.width));
        if pen.is_dashed {
            style += " dash=\"[4 3] 0\"";
        }
    }
    if let Some(fill) = mark.fill {
        style += &format!(" fill=\"{}\"", colour(fill));
    }
    style
}

/// A move to the first spot, and a line to each of the others.
fn path(spots: &[Spot], height: f64) -> String {
    let mut path = String::new();
    for &spot in spots {
        let operator = if path.is_empty() { 'm' } else { 'l' };
        path += &format!("{} {operator}\n", position(spot, height));
    }
    path
}

fn position([x, y]: Spot, height: f64) -> String {
    format!("{} {}", points(x), short(height - points(y)))
}

fn colour(colour: Colour) -> String {
    joined(colour.shares(), " ")
}
