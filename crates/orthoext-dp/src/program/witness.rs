//! From the traces of a finished record back to routes, on the skeleton of the paper's Section 5.2.
//!
//! The order of lines within a row is the order in which they were drawn. Within a column it is any order that agrees
//! with every line across a row; linear orders along a column always fit together.

use orthoext_geometry::{Direction, Point};
use orthoext_problem::{Layout, Line, Spot, Stopped};
use orthoext_sectors::{CellId, PortId, Refinement, Rows};
use petgraph::algo::toposort;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use super::record::clearance;
use super::trace::{Event, Joint, Trace, TraceId, WireId};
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

/// A point that must lie in the face.
struct Need {
    trace: usize,
    /// The number of its vertical line. A port in a side wall has none.
    wire: Option<usize>,
    cell: CellId,
    port: Option<PortId>,
}

/// Where things are, once cells have their slots.
struct Positions {
    /// By wire.
    xs: Vec<Line>,
    /// By trace.
    ys: Vec<Line>,
}

/// The vertical line that a joint is on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Upright {
    Wire(usize),
    Wall(PortId),
}

/// A point of a route.
#[derive(Clone, Copy)]
struct Stop {
    upright: Upright,
    spot: Spot,
}

/// The parts of all routes, not yet in order.
#[derive(Default)]
struct Parts {
    /// The ends of each horizontal segment, towards the target; by its link and the line that it starts from.
    runs: FxHashMap<(usize, Upright), [Stop; 2]>,
    vertices: FxHashMap<NodeId, Stop>,
    ports: FxHashMap<Dart, Stop>,
}

impl Witness {
    /// Keeps the traces that lead to the last one.
    pub(super) fn new(mut all: Vec<Trace>, last: TraceId, records: Vec<usize>) -> Self {
        let mut traces = Vec::new();
        let mut open = vec![last];
        while let Some(id) = open.pop() {
            open.extend(all[id].parents.iter().flatten());
            traces.push(std::mem::take(&mut all[id]));
        }
        let wires = number_wires(&traces);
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
        let cells: Vec<_> = needs.iter().map(|need| (need.cell, need.port)).collect();
        let points = match rows.place(&cells) {
            Ok(points) => points,
            Err(refinement) => return Ok(Err(refinement)),
        };
        let positions = self.positions(&needs, &points)?;
        let mut parts = self.parts(graph, &positions);
        let mut routes = Vec::new();
        for link in 0..graph.links.len() {
            routes.push(parts.take_route(graph, link)?);
        }
        Ok(Ok(Layout::new(routes).routes))
    }

    fn needs(&self, rows: &Rows) -> Vec<Need> {
        let mut columns = vec![None; self.wires.len()];
        let mut needs = Vec::new();
        for (index, trace) in self.traces.iter().enumerate() {
            let cells = self.choose_cells(rows, trace, &mut columns);
            let on_wire = |id: WireId, port| Need {
                trace: index,
                wire: Some(self.wires[&id]),
                cell: cells[&id],
                port,
            };
            let mut at_walls = Vec::new();
            for &event in &trace.events {
                match event {
                    Event::Run(_, ends) => {
                        for end in ends {
                            if let Joint::Wire(id) = end {
                                needs.push(on_wire(id, None));
                            }
                        }
                    }
                    Event::Vertex(_, id) => needs.push(on_wire(id, None)),
                    Event::Port {
                        port,
                        wire: Some(id),
                        ..
                    } => needs.push(on_wire(id, Some(port))),
                    Event::Port {
                        port, wire: None, ..
                    } => {
                        let row = &rows.rows()[trace.row];
                        let is_west = rows.region().ports()[port].direction == Direction::East;
                        let cell = if is_west { row.first } else { row.last };
                        at_walls.push(Need {
                            trace: index,
                            wire: None,
                            cell,
                            port: Some(port),
                        });
                    }
                    Event::Same(_) => {}
                }
            }
            needs.extend(at_walls);
        }
        needs
    }

    /// A cell for each wire on a trace's line.
    ///
    /// A wire takes the first cell that fits where it is last seen, and keeps that column in the traces before.
    fn choose_cells(
        &self,
        rows: &Rows,
        trace: &Trace,
        columns: &mut [Option<i32>],
    ) -> FxHashMap<WireId, CellId> {
        let column = |cell: i32| rows.hull(CellId::new(cell as usize)).x.lo;
        let mut cells = FxHashMap::default();
        let mut least = 0;
        for &(id, span) in &trace.line {
            let wanted =
                *columns[self.wires[&id]].get_or_insert_with(|| column(span.lo.max(least)));
            let cell = (span.lo..span.hi)
                .find(|&cell| column(cell) >= wanted)
                .unwrap_or(span.hi);
            least = cell + clearance(rows, cell);
            cells.insert(id, CellId::new(cell as usize));
        }
        cells
    }

