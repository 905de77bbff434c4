//! The dynamic program against the search, each called alone, so that neither leans on the other's planarity test.
#![cfg(test)]

use std::cell::Cell;

use orthoext_dp::Partner;
use orthoext_model::{Drawing, EdgeId};
use orthoext_plan::{Instance, Plan, Rigour, Scenery, crowded_node, main_canvas, sheets};
use orthoext_problem::{
    Allowance, Layout, Monitor, Problem, Shortlist, Stopped, Unlimited, Verdict,
};
use orthoext_samples::{disguised, island, mixed, room, scattered};

fn problems(instance: &Drawing, bends_per_edge: Option<usize>) -> Vec<Problem> {
    let edges: Vec<EdgeId> = instance.missing_edges().collect();
    let canvas = main_canvas(instance, Scenery::of(instance, false), &edges).unwrap();
    if crowded_node(instance, &canvas, &edges).is_some() {
        return Vec::new();
    }
    let rigour = Rigour {
        bends_per_edge,
        has_spacing: false,
    };
    let mut problems = Vec::new();
    for sheet in sheets(instance, &canvas, &edges).unwrap() {
        let plan = Plan::new(instance, sheet, rigour).unwrap();
        problems.extend(plan.parts.into_iter().map(|(problem, _)| problem));
    }
    problems
}

fn bends(problem: &Problem, verdict: Verdict) -> Option<u32> {
    match verdict {
        Verdict::Optimal(layout) => Some(layout.cost(problem)),
        Verdict::Infeasible => None,
    }
}

#[test]
fn the_engines_agree() {
    let mut not_planar = 0;
    let mut drawn = 0;
    for seed in 0..600 {
        let (instance, cap) = mixed(seed);
        for problem in problems(&instance, cap) {
            let options = orthoext_dp::Options::default();
            let by_dp = orthoext_dp::solve(&problem, &options, &mut Unlimited).unwrap();
            let by_search = orthoext_search::solve(&problem, &mut Unlimited).unwrap();
            let optimum = bends(&problem, by_dp);
            assert_eq!(optimum, bends(&problem, by_search), "seed {seed}");
            if optimum.is_some() {
                drawn += 1;
            } else if !orthoext_search::exists(&problem, &mut Unlimited).unwrap() {
                not_planar += 1;
            }
        }
    }
    assert!(not_planar >= 20, "only {not_planar} are not planar");
    assert!(drawn >= 200, "only {drawn} have a drawing");
}

/// Keeps what an engine reports, and stops it after so much work.
#[derive(Default)]
struct Log {
    work_left: u64,
    bound: u32,
    offers: Vec<Layout>,
}

impl Monitor for Log {
    fn spend(&mut self, work: u64) -> Result<(), Stopped> {
        self.work_left = self.work_left.checked_sub(work).ok_or(Stopped::Cancelled)?;
        Ok(())
    }

    fn raise_bound(&mut self, bends: u32) {
        self.bound = self.bound.max(bends);
    }

    fn offer(&mut self, layout: &Layout) {
        self.offers.push(layout.clone());
    }
}

fn log(work_left: u64) -> Log {
    Log {
        work_left,
        ..Log::default()
    }
}

fn optimum(problem: &Problem) -> Option<u32> {
    bends(
        problem,
        orthoext_search::solve(problem, &mut Unlimited).unwrap(),
    )
}

#[test]
fn windows_and_plunges_keep_the_optimum() {
    for seed in 0..20 {
        let vertices = 8 + seed as usize % 7;
        for instance in [room(seed, vertices), island(seed, vertices)] {
            for problem in problems(&disguised(&instance, seed), None) {
                let options = orthoext_dp::Options::default();
                let by_dp = orthoext_dp::solve(&problem, &options, &mut Unlimited).unwrap();
                assert_eq!(bends(&problem, by_dp), optimum(&problem), "seed {seed}");
            }
        }
    }
}

