//! A page as a drawing.

use orthoext_model::{Coord, EdgeId, EdgeLabel, Element, Node, NodeId, Rect, Role, Side};
use roxmltree::Document;

use super::contents::{Flow, Place, Shape};
use super::definitions::{id_of, says, tag};
use super::diagram::{Diagram, Source, Split};
use super::parties::Parties;
use super::settle::{INTERIOR, interior, settle};
use super::text::{
    heading_extent, label_extent, label_size, look, stored_label, usual_top_on_flow,
};
use super::vocabulary::{Class, KINDS, TITLE_BAND};
use crate::error::{ReadError, ReadErrorKind};
use crate::import::{Import, Imported, with_extent};
use crate::looks::Kind;
use crate::rects::holds;
use crate::syntax::xml;

pub(crate) fn read(tree: &Document, source: Source) -> Result<Imported, ReadError> {
    let diagram = Diagram::of(tree, source)?;
    let mut reader = Reader {
        diagram: &diagram,
        import: Import::new(),
    };
    for shape in &diagram.contents.shapes {
        reader.add_node(shape)?;
    }
    for (id, shape) in diagram.contents.numbered() {
        reader.add_text(id, shape)?;
    }
    for flow in &diagram.contents.flows {
        reader.add_edge(flow)?;
    }
    for name in KINDS {
        reader.import.looks.kinds.push(Kind {
            name,
            size: diagram.usual_size(name),
            look: look(name),
        });
    }

    let mut imported = reader.import.finish(Some(diagram.usual_size(KINDS[0])))?;
    let drawing = &mut imported.drawing;
    // Events were owned only so that those waiting for a missing host make no frames of the boxes round the origin.
    for (id, shape) in diagram.contents.numbered() {
        if let Some(node) = drawing.node_mut(id).filter(|_| shape.host.is_some()) {
            node.owner = None;
        }
    }
    let parties = Parties::of(&diagram, drawing, drawing.nodes().len())
        .map_err(|message| ReadError::new(ReadErrorKind::Content, message))?;
    settle(&diagram, &parties, drawing);
    imported.flow = Some(if diagram.contents.is_vertical() {
        Side::Bottom
    } else {
        Side::Right
    });
    for (id, shape) in diagram.contents.numbered() {
        imported
            .attachments
            .extend(shape.host.map(|host| [id, host]));
    }
    imported.pages = diagram.pages.listed();
    imported
        .notices
        .extend(diagram.pages.notice().filter(|_| source.page.is_none()));
    imported.notices.extend(diagram.contents.notices);
    Ok(imported)
}

/// Those of these edges that are flows. Each comes with the number of links that take its place.
pub(crate) fn splits(
    text: &str,
    source: Source,
    edges: &[(EdgeId, usize)],
) -> Result<Vec<Split>, ReadError> {
    let tree = xml::parse(text)?;
    let diagram = Diagram::of(&tree, source)?;
    let mut splits = Vec::new();
    let mut first = 0;
    for &(edge, count) in edges {
        if let Some(flow) = diagram.contents.flows.get(edge.index())
            && let Some(id) = id_of(flow.element).filter(|_| flow.connection.is_flow())
        {
            splits.push(Split {
                edge,
                id: id.to_owned(),
                links: first..first + count,
            });
        }
        first += count;
    }
    Ok(splits)
}

struct Reader<'r, 'a> {
    diagram: &'r Diagram<'a>,
    import: Import<(), ()>,
}

