//! TikZ.

use crate::latex::{PREAMBLE, escaped, points};
use crate::picture::{Align, Colour, Mark, Picture, Shape, Spot, short};
use crate::words::joined;

/// LaTeX's usual font size, in points. Text is scaled from it.
const FONT_SIZE: f64 = 10.0;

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

fn command(mark: &Mark) -> String {
    let style = style(mark);
    match &mark.shape {
        Shape::Line(spots) if spots.is_empty() => String::new(),
        Shape::Line(spots) => format!("\\path[{style}] {};\n", path(spots)),
        Shape::Polygon(spots) => format!("\\path[{style}] {} -- cycle;\n", path(spots)),
        Shape::Circle(centre, radius) => {
            let centre = position(*centre);
            let radius = points(*radius);
            format!("\\path[{style}] {centre} circle[radius={radius}bp];\n")
        }
        Shape::Text {
            at,
            text,
            size,
            align,
        } => {
            let anchor = match align {
                Align::Left => "base west",
                Align::Centre => "base",
            };
            let ink = colour(mark.fill.unwrap_or(Colour::INK));
            let scale = short(points(*size) / FONT_SIZE);
            let style = format!("anchor={anchor}, text={ink}, font=\\sffamily, scale={scale}");
            format!(
                "\\node[{style}] at {} {{{}}};\n",
                position(*at),
                escaped(text)
            )
        }
    }
}

fn style(mark: &Mark) -> String {
    let mut keys = Vec::new();
    if let Some(pen) = mark.pen {
        keys.push(format!("draw={}", colour(pen.colour)));
        keys.push(format!("line width={}bp", points(pen.width)));
        if pen.is_dashed {
            keys.push("dashed".to_owned());
        }
    }
    if let Some(fill) = mark.fill {
        keys.push(format!("fill={}", colour(fill)));
    }
    keys.join(", ")
}

fn path(spots: &[Spot]) -> String {
    joined(spots.iter().copied().map(position), " -- ")
}

fn position([x, y]: Spot) -> String {
    format!("({},{})", points(x), points(y))
}

fn colour(Colour([red, green, blue]): Colour) -> String {
    format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}")
}
