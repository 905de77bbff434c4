//! A sheet as the search engine's problem with lengths.

use orthoext_geometry::AnchorId;
use orthoext_model::{NodeId, SolveError};
use orthoext_plan::{
    Canvas, Extent, Kind, Reduction, Rigour, Sheet, Sketch, SketchedNode, half_size, slots,
    without_straight_points,
};
use orthoext_problem::Problem;
use orthoext_search::fitting::{Fit, Hardness, Obstacle, Surroundings};

use crate::task::Task;

/// A [`Problem`], with the sizes and the obstacles that it leaves out.
pub(crate) struct Measured<'a> {
    sheet: &'a Sheet,
    unit: f64,
    reduction: Reduction,
    pub(crate) problem: Problem,
    obstacles: Vec<Obstacle>,
    /// The width and height of each vertex.
    sizes: Vec<[f64; 2]>,
}

impl<'a> Measured<'a> {
    pub(crate) fn new(
        task: &Task,
        sheet: &'a Sheet,
        bends_per_edge: Option<usize>,
    ) -> Result<Self, SolveError> {
        let rigour = Rigour {
            bends_per_edge,
            has_spacing: true,
        };
        let reduction = Reduction::new(task.instance, sheet, rigour);
        let problem = Problem::new(sheet.canvas.faces.clone(), reduction.links.clone())
            .map_err(|error| SolveError::Internal(error.to_string()))?;
        let size = |vertex: &Option<NodeId>| match vertex {
            Some(node) => half_size(&task.instance.nodes()[node.index()]).map(|half| 2.0 * half),
            None => [0.0; 2],
        };
        Ok(Self {
            sheet,
            unit: task.scale.unit,
            problem,
            obstacles: obstacles(&sheet.canvas),
            sizes: reduction.vertices.iter().map(size).collect(),
            reduction,
        })
    }

    /// The bends that every drawing has besides those of the problem.
    pub(crate) fn hidden_bends(&self) -> usize {
        self.reduction.hidden_bends
    }

    pub(crate) fn surroundings(&self, spacing: f64, crossings: usize) -> Surroundings<'_> {
        Surroundings {
            grid: &self.sheet.canvas.grid,
            obstacles: &self.obstacles,
            sizes: &self.sizes,
            spacing,
            unit: self.unit,
            crossings,
        }
    }

    pub(crate) fn sketch(&self, fit: &Fit) -> Sketch {
        let mut sketch = Sketch::default();
        for (vertex, node) in self.reduction.vertices.iter().enumerate() {
            let Some(id) = *node else { continue };
            let centre = fit.centres[vertex];
            let extent = Extent::around(centre, self.sizes[vertex].map(|length| length / 2.0));
            sketch.nodes.push(SketchedNode { id, centre, extent });
        }
        sketch.nodes.sort_by_key(|node| node.id);
        // With lengths no node is passed through, so each path is one edge.
        for path in &self.reduction.paths {
            let points = path.links.iter().flat_map(|&link| &fit.routes[link]);
            let edge = path.steps[0].0;
            sketch.edges.push((edge, without_straight_points(points)));
        }
        sketch
    }
}

fn obstacles(canvas: &Canvas) -> Vec<Obstacle> {
    let scenery = &canvas.scenery;
    let anchor =
        |node: Option<NodeId>| -> Option<AnchorId> { canvas.anchor_of.get(&node?).copied() };
    let mut obstacles = Vec::new();
    for obstacle in scenery.obstacles.iter().chain(&scenery.covers) {
        let hardness = match obstacle.kind {
            Kind::Outline => continue,
            Kind::Segment => Hardness::Crossable,
            Kind::Solid | Kind::Cover(_) => Hardness::Solid,
        };
        obstacles.push(Obstacle {
            rect: slots(&canvas.grid, obstacle.extent),
            hardness,
            anchors: obstacle.owners.map(anchor),
        });
    }
    for side in scenery.groups.iter().flat_map(|group| group.sides()) {
        obstacles.push(Obstacle {
            rect: slots(&canvas.grid, side),
            hardness: Hardness::Border,
            anchors: [None; 2],
        });
    }
    obstacles
}
