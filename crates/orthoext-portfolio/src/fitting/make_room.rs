//! When there is no room: where it lacks, and the strips that supply it. Both start from a drawing that needs none.

use orthoext_compact::Setting;
use orthoext_geometry::Axis;
use orthoext_model::{Answer, Drawing, Fault, Notice, Size, SolveError, Spacing, Strip};
use orthoext_plan::{Sketch, sheets};

use super::fitter::{Ambition, Fitter, cost};
use super::{attempt, deliver};
use crate::Options;
use crate::race::Limits;
use crate::task::Task;

const TINY: f64 = 1.0 / 4096.0;
/// Shares of the boxes' widths, their heights and the spacing. A drawing that keeps more of them tends to need less.
const SHRINKAGES: [[f64; 3]; 4] = [
    [TINY, 1.0, 1.0],
    [1.0, TINY, 1.0],
    [0.5, 0.5, 0.5],
    [TINY, TINY, 0.0],
];

/// The main sheet, drawn with smaller boxes and less spacing.
fn cramped(
    task: &Task,
    spacing: f64,
    [of_width, of_height, of_spacing]: [f64; 3],
) -> Result<Option<Sketch>, SolveError> {
    let mut shrunk = task.instance.clone();
    for id in task.instance.missing_nodes() {
        let size = shrunk.node_mut(id).and_then(|node| node.size.as_mut());
        size.into_iter().for_each(|size| {
            *size = Size {
                width: size.width * of_width,
                height: size.height * of_height,
            }
        });
    }
    // The run's own time may be spent, and this takes little.
    let options = Options {
        spacing: Spacing::AtLeast(spacing * of_spacing),
        make_room: false,
        time_limit: task.options.time_limit.map(|time| time / 4),
        ..task.options.clone()
    };
    let limits = Limits::new(&options);
    let mut small = Task::new(&shrunk, &limits)?;
    small.scale = task.scale.clone();
    Ok(
        attempt(&small, &small.edges, spacing * of_spacing, Ambition::Best)?
            .swap_remove(0)
            .best
            .map(|(_, sketch)| sketch),
    )
}

/// What goes wrong when a cramped drawing gets its sizes and its spacing back.
pub(super) fn tightest_place(task: &Task, spacing: f64) -> Result<Option<Fault>, SolveError> {
    let Some(sketch) = cramped(task, spacing, [TINY, TINY, 0.0])? else {
        return Ok(None);
    };
    let boxes = Sketch {
        edges: Vec::new(),
        ..sketch.clone()
    };
    let faults = |sketch: &Sketch| {
        crate::task::checked(sketch, task.instance, &task.rules(spacing))
            .map(|report| report.faults)
    };
    Ok(faults(&boxes)?.into_iter().chain(faults(&sketch)?).next())
}

/// Solves the instance with strips in it. Returns whether that gave a drawing.
pub(super) fn solve(task: &Task, answer: &mut Answer, spacing: f64) -> Result<bool, SolveError> {
    let _span = tracing::debug_span!("make_room").entered();
    let mut ways = Vec::new();
    for shares in SHRINKAGES {
        if let Some(sketch) = cramped(task, spacing, shares)? {
            ways.extend([
                widen(task, sketch.clone(), Axis::X, spacing)?,
                widen(task, sketch, Axis::Y, spacing)?,
            ]);
        }
    }
    let total =
        |(strips, _): &(Vec<Strip>, Sketch)| strips.iter().map(|strip| strip.width).sum::<f64>();
    let Some((strips, sketch)) = ways
        .into_iter()
        .flatten()
        .min_by(|a, b| total(a).total_cmp(&total(b)))
    else {
        return Ok(false);
    };

    let widened: Drawing = task.instance.widened(&strips);
    let (roomy, mut seed) = (Task::new(&widened, task.limits)?, Some(sketch));
    let fit = |sheet| Fitter::new(&roomy, sheet, spacing, Ambition::BestAtAnyCost).run(seed.take());
    let findings = sheets(&widened, &roomy.canvas, &roomy.edges)?
        .into_iter()
        .map(fit)
        .collect::<Result<Vec<_>, _>>()?;
    let is_drawn = deliver(&roomy, answer, &findings, spacing)?;
    if is_drawn && !strips.is_empty() {
        answer.notices.push(Notice::RoomMade(strips.len()));
        answer.strips = strips;
    }
    Ok(is_drawn)
}

/// Makes room along one axis and then along the other. Two ports round a corner of one box may need the first again.
fn widen(
    task: &Task,
    mut sketch: Sketch,
    first: Axis,
    spacing: f64,
) -> Result<Option<(Vec<Strip>, Sketch)>, SolveError> {
    let scale = task.scale.with_spacing(if spacing > 0.0 {
        spacing
    } else {
        task.scale.unit / 4.0
    });
    let (mut strips, mut drawing, mut canvas) =
        (Vec::new(), task.instance.clone(), task.canvas.clone());
    for (axis, is_first) in [(first, true), (first.other(), false), (first, false)] {
        let Some(more) = orthoext_compact::strips(
            &sketch,
            &Setting {
                drawing: &drawing,
                canvas: &canvas,
                scale: &scale,
            },
            axis,
            is_first,
        ) else {
            return Ok(None);
        };
        strips.extend(
            more.iter()
                .map(|strip| strip.before(&strips))
                .collect::<Vec<Strip>>(),
        );
        drawing = task.instance.widened(&strips);
        canvas = Task::new(&drawing, task.limits)?.canvas;
        if !orthoext_compact::spread(
            &mut sketch,
            &more,
            &Setting {
                drawing: &drawing,
                canvas: &canvas,
                scale: &scale,
            },
            axis,
            is_first,
        ) {
            return Ok(None);
        } else if !is_first && cost(task, &drawing, &sketch, spacing)?.is_some() {
            return Ok(Some((strips, sketch)));
        }
    }
    Ok(None)
}
