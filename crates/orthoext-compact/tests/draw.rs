//! From drawings through an engine and back, and with layouts that no engine would give.
#![cfg(test)]

use orthoext_check::{Rules, check_extension};
use orthoext_compact::{DrawError, RouteFlaw, draw};
use orthoext_model::{Drawing, Edge, Node, SolveError};
use orthoext_plan::{Instance, Options, PlanError};
use orthoext_problem::{Layout, Line, Unlimited, Verdict};
use orthoext_samples::{furnished, jumble};
use rand::{Rng, SeedableRng, rngs::StdRng, seq::SliceRandom};

/// Seeded instances that have an extension, with their limits and optimal layouts.
fn solved() -> Vec<(Instance, Rules, Vec<Layout>)> {
    let mut found = Vec::new();
    for seed in 0..150 {
        let mut options = Options::default();
        options.max_bends_per_edge = (seed % 3 == 0).then_some(3);
        let mut rules = Rules::default();
        rules.max_bends_per_edge = options.max_bends_per_edge;
        for drawing in [
            jumble(seed, 4),
            furnished(seed),
            in_decimals(furnished(seed)),
        ] {
            let instance = match Instance::new(&drawing, &options) {
                Ok(instance) => instance,
                Err(PlanError::Crowded { .. } | PlanError::Unsupported { .. }) => continue,
                Err(error) => panic!("seed {seed}: {error}"),
            };
            if let Some(layouts) = optimal_layouts(&instance) {
                found.push((instance, rules.clone(), layouts));
            }
        }
    }
    found
}

/// The drawing with a far box whose sides are not exact in binary.
fn in_decimals(mut drawing: Drawing) -> Drawing {
    drawing.add_node(Node::new("decimal").at(-500.1, 0.7).sized(0.3, 0.1));
    drawing
}

fn optimal_layouts(instance: &Instance) -> Option<Vec<Layout>> {
    let mut layouts = Vec::new();
    for problem in instance.problems() {
        match orthoext_search::solve(problem, &mut Unlimited).unwrap() {
            Verdict::Optimal(layout) => layouts.push(layout),
            Verdict::Infeasible => return None,
        }
    }
    Some(layouts)
}

fn promised_bends(instance: &Instance, layouts: &[Layout]) -> usize {
    let pairs = instance.problems().iter().zip(layouts);
    let cost: u32 = pairs.map(|(problem, layout)| layout.cost(problem)).sum();
    cost as usize + instance.hidden_bends()
}

fn checked_bends(instance: &Instance, drawing: &Drawing, rules: &Rules) -> usize {
    let report = check_extension(instance.drawing(), drawing, rules).unwrap();
    assert!(report.faults.is_empty(), "{:?}", report.faults);
    report.bends
}

#[test]
fn optimal_layouts_are_drawn_with_the_promised_bends() {
    let cases = solved();
    assert!(cases.len() > 100, "{}", cases.len());
    for (instance, rules, layouts) in cases {
        let drawing = draw(&instance, &layouts).unwrap();
        assert_eq!(
            checked_bends(&instance, &drawing, &rules),
            promised_bends(&instance, &layouts)
        );
    }
}

/// Moves one line of one route, or drops or repeats a spot.
fn damage(layouts: &mut [Layout], rng: &mut StdRng) -> Option<()> {
    let route = layouts.choose_mut(rng)?.routes.choose_mut(rng)?;
    let index = rng.gen_range(0..route.len());
    let axis = rng.gen_range(0..2);
    let old = route[index][axis];
    let new = match rng.gen_range(0..10) {
        0 => {
            route.remove(index);
            return Some(());
        }
        1 => {
            route.insert(index, route[index]);
            return Some(());
        }
        2 => Line {
            slot: *[i32::MIN, i32::MAX].choose(rng)?,
            order: u32::MAX,
        },
        _ => Line {
            slot: old.slot + rng.gen_range(-3..4),
            order: rng.gen_range(0..8),
        },
    };
    for spot in route.iter_mut().filter(|spot| spot[axis] == old) {
        spot[axis] = new;
    }
    Some(())
}

#[test]
fn a_damaged_layout_is_drawn_validly_or_its_route_is_blamed() {
    let rng = &mut StdRng::seed_from_u64(0);
    let (mut drawn, mut blamed) = (0, 0);
    for (instance, rules, layouts) in solved() {
        for _ in 0..40 {
            let mut layouts = layouts.clone();
            if damage(&mut layouts, rng).is_none() {
                break;
            }
            match draw(&instance, &layouts) {
                Ok(drawing) => {
                    assert!(
                        checked_bends(&instance, &drawing, &rules)
                            <= promised_bends(&instance, &layouts)
                    );
                    drawn += 1;
                }
                Err(DrawError::Route { .. }) => blamed += 1,
                Err(error) => panic!("{error}: {layouts:?} for {:?}", instance.drawing()),
            }
        }
    }
    assert!(
        drawn > 100 && blamed > 100,
        "{drawn} drawn, {blamed} blamed"
    );
}

