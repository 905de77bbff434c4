//! Undoing the reductions: from the parts' layouts to a sketch of every missing node and edge.

use std::collections::BTreeMap;

use orthoext_geometry::{Axis, Direction, Grid};
use orthoext_model::{Drawing, EdgeId, NodeId};
use orthoext_problem::{Layout, Line, Segment, Spot};

use crate::extent::{Extent, Position};
use crate::lines::{Lines, Place};
use crate::plan::Plan;
use crate::reduce::{Path, step_ends};
use crate::sheet::ends;
use crate::sketch::{Sketch, SketchedNode};

/// A line on each axis.
type Crossing = [usize; 2];

#[derive(Clone, Copy)]
struct PlacedNode {
    at: Crossing,
    /// The directions in which it has no room for another edge.
    is_taken: [bool; 4],
}

struct Restorer<'a> {
    drawing: &'a Drawing,
    lines: [Lines; 2],
    nodes: BTreeMap<NodeId, PlacedNode>,
    edges: Vec<(EdgeId, Vec<Crossing>)>,
}

impl Plan {
    /// The sketch for these layouts, one for each part. `unit` is the distance between new lines outside the drawing.
    pub fn restore(&self, drawing: &Drawing, layouts: &[&Layout], unit: f64) -> Sketch {
        let canvas = &self.sheet.canvas;
        let routes = self.routes(layouts);
        let spot_of = |extent: Extent| {
            Axis::ALL.map(|axis| Line::new(canvas.grid.slot(axis, extent.lo[axis]), 0))
        };
        let spots = routes
            .iter()
            .flatten()
            .copied()
            .chain(canvas.anchors.iter().map(|anchor| spot_of(anchor.extent)));
        let lines =
            Axis::ALL.map(|axis| Lines::new(spots.clone().map(|spot| spot[axis]).collect()));
        let mut restorer = Restorer {
            drawing,
            lines,
            nodes: BTreeMap::new(),
            edges: Vec::new(),
        };
        for anchor in &canvas.anchors {
            let is_taken =
                Direction::ALL.map(|side| anchor.ports.iter().all(|port| port.direction != side));
            restorer.nodes.insert(
                anchor.node,
                PlacedNode {
                    at: restorer.crossing(spot_of(anchor.extent)),
                    is_taken,
                },
            );
        }
        for path in &self.reduction.paths {
            let spots = path.links.iter().flat_map(|&link| &routes[link]);
            restorer.add_path(path, &without_straight_points(spots));
        }
        for &(leaf, edge) in self.reduction.leaves.iter().rev() {
            restorer.add_leaf(leaf, edge);
        }
        restorer
            .nodes
            .retain(|node, _| !canvas.anchor_of.contains_key(node));
        restorer.sketch(&canvas.grid, unit)
    }

    /// The route of every link. Parts lie in different faces, so their lines may interleave in any way.
    fn routes(&self, layouts: &[&Layout]) -> Vec<Vec<Spot>> {
        let mut routes = vec![Vec::new(); self.reduction.links.len()];
        let mut offset = 0;
        for ((_, links), layout) in self.parts.iter().zip(layouts) {
            for (&link, route) in links.iter().zip(&layout.routes) {
                routes[link] = route
                    .iter()
                    .map(|spot| spot.map(|l| Line::new(l.slot, l.order + offset)))
                    .collect();
            }
            offset += layout
                .routes
                .iter()
                .flatten()
                .flatten()
                .map(|line| line.order)
                .max()
                .unwrap_or(0);
        }
        routes
    }
}

/// A route with only its ends and its turns.
pub fn without_straight_points<'a, T: Copy + PartialEq + 'a>(
    spots: impl Iterator<Item = &'a [T; 2]>,
) -> Vec<[T; 2]> {
    let mut route: Vec<[T; 2]> = Vec::new();
    for &spot in spots {
        if let [.., before, last] = route[..]
            && Axis::ALL
                .iter()
                .any(|&axis| before[axis] == last[axis] && last[axis] == spot[axis])
        {
            route.pop();
        }
        route.push(spot);
    }
    route
}

