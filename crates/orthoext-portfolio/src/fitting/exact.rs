//! A sheet as the search engine's fitting problem.

use orthoext_geometry::AnchorId;
use orthoext_model::{NodeId, SolveError};
use orthoext_plan::{
    Extent, Kind, Reduction, Rigour, Sheet, Sketch, SketchedNode, half_size, slots,
    without_straight_points,
};
use orthoext_problem::Problem;
use orthoext_search::fitting::{Fit, Hardness, Obstacle, Surroundings, is_planar_with_boxes};

use super::effort::{Effort, unless_stopped};
use crate::task::Task;

pub(super) struct Exact<'a> {
    task: &'a Task<'a>,
    sheet: &'a Sheet,
    pub(super) reduction: Reduction,
    pub(super) problem: Problem,
    obstacles: Vec<Obstacle>,
    sizes: Vec<[f64; 2]>,
}

/// `None` if the run was stopped.
pub(super) fn is_planar(task: &Task, sheet: &Sheet) -> Result<Option<bool>, SolveError> {
    let exact = Exact::new(task, sheet, None)?;
    unless_stopped(is_planar_with_boxes(
        &exact.problem,
        &exact.surroundings(0.0, 0),
        &mut Effort::new(task.limits, u64::MAX),
    ))
}

impl<'a> Exact<'a> {
    pub(super) fn new(
        task: &'a Task<'a>,
        sheet: &'a Sheet,
        bends_per_edge: Option<usize>,
    ) -> Result<Self, SolveError> {
        let (canvas, scenery) = (&sheet.canvas, &sheet.canvas.scenery);
        let reduction = Reduction::new(
            task.instance,
            sheet,
            Rigour {
                bends_per_edge,
                has_spacing: true,
            },
        );
        let problem = Problem::new(canvas.faces.clone(), reduction.links.clone());
        let size = |node: &Option<NodeId>| {
            node.map_or([0.0; 2], |node| {
                half_size(&task.instance.nodes()[node.index()]).map(|half| 2.0 * half)
            })
        };
        let anchor =
            |node: Option<NodeId>| -> Option<AnchorId> { canvas.anchor_of.get(&node?).copied() };
        let hard = scenery
            .obstacles
            .iter()
            .chain(&scenery.covers)
            .filter(|obstacle| obstacle.kind != Kind::Outline)
            .map(|obstacle| {
                let hardness = if obstacle.kind == Kind::Segment {
                    Hardness::Crossable
                } else {
                    Hardness::Solid
                };
                Obstacle {
                    rect: slots(&canvas.grid, obstacle.extent),
                    hardness,
                    anchors: obstacle.owners.map(anchor),
                }
            });
        let border = |side: Extent| Obstacle {
            rect: slots(&canvas.grid, side),
            hardness: Hardness::Border,
            anchors: [None; 2],
        };
        Ok(Self {
            task,
            sheet,
            problem: problem.map_err(|error| SolveError::Internal(error.to_string()))?,
            obstacles: hard
                .chain(
                    scenery
                        .groups
                        .iter()
                        .flat_map(|group| group.sides())
                        .map(border),
                )
                .collect(),
            sizes: reduction.vertices.iter().map(size).collect(),
            reduction,
        })
    }

    pub(super) fn surroundings(&self, spacing: f64, crossings: usize) -> Surroundings<'_> {
        let (grid, unit) = (&self.sheet.canvas.grid, self.task.scale.unit);
        Surroundings {
            grid,
            obstacles: &self.obstacles,
            sizes: &self.sizes,
            spacing,
            unit,
            crossings,
        }
    }

    pub(super) fn sketch(&self, fit: &Fit) -> Sketch {
        let placed = self
            .reduction
            .vertices
            .iter()
            .zip(&fit.centres)
            .zip(&self.sizes);
        let node = |((id, &centre), size): ((&Option<NodeId>, _), &[f64; 2])| {
            Some(SketchedNode {
                id: (*id)?,
                centre,
                extent: Extent::around(centre, size.map(|length| length / 2.0)),
            })
        };
        let mut sketch = Sketch {
            nodes: placed.filter_map(node).collect(),
            ..Sketch::default()
        };
        sketch.nodes.sort_by_key(|node| node.id);
        for path in &self.reduction.paths {
            sketch.edges.push((
                path.steps[0].0,
                without_straight_points(path.links.iter().flat_map(|&link| &fit.routes[link])),
            ));
        }
        sketch
    }
}
