//! The names to show to someone who is about to type an edit.

use orthoext_model::{Drawing, Node, Role};
use rustc_hash::{FxHashMap, FxHashSet};

/// Nobody would type a longer label.
const LONGEST_NAME: usize = 40;

/// For each node, its label or the first line of that, if [`Drawing::find_node`] finds it so, and otherwise its id.
pub fn handy_names(drawing: &Drawing) -> Vec<String> {
    let nodes = drawing.nodes();
    let ids: FxHashSet<&str> = nodes.iter().map(|node| node.name.as_str()).collect();
    let labels = bearers(nodes, label_on_one_line);
    let first_lines = bearers(nodes, first_line);
    let is_handy = |name: &String| {
        (1..=LONGEST_NAME).contains(&name.chars().count()) && !ids.contains(name.as_str())
    };
    let name = |node: &Node| {
        let label = label_on_one_line(node)?;
        if is_handy(&label) && labels.get(&label)?.picks(node) {
            return Some(label);
        }
        let line = first_line(node).filter(|line| is_handy(line) && !labels.contains_key(line))?;
        first_lines.get(&line)?.picks(node).then_some(line)
    };
    nodes
        .iter()
        .map(|node| name(node).unwrap_or_else(|| node.name.clone()))
        .collect()
}

/// How many nodes have one text.
#[derive(Default)]
struct Bearers {
    all: usize,
    vertices: usize,
}

impl Bearers {
    /// A vertex wins over the others.
    fn picks(&self, node: &Node) -> bool {
        self.all == 1 || (node.role == Role::Vertex && self.vertices == 1)
    }
}

fn bearers(nodes: &[Node], text: fn(&Node) -> Option<String>) -> FxHashMap<String, Bearers> {
    let mut bearers: FxHashMap<String, Bearers> = FxHashMap::default();
    for node in nodes {
        if let Some(text) = text(node) {
            let count = bearers.entry(text).or_default();
            count.all += 1;
            if node.role == Role::Vertex {
                count.vertices += 1;
            }
        }
    }
    bearers
}

fn label_on_one_line(node: &Node) -> Option<String> {
    Some(single_spaced(node.label.as_ref()?))
}

fn first_line(node: &Node) -> Option<String> {
    Some(single_spaced(
        node.label.as_ref()?.trim_start().lines().next()?,
    ))
}

fn single_spaced(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
