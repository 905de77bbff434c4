//! TikZ.

use crate::Picture;
use crate::latex::{POINTS_PER_PIXEL, PREAMBLE, escaped};
use crate::picture::{Colour, Mark, Shape, Spot, short};

impl Picture {
    /// The picture as LaTeX. It compiles on its own, and can be `\input` where TikZ is loaded.
    pub fn tikz(&self) -> String {
        let [width, height] = self.size.map(points);
        let marks: String = self.marks.iter().map(command).collect();
        format!(
            include_str!("frame.tex"),
            paper_width = width.ceil() + 1.0,
            paper_height = height.ceil() + 1.0,
            preamble = PREAMBLE,
            width = width,
            height = height,
            marks = marks,
        )
    }
}

fn points(pixels: f64) -> f64 {
    short(pixels * POINTS_PER_PIXEL)
}

fn colour(Colour([red, green, blue]): Colour) -> String {
    format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}")
}

fn command(mark: &Mark) -> String {
    let spot = |&[x, y]: &Spot| format!("({},{})", points(x), points(y));
    let path = |spots: &[Spot]| spots.iter().map(spot).collect::<Vec<_>>().join(" -- ");
    let pen = mark.pen.map(|pen| {
        format!(
            "draw={}, line width={}bp{}",
            colour(pen.colour),
            points(pen.width),
            if pen.is_dashed { ", dashed" } else { "" }
        )
    });
    let style = pen
        .into_iter()
        .chain(mark.fill.map(|fill| format!("fill={}", colour(fill))))
        .collect::<Vec<_>>()
        .join(", ");
    match &mark.shape {
        Shape::Line(spots) if spots.is_empty() => String::new(),
        Shape::Line(spots) => format!("\\path[{style}] {};\n", path(spots)),
        Shape::Polygon(spots) => format!("\\path[{style}] {} -- cycle;\n", path(spots)),
        Shape::Circle(centre, radius) => {
            format!(
                "\\path[{style}] {} circle[radius={}bp];\n",
                spot(centre),
                points(*radius)
            )
        }
        Shape::Text {
            at,
            text,
            size,
            is_centred,
        } => format!(
            "\\node[anchor=base{}, text={}, font=\\sffamily, scale={}] at {} {{{}}};\n",
            if *is_centred { "" } else { " west" },
            colour(mark.fill.unwrap_or(Colour::INK)),
            short(points(*size) / 10.0),
            spot(at),
            escaped(text)
        ),
    }
}
