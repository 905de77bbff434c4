//! A drawing from a planar embedding, without search.
//!
//! Each vertex goes on a stub from its parent in a spanning forest. Then the other links are routed one by one. Their
//! two ends always face the same piece of free space, and a route can always squeeze past the others on a new line.

mod path;
mod plane;
mod rip_up;

use orthoext_geometry::{Port, Rect};
use orthoext_problem::{FaceId, Layout, LinkId, Monitor, Stopped, Terminal};

use self::plane::Plane;
pub use self::rip_up::untangle;
use crate::model::{Dart, Model};
use crate::planarity::Embedding;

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
        let plane = Plane::new(&model.problem.faces()[face]);
        let mut router = Router { model, plane };
        router.place_at_anchors(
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
            router.draw(dart, monitor)?;
        }
        router.plane.export(&mut routes);
    }
    Ok(Layout::new(routes))
}

/// Draws the links of one face.
struct Router<'a> {
    model: &'a Model<'a>,
    plane: Plane,
}

impl Router<'_> {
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
            let mut point = self.plane.given(start);
            if port.is_sliding() {
                point = self.plane.open(vec![point.step(heading)])[0];
            }
            self.plane.tips.insert(dart, (point, port.direction));
        }
    }

    /// Draws a dart's link, and first places the vertex at its far end if that is new.
    fn draw(&mut self, dart: Dart, monitor: &mut dyn Monitor) -> Result<(), Stopped> {
        monitor.spend(self.plane.shift_work())?;
        let is_stub = !self.plane.tips.contains_key(&dart.twin()) && self.place(dart)?;
        let tip = |dart: Dart| {
            self.plane
                .tips
                .get(&dart)
                .copied()
                .ok_or(Stopped::Broken("a link has no start"))
        };
        let [source, target] = Dart::both(dart.link());
        let [source, target] = [tip(source)?, tip(target)?];
        let mut points = vec![source.0, target.0];
        if !is_stub {
            points = self
                .plane
                .connect([&[source], &[target]], monitor)?
                .ok_or(Stopped::Broken("a planar link has no route"))?;
        }
        self.plane.add(dart.link(), points);
        Ok(())
    }

    /// Returns whether the vertex could be turned to face its parent; a pin may forbid that.
    fn place(&mut self, dart: Dart) -> Result<bool, Stopped> {
        let model = self.model;
        let (parent, heading) = self
            .plane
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
        let point = self.plane.open(vec![spot])[0];
        self.plane.tips.extend(
            model.darts_at[&vertex]
                .iter()
                .map(|&dart| (dart, (point, direction(dart).turned(turn)))),
        );
        self.plane.walls.push(Rect::at(point));
        Ok(turn == wanted)
    }
}
