//! How much room a pool or a lane needs if nothing in it is drawn: a column for each step along the flows.

use std::collections::BTreeMap;

use orthoext_model::{NodeId, Size};

use super::contents::Contents;
use super::vocabulary::{Class, Connection, TITLE_BAND, default_size};

/// Between two nodes, and between a node and its frame. It holds a caption, or a label on an edge.
pub(super) const GAP: f64 = 60.0;
/// Columns are further apart, as the flows between them also need room to branch.
const COLUMN_GAP: f64 = 90.0;
/// An empty lane, or a black box.
const THINNEST_BAND: f64 = 60.0;

pub(super) struct Room<'r, 'a> {
    contents: &'r Contents<'a>,
    /// By shape, the number of flows on the longest way to it that has no loop.
    steps: Vec<usize>,
    /// By shape, those that lie right in it.
    members: Vec<Vec<NodeId>>,
}

impl<'r, 'a> Room<'r, 'a> {
    pub(super) fn of(contents: &'r Contents<'a>) -> Self {
        let mut members = vec![Vec::new(); contents.shapes.len()];
        for (id, shape) in contents.numbered() {
            if let Some(frame) = shape.frame.filter(|_| shape.host.is_none()) {
                members[frame.index()].push(id);
            }
        }
        Self {
            contents,
            steps: steps(contents),
            members,
        }
    }

    /// The size of a shape, if the flow runs to the right.
    pub(super) fn size(&self, id: NodeId) -> Size {
        let shape = self.contents.shape(id);
        if shape.inner_scope.is_none() && shape.class != Class::Pool {
            return default_size(shape.element.tag_name().name());
        }
        let mut size = Size {
            width: 0.0,
            height: 0.0,
        };
        let mut columns: BTreeMap<usize, Size> = BTreeMap::new();
        for &member in &self.members[id.index()] {
            let own = self.size(member);
            if self.contents.shape(member).class == Class::Lane {
                size.width = size.width.max(own.width);
                size.height += own.height;
            } else {
                let nothing = Size { height: 0.0, ..own };
                let column = columns.entry(self.steps[member.index()]).or_insert(nothing);
                column.width = column.width.max(own.width);
                column.height += own.height.max(default_size("task").height) + GAP;
            }
        }
        if let Some((&last, _)) = columns.last_key_value() {
            let usual = default_size("task").width;
            let wider = columns.values().map(|one| (one.width - usual).max(0.0));
            let length = (last + 1) as f64 * (usual + COLUMN_GAP) + GAP + wider.sum::<f64>();
            let tallest = columns.values().map(|one| one.height).fold(0.0, f64::max);
            size.width = size.width.max(length);
            size.height = size.height.max(tallest + GAP);
        }
        Size {
            width: size.width + TITLE_BAND,
            height: size.height.max(THINNEST_BAND),
        }
    }
}

/// A flow that leads back to an earlier node in the order of a depth-first search closes a loop, and does not count.
fn steps(contents: &Contents) -> Vec<usize> {
    let count = contents.shapes.len();
    let mut successors = vec![Vec::new(); count];
    let mut is_reached = vec![false; count];
    let mut beside = Vec::new();
    for flow in &contents.flows {
        let [Some(source), Some(target)] = flow.ends else {
            continue;
        };
        let source = contents.shape(source).host.unwrap_or(source);
        if flow.connection == Connection::Sequence {
            successors[source.index()].push(target.index());
            is_reached[target.index()] = true;
        } else {
            beside.extend([[source, target], [target, source]]);
        }
    }

    let mut starts: Vec<usize> = (0..count).collect();
    starts.sort_by_key(|&shape| is_reached[shape]);
    let mut steps = vec![0; count];
    let mut is_passed = vec![false; count];
    for shape in finishing_order(&successors, starts).into_iter().rev() {
        is_passed[shape] = true;
        for &next in &successors[shape] {
            if !is_passed[next] {
                steps[next] = steps[next].max(steps[shape] + 1);
            }
        }
    }
    // Data and annotations stand in the column of their node.
    for [shape, other] in beside {
        if !contents.shape(shape).class.is_flow_node() {
            steps[shape.index()] = steps[other.index()];
        }
    }
    steps
}

fn finishing_order(successors: &[Vec<usize>], starts: Vec<usize>) -> Vec<usize> {
    let mut order = Vec::new();
    let mut is_seen = vec![false; successors.len()];
    for start in starts {
        if std::mem::replace(&mut is_seen[start], true) {
            continue;
        }
        let mut path = vec![(start, successors[start].iter())];
        while let Some((shape, rest)) = path.last_mut() {
            match rest.find(|&&next| !is_seen[next]) {
                Some(&next) => {
                    is_seen[next] = true;
                    path.push((next, successors[next].iter()));
                }
                None => {
                    order.push(*shape);
                    path.pop();
                }
            }
        }
    }
    order
}
