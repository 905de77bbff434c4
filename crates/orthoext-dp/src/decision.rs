//! Decides one embedding: the bound rules out most choices, and the records try the rest.

use orthoext_problem::Stopped;

use crate::bound::{Guide, Halt, Lanes, Messages, Narrow, Transform, Wide};
use crate::meter::{IMPOSSIBLE, Meter};
use crate::program::{Outcome, Witness, run};
use crate::task::Task;

const FIRST_PASSES: usize = 36;
const LATER_PASSES: usize = 4;

pub(crate) enum Decision {
    AtLeast(u32),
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
    let budget = messages
        .warm_up(ceiling, &mut transform, meter)?
        .max(budget);
    if budget > ceiling {
        return Ok(Decision::AtLeast(budget));
    }
    meter.raise_bound(budget);
    let mut open = vec![(messages, FIRST_PASSES)];
    while let Some((mut messages, passes)) = open.pop() {
        let guide = messages.tighten(budget, passes, &mut transform, meter);
        let guide =
            match guide.and_then(|()| Guide::new(&mut messages, budget, &mut transform, meter)) {
                Err(Halt::Refuted) => continue,
                other => other?,
            };
        // Many records mean much slack. Fixing a shape removes it faster than more records would.
        let choice = messages.widest_choice();
        let patience = choice.map_or(usize::MAX, |_| {
            100 + 4 * task.scene.rows.rows().len() + task.layers.len()
        });
        match (run(task, &guide, patience, meter)?, choice) {
            (Outcome::Drawn(witness), _) => return Ok(Decision::Drawn(budget, witness)),
            (Outcome::Undecided, Some(choice)) => {
                let chosen = messages.split_off(choice, meter)?;
                open.extend([(messages, LATER_PASSES), (chosen, LATER_PASSES)]);
            }
            (Outcome::Undecided, None) => return Err(Stopped::Broken("the records gave up").into()),
            (Outcome::Refuted, _) => {}
        }
    }
    Ok(Decision::AtLeast(budget + 1))
}
