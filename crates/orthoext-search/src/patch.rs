//! A first drawing at once, and then better ones, each by solving a few links exactly while all others are walls.

use orthoext_geometry::{AnchorId, Axis, Direction, Face, Point, Port, Rect, Span, faces};
use orthoext_problem::{
    Allowance, FaceId, Layout, Line, Link, LinkId, Monitor, Problem, Spot, Stopped, Terminal,
    Verdict, VertexId,
};
use rustc_hash::FxHashMap;

use crate::cores::{is_planar, solve};
use crate::lazy::Solver;
use crate::neighbourhood::Neighbourhoods;
use crate::router::route;

/// Larger patches take too long.
const LARGEST_PATCH: usize = 13;
/// A patch is given up after so much work for each free link.
const WORK_PER_LINK: u64 = 100_000;
const WORK_PER_WALL: u64 = 60;

/// Offers the monitor a layout that needs no search through bends, and then cheaper ones while those come easily.
///
/// Returns false if there is no layout. One that breaks a link's limit on turns is not offered.
pub fn draft(problem: &Problem, monitor: &mut dyn Monitor) -> Result<bool, Stopped> {
    let mut solver = Solver::new(problem, monitor)?;
    if !is_planar(&mut solver)? {
        return Ok(false);
    }
    let face_of: Vec<FaceId> = solver
        .model
        .links()
        .map(|link| solver.model.face(link).0)
        .collect();
    let mut layout = route(&mut solver.model, solver.monitor)?;
    let _span = tracing::debug_span!("patches").entered();
    let mut neighbourhoods = Neighbourhoods::new(problem);
    let turns = |layout: &Layout, link: LinkId| layout.routes[link].len() as u32 - 2;
    let mut best = u32::MAX;
    while neighbourhoods.size <= LARGEST_PATCH {
        let is_within = |link: LinkId| {
            problem.links()[link]
                .max_turns
                .is_none_or(|most| turns(&layout, link) <= most)
        };
        if layout.cost(problem) < best && LinkId::first(face_of.len()).all(is_within) {
            best = layout.cost(problem);
            monitor.offer(&layout);
        }
        let Some(mut free) =
            neighbourhoods.next(|link| problem.links()[link].cost(turns(&layout, link)) > 0)
        else {
            break;
        };
        let face = face_of[free[0]];
        free.retain(|&link| face_of[link] == face);
        let patch = Patch::new(problem, &problem.faces()[face], &layout, &free);
        if let Some(patched) = patch.solve(monitor)? {
            if patched.cost(problem) < layout.cost(problem) {
                neighbourhoods.succeeded();
            }
            layout = patched;
        }
    }
    Ok(true)
}

/// A few links of one face, as a problem of their own on a grid of all the layout's lines.
struct Patch<'a> {
    problem: &'a Problem,
    face: &'a Face,
    layout: &'a Layout,
    free: &'a [LinkId],
    /// All lines that stay. The one at position i gets the slot 2i.
    lines: [Vec<Line>; 2],
}

impl<'a> Patch<'a> {
    fn new(problem: &'a Problem, face: &'a Face, layout: &'a Layout, free: &'a [LinkId]) -> Self {
        let corners = face
            .walks()
            .iter()
            .flat_map(|walk| walk.corners().iter().copied());
        let given = corners.chain(
            face.ports()
                .flat_map(|port| port.rays().map(|ray| ray.step(port.direction.opposite()))),
        );
        let spots = given
            .map(on_grid)
            .chain(layout.routes.iter().flatten().copied());
        let lines = Axis::ALL.map(|axis| {
            let mut lines: Vec<Line> = spots.clone().map(|spot| spot[axis]).collect();
            lines.sort_unstable();
            lines.dedup();
            lines
        });
        Self {
            problem,
            face,
            layout,
            free,
            lines,
        }
    }

    fn point(&self, spot: Spot) -> Point {
        let [x, y] = Axis::ALL
            .map(|axis| 2 * self.lines[axis].partition_point(|&line| line < spot[axis]) as i32);
        Point::new(x, y)
    }

