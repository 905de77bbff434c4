//! Which links to re-solve together.

use orthoext_problem::{LinkId, Problem, Terminal};
use rustc_hash::FxHashMap;

const FIRST_SIZE: usize = 2;

/// An endless tour of neighbourhoods. They grow after a round without success.
pub(crate) struct Neighbourhoods<'a> {
    problem: &'a Problem,
    links_at: FxHashMap<Terminal, Vec<LinkId>>,
    pub(crate) size: usize,
    centre: usize,
    /// Visits every link once in a round, and far apart.
    stride: usize,
    failures: usize,
}

impl<'a> Neighbourhoods<'a> {
    pub(crate) fn new(problem: &'a Problem) -> Self {
        let count = problem.links().len();
        let mut links_at: FxHashMap<Terminal, Vec<LinkId>> = FxHashMap::default();
        for (id, link) in LinkId::first(count).zip(problem.links()) {
            for end in link.ends {
                links_at.entry(end.terminal).or_default().push(id);
            }
        }
        Self {
            problem,
            links_at,
            size: FIRST_SIZE,
            centre: 0,
            stride: stride(count),
            failures: 0,
        }
    }

    /// The next link that has bends, with those nearest to it in the missing graph and then any others.
    pub(crate) fn next(&mut self, has_bends: impl Fn(LinkId) -> bool) -> Option<Vec<LinkId>> {
        let centre = self.next_centre(has_bends)?;
        let count = self.problem.links().len();
        if self.failures > count {
            self.size += self.size / 2;
            self.failures = 0;
        }
        let mut links = vec![centre];
        let mut expanded = 0;
        let mut others = LinkId::first(count).cycle().skip(self.centre);
        while links.len() < self.size.min(count) {
            let mut around = Vec::new();
            if let Some(&link) = links.get(expanded) {
                expanded += 1;
                for end in self.problem.links()[link].ends {
                    around.extend_from_slice(&self.links_at[&end.terminal]);
                }
            } else {
                around.extend(others.next());
            }
            for link in around {
                if !links.contains(&link) {
                    links.push(link);
                }
            }
        }
        Some(links)
    }

    fn next_centre(&mut self, has_bends: impl Fn(LinkId) -> bool) -> Option<LinkId> {
        let count = self.problem.links().len();
        for _ in 0..count {
            self.centre = (self.centre + self.stride) % count;
            self.failures += 1;
            let link = LinkId::new(self.centre);
            if has_bends(link) {
                return Some(link);
            }
        }
        None
    }

    pub(crate) fn succeeded(&mut self) {
        self.failures = 0;
    }
}

/// A step that is coprime to `count`. Three eighths is near the golden section, which spreads visits evenly.
fn stride(count: usize) -> usize {
    let is_common_factor =
        |factor: usize, step: usize| step.is_multiple_of(factor) && count.is_multiple_of(factor);
    let mut step = count * 3 / 8 + 1;
    while (2..=step).any(|factor| is_common_factor(factor, step)) {
        step += 1;
    }
    step
}
