//! `orthoext solve`.

use std::time::Instant;

use orthoext::{Answer, Drawing, Notice, Options, Spacing, Status};

use crate::args::{Effort, Engine, Rules, Solve};
use crate::input::Input;
use crate::messages::{Failure, counted, note, say};
use crate::output::Target;
use crate::watch::watched;
use crate::{Exit, leave};

const MOST_NAMED_EDGES: usize = 24;

pub(crate) fn run(arguments: &Solve) -> Result<Exit, Failure> {
    let start = Instant::now();
    let mut input = Input::read(&arguments.file, &arguments.edits)?;
    let target = Target::new(arguments.output.as_deref(), &mut input)?;
    note(input.document.notices());
    let mut options = options(&input, &arguments.rules, &arguments.effort, start);
    let answer = watched(&mut options, |options| {
        orthoext::solve(input.drawing(), options)
    })
    .map_err(|error| Failure::in_file(&arguments.file, error))?;
    target.write(&input, Some(&answer))?;
    say(format_args!(
        "{} [{:.1?}]",
        summary(input.drawing(), &answer, &options),
        start.elapsed()
    ));
    note(&answer.notices);
    hints(&answer, &options).for_each(|hint| say(format_args!("hint: {hint}")));
    let exit = exit_code(&answer);
    leave((input, answer));
    Ok(exit)
}

/// The flags that might turn a failure into a drawing.
fn hints(answer: &Answer, options: &Options) -> impl Iterator<Item = &'static str> {
    let has = |is_wanted: fn(&Notice) -> bool| answer.notices.iter().any(is_wanted);
    let may_cross = answer.drawing.is_none()
        && !options.allow_crossings
        && !has(|notice| matches!(notice, Notice::Crowded { .. }));
    let may_widen = !options.make_room && has(|notice| matches!(notice, Notice::NoRoom(_)));
    [
        (
            may_widen,
            "--make-room inserts strips where there is no room",
        ),
        (
            may_cross,
            "--allow-crossings lets edges cross, as few times as possible",
        ),
    ]
    .into_iter()
    .filter_map(|(applies, hint)| applies.then_some(hint))
}

pub(crate) fn exit_code(answer: &Answer) -> Exit {
    match answer.status {
        Status::Optimal | Status::Feasible => Exit::Done,
        Status::Infeasible => Exit::Refuted,
        Status::Unknown => Exit::Undecided,
    }
}

/// The time limit counts from `start`.
pub(crate) fn options(input: &Input, rules: &Rules, effort: &Effort, start: Instant) -> Options {
    let mut options = Options::default();
    options.engine = match effort.engine {
        Engine::Auto => orthoext::Engine::Auto,
        Engine::Dp => orthoext::Engine::Dp,
        Engine::Search => orthoext::Engine::Search,
    };
    (options.max_bends, options.max_bends_per_edge) = (rules.max_bends, rules.max_bends_per_edge);
    options.spacing = rules
        .spacing
        .map_or(input.document.usual_spacing(), Spacing::AtLeast);
    (options.allow_crossings, options.make_room) = (rules.allow_crossings, effort.make_room);
    options.time_limit = Some(effort.time_limit.saturating_sub(start.elapsed()));
    (options.memory_limit, options.threads) = (Some(effort.memory_limit), effort.threads);
    options
}

pub(crate) fn summary(instance: &Drawing, answer: &Answer, options: &Options) -> String {
    let added = format!(
        "{} and {}",
        counted(answer.nodes.len(), "node"),
        counted(answer.edges.len(), "edge")
    );
    let reason = answer
        .interruption
        .map_or(String::new(), |reason| format!(" ({reason})"));
    let (bends, bound) = (
        counted(answer.bends.unwrap_or(0), "bend"),
        answer.lower_bound,
    );
    let bends = answer.crossings.map_or(bends.clone(), |crossings| {
        format!("{} and {bends}", counted(crossings, "crossing"))
    });
    match answer.status {
        Status::Optimal => format!("optimal: added {added} with {bends}"),
        Status::Feasible => {
            format!("feasible: added {added} with {bends}; the minimum is at least {bound}{reason}")
        }
        Status::Unknown => {
            format!(
                "unknown: no drawing was found; any has at least {}{reason}",
                counted(bound, "bend")
            )
        }
        Status::Infeasible => format!("infeasible: {}", conflict(instance, answer, options)),
    }
}

fn conflict(instance: &Drawing, answer: &Answer, options: &Options) -> String {
    let mut names: Vec<String> = answer
        .conflict
        .iter()
        .take(MOST_NAMED_EDGES)
        .map(|&edge| instance.describe(edge))
        .collect();
    names.extend(
        answer
            .conflict
            .len()
            .checked_sub(MOST_NAMED_EDGES + 1)
            .map(|more| format!("and {} more", more + 1)),
    );
    let all = if names.len() > 1 { " all" } else { "" };
    let is_limited = options.max_bends.or(options.max_bends_per_edge).is_some();
    format!(
        "{} cannot{all} be drawn{}",
        names.join(", "),
        if is_limited {
            " within the limits on bends"
        } else {
            ""
        }
    )
}
