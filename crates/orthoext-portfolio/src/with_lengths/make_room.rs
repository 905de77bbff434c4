//! When there is no room: where it lacks, and the strips that supply it. Both start from a drawing that needs none.

use orthoext_compact::Setting;
use orthoext_geometry::Axis;
use orthoext_model::{
    Answer, Drawing, EdgeEnd, EdgeId, Fault, Notice, Side, SolveError, Spacing, Strip,
};
use orthoext_plan::Sketch;

use super::attempt::Attempt;
use super::fitting::Ambition;
use crate::conflict::Drawability;
use crate::options::Options;
use crate::task::Task;

/// The shares that are left of the new boxes' sizes and of the spacing.
#[derive(Clone, Copy)]
struct Shrinkage {
    width: f64,
    height: f64,
    spacing: f64,
}

/// Next to nothing, but a box still takes any number of edges.
const TINY: f64 = 1.0 / 4096.0;
const NEEDS_NO_ROOM: Shrinkage = Shrinkage::new(TINY, TINY, 0.0);
/// A drawing that keeps more of its lengths tends to need narrower strips.
const SHRINKAGES: [Shrinkage; 4] = [
    Shrinkage::new(TINY, 1.0, 1.0),
    Shrinkage::new(1.0, TINY, 1.0),
    Shrinkage::new(0.5, 0.5, 0.5),
    NEEDS_NO_ROOM,
];
/// The gap that strips leave where no spacing is asked for, in units of the drawing.
const USUAL_GAP: f64 = 0.25;

impl Shrinkage {
    const fn new(width: f64, height: f64, spacing: f64) -> Self {
        Self {
            width,
            height,
            spacing,
        }
    }
}

/// Strips, and a drawing of the main sheet that fits once they are inserted.
struct Widening {
    strips: Vec<Strip>,
    sketch: Sketch,
}

impl Widening {
    fn width(&self) -> f64 {
        self.strips.iter().map(|strip| strip.width).sum()
    }
}

/// Solves the instance with strips in it. If that gives no drawing, the answer stays as it is.
pub(super) fn solve(task: &Task, answer: &mut Answer, spacing: f64) -> Result<(), SolveError> {
    let _span = tracing::debug_span!("make_room").entered();
    let mut widenings = Vec::new();
    for shrinkage in SHRINKAGES {
        if let Some(sketch) = cramped(task, spacing, shrinkage)? {
            for first in Axis::ALL {
                widenings.extend(widen(task, sketch.clone(), first, spacing)?);
            }
        }
    }
    let narrowest = widenings
        .into_iter()
        .min_by(|a, b| a.width().total_cmp(&b.width()));
    let Some(Widening { strips, sketch }) = narrowest else {
        return Ok(());
    };

    let widened = task.instance.widened(&strips);
    let roomy = Task::new(&widened, task.limits)?;
    let ambition = Ambition::BestAtAnyCost;
    let attempt = Attempt::run(&roomy, &roomy.edges, spacing, ambition, Some(sketch))?;
    if attempt.drawability() == Drawability::Drawable {
        attempt.deliver(answer)?;
        if !strips.is_empty() {
            answer.notices.push(Notice::RoomMade(strips.len()));
            answer.strips = strips;
        }
    }
    Ok(())
}

/// What goes wrong when a cramped drawing gets its sizes and its spacing back. The boxes' own faults come first.
pub(super) fn tightest_place(task: &Task, spacing: f64) -> Result<Option<Fault>, SolveError> {
    let Some(sketch) = cramped(task, spacing, NEEDS_NO_ROOM)? else {
        return Ok(None);
    };
    let mut boxes = sketch.clone();
    boxes.edges.clear();
    for sketch in [boxes, sketch] {
        let report = task.check(task.instance, &sketch, spacing)?;
        if let Some(fault) = report.faults.into_iter().next() {
            return Ok(Some(fault));
        }
    }
    Ok(None)
}

/// The main sheet, drawn with smaller boxes and less spacing.
fn cramped(task: &Task, spacing: f64, shrinkage: Shrinkage) -> Result<Option<Sketch>, SolveError> {
    let mut shrunk = task.instance.clone();
    for id in task.instance.missing_nodes() {
        if let Some(size) = shrunk.node_mut(id).and_then(|node| node.size.as_mut()) {
            size.width *= shrinkage.width;
            size.height *= shrinkage.height;
        }
    }
    shrink_ports(&mut shrunk, &task.edges, shrinkage);
    let spacing = spacing * shrinkage.spacing;
    let tries = SHRINKAGES.len() as u32;
    let options = Options {
        spacing: Spacing::AtLeast(spacing),
        make_room: false,
        time_limit: task.options.time_limit.map(|time| time / tries),
        ..task.options.clone()
    };
    let limits = task.limits.side_task(&options);
    let mut small = Task::new(&shrunk, &limits)?;
    small.scale = task.scale.clone();
    let attempt = Attempt::run(&small, &small.edges, spacing, Ambition::Best, None)?;
    // If that took the last of the time, the answer must say so.
    task.limits.poll();
    Ok(attempt.into_main_sketch())
}

/// The ports of a new box keep their places relative to its corners.
fn shrink_ports(drawing: &mut Drawing, edges: &[EdgeId], shrinkage: Shrinkage) {
    for &id in edges {
        for end in EdgeEnd::BOTH {
            let edge = &drawing.edges()[id.index()];
            if drawing.nodes()[edge.node_at(end).index()]
                .position
                .is_some()
            {
                continue;
            }
            let mut ports = edge.ports(end).to_vec();
            for port in &mut ports {
                let share = match port.side {
                    Side::Left | Side::Right => shrinkage.height,
                    Side::Top | Side::Bottom => shrinkage.width,
                };
                port.offset = port.offset.map(|offset| offset * share);
            }
            if let Some(edge) = drawing.edge_mut(id) {
                edge.set_ports(end, ports);
            }
        }
    }
}

/// Makes room along one axis and then along the other. Two ports round a corner of one box may need the first again.
fn widen(
    task: &Task,
    mut sketch: Sketch,
    first: Axis,
    spacing: f64,
) -> Result<Option<Widening>, SolveError> {
    let gap = if spacing > 0.0 {
        spacing
    } else {
        USUAL_GAP * task.scale.unit
    };
    let scale = task.scale.with_spacing(gap);
    let mut strips: Vec<Strip> = Vec::new();
    let mut drawing = task.instance.clone();
    let mut canvas = task.canvas.clone();
    for (pass, axis) in [first, first.other(), first].into_iter().enumerate() {
        let is_first = pass == 0;
        let narrow = Setting {
            drawing: &drawing,
            canvas: &canvas,
            scale: &scale,
        };
        let Some(more) = orthoext_compact::strips(&sketch, &narrow, axis, is_first) else {
            return Ok(None);
        };
        let in_instance: Vec<Strip> = more.iter().map(|strip| strip.before(&strips)).collect();
        strips.extend(in_instance);
        drawing = task.instance.widened(&strips);
        canvas = Task::new(&drawing, task.limits)?.canvas;
        let wide = Setting {
            drawing: &drawing,
            canvas: &canvas,
            scale: &scale,
        };
        if !orthoext_compact::spread(&mut sketch, &more, &wide, axis, is_first) {
            return Ok(None);
        }
        if !is_first && task.cost(&drawing, &sketch, spacing)?.is_some() {
            return Ok(Some(Widening { strips, sketch }));
        }
    }
    Ok(None)
}
