//! Bend distances, by windows (the paper's section 5.1).
//!
//! A polyline that leaves a port alternates between the axes, so its last segment is horizontal after every second
//! bend. All vertical chords that cross one horizontal slab reach all of it with one more bend, so a slab has a single
//! *level*. A chord between slabs of different levels is a *window*, and light through it finds the next level but one:
//!
//! ```text
//!   ┌─────────┐
//!   │  3      │
//!   │╌╌╌╌┌────┘      the ray (0) lights two slabs (1);
//!   │  1 └──────┐    the window ╌╌ lights the slab behind it (3)
//!   │  1     ↑0 │
//!   └────────●──┘
//! ```
//!
//! The two axes are independent, and a point's bend distance is the lesser of its two levels.

use orthoext_geometry::{Axis, ChordId, Direction, Point, Port, SlabId, Slabs, Span};

use crate::bands::Piece;
use crate::region::{Region, SIDES, oriented};

/// The level of what no light has reached yet.
const DARK: u32 = u32::MAX;
/// A polyline is back on the same axis after this many bends.
const LEVEL_STEP: u32 = 2;

/// For every port, the fewest bends with which a polyline from it reaches each point of a [`Region`].
#[derive(Clone, Debug)]
pub struct BendDistances {
    pub(crate) region: Region,
    /// By axis, then by port.
    levels: [Vec<Levels>; 2],
}

impl BendDistances {
    /// Takes time linear in the region for each port, if the region has no holes.
    pub fn new(region: &Region) -> Self {
        let _span = tracing::debug_span!("bend_distances", ports = region.ports().len()).entered();
        let along = |axis| {
            oriented(region.ports(), axis)
                .iter()
                .map(|p| Levels::new(&region.slabs[axis], p))
                .collect()
        };
        Self {
            region: region.clone(),
            levels: Axis::ALL.map(along),
        }
    }

    /// The bend distances of a point from all ports (Definition 10), unless it is outside the region.
    /// Takes linear time.
    pub fn bend_vector(&self, point: Point) -> Option<Vec<u32>> {
        let [horizontal, vertical] = &*self.region.slabs;
        let pieces = [
            piece_at(horizontal, point)?,
            piece_at(vertical, point.transposed())?,
        ];
        Some(self.at_crossing(pieces).collect())
    }

    /// The bend vector where a horizontal and a vertical piece cross.
    pub(crate) fn at_crossing(&self, [row, column]: [Piece; 2]) -> impl Iterator<Item = u32> + '_ {
        self.levels[Axis::X]
            .iter()
            .zip(&self.levels[Axis::Y])
            .map(move |(x, y)| x.of(row).min(y.of(column)))
    }

    /// Whether some port's bend distance changes at this chord.
    pub(crate) fn is_window(&self, slabs: &Slabs, axis: Axis, id: ChordId) -> bool {
        let chord = slabs.chords()[id];
        self.levels[axis].iter().any(|at| {
            at.chords[id] != at.slabs[chord.below] || at.chords[id] != at.slabs[chord.above]
        })
    }
}

fn piece_at(slabs: &Slabs, point: Point) -> Option<Piece> {
    if let Some(chord) = slabs.chord_through(point) {
        return Some(Piece::Chord(chord));
    }
    let slab = slabs.rects().iter().position(|rect| rect.contains(point))?;
    Some(Piece::Slab(SlabId::new(slab)))
}

/// The fewest bends after which a polyline from one port runs along each slab and each chord.
#[derive(Clone, Debug)]
struct Levels {
    slabs: Vec<u32>,
    chords: Vec<u32>,
}

/// Vertical light, about to enter a slab.
struct Beam {
    slab: SlabId,
    heading: Direction,
    width: Span,
}

impl Levels {
    fn new(slabs: &Slabs, port: &Port) -> Self {
        let mut levels = Self {
            slabs: vec![DARK; slabs.rects().len()],
            chords: vec![DARK; slabs.chords().len()],
        };
        let mut beams = Vec::new();
        // The slabs of the last level, whose windows are still to be opened.
        let mut lit = Vec::new();
        let mut level = levels.start(slabs, port, &mut beams, &mut lit);
        while !beams.is_empty() || !lit.is_empty() {
            for slab in lit.drain(..) {
                levels.open_windows(slabs, slab, level, &mut beams);
            }
            while let Some(beam) = beams.pop() {
                levels.shine(slabs, &beam, level, &mut beams, &mut lit);
            }
            level += LEVEL_STEP;
        }
        levels
    }

    fn of(&self, piece: Piece) -> u32 {
        match piece {
            Piece::Slab(slab) => self.slabs[slab],
            Piece::Chord(chord) => self.chords[chord],
        }
    }

    /// Lights what the port sees without a bend, and returns the level of the first beams.
    fn start(
        &mut self,
        slabs: &Slabs,
        port: &Port,
        beams: &mut Vec<Beam>,
        lit: &mut Vec<SlabId>,
    ) -> u32 {
        let in_front = slabs.slabs_at(port);
        if port.direction.axis() == Axis::Y {
            beams.extend(in_front.into_iter().map(|slab| Beam {
                slab,
                heading: port.direction,
                width: port.mouth.x,
            }));
            // A vertical ray needs one bend to run along a slab.
            return 1;
        }
        for pair in in_front.windows(2) {
            for id in slabs.openings_within(pair[0], Direction::North, port.mouth.x) {
                self.chords[id] = 0;
                let chord = slabs.chords()[id];
                beams.extend(SIDES.map(|heading| Beam {
                    slab: chord.slab(heading),
                    heading,
                    width: chord.x,
                }));
            }
        }
        if port.is_sliding() {
            for &slab in &in_front {
                self.slabs[slab] = 0;
            }
            lit.extend(in_front);
        }
        LEVEL_STEP
    }

    /// Sends a beam through each chord of a lit slab that is still dark.
    fn open_windows(&mut self, slabs: &Slabs, slab: SlabId, level: u32, beams: &mut Vec<Beam>) {
        for heading in SIDES {
            for id in slabs.openings(slab, heading) {
                if self.chords[id] == DARK {
                    self.chords[id] = level;
                    let window = slabs.chords()[id];
                    beams.push(Beam {
                        slab: window.slab(heading),
                        heading,
                        width: window.x,
                    });
                }
            }
        }
    }

    /// A beam may stop at an earlier level: the windows of that level carry the same light.
    fn shine(
        &mut self,
        slabs: &Slabs,
        beam: &Beam,
        level: u32,
        beams: &mut Vec<Beam>,
        lit: &mut Vec<SlabId>,
    ) {
        if self.slabs[beam.slab] < level {
            return;
        }
        if self.slabs[beam.slab] == DARK {
            lit.push(beam.slab);
        }
        self.slabs[beam.slab] = level;
        for id in slabs.openings_within(beam.slab, beam.heading, beam.width) {
            let chord = slabs.chords()[id];
            self.chords[id] = self.chords[id].min(level);
            if let Some(width) = chord.x.intersection(beam.width) {
                beams.push(Beam {
                    slab: chord.slab(beam.heading),
                    heading: beam.heading,
                    width,
                });
            }
        }
    }
}
