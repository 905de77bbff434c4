//! The routes that draw.io computes when it shows an edge.
//!
//! Fixed ends are placed first. The edge's style then gives the points between the ends. A floating end comes last, and
//! lies where its shape's perimeter faces the next point.

mod axis;
mod elbow;
mod end;
mod orthogonal;
mod perimeter;
mod segments;
mod sequence;
mod special;
mod terminal;

use orthoext_model::{Coord, EdgeEnd};

use self::axis::Axis;
use self::end::End;
pub(super) use self::terminal::{Shape, Terminal};
use super::cell::Cell;

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Straight,
    Orthogonal,
    Segments,
    Elbow,
    SideToSide,
    TopToBottom,
    EntityRelation,
    Isometric,
    Loop,
    Sequence,
    Unknown,
}

impl Style {
    fn of(edge: Cell) -> Self {
        match edge
            .get("edgeStyle")
            .filter(|_| !edge.is_set("noEdgeStyle"))
        {
            None | Some("none" | "") => Self::Straight,
            Some("orthogonalEdgeStyle") => Self::Orthogonal,
            Some("segmentEdgeStyle") => Self::Segments,
            Some("elbowEdgeStyle") => Self::Elbow,
            Some("sideToSideEdgeStyle") => Self::SideToSide,
            Some("topToBottomEdgeStyle") => Self::TopToBottom,
            Some("entityRelationEdgeStyle") => Self::EntityRelation,
            Some("isometricEdgeStyle") => Self::Isometric,
            Some("loopEdgeStyle") => Self::Loop,
            Some("sequenceEdgeStyle") => Self::Sequence,
            Some(_) => Self::Unknown,
        }
    }

    /// Whether floating ends meet their shapes along an axis, and not on a line through the centre.
    fn is_along_axes(self) -> bool {
        !matches!(
            self,
            Self::Straight | Self::Isometric | Self::Loop | Self::Sequence | Self::Unknown
        )
    }
}

/// Whether an edge's style is none of those that [`route`] knows. It is then taken for straight.
pub(super) fn has_unknown_style(edge: Cell) -> bool {
    Style::of(edge) == Style::Unknown
}

/// All points of an edge, from its source to its target. What its waypoints mean depends on its style.
pub(super) fn route(edge: Cell, terminals: [Terminal; 2], waypoints: &[Coord]) -> Vec<Coord> {
    let source = End::new(edge, EdgeEnd::Source, terminals[0]);
    let target = End::new(edge, EdgeEnd::Target, terminals[1]);
    let ends = [source, target];
    let style = Style::of(edge);
    let hint = waypoints.first().copied();
    let mut points = match style {
        _ if is_small_loop(edge, ends, waypoints) => special::small_loop(edge, ends, waypoints),
        Style::Loop => special::small_loop(edge, ends, waypoints),
        Style::Straight | Style::Unknown => waypoints.to_vec(),
        Style::Orthogonal if waypoints.is_empty() => orthogonal::route(edge, ends),
        Style::Orthogonal | Style::Segments => segments::route(ends, waypoints),
        Style::Elbow => elbow::route(ends, hint, elbow::axis(edge, ends, hint)),
        Style::SideToSide => elbow::route(ends, hint, Axis::Horizontal),
        Style::TopToBottom => elbow::route(ends, hint, Axis::Vertical),
        Style::EntityRelation => special::entity_relation(edge, ends),
        Style::Sequence => sequence::route(ends, waypoints),
        Style::Isometric => special::isometric(edge, ends, hint),
    };

    let is_along_axes = match edge.get("orthogonal") {
        Some(switch) => switch != "0",
        None => style.is_along_axes(),
    };
    let before_target = points.last().copied().or(source.fixed);
    points.push(target.facing(
        before_target.unwrap_or(source.bounds().center()),
        is_along_axes,
    ));
    points.insert(0, source.facing(points[0], is_along_axes));
    points
}

/// A loop takes no notice of its style, unless it has been given a shape of its own.
fn is_small_loop(edge: Cell, [source, target]: [End; 2], waypoints: &[Coord]) -> bool {
    let has_port = edge.number("exitX").is_some() || edge.number("entryX").is_some();
    source.is_at_same_shape(target)
        && waypoints.len() < 2
        && !(has_port && edge.is_set("orthogonalLoop"))
}