#[test]
fn many_vertices_take_little_work() {
    for seed in 0..4 {
        for problem in problems(&disguised(&room(seed, 32), seed), None) {
            let mut unlimited = Unlimited;
            let mut allowance = Allowance::new(&mut unlimited, 20_000_000);
            let verdict =
                orthoext_dp::solve(&problem, &orthoext_dp::Options::default(), &mut allowance);
            assert!(matches!(verdict, Ok(Verdict::Optimal(_))), "seed {seed}");
        }
    }
}

thread_local! {
    /// How many shortlists were refuted, and how many drawn.
    static REPLIES: Cell<[usize; 2]> = const { Cell::new([0; 2]) };
}

fn finish_without_limit(
    problem: &Problem,
    shortlist: &Shortlist,
    _: &mut dyn Monitor,
) -> Result<Option<Layout>, Stopped> {
    let layout = orthoext_search::finish(problem, shortlist, &mut Unlimited)?;
    let mut replies = REPLIES.get();
    replies[usize::from(layout.is_some())] += 1;
    REPLIES.set(replies);
    Ok(layout)
}

#[test]
fn the_shortlist_keeps_an_optimal_drawing() {
    let partner = Partner {
        finisher: finish_without_limit,
        is_first_from: 0,
    };
    let larger = (0..20).map(|seed| (island(seed, 9), None));
    for (index, (instance, cap)) in (0..400).map(mixed).chain(larger).enumerate() {
        for problem in problems(&instance, cap) {
            let options = orthoext_dp::Options::default();
            let together =
                orthoext_dp::solve_with(&problem, &options, Some(partner), &mut Unlimited).unwrap();
            assert_eq!(
                bends(&problem, together),
                optimum(&problem),
                "instance {index}"
            );
        }
    }
    let [refuted, drawn] = REPLIES.get();
    assert!(
        refuted >= 10 && drawn >= 200,
        "{refuted} refuted, {drawn} drawn"
    );
}

#[test]
fn the_bound_on_tangled_links_holds_and_is_mostly_the_optimum() {
    let mut tight = 0;
    for seed in 0..60 {
        let instance = disguised(&scattered(seed, 4 + seed as usize % 3), seed);
        for problem in problems(&instance, None) {
            let Some(least) = optimum(&problem) else {
                continue;
            };
            let mut log = log(1_000_000);
            match orthoext_dp::solve(&problem, &orthoext_dp::Options::default(), &mut log) {
                Ok(verdict) => assert_eq!(bends(&problem, verdict), Some(least), "seed {seed}"),
                Err(stopped) => assert_eq!(stopped, Stopped::Cancelled, "seed {seed}"),
            }
            assert!(log.bound <= least, "seed {seed}");
            tight += usize::from(log.bound == least);
        }
    }
    assert!(tight >= 40, "only {tight} bounds are tight");
}

#[test]
fn untangled_links_are_valid_and_mostly_optimal() {
    let mut optimal = 0;
    for seed in 0..60 {
        let drawing = disguised(&scattered(seed, 3 + seed as usize % 4), seed);
        let Ok(instance) = Instance::new(&drawing, &orthoext_plan::Options::default()) else {
            continue;
        };
        let [problem] = instance.problems() else {
            continue;
        };
        let mut log = log(2_000_000);
        let outcome = orthoext_search::untangle(problem, &mut log);
        assert!(!matches!(outcome, Err(Stopped::Broken(_))), "seed {seed}");
        for layout in &log.offers {
            let drawn = orthoext_compact::draw(&instance, std::slice::from_ref(layout));
            assert!(drawn.is_ok(), "seed {seed}: {drawn:?}");
        }
        let best = log.offers.last().map(|layout| layout.cost(problem));
        optimal += usize::from(best.is_some() && best == optimum(problem));
    }
    assert!(optimal >= 40, "only {optimal} are optimal");
}
