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

    /// Red, green and blue from 0 to 1, to a thousandth.
    pub(crate) fn shares(self) -> [f64; 3] {
        self.0
            .map(|byte| (f64::from(byte) / 0.255).round() / 1000.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pen {
    pub(crate) colour: Colour,
    pub(crate) width: f64,
    pub(crate) is_dashed: bool,
}

impl Pen {
    pub(crate) const fn solid(colour: Colour, width: f64) -> Self {
        Self {
            colour,
            width,
            is_dashed: false,
        }
    }

    pub(crate) const fn dashed(colour: Colour, width: f64) -> Self {
        Self {
            colour,
            width,
            is_dashed: true,
        }
    }
}

/// Which point of a text's baseline is given.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Align {
    Left,
    Centre,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Shape {
    Line(Vec<Spot>),
    Polygon(Vec<Spot>),
    Circle(Spot, f64),
    /// One line. It takes the fill's colour.
    Text {
        at: Spot,
        text: String,
        size: f64,
        align: Align,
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

    pub(crate) fn stroke(&mut self, shape: Shape, pen: Pen) {
        self.add(shape, Some(pen), None);
    }

    pub(crate) fn fill(&mut self, shape: Shape, colour: Colour) {
        self.add(shape, None, Some(colour));
    }

    /// Tags the marks from this position on.
    pub(crate) fn tag_since(&mut self, first: usize, tag: &str) {
        for mark in &mut self.marks[first..] {
            mark.tag = tag.to_owned();
        }
    }

    pub(crate) fn write(&mut self, at: Spot, text: &str, size: f64, colour: Colour, align: Align) {
        // XML cannot hold most control characters, even as references.
        let is_printable = |c: char| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}');
        let text = text
            .chars()
            .map(|c| if is_printable(c) { c } else { ' ' })
            .collect();
        let shape = Shape::Text {
            at,
            text,
            size,
            align,
        };
        self.fill(shape, colour);
    }
}

/// A length, to a hundredth of a pixel.
pub(crate) fn short(length: f64) -> f64 {
    // Adding zero turns -0 into 0.
    (length * 100.0).round() / 100.0 + 0.0
}
