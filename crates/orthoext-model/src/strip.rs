//! The paper's strip addition: cutting the plane along a line, and pushing the two halves apart.

use geo_types::Coord;

use crate::drawing::{Drawing, Edge, Node, NodeId};
use crate::port::{EdgeEnd, Side};
use crate::size::Size;

/// Everything beyond a line moves by the strip's width. What the line cuts is stretched, so the shape stays.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Strip {
    /// Whether the line is vertical, so that things move along x.
    pub is_vertical: bool,
    /// The line's coordinate, before any strip is inserted.
    pub at: f64,
    /// The width.
    pub width: f64,
}

impl Strip {
    /// The same strip in the coordinates from before these others. If it lies inside one, it shares that one's line.
    #[doc(hidden)]
    pub fn before(self, others: &[Self]) -> Self {
        let parallel = others
            .iter()
            .filter(|other| other.is_vertical == self.is_vertical);
        let passed = |other: &Self| {
            (self.at - other.at - shift(others, self.is_vertical, other.at)).clamp(0.0, other.width)
        };
        Self {
            at: self.at - parallel.map(passed).sum::<f64>(),
            ..self
        }
    }
}

/// How far a coordinate moves.
pub fn shift(strips: &[Strip], is_x: bool, value: f64) -> f64 {
    strips
        .iter()
        .filter(|strip| strip.is_vertical == is_x && strip.at < value)
        .map(|strip| strip.width)
        .sum()
}

impl Drawing {
    /// The drawing with these strips inserted.
    #[must_use]
    pub fn widened(&self, strips: &[Strip]) -> Self {
        let shift = |point: Coord| Coord {
            x: shift(strips, true, point.x),
            y: shift(strips, false, point.y),
        };
        let mut drawing = self.clone();
        for id in (0..self.nodes().len()).map(NodeId::new) {
            // The parts of an erased node are only waiting where they are.
            let whole = self.whole_of(id).and_then(|whole| self.node(whole));
            if whole.is_some_and(|whole| whole.position.is_none()) {
                continue;
            }
            let Some((node, extent)) = drawing.node_mut(id).zip(self.nodes()[id.index()].extent())
            else {
                continue;
            };
            let near = shift(extent.min());
            let far = shift(extent.max());
            node.position = node.position.map(|centre| centre + (near + far) / 2.0);
            node.size = node.size.map(|Size { width, height }| Size {
                width: width + (far.x - near.x),
                height: height + (far.y - near.y),
            });
        }
        for edge in drawing.edges_mut() {
            self.stretch_ports(edge, strips);
            let Some(route) = &mut edge.route else {
                continue;
            };
            let bends = route.bends.iter_mut();
            for point in bends.chain(&mut route.start).chain(&mut route.end) {
                *point = *point + shift(*point);
            }
        }
        drawing
    }

    /// A port moves like any point. So does the middle of its side, unless a strip cuts the box.
    fn stretch_ports(&self, edge: &mut Edge, strips: &[Strip]) {
        if !edge.has_ports() {
            return;
        }
        for end in EdgeEnd::BOTH {
            let Some(extent) = self.node(edge.node_at(end)).and_then(Node::extent) else {
                continue;
            };
            let mut ports = edge.ports(end).to_vec();
            for port in &mut ports {
                let Some(offset) = port.offset else { continue };
                let is_x = matches!(port.side, Side::Top | Side::Bottom);
                let [low, middle, high] = [extent.min(), extent.center(), extent.max()]
                    .map(|point| if is_x { point.x } else { point.y });
                let of_middle = (shift(strips, is_x, low) + shift(strips, is_x, high)) / 2.0;
                port.offset = Some(offset + (shift(strips, is_x, middle + offset) - of_middle));
            }
            edge.set_ports(end, ports);
        }
    }
}
