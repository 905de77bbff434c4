//! A picture as marks on a page, whatever its file format.

/// A place on the page, in CSS pixels from the top left.
pub(crate) type Spot = [f64; 2];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Colour(pub(crate) [u8; 3]);

/// The blue and the vermilion are from Okabe and Ito's palette, which every kind of colour vision tells apart.
impl Colour {
    pub(crate) const INK: Self = Self([0x26, 0x2b, 0x33]);
    pub(crate) const GREY: Self = Self([0x7d, 0x85, 0x90]);
    pub(crate) const PAPER: Self = Self([0xff; 3]);
    pub(crate) const MIST: Self = Self([0xf1, 0xf2, 0xf4]);
    pub(crate) const BLUE: Self = Self([0x00, 0x72, 0xb2]);
    pub(crate) const SKY: Self = Self([0xdc, 0xef, 0xfa]);
    pub(crate) const VERMILION: Self = Self([0xd5, 0x5e, 0x00]);
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pen {
    pub(crate) colour: Colour,
    pub(crate) width: f64,
    pub(crate) is_dashed: bool,
}

impl Pen {
    pub(crate) fn solid(colour: Colour, width: f64) -> Self {
        Self {
            colour,
            width,
            is_dashed: false,
        }
    }

    pub(crate) fn dashed(colour: Colour, width: f64) -> Self {
        Self {
            colour,
            width,
            is_dashed: true,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Shape {
    Line(Vec<Spot>),
    Polygon(Vec<Spot>),
    Circle(Spot, f64),
    /// One line, at its baseline's start or middle. It takes the fill's colour.
    Text {
        at: Spot,
        text: String,
        size: f64,
        is_centred: bool,
    },
}

impl Shape {
    pub(crate) fn rectangle([left, top]: Spot, [right, bottom]: Spot) -> Self {
        Self::Polygon(vec![
            [left, top],
            [right, top],
            [right, bottom],
            [left, bottom],
        ])
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Mark {
    pub(crate) shape: Shape,
    pub(crate) pen: Option<Pen>,
    pub(crate) fill: Option<Colour>,
    /// Attributes for the page's script, already escaped. Only SVG has them.
    pub(crate) tag: String,
}

/// A finished picture, ready to be saved in any format.
#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    pub(crate) size: [f64; 2],
    /// What it shows, for those who cannot see it.
    pub(crate) title: String,
    /// From back to front.
    pub(crate) marks: Vec<Mark>,
}

impl Picture {
    pub(crate) fn add(&mut self, shape: Shape, pen: Option<Pen>, fill: Option<Colour>) {
        self.marks.push(Mark {
            shape,
            pen,
            fill,
            tag: String::new(),
        });
    }

    /// Tags the marks from this position on.
    pub(crate) fn tag_since(&mut self, first: usize, tag: &str) {
        self.marks[first..]
            .iter_mut()
            .for_each(|mark| tag.clone_into(&mut mark.tag));
    }

    pub(crate) fn write(
        &mut self,
        at: Spot,
        text: &str,
        size: f64,
        colour: Colour,
        is_centred: bool,
    ) {
        // XML cannot hold most control characters, even as references.
        let is_printable = |c: char| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}');
        let text = text
            .chars()
            .map(|c| if is_printable(c) { c } else { ' ' })
            .collect();
        self.add(
            Shape::Text {
                at,
                text,
                size,
                is_centred,
            },
            None,
            Some(colour),
        );
    }
}

impl Colour {
    /// Red, green and blue from 0 to 1.
    pub(crate) fn shares(self) -> [f64; 3] {
        self.0
            .map(|byte| (f64::from(byte) / 0.255).round() / 1000.0)
    }
}

/// A length, to a hundredth of a pixel.
pub(crate) fn short(length: f64) -> f64 {
    (length * 100.0).round() / 100.0 + 0.0
}
