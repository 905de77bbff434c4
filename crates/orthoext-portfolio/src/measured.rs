//! A sheet as the search engine's problem with lengths.

use orthoext_geometry::{AnchorId, Direction};
use orthoext_model::{Drawing, EdgeEnd, EdgeId, NodeId, Role, SolveError};
use orthoext_plan::{
    Canvas, Extent, Kind, Reduction, Rigour, Sheet, Sketch, SketchedNode, half_size, slots,
    without_straight_points,
};
use orthoext_problem::Problem;
use orthoext_search::fitting::{Berth, Body, Fit, Hardness, Obstacle, Surroundings, is_exact};

use crate::task::Task;

/// A [`Problem`], with the sizes, ports, groups and obstacles that it leaves out.
pub(crate) struct Measured<'a> {
    sheet: &'a Sheet,
    unit: f64,
    reduction: Reduction,
    pub(crate) problem: Problem,
    obstacles: Vec<Obstacle>,
    /// The node of each body. The bend that splits a loop has none.
    nodes: Vec<Option<NodeId>>,
    bodies: Vec<Body>,
    berths: Vec<Option<Vec<Berth>>>,
    has_true_faces: bool,
    may_share_a_port: bool,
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
        let canvas = &sheet.canvas;
        let reduction = Reduction::new(task.instance, sheet, rigour);
        let (problem, floating) =
            Problem::with_floating_pieces(canvas.faces.clone(), reduction.links.clone())
                .map_err(|error| SolveError::Internal(error.to_string()))?;
        let mut nodes = reduction.vertices.clone();
        nodes.extend(sheet.nodes.iter().copied().map(Some));
        let berths = berths(task.instance, canvas, &reduction);
        let mut unit = task.scale.unit;
        if berths.iter().any(Option::is_some) {
            // Small parts of a power of two add up without rounding, so that ends stay on their ports.
            unit = unit.log2().floor().exp2();
        }
        Ok(Self {
            sheet,
            unit,
            problem,
            obstacles: obstacles(canvas),
            bodies: nodes
                .iter()
                .map(|&node| body(task.instance, canvas, node))
                .collect(),
            nodes,
            berths,
            has_true_faces: floating.is_none() && !canvas.has_false_walls(),
            may_share_a_port: !task.share_no_port(&sheet.edges),
            reduction,
        })
    }

    /// Whether the search can reach every valid drawing, so that its bounds and refutations are proofs.
    pub(crate) fn is_faithful(&self, spacing: f64) -> bool {
        let canvas = &self.sheet.canvas;
        canvas.scenery.covers.is_empty()
            && !self.may_share_a_port
            && !has_ports_under_outlines(canvas)
            && is_exact(&self.surroundings(spacing, 0))
    }

    /// The bends that every drawing has besides those of the problem.
    pub(crate) fn hidden_bends(&self) -> usize {
        self.reduction.hidden_bends
    }

    pub(crate) fn surroundings(&self, spacing: f64, crossings: usize) -> Surroundings<'_> {
        Surroundings {
            grid: &self.sheet.canvas.grid,
            obstacles: &self.obstacles,
            bodies: &self.bodies,
            berths: &self.berths,
            has_true_faces: self.has_true_faces,
            spacing,
            unit: self.unit,
            crossings,
        }
    }

    pub(crate) fn sketch(&self, fit: &Fit) -> Sketch {
        let mut sketch = Sketch::default();
        for (vertex, node) in self.nodes.iter().enumerate() {
            let Some(id) = *node else { continue };
            let centre = fit.centres[vertex];
            let extent =
                Extent::around(centre, self.bodies[vertex].size.map(|length| length / 2.0));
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

fn body(drawing: &Drawing, canvas: &Canvas, node: Option<NodeId>) -> Body {
    let Some(node) = node.and_then(|id| drawing.node(id)) else {
        return Body {
            is_bend: true,
            ..Body::default()
        };
    };
    let group = node
        .group
        .and_then(|id| drawing.node(id))
        .filter(|group| group.role == Role::Group && node.role == Role::Vertex);
    Body {
        size: half_size(node).map(|half| 2.0 * half),
        group: group
            .and_then(Extent::of)
            .map(|extent| slots(&canvas.grid, extent)),
        is_bend: false,
    }
}

/// For each link's source and target in turn.
fn berths(drawing: &Drawing, canvas: &Canvas, reduction: &Reduction) -> Vec<Option<Vec<Berth>>> {
    let mut berths = vec![None; 2 * reduction.links.len()];
    for path in &reduction.paths {
        // With lengths each path is one edge, walked forward.
        let (edge, _) = path.steps[0];
        let first = path.links[0].index();
        let last = path.links[path.links.len() - 1].index();
        berths[2 * first] = berths_at(drawing, canvas, edge, EdgeEnd::Source);
        berths[2 * last + 1] = berths_at(drawing, canvas, edge, EdgeEnd::Target);
    }
    berths
}

fn berths_at(drawing: &Drawing, canvas: &Canvas, edge: EdgeId, end: EdgeEnd) -> Option<Vec<Berth>> {
    let edge = &drawing.edges()[edge.index()];
    if edge.ports(end).is_empty() {
        return None;
    }
    let id = edge.node_at(end);
    let node = &drawing.nodes()[id.index()];
    let middle = match canvas.anchor_of.get(&id) {
        Some(&anchor) => canvas.anchors[anchor].extent.centre(),
        None => half_size(node),
    };
    let mut berths = Vec::new();
    for port in edge.allowed_ports(end) {
        let side = Direction::from(port.side);
        let offset = port.offset.filter(|_| node.is_box());
        let place = offset.map(|offset| middle[side.axis().other()] + offset);
        berths.push(Berth { side, place });
    }
    Some(berths)
}

/// Whether a group's outline touches another anchor. The canvas then lacks ports that the anchor has.
fn has_ports_under_outlines(canvas: &Canvas) -> bool {
    let obstacles = canvas.scenery.obstacles.iter();
    obstacles
        .filter(|obstacle| obstacle.kind == Kind::Outline)
        .any(|outline| {
            canvas.anchors.iter().any(|anchor| {
                !outline.owners.contains(&Some(anchor.node)) && anchor.extent.meets(&outline.extent)
            })
        })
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
