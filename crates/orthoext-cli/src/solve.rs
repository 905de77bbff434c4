//! `orthoext solve`.

use std::time::Instant;

use orthoext::{Answer, EditOptions, NodeId, Options, Role, SolveError, Spacing, brief};
use orthoext_formats::Format;

use crate::args::{Effort, Engine, Rules, Solve};
use crate::exit::{Exit, leave};
use crate::input::Input;
use crate::messages::{Failure, note, say};
use crate::output::{Target, output_path};
use crate::summary::{edit_summary, hints, summary};
use crate::watch::{cancel_on_ctrl_c, watched};

pub(crate) fn run(arguments: &Solve) -> Result<Exit, Failure> {
    let start = Instant::now();
    let output = output_path(&arguments.destination, &arguments.file)?;
    let mut input = Input::read(&arguments.file, &arguments.edits)?;
    let target = Target::new(output, arguments.destination.output.to, &mut input)?;
    note(input.document.notices());
    if needs_edit(&input, &arguments.rules) {
        return draw_as_edit(arguments, &input, &target);
    }
    let mut options = options(&input, &arguments.rules, &arguments.effort, start);
    let answer = watched(&mut options, |options| solve_in_containers(&input, options))
        .map_err(|error| Failure::in_file(&arguments.file, error))?;
    target.write(&input, Some(&answer))?;
    let summary = summary(input.drawing(), &answer, &options);
    say(format_args!("{summary} [{:.1?}]", start.elapsed()));
    note(&answer.notices);
    for hint in hints(&answer, &options) {
        say(format_args!("hint: {hint}"));
    }
    let exit = Exit::of(&answer);
    leave((input, answer));
    Ok(exit)
}

/// Keeps nodes in the containers where they are expected. If that finds no drawing, they are free.
fn solve_in_containers(input: &Input, options: &Options) -> Result<Answer, SolveError> {
    let start = Instant::now();
    let groups = input.document.expected_groups(input.drawing());
    if groups.is_empty() {
        return orthoext::solve(input.drawing(), options);
    }
    let mut instance = input.drawing().clone();
    for &(id, group) in &groups {
        if let Some(node) = instance.node_mut(id) {
            node.group = Some(group);
        }
    }
    let title = |id: NodeId| {
        let node = &instance.nodes()[id.index()];
        let label = node
            .label
            .as_deref()
            .filter(|label| !label.trim().is_empty());
        brief(label.unwrap_or(&node.name))
    };
    let places: Vec<String> = groups
        .iter()
        .map(|&(id, group)| format!("\"{}\" in \"{}\"", title(id), title(group)))
        .collect();
    let places = places.join(", ");

    let mut options = options.clone();
    let time_limit = options.time_limit;
    options.time_limit = time_limit.map(|limit| limit / 2);
    let mut answer = orthoext::solve(&instance, &options)?;
    let Some(drawing) = &mut answer.drawing else {
        note([format!(
            "no drawing was found with {places}, so any place is taken; `edit` enlarges containers"
        )]);
        options.time_limit = time_limit.map(|limit| limit.saturating_sub(start.elapsed()));
        return orthoext::solve(input.drawing(), &options);
    };
    // A node of the file keeps its parent, even if it lies in a frame.
    for &(id, _) in &groups {
        if input.document.drawing().node(id).is_some()
            && let Some(node) = drawing.node_mut(id)
        {
            node.group = None;
        }
    }
    note([format!("the answer and its bound keep {places}")]);
    Ok(answer)
}

/// Where members count from their group, a group without a position cannot be passed over, and only `edit` draws one.
fn needs_edit(input: &Input, rules: &Rules) -> bool {
    let drawing = input.drawing();
    matches!(input.document.format(), Format::Elk | Format::ReactFlow)
        && rules.max_bends.or(rules.max_bends_per_edge).is_none()
        && drawing
            .missing_nodes()
            .any(|id| drawing.nodes()[id.index()].role == Role::Group)
}

fn draw_as_edit(arguments: &Solve, input: &Input, target: &Target) -> Result<Exit, Failure> {
    say(
        "note: a group has no position, so this is drawn as by `edit`, which may cross edges and proves no minimum",
    );
    let mut options = EditOptions::default();
    options.usual_flow = input.document.flow();
    options.spacing = arguments.rules.spacing;
    options.make_room = arguments.effort.make_room;
    options.time_limit = Some(arguments.effort.time_limit);
    options.cancel = cancel_on_ctrl_c();
    let answer = orthoext::edit(input.drawing(), &options)
        .map_err(|error| Failure::in_file(&arguments.file, error))?;
    target.write(input, Some(&answer))?;
    say(edit_summary(input.drawing(), &answer));
    note(&answer.notices);
    Ok(Exit::of(&answer))
}

/// The time limit counts from `start`.
pub(crate) fn options(input: &Input, rules: &Rules, effort: &Effort, start: Instant) -> Options {
    let mut options = Options::default();
    options.engine = match effort.engine {
        Engine::Auto => orthoext::Engine::Auto,
        Engine::Dp => orthoext::Engine::Dp,
        Engine::Search => orthoext::Engine::Search,
    };
    options.max_bends = rules.max_bends;
    options.max_bends_per_edge = rules.max_bends_per_edge;
    options.spacing = match rules.spacing {
        Some(distance) => Spacing::AtLeast(distance),
        None => input.document.usual_spacing(),
    };
    options.allow_crossings = rules.allow_crossings;
    options.make_room = effort.make_room;
    options.time_limit = Some(effort.time_limit.saturating_sub(start.elapsed()));
    options.memory_limit = Some(effort.memory_limit);
    options.threads = effort.threads;
    options
}
