//! The segments of a snapshot, with the literals and nodes that clauses about them need.

use orthoext_geometry::Direction;
use smallvec::SmallVec;

use crate::learner::{Lit, Node};
use crate::model::{Dart, Model};
use crate::snapshot::DrawnRoute;

/// An end of a link that a segment may reach.
#[derive(Clone, Copy)]
pub(crate) struct Tip {
    pub(crate) dart: Dart,
    /// Says that the segment ends there.
    pub(crate) lit: Lit,
    /// Whether it does in the snapshot.
    pub(crate) holds: bool,
}

pub(crate) type Clause = SmallVec<[Lit; 10]>;

/// A segment of a drawn route.
#[derive(Clone, Copy)]
pub(crate) struct Stroke<'a> {
    pub(crate) route: &'a DrawnRoute,
    pub(crate) index: usize,
}

impl Stroke<'_> {
    pub(crate) fn heading(&self) -> Direction {
        self.route.headings[self.index]
    }

    /// The literal that makes it exist, with this heading.
    pub(crate) fn exists(&self, model: &Model) -> Lit {
        model.routes[self.route.link].headings[self.index][self.heading()]
    }

    /// Its low and its high corner.
    pub(crate) fn corners(&self, model: &Model) -> [[Node; 2]; 2] {
        let ends = [0, 1].map(|step| {
            model.routes[self.route.link].corner(self.route.first_axis, self.index + step)
        });
        if self.heading().is_forward() {
            ends
        } else {
            [ends[1], ends[0]]
        }
    }

    pub(crate) fn is_last(&self) -> bool {
        self.index + 1 == self.route.headings.len()
    }

    /// The ends of its link that it may reach: any segment may turn out to be the last.
    pub(crate) fn tips(&self, model: &Model) -> impl Iterator<Item = Tip> + use<> {
        let route = &model.routes[self.route.link];
        let start = Tip {
            dart: route.start,
            lit: Lit::TRUE,
            holds: true,
        };
        let end = Tip {
            dart: route.start.twin(),
            lit: route.is_last[self.index],
            holds: self.is_last(),
        };
        let start = if self.index == 0 { Some(start) } else { None };
        start.into_iter().chain([end])
    }

    pub(crate) fn topic(&self) -> u32 {
        self.route.link.index() as u32
    }
}

pub(crate) fn strokes(route: &DrawnRoute) -> impl Iterator<Item = Stroke<'_>> + Clone {
    (0..route.headings.len()).map(move |index| Stroke { route, index })
}

/// The literals of which one lets two segments touch, unless they may touch in the model.
pub(crate) fn excuses(model: &Model, a: Stroke, b: Stroke) -> Option<Clause> {
    if a.route.link == b.route.link && a.index.abs_diff(b.index) == 1 {
        return None;
    }
    let mut clause: Clause = [!a.exists(model), !b.exists(model)].into_iter().collect();
    for tip in a.tips(model) {
        let end = &model.ends[tip.dart];
        if end.is_sliding {
            continue;
        }
        for other in b.tips(model) {
            if other.dart == tip.dart || model.ends[other.dart].terminal != end.terminal {
                continue;
            }
            match (tip.holds, other.holds) {
                (true, true) => return None,
                (true, false) => clause.push(other.lit),
                (false, _) => clause.push(tip.lit),
            }
        }
    }
    Some(clause)
}
