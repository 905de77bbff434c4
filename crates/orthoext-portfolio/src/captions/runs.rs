//! The further runs that clear the captions, and the choice among their answers.

use std::time::Duration;

use orthoext_check::{Rules, check_extension};
use orthoext_model::{Answer, Drawing, Notice, SolveError, Spacing, Status};

use super::instance::Captioned;
use crate::edit::{EditOptions, edit_rules, edit_without_parts};
use crate::host::Host;
use crate::options::Options;
use crate::solve::solve_without_parts;

/// The share of the time that is left, which one run of `solve` may take. A proof may need all that it gets.
const SHARE_OF_A_RUN: f64 = 0.7;

/// The status and the bound are those of the instance without captions, which has every drawing that this one has.
pub(crate) fn solve_clear_of_captions(
    captioned: &Captioned,
    options: &Options,
    host: &dyn Host,
) -> Result<Answer, SolveError> {
    let timer = Timer::new(options.time_limit, host);
    let mut options = options.clone();
    options.time_limit = timer.share_of_rest();
    let first = solve_without_parts(captioned.instance, &options, host)?;
    if count_covered(captioned, &first) == 0 {
        return Ok(first);
    }

    // The bound holds only for the first answer's spacing and strips.
    options.spacing = Spacing::AtLeast(first.spacing);
    options.make_room = false;
    options.observer = None;
    let given = captioned.instance.widened(&first.strips);
    let mut rules = Rules::default();
    rules.allow_crossings = options.allow_crossings;
    rules.max_bends = options.max_bends;
    rules.max_bends_per_edge = options.max_bends_per_edge;
    rules.spacing = first.spacing;
    let route = |placed: &Drawing| {
        let mut options = options.clone();
        options.time_limit = timer.share_of_rest();
        let routed = solve_without_parts(&captioned.unrouted(placed), &options, host).ok()?;
        let answer = with_routes(captioned, &first, routed)?;
        is_valid(&given, &answer, &rules).then_some(answer)
    };

    let rank = |answer: &Answer| (count_covered(captioned, answer), cost(answer));
    let mut candidates = Vec::new();
    candidates.extend(first.drawing.as_ref().and_then(route));
    if candidates.iter().all(|same| rank(same) > (0, cost(&first))) {
        let placing = EditOptions {
            spacing: Some(first.spacing).filter(|&spacing| spacing > 0.0),
            time_limit: timer.share_of_rest(),
            cancel: options.cancel.clone(),
            ..EditOptions::default()
        };
        let padded = captioned.padded().widened(&first.strips);
        let placed = edit_without_parts(&padded, &placing, host).ok();
        let placed = placed.and_then(|answer| answer.drawing);
        candidates.extend(placed.as_ref().and_then(route));
    }

    let least_cost = cost(&first);
    let mut best = first;
    for candidate in candidates {
        if rank(&candidate) < rank(&best) {
            best = candidate;
        }
    }
    if cost(&best) > least_cost {
        best.status = Status::Feasible;
        best.notices.push(Notice::CaptionsCost);
    }
    Ok(with_notices(captioned, best))
}

pub(crate) fn edit_clear_of_captions(
    captioned: &Captioned,
    options: &EditOptions,
    host: &dyn Host,
) -> Result<Answer, SolveError> {
    let timer = Timer::new(options.time_limit, host);
    let mut best = edit_without_parts(captioned.instance, options, host)?;
    let route = |placed: &Answer| {
        let routing = EditOptions {
            inserted: Vec::new(),
            make_room: false,
            time_limit: timer.rest(),
            ..options.clone()
        };
        let unrouted = captioned.unrouted(placed.drawing.as_ref()?);
        let routed = edit_without_parts(&unrouted, &routing, host).ok()?;
        let answer = with_routes(captioned, placed, routed)?;
        let given = captioned.instance.widened(&answer.strips);
        is_valid(&given, &answer, &edit_rules(answer.spacing)).then_some(answer)
    };
    let is_clearer = |other: &Answer, best: &Answer| {
        count_covered(captioned, other) < count_covered(captioned, best)
    };
    if count_covered(captioned, &best) > 0 {
        let placing = EditOptions {
            time_limit: timer.rest(),
            ..options.clone()
        };
        if let Ok(placed) = edit_without_parts(&captioned.padded(), &placing, host)
            && let Some(other) = route(&placed)
            && is_clearer(&other, &best)
        {
            best = other;
        }
    }
    // Where the padded boxes have no room, the edges at least can keep off the captions.
    if count_covered(captioned, &best) > 0
        && let Some(other) = route(&best)
        && is_clearer(&other, &best)
    {
        best = other;
    }
    Ok(with_notices(captioned, best))
}

fn cost(answer: &Answer) -> (Option<usize>, Option<usize>) {
    (answer.crossings, answer.bends)
}

fn count_covered(captioned: &Captioned, answer: &Answer) -> usize {
    match &answer.drawing {
        Some(drawing) => captioned.covered(drawing).len(),
        None => 0,
    }
}

/// What `placed` says of nodes, groups and proofs, and what `routed` says of edges.
fn with_routes(captioned: &Captioned, placed: &Answer, routed: Answer) -> Option<Answer> {
    let is_of_edges = |notice: &Notice| {
        matches!(
            notice,
            Notice::Crossings(_) | Notice::ThroughText(_) | Notice::ObliqueCrossings(_)
        )
    };
    let mut answer = placed.clone();
    answer.drawing = Some(captioned.without_texts(routed.drawing.as_ref()?));
    answer.bends = routed.bends;
    answer.crossings = routed.crossings;
    answer.has_trunks = routed.has_trunks;
    answer.edges_through_text = routed.edges_through_text;
    answer.notices.retain(|notice| !is_of_edges(notice));
    let notices = routed.notices.into_iter();
    answer.notices.extend(notices.filter(is_of_edges));
    Some(answer)
}

fn is_valid(instance: &Drawing, answer: &Answer, rules: &Rules) -> bool {
    let Some(drawing) = &answer.drawing else {
        return false;
    };
    check_extension(instance, drawing, rules).is_ok_and(|report| report.faults.is_empty())
}

fn with_notices(captioned: &Captioned, mut answer: Answer) -> Answer {
    if let Some(drawing) = &answer.drawing {
        for id in captioned.covered(drawing) {
            let node = &drawing.nodes()[id.index()];
            answer.notices.push(Notice::caption_covered(node));
        }
    }
    answer
}

/// One time limit for several runs.
struct Timer<'a> {
    host: &'a dyn Host,
    end: Option<Duration>,
}

impl<'a> Timer<'a> {
    fn new(limit: Option<Duration>, host: &'a dyn Host) -> Self {
        let end = limit.and_then(|limit| host.now().checked_add(limit));
        Self { host, end }
    }

    fn rest(&self) -> Option<Duration> {
        Some(self.end?.saturating_sub(self.host.now()))
    }

    fn share_of_rest(&self) -> Option<Duration> {
        Some(self.rest()?.mul_f64(SHARE_OF_A_RUN))
    }
}
