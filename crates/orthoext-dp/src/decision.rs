//! Decides one embedding: the bound rules out most choices, and the records try the rest.

use orthoext_problem::Stopped;

use crate::bound::{Guide, Halt, Lanes, Messages, Narrow, Transform, Wide};
use crate::meter::{IMPOSSIBLE, Meter};
use crate::program::{Outcome, Witness, run};
use crate::task::Task;

/// The passes that tighten the bound before the records first run.
const FIRST_PASSES: usize = 36;
/// The passes after a shape is fixed. Few are needed, since the messages are kept.
const LATER_PASSES: usize = 4;

/// The patience that the records have in any scene, so that a small one is decided without a split.
const BASE_PATIENCE: usize = 100;
/// What each row adds to it, since even a run without slack builds records there.
const PATIENCE_PER_ROW: usize = 4;

pub(crate) enum Decision {
    /// The embedding needs at least this many bends.
    AtLeast(u32),
    /// It is drawn with this many.
    Drawn(u32, Witness),
}

/// Draws the embedding with `budget` bends, or proves that it needs more.
///
/// If the bound alone shows that it needs more, but no more than `rival`, that becomes the budget.
pub(crate) fn decide(
    task: &Task,
    budget: u32,
    rival: u32,
    meter: &mut Meter,
) -> Result<Decision, Stopped> {
    let mut result = decide_in::<Narrow>(task, budget, rival, meter);
    if matches!(result, Err(Halt::Overflow)) {
        result = decide_in::<Wide>(task, budget, rival, meter);
    }
    match result {
        Ok(decision) => Ok(decision),
        Err(Halt::Refuted) => Ok(Decision::AtLeast(IMPOSSIBLE)),
        Err(Halt::Overflow) => Err(Stopped::Broken("a bend distance is too large")),
        Err(Halt::Stopped(stopped)) => Err(stopped),
    }
}

/// Decides with bend distances that are stored in these lanes.
fn decide_in<L: Lanes>(
    task: &Task,
    budget: u32,
    rival: u32,
    meter: &mut Meter,
) -> Result<Decision, Halt> {
    let _span = tracing::debug_span!("bound", budget).entered();
    let mut transform = Transform::<L>::new();
    let mut messages = Messages::new(task, &mut transform, meter)?;
    let ceiling = budget.max(rival);
    let bound = messages.warm_up(ceiling, &mut transform, meter)?;
    let budget = budget.max(bound);
    if budget > ceiling {
        return Ok(Decision::AtLeast(budget));
    }
    meter.raise_bound(budget);
    let mut open = vec![(messages, FIRST_PASSES)];
    while let Some((mut messages, passes)) = open.pop() {
        match messages.tighten(budget, passes, &mut transform, meter) {
            Ok(()) => {}
            Err(Halt::Refuted) => continue,
            Err(halt) => return Err(halt),
        }
        let guide = match Guide::new(&mut messages, budget, &mut transform, meter) {
            Ok(guide) => guide,
            Err(Halt::Refuted) => continue,
            Err(halt) => return Err(halt),
        };
        // Many records mean much slack. Fixing a shape removes it faster than more records would.
        let choice = messages.widest_choice();
        let patience = match choice {
            Some(_) => patience_before_split(task),
            None => usize::MAX,
        };
        match run(task, &guide, patience, meter)? {
            Outcome::Drawn(witness) => return Ok(Decision::Drawn(budget, witness)),
            Outcome::Refuted => {}
            Outcome::Undecided => {
                let choice = choice.ok_or(Stopped::Broken("the records gave up"))?;
                let chosen = messages.split_off(choice, meter)?;
                open.push((messages, LATER_PASSES));
                open.push((chosen, LATER_PASSES));
            }
        }
    }
    Ok(Decision::AtLeast(budget + 1))
}

fn patience_before_split(task: &Task) -> usize {
    let rows = task.scene.rows.rows().len();
    let links = task.layers.len();
    BASE_PATIENCE + PATIENCE_PER_ROW * rows + links
}
