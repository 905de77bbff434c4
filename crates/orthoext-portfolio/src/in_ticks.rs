//! The door for numbers. Behind it, the lengths of a diagram are whole, and every method compares them exactly.

use orthoext_check::{Rules, check_extension};
use orthoext_geometry::Axis;
use orthoext_model::{
    Answer, Coord, Drawing, LARGEST_COORDINATE, Notice, Role, Ruler, SolveError, Spacing,
};

use crate::options::Options;

/// Runs `solve` on exact lengths, and gives its answer in the user's numbers.
pub(crate) fn in_ticks(
    instance: &Drawing,
    options: &Options,
    solve: impl FnOnce(&Drawing, &Options) -> Result<Answer, SolveError>,
) -> Result<Answer, SolveError> {
    if !needs_ruler(instance, options, given_spacing(options)?) {
        return solve(instance, options);
    }
    let mut rules = Rules::default();
    rules.allow_crossings = options.allow_crossings;
    with_ruler(instance, options, rules, solve)
}

/// [`in_ticks`], even if the lengths are exact. The restored drawing must obey these rules and the answer's spacing.
pub(crate) fn with_ruler(
    instance: &Drawing,
    options: &Options,
    mut rules: Rules,
    solve: impl FnOnce(&Drawing, &Options) -> Result<Answer, SolveError>,
) -> Result<Answer, SolveError> {
    let spacing = given_spacing(options)?;
    instance.validate()?;
    let ruler = Ruler::of(instance, spacing);
    let measured = ruler.measure(instance);
    refuse_vanished_boxes(instance, &measured)?;
    let mut exact = options.clone();
    exact.ruler = ruler;
    if let Spacing::AtLeast(spacing) = &mut exact.spacing {
        *spacing = ruler.ticks(*spacing);
    }

    let mut answer = solve(&measured, &exact).map_err(|error| restore_error(ruler, error))?;
    answer.spacing = if exact.spacing == Spacing::AtLeast(answer.spacing) {
        spacing
    } else {
        ruler.number(answer.spacing)
    };
    restore_remarks(ruler, instance, &mut answer);
    if let Some(extension) = answer.drawing.take() {
        let given = if answer.strips.is_empty() {
            instance
        } else {
            &instance.widened(&answer.strips)
        };
        let restored = ruler.restore(given, &extension);
        rules.spacing = answer.spacing;
        check_restored(given, &restored, &rules)?;
        answer.drawing = Some(restored);
    }
    Ok(answer)
}

fn given_spacing(options: &Options) -> Result<f64, SolveError> {
    match options.spacing {
        Spacing::AtLeast(spacing) if (0.0..=LARGEST_COORDINATE).contains(&spacing) => Ok(spacing),
        Spacing::AtLeast(_) => Err(SolveError::BadSpacing),
        _ => Ok(0.0),
    }
}

/// An automatic spacing and strips are lengths that are yet to be chosen, and may be decimals.
fn needs_ruler(instance: &Drawing, options: &Options, spacing: f64) -> bool {
    if options.spacing == Spacing::Auto {
        return true;
    }
    Ruler::has_lengths(instance, spacing)
        && (options.make_room || !Ruler::is_exact(instance, spacing))
}

/// A box of less than a tick would be taken for a point, which has only four ports.
fn refuse_vanished_boxes(instance: &Drawing, measured: &Drawing) -> Result<(), SolveError> {
    let has_vanished = instance
        .nodes()
        .iter()
        .zip(measured.nodes())
        .any(|(given, read)| given.role == Role::Vertex && given.is_box() && !read.is_box());
    if !has_vanished {
        return Ok(());
    }
    let reach = |point: &Coord| point.x.abs().max(point.y.abs());
    let positions = instance.nodes().iter().filter_map(|node| node.position);
    let farthest = positions.max_by(|a, b| reach(a).total_cmp(&reach(b)));
    Err(too_fine_at(farthest.unwrap_or_default()))
}

/// The answer has passed in ticks. It can fail now only if it needs lines between two ticks.
fn check_restored(instance: &Drawing, restored: &Drawing, rules: &Rules) -> Result<(), SolveError> {
    let report = check_extension(instance, restored, rules).map_err(|_| SolveError::OutOfRange)?;
    let Some(fault) = report.faults.first() else {
        return Ok(());
    };
    match fault.at {
        Some(place) => Err(too_fine_at(place)),
        None => Err(SolveError::Internal(fault.to_string())),
    }
}

fn too_fine_at(place: Coord) -> SolveError {
    if place.x.abs() >= place.y.abs() {
        SolveError::too_fine(Axis::X, place.x)
    } else {
        SolveError::too_fine(Axis::Y, place.y)
    }
}

fn restore_remarks(ruler: Ruler, instance: &Drawing, answer: &mut Answer) {
    for strip in &mut answer.strips {
        strip.at = ruler.number(strip.at);
        strip.width = ruler.number(strip.width);
    }
    for notice in &mut answer.notices {
        match notice {
            Notice::Tightened { from, to, .. } => {
                *from = ruler.number(*from);
                *to = ruler.number(*to);
            }
            Notice::NoRoom(fault) => ruler.restore_fault(instance, fault),
            _ => {}
        }
    }
}

fn restore_error(ruler: Ruler, mut error: SolveError) -> SolveError {
    if let SolveError::TooFine { near, .. } = &mut error {
        *near = ruler.number(*near);
    }
    error
}
