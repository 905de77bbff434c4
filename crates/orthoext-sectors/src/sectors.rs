//! Sectors, the sector graph and critical corners.

use orthoext_geometry::{Axis, ChordId, Direction, Point, Rect};
use petgraph::graph::{NodeIndex, UnGraph};
use petgraph::unionfind::UnionFind;

use crate::arrangement::{Arrangement, CellId};
use crate::bands::Piece;
use crate::cuts::{Cut, Cuts, seen_along};
use crate::{BendDistances, Region};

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

/// A maximal connected set of points with one bend vector.
#[derive(Clone, Copy, Debug)]
pub struct Sector {
    dimension: Dimension,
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
            for chord in ChordId::first(slabs.chords().len())
                .filter(|&id| distances.is_window(slabs, axis, id))
            {
                cuts.kinds[axis][chord] = Cut::Thin;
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

    fn merge_cells(&mut self) {
        let cells = &self.overlay.cells;
        let vector = |cell: CellId| self.distances.at_crossing(self.overlay.pieces(cell));
        let (mut classes, mut borders) = (UnionFind::<u32>::new(cells.len()), Vec::new());
        for cell in CellId::first(cells.len()) {
            for other in [Direction::East, Direction::North]
                .iter()
                .filter_map(|&d| cells[cell].neighbours[d])
            {
                if vector(cell).eq(vector(other)) {
                    classes.union(cell.index() as u32, other.index() as u32);
                } else {
                    borders.push([cell, other]);
                }
            }
        }
        let mut nodes: Vec<Option<NodeIndex>> = vec![None; cells.len()];
        for (sample, class) in CellId::first(cells.len()).zip(classes.into_labeling()) {
            let wide_axes = Axis::ALL
                .iter()
                .filter(|&&axis| !self.overlay.is_thin(sample, axis))
                .count();
            let dimension = [Dimension::Point, Dimension::Segment, Dimension::Area][wide_axes];
            let node = *nodes[class as usize]
                .get_or_insert_with(|| self.graph.add_node(Sector { dimension, sample }));
            self.graph[node].dimension = self.graph[node].dimension.max(dimension);
            self.sector_of.push(node);
        }
        let mut edges: Vec<[NodeIndex; 2]> = borders
            .iter()
            .map(|pair| pair.map(|cell| self.sector_of[cell]))
            .collect();
        edges.iter_mut().for_each(|pair| pair.sort_unstable());
        edges.sort_unstable();
        edges.dedup();
        for [a, b] in edges {
            self.graph.add_edge(a, b, ());
        }
    }

    /// The sector graph: two sectors are adjacent if a horizontal or vertical ray passes from one into the other.
    pub fn graph(&self) -> &UnGraph<Sector, ()> {
        &self.graph
    }

    /// The bend distances of a sector's points from each port, unless the graph has no such sector.
    pub fn bend_vector(&self, sector: NodeIndex) -> Option<Vec<u32>> {
        Some(
            self.distances
                .at_crossing(self.overlay.pieces(self.graph.node_weight(sector)?.sample))
                .collect(),
        )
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
                let across = axis.other().forward();
                let mut beside = [across, across.opposite()]
                    .into_iter()
                    .filter_map(|side| crossing.neighbours[side]);
                if beside.any(|other| self.sector_of[other] != self.sector_of[cell]) {
                    let at_wall = [axis.forward().opposite(), axis.forward()]
                        .map(|d| crossing.neighbours[d].is_none());
                    corners.extend(
                        (0..2)
                            .filter(|&end| at_wall[end])
                            .filter_map(|end| self.reflex_end(axis, id, end)),
                    );
                }
            }
        }
        corners.sort_unstable();
        corners.dedup();
        corners
    }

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
