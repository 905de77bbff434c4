//! Parallel edges. networkx merges them unless the graph is a `multigraph`, where their `key`s tell them apart.

use orthoext_model::{Drawing, Edge, NodeId};
use rustc_hash::FxHashMap;

use super::places::Places;
use crate::error::WriteError;
use crate::syntax::splice::Splices;

/// The edges between two nodes.
#[derive(Default)]
struct Bundle {
    count: usize,
    /// Their keys, as JSON.
    keys: Vec<String>,
}

/// Declares a multigraph if an added edge makes it one. Returns the added edges' keys, if the document's edges have keys.
pub(super) fn admit(
    places: &Places,
    old: &Drawing,
    new: &Drawing,
    splices: &mut Splices,
) -> Result<Vec<usize>, WriteError> {
    let text = splices.text;
    let added = &new.edges()[old.edges().len()..];
    if added.is_empty() {
        return Ok(Vec::new());
    }
    let key_of = |index: usize| -> Result<Option<&str>, WriteError> {
        let key = places.edges.object(text, index)?.get("key")?;
        Ok(key.map(|key| key.raw))
    };
    let has_keys = !old.edges().is_empty() && key_of(0)?.is_some();
    let denial = places.member("multigraph");
    let denial = denial.filter(|range| &text[range.clone()] == "false");
    if !has_keys && denial.is_none() {
        return Ok(Vec::new());
    }

    let directed = places.member("directed");
    let is_directed = directed.is_some_and(|range| &text[range] == "true");
    let ends = |edge: &Edge| {
        if is_directed || edge.source <= edge.target {
            [edge.source, edge.target]
        } else {
            [edge.target, edge.source]
        }
    };
    let mut bundles: FxHashMap<[NodeId; 2], Bundle> = FxHashMap::default();
    for edge in added {
        bundles.entry(ends(edge)).or_default();
    }
    for (index, edge) in old.edges().iter().enumerate() {
        if let Some(bundle) = bundles.get_mut(&ends(edge)) {
            bundle.count += 1;
            bundle.keys.extend(key_of(index)?.map(str::to_owned));
        }
    }
    let mut keys = Vec::new();
    for edge in added {
        let bundle = bundles.entry(ends(edge)).or_default();
        let mut key = bundle.count;
        while bundle.keys.contains(&key.to_string()) {
            key += 1;
        }
        bundle.count += 1;
        bundle.keys.push(key.to_string());
        keys.push(key);
    }
    if let Some(range) = denial
        && bundles.values().any(|bundle| bundle.count > 1)
    {
        splices.replace(range, "true");
    }
    Ok(if has_keys { keys } else { Vec::new() })
}
