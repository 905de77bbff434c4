//! A face as slabs, and its pruning to a clean instance.

use std::sync::Arc;

use orthoext_geometry::{Axis, Direction, Port, Rect, SlabId, Slabs, Span, index_type};

pub(crate) const SIDES: [Direction; 2] = [Direction::South, Direction::North];

index_type! {
    /// A port of a [`Region`], in the order in which they were given.
    pub PortId
}

/// Why walls and ports make no region.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RegionError {
    /// Without a port, nothing says which face is meant.
    #[error("there is no port; give at least one, to say which face is meant")]
    NoPort,
    /// A port does not lead from a wall into the face of the first port.
    #[error("port {} does not lead from a wall into the face of the first port", .0.index())]
    StrayPort(PortId),
}

/// One face with its ports. Clones share their data.
#[derive(Clone, Debug)]
pub struct Region {
    /// The slabs that run along each axis. The vertical ones are transposed.
    pub(crate) slabs: Arc<[Slabs; 2]>,
    ports: Arc<[Port]>,
}

impl Region {
    /// The whole face that the ports open into. The frame closes it if it is the outer face.
    pub fn new(
        frame: Rect,
        walls: impl IntoIterator<Item = Rect>,
        ports: &[Port],
    ) -> Result<Self, RegionError> {
        let horizontal = face_of(Slabs::new(frame, walls, ports), ports)?;
        let vertical = transposed(&horizontal, &oriented(ports, Axis::Y))?;
        Ok(Self {
            slabs: Arc::new([horizontal, vertical]),
            ports: ports.into(),
        })
    }

    /// The face without its redundant parts: whatever a chord cuts off that has no port, not even at the chord's ends.
    ///
    /// Anything drawn in such a part can be squeezed against the chord and pushed through it, so the optimum stays.
    /// A part that surrounds a hole is kept.
    pub fn pruned(
        frame: Rect,
        walls: impl IntoIterator<Item = Rect>,
        ports: &[Port],
    ) -> Result<Self, RegionError> {
        let _span = tracing::debug_span!("prune").entered();
        let flipped = oriented(ports, Axis::Y);
        let horizontal = without_dead_ends(face_of(Slabs::new(frame, walls, ports), ports)?, ports);
        let vertical = transposed(&horizontal, &flipped)?;
        let before = vertical.rects().len();
        let vertical = without_dead_ends(vertical, &flipped);
        // A chord that is prunable now was prunable before, so one pass along each axis is enough.
        let horizontal = if vertical.rects().len() < before {
            transposed(&vertical, ports)?
        } else {
            horizontal
        };
        Ok(Self {
            slabs: Arc::new([horizontal, vertical]),
            ports: ports.into(),
        })
    }

    /// The ports, indexed by [`PortId`].
    pub fn ports(&self) -> &[Port] {
        &self.ports
    }

    /// Disjoint rectangles that cover it, but for the chords between them.
    pub fn rects(&self) -> &[Rect] {
        self.slabs[Axis::X].rects()
    }
}

/// The ports as the slabs along `axis` see them.
pub(crate) fn oriented(ports: &[Port], axis: Axis) -> Vec<Port> {
    ports
        .iter()
        .map(|port| {
            if axis == Axis::X {
                *port
            } else {
                port.transposed()
            }
        })
        .collect()
}

fn face_of(slabs: Slabs, ports: &[Port]) -> Result<Slabs, RegionError> {
    let first = ports.first().ok_or(RegionError::NoPort)?;
    let mut reached = vec![false; slabs.rects().len()];
    if let Some(&start) = slabs.slabs_at(first).first() {
        slabs.flood(start, &mut reached);
    }
    match ports.iter().position(|port| {
        !slabs
            .slabs_at(port)
            .first()
            .is_some_and(|&slab| reached[slab])
    }) {
        Some(stray) => Err(RegionError::StrayPort(PortId::new(stray))),
        None => Ok(slabs.retain(&reached)),
    }
}

fn transposed(slabs: &Slabs, ports: &[Port]) -> Result<Slabs, RegionError> {
    let frame = slabs.frame().ok_or(RegionError::NoPort)?;
    let mut walls = Vec::with_capacity(3 * slabs.rects().len());
    for slab in SlabId::first(slabs.rects().len()) {
        outline(slabs, slab, |wall| walls.push(wall.transposed()));
    }
    face_of(Slabs::new(frame.transposed(), walls, ports), ports)
}

fn outline(slabs: &Slabs, slab: SlabId, mut wall: impl FnMut(Rect)) {
    let Rect { x, y } = slabs.rects()[slab].grown(1);
    wall(Rect {
        x: Span::at(x.lo),
        y,
    });
    wall(Rect {
        x: Span::at(x.hi),
        y,
    });
    for (side, level) in SIDES.into_iter().zip([y.lo, y.hi]) {
        let mut from = x.lo;
        let openings = slabs
            .openings(slab, side)
            .map(|chord| slabs.chords()[chord].x.grown(1));
        for opening in openings.chain([Span::at(x.hi)]) {
            // A piece without length matters only as a lone point between two chords.
            if from < opening.lo || (x.lo < from && from < x.hi) {
                wall(Rect {
                    x: Span {
                        lo: from,
                        hi: opening.lo,
                    },
                    y: Span::at(level),
                });
            }
            from = opening.hi;
        }
    }
}

fn without_dead_ends(slabs: Slabs, ports: &[Port]) -> Slabs {
    let count = slabs.rects().len();
    let openings = |slab: SlabId| {
        SIDES
            .map(|side| slabs.openings(slab, side).len())
            .iter()
            .sum()
    };
    let mut ways: Vec<usize> = SlabId::first(count).map(openings).collect();
    for slab in ports.iter().flat_map(|port| slabs.slabs_at(port)) {
        ways[slab] += 2;
    }
    let mut kept = vec![true; count];
    let mut dead_ends: Vec<SlabId> = SlabId::first(count)
        .filter(|&slab| ways[slab] == 1)
        .collect();
    while let Some(slab) = dead_ends.pop() {
        kept[slab] = false;
        for side in SIDES {
            for next in slabs
                .openings(slab, side)
                .map(|chord| slabs.chords()[chord].slab(side))
            {
                ways[next] -= 1;
                if kept[next] && ways[next] == 1 {
                    dead_ends.push(next);
                }
            }
        }
    }
    slabs.retain(&kept)
}
