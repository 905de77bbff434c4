//! The labels of edges. Their places count from where the edge's points do.

use orthoext_model::{Coord, EdgeId, EdgeLabel, Size};

use super::edges::edge_labels;
use crate::error::ReadError;
use crate::labels::{LabelPlacer, tidy};
use crate::syntax::json::{self, Object, string};
use crate::syntax::number::Number;
use crate::syntax::splice::Splices;

/// Writes the labels of one edge.
pub(super) struct Labeller<'p, 'a> {
    pub(super) placer: &'p mut LabelPlacer<'a>,
    pub(super) edge: EdgeId,
    pub(super) origin: Coord,
}

impl Labeller<'_, '_> {
    /// Puts the labels of an edge beside its route. The first becomes `new`, if that is given.
    pub(super) fn update(
        &mut self,
        edge: &Object,
        mut new: Option<&EdgeLabel>,
        splices: &mut Splices,
    ) -> Result<(), ReadError> {
        for (object, old) in edge_labels(edge)? {
            let label = new.take().unwrap_or(&old);
            if label.text != old.text {
                object.set("text", Some(string(&label.text)), splices);
            }
            for (key, value) in self.geometry(label) {
                let before = object.get(key)?.map(|old| old.number(&String::new));
                if before.transpose()?.map(tidy) != Some(value) {
                    object.set(key, Some(Number(value).to_string()), splices);
                }
            }
        }
        let Some(new) = new else { return Ok(()) };
        edge.append("labels", vec![self.label(new)], splices)
    }

    /// A new label.
    pub(super) fn label(&mut self, label: &EdgeLabel) -> String {
        let mut members = vec![("text", Some(string(&label.text)))];
        for (key, value) in self.geometry(label) {
            members.push((key, Some(Number(value).to_string())));
        }
        json::object(members)
    }

    fn geometry(&mut self, label: &EdgeLabel) -> Vec<(&'static str, f64)> {
        let mut values = Vec::new();
        if let Some(extent) = self.placer.place(self.edge, &label.text, label.size) {
            let corner = extent.min() - self.origin;
            values.extend([("x", tidy(corner.x)), ("y", tidy(corner.y))]);
        }
        let Size { width, height } = label.size;
        values.extend([("width", tidy(width)), ("height", tidy(height))]);
        values
    }
}
