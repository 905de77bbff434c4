//! Heat after heat.

use orthoext_model::SolveError;

use super::heat::Heat;
use super::method::Entrant;
use super::scoreboard::{Goal, Scoreboard};
use super::standing::Standing;
use super::{threaded, threadless};
use crate::limits::Limits;

/// Returns what is known about each subject at the end.
pub(crate) fn run<S: Sync, D: Send>(
    subjects: &[&S],
    heats: &[&[Entrant<S, D>]],
    goal: Goal,
    limits: &Limits,
) -> Result<Vec<Standing<D>>, SolveError> {
    let scoreboard = Scoreboard::new(subjects.len(), goal);
    for entrants in heats {
        let heat = Heat {
            subjects,
            entrants,
            scoreboard: &scoreboard,
            limits,
        };
        if limits.host.has_threads() {
            threaded::run(&heat);
        } else {
            threadless::run(&heat);
        }
        scoreboard.close_heat();
    }
    scoreboard.into_standings()
}
