//! Sectors, the sector graph and critical corners (the paper's sections 5.1 and 5.2).

use orthoext_geometry::{Axis, ChordId, Direction, Point, Rect};
use petgraph::graph::{NodeIndex, UnGraph};
use petgraph::unionfind::UnionFind;

use crate::arrangement::{Arrangement, CellId};
use crate::bands::Piece;
use crate::cuts::{Cut, Cuts, seen_along};
use crate::distance::BendDistances;
use crate::region::Region;

/// Sectors may be degenerate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Dimension {
    /// A single point.
    Point,
    /// A piece of a line.
    Segment,
    /// It has an inside.
    Area,
}

/// A maximal connected set of points with one bend vector (Definition 11).
#[derive(Clone, Copy, Debug)]
pub struct Sector {
    dimension: Dimension,
    /// Any one of its cells.
    sample: CellId,
}

impl Sector {
    /// Whether it is a point, a segment or an area.
    pub fn dimension(&self) -> Dimension {
        self.dimension
    }
}

/// The sectors of a [`Region`].
#[derive(Clone, Debug)]
pub struct Sectors<'a> {
    region: &'a Region,
    distances: &'a BendDistances,
    /// All ports' windows laid over each other. The bend vector is constant in each cell.
    overlay: Arrangement,
    sector_of: Vec<NodeIndex>,
    graph: UnGraph<Sector, ()>,
}

impl<'a> Sectors<'a> {
    /// Finds the sectors of the region that these distances are of.
    pub fn new(distances: &'a BendDistances) -> Self {
        let region = &distances.region;
        let span = tracing::debug_span!("sectors", count = tracing::field::Empty).entered();
        let mut cuts = Cuts::essential(region, Cut::Thin);
        for (axis, slabs) in Axis::ALL.into_iter().zip(region.slabs.iter()) {
            for chord in ChordId::first(slabs.chords().len()) {
                if distances.is_window(slabs, axis, chord) {
                    cuts.kinds[axis][chord] = Cut::Thin;
                }
            }
        }
        let overlay = Arrangement::new(&cuts);
        let mut sectors = Self {
            region,
            distances,
            overlay,
            sector_of: Vec::new(),
            graph: UnGraph::default(),
        };
        sectors.merge_cells();
        span.record("count", sectors.graph.node_count());
        sectors
    }

    /// Makes a sector of each connected set of cells with one bend vector.
    fn merge_cells(&mut self) {
        let cells = &self.overlay.cells;
        let vector = |cell: CellId| self.distances.at_crossing(self.overlay.pieces(cell));
        let mut classes = UnionFind::<u32>::new(cells.len());
        let mut borders = Vec::new();
        for cell in CellId::first(cells.len()) {
            for direction in [Direction::East, Direction::North] {
                let Some(other) = cells[cell].neighbours[direction] else {
                    continue;
                };
                if vector(cell).eq(vector(other)) {
                    classes.union(cell.index() as u32, other.index() as u32);
                } else {
                    borders.push([cell, other]);
                }
            }
        }
        self.add_sectors(&classes.into_labeling());
        self.add_adjacencies(&borders);
    }

    fn add_sectors(&mut self, class_of: &[u32]) {
        let mut sector_of_class: Vec<Option<NodeIndex>> = vec![None; class_of.len()];
        for (sample, &class) in CellId::first(class_of.len()).zip(class_of) {
            let dimension = match Axis::ALL.map(|axis| self.overlay.is_thin(sample, axis)) {
                [true, true] => Dimension::Point,
                [true, false] | [false, true] => Dimension::Segment,
                [false, false] => Dimension::Area,
            };
            let sector = *sector_of_class[class as usize]
                .get_or_insert_with(|| self.graph.add_node(Sector { dimension, sample }));
            self.graph[sector].dimension = self.graph[sector].dimension.max(dimension);
            self.sector_of.push(sector);
        }
    }

    /// One edge for each pair of sectors that has some of these borders between cells.
    fn add_adjacencies(&mut self, borders: &[[CellId; 2]]) {
        let mut edges = Vec::with_capacity(borders.len());
        for border in borders {
            let [a, b] = border.map(|cell| self.sector_of[cell]);
            edges.push([a.min(b), a.max(b)]);
        }
        edges.sort_unstable();
        edges.dedup();
        for [a, b] in edges {
            self.graph.add_edge(a, b, ());
        }
    }

    /// The sector graph: two sectors are adjacent if a horizontal or vertical ray passes from one into the other
    /// (Definition 12).
    pub fn graph(&self) -> &UnGraph<Sector, ()> {
        &self.graph
    }

    /// The bend distances of a sector's points from each port, unless the graph has no such sector.
    pub fn bend_vector(&self, sector: NodeIndex) -> Option<Vec<u32>> {
        let sample = self.graph.node_weight(sector)?.sample;
        let pieces = self.overlay.pieces(sample);
        Some(self.distances.at_crossing(pieces).collect())
    }

    /// Disjoint rectangles with the sectors that they belong to. They leave out only lines inside an area.
    pub fn rects(&self) -> impl Iterator<Item = (NodeIndex, Rect)> + '_ {
        CellId::first(self.sector_of.len()).flat_map(move |cell| {
            self.overlay
                .rects(self.region, cell)
                .map(move |rect| (self.sector_of[cell], rect))
        })
    }

    /// The reflex corners at which different sectors meet.
    pub fn critical_corners(&self) -> Vec<Point> {
        let mut corners = Vec::new();
        for (cell, crossing) in CellId::first(self.sector_of.len()).zip(&self.overlay.cells) {
            for (axis, piece) in Axis::ALL.into_iter().zip(self.overlay.pieces(cell)) {
                let Piece::Chord(id) = piece else { continue };
                if !self.borders_another_sector(cell, axis.other()) {
                    continue;
                }
                for (end, direction) in [axis.forward().opposite(), axis.forward()]
                    .into_iter()
                    .enumerate()
                {
                    let is_at_wall = crossing.neighbours[direction].is_none();
                    if is_at_wall && let Some(corner) = self.reflex_end(axis, id, end) {
                        corners.push(corner);
                    }
                }
            }
        }
        corners.sort_unstable();
        corners.dedup();
        corners
    }

    /// Whether one of the cell's two neighbours along `axis` is in another sector.
    fn borders_another_sector(&self, cell: CellId, axis: Axis) -> bool {
        let neighbours = self.overlay.cells[cell].neighbours;
        [axis.forward(), axis.forward().opposite()]
            .into_iter()
            .filter_map(|side| neighbours[side])
            .any(|other| self.sector_of[other] != self.sector_of[cell])
    }

    /// One end of a chord, if that is a reflex corner: a slab beside the chord goes on past it.
    fn reflex_end(&self, axis: Axis, id: ChordId, end: usize) -> Option<Point> {
        let slabs = &self.region.slabs[axis];
        let chord = slabs.chords()[id];
        let point = chord.ends()[end];
        let is_reflex = [chord.below, chord.above]
            .iter()
            .any(|&slab| slabs.rects()[slab].x.contains(point.x));
        is_reflex.then_some(seen_along(axis, point))
    }
}
