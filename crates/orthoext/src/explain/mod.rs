//! The paper's constructions on a given input, in its own coordinates.
//!
//! The instance is solved first. Then each face that the answer draws in goes through every stage, under the answer's
//! ports and with nothing put off.
//!
//! ```
//! use orthoext::explain::explain;
//! use orthoext::{Drawing, Edge, Node, Options};
//!
//! let mut drawing = Drawing::new();
//! let [a, b] = [Node::new("a").at(0.0, 0.0), Node::new("b").at(3.0, 2.0)].map(|node| drawing.add_node(node));
//! drawing.add_edge(Edge::new(a, b));
//!
//! let face = &explain(&drawing, &Options::default())?.faces[0];
//! assert!(face.sectors.iter().any(|sector| sector.bend_vector == [0, 0]), "the two rays meet");
//! # Ok::<(), orthoext::SolveError>(())
//! ```

mod stages;

use orthoext_geometry::{Axis, Direction, Port};
use orthoext_model::{Answer, Coord, Drawing, EdgeId, NodeId, Rect, Side, SolveError};
use orthoext_plan::{Canvas, Reduction, Rigour, Sheet, ends, faces_at, pins, sheets};
use orthoext_portfolio::{Effort, Limits, Options, Task, solve};
use orthoext_problem::{FaceId, Problem};
pub use orthoext_sectors::Dimension;
pub use orthoext_treedec::Step;

/// An answer, and how the method sees it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Explanation {
    /// The answer.
    pub answer: Answer,
    /// The faces that it draws in. There are none if it has no drawing.
    pub faces: Vec<FaceStages>,
}

/// A union of closed rectangles, some of which may be segments or points.
pub type Shape = Vec<Rect>;

/// One face, stage by stage.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FaceStages {
    /// The face. The outer one ends at its frame.
    pub area: Shape,
    /// The chosen ports, in the order of the bend vectors.
    pub ports: Vec<ChosenPort>,
    /// What pruning leaves.
    pub clean_area: Shape,
    /// How many sectors there would be without pruning.
    pub sectors_before_pruning: usize,
    /// The sectors of the clean face.
    pub sectors: Vec<Sector>,
    /// Their graph.
    pub sector_graph: DecomposedGraph,
    /// The corners that are projected.
    pub critical_corners: Vec<Coord>,
    /// The sectors, cut along those projections.
    pub subsectors: Vec<Shape>,
    /// How many subsectors dismantling leaves.
    pub cells: usize,
    /// Those, merged along rows.
    pub rows: Vec<Shape>,
    /// The graph of the rows, with the decomposition that the dynamic program follows.
    pub row_graph: DecomposedGraph,
    /// That decomposition in nice form, in post-order.
    pub nodes: Vec<NiceNode>,
    /// The records of the run that found an optimal drawing. `None` if it ran out of time, or lengths matter.
    pub records: Option<usize>,
}

/// Where an added edge leaves the fixed drawing.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ChosenPort {
    /// The anchor.
    pub node: NodeId,
    /// Its side.
    pub side: Side,
    /// The point; on a box, the middle of the free part of that side.
    pub at: Coord,
}

/// A maximal connected set of points with one bend vector.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sector {
    /// The fewest bends with which each port reaches it.
    pub bend_vector: Vec<u32>,
    /// Whether it is a point, a segment or an area.
    pub dimension: Dimension,
    /// Where it is.
    pub shape: Shape,
}

/// A graph with a tree decomposition.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DecomposedGraph {
    /// The edges.
    pub edges: Vec<[usize; 2]>,
    /// The width of the decomposition.
    pub width: usize,
    /// The graph as a PACE `.gr` file.
    pub pace_graph: String,
    /// The decomposition as a PACE `.td` file.
    pub pace_decomposition: String,
}

/// A node of a nice tree decomposition of the rows.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct NiceNode {
    /// What happens at it.
    pub step: Step,
    /// The rows in its bag.
    pub bag: Vec<usize>,
    /// The positions of its children.
    pub children: Vec<usize>,
    /// The records that were built at it.
    pub records: usize,
}

