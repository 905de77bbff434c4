//! Reading a page's edges, once its vertices are known.

use orthoext_model::{Coord, EdgeEnd, Node, NodeId, Rect, Role};
use rustc_hash::FxHashMap;

use super::cell::Cell;
use super::hierarchy::{Hierarchy, corner};
use super::routing::{self, Shape, Terminal};
use super::texts;
use super::track::Track;
use crate::ReadError;
use crate::error::quoted;
use crate::import::Import;
use crate::outline;
use crate::syntax::xml::{child, children, numbers};

/// An edge may end on an edge that ends on an edge, and so on. Beyond this many, it ends at its stored point.
const LONGEST_CHAIN: usize = 4;
/// The width and height of the spot on a lifeline at which a message ends.
const SPOT: f64 = 1.0;

pub(super) fn add_all<'a>(
    import: &mut Import<Cell<'a>, Cell<'a>>,
    hierarchy: &Hierarchy<'a>,
) -> Result<(), ReadError> {
    let mut edges = hierarchy.cells().to_vec();
    edges.retain(|&cell| cell.is("edge") && hierarchy.is_shown(cell));
    let mut reader = Reader {
        hierarchy,
        import,
        tracks: FxHashMap::default(),
        stale: Vec::new(),
    };
    for &edge in &edges {
        reader.trace(edge, LONGEST_CHAIN)?;
    }
    for &edge in &edges {
        reader.add(edge)?;
    }
    let Reader { stale, tracks, .. } = reader;
    import.notices.extend(stale_notice(&stale));
    edges.retain(|&edge| routing::has_unknown_style(edge) && tracks.contains_key(&edge.offset()));
    if let Some(first) = edges.first() {
        import.notices.push(format!(
            "{} of the old edges have an unknown edgeStyle, such as {}, and are taken for straight",
            edges.len(),
            quoted(first.get("edgeStyle").unwrap_or_default())
        ));
    }
    Ok(())
}

struct Reader<'a, 'r> {
    hierarchy: &'r Hierarchy<'a>,
    import: &'r mut Import<Cell<'a>, Cell<'a>>,
    /// Those of the drawn edges, by the offsets of their cells.
    tracks: FxHashMap<usize, Track>,
    stale: Vec<StaleEnd<'a>>,
}

/// An edge that names a cell which is not there.
struct StaleEnd<'a> {
    edge: &'a str,
    lost: &'a str,
}