impl Restorer<'_> {
    fn crossing(&self, spot: Spot) -> Crossing {
        Axis::ALL.map(|axis| self.lines[axis].id(spot[axis]))
    }

    fn beside(&mut self, mut crossing: Crossing, direction: Direction) -> Crossing {
        let axis = direction.axis();
        crossing[axis] = self.lines[axis].beside(crossing[axis], direction.is_forward());
        crossing
    }

    /// Spreads a path's inner nodes evenly: on turns as far as those go, so that no edge gets more bends than it must.
    fn add_path(&mut self, path: &Path, route: &[Spot]) {
        let inner = path.steps.len() - 1;
        let segments = route.len() - 1;
        // The inner nodes for which there is no turn.
        let extra = inner.saturating_sub(segments - 1);
        let mut points: Vec<(Crossing, Direction)> = Vec::new();
        for (index, pair) in route.windows(2).enumerate() {
            let heading = Segment {
                from: pair[0],
                to: pair[1],
            }
            .direction();
            let mut at = self.crossing(pair[0]);
            points.push((at, heading));
            for _ in index * extra / segments..(index + 1) * extra / segments {
                at = self.beside(at, heading);
                points.push((at, heading));
            }
        }
        // Nothing leaves the last point, so its heading is never read.
        points.push((self.crossing(route[segments]), Direction::East));
        let cut = |step: usize| step * (points.len() - 1) / path.steps.len();
        for (index, &step) in path.steps.iter().enumerate() {
            let own = &points[cut(index)..=cut(index + 1)];
            let crossings = own.iter().map(|&(crossing, _)| crossing).collect();
            self.add_edge(step, crossings, [own[0].1, own[own.len() - 2].1.opposite()]);
        }
    }

    /// `leaving` has the direction in which the edge leaves each of its ends.
    fn add_edge(
        &mut self,
        step: (EdgeId, bool),
        mut crossings: Vec<Crossing>,
        leaving: [Direction; 2],
    ) {
        let at = [crossings[0], crossings[crossings.len() - 1]];
        for (end, node) in step_ends(self.drawing, step).into_iter().enumerate() {
            let placed = self.nodes.entry(node).or_insert(PlacedNode {
                at: at[end],
                is_taken: [false; 4],
            });
            placed.is_taken[leaving[end]] = true;
        }
        let (edge, is_forward) = step;
        if !is_forward {
            crossings.reverse();
        }
        self.edges.push((edge, crossings));
    }

    /// A leaf goes straight on from another edge where it can.
    fn add_leaf(&mut self, leaf: NodeId, edge: EdgeId) {
        let step = (edge, ends(self.drawing, edge)[1] == leaf);
        let Some(&PlacedNode {
            at: parent,
            is_taken,
        }) = self.nodes.get(&step_ends(self.drawing, step)[0])
        else {
            return;
        };
        let free = Direction::ALL.into_iter().filter(|&side| !is_taken[side]);
        if let Some(direction) = free.min_by_key(|side| !is_taken[side.opposite()]) {
            let tip = self.beside(parent, direction);
            self.add_edge(step, vec![parent, tip], [direction, direction.opposite()]);
        }
    }

    /// Spaces the lines of each strip evenly. An axis on which floats are too coarse for that stays on ranks.
    fn sketch(self, grid: &Grid, unit: f64) -> Sketch {
        let mut sketch = Sketch::default();
        let mut values: [Vec<f64>; 2] = Default::default();
        for axis in Axis::ALL {
            let places = self.lines[axis].places();
            let real: Option<Vec<f64>> = places
                .iter()
                .map(|&place| coordinate(grid, axis, place, unit))
                .collect();
            sketch.is_ranked[axis] = real.is_none();
            values[axis] = real.unwrap_or_else(|| places.into_iter().map(rank).collect());
        }
        let position = |crossing: &Crossing| -> Position {
            Axis::ALL.map(|axis| values[axis][crossing[axis]])
        };
        for (&id, node) in &self.nodes {
            sketch
                .nodes
                .push(SketchedNode::point(id, position(&node.at)));
        }
        for (id, crossings) in &self.edges {
            sketch
                .edges
                .push((*id, crossings.iter().map(position).collect()));
        }
        sketch
    }
}

/// The lines of a slot are spread evenly within half a rank of it.
fn rank(
    Place {
        slot,
        number,
        count,
    }: Place,
) -> f64 {
    f64::from(slot) - 0.5 + number as f64 / (count + 1) as f64
}

/// `None` if floating-point numbers cannot tell the line from its neighbours.
fn coordinate(
    grid: &Grid,
    axis: Axis,
    Place {
        slot,
        number,
        count,
    }: Place,
    unit: f64,
) -> Option<f64> {
    let is_on_fixed_line = slot % 2 == 0;
    if is_on_fixed_line {
        return Some(grid.line(axis, slot));
    }
    let below = grid.line(axis, slot);
    let above = grid.line(axis, slot + 1);
    let shares = (count + 1) as f64;
    let at = |number: usize| match number {
        0 => below,
        _ if number > count => above,
        _ if below.is_infinite() => above - unit * (shares - number as f64),
        _ if above.is_infinite() => below + unit * number as f64,
        _ => below + (above - below) / shares * number as f64,
    };
    let value = at(number);
    (at(number - 1) < value && value < at(number + 1)).then_some(value)
}
