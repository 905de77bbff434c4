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

mod ports;

use orthoext_model::{Drawing, SolveError};
use orthoext_plan::{Reduction, Rigour, faces_at, sheets};
use orthoext_portfolio::{Clock, Limits, Options, Task, solve};
use orthoext_problem::{FaceId, Problem};
pub use orthoext_stages::{
    ChosenPort, DecomposedGraph, Dimension, Explanation, FaceStages, NiceNode, Sector, Shape, Step,
};
use orthoext_stages::{Findings, View};

use self::ports::{chosen_ports, pinned};
use crate::system::System;

/// Solves an instance, and shows the stages. Those get the time limit once more.
pub fn explain(instance: &Drawing, options: &Options) -> Result<Explanation, SolveError> {
    let answer = solve(instance, options, &System)?;
    let Some(drawing) = &answer.drawing else {
        return Ok(Explanation::new(answer, Vec::new()));
    };
    let _span = tracing::debug_span!("explain").entered();
    let drawing = &*drawing.without_parts();
    let widened = instance.without_parts().widened(&answer.strips);
    let pinned = pinned(widened, drawing, &answer.edges);
    let limits = Limits::new(options, &System);
    let task = Task::new(&pinned, &limits)?;
    let rigour = Rigour {
        bends_per_edge: options.max_bends_per_edge,
        has_spacing: false,
    };
    let mut stages = Vec::new();
    for sheet in sheets(&pinned, &task.canvas, &task.edges)? {
        let ports = chosen_ports(&pinned, drawing, &sheet);
        let faces = faces_at(&sheet.canvas.scenery, &sheet.canvas.grid, &ports);
        let links = Reduction::new(&pinned, &sheet, rigour).links;
        let problem = Problem::new(faces, links).map_err(internal)?;
        let view = View::new(&sheet, drawing, task.scale.unit);
        for face in FaceId::first(problem.faces().len()) {
            let study = orthoext_dp::study(&problem, face, &options.dp, &mut Clock::new(&limits))
                .map_err(internal)?;
            let findings = Findings {
                rows: &study.rows,
                corners: &study.corners,
                decomposition: &study.decomposition,
                records: study.records.as_deref(),
            };
            stages.push(view.stages(&problem.faces()[face], findings)?);
        }
    }
    Ok(Explanation::new(answer, stages))
}

fn internal(error: impl std::error::Error) -> SolveError {
    SolveError::Internal(error.to_string())
}
