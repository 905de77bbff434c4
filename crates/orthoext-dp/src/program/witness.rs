//! From the traces of a finished record back to routes.
//!
//! The order of lines within a row is the order in which they were drawn. Within a column it is any order that agrees
//! with every line across a row; linear orders along a column always fit together.

use orthoext_geometry::{Axis, Direction, Point};
use orthoext_problem::{Layout, Line, Spot, Stopped};
use orthoext_sectors::{CellId, PortId, Refinement, Rows};
use petgraph::algo::toposort;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use super::record::{Event, Joint, Trace, TraceId, WireId};
use crate::missing_graph::{Dart, MissingGraph, NodeId};

const BROKEN: Stopped = Stopped::Broken("the records do not make a drawing");

pub(crate) struct Witness {
    /// Later ones first.
    traces: Vec<Trace>,
    /// Numbers the vertical lines; wires that met have one number.
    wires: FxHashMap<WireId, usize>,
    /// How many records were built at each node of the decomposition.
    pub(crate) records: Vec<usize>,
}

/// Where things are, once cells have their slots.
struct Positions {
    /// By wire.
    xs: Vec<Line>,
    /// By trace.
    ys: Vec<Line>,
}

impl Witness {
    pub(super) fn new(mut all: Vec<Trace>, last: TraceId, records: Vec<usize>) -> Self {
        let (mut traces, mut open) = (Vec::new(), vec![last]);
        while let Some(id) = open.pop() {
            open.extend(all[id].parents.iter().flatten());
            traces.push(std::mem::take(&mut all[id]));
        }
        let mut wires = FxHashMap::default();
        for &(id, _) in traces.iter().flat_map(|trace| &trace.line) {
            let next = wires.len();
            wires.entry(id).or_insert(next);
        }
        let mut same = UnionFind::new(wires.len());
        for event in traces.iter().flat_map(|trace| &trace.events) {
            if let Event::Same([a, b]) = event {
                same.union(wires[a], wires[b]);
            }
        }
        wires
            .values_mut()
            .for_each(|number| *number = same.find_mut(*number));
        Self {
            traces,
            wires,
            records,
        }
    }

    /// The route of each link of the missing graph, unless the cells are too coarse to draw them.
    pub(crate) fn routes(
        &self,
        graph: &MissingGraph,
        rows: &Rows,
    ) -> Result<Result<Vec<Vec<Spot>>, Refinement>, Stopped> {
        let _span = tracing::debug_span!("witness").entered();
        let needs = self.needs(rows);
        let points = match rows.place(
            &needs
                .iter()
                .map(|&(.., cell, port)| (cell, port))
                .collect::<Vec<_>>(),
        ) {
            Ok(points) => points,
            Err(refinement) => return Ok(Err(refinement)),
        };
        let orders = self.wire_orders()?;
        let mut at = Positions {
            xs: vec![Line::default(); orders.len()],
            ys: vec![Line::default(); self.traces.len()],
        };
        for (&(index, wire, ..), Point { x, y }) in needs.iter().zip(points) {
            let order = if self.traces[index].is_southward {
                index + 1
            } else {
                self.traces.len() - index
            };
            at.ys[index] = Line::new(y, order as u32);
            if let Some(wire) = wire {
                at.xs[wire] = Line::new(x, orders[wire]);
            }
        }
        Ok(Ok(Layout::new(self.assemble(graph, &at)?).routes))
    }

    /// Every point that must lie in the face: its trace, its wire, its cell, and its port.
    ///
    /// A wire takes the first cell that fits where it is last seen, and keeps that column in the traces before.
    fn needs(&self, rows: &Rows) -> Vec<(usize, Option<usize>, CellId, Option<PortId>)> {
        let mut columns: Vec<Option<i32>> = vec![None; self.wires.len()];
        let mut needs = Vec::new();
        for (index, trace) in self.traces.iter().enumerate() {
            let (mut least, mut cells) = (0, FxHashMap::default());
            for (id, span) in &trace.line {
                let column = |cell: i32| rows.hull(CellId::new(cell as usize)).x.lo;
                let wanted =
                    *columns[self.wires[id]].get_or_insert_with(|| column(span.lo.max(least)));
                let cell = (span.lo..span.hi)
                    .find(|&cell| column(cell) >= wanted)
                    .unwrap_or(span.hi);
                least = cell + i32::from(rows.cells()[cell as usize].is_thin[Axis::X]);
                cells.insert(*id, CellId::new(cell as usize));
            }
            let mut need =
                |id: &WireId, port| needs.push((index, Some(self.wires[id]), cells[id], port));
            let mut at_walls = Vec::new();
            for event in &trace.events {
                match event {
                    Event::Run(_, ends) => ends
                        .iter()
                        .filter_map(Joint::wire)
                        .for_each(|id| need(id, None)),
                    Event::Vertex(_, id) => need(id, None),
                    Event::Port(_, port, _, Some(id)) => need(id, Some(*port)),
                    Event::Port(_, port, _, None) => {
                        let row = &rows.rows()[trace.row];
                        let is_west = rows.region().ports()[*port].direction == Direction::East;
                        at_walls.push((
                            index,
                            None,
                            if is_west { row.first } else { row.last },
                            Some(*port),
                        ));
                    }
                    Event::Same(_) => {}
                }
            }
            needs.extend(at_walls);
        }
        needs
    }

