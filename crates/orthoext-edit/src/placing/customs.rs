//! What the given boxes show of their author's ways: the grid, the gaps in rows, and the use of groups.

use orthoext_geometry::Axis;
use orthoext_model::{Drawing, NodeId, Role};
use orthoext_plan::Extent;

use crate::arithmetic::decade;
use crate::board::Board;
use crate::survey::Survey;

/// Lengths within this many hairs look equal.
const EQUAL_HAIRS: f64 = 1.5;
/// The steps that editors offer for a grid, up to a power of ten.
const GRID_STEPS: [f64; 5] = [8.0, 5.0, 2.5, 2.0, 1.0];
/// A finer grid than this many hairs is not seen.
const FINEST_GRID_HAIRS: f64 = 3.0;
/// The share of coordinates that must be on a grid. The others are centred on boxes of another size.
const GRID_SHARE: f64 = 0.6;
/// How often an edge changes group, and a box is in none, before any is counted.
const PRIOR_CHANGING_GROUP: f64 = 0.2;
const PRIOR_UNGROUPED: f64 = 0.5;

/// The customs of a drawing.
pub(super) struct Customs {
    /// The votes of the edges. Nodes that are placed together do not vouch for each other.
    pub survey: Survey,
    /// Lengths that differ by no more are equal.
    pub tolerance: f64,
    /// The step of the grid on which the boxes have their corners.
    grid: Option<f64>,
    /// By axis, the gaps between neighbours in a row or a column, in ascending order.
    row_gaps: [Vec<f64>; 2],
    /// The drawn groups, the smallest first.
    groups: Vec<(NodeId, Extent)>,
    /// The share of edges whose ends are in different groups.
    pub changing_group: f64,
    /// The share of boxes that are in no group.
    pub ungrouped: f64,
}

impl Customs {
    pub(super) fn of(board: &Board) -> Self {
        let tolerance = EQUAL_HAIRS * board.measures.hair;
        let boxes: Vec<Extent> = drawn(board.drawing, Role::Vertex)
            .map(|(_, extent)| extent)
            .collect();
        let mut groups: Vec<_> = drawn(board.drawing, Role::Group).collect();
        let area = |extent: &Extent| extent.length(Axis::X) * extent.length(Axis::Y);
        groups.sort_by(|(_, a), (_, b)| area(a).total_cmp(&area(b)));
        let mut customs = Self {
            survey: Survey::of(board),
            tolerance,
            grid: grid_of(board, &boxes),
            row_gaps: Axis::ALL.map(|axis| row_gaps(axis, &boxes, tolerance)),
            groups,
            changing_group: PRIOR_CHANGING_GROUP,
            ungrouped: PRIOR_UNGROUPED,
        };
        customs.count_groups(board.drawing, &boxes);
        customs
    }

    fn count_groups(&mut self, drawing: &Drawing, boxes: &[Extent]) {
        let ungrouped = boxes.iter().map(|extent| self.group_at(extent).is_none());
        self.ungrouped = rate(PRIOR_UNGROUPED, ungrouped);
        let changes = drawing.edges().iter().filter_map(|edge| {
            let source = Extent::of(drawing.node(edge.source)?)?;
            let target = Extent::of(drawing.node(edge.target)?)?;
            Some(self.group_at(&source) != self.group_at(&target))
        });
        self.changing_group = rate(PRIOR_CHANGING_GROUP, changes);
    }

    pub(super) fn equal(&self, a: f64, b: f64) -> bool {
        (a - b).abs() <= self.tolerance
    }

    /// Whether two boxes have one size, which stands in for being of one kind.
    pub(super) fn alike(&self, a: &Extent, b: &Extent) -> bool {
        Axis::ALL
            .into_iter()
            .all(|axis| self.equal(a.length(axis), b.length(axis)))
    }

    /// The innermost group that holds the centre of a box.
    pub(super) fn group_at(&self, extent: &Extent) -> Option<NodeId> {
        let centre = Extent::at(extent.centre());
        let (group, _) = self.groups.iter().find(|(_, group)| group.holds(&centre))?;
        Some(*group)
    }

    /// How many neighbours in rows along this axis are this far apart.
    pub(super) fn count_of_gap(&self, axis: Axis, gap: f64) -> usize {
        let gaps = &self.row_gaps[axis];
        gaps.partition_point(|&other| other <= gap + self.tolerance)
            - gaps.partition_point(|&other| other < gap - self.tolerance)
    }

    /// The median gap in rows along this axis.
    pub(super) fn row_gap(&self, axis: Axis) -> Option<f64> {
        let gaps = &self.row_gaps[axis];
        gaps.get(gaps.len() / 2).copied()
    }

    /// The nearest centre at which a box of this half length starts on the grid, or at a tidy number.
    pub(super) fn snap(&self, board: &Board, centre: f64, half: f64) -> f64 {
        match self.grid {
            Some(step) => ((centre - half) / step).round() * step + half,
            None => board.round(centre - half) + half,
        }
    }

    /// Whether there is a grid, and this coordinate misses it.
    pub(super) fn is_off_grid(&self, value: f64) -> bool {
        self.grid.is_some_and(|step| value % step != 0.0)
    }
}

fn drawn(drawing: &Drawing, role: Role) -> impl Iterator<Item = (NodeId, Extent)> {
    let nodes = drawing.nodes().iter().enumerate();
    nodes
        .filter(move |(_, node)| node.role == role)
        .filter_map(|(index, node)| Some((NodeId::new(index), Extent::of(node)?)))
}

/// The share of votes in favour, with the prior as one more vote.
fn rate(prior: f64, votes: impl Iterator<Item = bool>) -> f64 {
    let mut ayes = prior;
    let mut all = 1.0;
    for vote in votes {
        all += 1.0;
        if vote {
            ayes += 1.0;
        }
    }
    ayes / all
}

/// The coarsest step, of at most half a gap, that most corners are multiples of.
fn grid_of(board: &Board, boxes: &[Extent]) -> Option<f64> {
    let coarsest = board.measures.gap / 2.0;
    let finest = FINEST_GRID_HAIRS * board.measures.hair;
    let decade = decade(coarsest);
    let steps = [decade, decade / 10.0]
        .into_iter()
        .flat_map(|decade| GRID_STEPS.map(|step| step * decade));
    steps
        .filter(|step| (finest..=coarsest).contains(step))
        .find(|step| {
            let corners = boxes.iter().flat_map(|extent| extent.lo);
            rate(0.0, corners.map(|value| value % step == 0.0)) >= GRID_SHARE
        })
}

fn row_gaps(axis: Axis, boxes: &[Extent], tolerance: f64) -> Vec<f64> {
    let level = |extent: &Extent| extent.centre()[axis.other()];
    let mut boxes = boxes.to_vec();
    boxes.sort_by(|a, b| level(a).total_cmp(&level(b)));
    let mut gaps = Vec::new();
    for row in boxes.chunk_by_mut(|a, b| level(b) - level(a) <= tolerance) {
        row.sort_by(|a, b| a.lo[axis].total_cmp(&b.lo[axis]));
        gaps.extend(row.windows(2).map(|pair| pair[0].gap_along(axis, &pair[1])));
    }
    gaps.retain(|&gap| gap > 0.0);
    gaps.sort_by(f64::total_cmp);
    gaps
}
