//! Regions and sectors as shapes of the `geo` crate.
//!
//! geo's union snaps its input to integers. So it is taken on slots, where it is exact, and only the result is put
//! into real coordinates.

use geo::{Geometry, LineString, MapCoords, MultiLineString, MultiPolygon, Polygon, unary_union};
use orthoext_geometry::{Axis, Grid, Point, Rect, Span};

use crate::region::Region;
use crate::sectors::{Dimension, Sectors};

impl Region {
    /// The region with its boundary, in the real coordinates of the grid that its walls are on.
    ///
    /// The outer face ends at [`Grid::bounds`]. The polygons are valid, so a wall with the region on both sides is lost.
    pub fn polygons(&self, grid: &Grid) -> MultiPolygon {
        union(self.rects(), grid)
    }
}

impl Sectors<'_> {
    /// Each sector with its boundary, in the order of [`graph`](Self::graph), and in the real coordinates of the grid
    /// that the region's walls are on.
    ///
    /// | [`Dimension`] | geometry |
    /// |---|---|
    /// | `Point` | a `Point` |
    /// | `Segment` | a `MultiLineString` of its straight pieces |
    /// | `Area` | a `MultiPolygon` round its inside, as in [`Region::polygons`] |
    pub fn geometries(&self, grid: &Grid) -> Vec<Geometry> {
        let mut rects_of = vec![Vec::new(); self.graph().node_count()];
        for (sector, rect) in self.rects() {
            rects_of[sector.index()].push(rect);
        }
        let mut geometries = Vec::with_capacity(rects_of.len());
        for (sector, rects) in self.graph().node_weights().zip(&rects_of) {
            geometries.push(match (sector.dimension(), rects.first()) {
                (Dimension::Point, Some(rect)) => {
                    Geometry::Point(grid.coord(rect.low_corner()).into())
                }
                (Dimension::Segment, _) => Geometry::MultiLineString(straight_pieces(rects, grid)),
                _ => Geometry::MultiPolygon(union(rects, grid)),
            });
        }
        geometries
    }
}

fn union(rects: &[Rect], grid: &Grid) -> MultiPolygon {
    let on_slots = |point: Point| (f64::from(point.x), f64::from(point.y));
    let mut parts: Vec<Polygon> = Vec::with_capacity(rects.len());
    for rect in rects.iter().copied().map(closed) {
        if !rect.x.is_thin() && !rect.y.is_thin() {
            let part = geo::Rect::new(on_slots(rect.low_corner()), on_slots(rect.high_corner()));
            parts.push(part.to_polygon());
        }
    }
    unary_union(&parts)
        .map_coords(|at| grid.coord(Point::new(at.x.round() as i32, at.y.round() as i32)))
}

/// Joins the segments that continue each other.
fn straight_pieces(rects: &[Rect], grid: &Grid) -> MultiLineString {
    let mut lines = Vec::new();
    for axis in Axis::ALL {
        let mut segments: Vec<Rect> = rects.iter().copied().map(closed).collect();
        segments.retain(|segment| !segment.along(axis).is_thin());
        segments.sort_unstable_by_key(|segment| (segment.along(axis.other()), segment.along(axis)));
        let mut pieces: Vec<Rect> = Vec::new();
        for segment in segments {
            match pieces.last_mut() {
                Some(last) if last.intersection(segment).is_some() => *last = last.hull(segment),
                _ => pieces.push(segment),
            }
        }
        for piece in pieces {
            let ends = [piece.low_corner(), piece.high_corner()];
            lines.push(LineString::from_iter(ends.map(|end| grid.coord(end))));
        }
    }
    MultiLineString::new(lines)
}

/// The rectangle with its boundary: a side that is in an open strip moves out to the next line.
fn closed(rect: Rect) -> Rect {
    let [x, y] = [rect.x, rect.y].map(|span| Span {
        lo: span.lo - span.lo.rem_euclid(2),
        hi: span.hi + span.hi.rem_euclid(2),
    });
    Rect { x, y }
}
