//! The solver's claims and the checker's verdicts, held against brute force.

use std::fmt;
use std::num::NonZeroUsize;
use std::time::Duration;

use orthoext::{Answer, EdgeId, Notice, Options, Rules, Spacing, Status, check_extension, solve};
use orthoext_samples::{Case, Disguise};

use crate::brute_force::{Cost, brute_force};
use crate::shrink::with_edges;

/// A tiny diagram takes milliseconds. A run that is stopped all the same only leaves its case undecided.
const TIME_LIMIT: Duration = Duration::from_secs(2);

/// How far brute force bears out an answer that it does not refute.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    /// It is optimal, and brute force found a drawing of the same cost.
    OptimumMet,
    /// It is optimal, and brute force found only a dearer drawing, or none.
    OptimumMissed,
    /// It is infeasible, and brute force found no drawing.
    NoDrawing,
    /// The solver proved nothing, and brute force did no better.
    Undecided,
    /// The solver proved nothing, and missed the drawing that brute force found. That is weak, but not wrong.
    Outdone,
}

/// What can go wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum FailureKind {
    /// The solver returned an error.
    Error,
    /// The checker faults the drawing of brute force, or counts its cost otherwise.
    CheckerDisagrees,
    /// There is a cheaper drawing than the optimal one.
    FalseOptimum,
    /// An infeasible instance has a drawing.
    FalseInfeasible,
    /// A drawing has fewer bends than the lower bound.
    FalseBound,
    /// The edges of the conflict can be drawn.
    DrawableConflict,
    /// The conflict is infeasible without one of its edges too.
    ReducibleConflict,
    /// The status or the cost is another in decimals.
    DisguiseMatters,
}

/// A wrong claim.
#[derive(Clone, Debug)]
pub struct Failure {
    /// What is wrong.
    pub kind: FailureKind,
    /// The disguise in which it shows, if it needs one.
    pub disguise: Option<Disguise>,
    evidence: String,
}

impl Failure {
    fn new(kind: FailureKind, evidence: String) -> Self {
        Self {
            kind,
            disguise: None,
            evidence,
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.kind)?;
        if let Some(disguise) = self.disguise {
            write!(f, " ({disguise:?})")?;
        }
        write!(f, ": {}", self.evidence)
    }
}

/// Solves a case as it is and in each disguise, and tests every claim.
pub fn audit(case: &Case) -> Result<Verdict, Failure> {
    let answer = solved(case)?;
    let verdict = judge(case, &answer)?;
    if answer.interruption.is_none() {
        for disguise in Disguise::ALL {
            compare(&answer, &case.disguised(disguise)).map_err(|failure| Failure {
                disguise: Some(disguise),
                ..failure
            })?;
        }
    }
    Ok(verdict)
}

/// Tests the claims of one answer to a case.
pub fn judge(case: &Case, answer: &Answer) -> Result<Verdict, Failure> {
    let found = least_cost(case)?;
    if let Some(found) = found
        && let Some(kind) = refutation(answer, found)
    {
        let evidence = format!("{}, but brute force has {found:?}", summary(answer));
        return Err(Failure::new(kind, evidence));
    }
    let is_outdone = found.is_some_and(|found| cost(answer).is_none_or(|own| found < own));
    Ok(match answer.status {
        Status::Optimal if found == cost(answer) => Verdict::OptimumMet,
        Status::Optimal => Verdict::OptimumMissed,
        Status::Infeasible => {
            judge_conflict(case, answer)?;
            Verdict::NoDrawing
        }
        _ if is_outdone => Verdict::Outdone,
        _ => Verdict::Undecided,
    })
}

fn refutation(answer: &Answer, found: Cost) -> Option<FailureKind> {
    let optimum = cost(answer).filter(|_| answer.status == Status::Optimal);
    // The bound is about the drawings with the fewest crossings only.
    let has_fewest_crossings = found.crossings == optimum.map_or(0, |cost| cost.crossings);
    if answer.status == Status::Infeasible {
        Some(FailureKind::FalseInfeasible)
    } else if optimum.is_some_and(|optimum| found < optimum) {
        Some(FailureKind::FalseOptimum)
    } else if has_fewest_crossings && found.bends < answer.lower_bound {
        Some(FailureKind::FalseBound)
    } else {
        None
    }
}

