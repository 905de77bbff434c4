//! From slots to the drawing's own coordinates, for each stage.

use orthoext_dp::Study;
use orthoext_geometry::{Axis, Direction, Face, Point, Port};
use orthoext_model::{Coord, Drawing, Rect, Side, SolveError};
use orthoext_plan::{Extent, Position, Sheet};
use orthoext_portfolio::Task;
use orthoext_sectors::{BendDistances, Region, RowId, Sectors, Subsectors};
use orthoext_treedec::{
    NiceDecomposition, Step, TreeDecomposition, decompose, pace_decomposition, pace_graph,
};
use petgraph::graph::UnGraph;

use super::{ChosenPort, DecomposedGraph, FaceStages, NiceNode, Sector, Shape};

/// The exact width of the sector graph is only of interest, so it gets little work.
const WORK_FOR_EXACT_WIDTH: u64 = 2_000_000;

pub(super) struct View<'a> {
    sheet: &'a Sheet,
    /// Where the sheet's origin is in the answer.
    origin: Position,
    /// Where the frame is shown: a little outside everything.
    frame: Extent,
}

impl<'a> View<'a> {
    pub(super) fn new(task: &Task, sheet: &'a Sheet, answer: &Drawing) -> Self {
        let origin: Position = sheet
            .root
            .and_then(|root| answer.node(root)?.position)
            .unwrap_or_default()
            .into();
        let routes = sheet
            .edges
            .iter()
            .filter_map(|&edge| answer.polyline(answer.edge(edge)?))
            .flatten();
        let own = routes.map(|point| Extent::at([point.x - origin[0], point.y - origin[1]]));
        let hull = own
            .chain(sheet.canvas.scenery.hull())
            .reduce(Extent::hull)
            .unwrap_or(Extent::at([0.0; 2]));
        Self {
            sheet,
            origin,
            frame: hull.grown(task.scale.unit),
        }
    }

    fn coordinate(&self, axis: Axis, slot: i32) -> f64 {
        self.sheet
            .canvas
            .grid
            .line(axis, slot)
            .clamp(self.frame.lo[axis], self.frame.hi[axis])
            + self.origin[axis]
    }

    fn point(&self, point: Point) -> Coord {
        Coord {
            x: self.coordinate(Axis::X, point.x),
            y: self.coordinate(Axis::Y, point.y),
        }
    }

    fn rect(&self, rect: orthoext_geometry::Rect) -> Rect {
        Rect::new(
            self.point(rect.low_corner()),
            self.point(Point::new(rect.x.hi + 1, rect.y.hi + 1)),
        )
    }

    fn shape(&self, rects: impl IntoIterator<Item = orthoext_geometry::Rect>) -> Shape {
        rects.into_iter().map(|rect| self.rect(rect)).collect()
    }

    fn port(&self, port: &Port) -> ChosenPort {
        let side = match port.direction {
            Direction::East => Side::Right,
            Direction::North => Side::Bottom,
            Direction::West => Side::Left,
            Direction::South => Side::Top,
        };
        ChosenPort {
            node: self.sheet.canvas.anchors[port.anchor].node,
            side,
            at: self.rect(port.base()).center(),
        }
    }

    pub(super) fn stages(&self, face: &Face, study: &Study) -> Result<FaceStages, SolveError> {
        let (clean, rows) = (study.rows.region(), &study.rows);
        let whole = Region::new(
            face.frame(),
            face.walks().iter().flat_map(|walk| walk.walls()),
            clean.ports(),
        );
        let whole = whole.map_err(|error| SolveError::Internal(error.to_string()))?;
        let distances = BendDistances::new(clean);
        let sectors = Sectors::new(&distances);
        let mut options = orthoext_treedec::Options::default();
        options.exact_work = WORK_FOR_EXACT_WIDTH;
        Ok(FaceStages {
            area: self.shape(whole.rects().iter().copied()),
            ports: clean.ports().iter().map(|port| self.port(port)).collect(),
            clean_area: self.shape(clean.rects().iter().copied()),
            sectors_before_pruning: Sectors::new(&BendDistances::new(&whole))
                .graph()
                .node_count(),
            sectors: self.sectors(&sectors),
            sector_graph: decomposed(sectors.graph(), &decompose(sectors.graph(), &options)),
            critical_corners: study
                .corners
                .iter()
                .map(|&corner| self.point(corner))
                .collect(),
            subsectors: Subsectors::new(clean, &study.corners)
                .shapes()
                .map(|rects| self.shape(rects))
                .collect(),
            cells: rows.cells().len(),
            rows: RowId::first(rows.rows().len())
                .map(|row| self.shape(rows.shape(row)))
                .collect(),
            row_graph: followed(&rows.graph(), &study.decomposition)?,
            nodes: nice_nodes(
                &study.decomposition,
                study.records.as_deref().unwrap_or_default(),
            ),
            records: study.records.as_ref().map(|records| records.iter().sum()),
        })
    }

    fn sectors(&self, sectors: &Sectors) -> Vec<Sector> {
        let bare = |sector| Sector {
            bend_vector: sectors.bend_vector(sector).unwrap_or_default(),
            dimension: sectors.graph()[sector].dimension(),
            shape: Vec::new(),
        };
        let mut found: Vec<Sector> = sectors.graph().node_indices().map(bare).collect();
        sectors
            .rects()
            .for_each(|(sector, rect)| found[sector.index()].shape.push(self.rect(rect)));
        found
    }
}

fn decomposed<N>(graph: &UnGraph<N, ()>, tree: &TreeDecomposition) -> DecomposedGraph {
    let edges = graph
        .raw_edges()
        .iter()
        .map(|edge| [edge.source().index(), edge.target().index()])
        .collect();
    DecomposedGraph {
        edges,
        width: tree.width(),
        pace_graph: pace_graph(graph),
        pace_decomposition: pace_decomposition(tree),
    }
}

/// The decomposition that eliminates the rows as they are forgotten.
fn followed(
    graph: &UnGraph<(), ()>,
    nice: &NiceDecomposition,
) -> Result<DecomposedGraph, SolveError> {
    let order: Vec<usize> = nice
        .steps()
        .iter()
        .filter_map(|&step| {
            if let Step::Forget(row) = step {
                Some(row)
            } else {
                None
            }
        })
        .collect();
    let tree = TreeDecomposition::from_elimination_order(graph, &order)
        .map_err(|error| SolveError::Internal(error.to_string()))?;
    Ok(decomposed(graph, &tree))
}

fn nice_nodes(nice: &NiceDecomposition, records: &[usize]) -> Vec<NiceNode> {
    let (mut nodes, mut open) = (Vec::<NiceNode>::new(), Vec::<usize>::new());
    for (index, &step) in nice.steps().iter().enumerate() {
        let children = open.split_off(
            open.len()
                - if step == Step::Join {
                    2
                } else {
                    usize::from(step != Step::Leaf)
                },
        );
        let mut bag = children
            .first()
            .map_or(Vec::new(), |&child| nodes[child].bag.clone());
        match step {
            Step::Introduce(row) => bag.push(row),
            Step::Forget(row) => bag.retain(|&other| other != row),
            Step::Leaf | Step::Join => {}
        }
        nodes.push(NiceNode {
            step,
            bag,
            children,
            records: records.get(index).copied().unwrap_or(0),
        });
        open.push(index);
    }
    nodes
}
