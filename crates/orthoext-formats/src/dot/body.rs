//! A node as Graphviz draws it: its shape, grown round its label.

use orthoext_model::{Coord, Rect, Size};

use super::attributes::Attributes;
use super::label::Label;
use super::record::Record;
use super::shape::{Form, Shape, rectangle};
use super::table::{self, Field, Layout};
use super::tokens::Kind;
use super::typeface::{Metrics, Typeface};
use super::values::{INCH, inches_to_points, number};
use crate::ReadError;

/// Graphviz's default.
pub(super) const USUAL_SIZE: Size = Size {
    width: 0.75 * INCH,
    height: 0.5 * INCH,
};
pub(super) const NO_SIZE: Size = Size {
    width: 0.0,
    height: 0.0,
};
/// What Graphviz adds to a label without a `margin`, in points.
pub(super) const PADDING: Size = Size {
    width: 16.0,
    height: 8.0,
};
/// A `point` of up to twice the default width counts as one. A larger one is a disc.
const LARGEST_POINT: f64 = 0.1 * INCH;
/// A size that a layout has written holds for its label, if it is at least this share of what we measure.
const LEAST_PLAUSIBLE: f64 = 0.9;
/// A margin of more inches than this is a slip.
const LARGEST_MARGIN: f64 = 1e6;

pub(super) struct Body<'a> {
    pub(super) shape: Shape,
    attributes: &'a Attributes,
    name: &'a str,
    /// Whether a record's outermost fields lie side by side.
    is_horizontal: bool,
}

impl<'a> Body<'a> {
    /// `graph` has the attributes of the whole graph.
    pub(super) fn new(name: &'a str, attributes: &'a Attributes, graph: &Attributes) -> Self {
        Self {
            shape: Shape::of(attributes),
            attributes,
            name,
            is_horizontal: !matches!(graph.text("rankdir"), Some("LR" | "RL")),
        }
    }

    /// Its bounding box. `width` and `height` are only the least, unless `fixedsize` is set.
    pub(super) fn size(&self) -> Result<Size, ReadError> {
        let width = number(self.attributes, "width")?.map(inches_to_points);
        let height = number(self.attributes, "height")?.map(inches_to_points);
        let least = self.least(width, height);
        if self.shape.form == Form::Point && (0.0..=LARGEST_POINT).contains(&least.width) {
            return Ok(NO_SIZE);
        }
        // Validation reports it.
        if least.width < 0.0 || least.height < 0.0 {
            return Ok(least);
        }
        if self.is_fixed() || self.is_laid_out(least) {
            return Ok(self.shape.drawn(self.shape.proportioned(least)));
        }
        let grown = self.shape.round(self.padded_label(Metrics::StandIn), least);
        Ok(self
            .shape
            .drawn(self.shape.proportioned(whole_points(grown, least))))
    }

    /// The size of a drawn node, but with the default in place of a side that only its label has made so long.
    pub(super) fn size_without_label(&self, drawn: Size) -> Size {
        if self.is_fixed() {
            return drawn;
        }
        let defaults = Attributes::inheriting(&self.attributes.inherited, Vec::new());
        let [width, height] =
            ["width", "height"].map(|key| defaults.decimal(key).map(inches_to_points));
        let least = match self.shape.form {
            Form::Plain => return USUAL_SIZE,
            _ => self.least(width, height),
        };
        let grown = self
            .shape
            .drawn(self.shape.round(self.padded_label(Metrics::StandIn), least));
        let least = self.shape.drawn(least);
        let side = |drawn: f64, grown: f64, least: f64| {
            if LEAST_PLAUSIBLE * drawn > grown {
                drawn
            } else {
                least.clamp(0.0, drawn.max(0.0))
            }
        };
        Size {
            width: side(drawn.width, grown.width, least.width),
            height: side(drawn.height, grown.height, least.height),
        }
    }

    fn least(&self, width: Option<f64>, height: Option<f64>) -> Size {
        let square = |side: f64| Size {
            width: side,
            height: side,
        };
        let stated = width.into_iter().chain(height);
        match self.shape.form {
            Form::Plain => NO_SIZE,
            Form::Point => square(stated.reduce(f64::min).unwrap_or(0.0)),
            _ if self.shape.is_regular => {
                square(stated.reduce(f64::max).unwrap_or(USUAL_SIZE.height))
            }
            _ => Size {
                width: width.unwrap_or(USUAL_SIZE.width),
                height: height.unwrap_or(USUAL_SIZE.height),
            },
        }
    }

    pub(super) fn is_fixed(&self) -> bool {
        let attributes = self.attributes;
        let is_set =
            attributes.is_true("fixedsize") || attributes.text("fixedsize") == Some("shape");
        is_set && self.shape.form != Form::Plain
    }

    /// Whether the node's own size is what a layout gave it, perhaps with narrower fonts than we keep room for.
    fn is_laid_out(&self, size: Size) -> bool {
        if self.attributes.get_own("width").is_none() || self.attributes.get("pos").is_none() {
            return false;
        }
        let needed = self.shape.round(self.padded_label(Metrics::Named), size);
        size.width >= LEAST_PLAUSIBLE * needed.width
            && size.height >= LEAST_PLAUSIBLE * needed.height
    }

