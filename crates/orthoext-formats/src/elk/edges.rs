//! Reading edges.

use std::borrow::Cow;

use orthoext_model::{Coord, EdgeEnd, EdgeLabel, Element, NodeId};
use orthoext_text::Font;

use super::containers::{self, End};
use super::graph::{Frame, Graph, Member};
use super::port::extend;
use super::ports::{PortId, Unheeded, User};
use super::zeros;
use crate::error::{ReadError, quoted};
use crate::import::edge_label;
use crate::syntax::json::{Object, Value};

impl<'a> Graph<'a> {
    /// Each further section of a hyperedge is an obstacle of its own.
    pub(super) fn add_edge(
        &mut self,
        edge: &Object<'a>,
        lister: Option<NodeId>,
    ) -> Result<(), ReadError> {
        let what = || "an edge".to_owned();
        let value = edge.value;
        edge.reject_typos(&["sections"], |value| value.is_array(), &what)?;
        let sources = self.ends(edge, "sources", "source")?;
        let targets = self.ends(edge, "targets", "target")?;
        let mut routes = Vec::new();
        for section in edge.list("sections")? {
            routes.push(points(&section.object(&what)?, ["startPoint", "endPoint"])?);
        }
        // In the older form, an edge is its own only section.
        if edge.get("sourcePoint")?.is_some() {
            routes.push(points(edge, ["sourcePoint", "targetPoint"])?);
        }
        if routes.is_empty() && sources.len() + targets.len() > 2 {
            return Err(
                value.error("an edge without sections has several sources or targets; split it into single edges")
            );
        }
        let ends = [sources[0], targets[0]];
        let parent = self.container(edge, ends, lister, routes.first())?;
        let origin = self.origin(&self.import.drawing, parent);
        let mut routes: Vec<Vec<Coord>> = routes
            .into_iter()
            .map(|route| {
                let points = route.into_iter();
                points
                    .map(|(value, point)| self.located(value, point, origin))
                    .collect()
            })
            .collect();
        let offset = value.range().start;
        let ports = [
            self.port(edge, EdgeEnd::Source, ends[0])?,
            self.port(edge, EdgeEnd::Target, ends[1])?,
        ];
        let is_simple = routes.len() <= 1 && sources.len() + targets.len() == 2;
        if is_simple && let Some(points) = routes.first_mut() {
            self.extend_through(ports, points);
        }
        let mut routes = routes.into_iter();
        let first = routes.next();
        let is_drawn = first.is_some();
        let added = self.import.add_edge(
            ends,
            first,
            [false, true],
            offset,
            Some(Member {
                value,
                parent,
                lister,
            }),
        );
        for (end, port) in EdgeEnd::BOTH.into_iter().zip(ports) {
            let Some(port) = port else { continue };
            if is_simple {
                self.ports.add_user(port, User { edge: added, end });
            } else {
                let port = quoted(&self.ports.get(port).id);
                self.ports.unheeded.push(Unheeded {
                    edge: added,
                    notice: format!("a hyperedge that is drawn anew may miss port {port}; split it into single edges"),
                });
            }
        }
        for points in routes {
            self.import
                .add_edge(ends, Some(points), [false; 2], offset, None);
        }
        let first_label = edge_labels(edge)?.into_iter().next();
        self.import
            .set_edge_label(added, first_label.map(|(_, label)| label));
        if is_drawn {
            self.add_labels(edge, Element::Edge(added), origin)?;
        }
        Ok(())
    }

