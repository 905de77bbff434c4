//! Undoing the reductions: from the parts' layouts to a sketch of every missing node and edge.

use std::collections::BTreeMap;

use orthoext_geometry::{Axis, Direction, Grid};
use orthoext_model::{Drawing, EdgeId, NodeId};
use orthoext_problem::{Layout, Line, Segment, Spot};

use crate::lines::Lines;
use crate::plan::Plan;
use crate::reduce::{Path, step_ends};
use crate::scenery::{Extent, Position};
use crate::sheet::ends;
use crate::sketch::{Sketch, SketchedNode};

/// A line on each axis.
type Crossing = [usize; 2];

struct Restorer<'a> {
    drawing: &'a Drawing,
    lines: [Lines; 2],
    /// Each point node, with the directions in which it has no room for another edge.
    nodes: BTreeMap<NodeId, (Crossing, [bool; 4])>,
    edges: Vec<(EdgeId, Vec<Crossing>)>,
}

impl Plan {
    /// `unit` is the distance between new lines outside the drawing.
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
                (restorer.crossing(spot_of(anchor.extent)), is_taken),
            );
        }
        for path in &self.reduction.paths {
            restorer.add_path(
                path,
                &without_straight_points(path.links.iter().flat_map(|&link| &routes[link])),
            );
        }
        self.reduction
            .leaves
            .iter()
            .rev()
            .for_each(|&(leaf, edge)| restorer.add_leaf(leaf, edge));
        restorer
            .nodes
            .retain(|node, _| !canvas.anchor_of.contains_key(node));
        restorer.sketch(&canvas.grid, unit)
    }

    /// The route of every link. Parts lie in different faces, so their lines may interleave in any way.
    fn routes(&self, layouts: &[&Layout]) -> Vec<Vec<Spot>> {
        let (mut routes, mut offset) = (vec![Vec::new(); self.reduction.links.len()], 0);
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
        let (inner, segments) = (path.steps.len() - 1, route.len() - 1);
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
            self.nodes.entry(node).or_insert((at[end], [false; 4])).1[leaving[end]] = true;
        }
        if !step.1 {
            crossings.reverse();
        }
        self.edges.push((step.0, crossings));
    }

    /// A leaf goes straight on from another edge where it can.
    fn add_leaf(&mut self, leaf: NodeId, edge: EdgeId) {
        let step = (edge, ends(self.drawing, edge)[1] == leaf);
        let Some(&(parent, is_taken)) = self.nodes.get(&step_ends(self.drawing, step)[0]) else {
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
        let mut is_ranked = [false; 2];
        let values = Axis::ALL.map(|axis| {
            let places = self.lines[axis].places();
            let real: Option<Vec<f64>> = places
                .iter()
                .map(|&place| coordinate(grid, axis, place, unit))
                .collect();
            is_ranked[axis] = real.is_none();
            let rank = |&(slot, place, count): &(i32, usize, usize)| {
                f64::from(slot) - 0.5 + place as f64 / (count + 1) as f64
            };
            real.unwrap_or_else(|| places.iter().map(rank).collect())
        });
        let position = |crossing: &Crossing| -> Position {
            Axis::ALL.map(|axis| values[axis][crossing[axis]])
        };
        let node = |(&id, (crossing, _)): (&NodeId, &(Crossing, _))| {
            SketchedNode::point(id, position(crossing))
        };
        let edges = self
            .edges
            .iter()
            .map(|(id, crossings)| (*id, crossings.iter().map(position).collect()));
        Sketch {
            nodes: self.nodes.iter().map(node).collect(),
            edges: edges.collect(),
            is_ranked,
        }
    }
}

fn coordinate(
    grid: &Grid,
    axis: Axis,
    (slot, place, count): (i32, usize, usize),
    unit: f64,
) -> Option<f64> {
    if slot & 1 == 0 {
        return Some(grid.line(axis, slot));
    }
    let (below, above, shares) = (
        grid.line(axis, slot),
        grid.line(axis, slot + 1),
        (count + 1) as f64,
    );
    let at = |place: usize| match place {
        0 => below,
        _ if place > count => above,
        _ if below.is_infinite() => above - unit * (shares - place as f64),
        _ if above.is_infinite() => below + unit * place as f64,
        _ => below + (above - below) / shares * place as f64,
    };
    (at(place - 1) < at(place) && at(place) < at(place + 1)).then(|| at(place))
}
