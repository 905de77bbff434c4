//! Removing from DOT. A node goes from every statement that mentions it, and a chain breaks where an edge goes:
//!
//! ```text
//! a -> b -> c -> d [color=red]    without b – c:    a -> b [color=red]; c -> d [color=red]
//! ```

use std::ops::Range;

use orthoext_model::{EdgeId, NodeId};
use rustc_hash::FxHashSet;

use super::parser::parse;
use super::read::reading;
use super::syntax::{Edge, File, Item, Mention, Operand, Statement};
use crate::error::WriteError;
use crate::import::has_missing_groups;
use crate::removal::Removal;
use crate::syntax::cuts::Cuts;
use crate::syntax::splice::Splices;

pub(crate) fn remove(removal: &mut Removal, splices: &mut Splices) -> Result<(), WriteError> {
    let file = parse(splices.text)?;
    let graph = reading(&file, has_missing_groups(removal.drawing))?.graph;
    removal.add_strands(&graph);
    let is_gone = |node: usize, _: usize| removal.nodes.contains(&NodeId::new(node));
    let mut remover = Remover::new(splices.text, &file, &is_gone);
    for edge in removal.edges.iter().filter_map(|&id| graph.edge_handle(id)) {
        for mention in edge.twins.iter().chain([&edge.first]) {
            remover.edges.insert(identity(&file, mention));
        }
    }
    // An edge that stays must not end at a junction with one that goes.
    for id in (0..graph.drawing.edges().len()).map(EdgeId::new) {
        let goes = |edge: &&Edge| remover.edges.contains(&identity(&file, edge));
        if let Some(edge) = graph.edge_handle(id)
            && !removal.edges.contains(&id)
            && edge.lenders.iter().any(goes)
            && let Some(old) = edge.attributes.get_own("pos")
        {
            remover
                .rewritten
                .push((old.range.clone(), edge.whole_position()));
        }
    }
    for item in removal.nodes.iter().filter_map(|&id| graph.node_handle(id)) {
        if item.is_cluster() {
            remover.dissolve(item);
        }
    }
    remover.finish(splices);
    Ok(())
}

/// Takes out some mentions of nodes, with the edges at them. `is_gone` gets the node, and where the mention starts.
pub(super) fn forget(file: &File, is_gone: &dyn Fn(usize, usize) -> bool, splices: &mut Splices) {
    Remover::new(splices.text, file, is_gone).finish(splices);
}

/// What tells an edge from others: where its ends are written. In a strict graph, it is its ends alone.
fn identity(file: &File, edge: &Edge) -> [usize; 2] {
    identity_of(file, edge.ends, [&edge.written[0], &edge.written[1]])
}

fn identity_of(file: &File, ends: [usize; 2], written: [&Range<usize>; 2]) -> [usize; 2] {
    if file.is_strict {
        file.pair(ends)
    } else {
        written.map(|range| range.start)
    }
}

/// By node, where it is mentioned, in the order of the text.
fn mentions(file: &File) -> Vec<Vec<usize>> {
    let mut offsets = vec![Vec::new(); file.nodes.len()];
    for operand in file.outline.iter().flat_map(|each| &each.operands) {
        for mention in &operand.mentions {
            offsets[mention.node].push(mention.range.start);
        }
    }
    for list in &mut offsets {
        list.sort_unstable();
    }
    offsets
}

struct Remover<'a> {
    text: &'a str,
    file: &'a File,
    is_gone: &'a dyn Fn(usize, usize) -> bool,
    /// The identities of the edges that go.
    edges: FxHashSet<[usize; 2]>,
    mentions: Vec<Vec<usize>>,
    cuts: Cuts,
    rewritten: Vec<(Range<usize>, String)>,
}

impl<'a> Remover<'a> {
    fn new(text: &'a str, file: &'a File, is_gone: &'a dyn Fn(usize, usize) -> bool) -> Self {
        Self {
            text,
            file,
            is_gone,
            edges: FxHashSet::default(),
            mentions: mentions(file),
            cuts: Cuts::default(),
            rewritten: Vec::new(),
        }
    }

    fn finish(mut self, splices: &mut Splices) {
        for statement in &self.file.outline {
            self.edit(statement);
        }
        for (range, text) in self.rewritten {
            splices.replace(range, text);
        }
        self.cuts.make(splices);
    }

    /// Leaves a cluster's braces, so that its members keep their defaults.
    fn dissolve(&mut self, cluster: &Item) {
        let name = cluster.name.text.as_str();
        for (graph, heading) in self.file.graphs.iter().zip(&self.file.headings) {
            if graph.subgraph_id() == cluster.subgraph_id() {
                self.cuts.add(heading.opening.clone());
                for setting in &heading.settings {
                    self.cut(setting.clone());
                }
            }
        }
        for statement in &self.file.statements {
            for attribute in &statement.attributes.own {
                let (key, value) = (&attribute.key, &attribute.value);
                if matches!(key.text.as_str(), "lhead" | "ltail") && value.text == name {
                    self.cut(key.range.start..value.range.end);
                }
            }
        }
    }

    /// Takes out a statement or an attribute, with the mark that ends it.
    fn cut(&mut self, range: Range<usize>) {
        let rest = self.text[range.end..].trim_start();
        let end = match rest.strip_prefix([';', ',']) {
            Some(after) => self.text.len() - after.len(),
            None => range.end,
        };
        self.cuts.add(range.start..end);
    }

