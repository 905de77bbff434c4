//! DOT's ports: a compass point, a record's field or a table's cell, or `field:compass`.

use std::rc::Rc;

use orthoext_model::{Coord, EdgeEnd, EdgeId, Node, NodeId, Port, Rect, Side};
use rustc_hash::FxHashMap;

use super::body::Body;
use super::shown::Shown;
use super::syntax::File;
use super::table::Field;
use crate::error::quoted;
use crate::import::Imported;
use crate::pin::pinned;

/// Graphviz rounds the rectangles of fields, so one that is this near to the border is on it.
const ON_BORDER: f64 = 1.5;

/// The fields of a node, and what they fill together.
#[derive(Default)]
struct Fields {
    all: Vec<Field>,
    half_size: Coord,
}

impl Fields {
    fn of(file: &File, id: NodeId, node: &Node) -> Self {
        let item = &file.nodes[id.index()];
        let body = Body::new(&item.name.text, &item.attributes, &file.top().attributes);
        node.size.map_or(Self::default(), |size| Self {
            all: body.fields(size),
            half_size: body.frame(size).max(),
        })
    }
}

/// Declares the ports of these edges. Missing nodes must have their sizes by now.
pub(super) fn declare(file: &File, edges: &[(EdgeId, Rc<Shown>)], imported: &mut Imported) {
    let mut known: FxHashMap<NodeId, Fields> = FxHashMap::default();
    for &(id, ref edge) in edges {
        for end in EdgeEnd::BOTH {
            let Some(name) = port_name(edge, end) else {
                continue;
            };
            let drawn = &imported.drawing.edges()[id.index()];
            let node_id = drawn.node_at(end);
            let node = &imported.drawing.nodes()[node_id.index()];
            let fields = known
                .entry(node_id)
                .or_insert_with(|| Fields::of(file, node_id, node));
            let meaning = Meaning::of(name, node, fields);
            if let Some(trouble) = meaning.trouble
                && drawn.route.is_none()
            {
                let edge = imported.drawing.describe(id);
                let notice = format!("the port {} of {edge} {trouble}", quoted(name));
                imported.notices.push(notice);
            }
            if let Some(drawn) = imported.drawing.edge_mut(id) {
                drawn.set_ports(end, meaning.ports);
            }
        }
    }
}

/// The edge's own attribute comes first, then what follows the node's name, and then the default.
fn port_name<'a>(edge: &'a Shown, end: EdgeEnd) -> Option<&'a str> {
    let attributes = &edge.attributes;
    let (key, written) = match end {
        EdgeEnd::Source => ("tailport", &edge.first.ports[0]),
        EdgeEnd::Target => ("headport", &edge.first.ports[1]),
    };
    match written {
        Some(written) if attributes.get_own(key).is_none() => Some(written),
        _ => attributes.text(key),
    }
}

/// The sides at a compass point. The centre leaves the choice open.
fn compass(name: &str) -> Option<&'static [Side]> {
    Some(match name {
        "n" => &[Side::Top],
        "e" => &[Side::Right],
        "s" => &[Side::Bottom],
        "w" => &[Side::Left],
        "ne" => &[Side::Top, Side::Right],
        "se" => &[Side::Bottom, Side::Right],
        "sw" => &[Side::Bottom, Side::Left],
        "nw" => &[Side::Top, Side::Left],
        "c" | "_" | "" => &[],
        _ => return None,
    })
}

/// What a port's name comes to.
struct Meaning {
    ports: Vec<Port>,
    /// Why the edge will not end exactly there.
    trouble: Option<&'static str>,
}

impl Meaning {
    fn of(name: &str, node: &Node, fields: &Fields) -> Self {
        let (first, second) = name.split_once(':').unwrap_or((name, ""));
        let sides = compass(second).unwrap_or_default();
        let field = fields.all.iter().find(|field| field.port == first);
        if let Some(field) = field.filter(|_| !first.is_empty()) {
            return Self::of_field(node, field.extent, fields.half_size, sides);
        }
        let anywhere_on = |sides: &[Side]| sides.iter().copied().map(Port::on).collect();
        match compass(first).map(|own| if sides.is_empty() { own } else { sides }) {
            Some(&[side]) => Self {
                ports: vec![pinned(node, side, Coord::zero())],
                trouble: None,
            },
            Some([]) => Self {
                ports: Vec::new(),
                trouble: None,
            },
            Some(corner) => Self {
                ports: anywhere_on(corner),
                trouble: Some("is a corner, so the edge takes one of the two sides there"),
            },
            None => Self {
                ports: anywhere_on(sides),
                trouble: Some(
                    "is no field of a record or cell of a table, so the edge may end anywhere",
                ),
            },
        }
    }

    /// The middles of those of the field's sides that are asked for and lie on the node's border.
    fn of_field(node: &Node, field: Rect, half: Coord, asked: &[Side]) -> Self {
        let is_on_border = |side: &Side| {
            let gap = match side {
                Side::Left => field.min().x + half.x,
                Side::Right => half.x - field.max().x,
                Side::Top => field.min().y + half.y,
                Side::Bottom => half.y - field.max().y,
            };
            gap <= ON_BORDER
        };
        let wanted = if asked.is_empty() { &Side::ALL } else { asked };
        let mut sides: Vec<Side> = wanted.iter().copied().filter(is_on_border).collect();
        let mut trouble = None;
        if sides.is_empty() {
            sides = wanted.to_vec();
            trouble = Some("is inside its node, so the edge ends in line with it on the border");
        } else if asked.len() > 1 {
            trouble = Some("is a corner, so the edge ends in the middle of a side of that field");
        }
        let port = |side| pinned(node, side, field.center());
        Self {
            ports: sides.into_iter().map(port).collect(),
            trouble,
        }
    }
}