    fn positions(&self, needs: &[Need], points: &[Point]) -> Result<Positions, Stopped> {
        let wire_orders = self.wire_orders()?;
        let mut xs = vec![Line::default(); wire_orders.len()];
        let mut ys = vec![Line::default(); self.traces.len()];
        for (need, point) in needs.iter().zip(points) {
            // Later traces come first, and lie further along the sweep.
            let order = if self.traces[need.trace].is_southward {
                need.trace + 1
            } else {
                self.traces.len() - need.trace
            };
            ys[need.trace] = Line::new(point.y, order as u32);
            if let Some(wire) = need.wire {
                xs[wire] = Line::new(point.x, wire_orders[wire]);
            }
        }
        Ok(Positions { xs, ys })
    }

    /// Counts the vertical lines from 1, in an order that agrees with every line across a row.
    fn wire_orders(&self) -> Result<Vec<u32>, Stopped> {
        let mut west_of: DiGraph<(), ()> = DiGraph::new();
        for _ in 0..self.wires.len() {
            west_of.add_node(());
        }
        let node = |(id, _): (WireId, _)| NodeIndex::new(self.wires[&id]);
        for trace in &self.traces {
            for pair in trace.line.windows(2) {
                west_of.add_edge(node(pair[0]), node(pair[1]), ());
            }
        }
        let sorted = toposort(&west_of, None).map_err(|_| BROKEN)?;
        let mut orders = vec![0; self.wires.len()];
        for (wire, order) in sorted.into_iter().zip(1..) {
            orders[wire.index()] = order;
        }
        Ok(orders)
    }

    fn parts(&self, graph: &MissingGraph, positions: &Positions) -> Parts {
        let base = |port: PortId| graph.ports[port].base().low_corner();
        let stop = |joint: Joint, y: Line| match joint {
            Joint::Wire(id) => {
                let wire = self.wires[&id];
                Stop {
                    upright: Upright::Wire(wire),
                    spot: [positions.xs[wire], y],
                }
            }
            Joint::Wall(port) => Stop {
                upright: Upright::Wall(port),
                spot: [Line::new(base(port).x, 0), y],
            },
        };
        let mut parts = Parts::default();
        for (trace, &y) in self.traces.iter().zip(&positions.ys) {
            for &event in &trace.events {
                match event {
                    Event::Run(label, ends) => {
                        let mut stops = ends.map(|end| stop(end, y));
                        if label.heading() == Direction::West {
                            stops.reverse();
                        }
                        parts
                            .runs
                            .insert((label.link as usize, stops[0].upright), stops);
                    }
                    Event::Vertex(node, id) => {
                        parts.vertices.insert(node, stop(Joint::Wire(id), y));
                    }
                    Event::Port {
                        dart, port, wire, ..
                    } => {
                        let end = match wire {
                            Some(id) => stop(Joint::Wire(id), Line::new(base(port).y, 0)),
                            None => stop(Joint::Wall(port), y),
                        };
                        parts.ports.insert(dart, end);
                    }
                    Event::Same(_) => {}
                }
            }
        }
        parts
    }
}

impl Parts {
    /// Follows a link from its source: each horizontal segment starts on the line where the one before ended.
    fn take_route(&mut self, graph: &MissingGraph, link: usize) -> Result<Vec<Spot>, Stopped> {
        let [source, target] = Dart::both(link);
        let first = self.end(graph, source)?;
        let last = self.end(graph, target)?;
        let mut route = vec![first.spot];
        let mut upright = first.upright;
        while let Some([from, to]) = self.runs.remove(&(link, upright)) {
            route.extend([from.spot, to.spot]);
            upright = to.upright;
        }
        if upright != last.upright {
            return Err(BROKEN);
        }
        route.push(last.spot);
        route.dedup();
        Ok(route)
    }

    fn end(&self, graph: &MissingGraph, dart: Dart) -> Result<Stop, Stopped> {
        match self.ports.get(&dart) {
            Some(&at_port) => Ok(at_port),
            None => self
                .vertices
                .get(&graph.node_of[dart])
                .copied()
                .ok_or(BROKEN),
        }
    }
}

/// Gives each wire the number of its vertical line.
fn number_wires(traces: &[Trace]) -> FxHashMap<WireId, usize> {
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
    for number in wires.values_mut() {
        *number = same.find_mut(*number);
    }
    wires
}
