//! What lies outside a face, as rectangles that are grown when a route runs into them.

use orthoext_geometry::{Axis, Face, Point, Port, Rect, Slabs, Span};
use orthoext_problem::{Monitor, Stopped};

/// A side that no coordinate can be beyond.
pub(super) const FAR: i32 = 1 << 29;
/// Walls are searched in runs, each of which is skipped if its hull is missed.
const WALLS_PER_RUN: usize = 12;
const WORK_PER_WALL: u64 = 30;
const WORK_PER_QUERY: u64 = 3;
const RUNS_PER_WORK: u64 = 4;

pub(super) struct Outside {
    walls: Vec<Rect>,
    /// The hull of each run of walls.
    runs: Vec<Rect>,
    /// The face's slabs and chords.
    free: Vec<Rect>,
}

impl Outside {
    pub(super) fn of(face: &Face, monitor: &mut dyn Monitor) -> Result<Self, Stopped> {
        let walls: Vec<Rect> = face.walks().iter().flat_map(|walk| walk.walls()).collect();
        monitor.spend(WORK_PER_WALL * walls.len() as u64)?;
        let ports: Vec<Port> = face.ports().take(1).collect();
        let slabs = Slabs::new(face.frame(), walls.iter().copied(), &ports);
        let mut is_inside = vec![false; slabs.rects().len()];
        let start = ports
            .first()
            .and_then(|port| slabs.slabs_at(port).first().copied());
        slabs.flood(
            start.ok_or(Stopped::Broken("a face has no port"))?,
            &mut is_inside,
        );
        let slabs = slabs.retain(&is_inside);
        let chords = slabs.chords().iter().map(|chord| Rect {
            x: chord.x,
            y: Span::at(chord.y),
        });
        let runs = walls
            .chunks(WALLS_PER_RUN)
            .filter_map(|run| run.iter().copied().reduce(Rect::hull))
            .collect();
        Ok(Self {
            walls,
            runs,
            free: slabs.rects().iter().copied().chain(chords).collect(),
        })
    }

    /// The work of [`Self::first_hit`].
    pub(super) fn query_work(&self) -> u64 {
        WORK_PER_QUERY + self.runs.len() as u64 / RUNS_PER_WORK
    }

    /// The work of [`Self::grown`], which reads the free rectangles once for each axis.
    pub(super) fn growth_work(&self) -> u64 {
        2 * self.free.len() as u64
    }

    pub(super) fn contains(&self, point: Point) -> bool {
        !self.free.iter().any(|rect| rect.contains(point))
    }

    /// The first point at which a segment, walked from `start`, meets a wall.
    pub(super) fn first_hit(&self, segment: Rect, start: Point) -> Option<Point> {
        let near = self
            .runs
            .iter()
            .zip(self.walls.chunks(WALLS_PER_RUN))
            .filter(|(run, _)| run.intersection(segment).is_some());
        let hits = near
            .flat_map(|(_, walls)| walls)
            .filter_map(|wall| wall.intersection(segment));
        hits.flat_map(|hit| [hit.low_corner(), hit.high_corner()])
            .min_by_key(|hit| (hit.x - start.x).abs() + (hit.y - start.y).abs())
    }

    /// A maximal rectangle outside the face round a point, grown along this axis first.
    pub(super) fn grown(&self, point: Point, first: Axis) -> Rect {
        let mut rect = Rect::at(point);
        for axis in [first, first.other()] {
            let across = rect.along(axis.other());
            let mut span = Span { lo: -FAR, hi: FAR };
            for free in &self.free {
                if free.along(axis.other()).intersection(across).is_none() {
                    continue;
                }
                let limit = free.along(axis);
                if limit.hi < rect.along(axis).lo {
                    span.lo = span.lo.max(limit.hi + 1);
                } else {
                    span.hi = span.hi.min(limit.lo - 1);
                }
            }
            rect = Rect::oriented(axis, span, across);
        }
        rect
    }
}
