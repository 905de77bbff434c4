//! The exact search: the links are split into groups, each with a proved number of bends.
//!
//! If no drawing keeps every group to its number, some groups are to blame. They become one group with one bend more.
//! So the sum is a lower bound at all times, and the first drawing is optimal.

use orthoext_problem::{LinkId, Monitor, Problem, Stopped, Terminal, Verdict};
use rustc_hash::FxHashMap;

use crate::counter::{CounterId, Counters};
use crate::lazy::{Rigour, Solver};
use crate::learner::{Lit, Outcome};

const UNLIMITED: u64 = u64::MAX;
/// The conflicts that a core may spend on losing one member.
const SHRINKING_PATIENCE: u64 = 5;
/// Merging a core with more members takes long enough to be counted.
const LARGE_CORE: usize = 64;

/// Whether the links can be drawn at all. Their limits on turns may be ignored.
pub fn exists(problem: &Problem, monitor: &mut dyn Monitor) -> Result<bool, Stopped> {
    is_planar(&mut Solver::new(problem, monitor)?)
}

pub(crate) fn is_planar(solver: &mut Solver) -> Result<bool, Stopped> {
    let _span = tracing::debug_span!("planarity").entered();
    Ok(matches!(
        solver.solve(&[], Rigour::Planarity, UNLIMITED)?,
        Outcome::Model
    ))
}

/// Finds a cheapest layout, or proves that there is none.
///
/// If some links limit their turns and others do not, an infeasible problem may run until the monitor stops it.
pub fn solve(problem: &Problem, monitor: &mut dyn Monitor) -> Result<Verdict, Stopped> {
    let mut solver = Solver::new(problem, monitor)?;
    if !is_planar(&mut solver)? || !minimise(&mut solver)? {
        return Ok(Verdict::Infeasible);
    }
    Ok(Verdict::Optimal(solver.layout()))
}

/// Returns whether there is a drawing. The model is then an optimal one.
pub(crate) fn minimise(solver: &mut Solver) -> Result<bool, Stopped> {
    minimise_within(solver, u32::MAX)
}

/// The same for drawings with at most so many bends.
pub(crate) fn minimise_within(solver: &mut Solver, most: u32) -> Result<bool, Stopped> {
    Search::new(solver, most).run()
}

/// Links with a proved number of bends between them.
struct Group {
    links: Vec<LinkId>,
    counter: CounterId,
    is_tight: Lit,
}

struct Search<'s, 'a, 'm> {
    solver: &'s mut Solver<'a, 'm>,
    counters: Counters,
    groups: Vec<Group>,
    bound: u32,
    /// It gives up on a bound above this.
    most: u32,
}

impl<'s, 'a, 'm> Search<'s, 'a, 'm> {
    fn new(solver: &'s mut Solver<'a, 'm>, most: u32) -> Self {
        let mut counters = Counters::default();
        let links = solver.model.links();
        let alone = |link: LinkId| {
            let counter = counters.of_link(link);
            Group {
                links: vec![link],
                counter,
                is_tight: counters.is_tight(&mut solver.model, counter),
            }
        };
        let groups = links.map(alone).collect();
        Self {
            solver,
            counters,
            groups,
            bound: 0,
            most,
        }
    }

    fn run(&mut self) -> Result<bool, Stopped> {
        let span = tracing::debug_span!("cores", bound = tracing::field::Empty).entered();
        loop {
            let assumptions: Vec<Lit> = self.groups.iter().map(|group| group.is_tight).collect();
            self.solver.heed_all();
            let Outcome::Core(core) =
                self.solver
                    .solve(&assumptions, Rigour::Geometry, UNLIMITED)?
            else {
                span.record("bound", self.bound);
                return Ok(true);
            };
            let core = self.shrunk(core)?;
            let blamed = self
                .groups
                .extract_if(.., |group| core.contains(&group.is_tight))
                .collect();
            let Some(mut group) = self.merged(blamed)? else {
                return Ok(false);
            };
            if !self.exhaust(&mut group)? {
                return Ok(false);
            }
            self.groups.push(group);
        }
    }

    /// Tries to do without each member of a core in turn.
    fn shrunk(&mut self, mut core: Vec<Lit>) -> Result<Vec<Lit>, Stopped> {
        let mut needed = 0;
        while needed < core.len() && core.len() > 1 {
            let rest = [&core[..needed], &core[needed + 1..]].concat();
            let links = self
                .groups
                .iter()
                .filter(|group| rest.contains(&group.is_tight))
                .flat_map(|group| group.links.clone());
            self.solver.heed(&links.collect::<Vec<_>>());
            match self
                .solver
                .solve(&rest, Rigour::Nothing, SHRINKING_PATIENCE)?
            {
                Outcome::Core(smaller) => {
                    needed = core[..needed]
                        .iter()
                        .filter(|lit| smaller.contains(lit))
                        .count();
                    core = smaller;
                }
                _ => needed += 1,
            }
        }
        Ok(core)
    }

    /// Unites the pair with the most vertices in common first, so that each counter counts a compact part.
    fn merged(&mut self, mut groups: Vec<Group>) -> Result<Option<Group>, Stopped> {
        while groups.len() > 1 {
            if groups.len() > LARGE_CORE && self.solver.has_lengths() {
                let links: usize = groups.iter().map(|group| group.links.len()).sum();
                self.solver.monitor.spend((groups.len() * links) as u64)?;
            }
            let rims: Vec<usize> = groups
                .iter()
                .map(|group| self.rim([&group.links, &[]]))
                .collect();
            let pairs = (0..groups.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
            let closest = pairs.min_by_key(|&(a, b)| {
                let rim = self.rim([&groups[a].links, &groups[b].links]);
                let growth = rim as isize - rims[a].max(rims[b]) as isize;
                let size = groups[a].links.len() + groups[b].links.len();
                (growth, size)
            });
            let Some((a, b)) = closest else { break };
            let other = groups.swap_remove(a);
            groups[b].counter = self.counters.sum([groups[b].counter, other.counter]);
            groups[b].links.extend(other.links);
        }
        Ok(groups.pop())
    }

    /// How many missing vertices these links share with the others.
    fn rim(&self, links: [&[LinkId]; 2]) -> usize {
        let model = &self.solver.model;
        let mut counts: FxHashMap<Terminal, usize> = FxHashMap::default();
        for &link in links.into_iter().flatten() {
            for end in model.problem.links()[link].ends {
                if matches!(end.terminal, Terminal::Vertex(_)) {
                    *counts.entry(end.terminal).or_default() += 1;
                }
            }
        }
        counts
            .iter()
            .filter(|&(vertex, &count)| count < model.darts_at[vertex].len())
            .count()
    }

    /// Raises a new group's bound until it can be drawn on its own. Returns false if it never can.
    fn exhaust(&mut self, group: &mut Group) -> Result<bool, Stopped> {
        self.solver.heed(&group.links);
        loop {
            self.counters.raise(&mut self.solver.model, group.counter);
            self.bound += 1;
            self.solver.monitor.raise_bound(self.bound);
            if self.bound > self.most {
                return Ok(false);
            }
            group.is_tight = self
                .counters
                .is_tight(&mut self.solver.model, group.counter);
            match self
                .solver
                .solve(&[group.is_tight], Rigour::Geometry, UNLIMITED)?
            {
                Outcome::Core(core) if core.is_empty() => return Ok(false),
                Outcome::Core(_) => {}
                _ => return Ok(true),
            }
        }
    }
}
