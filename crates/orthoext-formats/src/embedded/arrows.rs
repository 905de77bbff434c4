//! The heads of edges. A point of one is given as how far it lies behind the tip and aside, in lengths of the head.
//!
//! ```text
//!   (1, -0.5) ╲
//!   ───────────▶ (0, 0)
//!   (1,  0.5) ╱
//! ```

type Stroke = &'static [[f64; 2]];

/// The shape of a head.
#[derive(Clone, Copy)]
pub(super) struct Head {
    /// A closed outline, which may be filled.
    pub(super) body: Stroke,
    pub(super) strokes: &'static [Stroke],
    /// How far behind the tip a circle as large as the head has its centre.
    pub(super) circle: Option<f64>,
    /// How far behind the tip the edge's line stops.
    pub(super) setback: f64,
    /// Its size, as a multiple of the usual one.
    pub(super) length: f64,
    pub(super) breadth: f64,
}

const BARE: Head = Head {
    body: &[],
    strokes: &[],
    circle: None,
    setback: 0.0,
    length: 1.0,
    breadth: 1.0,
};

/// draw.io's default.
pub(super) const CLASSIC: Head = Head {
    body: &[[0.0, 0.0], [1.0, 0.5], [0.75, 0.0], [1.0, -0.5]],
    setback: 0.75,
    ..BARE
};

/// The width of a thin head, as a share of the usual one.
const THIN: f64 = 2.0 / 3.0;
/// The marks of entity relations are this much larger than an arrowhead.
const RELATION: f64 = 8.0 / 7.0;
const NEAR_BAR: Stroke = &[[0.5, -0.5], [0.5, 0.5]];
const FAR_BAR: Stroke = &[[1.0, -0.5], [1.0, 0.5]];
const CROWS_FOOT: Stroke = &[[0.0, -0.5], [1.0, 0.0], [0.0, 0.5]];
/// From a circle at 1.5 to the tip.
const STEM: Stroke = &[[1.0, 0.0], [0.0, 0.0]];

/// The head that a style calls so, if it is one of the common ones.
pub(super) fn named(name: &str) -> Option<Head> {
    if let Some(usual) = name.strip_suffix("Thin") {
        return Some(Head {
            breadth: THIN,
            ..arrow(usual)?
        });
    }
    arrow(name).or_else(|| relation(name))
}

fn arrow(name: &str) -> Option<Head> {
    Some(match name {
        "classic" => CLASSIC,
        "block" => Head {
            body: &[[0.0, 0.0], [1.0, 0.5], [1.0, -0.5]],
            setback: 1.0,
            ..BARE
        },
        "open" => Head {
            strokes: &[&[[1.0, 0.5], [0.0, 0.0], [1.0, -0.5]]],
            ..BARE
        },
        "diamond" => Head {
            body: &[[0.0, 0.0], [0.5, 0.5], [1.0, 0.0], [0.5, -0.5]],
            setback: 1.0,
            ..BARE
        },
        "oval" => Head {
            circle: Some(0.0),
            setback: 0.5,
            ..BARE
        },
        _ => return None,
    })
}

fn relation(name: &str) -> Option<Head> {
    let strokes: &[Stroke] = match name {
        "ERone" => &[NEAR_BAR],
        "ERmandOne" => &[NEAR_BAR, FAR_BAR],
        "ERmany" => &[CROWS_FOOT],
        "ERoneToMany" => &[CROWS_FOOT, FAR_BAR],
        "ERzeroToOne" => &[NEAR_BAR, STEM],
        "ERzeroToMany" => &[CROWS_FOOT, STEM],
        _ => return None,
    };
    let mut head = Head {
        strokes,
        length: RELATION,
        breadth: RELATION,
        ..BARE
    };
    if name.starts_with("ERzero") {
        head.circle = Some(1.5);
        head.setback = 2.0;
    }
    Some(head)
}
