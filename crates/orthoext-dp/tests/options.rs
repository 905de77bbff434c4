//! No switch changes the optimum, and no bound that is reported on the way exceeds it.

use std::error::Error;

use orthoext_dp::geometry::{AnchorId, Direction, Grid, Port, Rect, faces};
use orthoext_dp::problem::{End, Link, Monitor, Problem, Stopped, Verdict};
use orthoext_dp::{Decomposition, Options, solve};

struct HighestBound(u32);

impl Monitor for HighestBound {
    fn spend(&mut self, _work: u64) -> Result<(), Stopped> {
        Ok(())
    }

    fn raise_bound(&mut self, bends: u32) {
        self.0 = self.0.max(bends);
    }
}

/// An edge between two points on one horizontal line, which must leave them in these directions.
fn pinned_edge(directions: [Direction; 2]) -> Result<Problem, Box<dyn Error>> {
    let points = [(0.0, 0.0), (3.0, 0.0)];
    let grid = Grid::new(points)?;
    let points = points.map(|point| grid.point(point));
    let ports = [0, 1].map(|i| Port::at(AnchorId::new(i), points[i], directions[i]));
    let faces = faces(grid.frame(), &points.map(Rect::at), &ports);
    let [source, target] = [0, 1].map(|i| End::anchor(AnchorId::new(i)));
    Ok(Problem::new(faces, vec![Link::new(source, target)])?)
}

fn all_options() -> Vec<Options> {
    let mut all = vec![Options::default(); 5];
    all[1].prune = false;
    all[2].coarsen = false;
    all[3].dismantle = false;
    all[4].decomposition = Decomposition::Shuffled(1);
    all
}

#[test]
fn every_switch_finds_the_known_optimum() -> Result<(), Box<dyn Error>> {
    use Direction::{East, North, South, West};
    let cases = [
        ([East, West], 0),
        ([North, North], 2),
        ([East, North], 3),
        ([North, South], 4),
        ([East, East], 4),
    ];
    for (directions, optimum) in cases {
        let problem = pinned_edge(directions)?;
        for options in all_options() {
            let mut bound = HighestBound(0);
            let Verdict::Optimal(layout) = solve(&problem, &options, &mut bound)? else {
                panic!("{directions:?} is infeasible with {options:?}");
            };
            assert_eq!(layout.cost(&problem), optimum, "{directions:?} {options:?}");
            assert!(bound.0 <= optimum, "{directions:?} {options:?}");
        }
    }
    Ok(())
}
