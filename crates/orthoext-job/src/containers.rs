//! Keeping nodes in the containers where they are expected, though nothing declares that.

use orthoext::{Drawing, NodeId, brief};

use crate::job::Job;

/// Nodes, each with its container.
pub(crate) struct Expected<'a> {
    job: &'a Job,
    groups: Vec<(NodeId, NodeId)>,
}

impl<'a> Expected<'a> {
    pub(crate) fn of(job: &'a Job) -> Option<Self> {
        let groups = job.document.expected_groups(job.drawing());
        (!groups.is_empty()).then_some(Self { job, groups })
    }

    /// The instance, with the containers declared.
    pub(crate) fn instance(&self) -> Drawing {
        let mut instance = self.job.drawing().clone();
        for &(id, group) in &self.groups {
            if let Some(node) = instance.node_mut(id) {
                node.group = Some(group);
            }
        }
        instance
    }

    /// Takes the declarations back from the file's own nodes. Those keep their parents, even if they lie in a frame.
    pub(crate) fn undeclare(&self, drawing: &mut Drawing) {
        for &(id, _) in &self.groups {
            if self.job.document.drawing().node(id).is_some()
                && let Some(node) = drawing.node_mut(id)
            {
                node.group = None;
            }
        }
    }

    pub(crate) fn is_met_by(&self, drawing: &Drawing) -> bool {
        let lies_in = |id: NodeId, group: NodeId| {
            let (x, y) = drawing.node(id)?.position?.x_y();
            let outline = drawing.node(group)?.extent()?;
            let (min, max) = (outline.min(), outline.max());
            Some((min.x..max.x).contains(&x) && (min.y..max.y).contains(&y))
        };
        let mut groups = self.groups.iter();
        groups.all(|&(id, group)| lies_in(id, group).unwrap_or(false))
    }

    /// As in `"Cook" in "Kitchen"`.
    pub(crate) fn in_words(&self) -> String {
        let title = |id: NodeId| {
            let node = &self.job.drawing().nodes()[id.index()];
            let label = node
                .label
                .as_deref()
                .filter(|label| !label.trim().is_empty());
            brief(label.unwrap_or(&node.name))
        };
        let mut places = Vec::new();
        for &(id, group) in &self.groups {
            places.push(format!("\"{}\" in \"{}\"", title(id), title(group)));
        }
        places.join(", ")
    }
}