    fn kept(&self) -> impl Iterator<Item = LinkId> + '_ {
        LinkId::first(self.layout.routes.len()).filter(|link| !self.free.contains(link))
    }

    /// The layout with the free links at their best, unless that takes too long.
    fn solve(&self, monitor: &mut dyn Monitor) -> Result<Option<Layout>, Stopped> {
        let corners = |wall: Rect| [wall.low_corner(), wall.high_corner()].map(on_grid);
        let given = self
            .face
            .walks()
            .iter()
            .flat_map(|walk| walk.walls())
            .map(corners);
        let drawn = self
            .kept()
            .flat_map(|link| self.layout.routes[link].windows(2))
            .map(|ends| [ends[0], ends[1]]);
        let walls: Vec<Rect> = given
            .chain(drawn)
            .map(|[a, b]| Rect::between(self.point(a), self.point(b)))
            .collect();
        monitor.spend(WORK_PER_WALL * walls.len() as u64)?;
        let (links, ports) = self.links_and_ports();
        let [x, y] = self.lines.each_ref().map(|lines| Span {
            lo: 0,
            hi: 2 * lines.len() as i32 - 2,
        });
        let part = Problem::new(faces(Rect { x, y }, &walls, &ports), links)
            .map_err(|_| Stopped::Broken("a patch is no problem"))?;
        let mut allowance = Allowance::new(monitor, WORK_PER_LINK * self.free.len() as u64);
        match solve(&part, &mut allowance) {
            Ok(Verdict::Optimal(solved)) => Ok(Some(self.merged(&solved))),
            Err(stopped) if allowance.left() > 0 => Err(stopped),
            _ => Ok(None),
        }
    }

    /// A vertex that a kept link holds in place becomes an anchor.
    fn links_and_ports(&self) -> (Vec<Link>, Vec<Port>) {
        let held = self.held_points();
        let mut renamed: FxHashMap<Terminal, Terminal> = FxHashMap::default();
        let mut ports = Vec::new();
        let mut vertices = 0;
        let mut links: Vec<Link> = self
            .free
            .iter()
            .map(|&link| self.problem.links()[link])
            .collect();
        for end in links.iter_mut().flat_map(|link| &mut link.ends) {
            if let Some(&terminal) = renamed.get(&end.terminal) {
                end.terminal = terminal;
                continue;
            }
            let anchor = AnchorId::new(renamed.len());
            let taken = held.get(&end.terminal).map_or(&[][..], Vec::as_slice);
            let terminal = match (end.terminal, taken.first()) {
                (Terminal::Vertex(_), None) => {
                    let vertex = VertexId::new(vertices);
                    vertices += 1;
                    Terminal::Vertex(vertex)
                }
                (Terminal::Vertex(_), Some(&point)) => {
                    ports.extend(Direction::ALL.map(|way| Port::at(anchor, point, way)));
                    Terminal::Anchor(anchor)
                }
                (Terminal::Anchor(old), _) => {
                    for port in self.face.ports().filter(|port| port.anchor == old) {
                        ports.extend(self.pieces(port, anchor, taken));
                    }
                    Terminal::Anchor(anchor)
                }
            };
            renamed.insert(end.terminal, terminal);
            end.terminal = terminal;
        }
        (links, ports)
    }

    /// Where the kept links end, by terminal.
    fn held_points(&self) -> FxHashMap<Terminal, Vec<Point>> {
        let mut held: FxHashMap<Terminal, Vec<Point>> = FxHashMap::default();
        for link in self.kept() {
            let route = &self.layout.routes[link];
            let tips = [route[0], route[route.len() - 1]];
            for (end, spot) in self.problem.links()[link].ends.into_iter().zip(tips) {
                held.entry(end.terminal).or_default().push(self.point(spot));
            }
        }
        held
    }

    /// A port of the face, as an anchor's ports in the patch: a sliding one is split where kept links leave it.
    fn pieces(&self, port: Port, anchor: AnchorId, taken: &[Point]) -> Vec<Port> {
        let [low, high] = port
            .rays()
            .map(|ray| self.point(on_grid(ray.step(port.direction.opposite()))));
        if low == high {
            return vec![Port::at(anchor, low, port.direction)];
        }
        let mut cuts: Vec<Point> = taken
            .iter()
            .copied()
            .filter(|&point| Rect::between(low, high).contains(point))
            .chain([low, high])
            .collect();
        cuts.sort_unstable();
        let along = port.direction.axis().other().forward();
        cuts.windows(2)
            .map(|ends| {
                Port::along(
                    anchor,
                    Rect::between(ends[0].step(along), ends[1].step(along.opposite())),
                    port.direction,
                )
            })
            .collect()
    }

    /// The layout with the patch's routes. Old lines move apart, so that the new ones fit between them.
    fn merged(&self, solved: &Layout) -> Layout {
        let room = solved.routes.iter().map(Vec::len).sum::<usize>() as u32 + 1;
        let old = |line: Line| Line::new(line.slot, line.order * room);
        let new = |axis: Axis, line: Line| {
            let below = old(self.lines[axis][line.slot as usize / 2]);
            let is_old = line.slot & 1 == 0;
            if is_old {
                below
            } else {
                Line::new(below.slot | 1, below.order + line.order)
            }
        };
        let mut routes: Vec<Vec<Spot>> = self
            .layout
            .routes
            .iter()
            .map(|route| route.iter().map(|spot| spot.map(old)).collect())
            .collect();
        for (&link, route) in self.free.iter().zip(&solved.routes) {
            routes[link] = route
                .iter()
                .map(|spot| Axis::ALL.map(|axis| new(axis, spot[axis])))
                .collect();
        }
        Layout::new(routes)
    }
}

fn on_grid(point: Point) -> Spot {
    [point.x, point.y].map(|slot| Line::new(slot, 0))
}
