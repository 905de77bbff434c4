//! The free space as rectangles that reach from wall to wall.

use std::ops::Range;

use crate::sweep::sweep;
use crate::{Axis, Direction, Point, Port, Rect, Span};

crate::index_type! {
    /// A rectangle of [`Slabs`].
    pub SlabId
}

crate::index_type! {
    /// A [`Chord`] of [`Slabs`].
    pub ChordId
}

/// A horizontal segment from wall to wall, along which two slabs meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Chord {
    /// Its line.
    pub y: i32,
    /// Its free slots.
    pub x: Span,
    /// The slab to its south.
    pub below: SlabId,
    /// The slab to its north.
    pub above: SlabId,
}

impl Chord {
    /// The slab to its north or south.
    pub fn slab(&self, side: Direction) -> SlabId {
        if side.is_forward() {
            self.above
        } else {
            self.below
        }
    }

    /// The two points at which it meets walls.
    pub fn ends(&self) -> [Point; 2] {
        [
            Point::new(self.x.lo - 1, self.y),
            Point::new(self.x.hi + 1, self.y),
        ]
    }
}

/// The free space, cut along the horizontal projections of all reflex corners and along horizontal port rays.
///
/// ```text
///   ┌──────┐   ┌────┐
///   │  c   │   │ d  │
///   │╌╌╌╌╌╌└───┘╌╌╌╌│      four slabs, three chords
///   │       b       │
///   └────┐╌╌╌╌╌╌╌╌╌╌│
///        │    a     │
///        └──────────┘
/// ```
///
/// Its size is linear in the walls and their crossings. For vertical slabs, transpose the input.
#[derive(Clone, Debug, Default)]
pub struct Slabs {
    /// Sorted by floor, then left to right.
    rects: Vec<Rect>,
    /// Sorted by line, then left to right, so that each floor and ceiling has a range of them.
    chords: Vec<Chord>,
    floors: Vec<Range<u32>>,
    ceilings: Vec<Range<u32>>,
    by_ceiling: Vec<SlabId>,
}

impl Slabs {
    /// Cuts up the inside of the frame. The frame and the obstacles lie on lines, that is, on even slots.
    ///
    /// Obstacles may cross and overlap. Only the outline of a thick one is a wall.
    pub fn new(frame: Rect, obstacles: impl IntoIterator<Item = Rect>, ports: &[Port]) -> Self {
        let on_lines = |Rect { x, y }: Rect| {
            let widen = |span: Span| Span {
                lo: span.lo.min(span.hi) & !1,
                hi: span.hi.max(span.lo).saturating_add(1) & !1,
            };
            Rect {
                x: widen(x),
                y: widen(y),
            }
        };
        let rays = ports
            .iter()
            .filter(|port| port.direction.axis() == Axis::X)
            .flat_map(Port::rays);
        let (rects, chords) = sweep(
            on_lines(frame),
            obstacles.into_iter().map(on_lines),
            rays.filter(|p| p.y & 1 == 0),
        );
        Self::indexed(rects, chords)
    }

    fn indexed(rects: Vec<Rect>, chords: Vec<Chord>) -> Self {
        let (mut floors, mut ceilings) = (vec![0..0; rects.len()], vec![0..0; rects.len()]);
        for (index, chord) in (0..).zip(&chords) {
            for range in [&mut floors[chord.above], &mut ceilings[chord.below]] {
                *range = if Range::is_empty(range) {
                    index
                } else {
                    range.start
                }..index + 1;
            }
        }
        let mut by_ceiling: Vec<SlabId> = SlabId::first(rects.len()).collect();
        by_ceiling.sort_by_key(|&slab| (rects[slab].y.hi, rects[slab].x.lo));
        Self {
            rects,
            chords,
            floors,
            ceilings,
            by_ceiling,
        }
    }

    /// The slabs, indexed by [`SlabId`].
    pub fn rects(&self) -> &[Rect] {
        &self.rects
    }

    /// The chords, indexed by [`ChordId`], from south to north and then from west to east.
    pub fn chords(&self) -> &[Chord] {
        &self.chords
    }

    /// The chords on a slab's north or south side, from west to east.
    pub fn openings(
        &self,
        slab: SlabId,
        side: Direction,
    ) -> impl DoubleEndedIterator<Item = ChordId> + ExactSizeIterator + Clone + use<> {
        self.opening_range(slab, side).map(ChordId::new)
    }

