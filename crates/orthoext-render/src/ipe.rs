//! Ipe's XML, in which y points up and text is LaTeX.

use crate::latex::{self, POINTS_PER_PIXEL, PREAMBLE};
use crate::picture::{Colour, Mark, Shape, Spot, short};
use crate::{Picture, svg};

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

fn colour(colour: Colour) -> String {
    colour.shares().map(|share| share.to_string()).join(" ")
}

fn object(mark: &Mark, height: f64) -> String {
    let points = |pixels: f64| short(pixels * POINTS_PER_PIXEL);
    let spot = |&[x, y]: &Spot| format!("{} {}", points(x), short(height - points(y)));
    let path = |spots: &[Spot]| {
        spots
            .iter()
            .enumerate()
            .map(|(i, at)| format!("{} {}\n", spot(at), if i == 0 { 'm' } else { 'l' }))
            .collect::<String>()
    };
    let pen = mark.pen.map(|pen| {
        format!(
            " stroke=\"{}\" pen=\"{}\"{}",
            colour(pen.colour),
            points(pen.width),
            if pen.is_dashed {
                " dash=\"[4 3] 0\""
            } else {
                ""
            }
        )
    });
    let style = pen
        .into_iter()
        .chain(mark.fill.map(|fill| format!(" fill=\"{}\"", colour(fill))))
        .collect::<String>();
    match &mark.shape {
        Shape::Line(spots) if spots.len() < 2 => String::new(),
        Shape::Line(spots) => format!("<path{style}>\n{}</path>\n", path(spots)),
        Shape::Polygon(spots) => format!("<path{style}>\n{}h\n</path>\n", path(spots)),
        Shape::Circle(centre, radius) => {
            format!(
                "<path{style}>\n{0} 0 0 {0} {1} e\n</path>\n",
                points(*radius),
                spot(centre)
            )
        }
        Shape::Text {
            at,
            text,
            size,
            is_centred,
        } => format!(
            "<text transformations=\"translations\" pos=\"{}\" stroke=\"{}\" type=\"label\" \
             halign=\"{}\" valign=\"baseline\" size=\"{}\">\\sffamily {}</text>\n",
            spot(at),
            colour(mark.fill.unwrap_or(Colour::INK)),
            if *is_centred { "center" } else { "left" },
            points(*size),
            svg::escaped(&latex::escaped(text))
        ),
    }
}
