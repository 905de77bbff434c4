//! A drawing from a planar embedding, without search.
//!
//! Each vertex goes on a stub from its parent in a spanning forest. Then the other links are routed one by one. Their
//! two ends always face the same piece of free space, and a route can always squeeze past the others on a new line.

mod path;

use orthoext_geometry::{AnchorId, Axis, Direction, Point, Port, Rect, Slabs};
use orthoext_problem::{FaceId, Layout, Line, LinkId, Monitor, Stopped, Terminal};
use rustc_hash::FxHashMap;

use crate::model::{Dart, Model};
use crate::planarity::Embedding;

/// The work of shifting all that is drawn, when lines are opened.
const SHIFT_WORK_PER_WALL: u64 = 2;
const LINES_PER_WORK: u64 = 8;
/// The work of cutting a face into slabs and searching them.
const SEARCH_WORK_PER_WALL: u64 = 15;

/// The model must be planar.
pub(crate) fn route(model: &mut Model, monitor: &mut dyn Monitor) -> Result<Layout, Stopped> {
    let _span = tracing::debug_span!("router").entered();
    let links: Vec<LinkId> = model.links().collect();
    let embedding = Embedding::of(model, &links);
    let mut by_face: Vec<(FaceId, LinkId)> = links
        .iter()
        .map(|&link| (model.face(link).0, link))
        .collect();
    by_face.sort_unstable();
    let mut routes = vec![Vec::new(); links.len()];
    for share in by_face.chunk_by(|a, b| a.0 == b.0) {
        let (face, _) = share[0];
        let mut plane = Plane::new(model, face);
        plane.place_at_anchors(
            &embedding,
            share.iter().flat_map(|&(_, link)| Dart::both(link)),
        );
        let forest = embedding
            .forest
            .iter()
            .copied()
            .filter(|dart| model.face(dart.link()).0 == face);
        let others = share
            .iter()
            .map(|&(_, link)| Dart::both(link)[0])
            .filter(|&dart| !embedding.is_in_forest(dart));
        for dart in forest.chain(others) {
            plane.draw(dart, monitor)?;
        }
        let line = |axis: Axis, slot: i32| {
            Line::new(plane.origins[axis][plane.line(axis, slot)], slot as u32)
        };
        for (link, points) in &plane.routes {
            routes[*link] = points
                .iter()
                .map(|point| [line(Axis::X, point.x), line(Axis::Y, point.y)])
                .collect();
        }
    }
    Ok(Layout::new(routes))
}

/// One face, with all that is drawn in it so far on even slots.
struct Plane<'a> {
    model: &'a Model<'a>,
    frame: Rect,
    /// For each line from the frame's first, the slot that it has in the problem.
    origins: [Vec<i32>; 2],
    walls: Vec<Rect>,
    /// Where each placed dart starts, and which way.
    tips: FxHashMap<Dart, (Point, Direction)>,
    routes: Vec<(LinkId, Vec<Point>)>,
}

impl<'a> Plane<'a> {
    fn new(model: &'a Model<'a>, face: FaceId) -> Self {
        let face = &model.problem.faces()[face];
        let frame = face.frame();
        let walls = face.walks().iter().flat_map(|walk| walk.walls()).collect();
        let origins = Axis::ALL.map(|axis| {
            (frame.along(axis).lo..=frame.along(axis).hi)
                .step_by(2)
                .collect()
        });
        Self {
            model,
            frame,
            origins,
            walls,
            tips: FxHashMap::default(),
            routes: Vec::new(),
        }
    }

    fn line(&self, axis: Axis, slot: i32) -> usize {
        (slot - self.frame.along(axis).lo) as usize / 2
    }

    /// Gives each dart at an anchor a point of its own.
    fn place_at_anchors(&mut self, embedding: &Embedding, darts: impl Iterator<Item = Dart>) {
        let mut anchored: Vec<(Dart, Port)> = darts
            .filter_map(|dart| Some((dart, embedding.port_choices[dart]?.site.port)))
            .collect();
        // Each sliding dart goes to the start of its port, and so pushes the later ones along.
        anchored.sort_by_key(|&(dart, _)| std::cmp::Reverse(embedding.place_at_port(dart)));
        for (dart, port) in anchored {
            let heading = port.direction.turned(-1);
            let base = if port.is_sliding() {
                port.base().step(heading.opposite())
            } else {
                port.base()
            };
            let start = if heading.is_forward() {
                base.low_corner()
            } else {
                base.high_corner()
            };
            let [x, y] = Axis::ALL.map(|axis| {
                self.frame.along(axis).lo
                    + 2 * self.origins[axis].partition_point(|&s| s < start.along(axis)) as i32
            });
            let point = if port.is_sliding() {
                self.open(vec![Point::new(x, y).step(heading)])[0]
            } else {
                Point::new(x, y)
            };
            self.tips.insert(dart, (point, port.direction));
        }
    }

