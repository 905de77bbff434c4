//! A cell and its style.

use orthoext_model::{Coord, EdgeEnd, Side};

use super::stylesheet;
use crate::ReadError;
use crate::outline::Outline;
use crate::syntax::html::plain_text;
use crate::syntax::xml::{Element, child, children, numbers};

/// A number in a style that is as large as this is ignored, so that sums and products stay finite.
const ABSURD: f64 = 1e9;
/// The words in a `portConstraint`, clockwise.
const COMPASS: [(&str, Side); 4] = [
    ("north", Side::Top),
    ("east", Side::Right),
    ("south", Side::Bottom),
    ("west", Side::Left),
];

#[derive(Clone, Copy)]
pub(super) struct Cell<'a> {
    /// The wrapper that has the id and the label, or else the cell itself.
    pub(super) outer: Element<'a>,
    pub(super) inner: Element<'a>,
    style: Style<'a>,
}

/// A style, cut round its longest part. That may be a picture of megabytes, which no look-up should have to cross.
#[derive(Clone, Copy)]
struct Style<'a> {
    before: &'a str,
    longest: &'a str,
    after: &'a str,
}

impl<'a> Style<'a> {
    fn new(text: &'a str) -> Self {
        let mut longest = 0..0;
        let mut start = 0;
        for part in text.split(';') {
            if part.len() > longest.len() {
                longest = start..start + part.len();
            }
            start += part.len() + 1;
        }
        Self {
            before: &text[..longest.start],
            after: &text[longest.end..],
            longest: &text[longest],
        }
    }
}

impl<'a> Cell<'a> {
    pub(super) fn of(outer: Element<'a>) -> Option<Self> {
        let is_bare = outer.tag_name().name() == "mxCell";
        let inner = if is_bare {
            outer
        } else {
            child(outer, "mxCell")?
        };
        let style = Style::new(inner.attribute("style").unwrap_or_default());
        Some(Self {
            outer,
            inner,
            style,
        })
    }

    /// Where it starts in the text.
    pub(super) fn offset(&self) -> usize {
        self.outer.range().start
    }

