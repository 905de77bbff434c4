//! Finds faces by walking round their slabs.
//!
//! ```text
//!   ┌────────←───────┐
//!   ↓                ↑      The walk keeps the face on its left. At the end of a floor or ceiling it turns
//!   └──→──┐╌╌╌╌┌──→──┘      left twice; at a chord it turns right twice, into the slab on the other side.
//!         ↓    ↑
//!         └─→──┘
//! ```

use crate::face::{Face, OpenWalk, Walk};
use crate::{ChordId, Direction, Point, Port, Rect, SlabId, Slabs, Span};

/// The quarter turns between a floor and a ceiling.
const HALF_TURN: i32 = 2;

/// The faces that these ports open into. A port that leads nowhere is left out.
///
/// The frame bounds the outer face, so every face has an outer walk. Obstacles may cross and overlap.
pub fn faces(frame: Rect, obstacles: &[Rect], ports: &[Port]) -> Vec<Face> {
    let slabs = Slabs::new(frame, obstacles.iter().copied(), ports);
    let mut tracer = Tracer::new(&slabs, ports);
    let mut reached = vec![false; slabs.rects().len()];
    let starts: Vec<SlabId> = tracer.ports.iter().map(|&(slab, _)| slab).collect();
    let mut found = Vec::new();
    for start in starts {
        if !reached[start] {
            found.push(tracer.face(&slabs.flood(start, &mut reached)));
        }
    }
    found
}

/// Where a walk is: in a slab, heading along its floor (east) or ceiling (west), just past a chord or a corner.
#[derive(Clone, Copy, PartialEq)]
struct Stretch {
    slab: SlabId,
    side: Direction,
    after: Option<ChordId>,
}

/// Walks counter-clockwise round a slab, and crosses into the next slab at every chord.
struct Tracer<'a> {
    slabs: &'a Slabs,
    /// Each port with the slab on whose edge the walk meets it, sorted by slab.
    ports: Vec<(SlabId, Port)>,
    has_port: Vec<bool>,
    /// For each chord, whether a walk has crossed it northwards.
    is_crossed: Vec<bool>,
}

impl<'a> Tracer<'a> {
    fn new(slabs: &'a Slabs, ports: &[Port]) -> Self {
        let mut ports: Vec<_> = ports
            .iter()
            .filter_map(|port| Some((*slabs.slabs_at(port).first()?, *port)))
            .collect();
        ports.sort_by_key(|&(slab, _)| slab);
        let mut has_port = vec![false; slabs.rects().len()];
        for &(slab, _) in &ports {
            has_port[slab] = true;
        }
        Self {
            slabs,
            ports,
            has_port,
            is_crossed: vec![false; slabs.chords().len()],
        }
    }

    fn face(&mut self, members: &[SlabId]) -> Face {
        // Nothing lies below the first slab, so its floor is on the outer walk.
        let lowest = members.iter().copied().min().unwrap_or_default();
        let mut walks = vec![self.walk(Stretch {
            slab: lowest,
            side: Direction::South,
            after: None,
        })];
        for &slab in members {
            // Every hole has a chord that ends at its top.
            for chord in self.slabs.openings(slab, Direction::South) {
                if !self.is_crossed[chord] {
                    walks.push(self.walk(Stretch {
                        slab,
                        side: Direction::South,
                        after: Some(chord),
                    }));
                }
            }
        }
        Face::new(walks)
    }

    fn walk(&mut self, start: Stretch) -> Walk {
        let mut walk = OpenWalk::default();
        let mut at = start;
        let mut lift = 0;
        loop {
            at = self.follow(at, &mut lift, &mut walk);
            if at == start {
                return walk.close(lift);
            }
        }
    }

    /// Follows a floor or ceiling to the next chord, or to its end and along the slab's side.
    ///
    /// `lift` is the walk's heading. A port points into the face, so its lift is one more than that of its wall.
    fn follow(&mut self, stretch: Stretch, lift: &mut i32, walk: &mut OpenWalk) -> Stretch {
        let Stretch { slab, side, after } = stretch;
        let outline = self.slabs.rects()[slab].grown(1);
        let eastwards = side == Direction::South;
        let ends = |span: Span| {
            if eastwards {
                (span.lo, span.hi)
            } else {
                (span.hi, span.lo)
            }
        };
        let chord_ends = |chord: ChordId| ends(self.slabs.chords()[chord].x.grown(1));
        let (first_x, last_x) = ends(outline.x);
        let (y, far_y) = ends(outline.y);
        let from = after.map_or(first_x, |chord| chord_ends(chord).1);
        let next = self.next_opening(slab, side, Span::between(from, last_x));
        let to = next.map_or(last_x, |chord| chord_ends(chord).0);

        walk.pass(Point::new(from, y));
        walk.pass(Point::new(to, y));
        let is_passed = |port: &Port| Span::between(from, to).contains(port.mouth.x.lo);
        self.meet_ports(slab, *lift + 1, walk, is_passed);

        if let Some(id) = next {
            let chord = self.slabs.chords()[id];
            if side == Direction::North {
                self.is_crossed[id] = true;
            }
            // The chord may be the ray of a point's port, which points straight ahead.
            let is_at_turn = |port: &Port| port.base() == Rect::at(Point::new(to, y));
            self.meet_ports(chord.below, *lift, walk, is_at_turn);
            *lift -= HALF_TURN;
            Stretch {
                slab: chord.slab(side),
                side: side.opposite(),
                after: next,
            }
        } else {
            walk.pass(Point::new(to, far_y));
            *lift += HALF_TURN;
            self.meet_ports(slab, *lift, walk, Port::is_sliding);
            Stretch {
                slab,
                side: side.opposite(),
                after: None,
            }
        }
    }

    fn next_opening(&self, slab: SlabId, side: Direction, ahead: Span) -> Option<ChordId> {
        let mut openings = self.slabs.openings_within(slab, side, ahead);
        if side == Direction::South {
            openings.next()
        } else {
            openings.next_back()
        }
    }

    /// Records those ports of a slab that have this lift's direction and are here.
    fn meet_ports(
        &self,
        slab: SlabId,
        lift: i32,
        walk: &mut OpenWalk,
        is_here: impl Fn(&Port) -> bool,
    ) {
        if !self.has_port[slab] {
            return;
        }
        let direction = Direction::of_lift(lift);
        let first = self.ports.partition_point(|&(other, _)| other < slab);
        let ports = self.ports[first..]
            .iter()
            .take_while(|&&(other, _)| other == slab)
            .map(|&(_, port)| port);
        let mut met: Vec<Port> = ports
            .filter(|port| port.direction == direction && is_here(port))
            .collect();
        let heading = direction.turned(-1);
        let sign = if heading.is_forward() { 1 } else { -1 };
        met.sort_by_key(|port| sign * port.mouth.along(heading.axis()).lo);
        for port in met {
            walk.meet(port, lift);
        }
    }
}
