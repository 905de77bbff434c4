//! Decides one embedding: the bound rules out most choices, and the records try the rest.

use orthoext_problem::Stopped;

use crate::bound::{Budgets, Halt, History, Lanes, Messages, Narrow, Transform, Wide};
use crate::dive::{Drawing, dive};
use crate::meter::{IMPOSSIBLE, Meter};
use crate::tamassia::TAMASSIA_WORK_PER_LINK;
use crate::task::Task;
use crate::window::Windows;

/// With fewer links, the messages converge sooner than their windows are worked out.
const LEAST_LINKS_FOR_WINDOWS: usize = 8;

pub(crate) enum Decision {
    /// The embedding needs at least this many bends.
    AtLeast(u32),
    /// It is drawn with this many.
    Drawn(u32, Drawing),
}

/// What one attempt at an embedding leaves to the next, in the same scene.
#[derive(Default)]
pub(crate) struct Progress {
    narrow: History<Narrow>,
    wide: History<Wide>,
}

impl Progress {
    pub(crate) fn bytes(&self) -> usize {
        self.narrow.bytes() + self.wide.bytes()
    }
}

/// Draws the embedding with `budget` bends, or proves that it needs more.
///
/// If the bound alone shows that it needs more, but no more than `rival`, that becomes the budget.
pub(crate) fn decide(
    task: &Task,
    budget: u32,
    rival: u32,
    progress: &mut Progress,
    meter: &mut Meter,
) -> Result<Decision, Stopped> {
    let _span = tracing::debug_span!("bound", budget).entered();
    let mut windows = None;
    if task.layers.len() >= LEAST_LINKS_FOR_WINDOWS {
        meter.spend(TAMASSIA_WORK_PER_LINK * task.layers.len())?;
        windows = Windows::new(task, budget);
    }
    // What is shown within windows says nothing of the drawings beyond their horizon.
    let horizon = windows
        .as_ref()
        .map_or(IMPOSSIBLE - 1, |windows| windows.horizon);
    let budgets = Budgets {
        least: budget,
        ceiling: budget.max(rival).min(horizon),
    };
    let windows = windows.as_ref();
    let mut result = decide_in(task, windows, budgets, &mut progress.narrow, meter);
    if matches!(result, Err(Halt::Overflow)) {
        result = decide_in(task, windows, budgets, &mut progress.wide, meter);
    }
    match result {
        Ok(Decision::AtLeast(bound)) => Ok(Decision::AtLeast(bound.min(horizon + 1))),
        Ok(drawn) => Ok(drawn),
        Err(Halt::Refuted) => Ok(Decision::AtLeast(horizon + 1)),
        Err(Halt::Overflow) => Err(Stopped::Broken("a bend distance is too large")),
        Err(Halt::Stopped(stopped)) => Err(stopped),
    }
}

/// Decides with bend distances that are stored in these lanes.
fn decide_in<L: Lanes>(
    task: &Task,
    windows: Option<&Windows>,
    budgets: Budgets,
    history: &mut History<L>,
    meter: &mut Meter,
) -> Result<Decision, Halt> {
    let mut transform = Transform::<L>::new();
    let mut messages = Messages::new(task, windows, &mut transform, meter)?;
    let bound = messages.converge(budgets, history, &mut transform, meter)?;
    let budget = budgets.least.max(bound);
    if budget > budgets.ceiling {
        return Ok(Decision::AtLeast(budget));
    }
    meter.raise_bound(budget);
    Ok(match dive(messages, budget, &mut transform, meter)? {
        Some(drawing) => Decision::Drawn(budget, drawing),
        None => Decision::AtLeast(budget + 1),
    })
}
