//! No switch changes the optimum, and no bound that is reported on the way exceeds it.

use orthoext_dp::problem::{Layout, Monitor, Stopped, Verdict};
use orthoext_dp::{Decomposition, Options, solve};

use crate::invariants::check;
use crate::room::Room;

#[derive(Default)]
struct Log {
    highest_bound: u32,
    offers: Vec<Layout>,
}

impl Monitor for Log {
    fn spend(&mut self, _work: u64) -> Result<(), Stopped> {
        Ok(())
    }

    fn raise_bound(&mut self, bends: u32) {
        self.highest_bound = self.highest_bound.max(bends);
    }

    fn offer(&mut self, layout: &Layout) {
        self.offers.push(layout.clone());
    }
}

/// The fewest bends, on which all switches must agree. `None` if the room is infeasible.
pub(crate) fn agreed_optimum(room: &Room) -> Option<u32> {
    let expected = optimum(room, &Options::default());
    let mut variants = vec![Options::default(); 4];
    variants[0].prune = false;
    variants[1].coarsen = false;
    variants[2].dismantle = false;
    variants[3].decomposition = Decomposition::Shuffled(1);
    for options in variants {
        assert_eq!(optimum(room, &options), expected, "{options:?} {room:?}");
    }
    expected
}

/// One run, with its layouts and bounds checked.
pub(crate) fn optimum(room: &Room, options: &Options) -> Option<u32> {
    let ranked = room.ranked();
    let mut log = Log::default();
    let layout = match solve(&ranked.problem, options, &mut log) {
        Ok(Verdict::Optimal(layout)) => layout,
        Ok(Verdict::Infeasible) => {
            assert!(log.offers.is_empty(), "{options:?} {room:?}");
            return None;
        }
        Err(stopped) => panic!("{stopped}: {options:?} {room:?}"),
    };
    let bends = layout.cost(&ranked.problem);
    assert!(log.highest_bound <= bends, "{options:?} {room:?}");
    for layout in log.offers.iter().chain([&layout]) {
        assert_eq!(check(&ranked, layout), Ok(()), "{options:?} {room:?}");
        assert!(
            layout.cost(&ranked.problem) >= bends,
            "{options:?} {room:?}"
        );
    }
    Some(bends)
}
