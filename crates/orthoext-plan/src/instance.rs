//! All steps from a drawing to its problems, for the paper's setting.

use std::fmt;
use std::sync::Arc;

use orthoext_geometry::Grid;
use orthoext_model::{Drawing, EdgeId, Element, Ruler, SolveError};
use orthoext_problem::Problem;

use crate::canvas::Canvas;
use crate::error::PlanError;
use crate::plan::Plan;
use crate::reduce::Rigour;
use crate::scenery::Scenery;
use crate::sheet::{crowded_node, main_canvas, sheets};
use crate::unsupported::require_supported;

/// Start from [`Options::default`], which sets no limit, and change what you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The most bends on each added edge.
    pub max_bends_per_edge: Option<usize>,
}

/// A drawing, reduced to problems that share no face.
///
/// It has an extension if and only if every problem has a layout. The fewest bends are then the sum of the problems'
/// least costs and the [`hidden_bends`](Self::hidden_bends).
pub struct Instance {
    given: Drawing,
    /// The ruler, and the drawing in its ticks, if the sides of boxes are not exact as they are given.
    in_ticks: Option<(Ruler, Drawing)>,
    plans: Vec<Plan>,
    canvas: Arc<Canvas>,
    /// The parts of all plans, in order.
    problems: Vec<Problem>,
    /// For each problem, in the caller's numbers.
    grids: Vec<Arc<Grid>>,
}

impl Instance {
    /// Prepares the missing nodes and edges of a drawing.
    pub fn new(drawing: &Drawing, options: &Options) -> Result<Self, PlanError> {
        drawing.validate()?;
        let mut in_ticks = None;
        if Ruler::has_lengths(drawing, 0.0) && !Ruler::is_exact(drawing, 0.0) {
            let ruler = Ruler::of(drawing, 0.0);
            in_ticks = Some((ruler, ruler.measure(drawing)));
        }
        let measured = in_ticks.as_ref().map_or(drawing, |(_, measured)| measured);
        require_supported(drawing, measured)?;

        let edges: Vec<EdgeId> = measured.missing_edges().collect();
        let canvas = main_canvas(measured, Scenery::of(measured, false), &edges)?;
        if let Some(crowded) = crowded_node(measured, &canvas, &edges) {
            return Err(PlanError::Crowded {
                node: crowded.node,
                name: Element::Node(crowded.node).name_in(drawing),
                edges: crowded.edges.len(),
                ports: crowded.ports,
            });
        }
        let rigour = Rigour {
            bends_per_edge: options.max_bends_per_edge,
            has_spacing: false,
        };
        let mut plans = Vec::new();
        for sheet in sheets(measured, &canvas, &edges)? {
            plans.push(Plan::new(measured, sheet, rigour)?);
        }

        let mut problems = Vec::new();
        let mut grids = Vec::new();
        for plan in &plans {
            let grid = Arc::new(match in_ticks {
                Some((ruler, _)) => grid_in_numbers(&plan.sheet.canvas, ruler)?,
                None => plan.sheet.canvas.grid.clone(),
            });
            for (problem, _) in &plan.parts {
                problems.push(problem.clone());
                grids.push(grid.clone());
            }
        }
        Ok(Self {
            given: drawing.clone(),
            in_ticks,
            plans,
            canvas,
            problems,
            grids,
        })
    }

    /// The drawing, as it was given.
    pub fn drawing(&self) -> &Drawing {
        &self.given
    }

    /// What is left for an engine. There may be nothing, as when only leaves are missing.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    /// The bends that every extension has and no problem counts: one for each loop at a missing node.
    pub fn hidden_bends(&self) -> usize {
        self.plans
            .iter()
            .map(|plan| plan.reduction.hidden_bends)
            .sum()
    }

    /// The real coordinates of the slots of the problem at this position, if there is one.
    ///
    /// A missing component that is attached to nothing has a plane of its own, with one of its nodes at the origin.
    pub fn grid(&self, problem: usize) -> Option<&Grid> {
        self.grids.get(problem).map(Arc::as_ref)
    }
}

/// What `orthoext-compact` needs for the way back.
#[doc(hidden)]
impl Instance {
    /// The ruler and the drawing that the plans are of, unless they are of the given one.
    pub fn in_ticks(&self) -> Option<&(Ruler, Drawing)> {
        self.in_ticks.as_ref()
    }

    /// A plan for each sheet. Their parts are the problems.
    pub fn plans(&self) -> &[Plan] {
        &self.plans
    }

    /// All that is drawn already.
    pub fn scenery(&self) -> &Scenery {
        &self.canvas.scenery
    }
}

impl fmt::Debug for Instance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Instance")
            .field("problems", &self.problems)
            .finish_non_exhaustive()
    }
}

/// The grid of a canvas in ticks, with the same slots and the caller's numbers.
fn grid_in_numbers(canvas: &Canvas, ruler: Ruler) -> Result<Grid, SolveError> {
    let anchors = canvas.anchors.iter().map(|anchor| anchor.extent);
    let extents = canvas.scenery.extents().chain(anchors);
    let corners = extents.flat_map(|extent| [extent.lo, extent.hi]);
    let grid = Grid::new(corners.map(|corner| corner.map(|ticks| ruler.number(ticks))))?;
    if grid.frame() != canvas.grid.frame() {
        return Err(SolveError::Internal("two ticks are one number".to_owned()));
    }
    Ok(grid)
}