    /// The chords on a slab's north or south side that a beam of this width meets.
    pub fn openings_within(
        &self,
        slab: SlabId,
        side: Direction,
        beam: Span,
    ) -> impl DoubleEndedIterator<Item = ChordId> + use<> {
        let all = self.opening_range(slab, side);
        let chords = &self.chords[all.clone()];
        let first = chords.partition_point(|chord| chord.x.hi < beam.lo);
        let end = chords.partition_point(|chord| chord.x.lo <= beam.hi);
        (all.start + first..all.start + end).map(ChordId::new)
    }

    fn opening_range(&self, slab: SlabId, side: Direction) -> Range<usize> {
        let range = if side.is_forward() {
            &self.ceilings[slab]
        } else {
            &self.floors[slab]
        };
        range.start as usize..range.end as usize
    }

    /// Shoots a horizontal ray from a corner or a port: the chord through this free point, if there is one.
    pub fn chord_through(&self, point: Point) -> Option<ChordId> {
        let index = self
            .chords
            .partition_point(|chord| (chord.y, chord.x.hi) < (point.y, point.x));
        let found = self
            .chords
            .get(index)
            .is_some_and(|chord| chord.y == point.y && chord.x.contains(point.x));
        found.then_some(ChordId::new(index))
    }

    /// The slab that has this point on its north or south edge.
    pub fn slab_with_edge(&self, point: Point, side: Direction) -> Option<SlabId> {
        let target = (point.y, point.x);
        let slab = if side.is_forward() {
            let index = self
                .by_ceiling
                .partition_point(|&s| (self.rects[s].y.hi, self.rects[s].x.hi) < target);
            *self.by_ceiling.get(index)?
        } else {
            SlabId::new(
                self.rects
                    .partition_point(|rect| (rect.y.lo, rect.x.hi) < target),
            )
        };
        self.rects
            .get(slab.index())?
            .contains(point)
            .then_some(slab)
    }

    /// The slabs that a port opens into: one for a vertical port, else all along it, from south to north.
    ///
    /// It is empty if the port does not lead from a wall into this free space.
    pub fn slabs_at(&self, port: &Port) -> Vec<SlabId> {
        let mouth = port.mouth.low_corner();
        if port.direction.axis() == Axis::Y {
            return Vec::from_iter(self.slab_with_edge(mouth, port.direction.opposite()));
        }
        if !port.is_sliding() {
            let ray = self.chord_through(mouth).map(|chord| self.chords[chord]);
            return ray.map_or(Vec::new(), |ray| vec![ray.below, ray.above]);
        }
        std::iter::successors(self.slab_with_edge(mouth, Direction::South), |&slab| {
            let next = self
                .openings_within(slab, Direction::North, port.mouth.x)
                .next()?;
            (self.chords[next].y < port.mouth.y.hi).then_some(self.chords[next].above)
        })
        .collect()
    }

    /// Every slab that can be reached from this one, which comes first.
    pub fn flood(&self, start: SlabId, reached: &mut [bool]) -> Vec<SlabId> {
        let mut found = vec![start];
        reached[start] = true;
        let mut next = 0;
        while let Some(&slab) = found.get(next) {
            next += 1;
            for side in [Direction::North, Direction::South] {
                let neighbours = self
                    .openings(slab, side)
                    .map(|chord| self.chords[chord].slab(side));
                found.extend(
                    neighbours.filter(|&other| !std::mem::replace(&mut reached[other], true)),
                );
            }
        }
        found
    }

    /// Only the marked slabs. A chord that loses a side becomes a wall.
    #[must_use]
    pub fn retain(mut self, kept: &[bool]) -> Self {
        let mut count = 0;
        let mut renamed = Vec::with_capacity(kept.len());
        for slab in 0..self.rects.len() {
            let keep = kept.get(slab) == Some(&true);
            renamed.push(keep.then_some(SlabId::new(count)));
            self.rects[count] = self.rects[slab];
            count += usize::from(keep);
        }
        self.rects.truncate(count);
        let rename = |chord: Chord| {
            Some(Chord {
                below: renamed[chord.below]?,
                above: renamed[chord.above]?,
                ..chord
            })
        };
        Self::indexed(
            self.rects,
            self.chords.into_iter().filter_map(rename).collect(),
        )
    }

    /// The least rectangle on lines that holds all slabs.
    pub fn frame(&self) -> Option<Rect> {
        self.rects
            .iter()
            .copied()
            .reduce(Rect::hull)
            .map(|hull| hull.grown(1))
    }
}
