//! Removing nodes and edges from node-link JSON.

use std::ops::Range;

use orthoext_model::{EdgeId, NodeId};

use super::places::{List, Places};
use super::vocabulary::GROUP_KEY;
use super::write::written_id;
use crate::error::WriteError;
use crate::removal::Removal;
use crate::syntax::json::{Object, Value, string};
use crate::syntax::splice::Splices;

/// The members of a removed group go to the group around it.
pub(crate) fn remove(
    places: &Places,
    removal: &Removal,
    splices: &mut Splices,
) -> Result<(), WriteError> {
    let Removal {
        drawing,
        nodes,
        edges,
    } = removal;
    let text = splices.text;
    remove_items(
        &places.nodes,
        |at| nodes.contains(&NodeId::new(at)),
        splices,
    );
    remove_items(
        &places.edges,
        |at| edges.contains(&EdgeId::new(at)),
        splices,
    );
    for (index, node) in drawing.nodes().iter().enumerate() {
        let is_orphan = node.group.is_some_and(|group| nodes.contains(&group));
        if !is_orphan || nodes.contains(&NodeId::new(index)) {
            continue;
        }
        let id = NodeId::new(index);
        let object = places.nodes.object(text, index)?;
        // Groups may name each other in a circle.
        let heir = std::iter::successors(node.group, |&group| drawing.node(group)?.group)
            .take(drawing.nodes().len())
            .find(|group| !nodes.contains(group) && *group != id);
        let id_of = |heir: NodeId| match written_id(text, places, heir) {
            Some(id) => id.to_owned(),
            None => string(&removal.node(heir).name),
        };
        match heir {
            Some(heir) => object.set(GROUP_KEY, Some(id_of(heir)), splices),
            None => remove_member(&object, GROUP_KEY, splices),
        }
    }
    if places.naming.lacks_ids || places.naming.has_indices {
        renumber(places, removal, splices)?;
    }
    // It counts edges by their positions, and speaks of a drawing that is no more.
    if places.members.iter().any(|(key, _)| key == "extension") {
        remove_member(&Object::root(text)?, "extension", splices);
    }
    Ok(())
}

/// The nodes after a removed one move up in the list, so whatever counts them must follow.
fn renumber(places: &Places, removal: &Removal, splices: &mut Splices) -> Result<(), WriteError> {
    let text = splices.text;
    let gone: Vec<NodeId> = removal.nodes.iter().copied().collect();
    let update = |value: Option<Value>, node: NodeId, splices: &mut Splices| {
        let index = node.index() - gone.partition_point(|&other| other < node);
        if let Some(value) = value
            && value.raw.parse() == Ok(node.index())
        {
            splices.replace(value.range(), index.to_string());
        }
    };
    let Some(first_gone) = gone.first() else {
        return Ok(());
    };
    for (index, node) in removal.drawing.nodes().iter().enumerate() {
        let id = NodeId::new(index);
        if id < *first_gone || removal.nodes.contains(&id) {
            continue;
        }
        let object = places.nodes.object(text, index)?;
        update(object.get("index")?, id, splices);
        // It went by its index, and further edits may still call it so.
        if places.naming.lacks_ids && object.get("name")?.is_none() {
            object.set("name", Some(string(&node.name)), splices);
        }
    }
    for (index, edge) in removal.drawing.edges().iter().enumerate() {
        if removal.edges.contains(&EdgeId::new(index)) {
            continue;
        }
        let object = places.edges.object(text, index)?;
        for (key, node) in [("source", edge.source), ("target", edge.target)] {
            match object.inner(key)? {
                Some(copy) => update(copy.get("index")?, node, splices),
                None if places.naming.has_indices => update(object.get(key)?, node, splices),
                None => {}
            }
        }
    }
    Ok(())
}

fn remove_items(list: &List, is_removed: impl Fn(usize) -> bool, splices: &mut Splices) {
    let Some(whole) = list.whole.clone() else {
        return;
    };
    let items: Vec<_> = (0..list.items.len())
        .filter_map(|index| list.item(index))
        .collect();
    remove_entries(whole, &items, is_removed, splices);
}

fn remove_member(object: &Object, key: &str, splices: &mut Splices) {
    let whole = object.value.range();
    let mut members = Vec::new();
    let mut is_removed = Vec::new();
    let mut previous_end = whole.start;
    for (name, value) in object.members() {
        // Only punctuation lies between a value and the next key.
        let to_key = splices.text[previous_end..].find('"').unwrap_or(0);
        members.push(previous_end + to_key..value.range().end);
        is_removed.push(name == key);
        previous_end = value.range().end;
    }
    remove_entries(whole, &members, |index| is_removed[index], splices);
}

/// An entry of a list or an object goes with the comma before it. Until one stays, it goes with the comma after it.
fn remove_entries(
    whole: Range<usize>,
    entries: &[Range<usize>],
    is_removed: impl Fn(usize) -> bool,
    splices: &mut Splices,
) {
    let Some(first_kept) = (0..entries.len()).find(|&index| !is_removed(index)) else {
        if !entries.is_empty() {
            splices.replace(whole.start + 1..whole.end - 1, "");
        }
        return;
    };
    splices.replace(entries[0].start..entries[first_kept].start, "");
    for index in first_kept + 1..entries.len() {
        if is_removed(index) {
            splices.replace(entries[index - 1].end..entries[index].end, "");
        }
    }
}
