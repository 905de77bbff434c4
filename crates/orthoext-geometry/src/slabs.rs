//! The free space as rectangles that reach from wall to wall.

use std::ops::Range;

use crate::chord::{Chord, ChordId, SlabId};
use crate::sweep::sweep;
use crate::{Axis, Direction, Point, Port, Rect, Span};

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
    /// For each slab, the chords on its south side.
    floors: Vec<Range<u32>>,
    /// For each slab, the chords on its north side.
    ceilings: Vec<Range<u32>>,
    /// The slabs sorted by ceiling, then left to right.
    by_ceiling: Vec<SlabId>,
}

impl Slabs {
    /// Cuts up the inside of the frame. The frame and the obstacles lie on lines, that is, on even slots.
    ///
    /// Obstacles may cross and overlap. Only the outline of a thick one is a wall.
    pub fn new(frame: Rect, obstacles: impl IntoIterator<Item = Rect>, ports: &[Port]) -> Self {
        let rays = ports
            .iter()
            .filter(|port| port.direction.axis() == Axis::X)
            .flat_map(Port::rays)
            .filter(|ray| Span::at(ray.y).is_thin());
        let obstacles = obstacles.into_iter().map(widened_to_lines);
        let (rects, chords) = sweep(widened_to_lines(frame), obstacles, rays);
        Self::indexed(rects, chords)
    }

    fn indexed(rects: Vec<Rect>, chords: Vec<Chord>) -> Self {
        let mut floors = vec![0..0; rects.len()];
        let mut ceilings = vec![0..0; rects.len()];
        for (index, chord) in (0..).zip(&chords) {
            extend_range(&mut floors[chord.above], index);
            extend_range(&mut ceilings[chord.below], index);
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
        let chord = self.chords.get(index)?;
        if chord.y == point.y && chord.x.contains(point.x) {
            Some(ChordId::new(index))
        } else {
            None
        }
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
            let index = self
                .rects
                .partition_point(|rect| (rect.y.lo, rect.x.hi) < target);
            SlabId::new(index)
        };
        let rect = self.rects.get(slab.index())?;
        rect.contains(point).then_some(slab)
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
            let Some(ray) = self.chord_through(mouth) else {
                return Vec::new();
            };
            return vec![self.chords[ray].below, self.chords[ray].above];
        }
        let mut found = Vec::new();
        let mut next = self.slab_with_edge(mouth, Direction::South);
        while let Some(slab) = next {
            found.push(slab);
            next = self.next_slab_along(port, slab);
        }
        found
    }

    /// The slab north of this one, if the sliding port reaches into it.
    fn next_slab_along(&self, port: &Port, slab: SlabId) -> Option<SlabId> {
        let opening = self
            .openings_within(slab, Direction::North, port.mouth.x)
            .next()?;
        let chord = self.chords[opening];
        (chord.y < port.mouth.y.hi).then_some(chord.above)
    }

    /// Every slab that can be reached from this one, which comes first.
    pub fn flood(&self, start: SlabId, reached: &mut [bool]) -> Vec<SlabId> {
        let mut found = vec![start];
        reached[start] = true;
        let mut next = 0;
        while let Some(&slab) = found.get(next) {
            next += 1;
            for side in [Direction::North, Direction::South] {
                for chord in self.openings(slab, side) {
                    let neighbour = self.chords[chord].slab(side);
                    if !reached[neighbour] {
                        reached[neighbour] = true;
                        found.push(neighbour);
                    }
                }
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
            if kept.get(slab) == Some(&true) {
                renamed.push(Some(SlabId::new(count)));
                self.rects[count] = self.rects[slab];
                count += 1;
            } else {
                renamed.push(None);
            }
        }
        self.rects.truncate(count);
        let rename = |chord: Chord| {
            Some(Chord {
                below: renamed[chord.below]?,
                above: renamed[chord.above]?,
                ..chord
            })
        };
        let chords = self.chords.into_iter().filter_map(rename).collect();
        Self::indexed(self.rects, chords)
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

/// Moves each side that lies in a strip outwards, to the next line.
fn widened_to_lines(rect: Rect) -> Rect {
    let line_at_or_below = |slot: i32| slot & !1;
    let widened = |span: Span| {
        let Span { lo, hi } = Span::between(span.lo, span.hi);
        Span {
            lo: line_at_or_below(lo),
            hi: line_at_or_below(hi.saturating_add(1)),
        }
    };
    Rect {
        x: widened(rect.x),
        y: widened(rect.y),
    }
}

/// Adds an index that lies just past the range, or is its first.
fn extend_range(range: &mut Range<u32>, index: u32) {
    if range.start == range.end {
        range.start = index;
    }
    range.end = index + 1;
}
