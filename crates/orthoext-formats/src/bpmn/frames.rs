//! Places for pools and lanes without a shape. They are bands that share their borders, so no search could place them.
//!
//! ```text
//!   ┌─┬─┬──────────────┐
//!   │ │ │ lane         │    A frame goes round what is drawn of it. Otherwise it goes below
//!   │ ├─┼──────────────┤    all else. Lanes share out what their siblings leave of their parent.
//!   │ │ │ lane         │
//!   └─┴─┴──────────────┘
//! ```
//!
//! All is worked out for pools that run across the page. Vertical ones are transposed on the way in and out.

use orthoext_model::{NodeId, Rect};

use super::contents::{Contents, Place};
use super::definitions::{Definitions, tag};
use super::room::{GAP, Room};
use super::vocabulary::{Class, TITLE_BAND};
use crate::rects::{grown, hull, overlap, transposed};

/// Where the first pool of an empty page begins.
const ORIGIN: [f64; 2] = [160.0, 80.0];
/// That of a new pool in bpmn-js.
const SHORTEST_POOL: f64 = 600.0;
/// Between a frame and the drawn nodes that it is put round.
const PADDING: f64 = 20.0;

pub(super) fn supply<'a>(file: &Definitions<'a>, contents: &mut Contents<'a>) {
    let is_bare = |class: Class, place: Place| class.is_band() && place == Place::Missing;
    let mut shapes = contents.shapes.iter();
    if !shapes.any(|shape| shape.inner_scope.is_some() || is_bare(shape.class, shape.place)) {
        return;
    }
    let is_vertical = contents.is_vertical();
    let turned = |rect: Rect| if is_vertical { transposed(rect) } else { rect };
    let shapes = contents.shapes.iter();
    let mut bands = Bands {
        contents,
        room: Room::of(contents),
        bounds: shapes.map(|shape| shape.bounds().map(turned)).collect(),
        content: vec![None; contents.shapes.len()],
    };
    bands.frame_drawn_content(file);
    bands.stack_the_rest(file);
    for (id, shape) in contents.numbered() {
        if let Some(bounds) = bands.bounds[id.index()].filter(|_| shape.inner_scope.is_some()) {
            let title = if shape.class.is_band() {
                TITLE_BAND
            } else {
                0.0
            };
            let min = (bounds.min().x + title, bounds.min().y);
            bands.divide(Rect::new(min.into(), bounds.max()), Some(id));
        }
    }

    let all_bounds = bands.bounds;
    for (shape, bounds) in contents.shapes.iter_mut().zip(all_bounds) {
        match bounds {
            Some(bounds) if !shape.is_stored() => shape.place = Place::Supplied(turned(bounds)),
            None if shape.class.is_band() => shape.place = Place::Unshown,
            _ => continue,
        }
        if shape.place == Place::Unshown && !file.text(shape.element).is_empty() {
            let (tag, title) = (tag(shape.element), file.title(shape.element));
            let notice = format!("{tag} {title} has no shape, and there is no room for one");
            contents.notices.push(notice);
        }
    }
}

struct Bands<'b, 'a> {
    contents: &'b Contents<'a>,
    room: Room<'b, 'a>,
    /// By shape.
    bounds: Vec<Option<Rect>>,
    /// By shape, what it must cover for the sake of all that is drawn in it.
    content: Vec<Option<Rect>>,
}

