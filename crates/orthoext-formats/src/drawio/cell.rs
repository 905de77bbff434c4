//! A cell and its style.

use orthoext_model::Coord;

use crate::outline::Outline;
use crate::syntax::html::plain_text;
use crate::syntax::xml::{Element, child};

#[derive(Clone, Copy)]
pub(super) struct Cell<'a> {
    /// The wrapper that has the id and the label, or else the cell itself.
    pub(super) outer: Element<'a>,
    pub(super) inner: Element<'a>,
}

impl<'a> Cell<'a> {
    pub(super) fn of(outer: Element<'a>) -> Option<Self> {
        Some(Self {
            outer,
            inner: if outer.tag_name().name() == "mxCell" {
                outer
            } else {
                child(outer, "mxCell")?
            },
        })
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

    /// The parts of its style: names, and settings of the form `key=value`.
    pub(super) fn style(&self) -> impl DoubleEndedIterator<Item = &'a str> + use<'a> {
        self.inner
            .attribute("style")
            .unwrap_or_default()
            .split(';')
            .filter(|part| !part.is_empty())
    }

    pub(super) fn get(&self, key: &str) -> Option<&'a str> {
        self.style()
            .rev()
            .find_map(|part| part.strip_prefix(key)?.strip_prefix('='))
    }

    pub(super) fn number(&self, key: &str) -> Option<f64> {
        self.get(key)?
            .parse()
            .ok()
            .filter(|number: &f64| number.abs() < 1e9)
    }

    pub(super) fn has_shape(&self, name: &str) -> bool {
        self.style().any(|part| part == name) || self.get("shape") == Some(name)
    }

    pub(super) fn label(&self) -> Option<String> {
        let text = self
            .outer
            .attribute("label")
            .or(self.inner.attribute("value"))?;
        Some(if self.get("html") == Some("1") {
            plain_text(text)
        } else {
            text.to_owned()
        })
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
        let [a, b] = [height, -height].map(|y| rotated(Coord { x: width, y }, degrees));
        if degrees == 0.0 {
            [width, height]
        } else {
            [a.x.abs().max(b.x.abs()), a.y.abs().max(b.y.abs())]
        }
    }

    /// How fixed ports are turned and mirrored with the shape: the angle, the size that fractions are of, and the signs.
    pub(super) fn port_frame(&self, [width, height]: [f64; 2]) -> (f64, Coord, Coord) {
        let direction = self
            .get("direction")
            .filter(|_| self.get("anchorPointDirection") != Some("0"));
        let quarters = ["south", "west", "north"]
            .iter()
            .position(|&name| Some(name) == direction)
            .map_or(0, |index| index + 1);
        let mut signs = ["flipH", "flipV"].map(|key| {
            if self.get(key) == Some("1") {
                -1.0
            } else {
                1.0
            }
        });
        let mut size = [width, height];
        if quarters % 2 == 1 {
            size.reverse();
            signs.reverse();
        }
        (
            90.0 * quarters as f64 + self.number("rotation").unwrap_or(0.0),
            size.into(),
            signs.into(),
        )
    }
}

/// Clockwise on the screen. Right angles are exact.
pub(super) fn rotated(Coord { x, y }: Coord, degrees: f64) -> Coord {
    let (sin, cos) = degrees.to_radians().sin_cos();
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