    pub(super) fn parent(&self) -> Option<&'a str> {
        self.inner.attribute("parent")
    }

    pub(super) fn is_hidden(&self) -> bool {
        self.inner.attribute("visible") == Some("0")
    }

    pub(super) fn id(&self) -> &'a str {
        self.outer.attribute("id").unwrap_or_default()
    }

    pub(super) fn is(&self, flag: &str) -> bool {
        self.inner.attribute(flag) == Some("1")
    }

    pub(super) fn geometry(&self) -> Option<Element<'a>> {
        child(self.inner, "mxGeometry")
    }

    /// Before any rotation.
    pub(super) fn size(&self) -> Result<[f64; 2], ReadError> {
        match self.geometry() {
            Some(geometry) => numbers(geometry, ["width", "height"]),
            None => Ok([0.0; 2]),
        }
    }

    /// Its place in fractions of its parent's size, if it is fixed to that, as a port is.
    pub(super) fn share_of_parent(&self) -> Option<Coord> {
        let geometry = self.geometry()?;
        let share = numbers(geometry, ["x", "y"]).ok()?;
        (geometry.attribute("relative") == Some("1")).then_some(share.into())
    }

    /// That of its page.
    pub(super) fn grid_size(&self) -> Option<f64> {
        let model = self.outer.parent()?.parent()?;
        let size: f64 = model.attribute("gridSize")?.parse().ok()?;
        (0.0 < size && size < ABSURD).then_some(size)
    }

    /// The point of its geometry that has this purpose.
    pub(super) fn point(&self, purpose: &str) -> Result<Option<Coord>, ReadError> {
        let Some(geometry) = self.geometry() else {
            return Ok(None);
        };
        match children(geometry, "mxPoint").find(|point| point.attribute("as") == Some(purpose)) {
            Some(point) => Ok(Some(numbers(point, ["x", "y"])?.into())),
            None => Ok(None),
        }
    }

    /// The parts of its style: names, and settings of the form `key=value`.
    pub(super) fn style(&self) -> impl DoubleEndedIterator<Item = &'a str> + use<'a> {
        let Style {
            before,
            longest,
            after,
        } = self.style;
        let parts = before.split(';').chain([longest]).chain(after.split(';'));
        parts.filter(|part| !part.is_empty())
    }

    /// A setting of its style, or of a named style in that. The last one counts.
    pub(super) fn get(&self, key: &str) -> Option<&'a str> {
        self.style()
            .rev()
            .find_map(|part| match part.split_once('=') {
                Some((name, value)) => (name == key).then_some(value),
                None => stylesheet::setting(part, key),
            })
    }

    pub(super) fn number(&self, key: &str) -> Option<f64> {
        self.get(key)?
            .parse()
            .ok()
            .filter(|number: &f64| number.abs() < ABSURD)
    }

    pub(super) fn has_shape(&self, name: &str) -> bool {
        self.style().any(|part| part == name) || self.get("shape") == Some(name)
    }

    /// Its text as it is stored, with any markup and placeholders.
    pub(super) fn value(&self) -> Option<&'a str> {
        let label = self.outer.attribute("label");
        label.or(self.inner.attribute("value"))
    }

    pub(super) fn label(&self) -> Option<String> {
        Some(self.without_markup(self.value()?))
    }

    pub(super) fn without_markup(&self, value: &str) -> String {
        if self.is_set("html") {
            plain_text(value)
        } else {
            value.to_owned()
        }
    }

    /// Whether a switch in its style is on.
    pub(super) fn is_set(&self, key: &str) -> bool {
        self.get(key) == Some("1")
    }

    pub(super) fn has_text(&self) -> bool {
        self.label().is_some_and(|text| !text.trim().is_empty())
    }

    pub(super) fn shows_text(&self) -> bool {
        !self.is_set("noLabel") && self.get("textOpacity") != Some("0")
    }

    /// Where one end of an edge is fixed on its shape, if it is.
    pub(super) fn fixed_point(&self, end: EdgeEnd) -> Option<ConnectionPoint> {
        let [x, y, dx, dy, perimeter] = match end {
            EdgeEnd::Source => ["exitX", "exitY", "exitDx", "exitDy", "exitPerimeter"],
            EdgeEnd::Target => ["entryX", "entryY", "entryDx", "entryDy", "entryPerimeter"],
        };
        Some(ConnectionPoint {
            fractions: Coord::from((self.number(x)?, self.number(y)?)),
            shift: [dx, dy].map(|key| self.number(key).unwrap_or(0.0)).into(),
            is_on_perimeter: self.get(perimeter) != Some("0"),
        })
    }

    /// Those that a vertex declares. `points` is a JSON list of `[x, y, perimeter, dx, dy]`, the last three optional.
    pub(super) fn connection_points(&self) -> Vec<ConnectionPoint> {
        let list = self.get("points").unwrap_or_default();
        let entries: Vec<Vec<f64>> = serde_json::from_str(list).unwrap_or_default();
        let mut points = Vec::new();
        for entry in entries {
            if let [x, y, ..] = entry[..]
                && entry.iter().all(|number| number.abs() < ABSURD)
            {
                points.push(ConnectionPoint {
                    fractions: Coord { x, y },
                    shift: [3, 4]
                        .map(|index| entry.get(index).copied().unwrap_or(0.0))
                        .into(),
                    is_on_perimeter: entry.get(2) != Some(&0.0),
                });
            }
        }
        points
    }

    /// The sides that a vertex allows to all of its edges, clockwise from the top. There are none if it says nothing.
    pub(super) fn own_sides(&self) -> Vec<Side> {
        self.sides_named(self.get("portConstraint"))
    }

    /// The sides that an edge may take at one end. What the vertex says comes before what the edge does.
    pub(super) fn sides_at(&self, end: EdgeEnd, vertex: Cell) -> Vec<Side> {
        let key = match end {
            EdgeEnd::Source => "sourcePortConstraint",
            EdgeEnd::Target => "targetPortConstraint",
        };
        let own = vertex
            .get("portConstraint")
            .filter(|&words| words != "none");
        vertex.sides_named(own.or(self.get(key)))
    }

    /// A constraint is a run of words, such as `eastwest`. It turns with its vertex only if that asks for it.
    fn sides_named(&self, constraint: Option<&str>) -> Vec<Side> {
        let degrees = self
            .number("rotation")
            .filter(|_| self.is_set("portConstraintRotation"));
        let quarter_turns = (degrees.unwrap_or(0.0) / 90.0).round().rem_euclid(4.0) as usize;
        let mut sides = Vec::new();
        for (index, (_, side)) in COMPASS.into_iter().enumerate() {
            let (word, _) = COMPASS[(index + COMPASS.len() - quarter_turns) % COMPASS.len()];
            if constraint.is_some_and(|words| words.contains(word)) {
                sides.push(side);
            }
        }
        sides
    }

    pub(super) fn outline(&self) -> Outline {
        Outline::named(
            self.get("perimeter")
                .or(self.style().find(|part| !part.contains('=')))
                .unwrap_or_default(),
        )
    }

    pub(super) fn arrows(&self) -> [bool; 2] {
        [
            self.get("startArrow").is_some_and(|kind| kind != "none"),
            self.get("endArrow") != Some("none"),
        ]
    }

    /// The extent of its shape once that is rotated.
    pub(super) fn rotated_size(&self, [width, height]: [f64; 2]) -> [f64; 2] {
        let degrees = self.number("rotation").unwrap_or(0.0);
        if degrees == 0.0 {
            return [width, height];
        }
        let [a, b] = [height, -height].map(|y| rotated(Coord { x: width, y }, degrees));
        [a.x.abs().max(b.x.abs()), a.y.abs().max(b.y.abs())]
    }

    pub(super) fn port_frame(&self, mut size: [f64; 2]) -> PortFrame {
        let quarter_turns: u8 = match self.get("direction") {
            _ if self.get("anchorPointDirection") == Some("0") => 0,
            Some("south") => 1,
            Some("west") => 2,
            Some("north") => 3,
            _ => 0,
        };
        let mut signs = ["flipH", "flipV"].map(|key| match self.get(key) {
            Some("1") => -1.0,
            _ => 1.0,
        });
        if quarter_turns % 2 == 1 {
            size.reverse();
            signs.reverse();
        }
        PortFrame {
            degrees: 90.0 * f64::from(quarter_turns) + self.number("rotation").unwrap_or(0.0),
            size: size.into(),
            signs: signs.into(),
        }
    }
}

