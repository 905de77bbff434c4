//! A face as slabs, and its pruning to a clean instance (the paper's section 4.1).

use std::sync::Arc;

use orthoext_geometry::{Axis, Direction, Face, Port, Rect, SlabId, Slabs, Span, Walk, index_type};
use rustc_hash::FxHashSet;

pub(crate) const SIDES: [Direction; 2] = [Direction::South, Direction::North];

/// A port counts as this many ways out of its slab, so that the slab never becomes a dead end.
const WAYS_PER_PORT: usize = 2;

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
    /// A port is not one of the given face's.
    #[error("port {} is not a port of this face; take the ports from `Face::ports`", .0.index())]
    ForeignPort(PortId),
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
    /// Anything drawn in such a part can be squeezed against the chord and pushed through it, so the optimum stays
    /// (Lemmas 4 and 5). A part that surrounds a hole is kept.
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

    /// [`new`](Self::new), for a face and some of its ports.
    pub fn of_face(face: &Face, ports: &[Port]) -> Result<Self, RegionError> {
        Self::new(face.frame(), walls_of(face, ports)?, ports)
    }

    /// [`pruned`](Self::pruned), for a face and some of its ports.
    pub fn of_face_pruned(face: &Face, ports: &[Port]) -> Result<Self, RegionError> {
        Self::pruned(face.frame(), walls_of(face, ports)?, ports)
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

/// A face's walls, if all these ports are its own. Any other could lead into a hole, and give the region of that.
fn walls_of<'a>(
    face: &'a Face,
    ports: &[Port],
) -> Result<impl Iterator<Item = Rect> + use<'a>, RegionError> {
    let own: FxHashSet<Port> = face.ports().collect();
    match ports.iter().position(|port| !own.contains(port)) {
        Some(index) => Err(RegionError::ForeignPort(PortId::new(index))),
        None => Ok(face.walks().iter().flat_map(Walk::walls)),
    }
}

/// The ports as the slabs along `axis` see them.
pub(crate) fn oriented(ports: &[Port], axis: Axis) -> Vec<Port> {
    match axis {
        Axis::X => ports.to_vec(),
        Axis::Y => ports.iter().map(|port| port.transposed()).collect(),
    }
}

/// Keeps the slabs that the first port can reach. All other ports must open into them.
fn face_of(slabs: Slabs, ports: &[Port]) -> Result<Slabs, RegionError> {
    let first = ports.first().ok_or(RegionError::NoPort)?;
    let mut reached = vec![false; slabs.rects().len()];
    if let Some(&start) = slabs.slabs_at(first).first() {
        slabs.flood(start, &mut reached);
    }
    for (id, port) in PortId::first(ports.len()).zip(ports) {
        let is_inside = slabs
            .slabs_at(port)
            .first()
            .is_some_and(|&slab| reached[slab]);
        if !is_inside {
            return Err(RegionError::StrayPort(id));
        }
    }
    Ok(slabs.retain(&reached))
}

/// The same face as slabs along the other axis. `ports` are as those slabs see them.
fn transposed(slabs: &Slabs, ports: &[Port]) -> Result<Slabs, RegionError> {
    let frame = slabs.frame().ok_or(RegionError::NoPort)?;
    let mut walls = Vec::with_capacity(3 * slabs.rects().len());
    for slab in SlabId::first(slabs.rects().len()) {
        outline(slabs, slab, |wall| walls.push(wall.transposed()));
    }
    face_of(Slabs::new(frame.transposed(), walls, ports), ports)
}

/// Reports the walls round a slab: its two ends, and its floor and ceiling between the chords.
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
            let is_between_chords = x.lo < from && from < x.hi;
            if from < opening.lo || is_between_chords {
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

/// Removes, again and again, a slab that has no port and only one chord.
fn without_dead_ends(slabs: Slabs, ports: &[Port]) -> Slabs {
    let count = slabs.rects().len();
    let mut ways_out = vec![0; count];
    for slab in SlabId::first(count) {
        for side in SIDES {
            ways_out[slab] += slabs.openings(slab, side).len();
        }
    }
    for port in ports {
        for slab in slabs.slabs_at(port) {
            ways_out[slab] += WAYS_PER_PORT;
        }
    }
    let mut kept = vec![true; count];
    let mut dead_ends: Vec<SlabId> = SlabId::first(count)
        .filter(|&slab| ways_out[slab] == 1)
        .collect();
    while let Some(slab) = dead_ends.pop() {
        kept[slab] = false;
        for side in SIDES {
            for chord in slabs.openings(slab, side) {
                let next = slabs.chords()[chord].slab(side);
                ways_out[next] -= 1;
                if kept[next] && ways_out[next] == 1 {
                    dead_ends.push(next);
                }
            }
        }
    }
    slabs.retain(&kept)
}
