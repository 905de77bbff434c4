//! The way through an edit.

use std::collections::BTreeSet;

use orthoext_check::{Report, Rules, check_extension};
use orthoext_edit::Undrawn;
use orthoext_model::{Answer, Drawing, Element, NodeId, Notice, Role, SolveError, Status};
use orthoext_plan::ends;

use super::drafter::Drafter;
use super::fallback::solved_exactly;
use super::in_line::put_in_line;
use super::nest::{draw_with_groups, groups_as_boxes};
use super::options::EditOptions;
use super::room::Draft;
use crate::host::Host;
use crate::in_ticks::with_ruler;
use crate::limits::Limits;
use crate::solve::refute_crowded;
use crate::task::Task;

/// A point has a port in each direction.
const PORTS_OF_A_POINT: usize = 4;

/// Edits an instance without parts, and ignores its captions.
pub(crate) fn edit_without_parts(
    wholes: &Drawing,
    options: &EditOptions,
    host: &dyn Host,
) -> Result<Answer, SolveError> {
    if options
        .crossing_cost
        .is_some_and(|cost| !cost.is_finite() || cost < 0.0)
    {
        return Err(SolveError::BadCrossingCost);
    }
    let shared = options.shared();
    let outcome = with_ruler(wholes, &shared, edit_rules(0.0), |wholes, shared| {
        edit_wholes(wholes, options, &Limits::new(shared, host))
    });
    match outcome {
        // A way that is only a tick wide is lost in the user's numbers. `solve` keeps to the middles of gaps.
        Err(error @ SolveError::TooFine { .. }) => {
            with_ruler(wholes, &shared, edit_rules(0.0), |wholes, shared| {
                let mut answer = Answer::about(wholes);
                let limits = Limits::new(shared, host);
                answer.spacing = Drafter::new(options, &limits).spacing();
                fall_back(wholes, &limits, &mut answer)?;
                Ok(answer)
            })
            .ok()
            .filter(|answer| answer.drawing.is_some())
            .ok_or(error)
        }
        other => other,
    }
}

/// What the drawing of an edit obeys.
pub(crate) fn edit_rules(spacing: f64) -> Rules {
    let mut rules = Rules::default();
    rules.allow_crossings = true;
    rules.allow_trunks = true;
    rules.allow_edges_through_text = true;
    rules.allow_grown_groups = true;
    rules.spacing = spacing;
    rules
}

/// [`edit_without_parts`], for a valid instance in ticks.
fn edit_wholes(
    instance: &Drawing,
    options: &EditOptions,
    limits: &Limits,
) -> Result<Answer, SolveError> {
    let _span = tracing::debug_span!("edit").entered();
    let mut answer = Answer::about(instance);
    if has_overfull_point(instance) && refuse_crowded(instance, limits, &mut answer)? {
        return Ok(answer);
    }

    let drafter = Drafter::new(options, limits);
    answer.spacing = drafter.spacing();
    let start = put_in_line(instance, &drafter);
    let undrawn = match draw_with_groups(start, &drafter) {
        Ok(draft) => match deliver(instance, draft, &mut answer)? {
            Delivery::Done => return Ok(answer),
            Delivery::Faulty(Element::Node(node)) => Undrawn::NoPlace(node),
            Delivery::Faulty(Element::Edge(edge)) => Undrawn::NoRoute(edge),
        },
        Err(undrawn) => undrawn,
    };

    tracing::debug!(?undrawn, "the edit falls back on the exact methods");
    fall_back(instance, limits, &mut answer)?;
    if answer.drawing.is_some() {
        return Ok(answer);
    }
    answer.interruption = limits.reached();
    match undrawn {
        Undrawn::Stopped => {}
        Undrawn::NoPlace(id) => {
            let node = &instance.nodes()[id.index()];
            let group = node.group.and_then(|group| instance.node(group));
            answer.notices.push(Notice::no_place(node, group));
        }
        Undrawn::NoRoute(edge) => answer.notices.push(Notice::no_route(instance, edge)),
    }
    Ok(answer)
}

