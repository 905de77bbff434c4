//! The search among the choices that another method has left.

use orthoext_geometry::Direction;
use orthoext_problem::{Layout, LinkChoices, LinkId, Monitor, Problem, Shortlist, Stopped};

use crate::cores::minimise_within;
use crate::lazy::Solver;
use crate::model::{Dart, Model};

/// Finds a layout on the shortlist, or proves that there is none.
pub fn finish(
    problem: &Problem,
    shortlist: &Shortlist,
    monitor: &mut dyn Monitor,
) -> Result<Option<Layout>, Stopped> {
    let _span = tracing::debug_span!("shortlist", bends = shortlist.bends).entered();
    let mut solver = Solver::new(problem, monitor)?;
    let model = &mut solver.model;
    for (link, choices) in model.links().zip(&shortlist.links) {
        keep_to(model, link, choices);
    }
    for ends in &shortlist.rotations {
        for pair in ends[1..].windows(2) {
            let is_in_order =
                model.is_counter_clockwise([ends[0], pair[0], pair[1]].map(Dart::new));
            model.learner.add(&[is_in_order]);
        }
    }
    let is_drawn = minimise_within(&mut solver, shortlist.bends)?;
    Ok(is_drawn.then(|| solver.layout()))
}

fn keep_to(model: &mut Model, link: LinkId, choices: &LinkChoices) {
    let darts = Dart::both(link);
    for (dart, ports) in darts.into_iter().zip(&choices.ports) {
        for choice in &model.ends[dart].port_choices {
            if !ports.contains(&choice.site.port) {
                model.learner.add(&[!choice.is_taken]);
            }
        }
    }
    let [source, target] = darts.map(|dart| model.ends[dart].directions);
    for out in Direction::ALL {
        for back in Direction::ALL {
            let mut clause = vec![!source[out], !target[back]];
            if let Some(turns) = choices.least_turns[out][back] {
                clause.push(model.turns_at_least(link, turns as usize));
            }
            model.learner.add(&clause);
        }
        if choices.least_turns[out].iter().all(Option::is_none) {
            model.learner.add(&[!source[out]]);
        }
        if choices
            .least_turns
            .iter()
            .all(|by_target| by_target[out].is_none())
        {
            model.learner.add(&[!target[out]]);
        }
        for (lits, guess) in [source, target].into_iter().zip(choices.guess) {
            model.learner.prefer(lits[out].or_not(out == guess));
        }
    }
    if let Some(&turns) = choices.least_turns.iter().flatten().flatten().min() {
        let turns_so_often = model.turns_at_least(link, turns as usize);
        model.learner.add(&[turns_so_often]);
    }
}
