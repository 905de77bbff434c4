//! The subsectors that are left after dismantling, merged along rows.

use std::ops::Range;

use orthoext_geometry::{Axis, Direction, Rect, index_type};
use petgraph::graph::{NodeIndex, UnGraph};

use crate::arrangement::{Arrangement, CellId};
use crate::bands::{BandId, Bands};
use crate::dismantle::{CellPorts, dismantle};
use crate::region::{PortId, Region, SIDES};
use crate::subsectors::Subsectors;

index_type! {
    /// A [`Row`]. A row's id is less than those of the rows on its north side.
    pub RowId
}

/// A subsector, taken as a rectangle.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Cell {
    /// The row that it is in.
    pub row: RowId,
    /// The next cell in each direction, unless there is a wall.
    pub neighbours: [Option<CellId>; 4],
    /// For each axis, whether it has no extent along it. Thin cells lie on port rays.
    pub is_thin: [bool; 2],
    pub(crate) bands: [BandId; 2],
}

/// What lies behind a [`Gate`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GateKind {
    /// Another row, where the gate's first cell continues in this cell and the others follow it.
    Chord(CellId),
    /// A wall with this port.
    Port(PortId),
}

/// Consecutive cells through whose north or south sides a wire can leave a row.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Gate {
    /// The west cell.
    pub first: CellId,
    /// The east cell.
    pub last: CellId,
    /// Where it leads.
    pub kind: GateKind,
}

impl Gate {
    /// Whether `next` starts right after this gate, and leads to the same row or port.
    fn is_continued_by(&self, next: &Self, side: Direction, cells: &[Cell]) -> bool {
        if self.last.index() + 1 != next.first.index() {
            return false;
        }
        match next.kind {
            GateKind::Chord(behind) => {
                let west = cells[behind].neighbours[Direction::West];
                west.is_some() && west == cells[self.last].neighbours[side]
            }
            GateKind::Port(_) => self.kind == next.kind,
        }
    }
}

/// Cells side by side, from wall to wall.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row {
    /// The west cell.
    pub first: CellId,
    /// The east cell.
    pub last: CellId,
    /// The ports on its west wall and on its east wall.
    pub end_ports: [Option<PortId>; 2],
    /// Where its south gates and its north gates are in the list of all gates.
    gates: [Range<u32>; 2],
}

/// The subsectors that a drawing is sought in, merged from wall to wall into rows.
///
/// A row's number is its index in [`graph`](Self::graph) and its position in [`shapes`](Self::shapes). It is less
/// than the numbers of the rows on its north side.
#[derive(Clone, Debug)]
pub struct Rows {
    pub(crate) region: Region,
    pub(crate) bands: [Bands; 2],
    cells: Vec<Cell>,
    rows: Vec<Row>,
    gates: Vec<Gate>,
    port_cells: Vec<Vec<CellId>>,
}

impl Rows {
    /// Keeps only the rows and columns that no neighbour can stand in for. The optimum stays.
    pub fn dismantled(subsectors: Subsectors<'_>) -> Self {
        let span = tracing::debug_span!("dismantle", cells = tracing::field::Empty).entered();
        let Subsectors {
            region,
            mut arrangement,
        } = subsectors;
        let mut ports = cell_ports(region, &arrangement);
        let is_left = dismantle(&mut arrangement, &mut ports);
        let rows = Self::collect(region, arrangement, &ports, &is_left);
        span.record("cells", rows.cells.len());
        rows
    }

    /// Keeps every subsector.
    pub fn whole(subsectors: Subsectors<'_>) -> Self {
        let Subsectors {
            region,
            arrangement,
        } = subsectors;
        let ports = cell_ports(region, &arrangement);
        Self::collect(region, arrangement, &ports, &vec![true; ports.len()])
    }

    fn collect(
        region: &Region,
        arrangement: Arrangement,
        ports: &[CellPorts],
        is_left: &[bool],
    ) -> Self {
        let left: Vec<CellId> = CellId::first(is_left.len())
            .filter(|&cell| is_left[cell])
            .collect();
        let cells = renumbered_cells(&arrangement, &left);
        let ports: Vec<CellPorts> = left.iter().map(|&old| ports[old]).collect();
        let port_cells = vec![Vec::new(); region.ports().len()];
        let mut rows = Self {
            region: region.clone(),
            bands: arrangement.bands,
            cells,
            rows: Vec::new(),
            gates: Vec::new(),
            port_cells,
        };
        let mut first = CellId::new(0);
        for cell in CellId::first(ports.len()) {
            for &port in ports[cell].iter().flatten() {
                rows.port_cells[port].push(cell);
            }
            if rows.cells[cell].neighbours[Direction::East].is_none() {
                rows.add_row(first, cell, &ports);
                first = CellId::new(cell.index() + 1);
            }
        }
        rows
    }

