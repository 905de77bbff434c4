//! DOT's statements, with defaults and subgraphs resolved.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::attributes::{Attribute, Attributes};
use super::tokens::Token;

/// A node by its first mention, or a graph by its name.
pub(super) struct Item {
    pub(super) name: Token,
    pub(super) attributes: Attributes,
    /// Where a graph's closing brace is. A node has none.
    pub(super) closing_brace: Option<usize>,
}

impl Item {
    /// A subgraph is one by its name, or by `cluster=true`. If it only inherits that, it must have been laid out as one.
    pub(super) fn is_cluster(&self) -> bool {
        const PREFIX: &str = "cluster";
        let start = self.name.text.get(..PREFIX.len());
        let is_named = start.is_some_and(|start| start.eq_ignore_ascii_case(PREFIX));
        let is_meant = ["cluster", "bb"].map(|key| self.attributes.get_own(key).is_some());
        let is_declared = self.attributes.is_true("cluster") && is_meant.contains(&true);
        self.closing_brace.is_some() && (is_named || is_declared)
    }

    /// A subgraph without a name has its brace or its keyword in place of one.
    pub(super) fn is_anonymous(&self) -> bool {
        self.name.is("{") || self.name.is("subgraph")
    }

    /// What tells a subgraph from others, and from a node of the same name. It may be opened more than once.
    pub(super) fn subgraph_id(&self) -> String {
        if self.is_anonymous() {
            format!("{{ at {}", self.name.range.start)
        } else {
            format!("{} {{", self.name.text)
        }
    }
}

pub(super) struct Edge {
    pub(super) ends: [usize; 2],
    /// Each end as it is written, with its port.
    pub(super) written: [Range<usize>; 2],
    /// What follows each end's name and colon.
    pub(super) ports: [Option<String>; 2],
    pub(super) statement: usize,
}

/// One statement may make many edges.
pub(super) struct EdgeStatement {
    pub(super) range: Range<usize>,
    pub(super) attributes: Attributes,
    /// Its operands that are subgraphs.
    pub(super) subgraphs: Vec<Range<usize>>,
    /// From the last operand on.
    pub(super) tail: Range<usize>,
}

/// A statement of nodes, of edges or of a subgraph, as it is written.
pub(super) struct Statement {
    pub(super) range: Range<usize>,
    pub(super) operands: Vec<Operand>,
    /// From the last operand on.
    pub(super) tail: Range<usize>,
    /// Where the innermost graph round it starts.
    pub(super) scope: usize,
}

/// Where a graph says what it is.
pub(super) struct Heading {
    /// All that comes before its opening brace.
    pub(super) opening: Range<usize>,
    /// The statements that set its attributes.
    pub(super) settings: Vec<Range<usize>>,
    /// Those that hold at its closing brace.
    pub(super) defaults: Defaults,
}

#[derive(Default)]
pub(super) struct File {
    pub(super) is_strict: bool,
    pub(super) is_directed: bool,
    pub(super) nodes: Vec<Item>,
    /// The subgraphs, and last the graph itself.
    pub(super) graphs: Vec<Item>,
    /// For a node, the clusters that it is in, as positions in `graphs`. The innermost is first.
    pub(super) clusters: FxHashMap<usize, Vec<usize>>,
    pub(super) edges: Vec<Edge>,
    pub(super) statements: Vec<EdgeStatement>,
    /// One for each of `graphs`.
    pub(super) headings: Vec<Heading>,
    /// Each statement that can mention nodes, after those in it.
    pub(super) outline: Vec<Statement>,
}

impl File {
    /// The graph itself. Parsing fails without one.
    pub(super) fn top(&self) -> &Item {
        &self.graphs[self.graphs.len() - 1]
    }

    pub(super) fn subgraphs(&self) -> &[Item] {
        &self.graphs[..self.graphs.len() - 1]
    }

    /// The clusters that a node is in, the innermost first.
    pub(super) fn clusters_of(&self, node: usize) -> impl Iterator<Item = &Item> {
        let indices = self.clusters.get(&node).into_iter().flatten();
        indices.map(|&index| &self.graphs[index])
    }

    /// The defaults that a statement gets if it is added before this closing brace.
    pub(super) fn defaults_at(&self, brace: usize) -> &Defaults {
        let is_earlier = |graph: &Item| graph.closing_brace < Some(brace);
        &self.headings[self.subgraphs().partition_point(is_earlier)].defaults
    }

    /// The closing brace of the graph itself.
    pub(super) fn last_brace(&self) -> usize {
        self.top().closing_brace.unwrap_or_default()
    }

    pub(super) fn last_defaults(&self) -> &Defaults {
        self.defaults_at(self.last_brace())
    }

    /// An edge's ends, in an order that is the same for its twins.
    pub(super) fn pair(&self, mut ends: [usize; 2]) -> [usize; 2] {
        if !self.is_directed {
            ends.sort_unstable();
        }
        ends
    }

    pub(super) fn operator(&self) -> &'static str {
        if self.is_directed { "->" } else { "--" }
    }
}

/// What `node [...]` and `edge [...]` have set so far. A subgraph shares the lists until it changes them.
#[derive(Clone, Default)]
pub(super) struct Defaults {
    pub(super) node: Rc<Vec<Attribute>>,
    pub(super) edge: Rc<Vec<Attribute>>,
    /// Those of the graph's own attributes that its subgraphs inherit.
    pub(super) graph: Rc<Vec<Attribute>>,
}

impl Defaults {
    pub(super) fn of_nodes(&self) -> Attributes {
        Attributes::inheriting(&self.node, Vec::new())
    }

    pub(super) fn of_edges(&self) -> Attributes {
        Attributes::inheriting(&self.edge, Vec::new())
    }
}

/// A node, and where it is written.
#[derive(Clone)]
pub(super) struct Mention {
    pub(super) node: usize,
    pub(super) range: Range<usize>,
    pub(super) name_end: usize,
    pub(super) port: Option<String>,
}

/// What stands on one side of an edge operator.
pub(super) struct Operand {
    pub(super) range: Range<usize>,
    pub(super) is_subgraph: bool,
    pub(super) mentions: Vec<Mention>,
}
