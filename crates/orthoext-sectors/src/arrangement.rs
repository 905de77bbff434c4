//! The cells into which cuts divide a region. A cell is where a row and a column cross.

use std::ops::Range;

use orthoext_geometry::{
    Axis, Chord, ChordId, Direction, Point, Port, Rect, SlabId, Slabs, Span, index_type,
};

use crate::bands::{BandId, Bands, Piece};
use crate::cuts::{Cut, Cuts};
use crate::region::Region;

index_type! {
    /// A cell. The cells of a row have consecutive ids, from west to east.
    pub CellId
}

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
    row_starts: Vec<usize>,
}

impl Arrangement {
    pub(crate) fn new(cuts: &Cuts) -> Self {
        let bands = Axis::ALL.map(|axis| Bands::new(&cuts.region.slabs[axis], &cuts.kinds[axis]));
        let mut crossings = rows_crossed(cuts, &bands[Axis::X]);
        crossings.sort_by_key(|&(row, _)| row);
        let mut this = Self {
            bands,
            cells: Vec::new(),
            widths: Vec::new(),
            row_starts: vec![0],
        };
        let mut rest = &crossings[..];
        for row in BandId::first(this.bands[Axis::X].len()) {
            let count = rest.iter().take_while(|&&(other, _)| other == row).count();
            this.add_row(
                row,
                rest[..count].iter().map(|&(_, cut)| cut),
                &cuts.region.slabs[Axis::Y],
            );
            rest = &rest[count..];
        }
        let chords = cuts.region.slabs[Axis::X].chords();
        for id in ChordId::first(chords.len()).filter(|&id| cuts.kinds[Axis::X][id] != Cut::None) {
            this.link_across(id, &chords[id]);
        }
        this.name_columns();
        this
    }

    fn add_row(&mut self, row: BandId, cuts: impl Iterator<Item = ChordId>, vertical: &Slabs) {
        let first = self.cells.len();
        let hull = self.bands[Axis::X].hulls[row].x;
        let (mut lo, mut column) = (hull.lo, UNNAMED);
        for id in cuts {
            let cut = vertical.chords()[id];
            self.add_cell(
                row,
                self.bands[Axis::Y].of_slab[cut.below],
                Span { lo, hi: cut.y - 1 },
            );
            if let Some(thin) = self.bands[Axis::Y].of_chord[id] {
                self.add_cell(row, thin, Span::at(cut.y));
            }
            (lo, column) = (cut.y + 1, self.bands[Axis::Y].of_slab[cut.above]);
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

    fn link_across(&mut self, id: ChordId, chord: &Chord) {
        let rows = &self.bands[Axis::X];
        let (mut below, thin, above) = (
            rows.of_slab[chord.below],
            rows.of_chord[id],
            rows.of_slab[chord.above],
        );
        for next in thin.into_iter().chain([above]) {
            for (south, north) in self
                .cells_within(below, chord.x)
                .zip(self.cells_within(next, chord.x))
            {
                self.link(south, Direction::North, north);
            }
            below = next;
        }
    }

    /// A row that no cut crosses learns its column from the rows above and below. With no cut at all, there is one.
    fn name_columns(&mut self) {
        let count = self.cells.len();
        let upwards = (0..count).map(|cell| (cell, Direction::South));
        for (cell, from) in upwards.chain((0..count).rev().map(|cell| (cell, Direction::North))) {
            if self.cells[cell].bands[Axis::Y] == UNNAMED {
                let fallback = if from == Direction::North {
                    BandId::new(0)
                } else {
                    UNNAMED
                };
                let known =
                    self.cells[cell].neighbours[from].map(|other| self.cells[other].bands[Axis::Y]);
                self.cells[cell].bands[Axis::Y] = known.unwrap_or(fallback);
            }
        }
    }

    fn cells_within(&self, row: BandId, span: Span) -> Range<usize> {
        let first = self.row_starts[row];
        let widths = &self.widths[first..self.row_starts[row.index() + 1]];
        first + widths.partition_point(|w| w.hi < span.lo)
            ..first + widths.partition_point(|w| w.lo <= span.hi)
    }

    /// The cells that a port opens into.
    pub(crate) fn cells_at(&self, region: &Region, port: &Port) -> Vec<CellId> {
        let (slabs, bands) = (&region.slabs[Axis::X], &self.bands[Axis::X]);
        let thin_row =
            |y: i32| bands.of_chord[slabs.chord_through(Point::new(port.mouth.x.lo, y))?];
        // A sliding port also faces every other port's ray that ends on it.
        let with_ceiling = |slab: SlabId| {
            let ceiling = Some(slabs.rects()[slab].y.hi + 1).filter(|&y| port.mouth.y.contains(y));
            [Some(bands.of_slab[slab]), ceiling.and_then(thin_row)]
        };
        let mut rows: Vec<BandId> = match thin_row(port.mouth.y.lo) {
            Some(ray) => vec![ray],
            None => slabs
                .slabs_at(port)
                .into_iter()
                .flat_map(with_ceiling)
                .flatten()
                .collect(),
        };
        rows.dedup();
        rows.into_iter()
            .flat_map(|row| self.cells_within(row, port.mouth.x))
            .map(CellId::new)
            .collect()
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

const UNNAMED: BandId = BandId::new(u32::MAX as usize);

/// Follows each vertical cut upwards, west ones first, and lists the rows that it crosses.
fn rows_crossed(cuts: &Cuts, rows: &Bands) -> Vec<(BandId, ChordId)> {
    let [horizontal, vertical] = &*cuts.region.slabs;
    let mut crossings = Vec::new();
    for id in
        ChordId::first(vertical.chords().len()).filter(|&id| cuts.kinds[Axis::Y][id] != Cut::None)
    {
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
                crossings.extend(rows.of_chord[exit].map(|thin| (thin, id)));
                next = Some(horizontal.chords()[exit].above);
            }
        }
    }
    crossings
}
