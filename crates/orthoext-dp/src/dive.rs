//! Finds a drawing of one embedding within a budget, or shows that there is none.
//!
//! The records alone are exact, but many shapes within the budget mean very many records. So they get little patience,
//! and then the shapes are split in two, depth first. One wrong choice near the top of that search can cost hundreds of
//! runs. So it stops at growing intervals, and takes two short cuts from the top: a *plunge*, which fixes all shapes
//! greedily, and a question to the other engine, if there is one.

use orthoext_problem::{Spot, Stopped};

use crate::bound::{Guide, Halt, Lanes, Messages, Pass, Transform, in_units, survivors};
use crate::meter::Meter;
use crate::partner::Reply;
use crate::program::{Outcome, Witness, run};
use crate::task::Task;

/// The passes after a split. Few are needed, since the messages are kept.
const PASSES_AFTER_A_SPLIT: usize = 4;
/// The work that the records get in any scene, and for each row, besides as much as their guide took.
const BASE_PATIENCE: u64 = 30_000;
const PATIENCE_PER_ROW: u64 = 1000;
/// If the other engine is asked first, it gets so many times the work of one pass.
const PASSES_FOR_FIRST_QUESTION: u64 = 8;
/// A plunge that has overshot the budget so often is given up.
const MOST_FAILED_BATCHES: usize = 2;

pub(crate) enum Drawing {
    /// It is still to be placed in the true face.
    Witness(Witness),
    /// The other engine has drawn it in the true face.
    Routes(Vec<Vec<Spot>>),
}

/// What an attempt has shown.
enum Finding {
    Drawn(Drawing),
    Refuted,
    Undecided,
}

impl Finding {
    fn is_open(&self) -> bool {
        matches!(self, Self::Undecided)
    }
}

/// `None` if there is no drawing within the budget.
pub(crate) fn dive<L: Lanes>(
    messages: Messages<L>,
    budget: u32,
    transform: &mut Transform<L>,
    meter: &mut Meter,
) -> Result<Option<Drawing>, Halt> {
    let mut dive = Dive {
        task: messages.task,
        budget,
        start: meter.spent,
        splits: 0,
        transform,
        meter,
    };
    dive.search(messages)
}

struct Dive<'a, 'm, L> {
    task: &'a Task<'a>,
    budget: u32,
    /// The meter's reading at the beginning.
    start: u64,
    splits: u64,
    transform: &'a mut Transform<L>,
    meter: &'a mut Meter<'m>,
}

/// Turns a refutation from an error into `None`.
fn unless_refuted<T>(result: Result<T, Halt>) -> Result<Option<T>, Halt> {
    match result {
        Ok(value) => Ok(Some(value)),
        Err(Halt::Refuted) => Ok(None),
        Err(halt) => Err(halt),
    }
}

impl<L: Lanes> Dive<'_, '_, L> {
    fn spent(&self) -> u64 {
        self.meter.spent - self.start
    }

    fn search(&mut self, mut top: Messages<L>) -> Result<Option<Drawing>, Halt> {
        if unless_refuted(top.tighten(self.budget, 0, self.transform, self.meter))?.is_none() {
            return Ok(None);
        }
        let mut finding = Finding::Undecided;
        let links = self.task.layers.len();
        if self
            .task
            .partner
            .is_some_and(|partner| links >= partner.is_first_from)
        {
            finding = self.ask_partner(&top, self.spent() * PASSES_FOR_FIRST_QUESTION)?;
        }
        if finding.is_open() {
            finding = self.try_records(&mut top, self.spent())?;
        }
        let mut open = Vec::new();
        for round in 0.. {
            if finding.is_open() {
                finding = self.plunge(&top, round)?;
            }
            if finding.is_open() && round > 0 {
                finding = self.ask_partner(&top, self.spent())?;
            }
            if finding.is_open() {
                if round == 0 {
                    self.split(top.clone(), &mut open)?;
                }
                finding = self.go_deeper(&mut open, 2 * self.spent())?;
            }
            if !finding.is_open() {
                break;
            }
        }
        Ok(match finding {
            Finding::Drawn(drawing) => Some(drawing),
            _ => None,
        })
    }