/// Gives the answer the drawing of the exact methods, if they find one.
fn fall_back(instance: &Drawing, limits: &Limits, answer: &mut Answer) -> Result<(), SolveError> {
    if let Some(drawing) = solved_exactly(instance, answer.spacing, limits) {
        deliver(instance, Draft::of(drawing), answer)?;
    }
    Ok(())
}

/// What became of a finished draft.
enum Delivery {
    Done,
    /// The checker found this element at fault.
    Faulty(Element),
}

/// Whether a point with a missing edge has more edges than ports. This is far cheaper to ask than a [`Task`].
fn has_overfull_point(instance: &Drawing) -> bool {
    let mut degrees = vec![0; instance.nodes().len()];
    for edge in instance.edges() {
        degrees[edge.source.index()] += 1;
        degrees[edge.target.index()] += 1;
    }
    let mut open = instance
        .missing_edges()
        .flat_map(|edge| ends(instance, edge));
    open.any(|id| degrees[id.index()] > PORTS_OF_A_POINT && !instance.nodes()[id.index()].is_box())
}

/// Refuses as `solve` does, if a point surely has too few ports. A box may have more, as edges can share a trunk.
fn refuse_crowded(
    instance: &Drawing,
    limits: &Limits,
    answer: &mut Answer,
) -> Result<bool, SolveError> {
    let plain = groups_as_boxes(instance);
    let task = Task::new(&plain, limits)?;
    match task.surely_crowded(&task.edges) {
        Some(crowded) if !plain.nodes()[crowded.node.index()].is_box() => {
            refute_crowded(&task, answer, crowded)?;
            Ok(true)
        }
        _ => Ok(false),
    }
}

/// Checks a finished draft, and makes it the answer's drawing.
fn deliver(instance: &Drawing, draft: Draft, answer: &mut Answer) -> Result<Delivery, SolveError> {
    let Draft { drawing, strips } = draft;
    let given = if strips.is_empty() {
        instance
    } else {
        &instance.widened(&strips)
    };
    let report = check_extension(given, &drawing, &edit_rules(answer.spacing))
        .map_err(|_| SolveError::OutOfRange)?;
    if let Some(fault) = report.faults.first() {
        tracing::debug!(%fault, "a draft is rejected");
        return Ok(Delivery::Faulty(fault.element));
    }

    let is_group = |id: &NodeId| instance.nodes()[id.index()].role == Role::Group;
    let mut grown = report.grown_groups.clone();
    // A lane's header is a group too, but nobody thinks of it as one.
    grown.retain(|id| instance.nodes()[id.index()].owner.is_none());
    answer.notices = notices(instance, &report, &grown, strips.len());
    answer.groups = grown;
    answer
        .groups
        .extend(instance.missing_nodes().filter(is_group));
    answer.groups.sort_unstable();
    answer.status = Status::Feasible;
    answer.bends = Some(report.bends);
    answer.crossings = Some(report.crossings);
    answer.has_trunks = report.has_trunks;
    answer.edges_through_text = report.edges_through_text.len();
    answer.strips = strips;
    answer.drawing = Some(drawing);
    Ok(Delivery::Done)
}

fn notices(instance: &Drawing, report: &Report, grown: &[NodeId], strips: usize) -> Vec<Notice> {
    let mut notices = Vec::new();
    if strips > 0 {
        notices.push(Notice::RoomMade(strips));
    }
    // The others only grew along with one that was full.
    let missing = instance.missing_nodes();
    let wanted: BTreeSet<NodeId> = missing.filter_map(|id| instance.node(id)?.group).collect();
    for group in grown.iter().filter(|group| wanted.contains(group)) {
        notices.push(Notice::group_grew(&instance.nodes()[group.index()]));
    }
    if report.crossings > 0 {
        notices.push(Notice::Crossings(report.crossings));
    }
    if !report.edges_through_text.is_empty() {
        notices.push(Notice::ThroughText(report.edges_through_text.len()));
    }
    notices
}
