//! New nodes between two boxes of one row or column go in line with them. A strip makes the room.
//!
//! ```text
//!   ┌───┐   ┌───┐          ┌───┐   ┌───┐   ┌───┐
//!   │ A │   │ B │    →     │ A ├──►│new├──►│ B │
//!   └───┘   └───┘          └───┘   └───┘   └───┘
//! ```

use std::collections::{BTreeMap, BTreeSet};

use orthoext_check::{Rules, check_parts};
use orthoext_edit::Measures;
use orthoext_geometry::Axis;
use orthoext_model::{Drawing, EdgeId, NodeId, Role};
use orthoext_plan::{Extent, Position, ends, half_size, incidences};

use super::drafter::Drafter;
use super::room::Draft;
use super::space::{segments, shown, strip_between};

/// Gaps may be this share of the usual one before anything is shifted.
const TIGHTEST_SHARE: f64 = 0.5;

/// The instance with its inserted nodes placed in line, and with `make_room` all others that need a strip for that.
pub(super) fn put_in_line(instance: &Drawing, drafter: &Drafter) -> Draft {
    let options = drafter.options;
    let mut draft = Draft::of(instance.clone());
    if options.inserted.is_empty() && !options.make_room {
        return draft;
    }
    let measures = drafter.measures(instance);
    let missing_edges: Vec<EdgeId> = instance.missing_edges().collect();
    let edges_at = incidences(instance, &missing_edges);
    let mut placed = BTreeSet::new();
    for node in instance.missing_nodes() {
        let is_inserted = options.inserted.contains(&node);
        if placed.contains(&node) || !(is_inserted || options.make_room) {
            continue;
        }
        let Some(chain) = Chain::through(&draft.drawing, &edges_at, node) else {
            continue;
        };
        if let Some(next) = chain.put_in_line(&draft, &measures, drafter.spacing())
            && (is_inserted || next.strips.len() > draft.strips.len())
        {
            draft = next;
            placed.extend(chain.nodes);
        }
    }
    draft
}

/// A path of missing nodes between two drawn ones.
#[derive(Default)]
struct Chain {
    /// The drawn nodes at both ends.
    posts: Vec<NodeId>,
    nodes: Vec<NodeId>,
    /// One more than there are nodes.
    edges: Vec<EdgeId>,
}

/// The room between a chain's posts.
struct Corridor {
    axis: Axis,
    /// The coordinate across the axis on which the chain will lie.
    line: f64,
    /// From the first post's side to the second's. It may run backwards.
    span: [f64; 2],
    /// Its longest part that nothing crosses, from low to high.
    free: [f64; 2],
}

impl Chain {
    fn through(
        drawing: &Drawing,
        edges_at: &BTreeMap<NodeId, Vec<EdgeId>>,
        start: NodeId,
    ) -> Option<Self> {
        let mut chain = Self::default();
        chain.nodes.push(start);
        for mut edge in way_through(drawing, edges_at, start)? {
            chain.nodes.reverse();
            chain.edges.reverse();
            let mut node = start;
            loop {
                chain.edges.push(edge);
                node = ends(drawing, edge).into_iter().find(|&end| end != node)?;
                if drawing.node(node)?.position.is_some() {
                    break;
                }
                let way = way_through(drawing, edges_at, node)?;
                if chain.nodes.contains(&node) || !way.contains(&edge) {
                    return None;
                }
                chain.nodes.push(node);
                edge = way.into_iter().find(|&other| other != edge)?;
            }
            chain.posts.push(node);
        }
        Some(chain)
    }

    /// The draft with the chain's nodes placed, if its posts are in line and the places are sound.
    fn put_in_line(&self, draft: &Draft, measures: &Measures, spacing: f64) -> Option<Draft> {
        let mut draft = draft.clone();
        let mut corridor = self.corridor(&draft.drawing)?;
        let axis = corridor.axis;
        let lengths: Vec<f64> = self
            .nodes
            .iter()
            .map(|&id| 2.0 * half_size(&draft.drawing.nodes()[id.index()])[axis])
            .collect();
        let boxes: f64 = lengths.iter().sum();
        let tightest = (TIGHTEST_SHARE * measures.gap).max(measures.stub);
        let least_gaps = self.gaps(&draft.drawing, axis, tightest, measures);
        let mut gaps = self.gaps(&draft.drawing, axis, measures.gap, measures);

        let inner = |gaps: &[f64]| boxes + gaps[1..gaps.len() - 1].iter().sum::<f64>();
        let lack = |corridor: &Corridor, gaps: &[f64]| {
            let overall = boxes + gaps.iter().sum::<f64>() - corridor.length();
            let unbroken =
                inner(gaps) + 2.0 * measures.stub - (corridor.free[1] - corridor.free[0]);
            overall.max(unbroken)
        };
        if lack(&corridor, &least_gaps) > 0.0 {
            let strip = strip_between(&draft.drawing, axis, corridor.free, lack(&corridor, &gaps));
            draft.insert(strip);
            corridor = self.corridor(&draft.drawing)?;
        } else if lack(&corridor, &gaps) > 0.0 {
            gaps = least_gaps;
        }

        // What is left over is shared out among the gaps, unless the nodes would then run into what crosses the corridor.
        let spare = (corridor.length() - boxes - gaps.iter().sum::<f64>()) / gaps.len() as f64;
        let spread: Vec<f64> = gaps.iter().map(|gap| gap + spare).collect();
        let [before, after] = corridor
            .blocked_ends()
            .map(|blocked| blocked + measures.stub);
        if spread[0] >= before && spread[spread.len() - 1] >= after {
            gaps = spread;
        } else {
            gaps[0] = before + (corridor.length() - before - after - inner(&gaps)) / 2.0;
        }
        let mut passed = 0.0;
        for ((&id, length), gap) in self.nodes.iter().zip(lengths).zip(gaps) {
            let centre = corridor.point_at(passed + gap + length / 2.0);
            draft.drawing.node_mut(id)?.position = Some(centre.into());
            passed += gap + length;
        }

        let mut rules = Rules::default();
        rules.spacing = spacing.max((measures.stub.min(measures.clear) / 2.0).floor());
        let report = check_parts(&draft.drawing, &self.nodes, &[], &rules).ok()?;
        report.faults.is_empty().then_some(draft)
    }

