//! From slots to the drawing's own coordinates, for each stage.

use orthoext_geometry::{Axis, Face, Point, Port, Rect as SlotRect};
use orthoext_model::{Coord, Drawing, Rect, SolveError};
use orthoext_plan::{Extent, Position, Sheet};
use orthoext_sectors::{BendDistances, Region, RowId, Rows, Sectors, Subsectors};
use orthoext_treedec::NiceDecomposition;

use crate::explanation::{ChosenPort, FaceStages, Sector, Shape};
use crate::graphs;

/// What the dynamic program has worked out about one face.
#[derive(Clone, Copy)]
pub struct Findings<'a> {
    /// The rows, with the pruned region that they divide.
    pub rows: &'a Rows,
    /// The corners that are projected.
    pub corners: &'a [Point],
    /// The decomposition of the row graph.
    pub decomposition: &'a NiceDecomposition,
    /// For each of its nodes, the records of the run that found an optimal drawing. `None` if no run did.
    pub records: Option<&'a [usize]>,
}

/// A sheet, where it lies in the answer.
pub struct View<'a> {
    sheet: &'a Sheet,
    /// Where the sheet's origin is in the answer.
    origin: Position,
    /// Where the frame is shown: a little outside everything.
    frame: Extent,
}

impl<'a> View<'a> {
    /// The frame is shown one `unit` of length outside all that is drawn on the sheet.
    pub fn new(sheet: &'a Sheet, answer: &Drawing, unit: f64) -> Self {
        let root_position = sheet.root.and_then(|root| answer.node(root)?.position);
        let origin: Position = root_position.unwrap_or_default().into();
        let route_points = sheet
            .edges
            .iter()
            .filter_map(|&edge| answer.polyline(answer.edge(edge)?))
            .flatten();
        let hull = route_points
            .map(|point| Extent::at([point.x - origin[0], point.y - origin[1]]))
            .chain(sheet.canvas.scenery.hull())
            .reduce(Extent::hull)
            .unwrap_or(Extent::at([0.0; 2]));
        Self {
            sheet,
            origin,
            frame: hull.grown(unit),
        }
    }

    /// Every stage in one face of the sheet.
    pub fn stages(&self, face: &Face, findings: Findings) -> Result<FaceStages, SolveError> {
        let rows = findings.rows;
        let clean = rows.region();
        let walls = face.walks().iter().flat_map(|walk| walk.walls());
        let whole = Region::new(face.frame(), walls, clean.ports())
            .map_err(|error| SolveError::Internal(error.to_string()))?;
        let distances = BendDistances::new(clean);
        let sectors = Sectors::new(&distances);
        let unpruned_distances = BendDistances::new(&whole);
        let corners = findings.corners;
        let records = findings.records;
        Ok(FaceStages {
            area: self.shape(whole.rects().iter().copied()),
            ports: clean.ports().iter().map(|port| self.port(port)).collect(),
            clean_area: self.shape(clean.rects().iter().copied()),
            sectors_before_pruning: Sectors::new(&unpruned_distances).graph().node_count(),
            sectors: self.sectors(&sectors),
            sector_graph: graphs::sector_graph(sectors.graph()),
            critical_corners: corners.iter().map(|&corner| self.point(corner)).collect(),
            subsectors: Subsectors::new(clean, corners)
                .shapes()
                .map(|rects| self.shape(rects))
                .collect(),
            cells: rows.cells().len(),
            rows: RowId::first(rows.rows().len())
                .map(|row| self.shape(rows.shape(row)))
                .collect(),
            row_graph: graphs::row_graph(&rows.graph(), findings.decomposition)?,
            nodes: graphs::nice_nodes(findings.decomposition, records.unwrap_or_default()),
            records: records.map(|counts| counts.iter().sum()),
        })
    }

    fn sectors(&self, sectors: &Sectors) -> Vec<Sector> {
        let mut found = Vec::new();
        for sector in sectors.graph().node_indices() {
            found.push(Sector {
                bend_vector: sectors.bend_vector(sector).unwrap_or_default(),
                dimension: sectors.graph()[sector].dimension(),
                shape: Vec::new(),
            });
        }
        for (sector, rect) in sectors.rects() {
            found[sector.index()].shape.push(self.rect(rect));
        }
        found
    }

    fn port(&self, port: &Port) -> ChosenPort {
        ChosenPort {
            node: self.sheet.canvas.anchors[port.anchor].node,
            side: port.direction.into(),
            at: self.rect(port.base()).center(),
        }
    }

    fn shape(&self, rects: impl IntoIterator<Item = SlotRect>) -> Shape {
        rects.into_iter().map(|rect| self.rect(rect)).collect()
    }

    /// The closure of the slots: it ends where the next slot begins.
    fn rect(&self, rect: SlotRect) -> Rect {
        let beyond = Point::new(rect.x.hi + 1, rect.y.hi + 1);
        Rect::new(self.point(rect.low_corner()), self.point(beyond))
    }

    fn point(&self, point: Point) -> Coord {
        Coord {
            x: self.coordinate(Axis::X, point.x),
            y: self.coordinate(Axis::Y, point.y),
        }
    }

    fn coordinate(&self, axis: Axis, slot: i32) -> f64 {
        let line = self.sheet.canvas.grid.line(axis, slot);
        line.clamp(self.frame.lo[axis], self.frame.hi[axis]) + self.origin[axis]
    }
}