    fn add_row(&mut self, first: CellId, last: CellId, ports: &[CellPorts]) {
        let gates = SIDES.map(|side| self.add_gates(first.index()..last.index() + 1, side, ports));
        let end_ports = [ports[first][Direction::East], ports[last][Direction::West]];
        self.rows.push(Row {
            first,
            last,
            end_ports,
            gates,
        });
    }

    /// Groups one side of a row's cells into gates, and returns their place among all gates.
    fn add_gates(
        &mut self,
        cells: Range<usize>,
        side: Direction,
        ports: &[CellPorts],
    ) -> Range<u32> {
        let start = self.gates.len();
        for cell in cells.map(CellId::new) {
            let kind = if let Some(next) = self.cells[cell].neighbours[side] {
                GateKind::Chord(next)
            } else if let Some(port) = ports[cell][side.opposite()] {
                GateKind::Port(port)
            } else {
                continue;
            };
            let single = Gate {
                first: cell,
                last: cell,
                kind,
            };
            match self.gates[start..].last_mut() {
                Some(gate) if gate.is_continued_by(&single, side, &self.cells) => gate.last = cell,
                _ => self.gates.push(single),
            }
        }
        start as u32..self.gates.len() as u32
    }

    /// The region that they divide.
    pub fn region(&self) -> &Region {
        &self.region
    }

    /// How many rows there are.
    pub fn count(&self) -> usize {
        self.rows.len()
    }

    /// Each row as a stack of rectangles. Dismantled rows leave gaps, across which their neighbours are adjacent.
    pub fn shapes(&self) -> impl ExactSizeIterator<Item = Vec<Rect>> + '_ {
        RowId::first(self.rows.len()).map(|row| self.shape(row).collect())
    }

    /// The cells, indexed by [`CellId`].
    #[doc(hidden)]
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// The rows, indexed by [`RowId`].
    #[doc(hidden)]
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// The gates on a row's north or south side, from west to east.
    #[doc(hidden)]
    pub fn gates(&self, row: RowId, side: Direction) -> &[Gate] {
        let [south, north] = &self.rows[row].gates;
        let range = if side.is_forward() { north } else { south };
        &self.gates[range.start as usize..range.end as usize]
    }

    /// The cells that a port opens into.
    #[doc(hidden)]
    pub fn cells_at(&self, port: PortId) -> &[CellId] {
        &self.port_cells[port]
    }

    /// The slots that the cell's column and row span. In each row, these grow from cell to cell.
    #[doc(hidden)]
    pub fn hull(&self, cell: CellId) -> Rect {
        let [y, x] = Axis::ALL.map(|axis| self.bands[axis].hulls[self.cells[cell].bands[axis]].y);
        Rect { x, y }
    }

    /// A row's true shape, as a stack of rectangles.
    #[doc(hidden)]
    pub fn shape(&self, row: RowId) -> impl Iterator<Item = Rect> + '_ {
        let band = self.cells[self.rows[row].first].bands[Axis::X];
        let pieces = self.bands[Axis::X].pieces(band);
        pieces
            .iter()
            .map(|piece| piece.rect(&self.region.slabs[Axis::X]))
    }

    /// The row graph, a minor of the subsector graph: a tree, but for one cycle round each hole.
    pub fn graph(&self) -> UnGraph<(), ()> {
        let mut graph = UnGraph::with_capacity(self.rows.len(), self.rows.len());
        for _ in &self.rows {
            graph.add_node(());
        }
        for row in RowId::first(self.rows.len()) {
            for gate in self.gates(row, Direction::North) {
                if let GateKind::Chord(next) = gate.kind {
                    graph.add_edge(
                        NodeIndex::new(row.index()),
                        NodeIndex::new(self.cells[next].row.index()),
                        (),
                    );
                }
            }
        }
        graph
    }
}

/// The cells that are `left`, with cells and rows numbered afresh.
fn renumbered_cells(arrangement: &Arrangement, left: &[CellId]) -> Vec<Cell> {
    let mut new_id = vec![CellId::default(); arrangement.cells.len()];
    for (new, &old) in left.iter().enumerate() {
        new_id[old] = CellId::new(new);
    }
    let row_of = |cell: CellId| arrangement.cells[cell].bands[Axis::X];
    let mut cells = Vec::with_capacity(left.len());
    for (row, members) in left.chunk_by(|&a, &b| row_of(a) == row_of(b)).enumerate() {
        for &old in members {
            let crossing = arrangement.cells[old];
            cells.push(Cell {
                row: RowId::new(row),
                neighbours: crossing
                    .neighbours
                    .map(|next| next.map(|next| new_id[next])),
                is_thin: Axis::ALL.map(|axis| arrangement.is_thin(old, axis)),
                bands: crossing.bands,
            });
        }
    }
    cells
}

fn cell_ports(region: &Region, arrangement: &Arrangement) -> Vec<CellPorts> {
    let mut ports = vec![[None; 4]; arrangement.cells.len()];
    for (id, port) in PortId::first(region.ports().len()).zip(region.ports()) {
        for cell in arrangement.cells_at(region, port) {
            ports[cell][port.direction] = Some(id);
        }
    }
    ports
}
