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
    gates: [Range<u32>; 2],
}

/// The cells that a drawing is sought in.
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
    pub fn whole(
        Subsectors {
            region,
            arrangement,
        }: Subsectors<'_>,
    ) -> Self {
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
        let mut renamed = vec![CellId::default(); is_left.len()];
        left.iter()
            .enumerate()
            .for_each(|(new, &old)| renamed[old] = CellId::new(new));
        let mut cells = Vec::with_capacity(left.len());
        let same_row = |a: &CellId, b: &CellId| {
            arrangement.cells[*a].bands[0] == arrangement.cells[*b].bands[0]
        };
        for (row, members) in left.chunk_by(same_row).enumerate() {
            cells.extend(members.iter().map(|&old| {
                Cell {
                    row: RowId::new(row),
                    neighbours: arrangement.cells[old]
                        .neighbours
                        .map(|next| next.map(|next| renamed[next])),
                    is_thin: Axis::ALL.map(|axis| arrangement.is_thin(old, axis)),
                    bands: arrangement.cells[old].bands,
                }
            }));
        }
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
            ports[cell]
                .iter()
                .flatten()
                .for_each(|&port| rows.port_cells[port].push(cell));
            if rows.cells[cell].neighbours[Direction::East].is_none() {
                let gates =
                    SIDES.map(|side| rows.add_gates(first.index()..cell.index() + 1, side, &ports));
                let end_ports = [ports[first][Direction::East], ports[cell][Direction::West]];
                rows.rows.push(Row {
                    first,
                    last: cell,
                    end_ports,
                    gates,
                });
                first = CellId::new(cell.index() + 1);
            }
        }
        rows
    }

    fn add_gates(
        &mut self,
        cells: Range<usize>,
        side: Direction,
        ports: &[CellPorts],
    ) -> Range<u32> {
        let start = self.gates.len();
        for cell in cells.map(CellId::new) {
            let chord = self.cells[cell].neighbours[side].map(GateKind::Chord);
            let Some(kind) = chord.or(ports[cell][side.opposite()].map(GateKind::Port)) else {
                continue;
            };
            let continues = |gate: &Gate| match kind {
                GateKind::Chord(next) => {
                    let west = self.cells[next].neighbours[Direction::West];
                    west.is_some() && west == self.cells[gate.last].neighbours[side]
                }
                GateKind::Port(_) => gate.kind == kind,
            };
            match self.gates[start..].last_mut() {
                Some(gate) if gate.last.index() + 1 == cell.index() && continues(gate) => {
                    gate.last = cell
                }
                _ => self.gates.push(Gate {
                    first: cell,
                    last: cell,
                    kind,
                }),
            }
        }
        start as u32..self.gates.len() as u32
    }

    /// The region that they divide.
    pub fn region(&self) -> &Region {
        &self.region
    }

    /// The cells, indexed by [`CellId`].
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// The rows, indexed by [`RowId`].
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// The gates on a row's north or south side, from west to east.
    pub fn gates(&self, row: RowId, side: Direction) -> &[Gate] {
        let range = &self.rows[row].gates[usize::from(side.is_forward())];
        &self.gates[range.start as usize..range.end as usize]
    }

    /// The cells that a port opens into.
    pub fn cells_at(&self, port: PortId) -> &[CellId] {
        &self.port_cells[port]
    }

    /// The slots that the cell's column and row span. In each row, these grow from cell to cell.
    pub fn hull(&self, cell: CellId) -> Rect {
        let [y, x] = Axis::ALL.map(|axis| self.bands[axis].hulls[self.cells[cell].bands[axis]].y);
        Rect { x, y }
    }

    /// A row's true shape, as a stack of rectangles.
    pub fn shape(&self, row: RowId) -> impl Iterator<Item = Rect> + '_ {
        let pieces = self.bands[Axis::X].pieces(self.cells[self.rows[row].first].bands[Axis::X]);
        pieces
            .iter()
            .map(|piece| piece.rect(&self.region.slabs[Axis::X]))
    }

    /// The row graph, a minor of the subsector graph: a tree, but for one cycle round each hole.
    pub fn graph(&self) -> UnGraph<(), ()> {
        let mut graph = UnGraph::with_capacity(self.rows.len(), self.rows.len());
        self.rows.iter().for_each(|_| _ = graph.add_node(()));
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

fn cell_ports(region: &Region, arrangement: &Arrangement) -> Vec<CellPorts> {
    let mut ports = vec![[None; 4]; arrangement.cells.len()];
    for (id, port) in PortId::first(region.ports().len()).zip(region.ports()) {
        for cell in arrangement.cells_at(region, port) {
            ports[cell][port.direction] = Some(id);
        }
    }
    ports
}
