//! Keeping the drawing within the root. Viewers show only what lies between 0, 0 and the root's width and height.

use orthoext_model::{Coord, Drawing, EdgeId, NodeId, Rect, Role};

use super::graph::{Frame, Graph};
use super::read;
use super::shift::{SHIFT_KEY, shifted};
use super::zeros;
use crate::error::{ReadError, WriteError};
use crate::syntax::json::{Object, Value};
use crate::syntax::number::Number;
use crate::syntax::splice::Splices;

/// ELK's default for `elk.padding`.
const PADDING: f64 = 12.0;

/// An edited text with a root that covers all of it. `old` is what it drew before.
///
/// A root cannot grow to the left or upwards, so its content is shifted instead.
pub(crate) fn fit_root(
    text: &str,
    old: &Drawing,
    notices: &mut Vec<String>,
) -> Result<String, WriteError> {
    let root = Object::lenient_root(text)?;
    let size = zeros::size(&root, &|| "the root".to_owned())?;
    let old_extent = extent(old);
    let is_first_layout = old_extent.is_none() && !old.nodes().is_empty();
    if size.is_none() && !is_first_layout {
        return Ok(text.to_owned());
    }
    let graph = read::graph(&root)?;
    let Some(new) = extent(&graph.import.drawing) else {
        return Ok(text.to_owned());
    };
    let min = new.min() - graph.root_corner;
    let old_min = old_extent.map_or(Coord::zero(), |old| old.min() - graph.root_corner);
    let needed = |min: f64, old_min: f64| {
        if min < old_min.min(0.0) {
            (PADDING - min).ceil()
        } else {
            0.0
        }
    };
    let shift = Coord::from([needed(min.x, old_min.x), needed(min.y, old_min.y)]);

    let mut splices = Splices::new(text);
    let max = new.max() - graph.root_corner;
    let [width, height] = size.unwrap_or_default();
    for (key, old, max, shift) in [
        ("width", width, max.x, shift.x),
        ("height", height, max.y, shift.y),
    ] {
        let length = shift
            + if max > old {
                (max + PADDING).ceil()
            } else {
                old
            };
        if length != old {
            root.set(key, Some(Number(length).to_string()), &mut splices);
        }
    }
    if shift != Coord::zero() {
        Shifter {
            shift,
            splices: &mut splices,
        }
        .content(&root, &graph)?;
        let total = shift - graph.root_corner;
        let json = format!("{{\"x\": {}, \"y\": {}}}", Number(total.x), Number(total.y));
        root.set(SHIFT_KEY, Some(json), &mut splices);
        if old_extent.is_some() {
            notices.push(format!(
                "the whole drawing is shifted by {}, {}, so that the new parts lie within the root",
                Number(shift.x),
                Number(shift.y)
            ));
        }
    }
    Ok(splices.apply())
}

/// What all that is shown covers.
fn extent(drawing: &Drawing) -> Option<Rect> {
    let nodes = drawing
        .nodes()
        .iter()
        .filter(|node| node.role != Role::Hidden);
    let corners = nodes
        .filter_map(|node| node.extent())
        .flat_map(|extent| [extent.min(), extent.max()]);
    let bends = drawing
        .edges()
        .iter()
        .filter_map(|edge| drawing.polyline(edge))
        .flatten();
    let mut points = corners.chain(bends);
    let mut min = points.next()?;
    let mut max = min;
    for point in points {
        min = Coord::from([min.x.min(point.x), min.y.min(point.y)]);
        max = Coord::from([max.x.max(point.x), max.y.max(point.y)]);
    }
    Some(Rect::new(min, max))
}

/// Adds to every coordinate that counts from the root.
struct Shifter<'s, 'a> {
    shift: Coord,
    splices: &'s mut Splices<'a>,
}

impl Shifter<'_, '_> {
    fn content(&mut self, root: &Object, graph: &Graph) -> Result<(), ReadError> {
        let drawing = &graph.import.drawing;
        let is_absolute = graph.shapes == Frame::Root;
        self.shapes(root, "labels")?;
        for (index, node) in drawing.nodes().iter().enumerate() {
            let member = graph.import.node_handle(NodeId::new(index));
            let Some(member) = member.filter(|_| node.position.is_some()) else {
                continue;
            };
            let object = member.value.object(&String::new)?;
            if is_absolute || graph.drawn_ancestor(drawing, member.parent).is_none() {
                self.corner(&object)?;
            }
            if is_absolute {
                self.shapes(&object, "labels")?;
                self.shapes(&object, "ports")?;
            }
        }
        for id in (0..drawing.edges().len()).map(EdgeId::new) {
            if let Some(member) = graph.import.edge_handle(id)
                && graph.drawn_ancestor(drawing, member.parent).is_none()
            {
                self.edge(&member.value.object(&String::new)?)?;
            }
        }
        Ok(())
    }

    fn edge(&mut self, edge: &Object) -> Result<(), ReadError> {
        self.shapes(edge, "labels")?;
        self.points(edge, ["sourcePoint", "targetPoint"])?;
        for point in edge.list("junctionPoints")? {
            self.point(point)?;
        }
        for section in edge.list("sections")? {
            self.points(&section.object(&String::new)?, ["startPoint", "endPoint"])?;
        }
        Ok(())
    }

    fn points(&mut self, section: &Object, ends: [&str; 2]) -> Result<(), ReadError> {
        let ends = section
            .get(ends[0])?
            .into_iter()
            .chain(section.get(ends[1])?);
        for point in ends.chain(section.list("bendPoints")?) {
            self.point(point)?;
        }
        Ok(())
    }

    fn point(&mut self, point: Value) -> Result<(), ReadError> {
        if point.is_object() {
            return self.corner(&point.object(&String::new)?);
        }
        let Coord { x, y } = point.point(&String::new)? + self.shift;
        self.splices
            .replace(point.range(), format!("[{}, {}]", Number(x), Number(y)));
        Ok(())
    }

    /// The labels or the ports that have a place, and their own labels.
    fn shapes(&mut self, owner: &Object, key: &str) -> Result<(), ReadError> {
        for shape in owner.list(key)?.into_iter().filter(Value::is_object) {
            let shape = shape.object(&String::new)?;
            if zeros::corner(&shape, &String::new)?.is_some() {
                self.corner(&shape)?;
            }
            if key == "ports" {
                self.shapes(&shape, "labels")?;
            }
        }
        Ok(())
    }

    fn corner(&mut self, object: &Object) -> Result<(), ReadError> {
        let old = zeros::corner(object, &String::new)?.unwrap_or_default();
        let mut members = Vec::new();
        let [x, y] = shifted(object.value, old, self.shift);
        for (key, new, shift) in [("x", x, self.shift.x), ("y", y, self.shift.y)] {
            if shift != 0.0 {
                members.push((key, new));
            }
        }
        object.set_all(members, self.splices);
        Ok(())
    }
}
