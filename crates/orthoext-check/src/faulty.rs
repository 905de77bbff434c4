//! The drawn edges that a person would want drawn anew.

use orthoext_model::{
    Coord, Drawing, EdgeEnd, EdgeId, Element, InvalidDrawing, Node, NodeId, Role, Ruler,
};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{Envelope, RTree};

use crate::part::Part;

/// Editors end an edge a little short of its box, for the border's stroke or a port. This share of the box covers that.
const SHORTFALL: f64 = 0.125;

type Obstacles = RTree<GeomWithData<Rectangle<[f64; 2]>, NodeId>>;

/// All drawn edges that slant, run through a vertex or a text, or miss one of their nodes.
///
/// Edges that only cross, touch or run along each other are not among them, nor is one that runs through its own label.
pub fn faulty_edges(drawing: &Drawing) -> Result<Vec<EdgeId>, InvalidDrawing> {
    drawing.validate()?;
    let wholes = drawing.without_parts();
    let drawing = &Ruler::of(&wholes, 0.0).measure(&wholes);
    let obstacles = obstacles(drawing);
    let edges = (0..drawing.edges().len()).map(EdgeId::new);
    Ok(edges
        .filter(|&id| is_faulty(drawing, &obstacles, id))
        .collect())
}

fn obstacles(drawing: &Drawing) -> Obstacles {
    let mut entries = Vec::new();
    for id in (0..drawing.nodes().len()).map(NodeId::new) {
        if let Some(part) = Part::node(drawing, id)
            && matches!(part.role, Role::Vertex | Role::Text)
        {
            entries.push(GeomWithData::new(part.envelope(0.0).into(), id));
        }
    }
    RTree::bulk_load(entries)
}

fn is_faulty(drawing: &Drawing, obstacles: &Obstacles, id: EdgeId) -> bool {
    let edge = &drawing.edges()[id.index()];
    let Some(route) = &edge.route else {
        return false;
    };
    let [source, target] = EdgeEnd::BOTH.map(|end| &drawing.nodes()[edge.node_at(end).index()]);
    if source.role == Role::Hidden || target.role == Role::Hidden {
        return false;
    }
    if misses(route.start, source) || misses(route.end, target) {
        return true;
    }

    let mut segments = Vec::new();
    Part::segments(drawing, id, |segment| segments.push(segment));
    segments.iter().any(|segment| {
        // A round or pointed shape is met inside its box.
        let ends_at = |node: NodeId| {
            (node == edge.source && segment.position == 0)
                || (node == edge.target && segment.position + 1 == segments.len())
        };
        let mut near = obstacles.locate_in_envelope_intersecting(segment.envelope(0.0));
        segment.is_slanted()
            || near.any(|found| !ends_at(found.data) && runs_through(drawing, segment, found.data))
    })
}

fn runs_through(drawing: &Drawing, segment: &Part, id: NodeId) -> bool {
    let node = &drawing.nodes()[id.index()];
    let Some(obstacle) = Part::node(drawing, id) else {
        return false;
    };
    let area = obstacle.envelope(0.0);
    if node.owner == Some(segment.element) || is_title(drawing, node) {
        false
    } else if node.is_box() {
        segment.enters(&area)
    } else {
        segment.envelope(0.0).intersects(&area)
    }
}

/// An edge into a lane may have to pass the band that holds its title.
fn is_title(drawing: &Drawing, node: &Node) -> bool {
    let Some(Element::Node(owner)) = node.owner else {
        return false;
    };
    node.role == Role::Text
        && drawing
            .node(owner)
            .is_some_and(|owner| owner.role == Role::Group)
}

/// An end that is not given lies at the node's centre, which is right only for a point.
fn misses(tip: Option<Coord>, node: &Node) -> bool {
    let (Some(tip), Some(extent)) = (tip, node.extent()) else {
        return node.is_box();
    };
    let slack = SHORTFALL * extent.width().min(extent.height());
    tip.x < extent.min().x - slack
        || tip.y < extent.min().y - slack
        || tip.x > extent.max().x + slack
        || tip.y > extent.max().y + slack
}