fn judge_conflict(case: &Case, answer: &Answer) -> Result<(), Failure> {
    let conflict = &answer.conflict;
    let is_whole = conflict.len() == case.instance.missing_edges().count();
    if !is_whole && let Some(found) = least_cost(&restricted(case, conflict))? {
        let evidence = format!("{conflict:?} can be drawn with {found:?}");
        return Err(Failure::new(FailureKind::DrawableConflict, evidence));
    }
    if answer.notices.contains(&Notice::ConflictMayBeReducible) {
        return Ok(());
    }
    for index in 0..conflict.len() {
        let mut fewer = conflict.clone();
        fewer.remove(index);
        if solved(&restricted(case, &fewer))?.status == Status::Infeasible {
            let evidence = format!("the conflict is {conflict:?}, but {fewer:?} is infeasible too");
            return Err(Failure::new(FailureKind::ReducibleConflict, evidence));
        }
    }
    Ok(())
}

/// The case with only these of its missing edges.
fn restricted(case: &Case, missing: &[EdgeId]) -> Case {
    let is_drawn = |id: EdgeId| case.instance.edges()[id.index()].route.is_some();
    Case {
        instance: with_edges(&case.instance, |id| is_drawn(id) || missing.contains(&id)),
        ..case.clone()
    }
}

fn compare(plain: &Answer, disguised: &Case) -> Result<(), Failure> {
    let answer = solved(disguised)?;
    let is_same = answer.status == plain.status && cost(&answer) == cost(plain);
    if is_same || answer.interruption.is_some() {
        return Ok(());
    }
    let evidence = format!(
        "{}, but in whole numbers {}",
        summary(&answer),
        summary(plain)
    );
    Err(Failure::new(FailureKind::DisguiseMatters, evidence))
}

/// The best that brute force finds, first on the case's own lattice, and then on one that is twice as fine.
fn least_cost(case: &Case) -> Result<Option<Cost>, Failure> {
    let coarse = checked_cost(case)?;
    let mut finer = case.doubled();
    if let Some(Cost {
        crossings: 0,
        bends,
    }) = coarse
    {
        if bends == 0 {
            return Ok(coarse);
        }
        finer.allow_crossings = false;
        finer.max_bends = Some(bends - 1);
    }
    Ok(checked_cost(&finer)?.into_iter().chain(coarse).min())
}

/// A drawing counts as evidence only if the checker agrees with it.
fn checked_cost(case: &Case) -> Result<Option<Cost>, Failure> {
    let Some(witness) = brute_force(case) else {
        return Ok(None);
    };
    let mut rules = Rules::default();
    rules.spacing = case.spacing;
    rules.allow_crossings = case.allow_crossings;
    rules.max_bends = case.max_bends;
    rules.max_bends_per_edge = case.max_bends_per_edge;
    let report = check_extension(&case.instance, &witness.drawing, &rules)
        .map_err(|error| Failure::new(FailureKind::CheckerDisagrees, error.to_string()))?;
    let counted = Cost {
        crossings: report.crossings,
        bends: report.bends,
    };
    if report.faults.is_empty() && counted == witness.cost {
        return Ok(Some(counted));
    }
    let evidence = format!("{:?} and {counted:?} in {witness:?}", report.faults);
    Err(Failure::new(FailureKind::CheckerDisagrees, evidence))
}

fn solved(case: &Case) -> Result<Answer, Failure> {
    let mut options = Options::default();
    options.spacing = Spacing::AtLeast(case.spacing);
    options.allow_crossings = case.allow_crossings;
    options.max_bends = case.max_bends;
    options.max_bends_per_edge = case.max_bends_per_edge;
    options.time_limit = Some(TIME_LIMIT);
    options.threads = Some(NonZeroUsize::MIN);
    solve(&case.instance, &options)
        .map_err(|error| Failure::new(FailureKind::Error, error.to_string()))
}

fn cost(answer: &Answer) -> Option<Cost> {
    Some(Cost {
        crossings: answer.crossings.unwrap_or(0),
        bends: answer.bends?,
    })
}

fn summary(answer: &Answer) -> String {
    let (status, bound) = (answer.status, answer.lower_bound);
    match cost(answer) {
        Some(cost) => format!("{status} with {cost:?} and a bound of {bound}"),
        None => format!("{status} with a bound of {bound}"),
    }
}
