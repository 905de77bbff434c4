//! Editing DOT.

use orthoext_model::{Coord, Node, NodeId, Rect, Role};

use super::parser::parse;
use super::read::{Reading, reading};
use super::regroup::{Move, regrouped};
use super::settings::{Settings, Statements};
use super::shown::Graph;
use super::syntax::File;
use super::values::{INCH, bounding_box, written_bounding_box};
use super::write_edges::EdgeWriter;
use super::write_nodes::NodeWriter;
use crate::WriteError;
use crate::changes::Changes;
use crate::labels::{LabelPlacer, tidy};
use crate::syntax::splice::Splices;

pub(crate) fn write(changes: &Changes, splices: &mut Splices) -> Result<(), WriteError> {
    let file = parse(splices.text)?;
    let reading = reading(&file, changes.had_missing_groups())?;
    let moves = moves(changes, &file, &reading.graph);
    if moves.is_empty() {
        return write_geometry(changes, &file, &reading, splices);
    }
    // Statements must move out of a cluster with what they have just been given, so this takes two rounds.
    let mut first = Splices::new(splices.text);
    write_geometry(changes, &file, &reading, &mut first)?;
    let text = regrouped(first.apply(), &moves)?;
    splices.replace(0..splices.text.len(), text);
    Ok(())
}

/// The nodes that go into another cluster.
fn moves<'a>(changes: &Changes, file: &'a File, graph: &Graph<'a>) -> Vec<Move<'a>> {
    let mut moves = Vec::new();
    for (index, node) in file.nodes.iter().enumerate() {
        let id = NodeId::new(index);
        if let Some(group) = changes.node(id).group
            && graph.node(id).group != Some(group)
            && let Some(&cluster) = graph.node_handle(group)
        {
            moves.push(Move { node, cluster });
        }
    }
    moves
}

fn write_geometry(
    changes: &Changes,
    file: &File,
    reading: &Reading,
    splices: &mut Splices,
) -> Result<(), WriteError> {
    let graph = &reading.graph;
    let mut statements = Statements::default();
    // Routes are in points, so the nodes must be too.
    let is_rescaled = reading.is_rescaled && changes.old != changes.new;

    let mut nodes = NodeWriter::new(changes, splices.text, file, graph, &mut statements);
    nodes.update(is_rescaled, splices);
    let ends = nodes.add();
    let mut edges = EdgeWriter {
        changes,
        text: splices.text,
        file,
        graph,
        ends: &ends,
        placer: LabelPlacer::new(changes),
    };
    edges.update(splices);
    edges.add(&mut statements)?;

    let mut settings = graph_settings(changes, file, &edges.placer.placed);
    if is_rescaled {
        settings.set("inputscale", INCH.to_string());
    }
    let rest = settings.overwrite(&file.top().attributes, splices);
    statements.add_settings(file.last_brace(), "graph", &rest);
    statements.insert(splices);
    Ok(())
}

/// The graph's `bb`, if it has a sound one, holds everything that is new or has moved. Its label may have moved too.
fn graph_settings(changes: &Changes, file: &File, labels: &[Rect]) -> Settings {
    let attributes = &file.top().attributes;
    let mut settings = Settings::default();
    if let Ok(Some(old)) = bounding_box(attributes) {
        let mut whole = old;
        for at in changed_corners(changes, labels) {
            whole = Rect::new(
                (whole.min().x.min(at.x), whole.min().y.min(at.y)),
                (whole.max().x.max(at.x), whole.max().y.max(at.y)),
            );
        }
        if whole != old {
            settings.set("bb", written_bounding_box(whole));
            settings.unset(&["_draw_"], attributes);
        }
    }
    let is_heading = |node: &Node| node.role == Role::Text && node.owner.is_none();
    for (_, node) in changes.moved_nodes().filter(|(_, node)| is_heading(node)) {
        if let Some(centre) = node.position {
            settings.set_place("lp", centre);
            settings.unset(&["_ldraw_"], attributes);
        }
    }
    settings
}

fn changed_corners(changes: &Changes, labels: &[Rect]) -> Vec<Coord> {
    let mut corners = Vec::new();
    let mut texts = labels.to_vec();
    for (_, node) in changes.moved_nodes().chain(changes.added_nodes()) {
        if let Some(extent) = node.extent() {
            corners.extend([extent.min(), extent.max()]);
        }
        texts.extend(node.caption_extent());
    }
    for (_, edge) in changes.rerouted_edges().chain(changes.added_edges()) {
        corners.extend(changes.new.polyline(edge).into_iter().flatten());
    }
    for extent in texts {
        corners.extend([extent.min(), extent.max()].map(|at| Coord::from([at.x, at.y].map(tidy))));
    }
    corners
}
