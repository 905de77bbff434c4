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

use orthoext_geometry::{Axis, Direction, Port};
use orthoext_model::{Coord, Drawing, EdgeId, NodeId, Side, SolveError};
use orthoext_plan::{Canvas, Reduction, Rigour, Sheet, ends, faces_at, pins, sheets};
use orthoext_portfolio::{Effort, Limits, Options, Task, solve};
use orthoext_problem::{FaceId, Problem};
pub use orthoext_stages::{
    ChosenPort, DecomposedGraph, Dimension, Explanation, FaceStages, NiceNode, Sector, Shape, Step,
};
use orthoext_stages::{Findings, View};

/// Solves an instance, and shows the stages. Those get the time limit once more.
pub fn explain(instance: &Drawing, options: &Options) -> Result<Explanation, SolveError> {
    let answer = solve(instance, options)?;
    let Some(drawing) = &answer.drawing else {
        return Ok(Explanation::new(answer, Vec::new()));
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
        let view = View::new(&sheet, drawing, task.scale.unit);
        for face in FaceId::first(problem.faces().len()) {
            let study = orthoext_dp::study(
                &problem,
                face,
                &options.dp,
                &mut Effort::new(&limits, u64::MAX),
            );
            let study = study.map_err(|error| SolveError::Internal(error.to_string()))?;
            let findings = Findings {
                rows: &study.rows,
                corners: &study.corners,
                decomposition: &study.decomposition,
                records: study.records.as_deref(),
            };
            faces.push(view.stages(&problem.faces()[face], findings)?);
        }
    }
    Ok(Explanation::new(answer, faces))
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
