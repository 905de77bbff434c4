//! Bellman and Ford's passes over difference constraints. The caller owns the numbers, so they may be of any kind.

/// What heeding one constraint did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relaxed {
    /// It held already.
    Holds,
    /// It moved a variable.
    Pushed {
        /// The variable that moved.
        variable: usize,
        /// The variable at the constraint's other end, unless that is a constant.
        by: Option<usize>,
    },
}

/// Constraints that push each other round in a circle for ever, each pushed by the next.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cycle(pub Vec<usize>);

#[derive(Clone, Copy)]
struct Cause {
    constraint: usize,
    by: Option<usize>,
}

/// Heeds the constraints in their order, again and again, until all hold.
///
/// The cycle is empty if rounding keeps the values creeping though no constraints form one.
pub fn settle(
    variables: usize,
    constraints: usize,
    mut relax: impl FnMut(usize) -> Relaxed,
) -> Result<(), Cycle> {
    let mut causes: Vec<Option<Cause>> = vec![None; variables];
    // A path without a cycle has settled after one pass for each variable, and one more shows it.
    for _ in 0..variables + 2 {
        let mut last_pushed = None;
        for constraint in 0..constraints {
            if let Relaxed::Pushed { variable, by } = relax(constraint) {
                causes[variable] = Some(Cause { constraint, by });
                last_pushed = Some(variable);
            }
        }
        let Some(variable) = last_pushed else {
            return Ok(());
        };
        if let Some(cycle) = cycle_behind(variable, &causes) {
            return Err(cycle);
        }
    }
    Err(Cycle(Vec::new()))
}

/// A chain of causes that is longer than there are variables has run into a cycle.
fn cycle_behind(variable: usize, causes: &[Option<Cause>]) -> Option<Cycle> {
    let mut start = variable;
    for _ in 0..causes.len() {
        start = causes[start]?.by?;
    }
    let mut constraints = Vec::new();
    let mut at = start;
    loop {
        let cause = causes[at]?;
        constraints.push(cause.constraint);
        at = cause.by?;
        if at == start {
            return Some(Cycle(constraints));
        }
    }
}
