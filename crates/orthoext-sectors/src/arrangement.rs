//! The cells into which cuts divide a region. A cell is where a row and a column cross.

use std::ops::Range;

use orthoext_geometry::{
    Axis, Chord, ChordId, Direction, Point, Port, Rect, Slabs, Span, index_type,
};

use crate::bands::{BandId, Bands, Piece};
use crate::cuts::{Cut, Cuts};
use crate::region::Region;

index_type! {
    /// A cell. The cells of a row have consecutive ids, from west to east.
    pub CellId
}

/// Stands for the column of a cell until `name_columns` has found it.
const UNNAMED: BandId = BandId::new(u32::MAX as usize);

/// A cell, as the crossing of two bands.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Crossing {
    /// The row and the column.
    pub(crate) bands: [BandId; 2],
    pub(crate) neighbours: [Option<CellId>; 4],
}

#[derive(Clone, Debug)]
pub(crate) struct Arrangement {
    pub(crate) bands: [Bands; 2],
    pub(crate) cells: Vec<Crossing>,
    /// Each cell's slots along x, as far as its row's hull tells.
    widths: Vec<Span>,
    /// Where each row's cells begin, and where the last one's end.
    row_starts: Vec<usize>,
}

impl Arrangement {
    pub(crate) fn new(cuts: &Cuts) -> Self {
        let bands = Axis::ALL.map(|axis| Bands::new(&cuts.region.slabs[axis], &cuts.kinds[axis]));
        let mut crossings = rows_crossed(cuts, &bands[Axis::X]);
        crossings.sort_by_key(|&(row, _)| row);
        let mut arrangement = Self {
            bands,
            cells: Vec::new(),
            widths: Vec::new(),
            row_starts: vec![0],
        };
        let mut rest = &crossings[..];
        for row in BandId::first(arrangement.bands[Axis::X].len()) {
            let count = rest.iter().take_while(|&&(other, _)| other == row).count();
            arrangement.add_row(
                row,
                rest[..count].iter().map(|&(_, cut)| cut),
                &cuts.region.slabs[Axis::Y],
            );
            rest = &rest[count..];
        }
        let chords = cuts.region.slabs[Axis::X].chords();
        for id in ChordId::first(chords.len()) {
            if cuts.kinds[Axis::X][id] != Cut::None {
                arrangement.link_across(id, &chords[id]);
            }
        }
        arrangement.name_columns();
        arrangement
    }

    /// Adds a row's cells, given the vertical cuts that cross it from west to east.
    fn add_row(&mut self, row: BandId, cuts: impl Iterator<Item = ChordId>, vertical: &Slabs) {
        let first = self.cells.len();
        let hull = self.bands[Axis::X].hulls[row].x;
        let mut lo = hull.lo;
        let mut column = UNNAMED;
        for id in cuts {
            // The vertical slabs are transposed: `y` is the cut's x, and `below` is west.
            let cut = vertical.chords()[id];
            self.add_cell(
                row,
                self.bands[Axis::Y].of_slab[cut.below],
                Span { lo, hi: cut.y - 1 },
            );
            if let Some(thin) = self.bands[Axis::Y].of_chord[id] {
                self.add_cell(row, thin, Span::at(cut.y));
            }
            lo = cut.y + 1;
            column = self.bands[Axis::Y].of_slab[cut.above];
        }
        self.add_cell(row, column, Span { lo, hi: hull.hi });
        for east in first + 1..self.cells.len() {
            self.link(east - 1, Direction::East, east);
        }
        self.row_starts.push(self.cells.len());
    }

    fn add_cell(&mut self, row: BandId, column: BandId, width: Span) {
        self.cells.push(Crossing {
            bands: [row, column],
            neighbours: [None; 4],
        });
        self.widths.push(width);
    }

    fn link(&mut self, from: usize, direction: Direction, to: usize) {
        self.cells[from].neighbours[direction] = Some(CellId::new(to));
        self.cells[to].neighbours[direction.opposite()] = Some(CellId::new(from));
    }

    /// Links the cells on both sides of a horizontal cut, through its own row if it is thin.
    fn link_across(&mut self, id: ChordId, chord: &Chord) {
        let rows = &self.bands[Axis::X];
        let below = rows.of_slab[chord.below];
        let above = rows.of_slab[chord.above];
        match rows.of_chord[id] {
            Some(thin) => {
                self.link_rows(below, thin, chord.x);
                self.link_rows(thin, above, chord.x);
            }
            None => self.link_rows(below, above, chord.x),
        }
    }

    fn link_rows(&mut self, below: BandId, above: BandId, span: Span) {
        let south_cells = self.cells_within(below, span);
        let north_cells = self.cells_within(above, span);
        for (south, north) in south_cells.zip(north_cells) {
            self.link(south, Direction::North, north);
        }
    }

