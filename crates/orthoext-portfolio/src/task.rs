//! One instance with its limits, and the steps that every way of solving it shares.

use std::sync::Arc;

use orthoext_check::{Report, Rules, check_extension, check_parts};
use orthoext_compact::{Scale, Setting, assemble};
use orthoext_geometry::Axis;
use orthoext_model::{Answer, Drawing, EdgeId, Fault, NodeId, Notice, SolveError, Spacing, Status};
use orthoext_plan::{
    Anchor, Canvas, Extent, Plan, Rigour, Scenery, Sheet, Sketch, crowded_node, ends, half_size,
    main_canvas, sheets,
};
use orthoext_problem::{Layout, Problem};

use crate::Options;
use crate::race::{Goal, Limits, Standing};
use crate::{conflict, engines};

/// The checker wants a length right to nine digits, and a coordinate has sixteen.
const FINEST_SHARE: f64 = 1e-7;

pub struct Task<'a> {
    pub(crate) instance: &'a Drawing,
    pub(crate) options: &'a Options,
    pub(crate) limits: &'a Limits<'a>,
    pub edges: Vec<EdgeId>,
    pub canvas: Arc<Canvas>,
    pub scale: Scale,
}

/// What the engines found for each part of each plan.
pub(crate) struct Outcome {
    plans: Vec<Plan>,
    standings: Vec<Standing>,
    pub(crate) lower_bound: usize,
    /// Whether every part has a layout, and together they are within the limit on bends.
    is_drawn: bool,
}

impl Outcome {
    pub(crate) fn is_proved(&self) -> bool {
        self.standings.iter().all(Standing::is_optimal)
    }
}

impl<'a> Task<'a> {
    pub fn new(instance: &'a Drawing, limits: &'a Limits<'a>) -> Result<Self, SolveError> {
        let (options, edges) = (limits.options, instance.missing_edges().collect::<Vec<_>>());
        let mut scenery = Scenery::of(
            instance,
            options.spacing != Spacing::None || options.make_room,
        );
        let scale = Scale::of(instance, &scenery);
        scenery.cover_slants(scale.unit / 4.0);
        Ok(Self {
            instance,
            options,
            limits,
            canvas: main_canvas(instance, scenery, &edges)?,
            edges,
            scale,
        })
    }

    pub(crate) fn has_missing_boxes(&self, edges: &[EdgeId]) -> bool {
        let mut nodes = edges
            .iter()
            .flat_map(|&edge| ends(self.instance, edge))
            .map(|node| &self.instance.nodes()[node.index()]);
        nodes.any(|node| node.position.is_none() && node.is_box())
    }

    /// Whether the engines' problems say all that there is to say.
    pub(crate) fn is_plain(&self) -> bool {
        // The two sides of a flat box are walls like any others to the engines, but edges on them may touch.
        let is_flat = |anchor: &Anchor| {
            anchor.is_box()
                && Axis::ALL
                    .iter()
                    .any(|&axis| anchor.extent.length(axis) == 0.0)
        };
        !self.options.allow_crossings
            && self.has_no_lengths()
            && !self.canvas.anchors.iter().any(is_flat)
    }

    pub(crate) fn has_no_lengths(&self) -> bool {
        let scenery = &self.canvas.scenery;
        let is_unspaced = matches!(self.options.spacing, Spacing::None | Spacing::AtLeast(0.0));
        is_unspaced
            && scenery.slants.is_empty()
            && scenery.groups.is_empty()
            && !self.has_missing_boxes(&self.edges)
    }

    /// Runs the engines on these edges, until the optimum is proved or, if `is_content`, until any drawing is found.
    ///
    /// Returns `None` if they are infeasible.
    pub(crate) fn decide(
        &self,
        edges: &[EdgeId],
        is_content: bool,
        limits: &Limits,
    ) -> Result<Option<Outcome>, SolveError> {
        if crowded_node(self.instance, &self.canvas, edges).is_some() {
            return Ok(None);
        }
        let rigour = Rigour {
            bends_per_edge: self.options.max_bends_per_edge,
            has_spacing: false,
        };
        let plan = |sheet| Plan::new(self.instance, sheet, rigour);
        let plans = sheets(self.instance, &self.canvas, edges)?
            .into_iter()
            .map(plan)
            .collect::<Result<Vec<_>, _>>()?;
        let problems: Vec<&Problem> = plans
            .iter()
            .flat_map(|plan| &plan.parts)
            .map(|(problem, _)| problem)
            .collect();
        let hidden_bends = plans.iter().map(|plan| plan.reduction.hidden_bends).sum();
        let standings = engines::run(
            &problems,
            Goal {
                hidden_bends,
                max_bends: self.options.max_bends,
                is_content,
            },
            limits,
        )?;

        let lower_bound = hidden_bends
            + standings
                .iter()
                .map(|standing| standing.lower_bound as usize)
                .sum::<usize>();
        let is_allowed = |bends: usize| self.options.max_bends.is_none_or(|most| bends <= most);
        if standings.iter().any(|standing| standing.is_infeasible) || !is_allowed(lower_bound) {
            return Ok(None);
        }
        let cost = |(standing, problem): (&Standing, &&Problem)| {
            Some(standing.layout.as_ref()?.cost(problem) as usize)
        };
        let best: Option<usize> = standings.iter().zip(&problems).map(cost).sum();
        let is_drawn = best.is_some_and(|best| is_allowed(best + hidden_bends));
        Ok(Some(Outcome {
            plans,
            standings,
            lower_bound,
            is_drawn,
        }))
    }

