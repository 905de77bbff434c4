//! Counting the bends of a group of links: totalizers whose outputs are made on demand.

use orthoext_geometry::index_type;
use orthoext_problem::LinkId;

use crate::learner::{Lit, Need};
use crate::model::Model;

index_type! {
    pub(crate) CounterId
}

#[derive(Clone, Copy)]
enum Source {
    Link(LinkId),
    Sum([CounterId; 2]),
}

struct Counter {
    source: Source,
    /// The bends that are proved.
    least: usize,
    /// The output at position i says that there are at least `first + i`.
    outputs: Vec<Lit>,
    first: usize,
}

#[derive(Default)]
pub(crate) struct Counters(Vec<Counter>);

impl Counters {
    pub(crate) fn of_link(&mut self, link: LinkId) -> CounterId {
        self.push(Source::Link(link), 0)
    }

    pub(crate) fn sum(&mut self, parts: [CounterId; 2]) -> CounterId {
        self.push(
            Source::Sum(parts),
            self.least(parts[0]) + self.least(parts[1]),
        )
    }

    /// One counter for all these links, of which there must be some, as a balanced tree.
    pub(crate) fn of_links(&mut self, links: &[LinkId]) -> CounterId {
        let mut level: Vec<CounterId> = links.iter().map(|&link| self.of_link(link)).collect();
        while level.len() > 1 {
            level = level
                .chunks(2)
                .map(|pair| match *pair {
                    [a, b] => self.sum([a, b]),
                    _ => pair[0],
                })
                .collect();
        }
        level[0]
    }

    fn push(&mut self, source: Source, least: usize) -> CounterId {
        self.0.push(Counter {
            source,
            least,
            outputs: Vec::new(),
            first: least + 1,
        });
        CounterId::new(self.0.len() - 1)
    }

    pub(crate) fn least(&self, id: CounterId) -> usize {
        self.0[id].least
    }

    /// The assumption that there are no more bends than are proved.
    pub(crate) fn is_tight(&mut self, model: &mut Model, id: CounterId) -> Lit {
        !self.at_least(model, id, self.least(id) + 1)
    }

    /// Records the proof that there is one bend more.
    pub(crate) fn raise(&mut self, model: &mut Model, id: CounterId) {
        let is_tight = self.is_tight(model, id);
        model.learner.add(&[!is_tight]);
        self.0[id].least += 1;
    }

    /// The literal that says that there are at least so many bends.
    pub(crate) fn at_least(&mut self, model: &mut Model, id: CounterId, bends: usize) -> Lit {
        // A stack in place of recursion, since counters may nest as deep as there are links.
        let mut wanted = vec![(id, bends)];
        while let Some(&(id, bends)) = wanted.last() {
            let next = self.next_output(id);
            match self.0[id].source {
                Source::Sum([left, right]) if next <= bends => {
                    let from_left = next.saturating_sub(self.least(right));
                    let from_right = next.saturating_sub(self.least(left));
                    if !self.has(left, from_left) {
                        wanted.push((left, from_left));
                    } else if !self.has(right, from_right) {
                        wanted.push((right, from_right));
                    } else {
                        self.add_output(model, id, [left, right]);
                    }
                }
                _ => {
                    wanted.pop();
                }
            }
        }
        self.output(model, id, bends)
    }

    /// The fewest bends for which there is no output yet.
    fn next_output(&self, id: CounterId) -> usize {
        self.0[id].first + self.0[id].outputs.len()
    }

    fn has(&self, id: CounterId, bends: usize) -> bool {
        matches!(self.0[id].source, Source::Link(_)) || bends < self.next_output(id)
    }

    fn output(&self, model: &mut Model, id: CounterId, bends: usize) -> Lit {
        match self.0[id].source {
            _ if bends <= self.least(id) => Lit::TRUE,
            Source::Link(link) => model.turns_at_least(
                link,
                model.problem.links()[link].free_turns as usize + bends,
            ),
            Source::Sum(_) => self.0[id].outputs[bends - self.0[id].first],
        }
    }

    /// Clauses go both ways, so that a proved bound also forces bends.
    fn add_output(&mut self, model: &mut Model, id: CounterId, [left, right]: [CounterId; 2]) {
        let total = self.next_output(id);
        let output = model.learner.fresh(Need::Never, false);
        for share in self.least(left)..=total - self.least(right) {
            let a = self.output(model, left, share);
            let b = self.output(model, right, total - share);
            model.learner.add(&[!a, !b, output]);
            if share < total - self.least(right) {
                let more = self.output(model, left, share + 1);
                model.learner.add(&[!output, more, b]);
            }
        }
        if let Some(&before) = self.0[id].outputs.last() {
            model.learner.add(&[!output, before]);
        }
        self.0[id].outputs.push(output);
    }
}