    /// Works through the open branches until so much is spent in all.
    fn go_deeper<'a>(
        &mut self,
        open: &mut Vec<Messages<'a, L>>,
        until: u64,
    ) -> Result<Finding, Halt> {
        while let Some(mut messages) = open.pop() {
            let before = self.spent();
            let tightened = messages.tighten(
                self.budget,
                PASSES_AFTER_A_SPLIT,
                self.transform,
                self.meter,
            );
            if unless_refuted(tightened)?.is_none() {
                continue;
            }
            match self.try_records(&mut messages, self.spent() - before)? {
                Finding::Refuted => {}
                Finding::Undecided => self.split(messages, open)?,
                drawn => return Ok(drawn),
            }
            if self.spent() >= until && !open.is_empty() {
                return Ok(Finding::Undecided);
            }
        }
        Ok(Finding::Refuted)
    }

    fn split<'a>(
        &mut self,
        mut messages: Messages<'a, L>,
        open: &mut Vec<Messages<'a, L>>,
    ) -> Result<(), Halt> {
        self.splits += 1;
        match messages.widest_choice() {
            Some(choice) => {
                let chosen = messages.split_off(choice, self.meter)?;
                open.extend([messages, chosen]);
            }
            None => {
                // Only more patience helps now. This doubles it.
                self.splits = self.splits.saturating_mul(4);
                open.push(messages);
            }
        }
        Ok(())
    }

    /// Runs the records along the leading decomposition, and then along another. `effort` went into the messages.
    fn try_records(&mut self, messages: &mut Messages<L>, effort: u64) -> Result<Finding, Halt> {
        let before = self.spent();
        let Some(guide) = unless_refuted(Guide::new(
            messages,
            self.budget,
            self.transform,
            self.meter,
        ))?
        else {
            return Ok(Finding::Refuted);
        };
        let scene = self.task.scene;
        let effort = effort + self.spent() - before;
        let least = BASE_PATIENCE + PATIENCE_PER_ROW * scene.rows.rows().len() as u64;
        // Many splits mean a refutation, and for that the records are the cheaper way.
        let patience = (least + effort).saturating_mul(1 + self.splits.isqrt());
        let mut outcome = run(
            self.task,
            &guide,
            scene.schedules.leader(),
            patience,
            self.meter,
        )?;
        if matches!(outcome, Outcome::Undecided)
            && let Some((number, challenger)) = scene.schedules.challenger(&scene.rows)
        {
            outcome = run(self.task, &guide, challenger, patience, self.meter)?;
            if !matches!(outcome, Outcome::Undecided) {
                scene.schedules.promote(number);
            }
        }
        Ok(match outcome {
            Outcome::Drawn(witness) => Finding::Drawn(Drawing::Witness(witness)),
            Outcome::Refuted => Finding::Refuted,
            Outcome::Undecided => Finding::Undecided,
        })
    }

    /// Fixes the shapes in a few batches, from the first vertex on in even rounds and from the last in odd ones.
    ///
    /// It leaves out choices, so it refutes nothing.
    fn plunge(&mut self, top: &Messages<L>, round: usize) -> Result<Finding, Halt> {
        let [out, back] = if round.is_multiple_of(2) {
            [Pass::Forward, Pass::Backward]
        } else {
            [Pass::Backward, Pass::Forward]
        };
        let budget = in_units(self.budget)?;
        let mut messages = top.clone();
        if unless_refuted(messages.pass(back, budget, self.transform, self.meter))?.is_none() {
            return Ok(Finding::Refuted);
        }
        let mut batch = messages.factors.len().div_ceil(2 + round / 2);
        let mut failures = 0;
        let mut effort;
        loop {
            let before = self.spent();
            let mut next = messages.clone();
            let fixed = next
                .fix(batch, out, self.budget, self.transform, self.meter)
                .and_then(|fixed| {
                    next.pass(back, budget, self.transform, self.meter)?;
                    Ok(fixed)
                });
            effort = self.spent() - before;
            match unless_refuted(fixed)? {
                Some(fixed) => {
                    messages = next;
                    if fixed < batch {
                        break;
                    }
                }
                None if failures < MOST_FAILED_BATCHES => {
                    failures += 1;
                    batch = batch.div_ceil(2);
                }
                None => return Ok(Finding::Undecided),
            }
        }
        if unless_refuted(messages.tighten(self.budget, 0, self.transform, self.meter))?.is_none() {
            return Ok(Finding::Undecided);
        }
        Ok(match self.try_records(&mut messages, effort)? {
            Finding::Refuted => Finding::Undecided,
            finding => finding,
        })
    }

    fn ask_partner(&mut self, messages: &Messages<L>, patience: u64) -> Result<Finding, Stopped> {
        let Some(partner) = self.task.partner else {
            return Ok(Finding::Undecided);
        };
        Ok(
            match partner.ask(
                self.task,
                survivors(messages),
                self.budget,
                patience,
                self.meter,
            )? {
                Reply::Drawn(routes) => Finding::Drawn(Drawing::Routes(routes)),
                Reply::Refuted => Finding::Refuted,
                Reply::Undecided => Finding::Undecided,
            },
        )
    }
}
