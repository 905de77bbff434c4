//! What an explanation holds.

use orthoext_model::{Answer, Coord, NodeId, Rect, Side};
use orthoext_sectors::Dimension;
use orthoext_treedec::Step;

/// An answer, and how the method sees it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Explanation {
    /// The answer.
    pub answer: Answer,
    /// The faces that it draws in. There are none if it has no drawing.
    pub faces: Vec<FaceStages>,
}

impl Explanation {
    #[doc(hidden)]
    pub fn new(answer: Answer, faces: Vec<FaceStages>) -> Self {
        Self { answer, faces }
    }
}

/// A union of closed rectangles, some of which may be segments or points.
pub type Shape = Vec<Rect>;

/// One face, stage by stage.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FaceStages {
    /// The face. The outer one ends at its frame.
    pub area: Shape,
    /// The chosen ports, in the order of the bend vectors.
    pub ports: Vec<ChosenPort>,
    /// What pruning leaves.
    pub clean_area: Shape,
    /// How many sectors there would be without pruning.
    pub sectors_before_pruning: usize,
    /// The sectors of the clean face.
    pub sectors: Vec<Sector>,
    /// Their graph.
    pub sector_graph: DecomposedGraph,
    /// The corners that are projected.
    pub critical_corners: Vec<Coord>,
    /// The sectors, cut along those projections.
    pub subsectors: Vec<Shape>,
    /// How many subsectors dismantling leaves.
    pub cells: usize,
    /// Those, merged along rows.
    pub rows: Vec<Shape>,
    /// The graph of the rows, with the decomposition that the dynamic program follows.
    pub row_graph: DecomposedGraph,
    /// That decomposition in nice form, in post-order.
    pub nodes: Vec<NiceNode>,
    /// The records of the run that found an optimal drawing. `None` if it ran out of time, or lengths matter.
    pub records: Option<usize>,
}

/// Where an added edge leaves the fixed drawing.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ChosenPort {
    /// The anchor.
    pub node: NodeId,
    /// Its side.
    pub side: Side,
    /// The point; on a box, the middle of the free part of that side.
    pub at: Coord,
}

/// A maximal connected set of points with one bend vector.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sector {
    /// The fewest bends with which each port reaches it.
    pub bend_vector: Vec<u32>,
    /// Whether it is a point, a segment or an area.
    pub dimension: Dimension,
    /// Where it is.
    pub shape: Shape,
}

/// A graph with a tree decomposition.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DecomposedGraph {
    /// The edges.
    pub edges: Vec<[usize; 2]>,
    /// The width of the decomposition.
    pub width: usize,
    /// The graph as a PACE `.gr` file.
    pub pace_graph: String,
    /// The decomposition as a PACE `.td` file.
    pub pace_decomposition: String,
}

/// A node of a nice tree decomposition of the rows.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct NiceNode {
    /// What happens at it.
    pub step: Step,
    /// The rows in its bag.
    pub bag: Vec<usize>,
    /// The positions of its children.
    pub children: Vec<usize>,
    /// The records that were built at it.
    pub records: usize,
}
