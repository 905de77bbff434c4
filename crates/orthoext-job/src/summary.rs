//! An answer in words.

use orthoext::{Answer, Drawing, Notice, Options, Status};
use orthoext_render::counted;

/// A longer list would not be read.
const MOST_NAMED_EDGES: usize = 24;

/// An option that might help.
#[derive(Clone, Copy, Debug)]
pub struct Hint {
    /// Its name in a [`Request`](crate::Request).
    pub option: &'static str,
    /// What it does, as the rest of a sentence that starts with the name.
    pub effect: &'static str,
}

/// One line, which starts with the status.
pub(crate) fn summary(instance: &Drawing, answer: &Answer, options: &Options) -> String {
    let reason = interruption(answer);
    let bound = answer.lower_bound;
    match answer.status {
        Status::Optimal => format!("optimal: {}", added(answer)),
        Status::Feasible => format!(
            "feasible: {}; the minimum is at least {bound}{reason}",
            added(answer)
        ),
        Status::Unknown => {
            let bends = counted(bound, "bend");
            format!("unknown: no drawing was found; any has at least {bends}{reason}")
        }
        Status::Infeasible => format!("infeasible: {}", conflict(instance, answer, options)),
    }
}

/// One line for `edit`, which claims no minimum.
pub(crate) fn edit_summary(instance: &Drawing, answer: &Answer) -> String {
    let reason = interruption(answer);
    match answer.status {
        Status::Optimal | Status::Feasible => format!("feasible: {}{reason}", added(answer)),
        Status::Unknown => format!("unknown: no drawing was found{reason}"),
        Status::Infeasible => summary(instance, answer, &Options::default()),
    }
}

fn interruption(answer: &Answer) -> String {
    match answer.interruption {
        Some(reason) => format!(" ({reason})"),
        None => String::new(),
    }
}

fn added(answer: &Answer) -> String {
    let nodes = counted(answer.nodes.len(), "node");
    let edges = counted(answer.edges.len(), "edge");
    let mut cost = counted(answer.bends.unwrap_or(0), "bend");
    if let Some(crossings) = answer.crossings {
        cost = format!("{} and {cost}", counted(crossings, "crossing"));
    }
    format!("added {nodes} and {edges} with {cost}")
}

fn conflict(instance: &Drawing, answer: &Answer, options: &Options) -> String {
    if answer.conflict.is_empty() {
        return "a group has no room for the nodes that must lie in it".to_owned();
    }
    let mut names: Vec<String> = answer
        .conflict
        .iter()
        .take(MOST_NAMED_EDGES)
        .map(|&edge| instance.describe(edge))
        .collect();
    let unnamed = answer.conflict.len() - names.len();
    if unnamed > 0 {
        names.push(format!("and {unnamed} more"));
    }
    let all = if names.len() > 1 { " all" } else { "" };
    let mut text = format!("{} cannot{all} be drawn", names.join(", "));
    if options.max_bends.is_some() || options.max_bends_per_edge.is_some() {
        text += " within the limits on bends";
    }
    text
}

/// The options that might turn a failure into a drawing.
pub(crate) fn hints(answer: &Answer, options: &Options) -> Vec<Hint> {
    let has = |is_wanted: fn(&Notice) -> bool| answer.notices.iter().any(is_wanted);
    let lacks_room = has(|notice| matches!(notice, Notice::NoRoom(_)));
    // Crossings do not help a node that has too many edges.
    let is_crowded = has(|notice| matches!(notice, Notice::Crowded { .. }));

    let mut hints = Vec::new();
    if lacks_room && !options.make_room {
        hints.push(Hint {
            option: "make_room",
            effect: "inserts strips where there is no room",
        });
    }
    if answer.drawing.is_none() && !options.allow_crossings && !is_crowded {
        hints.push(Hint {
            option: "allow_crossings",
            effect: "lets edges cross, as few times as possible",
        });
    }
    hints
}

/// [`hints`], for `edit`.
pub(crate) fn edit_hints(answer: &Answer, makes_room: bool) -> Vec<Hint> {
    let lacks_room = |notice: &Notice| matches!(notice, Notice::NoPlace { .. });
    if makes_room || !answer.notices.iter().any(lacks_room) {
        return Vec::new();
    }
    vec![Hint {
        option: "make_room",
        effect: "shifts a part of the diagram where there is no room",
    }]
}
