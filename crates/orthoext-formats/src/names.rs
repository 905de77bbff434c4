//! The names to show to someone who is about to type an edit.

use orthoext_model::{Drawing, Node, Role};
use rustc_hash::{FxHashMap, FxHashSet};

/// Nobody would type a longer label.
const LONGEST_NAME: usize = 40;

/// For each node, its label if [`Drawing::find_node`] finds it by that, and otherwise its id.
pub fn handy_names(drawing: &Drawing) -> Vec<String> {
    let nodes = drawing.nodes();
    let ids: FxHashSet<&str> = nodes.iter().map(|node| node.name.as_str()).collect();
    let mut bearers: FxHashMap<String, Bearers> = FxHashMap::default();
    for node in nodes {
        if let Some(label) = label_on_one_line(node) {
            let count = bearers.entry(label).or_default();
            count.all += 1;
            if node.role == Role::Vertex {
                count.vertices += 1;
            }
        }
    }
    let name = |node: &Node| {
        let label = label_on_one_line(node)?;
        let count = bearers.get(&label)?;
        let is_unique = count.all == 1 || (node.role == Role::Vertex && count.vertices == 1);
        let is_handy = (1..=LONGEST_NAME).contains(&label.chars().count());
        (is_unique && is_handy && !ids.contains(label.as_str())).then_some(label)
    };
    nodes
        .iter()
        .map(|node| name(node).unwrap_or_else(|| node.name.clone()))
        .collect()
}

/// How many nodes have one label. A vertex wins over the others.
#[derive(Default)]
struct Bearers {
    all: usize,
    vertices: usize,
}

fn label_on_one_line(node: &Node) -> Option<String> {
    let words: Vec<&str> = node.label.as_ref()?.split_whitespace().collect();
    Some(words.join(" "))
}