    fn stays(&self, mention: &Mention) -> bool {
        !(self.is_gone)(mention.node, mention.range.start)
    }

    fn survivors<'o>(&self, operand: &'o Operand) -> Vec<&'o Mention> {
        let all = operand.mentions.iter();
        all.filter(|mention| self.stays(mention)).collect()
    }

    /// The edges between two operands that stay.
    fn links<'o>(&self, from: &'o Operand, to: &'o Operand) -> Vec<[&'o Mention; 2]> {
        let mut links = Vec::new();
        let targets = self.survivors(to);
        for source in self.survivors(from) {
            for &target in &targets {
                let ends = [source.node, target.node];
                let identity = identity_of(self.file, ends, [&source.range, &target.range]);
                if !self.edges.contains(&identity) {
                    links.push([source, target]);
                }
            }
        }
        links
    }

    /// Whether the operator between two operands can stay, as it still makes just the edges that stay.
    fn stay_joined(&self, from: &Operand, to: &Operand) -> bool {
        let pairs = self.survivors(from).len() * self.survivors(to).len();
        let was_idle = from.mentions.is_empty() || to.mentions.is_empty();
        (pairs > 0 || was_idle) && self.links(from, to).len() == pairs
    }

    /// A subgraph's own statements have been seen to, so it changes as an operand only if it is to go.
    fn is_intact(&self, operand: &Operand) -> bool {
        if operand.is_subgraph {
            !self.is_emptied(operand)
        } else {
            operand.mentions.iter().all(|mention| self.stays(mention))
        }
    }

    /// A subgraph with a name may be a cluster, or be opened again, so it stays even so.
    fn is_emptied(&self, operand: &Operand) -> bool {
        let (heading, _) = self.text[operand.range.clone()]
            .split_once('{')
            .unwrap_or_default();
        let is_named = !["", "subgraph"].contains(&heading.trim().to_lowercase().as_str());
        !is_named && !operand.mentions.is_empty() && self.survivors(operand).is_empty()
    }

    fn edit(&mut self, statement: &Statement) {
        let operands = &statement.operands;
        let mut pairs = operands.windows(2);
        if operands.iter().all(|operand| self.is_intact(operand))
            && pairs.all(|pair| self.stay_joined(&pair[0], &pair[1]))
        {
            return;
        }
        let parts = self.remains(statement);
        if parts.is_empty() {
            self.cut(statement.range.clone());
        } else {
            let separator = Splices::new(self.text).separator_like(statement.range.start, " ");
            let text = parts.join(&format!(";{separator}"));
            self.rewritten.push((statement.range.clone(), text));
        }
    }

    /// The statements that say what is left of one.
    fn remains(&self, statement: &Statement) -> Vec<String> {
        let operands = &statement.operands;
        let tail = self.edited(&statement.tail);
        if let [operand] = &operands[..] {
            if self.survivors(operand).is_empty() {
                return Vec::new();
            }
            return vec![self.written(operand) + &tail];
        }
        let operator = &format!(" {} ", self.file.operator());
        let mut parts = Vec::new();
        for chain in operands.chunk_by(|from, to| self.stay_joined(from, to)) {
            if let [operand] = chain {
                parts.extend(self.declarations(operand, statement.scope));
            } else {
                let written: Vec<String> = chain.iter().map(|each| self.written(each)).collect();
                parts.push(written.join(operator) + &tail);
            }
        }
        for pair in operands.windows(2) {
            if !self.stay_joined(&pair[0], &pair[1]) {
                for link in self.links(&pair[0], &pair[1]) {
                    let ends = link.map(|end| &self.text[end.range.clone()]);
                    parts.push(ends.join(operator) + &tail);
                }
            }
        }
        parts
    }

    /// What has to stay of an operand that is in no chain any more. The first mention of a node in a graph gives it its
    /// defaults, or makes it a member.
    fn declarations(&self, operand: &Operand, scope: usize) -> Vec<String> {
        let mut parts = Vec::new();
        if !operand.is_subgraph {
            for mention in self.survivors(operand) {
                let all = &self.mentions[mention.node];
                if all[all.partition_point(|&offset| offset < scope)] == mention.range.start {
                    parts.push(self.text[mention.range.start..mention.name_end].to_owned());
                }
            }
        } else if !self.is_emptied(operand) {
            parts.push(self.written(operand));
        }
        parts
    }

    fn written(&self, operand: &Operand) -> String {
        if operand.is_subgraph {
            return self.edited(&operand.range);
        }
        let survivors = self.survivors(operand).into_iter();
        let names: Vec<&str> = survivors
            .map(|each| &self.text[each.range.clone()])
            .collect();
        names.join(", ")
    }

    /// A part of the text, with the edits that have been made in it.
    fn edited(&self, part: &Range<usize>) -> String {
        let mut splices = Splices::new(&self.text[part.clone()]);
        for (range, text) in &self.rewritten {
            if part.start <= range.start && range.end <= part.end {
                splices.replace(range.start - part.start..range.end - part.start, text);
            }
        }
        self.cuts.within(part).make(&mut splices);
        splices.apply()
    }
}