    /// Draws a line through each strip that these points use, and returns the points on those lines.
    fn open(&mut self, mut points: Vec<Point>) -> Vec<Point> {
        let strips = Axis::ALL.map(|axis| self.split_strips(axis, &points));
        // Each new line takes two slots more.
        let shifted = |axis: Axis, slot: i32| {
            slot + (slot & 1) + 2 * strips[axis].partition_point(|&strip| strip < slot) as i32
        };
        let moved = |point: Point| Point::new(shifted(Axis::X, point.x), shifted(Axis::Y, point.y));
        for rect in self.walls.iter_mut().chain([&mut self.frame]) {
            *rect = Rect::between(moved(rect.low_corner()), moved(rect.high_corner()));
        }
        for (point, _) in self.tips.values_mut() {
            *point = moved(*point);
        }
        let drawn = self.routes.iter_mut().flat_map(|(_, route)| route);
        for point in drawn.chain(&mut points) {
            *point = moved(*point);
        }
        points
    }

    /// Records a new line in each strip that these points use, and returns those strips in order.
    fn split_strips(&mut self, axis: Axis, points: &[Point]) -> Vec<i32> {
        let mut strips: Vec<i32> = points
            .iter()
            .map(|point| point.along(axis))
            .filter(|slot| slot & 1 == 1)
            .collect();
        strips.sort_unstable();
        strips.dedup();
        let mut pending = strips.iter().copied().peekable();
        let mut slot = self.frame.along(axis).lo;
        for origin in std::mem::take(&mut self.origins[axis]) {
            self.origins[axis].push(origin);
            if pending.next_if_eq(&(slot + 1)).is_some() {
                self.origins[axis].push(origin | 1);
            }
            slot += 2;
        }
        strips
    }

    /// Draws a dart's link, and first places the vertex at its far end if that is new.
    fn draw(&mut self, dart: Dart, monitor: &mut dyn Monitor) -> Result<(), Stopped> {
        monitor.spend(
            SHIFT_WORK_PER_WALL * self.walls.len() as u64
                + self.origins[0].len() as u64 / LINES_PER_WORK,
        )?;
        let is_stub = !self.tips.contains_key(&dart.twin()) && self.place(dart)?;
        let tip = |dart: Dart| {
            self.tips
                .get(&dart)
                .copied()
                .ok_or(Stopped::Broken("a link has no start"))
        };
        let [source, target] = Dart::both(dart.link());
        let [source, target] = [tip(source)?, tip(target)?];
        let mut points = vec![source.0, target.0];
        if !is_stub {
            monitor.spend(SEARCH_WORK_PER_WALL * self.walls.len() as u64)?;
            let ports = [source, target]
                .map(|(point, direction)| Port::at(AnchorId::new(0), point, direction));
            let slabs = Slabs::new(self.frame, self.walls.iter().copied(), &ports);
            points = self.open(
                path::between(&slabs, ports)
                    .ok_or(Stopped::Broken("a planar link has no route"))?,
            );
        }
        self.walls.extend(
            points
                .windows(2)
                .map(|ends| Rect::between(ends[0], ends[1])),
        );
        self.routes.push((dart.link(), points));
        Ok(())
    }

    /// Returns whether the vertex could be turned to face its parent; a pin may forbid that.
    fn place(&mut self, dart: Dart) -> Result<bool, Stopped> {
        let model = self.model;
        let (parent, heading) = self
            .tips
            .get(&dart)
            .copied()
            .ok_or(Stopped::Broken("a vertex has no parent"))?;
        let vertex: Terminal = model.ends[dart.twin()].terminal;
        let direction = |dart: Dart| model.chosen(&model.ends[dart].directions);
        let is_pinned = |dart: &Dart| {
            model.problem.links()[dart.link()].ends[dart.index() & 1]
                .direction
                .is_some()
        };
        let wanted = heading.opposite() as i32 - direction(dart.twin()) as i32;
        let turn = if model.darts_at[&vertex].iter().any(is_pinned) {
            0
        } else {
            wanted
        };
        let front = parent.step(heading);
        let spot = if turn == wanted {
            front
        } else {
            front.step(heading.turned(1))
        };
        let point = self.open(vec![spot])[0];
        self.tips.extend(
            model.darts_at[&vertex]
                .iter()
                .map(|&dart| (dart, (point, direction(dart).turned(turn)))),
        );
        self.walls.push(Rect::at(point));
        Ok(turn == wanted)
    }
}
