//! Faces as closed walks, with their ports in order.

use crate::{ChordId, Direction, Point, Port, Rect, SlabId, Slabs, Span};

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

crate::index_type! {
    /// A [`Walk`] of a [`Face`]. Walk 0 is the outer one.
    pub WalkId
}

/// A connected region of free space.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Face {
    walks: Vec<Walk>,
}

/// One closed piece of a face's boundary, walked with the face on the left.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Walk {
    corners: Vec<Point>,
    ports: Vec<WalkPort>,
    is_hole: bool,
}

/// A port as its walk meets it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WalkPort {
    /// The port.
    pub port: Port,
    /// Its direction as a lift: the walk's turns so far are counted in.
    pub lift: i32,
}

impl Face {
    /// The outer walk, then the holes.
    pub fn walks(&self) -> &[Walk] {
        &self.walks
    }

    /// The ports of all walks.
    pub fn ports(&self) -> impl Iterator<Item = Port> + Clone + '_ {
        self.walks
            .iter()
            .flat_map(|walk| &walk.ports)
            .map(|met| met.port)
    }

    /// The least rectangle that holds the face and its boundary.
    pub fn frame(&self) -> Rect {
        self.walks[0].hull()
    }
}

impl Walk {
    /// The points at which it turns. A lone point has one.
    pub fn corners(&self) -> &[Point] {
        &self.corners
    }

    /// Its straight pieces.
    pub fn walls(&self) -> impl Iterator<Item = Rect> + Clone + '_ {
        self.corners
            .iter()
            .zip(self.corners.iter().cycle().skip(1))
            .map(|(&a, &b)| Rect::between(a, b))
    }

    /// Its ports, in the order in which it meets them.
    pub fn ports(&self) -> &[WalkPort] {
        &self.ports
    }

    /// Whether the face lies outside it.
    pub fn is_hole(&self) -> bool {
        self.is_hole
    }

    /// Left turns less right turns in one round.
    pub fn turning(&self) -> i32 {
        if self.is_hole { -4 } else { 4 }
    }

    /// The least rectangle that holds it.
    pub fn hull(&self) -> Rect {
        self.corners
            .iter()
            .fold(Rect::at(self.corners[0]), |hull, &corner| {
                hull.hull(Rect::at(corner))
            })
    }

    /// Adds a point, and drops the last one if the walk ran straight through it.
    fn pass(&mut self, point: Point) {
        match self.corners[..] {
            [.., last] if last == point => return,
            [.., before, last]
                if Rect::between(before, point).contains(last) && is_straight(before, point) =>
            {
                self.corners.pop();
            }
            _ => {}
        }
        self.corners.push(point);
    }

    fn close(&mut self) {
        self.pass(self.corners[0]);
        if self.corners.len() > 1 {
            self.corners.pop();
        }
        if let [first, second, .., last] = self.corners[..]
            && Rect::between(last, second).contains(first)
            && is_straight(last, second)
        {
            self.corners.remove(0);
        }
    }
}

fn is_straight(a: Point, b: Point) -> bool {
    a.x == b.x || a.y == b.y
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
    /// For each chord: whether it was crossed northwards, and southwards.
    crossed: Vec<[bool; 2]>,
}

impl<'a> Tracer<'a> {
    fn new(slabs: &'a Slabs, ports: &[Port]) -> Self {
        let mut ports: Vec<_> = ports
            .iter()
            .filter_map(|port| Some((*slabs.slabs_at(port).first()?, *port)))
            .collect();
        ports.sort_by_key(|&(slab, _)| slab);
        let mut has_port = vec![false; slabs.rects().len()];
        ports.iter().for_each(|&(slab, _)| has_port[slab] = true);
        Self {
            slabs,
            ports,
            has_port,
            crossed: vec![[false; 2]; slabs.chords().len()],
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
                if !self.crossed[chord][0] {
                    walks.push(self.walk(Stretch {
                        slab,
                        side: Direction::South,
                        after: Some(chord),
                    }));
                }
            }
        }
        Face { walks }
    }

    fn walk(&mut self, start: Stretch) -> Walk {
        let mut walk = Walk {
            corners: Vec::new(),
            ports: Vec::new(),
            is_hole: false,
        };
        let (mut at, mut lift) = (start, 0);
        loop {
            (at, lift) = self.follow(at, lift, &mut walk);
            if at == start {
                walk.is_hole = lift < 0;
                walk.close();
                return walk;
            }
        }
    }

    /// Follows a floor or ceiling to the next chord, or to its end and along the slab's side.
    fn follow(
        &mut self,
        Stretch { slab, side, after }: Stretch,
        lift: i32,
        walk: &mut Walk,
    ) -> (Stretch, i32) {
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
        let from = after.map_or(ends(outline.x).0, |chord| chord_ends(chord).1);
        let ahead = Span::between(from, ends(outline.x).1);
        let next = self.next_opening(slab, side, ahead);
        let to = next.map_or(ends(outline.x).1, |chord| chord_ends(chord).0);
        let (y, far_y) = ends(outline.y);

        walk.pass(Point::new(from, y));
        walk.pass(Point::new(to, y));
        self.meet_ports(slab, lift + 1, walk, |port| {
            Span::between(from, to).contains(port.mouth.x.lo)
        });
        if let Some(id) = next {
            let chord = self.slabs.chords()[id];
            self.crossed[id][usize::from(eastwards)] = true;
            self.meet_ports(chord.below, lift, walk, |port| {
                port.base() == Rect::at(Point::new(to, y))
            });
            return (
                Stretch {
                    slab: chord.slab(side),
                    side: side.opposite(),
                    after: next,
                },
                lift - 2,
            );
        }
        walk.pass(Point::new(to, far_y));
        self.meet_ports(slab, lift + 2, walk, Port::is_sliding);
        (
            Stretch {
                slab,
                side: side.opposite(),
                after: None,
            },
            lift + 2,
        )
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
        walk: &mut Walk,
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
        met.sort_by_key(
            |port| if heading.is_forward() { 1 } else { -1 } * port.mouth.along(heading.axis()).lo,
        );
        walk.ports
            .extend(met.into_iter().map(|port| WalkPort { port, lift }));
    }
}
