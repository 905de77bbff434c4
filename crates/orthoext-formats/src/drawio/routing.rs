//! Reconstructing the routes that draw.io computes when it shows an edge.

use orthoext_model::{Coord, Rect};

use super::cell::Cell;

/// How far an automatic route goes straight out of a shape.
const JETTY: f64 = 20.0;
/// Coordinates that are no further apart count as aligned.
const ALIGNED: f64 = 1.0;

#[derive(Clone, Copy)]
pub(super) struct End {
    pub(super) extent: Rect,
    /// Without one, the end floats.
    pub(super) port: Option<Coord>,
}

impl End {
    fn point(&self) -> Coord {
        self.port.unwrap_or(self.extent.center())
    }

    /// Whether a horizontal segment, and whether a vertical one, can run straight from here to a point.
    fn reaches(&self, point: Coord) -> [bool; 2] {
        let (min, max) = self
            .port
            .map_or((self.extent.min(), self.extent.max()), |port| (port, port));
        let slack = if self.port.is_some() { ALIGNED } else { 0.0 };
        [
            min.y - slack <= point.y && point.y <= max.y + slack,
            min.x - slack <= point.x && point.x <= max.x + slack,
        ]
    }

    /// The way out of a fixed port on the border. At a corner, that is up or down.
    fn outward(&self) -> Option<Coord> {
        let (port, min, max) = (self.port?, self.extent.min(), self.extent.max());
        let sides = [
            (port.y - min.y, (0.0, -1.0)),
            (port.y - max.y, (0.0, 1.0)),
            (port.x - min.x, (-1.0, 0.0)),
            (port.x - max.x, (1.0, 0.0)),
        ];
        sides
            .into_iter()
            .find(|(distance, _)| distance.abs() <= ALIGNED && min != max)
            .map(|(_, way)| way.into())
    }
}

/// The points, and whether they are a guess.
pub(super) fn route(
    edge: Cell,
    ends: [End; 2],
    hints: &[Coord],
    is_loop: bool,
) -> (Vec<Coord>, bool) {
    let style = edge
        .get("edgeStyle")
        .filter(|&style| style != "none" && edge.get("noEdgeStyle") != Some("1"));
    let ([from, to], is_vertical) = (
        ends.map(|end| end.point()),
        edge.get("elbow") == Some("vertical"),
    );
    match style {
        _ if is_loop && hints.is_empty() && ends.iter().all(|end| end.port.is_none()) => {
            let x = ends[0].extent.max().x + JETTY;
            (
                [(from.x, -0.5), (x, -0.5), (x, 0.5), (from.x, 0.5)]
                    .map(|(x, side)| Coord {
                        x,
                        y: from.y + side * JETTY,
                    })
                    .into(),
                true,
            )
        }
        None => ([&[from], hints, &[to]].concat(), false),
        Some(
            "elbowEdgeStyle"
            | "sideToSideEdgeStyle"
            | "topToBottomEdgeStyle"
            | "entityRelationEdgeStyle",
        ) => (
            elbow(
                ends,
                hints.first().copied(),
                is_vertical || style == Some("topToBottomEdgeStyle"),
            ),
            true,
        ),
        Some(_) if hints.is_empty() => {
            let points = automatic(ends);
            let is_guess = points.len() > 2;
            (points, is_guess)
        }
        Some(_) => (along_hints(ends, hints), false),
    }
}

/// The middle of the gap between two shapes, on each axis.
fn middle([a, b]: [End; 2]) -> Coord {
    let (a, b) = (a.extent, b.extent);
    let between = |low: [f64; 2], high: [f64; 2]| low[0].max(low[1]).midpoint(high[0].min(high[1]));
    Coord {
        x: between([a.min().x, b.min().x], [a.max().x, b.max().x]),
        y: between([a.min().y, b.min().y], [a.max().y, b.max().y]),
    }
}

fn elbow(ends: [End; 2], hint: Option<Coord>, is_vertical: bool) -> Vec<Coord> {
    let at = hint.unwrap_or(middle(ends));
    let [from, to] = ends.map(|end| {
        match (
            hint.is_some() && end.reaches(at)[usize::from(is_vertical)],
            is_vertical,
        ) {
            (true, true) => Coord {
                x: at.x,
                ..end.point()
            },
            (true, false) => Coord {
                y: at.y,
                ..end.point()
            },
            (false, _) => end.point(),
        }
    });
    let turn = |end: Coord| {
        if is_vertical {
            Coord { y: at.y, ..end }
        } else {
            Coord { x: at.x, ..end }
        }
    };
    vec![from, turn(from), turn(to), to]
}