    fn wire_orders(&self) -> Result<Vec<u32>, Stopped> {
        let mut west_of: DiGraph<(), ()> = DiGraph::new();
        (0..self.wires.len()).for_each(|_| _ = west_of.add_node(()));
        for pair in self.traces.iter().flat_map(|trace| trace.line.windows(2)) {
            west_of.add_edge(
                NodeIndex::new(self.wires[&pair[0].0]),
                NodeIndex::new(self.wires[&pair[1].0]),
                (),
            );
        }
        let mut orders = vec![0; self.wires.len()];
        toposort(&west_of, None)
            .map_err(|_| BROKEN)?
            .into_iter()
            .zip(1..)
            .for_each(|(wire, order)| orders[wire.index()] = order);
        Ok(orders)
    }

    fn assemble(&self, graph: &MissingGraph, at: &Positions) -> Result<Vec<Vec<Spot>>, Stopped> {
        let base = |port: PortId| graph.ports[port].base().low_corner();
        let x_of = |joint: Joint| match joint {
            Joint::Wire(id) => at.xs[self.wires[&id]],
            Joint::Wall(port) => Line::new(base(port).x, 0),
        };
        // Each horizontal segment, by its link and the line that it starts from.
        let mut runs: FxHashMap<(usize, JointKey), (JointKey, [Spot; 2])> = FxHashMap::default();
        let (mut vertices, mut ports) = (
            FxHashMap::<NodeId, _>::default(),
            FxHashMap::<Dart, _>::default(),
        );
        for (trace, &y) in self.traces.iter().zip(&at.ys) {
            for &event in &trace.events {
                match event {
                    Event::Run(label, mut ends) => {
                        ends.rotate_left(usize::from(label.heading() == Direction::West));
                        let spots = ends.map(|end| [x_of(end), y]);
                        runs.insert(
                            (label.link as usize, self.key(ends[0])),
                            (self.key(ends[1]), spots),
                        );
                    }
                    Event::Vertex(node, id) => _ = vertices.insert(node, (Joint::Wire(id), y)),
                    Event::Port(dart, port, _, None) => {
                        _ = ports.insert(dart, (Joint::Wall(port), y))
                    }
                    Event::Port(dart, port, _, Some(id)) => {
                        _ = ports.insert(dart, (Joint::Wire(id), Line::new(base(port).y, 0)))
                    }
                    Event::Same(_) => {}
                }
            }
        }
        let end = |dart: Dart| {
            ports
                .get(&dart)
                .or_else(|| vertices.get(&graph.node_of[dart]))
                .copied()
                .ok_or(BROKEN)
        };
        let route = |link: usize| {
            let [source, target] = Dart::both(link);
            let ((first, first_y), (last, last_y)) = (end(source)?, end(target)?);
            let (mut route, mut key) = (vec![[x_of(first), first_y]], self.key(first));
            while let Some((next, spots)) = runs.remove(&(link, key)) {
                route.extend(spots);
                key = next;
            }
            route.push([x_of(last), last_y]);
            route.dedup();
            if key == self.key(last) {
                Ok(route)
            } else {
                Err(BROKEN)
            }
        };
        (0..graph.links.len()).map(route).collect()
    }

    fn key(&self, joint: Joint) -> JointKey {
        match joint {
            Joint::Wire(id) => JointKey::Wire(self.wires[&id]),
            Joint::Wall(port) => JointKey::Wall(port),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum JointKey {
    Wire(usize),
    Wall(PortId),
}

impl Joint {
    fn wire(&self) -> Option<&WireId> {
        match self {
            Self::Wire(id) => Some(id),
            Self::Wall(_) => None,
        }
    }
}
