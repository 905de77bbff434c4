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
        let (count, mut links_at) = (
            problem.links().len(),
            FxHashMap::<_, Vec<LinkId>>::default(),
        );
        for (id, link) in LinkId::first(count).zip(problem.links()) {
            link.ends
                .iter()
                .for_each(|end| links_at.entry(end.terminal).or_default().push(id));
        }
        let is_coprime =
            |&step: &usize| (2..=step).all(|d| !step.is_multiple_of(d) || !count.is_multiple_of(d));
        let stride = (count * 3 / 8 + 1..).find(is_coprime).unwrap_or(1);
        Self {
            problem,
            links_at,
            size: FIRST_SIZE,
            centre: 0,
            stride,
            failures: 0,
        }
    }

    /// The next link that has bends, with those nearest to it in the missing graph and then any others.
    pub(crate) fn next(&mut self, has_bends: impl Fn(LinkId) -> bool) -> Option<Vec<LinkId>> {
        let count = self.problem.links().len();
        let centre = (0..count).find_map(|_| {
            (self.centre, self.failures) = ((self.centre + self.stride) % count, self.failures + 1);
            Some(LinkId::new(self.centre)).filter(|&link| has_bends(link))
        })?;
        if self.failures > count {
            (self.size, self.failures) = (self.size + self.size / 2, 0);
        }
        let (mut links, mut next) = (vec![centre], 0);
        let mut others = LinkId::first(count).cycle().skip(self.centre);
        while links.len() < self.size.min(count) {
            let around: Vec<LinkId> =
                match links.get(next).map(|&link| self.problem.links()[link].ends) {
                    Some(ends) => ends
                        .iter()
                        .flat_map(|end| self.links_at[&end.terminal].clone())
                        .collect(),
                    None => others.next().into_iter().collect(),
                };
            next += usize::from(next < links.len());
            for link in around {
                if !links.contains(&link) {
                    links.push(link);
                }
            }
        }
        Some(links)
    }

    pub(crate) fn succeeded(&mut self) {
        self.failures = 0;
    }
}