    /// `None` if the run was stopped.
    pub(crate) fn is_infeasible(&self, edges: &[EdgeId]) -> Result<Option<bool>, SolveError> {
        Ok(self
            .decide(edges, true, self.limits)?
            .map_or(Some(true), |outcome| outcome.is_drawn.then_some(false)))
    }

    /// Makes the answer infeasible, with a conflict among these edges.
    pub(crate) fn refute(
        &self,
        answer: &mut Answer,
        edges: Vec<EdgeId>,
        is_infeasible: impl FnMut(&[EdgeId]) -> Result<Option<bool>, SolveError>,
    ) -> Result<(), SolveError> {
        let (conflict, is_irreducible) = conflict::shrink(edges, is_infeasible)?;
        (answer.status, answer.conflict) = (Status::Infeasible, conflict);
        answer.lower_bound = self
            .options
            .max_bends
            .map_or(0, |most| most.saturating_add(1));
        answer
            .notices
            .extend((!is_irreducible).then_some(Notice::ConflictMayBeReducible));
        Ok(())
    }

    pub(crate) fn sketches(&self, outcome: &Outcome) -> Option<Vec<(Sheet, Sketch)>> {
        let mut layouts = outcome
            .standings
            .iter()
            .filter_map(|standing| standing.layout.as_ref());
        let sketch = |plan: &Plan| {
            let layouts: Vec<&Layout> = layouts.by_ref().take(plan.parts.len()).collect();
            (
                plan.sheet.clone(),
                plan.restore(self.instance, &layouts, self.scale.unit),
            )
        };
        outcome
            .is_drawn
            .then(|| outcome.plans.iter().map(sketch).collect())
    }

    pub(crate) fn scale_on(&self, sheet: &Sheet, spacing: f64) -> Scale {
        if sheet.root.is_some() {
            self.scale.at_origin()
        } else {
            self.scale.clone()
        }
        .with_spacing(spacing)
    }

    pub(crate) fn tidy(
        &self,
        sheet: &Sheet,
        sketch: Sketch,
        spacing: f64,
    ) -> Result<Sketch, SolveError> {
        orthoext_compact::tidy(
            sketch,
            &Setting {
                drawing: self.instance,
                canvas: &sheet.canvas,
                scale: &self.scale_on(sheet, spacing),
            },
        )
    }

    pub(crate) fn rules(&self, spacing: f64) -> Rules {
        let Options {
            allow_crossings,
            max_bends,
            max_bends_per_edge,
            ..
        } = *self.options;
        let mut rules = Rules::default();
        (
            rules.allow_crossings,
            rules.spacing,
            rules.max_bends,
            rules.max_bends_per_edge,
        ) = (allow_crossings, spacing, max_bends, max_bends_per_edge);
        rules
    }

    /// Puts the sheets' sketches together, checks the drawing, and makes it the answer's.
    pub(crate) fn deliver(
        &self,
        answer: &mut Answer,
        sketches: Vec<(Option<NodeId>, Sketch)>,
        spacing: f64,
    ) -> Result<Report, SolveError> {
        let drawing = assemble(
            self.instance,
            sketches,
            &self.canvas.scenery,
            &self.scale.with_spacing(spacing),
        );
        let report = check_extension(self.instance, &drawing, &self.rules(spacing))
            .map_err(|_| SolveError::OutOfRange)?;
        if let Some(fault) = report.faults.first() {
            return Err(self.blame(&drawing, fault, spacing));
        } else if report.bends < answer.lower_bound && report.crossings == 0 {
            return Err(SolveError::Internal(
                "a drawing beats the lower bound".to_owned(),
            ));
        }
        (answer.status, answer.spacing, answer.drawing) =
            (Status::Feasible, spacing, Some(drawing));
        (answer.bends, answer.crossings) = (
            Some(report.bends),
            self.options.allow_crossings.then_some(report.crossings),
        );
        Ok(report)
    }

    /// A sheet that is valid at the origin may not be where it is shelved, if its lengths are lost to rounding there.
    fn blame(&self, drawing: &Drawing, fault: &Fault, spacing: f64) -> SolveError {
        let new = self
            .instance
            .missing_nodes()
            .filter_map(|id| Extent::of(drawing.node(id)?));
        let sizes = self
            .instance
            .missing_nodes()
            .flat_map(|id| half_size(&drawing.nodes()[id.index()]));
        let least = sizes
            .chain([spacing])
            .filter(|&length| length > 0.0)
            .fold(self.scale.unit, f64::min);
        match new
            .reduce(Extent::hull)
            .filter(|hull| hull.magnitude() * FINEST_SHARE > least)
        {
            Some(hull) => {
                let is_x = hull.lo[0].abs().max(hull.hi[0].abs()) == hull.magnitude();
                SolveError::too_fine(
                    if is_x { Axis::X } else { Axis::Y },
                    hull.centre()[usize::from(!is_x)],
                )
            }
            None => SolveError::Internal(fault.to_string()),
        }
    }
}

/// What the checker says of the drawing with this geometry in it.
pub(crate) fn checked(
    sketch: &Sketch,
    drawing: &Drawing,
    rules: &Rules,
) -> Result<Report, SolveError> {
    let mut drawing = drawing.clone();
    sketch.draw(&mut drawing, [0.0; 2]);
    let nodes: Vec<NodeId> = sketch.nodes.iter().map(|node| node.id).collect();
    let edges: Vec<EdgeId> = sketch.edges.iter().map(|&(edge, _)| edge).collect();
    check_parts(&drawing, &nodes, &edges, rules).map_err(|_| SolveError::OutOfRange)
}