/// What an end of an edge comes to.
enum Attachment<'a> {
    Node(NodeId),
    /// It names another edge, or a label on one.
    Edge(Cell<'a>),
    Loose,
    /// It names a cell that is not on the page.
    Stale(&'a str),
    /// It names a cell that is not shown, so neither is the edge.
    Hidden,
}

impl<'a> Reader<'a, '_> {
    /// Works out where an edge runs, if it is drawn, and before that where those run on which it ends.
    fn trace(&mut self, edge: Cell<'a>, chain: usize) -> Result<(), ReadError> {
        if edge.geometry().is_none() || self.tracks.contains_key(&edge.offset()) {
            return Ok(());
        }
        for end in EdgeEnd::BOTH {
            if let Attachment::Edge(other) = self.attachment(edge, end)
                && chain > 0
            {
                self.trace(other, chain - 1)?;
            }
        }
        let source = self.terminal(edge, EdgeEnd::Source)?;
        let target = self.terminal(edge, EdgeEnd::Target)?;
        if let (Some(source), Some(target)) = (source, target) {
            let waypoints = waypoints(edge, self.origin(edge)?)?;
            if let Some(track) = Track::new(routing::route(edge, [source, target], &waypoints)) {
                self.tracks.insert(edge.offset(), track);
            }
        }
        Ok(())
    }

    /// A collapsed cell stands in for those in it.
    fn attachment(&self, edge: Cell<'a>, end: EdgeEnd) -> Attachment<'a> {
        let Some(id) = edge.inner.attribute(key(end)).filter(|id| !id.is_empty()) else {
            return Attachment::Loose;
        };
        let Some(named) = self.hierarchy.get(id) else {
            return Attachment::Stale(id);
        };
        for cell in self.hierarchy.lineage(named) {
            if cell.is("edge") {
                return Attachment::Edge(cell);
            }
            if let Some(node) = self.import.get(cell.id()) {
                return Attachment::Node(node);
            }
        }
        Attachment::Hidden
    }

    /// What the routers see at one end, if that is drawn.
    fn terminal(&self, edge: Cell<'a>, end: EdgeEnd) -> Result<Option<Terminal<'a>>, ReadError> {
        match self.attachment(edge, end) {
            Attachment::Node(id) => {
                // A style may hand the end over to a port, which is a cell of its own.
                let port = edge.get(&format!("{}Port", key(end)));
                return self.vertex(port.and_then(|port| self.import.get(port)).unwrap_or(id));
            }
            Attachment::Hidden => return Ok(None),
            Attachment::Edge(other) => {
                if let Some(track) = self.tracks.get(&other.offset()) {
                    let named = edge
                        .inner
                        .attribute(key(end))
                        .and_then(|id| self.hierarchy.get(id));
                    return Ok(Some(match named.filter(|cell| cell.is("vertex")) {
                        Some(cell) => {
                            let corner = track.anchor(cell)?;
                            let bounds = Rect::new(corner, corner + cell.size()?.into());
                            Terminal::Shape(Shape {
                                cell,
                                bounds,
                                parent: None,
                            })
                        }
                        None => Terminal::Edge {
                            bounds: track.bounds(),
                            middle: track.middle(),
                        },
                    }));
                }
            }
            Attachment::Loose | Attachment::Stale(_) => {}
        }
        Ok(self.stored_point(edge, end)?.map(Terminal::Point))
    }

    fn vertex(&self, id: NodeId) -> Result<Option<Terminal<'a>>, ReadError> {
        let node = self.import.node(id);
        let (Some(position), Some(&cell)) = (node.position, self.import.node_handle(id)) else {
            return Ok(None);
        };
        if !node.is_box() && cell.get("perimeter") != Some("centerPerimeter") {
            return Ok(Some(Terminal::Point(position)));
        }
        Ok(Some(Terminal::Shape(Shape {
            cell,
            bounds: self.hierarchy.bounds(cell)?,
            parent: self.hierarchy.lineage(cell).nth(1),
        })))
    }

    fn stored_point(&self, edge: Cell<'a>, end: EdgeEnd) -> Result<Option<Coord>, ReadError> {
        let origin = self.origin(edge)?;
        Ok(edge
            .point(&format!("{}Point", key(end)))?
            .map(|point| origin + point))
    }

    /// Where the points of an edge count from.
    fn origin(&self, edge: Cell<'a>) -> Result<Coord, ReadError> {
        corner(&self.hierarchy.lineage(edge).skip(1).collect::<Vec<_>>())
    }

    fn add(&mut self, edge: Cell<'a>) -> Result<(), ReadError> {
        let mut ends = Vec::new();
        for end in EdgeEnd::BOTH {
            match self.destination(edge, end)? {
                Some(destination) => ends.push(destination),
                None => {
                    if let Attachment::Stale(lost) = self.attachment(edge, end) {
                        self.stale.push(StaleEnd {
                            edge: edge.id(),
                            lost,
                        });
                    }
                    return Ok(());
                }
            }
        }
        let nodes = EdgeEnd::BOTH.map(|end| match ends[end as usize] {
            Destination::Node(id) => id,
            Destination::Point(point) => {
                let name = format!("{} of {}", key(end), edge.id());
                self.import
                    .add_part(name, Role::LooseEnd, Rect::new(point, point), None, None)
            }
        });
        let id = self
            .import
            .add_edge(nodes, None, edge.arrows(), edge.offset(), Some(edge));
        self.import
            .set_edge_label(id, texts::of_edge(self.hierarchy, edge));

        let Some(track) = self.tracks.get(&edge.offset()) else {
            return Ok(());
        };
        let [source, target] = [0, 1].map(|end| self.solid_part(nodes[end], track.ends()[end]));
        if source.position.is_none() || target.position.is_none() {
            return Ok(());
        }
        let route = outline::route(track.line(edge), [&source, &target]);
        if let Some(added) = self.import.drawing.edge_mut(id) {
            added.route = Some(route);
        }
        texts::add_to_edge(self.import, self.hierarchy, id, track)
    }

    /// There is none if draw.io does not show the edge.
    fn destination(&self, edge: Cell<'a>, end: EdgeEnd) -> Result<Option<Destination>, ReadError> {
        let point = match (self.attachment(edge, end), self.tracks.get(&edge.offset())) {
            (Attachment::Node(id), _) => return Ok(Some(Destination::Node(id))),
            (Attachment::Hidden, _) => None,
            (_, Some(track)) => Some(track.ends()[end as usize]),
            (_, None) => self.stored_point(edge, end)?,
        };
        Ok(point.map(Destination::Point))
    }

    /// What a route is cut off at. That is its node, but a lifeline is mostly air, so there it is only the spot at the tip.
    fn solid_part(&self, id: NodeId, tip: Coord) -> Node {
        let node = self.import.node(id);
        let mut solid = Node::new("");
        solid.position = node.position;
        solid.size = node.size;
        let perimeter = self
            .import
            .node_handle(id)
            .and_then(|cell| cell.get("perimeter"));
        if node.is_box() && perimeter == Some("lifelinePerimeter") {
            solid = solid.at(tip.x, tip.y).sized(SPOT, SPOT);
        }
        solid
    }
}

/// Where an edge ends in the drawing. A point becomes a node of its own.
#[derive(Clone, Copy)]
enum Destination {
    Node(NodeId),
    Point(Coord),
}

fn key(end: EdgeEnd) -> &'static str {
    match end {
        EdgeEnd::Source => "source",
        EdgeEnd::Target => "target",
    }
}

fn waypoints(edge: Cell, origin: Coord) -> Result<Vec<Coord>, ReadError> {
    let mut points = Vec::new();
    if let Some(geometry) = edge.geometry()
        && let Some(list) = child(geometry, "Array")
    {
        for point in children(list, "mxPoint") {
            points.push(origin + numbers(point, ["x", "y"])?.into());
        }
    }
    Ok(points)
}

fn stale_notice(stale: &[StaleEnd]) -> Option<String> {
    let (first, others) = stale.split_first()?;
    let mut notice = format!(
        "edge {} ends at {}, which is no cell's id, so it is skipped, as in draw.io",
        quoted(first.edge),
        quoted(first.lost)
    );
    if !others.is_empty() {
        notice += &format!("; the same goes for {} more", others.len());
    }
    Some(notice)
}
