//! Moving a node into another cluster. Any mention makes it a member, so its edges must leave the old one too:
//!
//! ```text
//! subgraph cluster_old { a -> b }         subgraph cluster_old { a }
//! subgraph cluster_new { c }         →    subgraph cluster_new { c; b }
//!                                         a -> b
//! ```

use std::ops::Range;

use super::attributes::Attributes;
use super::parser::parse;
use super::remove::forget;
use super::settings::{Settings, Statements};
use super::shown::distinct;
use super::syntax::{File, Item};
use crate::WriteError;
use crate::syntax::splice::Splices;

/// A node and its new cluster, as the file had them before any edit.
pub(super) struct Move<'a> {
    pub(super) node: &'a Item,
    pub(super) cluster: &'a Item,
}

/// The text with these nodes in their new clusters. They and their edges keep all their attributes.
pub(super) fn regrouped(mut text: String, moves: &[Move]) -> Result<String, WriteError> {
    for each in moves {
        let before = parse(&text)?;
        let Some(moved) = with_mentions_moved(&text, &before, each) else {
            continue;
        };
        // Its first mention gives a node its defaults, and that may be another one now.
        let after = parse(&moved)?;
        let mut splices = Splices::new(&moved);
        if let [Some(old), Some(new)] = [&before, &after].map(|file| find(file, each.node)) {
            let (old, new) = (&before.nodes[old], &after.nodes[new]);
            let mut settings = restoring(&old.attributes, &new.attributes, &text);
            // A node's label cannot be unset, since an empty one shows nothing.
            if old.attributes.get("label").is_none() && new.attributes.get("label").is_some() {
                settings.set_quoted("label", "\\N");
            }
            let mut statements = Statements::default();
            statements.add_settings(after.last_brace(), &text[old.name.range.clone()], &settings);
            statements.insert(&mut splices);
        }
        text = splices.apply();
    }
    Ok(text)
}

fn find(file: &File, node: &Item) -> Option<usize> {
    let mut nodes = file.nodes.iter();
    nodes.position(|other| other.name.text == node.name.text)
}

/// Nothing if the cluster cannot be found again, as it has no name.
fn with_mentions_moved(text: &str, file: &File, each: &Move) -> Option<String> {
    let node = find(file, each.node)?;
    let id = each.cluster.subgraph_id();
    let mut subgraphs = file.subgraphs().iter();
    let brace = subgraphs
        .rfind(|other| other.subgraph_id() == id)?
        .closing_brace?;

    let mut left: Vec<Range<usize>> = Vec::new();
    for (cluster, heading) in file.subgraphs().iter().zip(&file.headings) {
        let range = heading.opening.start..cluster.closing_brace?;
        if cluster.is_cluster() && cluster.subgraph_id() != id && !range.contains(&brace) {
            left.push(range);
        }
    }
    let is_gone =
        |other: usize, at: usize| other == node && left.iter().any(|range| range.contains(&at));

    let mut statements = Statements::default();
    statements.add(brace, text[file.nodes[node].name.range.clone()].to_owned());
    let defaults = file.last_defaults().of_edges();
    for edge in distinct(file) {
        let loses_an_end = [edge.first, edge.last].iter().any(|mention| {
            let mut ends = mention.ends.iter().zip(&mention.written);
            ends.any(|(&end, written)| is_gone(end, written.start))
        });
        if loses_an_end {
            let [source, target] = edge.first.written.clone().map(|range| &text[range]);
            let settings = restoring(&edge.attributes, &defaults, text).bracketed();
            let statement = format!("{source} {} {target}{settings}", file.operator());
            statements.add(file.last_brace(), statement);
        }
    }
    let mut splices = Splices::new(text);
    forget(file, &is_gone, &mut splices);
    statements.insert(&mut splices);
    Some(splices.apply())
}

/// What gives an item that has `present` the attributes `wanted`, which come from `text`.
fn restoring(wanted: &Attributes, present: &Attributes, text: &str) -> Settings {
    let all = wanted.all().chain(present.all());
    let keys: Vec<&str> = all.map(|attribute| attribute.key.text.as_str()).collect();
    Settings::between(present, wanted, &keys, text)
}