impl<'a> Reader<'_, 'a> {
    fn add_node(&mut self, shape: &Shape<'a>) -> Result<(), ReadError> {
        let mut node = self.diagram.missing_node(shape);
        if let Some(bounds) = shape.bounds() {
            node = with_extent(node, bounds);
            node.caption = None;
        }
        if shape.place == Place::Unshown {
            node = Node::new(node.name).at(0.0, 0.0);
            node.role = Role::Hidden;
        } else if shape.inner_scope.is_some() || shape.class == Class::Group {
            node.role = Role::Group;
        }
        node.owner = shape.host.map(Element::Node);
        node.group = self.frame(shape);
        let name = node.name.clone();
        let id = self
            .import
            .add_node(&name, node, shape.element.range().start, ())?;
        self.import.looks.nodes.insert(id, look(tag(shape.element)));
        Ok(())
    }

    /// Files often list a node in a lane that it has left, and put a data store outside its pool.
    fn frame(&self, shape: &Shape<'a>) -> Option<NodeId> {
        let contents = &self.diagram.contents;
        let innermost = shape.frame.filter(|_| shape.host.is_none())?;
        let mut outwards = [innermost]
            .into_iter()
            .chain(contents.frames_round(innermost));
        outwards.find(|&id| {
            let frame = contents.shape(id);
            match (frame.bounds(), shape.bounds()) {
                (Some(outer), Some(inner)) => holds(outer, inner.center()),
                _ => frame.place != Place::Unshown,
            }
        })
    }

    fn add_text(&mut self, id: NodeId, shape: &Shape<'a>) -> Result<(), ReadError> {
        let Some(bounds) = shape.bounds() else {
            return Ok(());
        };
        let text = self.diagram.file.text(shape.element);
        let name = id_of(shape.element).unwrap_or_default();
        let owner = Element::Node(id);
        let is_open = shape.inner_scope.is_some();
        if shape.class.is_band() {
            if is_open && (shape.class == Class::Pool || !text.is_empty()) {
                let band = self.title_band(shape, bounds);
                self.import.add_part(
                    format!("title of {name}"),
                    Role::Text,
                    band,
                    None,
                    Some(owner),
                );
            }
        } else if is_open {
            self.import
                .add_label(owner, heading_extent(&text, bounds), &text);
        } else if shape.class.is_symbol() || shape.class == Class::Group {
            let y = if shape.class == Class::Group {
                bounds.min().y
            } else {
                bounds.max().y
            };
            let top = Coord::from([bounds.center().x, y]);
            // The caption of an event without a stored place gets its place when its flows have theirs.
            if shape.is_stored() {
                let extent = label_extent(&text, stored_label(shape.depiction)?, top);
                self.import.add_label(owner, extent, &text);
            }
        }
        if let Some(extent) = interior(shape) {
            self.import.add_part(
                format!("{INTERIOR}{name}"),
                Role::Hidden,
                extent,
                None,
                Some(owner),
            );
        }
        Ok(())
    }

    fn title_band(&self, shape: &Shape, bounds: Rect) -> Rect {
        let is_vertical = match shape.depiction {
            Some(depiction) => says(depiction, "isHorizontal", false),
            None => self.diagram.contents.is_vertical(),
        };
        let mut far = bounds.max();
        if is_vertical {
            far.y = far.y.min(bounds.min().y + TITLE_BAND);
        } else {
            far.x = far.x.min(bounds.min().x + TITLE_BAND);
        }
        Rect::new(bounds.min(), far)
    }

    fn add_edge(&mut self, flow: &Flow<'a>) -> Result<(), ReadError> {
        let name = id_of(flow.element).unwrap_or_default();
        let mut end = |shape: Option<NodeId>, tip: Option<&Coord>, which: &str| {
            shape.unwrap_or_else(|| {
                let tip = tip.copied().unwrap_or_default();
                let place = Rect::new(tip, tip);
                self.import.add_part(
                    format!("{which} of {name}"),
                    Role::LooseEnd,
                    place,
                    None,
                    None,
                )
            })
        };
        let ends = [
            end(flow.ends[0], flow.points.first(), "start"),
            end(flow.ends[1], flow.points.last(), "end"),
        ];
        let mut arrows = flow.connection.arrows();
        arrows[0] = flow.element.attribute("associationDirection") == Some("Both");
        let points = Some(flow.points.clone()).filter(|points| !points.is_empty());
        let id = self
            .import
            .add_edge(ends, points, arrows, flow.element.range().start, None);

        let text = self.diagram.file.text(flow.element);
        if text.is_empty() || !flow.connection.is_flow() {
            return Ok(());
        }
        if !flow.points.is_empty() {
            let top = usual_top_on_flow(&flow.points);
            let extent = label_extent(&text, stored_label(flow.depiction)?, top);
            self.import.add_label(Element::Edge(id), extent, &text);
        }
        let size = label_size(&text);
        self.import
            .set_edge_label(id, Some(EdgeLabel::new(text, size)));
        Ok(())
    }
}