    /// The node that an edge's points count from. `route` is its first section.
    fn container(
        &self,
        edge: &Object,
        ends: [NodeId; 2],
        lister: Option<NodeId>,
        route: Option<&Vec<(Value, Coord)>>,
    ) -> Result<Option<NodeId>, ReadError> {
        match (self.edges, edge.text("container")?) {
            (Frame::Root, _) => Ok(None),
            (Frame::Parent, _) => Ok(lister),
            (_, Some(id)) if self.root_id.and_then(|root| root.scalar()).as_ref() == Some(&id) => {
                Ok(None)
            }
            (_, Some(id)) => {
                let offset = edge.value.range().start;
                self.import.find(Some(&id), "container", offset).map(Some)
            }
            (_, None) => {
                let proper = containers::proper(ends, |node| self.parent(node));
                let Some([(_, first), .., (_, last)]) = route.map(Vec::as_slice) else {
                    return Ok(proper);
                };
                let ends = [(ends[0], *first), (ends[1], *last)].map(|(node, point)| End {
                    extent: self.import.node(node).extent(),
                    point,
                });
                // Not every writer follows ELK in this, so the section itself decides.
                let miss = |node| containers::miss(&ends, self.origin(&self.import.drawing, node));
                Ok(if miss(lister) < miss(proper) {
                    lister
                } else {
                    proper
                })
            }
        }
    }

    /// The nodes that an edge lists, in the newer form or in the older.
    fn ends(&self, edge: &Object, plural: &str, singular: &str) -> Result<Vec<NodeId>, ReadError> {
        let mut ids: Vec<Option<Cow<str>>> = edge.list(plural)?.iter().map(Value::scalar).collect();
        if ids.is_empty() {
            ids.push(edge.text(singular)?);
        }
        ids.iter()
            .map(|id| {
                self.import
                    .find(id.as_deref(), singular, edge.value.range().start)
            })
            .collect()
    }

    /// The port that an end of an edge names, in the newer form or in the older.
    fn port(&self, edge: &Object, end: EdgeEnd, node: NodeId) -> Result<Option<PortId>, ReadError> {
        let [plural, older, singular] = match end {
            EdgeEnd::Source => ["sources", "sourcePort", "source"],
            EdgeEnd::Target => ["targets", "targetPort", "target"],
        };
        let id = match edge.list(plural)?.first() {
            Some(id) => id.scalar(),
            None => edge.text(older)?.or(edge.text(singular)?),
        };
        Ok(id.and_then(|id| self.ports.find(node, &id)))
    }

    /// Leads a section's ends through their ports, to the borders of the nodes.
    fn extend_through(&self, ports: [Option<PortId>; 2], points: &mut Vec<Coord>) {
        // Each pass treats the front and turns the polyline round.
        for port in ports {
            if let Some(port) = port.map(|id| self.ports.get(id))
                && let node = self.import.node(port.node)
                && let (Some(extent), Some(side)) = (node.extent(), port.side)
                && port.fixed(node).is_some()
                && port.is_at(node, points[0])
            {
                extend(points, extent, side);
            }
            points.reverse();
        }
    }
}

/// The labels of an edge that have text.
pub(super) fn edge_labels<'a>(
    edge: &Object<'a>,
) -> Result<Vec<(Object<'a>, EdgeLabel)>, ReadError> {
    let what = || "a label".to_owned();
    let mut labels = Vec::new();
    for value in edge.list("labels")?.into_iter().filter(Value::is_object) {
        let object = value.object(&what)?;
        let size = zeros::size(&object, &what).ok().flatten();
        if let Some(label) = edge_label(
            &object.text("text")?.unwrap_or_default(),
            size,
            Font::default(),
        ) {
            labels.push((object, label));
        }
    }
    Ok(labels)
}

/// A section's points, each as it is written and as it reads. `ends` has the keys of its first and its last.
fn points<'a>(section: &Object<'a>, ends: [&str; 2]) -> Result<Vec<(Value<'a>, Coord)>, ReadError> {
    let what = || "a point of an edge".to_owned();
    section.reject_typos(&["bendPoints"], |value| value.is_array(), &|| {
        "a section".to_owned()
    })?;
    let end = |key: &str| {
        section.get(key)?.ok_or_else(|| {
            section
                .value
                .error(format!("a section has no \"{key}\"; give both of its ends"))
        })
    };
    let values = [end(ends[0])?]
        .into_iter()
        .chain(section.list("bendPoints")?)
        .chain([end(ends[1])?]);
    values
        .map(|value| Ok((value, zeros::point(value, &what)?)))
        .collect()
}