    /// A row that no cut crosses learns its column from the rows above and below. With no cut at all, there is one.
    fn name_columns(&mut self) {
        for cell in 0..self.cells.len() {
            self.inherit_column(cell, Direction::South, UNNAMED);
        }
        for cell in (0..self.cells.len()).rev() {
            self.inherit_column(cell, Direction::North, BandId::new(0));
        }
    }

    fn inherit_column(&mut self, cell: usize, from: Direction, fallback: BandId) {
        if self.cells[cell].bands[Axis::Y] != UNNAMED {
            return;
        }
        self.cells[cell].bands[Axis::Y] = match self.cells[cell].neighbours[from] {
            Some(other) => self.cells[other].bands[Axis::Y],
            None => fallback,
        };
    }

    fn cells_within(&self, row: BandId, span: Span) -> Range<usize> {
        let first = self.row_starts[row];
        let widths = &self.widths[first..self.row_starts[row.index() + 1]];
        let start = widths.partition_point(|width| width.hi < span.lo);
        let end = widths.partition_point(|width| width.lo <= span.hi);
        first + start..first + end
    }

    /// The cells that a port opens into.
    pub(crate) fn cells_at(&self, region: &Region, port: &Port) -> Vec<CellId> {
        let mut cells = Vec::new();
        for row in self.rows_at(&region.slabs[Axis::X], port) {
            cells.extend(self.cells_within(row, port.mouth.x).map(CellId::new));
        }
        cells
    }

    /// The rows that a port opens into, from south to north.
    fn rows_at(&self, slabs: &Slabs, port: &Port) -> Vec<BandId> {
        let bands = &self.bands[Axis::X];
        let thin_row_at = |y: i32| {
            let chord = slabs.chord_through(Point::new(port.mouth.x.lo, y))?;
            bands.of_chord[chord]
        };
        if let Some(ray) = thin_row_at(port.mouth.y.lo) {
            return vec![ray];
        }
        let mut rows = Vec::new();
        for slab in slabs.slabs_at(port) {
            rows.push(bands.of_slab[slab]);
            // A sliding port also faces every other port's ray that ends on it.
            let ceiling = slabs.rects()[slab].y.hi + 1;
            if port.mouth.y.contains(ceiling)
                && let Some(ray) = thin_row_at(ceiling)
            {
                rows.push(ray);
            }
        }
        rows.dedup();
        rows
    }

    /// Whether the cell has no extent along `axis`.
    pub(crate) fn is_thin(&self, cell: CellId, axis: Axis) -> bool {
        self.bands[axis.other()].is_thin(self.cells[cell].bands[axis.other()])
    }

    /// One piece of the cell's row and one of its column.
    pub(crate) fn pieces(&self, cell: CellId) -> [Piece; 2] {
        Axis::ALL.map(|axis| self.bands[axis].pieces(self.cells[cell].bands[axis])[0])
    }

    /// The cell as rectangles, from south to north.
    pub(crate) fn rects<'a>(
        &'a self,
        region: &'a Region,
        cell: CellId,
    ) -> impl Iterator<Item = Rect> + 'a {
        let pieces = self.bands[Axis::X].pieces(self.cells[cell].bands[Axis::X]);
        pieces.iter().filter_map(move |piece| {
            let rect = piece.rect(&region.slabs[Axis::X]);
            Some(Rect {
                x: rect.x.intersection(self.widths[cell])?,
                y: rect.y,
            })
        })
    }
}

/// Follows each vertical cut upwards, west ones first, and lists the rows that it crosses.
fn rows_crossed(cuts: &Cuts, rows: &Bands) -> Vec<(BandId, ChordId)> {
    let [horizontal, vertical] = &*cuts.region.slabs;
    let mut crossings = Vec::new();
    for id in ChordId::first(vertical.chords().len()) {
        if cuts.kinds[Axis::Y][id] == Cut::None {
            continue;
        }
        let foot = vertical.chords()[id].ends()[0]
            .transposed()
            .step(Direction::North);
        let mut next = horizontal.slab_with_edge(foot, Direction::South);
        while let Some(slab) = next.take() {
            let row = rows.of_slab[slab];
            crossings.push((row, id));
            if let Some(&Piece::Slab(top)) = rows.pieces(row).last()
                && let Some(exit) = horizontal
                    .openings_within(top, Direction::North, Span::at(foot.x))
                    .next()
            {
                if let Some(thin) = rows.of_chord[exit] {
                    crossings.push((thin, id));
                }
                next = Some(horizontal.chords()[exit].above);
            }
        }
    }
    crossings
}