/// Each hint fixes one segment, and those alternate between horizontal and vertical.
fn along_hints([source, target]: [End; 2], hints: &[Coord]) -> Vec<Coord> {
    let (first, last) = (
        source.reaches(hints[0]),
        target.reaches(hints[hints.len() - 1]),
    );
    let mut is_horizontal = match (first, last) {
        ([horizontal, vertical], _) if horizontal != vertical => horizontal,
        (_, [false, false]) => true,
        (_, [horizontal, vertical]) => {
            if hints.len().is_multiple_of(2) {
                horizontal
            } else {
                vertical
            }
        }
    };
    let moved = |point: Coord, hint: Coord, is_horizontal: bool| {
        if is_horizontal {
            Coord { y: hint.y, ..point }
        } else {
            Coord { x: hint.x, ..point }
        }
    };
    let mut at = moved(source.point(), hints[0], is_horizontal);
    let mut points = vec![source.point(), at];
    for &hint in hints {
        is_horizontal = !is_horizontal;
        at = moved(at, hint, is_horizontal);
        points.push(at);
    }
    points.extend([moved(target.point(), at, is_horizontal), target.point()]);
    points
}

/// The sides that floating ends prefer: across a diagonal, out sideways and in from above or below.
fn ways(ends: [End; 2]) -> [Coord; 2] {
    let (a, b) = (ends[0].extent, ends[1].extent);
    let gap = |back: f64, ahead: f64| (back.max(ahead), if back >= ahead { -1.0 } else { 1.0 });
    let (x_gap, x) = gap(a.min().x - b.max().x, b.min().x - a.max().x);
    let (y_gap, y) = gap(a.min().y - b.max().y, b.min().y - a.max().y);
    let (sideways, upright) = (Coord { x, y: 0.0 }, Coord { x: 0.0, y });
    let preferred = match (x_gap > 0.0, y_gap > 0.0) {
        (true, true) => [sideways, -upright],
        (true, false) => [sideways, -sideways],
        (false, _) => [upright, -upright],
    };
    [0, 1].map(|end| ends[end].outward().unwrap_or(preferred[end]))
}

/// The route with the fewest bends that leaves both shapes by those sides, and turns in the middle or round them.
fn automatic(ends: [End; 2]) -> Vec<Coord> {
    let ways = ways(ends);
    let [from, to] = [0, 1].map(|end| {
        let End { extent, port } = ends[end];
        port.unwrap_or(
            extent.center()
                + Coord {
                    x: ways[end].x * extent.width(),
                    y: ways[end].y * extent.height(),
                } / 2.0,
        )
    });
    let [out, into] = [from + ways[0] * JETTY, to + ways[1] * JETTY];
    let ([a, b], middle) = (ends.map(|end| end.extent), middle(ends));
    let xs = [
        middle.x,
        out.x,
        into.x,
        a.min().x.min(b.min().x) - JETTY,
        a.max().x.max(b.max().x) + JETTY,
    ];
    let ys = [
        middle.y,
        out.y,
        into.y,
        a.min().y.min(b.min().y) - JETTY,
        a.max().y.max(b.max().y) + JETTY,
    ];
    let by_x = |p: Coord, q: Coord| xs.map(|x| [p, Coord { x, ..p }, Coord { x, ..q }, q]);
    let by_y = |p: Coord, q: Coord| ys.map(|y| [p, Coord { y, ..p }, Coord { y, ..q }, q]);
    let middles = [(from, to), (out, into)]
        .into_iter()
        .flat_map(|(p, q)| by_x(p, q).into_iter().chain(by_y(p, q)));
    let steps = |points: &[Coord]| {
        points
            .windows(2)
            .map(|pair| pair[1] - pair[0])
            .collect::<Vec<_>>()
    };
    let heads = |step: Coord, way: Coord| step.x * way.x + step.y * way.y > 0.0;
    let is_through = |pair: &[Coord], shape: Rect| {
        let (own, inner) = (Rect::new(pair[0], pair[1]), (shape.min(), shape.max()));
        own.min().x < inner.1.x - ALIGNED
            && own.max().x > inner.0.x + ALIGNED
            && own.min().y < inner.1.y - ALIGNED
            && own.max().y > inner.0.y + ALIGNED
    };
    let demerits = |points: &Vec<Coord>| {
        let steps = steps(points);
        let is_wrong = !steps.first().is_some_and(|&step| heads(step, ways[0]))
            || !steps.last().is_some_and(|&step| heads(-step, ways[1]));
        let reverses = steps.windows(2).any(|pair| heads(-pair[0], pair[1]));
        let hits = points
            .windows(2)
            .filter(|pair| is_through(pair, a) || is_through(pair, b))
            .count();
        (
            is_wrong || reverses,
            hits,
            steps
                .windows(2)
                .filter(|pair| !heads(pair[0], pair[1]))
                .count(),
        )
    };
    let candidates = middles.map(|middle| {
        let mut points = [&[from], &middle[..], &[to]].concat();
        points.dedup();
        points
    });
    let is_straight = (from.x - to.x).abs().min((from.y - to.y).abs()) < ALIGNED
        && heads(to - from, ways[0])
        && heads(from - to, ways[1]);
    candidates
        .min_by_key(demerits)
        .filter(|_| !is_straight)
        .unwrap_or(vec![from, to])
}