#[test]
fn each_kind_of_bad_layout_is_named() {
    // The slots of the nodes are (2, 2), (4, 2) and (6, 2).
    let mut drawing = Drawing::new();
    let [a, _, c] =
        [0.0, 10.0, 20.0].map(|x| drawing.add_node(Node::new(x.to_string()).at(x, 0.0)));
    drawing.add_edge(Edge::new(a, c));
    drawing.add_edge(Edge::new(a, c));
    let mut options = Options::default();
    options.max_bends_per_edge = Some(2);
    let instance = Instance::new(&drawing, &options).unwrap();
    assert!(matches!(
        draw(&instance, &[]),
        Err(DrawError::LayoutCount {
            expected: 1,
            given: 0,
            ..
        })
    ));
    let empty = draw(&instance, &[Layout::default()]);
    assert!(matches!(
        empty,
        Err(DrawError::RouteCount {
            expected: 2,
            given: 0,
            ..
        })
    ));

    let over = [[2, 2], [2, 3], [6, 3], [6, 2]];
    let flaw_of = |second: &[[i32; 2]]| {
        let route = |slots: &[[i32; 2]]| {
            slots
                .iter()
                .map(|spot| spot.map(|slot| Line::new(slot, 1)))
                .collect()
        };
        match draw(&instance, &[Layout::new(vec![route(&over), route(second)])]) {
            Ok(_) => None,
            Err(DrawError::Route { link, flaw, .. }) if link.index() == 1 => Some(flaw),
            Err(error) => panic!("{error}"),
        }
    };
    assert_eq!(flaw_of(&[[2, 2], [2, 1], [6, 1], [6, 2]]), None);
    assert_eq!(flaw_of(&[]), Some(RouteFlaw::NotOrthogonal));
    assert_eq!(
        flaw_of(&[[2, 2], [3, 1], [6, 2]]),
        Some(RouteFlaw::NotOrthogonal)
    );
    assert_eq!(flaw_of(&[[2, 2], [3, 2]]), Some(RouteFlaw::OffPort));
    assert_eq!(flaw_of(&[[2, 2], [6, 2]]), Some(RouteFlaw::MeetsWall));
    assert_eq!(
        flaw_of(&[[2, 2], [3, 2], [3, 1], [6, 1], [6, 2]]),
        Some(RouteFlaw::TooManyTurns)
    );
    assert!(matches!(flaw_of(&over), Some(RouteFlaw::MeetsRoute(_))));
}

/// A complete graph on two drawn points and two missing ones.
fn drawn_between(from: f64, to: f64) -> Result<Drawing, DrawError> {
    let mut drawing = Drawing::new();
    let nodes = [
        Node::new("a").at(from, from),
        Node::new("b").at(to, to),
        Node::new("c"),
        Node::new("d"),
    ];
    let ids = nodes.map(|node| drawing.add_node(node));
    for (index, &source) in ids.iter().enumerate() {
        for &target in &ids[..index] {
            drawing.add_edge(Edge::new(source, target));
        }
    }
    let instance = Instance::new(&drawing, &Options::default()).unwrap();
    draw(&instance, &optimal_layouts(&instance).unwrap())
}

#[test]
fn extreme_numbers_give_a_drawing_or_blame_the_numbers() {
    for (from, to) in [(0.0, 1e-300), (-1e290, 1e290)] {
        assert_eq!(drawn_between(from, to).unwrap().missing_edges().count(), 0);
    }
    for (from, to) in [(1.0, 1.0_f64.next_up()), (0.0, 5e-324), (-1e300, 1e300)] {
        match drawn_between(from, to) {
            Ok(drawing) => assert_eq!(drawing.missing_edges().count(), 0),
            Err(DrawError::Failed(SolveError::TooFine { .. } | SolveError::OutOfRange)) => {}
            Err(error) => panic!("from {from} to {to}: {error}"),
        }
    }
}

#[test]
fn the_empty_drawing_needs_no_layout() {
    let instance = Instance::new(&Drawing::new(), &Options::default()).unwrap();
    assert_eq!(draw(&instance, &[]), Ok(Drawing::new()));
}
