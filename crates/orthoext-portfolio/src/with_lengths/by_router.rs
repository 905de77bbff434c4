//! The router of `edit` as a method, with crossings and bends before all taste. It proves nothing, but it scales.

use std::collections::BTreeMap;
use std::iter::successors;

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

/// A corner of a node, on the grid that most corners share; or 0 along an axis with no such grid.
///
/// The router snaps to a grid through 0. Counting from here keeps the drawing's own grid, and its bends no longer depend
/// on where the drawing lies.
fn origin(drawing: &Drawing) -> Coord {
    let extents: Vec<Extent> = drawing.nodes().iter().filter_map(Extent::of).collect();
    let along = |axis: Axis| {
        let corners: Vec<f64> = extents.iter().map(|extent| extent.lo[axis]).collect();
        on_common_grid(&corners).unwrap_or(0.0)
    };
    Axis::ALL.map(along).into()
}

/// One of the values, on the coarsest decimal grid that holds more than half of them.
fn on_common_grid(values: &[f64]) -> Option<f64> {
    /// A grid that is finer than this many powers of ten below the values' span fits by chance.
    const DECADES: usize = 4;

    let least = values.iter().copied().reduce(f64::min)?;
    let greatest = values.iter().copied().reduce(f64::max)?;
    // In ticks, the steps and all remainders are exact.
    let steps: Vec<f64> = successors(Some(1.0_f64), |step| Some(10.0 * step))
        .take_while(|&step| step.is_finite() && step <= (greatest - least).max(1.0))
        .collect();
    for &step in steps.iter().rev().take(DECADES) {
        let mut counts: BTreeMap<u64, usize> = BTreeMap::new();
        for &value in values {
            let remainder = (value - least) % step;
            let count = counts.entry(remainder.to_bits()).or_default();
            *count += 1;
            if 2 * *count > values.len() {
                return Some(value);
            }
        }
    }
    None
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
