//! The router of `edit` as a method, with crossings and bends before all taste. It proves nothing, but it scales.

use std::collections::BTreeMap;

use orthoext_edit::Settings;
use orthoext_geometry::Axis;
use orthoext_model::{Coord, Drawing, EdgeId, NodeId, Role, SolveError, Trunks};
use orthoext_plan::{Extent, Position, Sketch, ends};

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
    let origin = origin(fitting.backdrop());
    let (instance, originals) = sheet_alone(fitting, origin);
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
    let moved_back = |[x, y]: Position| [x + origin.x, y + origin.y];
    for node in &mut sketch.nodes {
        node.centre = moved_back(node.centre);
        node.extent = Extent::between(moved_back(node.extent.lo), moved_back(node.extent.hi));
    }
    for (edge, points) in &mut sketch.edges {
        *edge = originals[edge.index()];
        for point in points {
            *point = moved_back(*point);
        }
    }
    fitting.offer_as_it_is(lane, sketch)
}

/// A corner of a node, on the grid that most corners share.
///
/// The router snaps to a grid through 0. Counting from here keeps the drawing's own grid, and its bends no longer depend
/// on where the drawing lies.
fn origin(drawing: &Drawing) -> Coord {
    let extents: Vec<Extent> = drawing.nodes().iter().filter_map(Extent::of).collect();
    let shorter_side = |extent: &Extent| extent.length(Axis::X).min(extent.length(Axis::Y));
    let mut sides: Vec<f64> = extents.iter().map(shorter_side).collect();
    sides.sort_by(f64::total_cmp);
    let usual_side = sides.get(sides.len() / 2).copied().unwrap_or(0.0);
    // In ticks, the step and all remainders are exact.
    let mut step = 1.0;
    while 10.0 * step <= usual_side {
        step *= 10.0;
    }
    let on_common_grid = |axis: Axis| {
        let remainder = |extent: &Extent| (extent.lo[axis].rem_euclid(step) + 0.0).to_bits();
        let mut counts: BTreeMap<u64, usize> = BTreeMap::new();
        for extent in &extents {
            *counts.entry(remainder(extent)).or_default() += 1;
        }
        let best = extents
            .iter()
            .max_by_key(|extent| counts[&remainder(extent)]);
        best.map_or(0.0, |extent| extent.lo[axis])
    };
    Axis::ALL.map(on_common_grid).into()
}

/// The sheet's backdrop from an origin, without what other sheets lack; and the id that each edge has in the instance.
fn sheet_alone(fitting: &Fitting, origin: Coord) -> (Drawing, Vec<EdgeId>) {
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
        node.position = node.position.map(|position| position - origin);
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
            let mut edge = edge.clone();
            if let Some(route) = &mut edge.route {
                for point in route
                    .bends
                    .iter_mut()
                    .chain(&mut route.start)
                    .chain(&mut route.end)
                {
                    *point = *point - origin;
                }
            }
            alone.add_edge(edge);
            originals.push(EdgeId::new(index));
        }
    }
    (alone, originals)
}
