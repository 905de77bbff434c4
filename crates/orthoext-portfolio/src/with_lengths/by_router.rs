//! The router of `edit` as a method, with crossings and bends before all taste. It proves nothing, but it scales.

use orthoext_edit::Settings;
use orthoext_model::{Drawing, EdgeId, NodeId, Role, SolveError, Trunks};
use orthoext_plan::{Sketch, ends};

use super::fitting::Fitting;
use crate::schedule::{Lane, Ration};

pub(super) fn by_router(fitting: &Fitting, lane: &mut Lane<Sketch>) -> Result<(), SolveError> {
    if lane.is_decided() || lane.best().is_some() {
        return Ok(());
    }
    let _span = tracing::debug_span!("router").entered();
    let mut settings = Settings::default();
    settings.is_frugal = true;
    settings.trunks = Trunks::No;
    settings.spacing = fitting.spacing;
    let (instance, originals) = sheet_alone(fitting);
    // Where crossings are forbidden it may well fail, and must leave the search its time.
    let work = if fitting.task.options.allow_crossings {
        u64::MAX
    } else {
        fitting.share()
    };
    let Ok(mut sketch) = orthoext_edit::draw(&instance, &settings, &mut Ration::new(lane, work))
    else {
        return Ok(());
    };
    for (edge, _) in &mut sketch.edges {
        *edge = originals[edge.index()];
    }
    fitting.offer_as_it_is(lane, sketch)
}

/// The sheet's backdrop without what other sheets lack, and the id that each of its edges has in the instance.
fn sheet_alone(fitting: &Fitting) -> (Drawing, Vec<EdgeId>) {
    let backdrop = fitting.backdrop();
    let sheet = fitting.sheet;
    let mut has_edge = vec![false; backdrop.edges().len()];
    let mut has_node = vec![false; backdrop.nodes().len()];
    let mut nodes: Vec<NodeId> = sheet.nodes.clone();
    for &edge in &sheet.edges {
        has_edge[edge.index()] = true;
        nodes.extend(ends(backdrop, edge));
    }
    for node in nodes {
        has_node[node.index()] = true;
    }

    let mut alone = Drawing::new();
    for (node, is_on_sheet) in backdrop.nodes().iter().zip(has_node) {
        let mut node = node.clone();
        if node.position.is_none() && !is_on_sheet {
            // Nodes keep their ids, so this one stays, out of everything's way.
            node = node.at(0.0, 0.0);
            node.role = Role::Hidden;
        }
        alone.add_node(node);
    }
    let mut originals = Vec::new();
    for (index, edge) in backdrop.edges().iter().enumerate() {
        if edge.route.is_some() || has_edge[index] {
            alone.add_edge(edge.clone());
            originals.push(EdgeId::new(index));
        }
    }
    (alone, originals)
}