impl<'a> Bands<'_, 'a> {
    /// From the inside out.
    fn frame_drawn_content(&mut self, file: &Definitions<'a>) {
        for (id, shape) in self.contents.numbered().rev() {
            let index = id.index();
            if self.bounds[index].is_none()
                && let Some(content) = self.content[index]
            {
                let needed = match shape.class {
                    Class::Pool | Class::Lane => with_title(content),
                    _ => grown(content, PADDING / 2.0),
                };
                self.content[index] = Some(needed);
                // The main process of a collaboration is often drawn without its pool, on purpose.
                let is_unwanted = shape.class == Class::Pool
                    && (file.text(shape.element).is_empty() || self.meets_a_pool(needed));
                if shape.class != Class::Lane && !is_unwanted {
                    self.bounds[index] = Some(needed);
                }
            }
            let own = self.bounds[index].or(self.content[index]);
            if let (Some(frame), Some(own)) = (shape.frame, own) {
                let own = match shape.class {
                    Class::Lane => own,
                    _ => grown(own, PADDING),
                };
                let content = &mut self.content[frame.index()];
                *content = Some(content.map_or(own, |others| hull(others, own)));
            }
        }
    }

    fn meets_a_pool(&self, area: Rect) -> bool {
        let mut shapes = self.contents.shapes.iter().zip(&self.bounds);
        shapes.any(|(shape, bounds)| {
            shape.class == Class::Pool && bounds.is_some_and(|pool| overlap(pool, area))
        })
    }

    /// The pools of which nothing is drawn, and the lanes that are in no pool.
    fn stack_the_rest(&mut self, file: &Definitions<'a>) {
        let mut pools = Vec::new();
        for (id, shape) in self.contents.numbered() {
            let is_bare = self.bounds[id.index()].is_none() && self.content[id.index()].is_none();
            let is_in_use = || {
                !file.text(shape.element).is_empty()
                    || self.contents.shapes.iter().any(|one| one.frame == Some(id))
                    || self
                        .contents
                        .flows
                        .iter()
                        .any(|one| one.ends.contains(&Some(id)))
            };
            if shape.class == Class::Pool && is_bare && is_in_use() {
                pools.push(id);
            }
        }
        self.frame_free_lanes();

        let drawn = self.bounds.iter().flatten().copied().reduce(hull);
        let [left, mut top] = drawn.map_or(ORIGIN, |all| [all.min().x, all.max().y + GAP]);
        let lengths = pools.iter().map(|&pool| self.room.size(pool).width);
        let length = lengths.fold(drawn.map_or(SHORTEST_POOL, |all| all.width()), f64::max);
        for pool in pools {
            let bottom = top + self.room.size(pool).height;
            self.bounds[pool.index()] = Some(Rect::new((left, top), (left + length, bottom)));
            top = bottom + GAP;
        }
    }

    fn frame_free_lanes(&mut self) {
        let lanes = self.contents.lanes_in(None);
        let known = |lane: &NodeId| self.bounds[lane.index()].or(self.content[lane.index()]);
        let drawn = lanes.iter().filter_map(known).reduce(hull);
        let mut area = drawn.unwrap_or(Rect::new(ORIGIN, ORIGIN));
        for lane in lanes.iter().filter(|lane| known(lane).is_none()) {
            let size = self.room.size(*lane);
            let right = drawn.map_or(area.min().x + size.width, |drawn| drawn.max().x);
            area = hull(
                area,
                Rect::new(area.min(), (right, area.max().y + size.height).into()),
            );
        }
        self.divide(area, None);
    }

    /// Shares out an area among those lanes of a frame that have no bounds.
    fn divide(&mut self, area: Rect, frame: Option<NodeId>) {
        let mut lanes = self.contents.lanes_in(frame);
        let taken = lanes.iter().filter_map(|lane| self.bounds[lane.index()]);
        let gaps = gaps(area, taken.collect());
        lanes.retain(|lane| self.bounds[lane.index()].is_none());
        let mut shares = vec![Vec::new(); gaps.len()];
        for (index, lane) in lanes.into_iter().enumerate() {
            let gap = match self.content[lane.index()] {
                Some(content) => gaps.iter().position(|&gap| overlap(gap, content)),
                None => gaps.len().checked_sub(1).map(|last| last.min(index)),
            };
            if let Some(gap) = gap {
                shares[gap].push(lane);
            }
        }
        for (gap, lanes) in gaps.into_iter().zip(shares) {
            self.fill(gap, lanes);
        }
    }

    /// A border runs midway between drawn members. Otherwise each lane gets a share that suits its need.
    fn fill(&mut self, gap: Rect, mut lanes: Vec<NodeId>) {
        let content = |lane: &NodeId| self.content[lane.index()];
        if lanes.iter().all(|lane| content(lane).is_some()) {
            let middle = |lane: &NodeId| content(lane).map_or(0.0, |rect| rect.center().y);
            lanes.sort_by(|a, b| middle(a).total_cmp(&middle(b)));
        }
        let need = |lane: &NodeId| self.room.size(*lane).height;
        let mut all_needs: f64 = lanes.iter().map(need).sum();
        let mut top = gap.min().y;
        for (index, lane) in lanes.iter().enumerate() {
            let fair = top + (gap.max().y - top) * need(lane) / all_needs;
            all_needs -= need(lane);
            let bottom = match lanes
                .get(index + 1)
                .map(|next| [content(lane), content(next)])
            {
                None => gap.max().y,
                Some([Some(own), Some(next)]) => own.max().y.midpoint(next.min().y).round(),
                Some([Some(own), None]) => fair.max(own.max().y).round(),
                Some([None, Some(next)]) => fair.min(next.min().y).round(),
                Some([None, None]) => fair.round(),
            };
            let bottom = bottom.min(gap.max().y);
            if bottom > top {
                let bounds = Rect::new((gap.min().x, top), (gap.max().x, bottom));
                self.bounds[lane.index()] = Some(bounds);
                top = bottom;
            }
        }
    }
}

fn with_title(content: Rect) -> Rect {
    let min = (content.min().x - TITLE_BAND, content.min().y);
    Rect::new(min.into(), content.max())
}

/// The bands of an area that these lanes leave free, from the top down.
fn gaps(area: Rect, mut lanes: Vec<Rect>) -> Vec<Rect> {
    lanes.sort_by(|a, b| a.min().y.total_cmp(&b.min().y));
    lanes.push(Rect::new(area.max(), area.max()));
    let mut gaps = Vec::new();
    let mut top = area.min().y;
    for lane in lanes {
        if lane.min().y - top >= TITLE_BAND {
            gaps.push(Rect::new((area.min().x, top), (area.max().x, lane.min().y)));
        }
        top = top.max(lane.max().y);
    }
    gaps
}