/// A place on a shape at which an edge can be fixed.
#[derive(Clone, Copy)]
pub(super) struct ConnectionPoint {
    /// Of the shape's size.
    pub(super) fractions: Coord,
    /// Pixels on top of that.
    pub(super) shift: Coord,
    /// Whether it is carried from the centre to the perimeter.
    pub(super) is_on_perimeter: bool,
}

/// How fixed ports are turned and mirrored with a shape. A port is given as fractions of the shape's size.
pub(super) struct PortFrame {
    degrees: f64,
    /// What the fractions are of.
    size: Coord,
    /// Negative on an axis that is mirrored.
    signs: Coord,
}

impl PortFrame {
    pub(super) fn unmirrored(self) -> Self {
        Self {
            signs: Coord { x: 1.0, y: 1.0 },
            ..self
        }
    }

    /// From the shape's centre to a port, before that is carried to the perimeter.
    pub(super) fn offset(&self, point: ConnectionPoint) -> Coord {
        let ConnectionPoint {
            fractions, shift, ..
        } = point;
        let x = self.signs.x * ((fractions.x - 0.5) * self.size.x + shift.x);
        let y = self.signs.y * ((fractions.y - 0.5) * self.size.y + shift.y);
        rotated(Coord { x, y }, self.degrees)
    }

    /// The inverse of `offset`. Where the shape has no extent, the port is in the middle.
    pub(super) fn fractions(&self, offset: Coord) -> [f64; 2] {
        let offset = rotated(offset, -self.degrees);
        let x = self.signs.x * offset.x / self.size.x;
        let y = self.signs.y * offset.y / self.size.y;
        [x, y].map(|share| if share.is_finite() { 0.5 + share } else { 0.5 })
    }
}

/// Clockwise on the screen. Right angles are exact.
pub(super) fn rotated(Coord { x, y }: Coord, degrees: f64) -> Coord {
    let (sin, cos) = libm::sincos(degrees.to_radians());
    let (sin, cos) = if degrees % 90.0 == 0.0 {
        (sin.round(), cos.round())
    } else {
        (sin, cos)
    };
    Coord {
        x: x * cos - y * sin,
        y: x * sin + y * cos,
    }
}