    /// Whether its size depends on something that is not measured, or only roughly.
    pub(super) fn is_estimated(&self) -> bool {
        let label = self.attributes.get("label");
        label.is_some_and(|label| label.kind == Kind::Html) || self.has_image()
    }

    pub(super) fn has_image(&self) -> bool {
        let mut keys = ["image", "shapefile"].into_iter();
        keys.any(|key| self.attributes.get(key).is_some())
    }

    fn padded_label(&self, metrics: Metrics) -> Size {
        let typeface = Typeface::of(self.attributes).measured_in(metrics);
        if let Some(record) = self.record(&typeface) {
            return record.least_size();
        }
        let text = match Label::of(self.attributes, "label", self.name) {
            Some(label) => label.size(&typeface),
            None => typeface.measure(self.name),
        };
        match self.shape.form {
            Form::Plain => text,
            _ => padded(text, padding(self.attributes)),
        }
    }

    fn record(&self, typeface: &Typeface) -> Option<Record> {
        let label = self.attributes.get("label")?;
        if self.shape.form != Form::Record || label.kind == Kind::Html {
            return None;
        }
        let text = label.text.replace("\\N", self.name);
        Record::parse(
            &text,
            typeface,
            padding(self.attributes),
            self.is_horizontal,
        )
    }

    fn table(&self) -> Option<Layout> {
        let label = self.attributes.get("label")?;
        if label.kind != Kind::Html {
            return None;
        }
        let layout = table::lay_out(&label.text, self.name, &Typeface::of(self.attributes));
        layout.is_table.then_some(layout)
    }

    pub(super) fn has_table(&self) -> bool {
        self.table().is_some()
    }

    /// The fields of a node of this size.
    pub(super) fn fields(&self, size: Size) -> Vec<Field> {
        if let Some(record) = self.record(&Typeface::of(self.attributes)) {
            return record.fields(size, self.attributes.text("rects"));
        }
        self.table().map_or(Vec::new(), |table| table.fields)
    }

    /// What its [`fields`](Self::fields) fill, from its centre.
    pub(super) fn frame(&self, size: Size) -> Rect {
        let size = self.table().map_or(size, |table| table.size);
        let half = Coord::from([size.width, size.height]) / 2.0;
        Rect::new(-half, half)
    }

    /// From its centre. Where a table is all that shows, it is the table's.
    pub(super) fn outline(&self, size: Size) -> Vec<Coord> {
        match self.table() {
            Some(table) if self.shape.peripheries == 0.0 => rectangle(Coord {
                x: table.size.width.min(size.width) / 2.0,
                y: table.size.height.min(size.height) / 2.0,
            }),
            _ => self.shape.outline(size),
        }
    }
}

/// What decides the size of a new node, but for its text.
#[derive(Debug)]
pub(super) struct Mould {
    shape: Shape,
    typeface: Typeface,
    padding: Size,
    least: Size,
}

impl Mould {
    /// The node's bounding box is to be no smaller than `least`.
    pub(super) fn new(style: &Attributes, least: Size) -> Self {
        let shape = Shape::of(style);
        Self {
            shape,
            typeface: Typeface::of(style),
            padding: padding(style),
            least: shape.stated(least),
        }
    }

    /// The bounding box that Graphviz would give it.
    pub(super) fn size(&self, text: &str) -> Size {
        let text = set_for(self.shape, &self.typeface, text);
        let label = padded(self.typeface.measure(&text), self.padding);
        let grown = whole_points(self.shape.round(label, self.least), self.least);
        self.shape.drawn(self.shape.proportioned(grown))
    }
}

/// A new node's text. Graphviz breaks no lines, so in a circle or a square a long one is broken for it.
pub(super) fn set_for(shape: Shape, typeface: &Typeface, text: &str) -> String {
    /// The block of text is about this many times as wide as it is high.
    const ASPECT: f64 = 2.0;
    let size = typeface.measure(text);
    let is_long = size.width > 2.0 * ASPECT * size.height;
    if !is_long || !(shape.is_regular || shape.form == Form::Star) || shape.form == Form::Point {
        return text.to_owned();
    }
    let width = (ASPECT * size.width * size.height).sqrt();
    typeface.font().wrapped(text, width)
}

/// An empty label gets no margin.
fn padded(text: Size, padding: Size) -> Size {
    if text == NO_SIZE {
        return text;
    }
    Size {
        width: text.width + padding.width,
        height: text.height + padding.height,
    }
}

/// `margin` is in inches, on each side. One number serves for both axes.
fn padding(attributes: &Attributes) -> Size {
    let margins = attributes.text("margin").unwrap_or_default();
    let mut margins = margins.split(',').map_while(|part| {
        let inches: f64 = part.trim().parse().ok()?;
        (inches <= LARGEST_MARGIN).then(|| 2.0 * INCH * inches.max(0.0))
    });
    match margins.next() {
        Some(width) => Size {
            width,
            height: margins.next().unwrap_or(width),
        },
        None => PADDING,
    }
}

/// A side that has grown is rounded up, so that half of it is a whole number.
fn whole_points(grown: Size, least: Size) -> Size {
    let side = |grown: f64, least: f64| {
        if grown > least {
            2.0 * (grown / 2.0).ceil()
        } else {
            least
        }
    };
    Size {
        width: side(grown.width, least.width),
        height: side(grown.height, least.height),
    }
}
