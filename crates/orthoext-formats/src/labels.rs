//! Where the labels of an edge go: beside its longest run, unless something is in the way there.
//!
//! ```text
//!   A ──┐      text
//!       └───────────────── B
//! ```

use orthoext_model::{Coord, Drawing, Edge, EdgeId, Element, NodeId, Rect, Role, Size};
use rustc_hash::FxHashMap;

use crate::changes::Changes;
use crate::rects;

/// Between a label and its edge, as a share of the label's smaller extent.
const CLEARANCE: f64 = 0.2;
/// The places that are tried along each run, the best first.
const SHARES: [f64; 3] = [0.5, 0.25, 0.75];
/// A label that was carried along with its edge may be this much further from it, by rounding.
const DRIFT: f64 = 0.5;

pub(crate) struct LabelPlacer<'a> {
    changes: &'a Changes<'a>,
    /// The labels that the document draws, and that have not been asked for yet.
    drawn: FxHashMap<EdgeId, Vec<NodeId>>,
    /// Boxes, text and segments. They are gathered when the first label needs them.
    obstacles: Option<Vec<Rect>>,
    /// The labels that have got a new place.
    pub(crate) placed: Vec<Rect>,
}

impl<'a> LabelPlacer<'a> {
    pub(crate) fn new(changes: &'a Changes<'a>) -> Self {
        let mut drawn: FxHashMap<EdgeId, Vec<NodeId>> = FxHashMap::default();
        for (index, node) in changes.old.nodes().iter().enumerate() {
            if let Some(Element::Edge(edge)) = node.owner {
                drawn.entry(edge).or_default().push(NodeId::new(index));
            }
        }
        Self {
            changes,
            drawn,
            obstacles: None,
            placed: Vec::new(),
        }
    }

    /// The extent of one label of an edge, if that is drawn.
    pub(crate) fn place(&mut self, id: EdgeId, text: &str, size: Size) -> Option<Rect> {
        if let Some(extent) = self.carried(id, text) {
            return Some(extent);
        }
        let drawing = self.changes.new;
        let mut runs = runs(drawing, drawing.edge(id)?);
        runs.sort_by(|a, b| length(b).total_cmp(&length(a)));
        let obstacles = self.obstacles.get_or_insert_with(|| obstacles(drawing));
        let mut best = None;
        let mut fewest = usize::MAX;
        for extent in runs.into_iter().flat_map(|run| beside(run, size)) {
            let others = obstacles.iter().chain(&self.placed);
            let count = others.filter(|other| overlap(extent, **other)).count();
            if count < fewest {
                best = Some(extent);
                fewest = count;
            }
            if count == 0 {
                break;
            }
        }
        self.placed.extend(best);
        best
    }

    /// Where the new drawing has this label, if it still shows it and as near to its edge as before.
    fn carried(&mut self, id: EdgeId, text: &str) -> Option<Rect> {
        let Changes { old, new, .. } = *self.changes;
        let labels = self.drawn.get_mut(&id)?;
        let says_it = |label: &NodeId| old.nodes()[label.index()].label.as_deref() == Some(text);
        let label = labels.remove(labels.iter().position(says_it)?);
        let distance = |drawing: &Drawing| {
            let centre = drawing.node(label)?.position?;
            let runs = runs(drawing, drawing.edge(id)?).into_iter();
            runs.map(|run| distance(centre, run)).reduce(f64::min)
        };
        let node = new.node(label)?;
        let is_near = distance(new)? <= distance(old)? + DRIFT;
        node.extent().filter(|_| is_near && node.role == Role::Text)
    }
}

/// How far along a polyline the middle of its longest run is, from 0 to 1.
pub(crate) fn share_of_longest_run(points: &[Coord]) -> f64 {
    let mut travelled = 0.0;
    let mut longest = 0.0;
    let mut middle = 0.0;
    for pair in points.windows(2) {
        let run = length(&[pair[0], pair[1]]);
        if run > longest {
            longest = run;
            middle = travelled + run / 2.0;
        }
        travelled += run;
    }
    if travelled > 0.0 {
        middle / travelled
    } else {
        0.5
    }
}

/// Where an editor is told to put a new label.
pub(crate) fn middle_of_longest_run(points: &[Coord]) -> Coord {
    let runs = points.windows(2).rev().map(|pair| [pair[0], pair[1]]);
    let longest = runs.max_by(|a, b| length(a).total_cmp(&length(b)));
    longest.map_or(Coord::zero(), |[from, to]| (from + to) / 2.0)
}

type Run = [Coord; 2];

fn runs(drawing: &Drawing, edge: &Edge) -> Vec<Run> {
    let points: Vec<Coord> = drawing.polyline(edge).into_iter().flatten().collect();
    points.windows(2).map(|pair| [pair[0], pair[1]]).collect()
}

fn length([from, to]: &Run) -> f64 {
    rects::distance(*from, *to)
}

/// From a point to the bounding box of a run.
fn distance(point: Coord, [from, to]: Run) -> f64 {
    rects::distance(point, rects::nearest(Rect::new(from, to), point))
}

/// Places on both sides of a run, the upper or the right one first.
fn beside([from, to]: Run, size: Size) -> Vec<Rect> {
    let half = Coord::from([size.width, size.height]) / 2.0;
    let gap = CLEARANCE * size.width.min(size.height);
    let aside = if (to.x - from.x).abs() >= (to.y - from.y).abs() {
        Coord::from([0.0, -(half.y + gap)])
    } else {
        Coord::from([half.x + gap, 0.0])
    };
    let mut places = Vec::new();
    for share in SHARES {
        let on_run = from + (to - from) * share;
        for centre in [on_run + aside, on_run - aside] {
            places.push(Rect::new(centre - half, centre + half));
        }
    }
    places
}

fn obstacles(drawing: &Drawing) -> Vec<Rect> {
    let mut obstacles = Vec::new();
    for node in drawing.nodes() {
        if matches!(node.role, Role::Vertex | Role::Text) {
            obstacles.extend(node.extent());
        }
    }
    for edge in drawing.edges() {
        for [from, to] in runs(drawing, edge) {
            obstacles.push(Rect::new(from, to));
        }
    }
    obstacles
}

fn overlap(a: Rect, b: Rect) -> bool {
    a.min().x <= b.max().x
        && b.min().x <= a.max().x
        && a.min().y <= b.max().y
        && b.min().y <= a.max().y
}

/// A label's coordinate needs no more than two decimals.
pub(crate) fn tidy(value: f64) -> f64 {
    const HUNDREDTHS: f64 = 100.0;
    (value * HUNDREDTHS).round() / HUNDREDTHS
}
