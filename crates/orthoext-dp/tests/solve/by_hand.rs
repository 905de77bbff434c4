//! Rows and decompositions that the caller has made.

use orthoext_dp::geometry::Point;
use orthoext_dp::problem::{FaceId, Problem, Unlimited};
use orthoext_dp::sectors::{Region, Rows, Subsectors};
use orthoext_dp::treedec::{self, NiceDecomposition, TreeDecomposition};
use orthoext_dp::{FaceError, FaceVerdict, Options, ports, solve_face};

use crate::invariants::check;
use crate::refinement::corridor;
use crate::staircase::{Recipe, staircase_room};
use crate::switches::optimum;

fn first_face() -> FaceId {
    FaceId::new(0)
}

fn rows(problem: &Problem, corners: &[Point]) -> Rows {
    let region = Region::of_face(
        &problem.faces()[first_face()],
        &ports(problem, first_face()),
    )
    .unwrap();
    Rows::dismantled(Subsectors::new(&region, corners))
}

fn narrowest(rows: &Rows) -> NiceDecomposition {
    treedec::decompose(&rows.graph(), &treedec::Options::default()).nice()
}

/// Starts with no corner projected. Returns the verdict, and how many corners it took.
fn refined(problem: &Problem, decompose: fn(&Rows) -> NiceDecomposition) -> (FaceVerdict, usize) {
    let mut corners = Vec::new();
    loop {
        let rows = rows(problem, &corners);
        match solve_face(
            problem,
            first_face(),
            &rows,
            &decompose(&rows),
            &mut Unlimited,
        )
        .unwrap()
        {
            FaceVerdict::TooCoarse(more) => corners.extend(more),
            verdict => return (verdict, corners.len()),
        }
    }
}

#[test]
fn any_corners_and_any_decomposition_give_the_optimum() {
    let recipe = Recipe {
        columns: 4,
        step: 1,
        holes: 1,
        vertices: 1,
        edges: 0,
    };
    let in_order = |rows: &Rows| {
        let order: Vec<usize> = (0..rows.count()).collect();
        TreeDecomposition::from_elimination_order(&rows.graph(), &order)
            .unwrap()
            .nice()
    };
    let mut drawn = 0;
    for seed in 0..20 {
        let room = staircase_room(&recipe, seed);
        let ranked = room.ranked();
        if ranked.problem.faces().len() > 1 {
            continue;
        }
        for decompose in [narrowest, in_order] {
            let bends = match refined(&ranked.problem, decompose) {
                (FaceVerdict::Optimal(layout), _) => {
                    assert_eq!(check(&ranked, &layout), Ok(()), "seed {seed}");
                    drawn += 1;
                    Some(layout.cost(&ranked.problem))
                }
                _ => None,
            };
            assert_eq!(bends, optimum(&room, &Options::default()), "seed {seed}");
        }
    }
    assert!(drawn >= 20, "only {drawn} were drawn");
}

#[test]
fn subsectors_that_are_too_coarse_name_their_corners() {
    let problem = corridor().ranked().problem;
    let (FaceVerdict::Optimal(layout), corners) = refined(&problem, narrowest) else {
        panic!("the corridor has a drawing");
    };
    assert_eq!(layout.cost(&problem), 7);
    assert!(corners > 0);
}

#[test]
fn parts_that_do_not_belong_together_are_refused() {
    let problem = corridor().ranked().problem;
    let own = rows(&problem, &[]);
    let solve = |face, rows: &Rows, nice: &NiceDecomposition| {
        solve_face(&problem, face, rows, nice, &mut Unlimited)
    };

    let unknown = FaceId::new(9);
    assert_eq!(
        solve(unknown, &own, &narrowest(&own)),
        Err(FaceError::UnknownFace(unknown))
    );
    assert_eq!(ports(&problem, unknown), []);

    let one_port = Region::of_face(
        &problem.faces()[first_face()],
        &ports(&problem, first_face())[..1],
    )
    .unwrap();
    let foreign = Rows::whole(Subsectors::finest(&one_port));
    assert_eq!(
        solve(first_face(), &foreign, &narrowest(&foreign)),
        Err(FaceError::ForeignRows(first_face()))
    );
    assert!(matches!(
        solve(first_face(), &own, &narrowest(&foreign)),
        Err(FaceError::Decomposition(_))
    ));
}
