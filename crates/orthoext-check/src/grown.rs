//! Nodes that are not as the instance has them. Only a group may be, by growing, and its title with it.

use orthoext_model::{Drawing, Element, FaultKind, Node, NodeId, Rect, Role, Ruler};

use crate::checker::Checker;

/// A side is a sum of a centre and half a size, and files round both. This many ticks cover that.
const SLACK_IN_TICKS: f64 = 2.0;

impl Checker<'_> {
    /// Each changed node comes with its id in the instance, and then in the answer.
    pub(crate) fn judge_changes(&mut self, instance: &Drawing, changed: &[(NodeId, NodeId)]) {
        let mut grown = Vec::new();
        if self.rules.allow_grown_groups && !changed.is_empty() {
            let slack = Ruler::of(instance, 0.0).number(SLACK_IN_TICKS);
            for &(old, new) in changed {
                let after = &self.drawing.nodes()[new.index()];
                if has_only_grown(instance, old, after, slack) {
                    grown.push(Element::Node(old));
                    self.report.grown_groups.push(new);
                }
            }
        }
        for &(old, new) in changed {
            let before = &instance.nodes()[old.index()];
            let is_title = matches!(before.role, Role::Text | Role::Group)
                && before.owner.is_some_and(|owner| grown.contains(&owner));
            if !is_title && !grown.contains(&Element::Node(old)) {
                self.fault(FaultKind::Changed, Element::Node(new), None, None);
            }
        }
    }
}

/// Whether a group covers all that it did, and reaches no vertex or group that it did not.
fn has_only_grown(instance: &Drawing, id: NodeId, after: &Node, slack: f64) -> bool {
    let before = &instance.nodes()[id.index()];
    let (Some(old), Some(new)) = (before.extent(), after.extent()) else {
        return false;
    };
    let is_taken_in = |other: Rect| overlaps(new, other, slack) && !overlaps(old, other, slack);
    let mut others = instance
        .nodes()
        .iter()
        .filter(|node| matches!(node.role, Role::Vertex | Role::Group))
        .filter_map(Node::extent);
    before.role == Role::Group && covers(new, old, slack) && !others.any(is_taken_in)
}

fn covers(outer: Rect, inner: Rect, slack: f64) -> bool {
    outer.min().x <= inner.min().x + slack
        && outer.min().y <= inner.min().y + slack
        && inner.max().x <= outer.max().x + slack
        && inner.max().y <= outer.max().y + slack
}

fn overlaps(a: Rect, b: Rect, slack: f64) -> bool {
    a.min().x + slack < b.max().x
        && b.min().x + slack < a.max().x
        && a.min().y + slack < b.max().y
        && b.min().y + slack < a.max().y
}
