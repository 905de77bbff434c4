//! One instance with its limits, and the steps that every way of solving it shares.

use std::sync::Arc;

use orthoext_check::{Report, Rules, check_parts};
use orthoext_compact::{Scale, Setting};
use orthoext_geometry::{Axis, Direction};
use orthoext_model::{Drawing, EdgeId, NodeId, SolveError, Spacing};
use orthoext_plan::{
    Anchor, Canvas, Cost, Crowded, Scenery, Sheet, Sketch, crowded_node, ends, main_canvas,
    may_share_a_port, sheets,
};

use crate::limits::Limits;
use crate::options::Options;

/// The steps of the staircase round a slanted edge, in units of the drawing.
const STEP_OF_COVERS: f64 = 0.25;

/// An instance, as the methods see it.
pub struct Task<'a> {
    pub(crate) instance: &'a Drawing,
    pub(crate) options: &'a Options,
    pub(crate) limits: &'a Limits<'a>,
    /// The missing edges.
    pub edges: Vec<EdgeId>,
    /// The fixed drawing, with its anchors and faces.
    pub canvas: Arc<Canvas>,
    /// What is normal in it.
    pub scale: Scale,
}

impl<'a> Task<'a> {
    /// The instance must be valid.
    pub fn new(instance: &'a Drawing, limits: &'a Limits<'a>) -> Result<Self, SolveError> {
        let options = limits.options;
        let edges: Vec<EdgeId> = instance.missing_edges().collect();
        let lists_all_nodes = options.spacing != Spacing::None || options.make_room;
        let mut scenery = Scenery::of(instance, lists_all_nodes);
        let scale = Scale::in_ticks(instance, &scenery, options.ruler);
        scenery.cover_slants(STEP_OF_COVERS * scale.unit);
        Ok(Self {
            instance,
            options,
            limits,
            canvas: main_canvas(instance, scenery, &edges)?,
            edges,
            scale,
        })
    }

    pub(crate) fn sheets(&self, edges: &[EdgeId]) -> Result<Vec<Sheet>, SolveError> {
        sheets(self.instance, &self.canvas, edges)
    }

    pub(crate) fn has_missing_boxes(&self, edges: &[EdgeId]) -> bool {
        let is_missing_box = |id: NodeId| {
            let node = &self.instance.nodes()[id.index()];
            node.position.is_none() && node.is_box()
        };
        edges
            .iter()
            .flat_map(|&edge| ends(self.instance, edge))
            .any(is_missing_box)
    }

    /// Whether this is the paper's setting, in which the engines' problems say all that there is to say.
    pub(crate) fn is_plain(&self) -> bool {
        !self.options.allow_crossings
            && self.has_no_lengths()
            && !self.canvas.anchors.iter().any(is_flat_box)
            && !self
                .edges
                .iter()
                .any(|edge| self.instance.edges()[edge.index()].has_ports())
    }

    pub(crate) fn has_no_lengths(&self) -> bool {
        let scenery = &self.canvas.scenery;
        matches!(self.options.spacing, Spacing::None | Spacing::AtLeast(0.0))
            && scenery.slants.is_empty()
            && scenery.groups.is_empty()
            && !self.has_missing_boxes(&self.edges)
    }

    /// Whether these edges are sure to keep apart, as both engines assume.
    pub(crate) fn share_no_port(&self, edges: &[EdgeId]) -> bool {
        !may_share_a_port(self.instance, edges)
    }

    /// A node with more of these edges than ports, unless it may have more ports than the canvas shows.
    pub(crate) fn surely_crowded(&self, edges: &[EdgeId]) -> Option<Crowded> {
        let crowded = crowded_node(self.instance, &self.canvas, edges)?;
        let has_all_ports = crowded.ports == Direction::ALL.len();
        let is_sure =
            has_all_ports || (!self.canvas.has_false_walls() && self.share_no_port(edges));
        is_sure.then_some(crowded)
    }

    pub(crate) fn allows_bends(&self, bends: usize) -> bool {
        self.options.max_bends.is_none_or(|most| bends <= most)
    }

    /// Gives a sketch its final coordinates.
    pub(crate) fn tidy(
        &self,
        sheet: &Sheet,
        sketch: Sketch,
        spacing: f64,
    ) -> Result<Sketch, SolveError> {
        let scale = match sheet.root {
            Some(_) => self.scale.at_origin().with_spacing(spacing),
            None => self.scale.with_spacing(spacing),
        };
        let setting = Setting {
            drawing: self.instance,
            canvas: &sheet.canvas,
            scale: &scale,
        };
        orthoext_compact::tidy(sketch, &setting)
    }

    pub(crate) fn rules(&self, spacing: f64) -> Rules {
        let mut rules = Rules::default();
        rules.allow_crossings = self.options.allow_crossings;
        rules.spacing = spacing;
        rules.max_bends = self.options.max_bends;
        rules.max_bends_per_edge = self.options.max_bends_per_edge;
        rules
    }

    /// What the checker says of a sketch that is drawn into this drawing.
    pub(crate) fn check(
        &self,
        drawing: &Drawing,
        sketch: &Sketch,
        spacing: f64,
    ) -> Result<Report, SolveError> {
        let mut drawing = drawing.clone();
        sketch.draw(&mut drawing, [0.0; 2]);
        let nodes: Vec<NodeId> = sketch.nodes.iter().map(|node| node.id).collect();
        let edges: Vec<EdgeId> = sketch.edges.iter().map(|&(edge, _)| edge).collect();
        check_parts(&drawing, &nodes, &edges, &self.rules(spacing))
            .map_err(|_| SolveError::OutOfRange)
    }

    /// What a sketch costs in this drawing, if it passes the checker.
    pub(crate) fn cost(
        &self,
        drawing: &Drawing,
        sketch: &Sketch,
        spacing: f64,
    ) -> Result<Option<Cost>, SolveError> {
        let report = self.check(drawing, sketch, spacing)?;
        if let Some(fault) = report.faults.first() {
            tracing::debug!(%fault, "a sketch is rejected");
            return Ok(None);
        }
        Ok(Some(Cost {
            oblique_crossings: report.oblique_crossings,
            crossings: report.crossings,
            bends: report.bends,
        }))
    }
}

/// Its two sides are walls like any others to the engines, but edges on them may touch.
fn is_flat_box(anchor: &Anchor) -> bool {
    let is_flat = |axis: Axis| anchor.extent.length(axis) == 0.0;
    anchor.is_box() && Axis::ALL.into_iter().any(is_flat)
}