/// Solves an instance, and shows the stages. Those get the time limit once more.
pub fn explain(instance: &Drawing, options: &Options) -> Result<Explanation, SolveError> {
    let answer = solve(instance, options)?;
    let Some(drawing) = &answer.drawing else {
        return Ok(Explanation {
            answer,
            faces: Vec::new(),
        });
    };
    let _span = tracing::debug_span!("explain").entered();
    let (pinned, limits) = (
        pinned(instance.widened(&answer.strips), drawing, &answer.edges),
        Limits::new(options),
    );
    let task = Task::new(&pinned, &limits)?;
    let mut faces = Vec::new();
    for sheet in sheets(&pinned, &task.canvas, &task.edges)? {
        let ports: Vec<Port> = sheet
            .edges
            .iter()
            .flat_map(|&edge| chosen_ports(&pinned, drawing, &sheet, edge))
            .collect();
        let rigour = Rigour {
            bends_per_edge: options.max_bends_per_edge,
            has_spacing: false,
        };
        let links = Reduction::new(&pinned, &sheet, rigour).links;
        let problem = Problem::new(
            faces_at(
                &sheet.canvas.scenery,
                &sheet.canvas.grid,
                &deduplicated(ports),
            ),
            links,
        );
        let problem = problem.map_err(|error| SolveError::Internal(error.to_string()))?;
        let view = stages::View::new(&task, &sheet, drawing);
        for face in FaceId::first(problem.faces().len()) {
            let study = orthoext_dp::study(
                &problem,
                face,
                &options.dp,
                &mut Effort::new(&limits, u64::MAX),
            );
            faces.push(view.stages(
                &problem.faces()[face],
                &study.map_err(|error| SolveError::Internal(error.to_string()))?,
            )?);
        }
    }
    Ok(Explanation { answer, faces })
}

fn deduplicated(mut ports: Vec<Port>) -> Vec<Port> {
    ports.sort_by_key(|port| (port.anchor, port.direction, port.mouth));
    ports.dedup();
    ports
}

/// The first two points of an edge from each of its ends.
fn tips(drawing: &Drawing, edge: EdgeId) -> Option<[[Coord; 2]; 2]> {
    let mut points = drawing.polyline(drawing.edge(edge)?)?;
    let mut back = points.clone().rev();
    Some([
        [points.next()?, points.next()?],
        [back.next()?, back.next()?],
    ])
}

/// The paper's port function: every edge at an anchor, or at a blank sheet's root, keeps the side that it has taken.
fn pinned(mut instance: Drawing, answer: &Drawing, edges: &[EdgeId]) -> Drawing {
    let side =
        |[port, next]: [Coord; 2]| match (port.x == next.x, next.x < port.x || next.y < port.y) {
            (false, true) => Side::Left,
            (false, false) => Side::Right,
            (true, true) => Side::Top,
            (true, false) => Side::Bottom,
        };
    let roots: Vec<NodeId> = orthoext_plan::roots(&instance, edges);
    for &id in edges {
        let is_anchor = ends(&instance, id)
            .map(|end| instance.nodes()[end.index()].position.is_some() || roots.contains(&end));
        if let Some((edge, [source, target])) = instance.edge_mut(id).zip(tips(answer, id)) {
            edge.source_side = is_anchor[0].then(|| side(source)).or(edge.source_side);
            edge.target_side = is_anchor[1].then(|| side(target)).or(edge.target_side);
        }
    }
    instance
}

fn chosen_ports(pinned: &Drawing, answer: &Drawing, sheet: &Sheet, edge: EdgeId) -> Vec<Port> {
    let canvas: &Canvas = &sheet.canvas;
    let chosen = |((node, pin), [at, _]): ((NodeId, Option<Direction>), [Coord; 2])| {
        let ports = canvas.anchors[*canvas.anchor_of.get(&node)?]
            .ports
            .iter()
            .filter(|port| Some(port.direction) == pin);
        let holds = |port: &&Port| {
            Axis::ALL.iter().all(|&axis| {
                port.base()
                    .along(axis)
                    .contains(canvas.grid.point(at).along(axis))
            })
        };
        ports.clone().find(holds).or(ports.clone().next()).copied()
    };
    let ends = ends(pinned, edge).into_iter().zip(pins(pinned, edge));
    ends.zip(tips(answer, edge).into_iter().flatten())
        .filter_map(chosen)
        .collect()
}
