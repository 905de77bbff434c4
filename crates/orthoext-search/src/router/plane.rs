//! One face, with all that is drawn in it so far on even slots, so that a new route can always squeeze past.

use orthoext_geometry::{AnchorId, Axis, Direction, Face, Point, Port, Rect, Slabs};
use orthoext_problem::{Line, LinkId, Monitor, Spot, Stopped};
use rustc_hash::FxHashMap;

use super::path;
use crate::model::Dart;

/// The work of shifting all that is drawn, when lines are opened.
const SHIFT_WORK_PER_WALL: u64 = 2;
const LINES_PER_WORK: u64 = 8;
/// The work of cutting a face into slabs, and of one search through them.
const SLAB_WORK_PER_WALL: u64 = 12;
const SEARCH_WORK_PER_WALL: u64 = 3;

/// Where a route starts, and which way.
pub(super) type Tip = (Point, Direction);

pub(super) struct Plane {
    frame: Rect,
    /// For each line from the frame's first, the slot that it has in the problem.
    origins: [Vec<i32>; 2],
    pub(super) walls: Vec<Rect>,
    /// Those of the placed darts.
    pub(super) tips: FxHashMap<Dart, Tip>,
    routes: Vec<(LinkId, Vec<Point>)>,
}

impl Plane {
    pub(super) fn new(face: &Face) -> Self {
        Self::with_routes(face, &[])
    }

    /// The face with these routes in it already.
    pub(super) fn with_routes(face: &Face, routes: &[(LinkId, &[Spot])]) -> Self {
        let frame = face.frame();
        let lines = Axis::ALL.map(|axis| {
            let given = (frame.along(axis).lo..=frame.along(axis).hi).step_by(2);
            let mut lines: Vec<Line> = given.map(|slot| Line::new(slot, 0)).collect();
            lines.extend(
                routes
                    .iter()
                    .flat_map(|(_, route)| *route)
                    .map(|spot| spot[axis]),
            );
            lines.sort();
            lines.dedup();
            lines
        });
        let point = |spot: &Spot| {
            let [x, y] = Axis::ALL.map(|axis| {
                let rank = lines[axis].partition_point(|&line| line < spot[axis]);
                frame.along(axis).lo + 2 * rank as i32
            });
            Point::new(x, y)
        };
        let moved = |rect: Rect| {
            let [low, high] = [rect.low_corner(), rect.high_corner()]
                .map(|at| point(&[at.x, at.y].map(|slot| Line::new(slot, 0))));
            Rect::between(low, high)
        };
        let mut plane = Self {
            frame: moved(frame),
            origins: lines
                .each_ref()
                .map(|lines| lines.iter().map(|line| line.slot).collect()),
            walls: face
                .walks()
                .iter()
                .flat_map(|walk| walk.walls())
                .map(moved)
                .collect(),
            tips: FxHashMap::default(),
            routes: Vec::new(),
        };
        for &(link, route) in routes {
            plane.add(link, route.iter().map(point).collect());
        }
        plane
    }

    /// Where a point on the problem's own lines is now.
    pub(super) fn given(&self, point: Point) -> Point {
        let [x, y] = Axis::ALL.map(|axis| {
            let rank = self.origins[axis].partition_point(|&slot| slot < point.along(axis));
            self.frame.along(axis).lo + 2 * rank as i32
        });
        Point::new(x, y)
    }

    /// Writes its routes into those of all links.
    pub(super) fn export(&self, routes: &mut [Vec<Spot>]) {
        let line = |axis: Axis, slot: i32| {
            let rank = (slot - self.frame.along(axis).lo) as usize / 2;
            Line::new(self.origins[axis][rank], slot as u32)
        };
        for (link, points) in &self.routes {
            routes[*link] = points
                .iter()
                .map(|point| [line(Axis::X, point.x), line(Axis::Y, point.y)])
                .collect();
        }
    }

    pub(super) fn add(&mut self, link: LinkId, points: Vec<Point>) {
        let segments = points
            .windows(2)
            .map(|ends| Rect::between(ends[0], ends[1]));
        self.walls.extend(segments);
        self.routes.push((link, points));
    }

    /// Whether no route leaves a point this way.
    pub(super) fn is_free(&self, (point, direction): Tip) -> bool {
        let mouth = point.step(direction);
        let mut segments = self.routes.iter().flat_map(|(_, route)| route.windows(2));
        !segments.any(|ends| Rect::between(ends[0], ends[1]).contains(mouth))
    }

    /// The work of [`Self::open`].
    pub(super) fn shift_work(&self) -> u64 {
        SHIFT_WORK_PER_WALL * self.walls.len() as u64
            + self.origins[0].len() as u64 / LINES_PER_WORK
    }

    /// A route with few bends from one of these tips to one of those, on lines that are opened for it.
    pub(super) fn connect(
        &mut self,
        tips: [&[Tip]; 2],
        monitor: &mut dyn Monitor,
    ) -> Result<Option<Vec<Point>>, Stopped> {
        let searches = (tips[0].len() * tips[1].len()) as u64;
        monitor.spend(
            (SLAB_WORK_PER_WALL + SEARCH_WORK_PER_WALL * searches) * self.walls.len() as u64,
        )?;
        let [sources, targets] = tips.map(|tips| {
            let port = |&(point, direction): &Tip| Port::at(AnchorId::new(0), point, direction);
            tips.iter().map(port).collect::<Vec<Port>>()
        });
        let slabs = Slabs::new(
            self.frame,
            self.walls.iter().copied(),
            &[&sources[..], &targets[..]].concat(),
        );
        let mut best: Option<Vec<Point>> = None;
        for &source in &sources {
            // The two ends of a loop need two ports.
            for &target in targets.iter().filter(|&&target| target != source) {
                if let Some(points) = path::between(&slabs, [source, target])
                    && best.as_ref().is_none_or(|best| points.len() < best.len())
                {
                    best = Some(points);
                }
            }
        }
        Ok(best.map(|points| self.open(points)))
    }

    /// Draws a line through each strip that these points use, and returns the points on those lines.
    pub(super) fn open(&mut self, mut points: Vec<Point>) -> Vec<Point> {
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
}
