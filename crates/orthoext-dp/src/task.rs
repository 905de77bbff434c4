//! What the bound and the records both work on.

use orthoext_problem::Problem;

use crate::embedding::Embedding;
use crate::layers::Layers;
use crate::lifts::Lifts;
use crate::missing_graph::MissingGraph;
use crate::partner::Partner;
use crate::scene::Scene;

/// One complete embedding in one scene.
pub(crate) struct Task<'a> {
    pub(crate) graph: &'a MissingGraph,
    pub(crate) embedding: &'a Embedding,
    pub(crate) lifts: Lifts,
    pub(crate) scene: &'a Scene,
    pub(crate) layers: &'a [Layers],
    pub(crate) problem: &'a Problem,
    pub(crate) partner: Option<Partner>,
}