    /// For each edge this gap, or more if its label needs more.
    fn gaps(&self, drawing: &Drawing, axis: Axis, gap: f64, measures: &Measures) -> Vec<f64> {
        let gap_for = |id: &EdgeId| match &drawing.edges()[id.index()].label {
            Some(label) => {
                gap.max([label.size.width, label.size.height][axis] + 2.0 * measures.stub)
            }
            None => gap,
        };
        self.edges.iter().map(gap_for).collect()
    }

    /// There is none unless the posts face each other, with no vertex between them.
    fn corridor(&self, drawing: &Drawing) -> Option<Corridor> {
        let first = Extent::of(drawing.node(self.posts[0])?)?;
        let second = Extent::of(drawing.node(self.posts[1])?)?;
        let axis = Axis::ALL
            .into_iter()
            .find(|&axis| first.gap_along(axis, &second) > 0.0)?;
        let across = axis.other();
        let line = shared_line(first, second, across)?;
        let span = if first.hi[axis] < second.lo[axis] {
            [first.hi[axis], second.lo[axis]]
        } else {
            [first.lo[axis], second.hi[axis]]
        };

        let widths = self
            .nodes
            .iter()
            .map(|id| half_size(&drawing.nodes()[id.index()])[across]);
        let half_width = widths.fold(0.0, f64::max);
        let area = Extent::between(
            point(axis, span[0], line - half_width),
            point(axis, span[1], line + half_width),
        );
        let mut obstacles: Vec<Extent> = segments(drawing).collect();
        for other in shown(drawing).filter(|other| !self.posts.contains(&other.id)) {
            match other.node.role {
                Role::Group => obstacles.extend(other.extent.sides()),
                Role::Vertex if other.extent.meets(&area) => return None,
                _ => obstacles.push(other.extent),
            }
        }
        obstacles.retain(|obstacle| obstacle.meets(&area));
        let free = longest_free(obstacles, axis, [area.lo[axis], area.hi[axis]])?;
        Some(Corridor {
            axis,
            line,
            span,
            free,
        })
    }
}

impl Corridor {
    fn length(&self) -> f64 {
        (self.span[1] - self.span[0]).abs()
    }

    /// How far the free part is from the first post, and from the second.
    fn blocked_ends(&self) -> [f64; 2] {
        self.span
            .map(|end| (end - self.free[0]).abs().min((end - self.free[1]).abs()))
    }

    /// The point on the line that is so far from the first post.
    fn point_at(&self, distance: f64) -> Position {
        let along = self.span[0] + distance.copysign(self.span[1] - self.span[0]);
        point(self.axis, along.round(), self.line)
    }
}

/// The edges by which a chain enters and leaves a missing vertex: the first in and the first out, or else its first two.
fn way_through(
    drawing: &Drawing,
    edges_at: &BTreeMap<NodeId, Vec<EdgeId>>,
    id: NodeId,
) -> Option<[EdgeId; 2]> {
    let node = drawing.node(id)?;
    let awaits_its_group = node
        .group
        .is_some_and(|group| drawing.nodes()[group.index()].position.is_none());
    if node.role != Role::Vertex || awaits_its_group {
        return None;
    }
    let edges = edges_at.get(&id)?;
    let entering = edges.iter().find(|&&edge| ends(drawing, edge)[0] != id);
    let leaving = edges.iter().find(|&&edge| ends(drawing, edge)[1] != id);
    match (entering, leaving) {
        (Some(&entering), Some(&leaving)) => Some([entering, leaving]),
        _ => edges.first_chunk().copied(),
    }
}

/// The centre line of the narrower of two boxes, if that meets the other.
fn shared_line(a: Extent, b: Extent, across: Axis) -> Option<f64> {
    let (narrow, wide) = if a.length(across) <= b.length(across) {
        (a, b)
    } else {
        (b, a)
    };
    let line = narrow.centre()[across].round();
    let is_shared =
        line == wide.centre()[across] || (wide.lo[across] < line && line < wide.hi[across]);
    is_shared.then_some(line)
}

/// The longest part of a range along an axis that no obstacle covers.
fn longest_free(mut obstacles: Vec<Extent>, axis: Axis, [low, high]: [f64; 2]) -> Option<[f64; 2]> {
    obstacles.sort_by(|a, b| a.lo[axis].total_cmp(&b.lo[axis]));
    let mut parts = Vec::new();
    let mut from = low;
    for obstacle in obstacles {
        parts.push([from, obstacle.lo[axis]]);
        from = from.max(obstacle.hi[axis]);
    }
    parts.push([from, high]);
    parts.retain(|[from, to]| from < to);
    parts
        .into_iter()
        .max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])))
}

fn point(axis: Axis, along: f64, across: f64) -> Position {
    match axis {
        Axis::X => [along, across],
        Axis::Y => [across, along],
    }
}
