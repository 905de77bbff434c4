//! One kind of number: a diagram's decimals as whole numbers, whose halves and sums are exact.
//!
//! People type decimals. 0.1 + 0.2 must fit into 0.3, and sides that they aligned must be aligned, though
//! `centre ± size / 2` puts them a bit apart. So every side and every point is rounded to a *tick*, a power of ten far
//! above that noise and far below anything that was meant. From there on, all comparisons are exact.

use std::collections::HashMap;

use geo_types::{Coord, Rect};

use crate::drawing::{Drawing, Edge, EdgeId, Node, NodeId, Role, Route};
use crate::fault::Fault;
use crate::port::{EdgeEnd, Port, Side};
use crate::size::Size;

/// The digits that are read of a drawing's largest number. A float has nearly four more, for noise and for sums.
const DIGITS: i32 = 12;
/// Below this, sums of a few halves are exact, so a tick need not be more than 1.
const LARGEST_WHOLE: f64 = 1e15;
/// Powers of ten are finite up to here.
const LARGEST_EXPONENT: i32 = 300;
/// A number rounds up from this share of a tick. Many lie just on a half, where noise would part equal ones.
const ROUNDS_UP_FROM: f64 = 0.4713;
/// A number within this many ticks of a mark is on it, but for noise.
const ON_THE_MARK: f64 = 0.01;
/// A ruler still suits a drawing that has grown by this factor.
const HEADROOM: f64 = 100.0;

/// Turns a drawing into ticks with [`measure`](Self::measure), and back with [`restore`](Self::restore).
///
/// The default one has a tick of 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Ruler {
    /// A length of 1 has ten to this power of ticks.
    decimals: i32,
}

impl Ruler {
    /// The ruler for a valid drawing and its spacing.
    pub fn of(drawing: &Drawing, spacing: f64) -> Self {
        Self::reaching(magnitude(drawing, spacing))
    }

    /// The ruler of the instance, so that both are read alike, unless the extension has far outgrown it.
    pub fn of_extension(instance: &Drawing, extension: &Drawing, spacing: f64) -> Self {
        let old = magnitude(instance, spacing);
        let new = magnitude(extension, spacing);
        Self::reaching(if new > HEADROOM * old { new } else { old })
    }

    fn reaching(magnitude: f64) -> Self {
        let magnitude = if magnitude > 0.0 { magnitude } else { 1.0 };
        let whole_digits = magnitude.log10().floor() as i32 + 1;
        let mut decimals = (DIGITS - whole_digits).min(LARGEST_EXPONENT);
        if magnitude < LARGEST_WHOLE {
            decimals = decimals.max(0);
        }
        Self { decimals }
    }

    /// Whether lengths matter. Points that keep no spacing need only their order, which floats have exactly.
    pub fn has_lengths(drawing: &Drawing, spacing: f64) -> bool {
        spacing > 0.0 || drawing.nodes().iter().any(Node::is_box)
    }

    /// Whether the numbers are as good as ticks already: whole or halves, and not too large.
    pub fn is_exact(drawing: &Drawing, spacing: f64) -> bool {
        let is_exact = |number: f64| number.abs() < LARGEST_WHOLE && (2.0 * number).fract() == 0.0;
        let ports = drawing
            .edges()
            .iter()
            .flat_map(|edge| EdgeEnd::BOTH.map(|end| edge.ports(end)));
        let mut offsets = ports.flatten().filter_map(|port| port.offset);
        is_exact(spacing) && numbers(drawing).all(is_exact) && offsets.all(is_exact)
    }

    /// A number in ticks, not rounded.
    pub fn scaled(self, number: f64) -> f64 {
        times_power_of_ten(number, self.decimals)
    }

    /// A number in whole ticks.
    pub fn ticks(self, number: f64) -> f64 {
        rounded(self.scaled(number))
    }

    /// So many ticks in the user's numbers.
    pub fn number(self, ticks: f64) -> f64 {
        times_power_of_ten(ticks, -self.decimals)
    }

    /// The drawing in ticks.
    pub fn measure(self, drawing: &Drawing) -> Drawing {
        let mut measured = drawing.clone();
        for index in 0..drawing.nodes().len() {
            if let Some(node) = measured.node_mut(NodeId::new(index)) {
                self.measure_node(node);
            }
        }
        for edge in measured.edges_mut() {
            let ends = [edge.source, edge.target];
            self.measure_ports(edge, ends, drawing);
            if let Some(label) = &mut edge.label {
                label.size.width = self.ticks(label.size.width);
                label.size.height = self.ticks(label.size.height);
            }
            if let Some(route) = &mut edge.route {
                let bends = route.bends.iter_mut();
                for point in bends.chain(&mut route.start).chain(&mut route.end) {
                    *point = self.measure_point(*point);
                }
            }
        }
        measured
    }

    fn measure_point(self, point: Coord) -> Coord {
        Coord {
            x: self.ticks(point.x),
            y: self.ticks(point.y),
        }
    }

    /// It is the sides that are rounded, not the centre and the size, so that sides in line stay in line.
    fn measure_extent(self, extent: Rect) -> Rect {
        Rect::new(
            self.measure_point(extent.min()),
            self.measure_point(extent.max()),
        )
    }

    fn measure_node(self, node: &mut Node) {
        let extent = node.extent().map(|extent| self.measure_extent(extent));
        node.position = extent.map(Rect::center);
        let Some(size) = &mut node.size else {
            return;
        };
        *size = match extent {
            Some(extent) => Size {
                width: extent.width(),
                height: extent.height(),
            },
            // Rounding goes up a little more often than down, so neither side lies farther out once the box is placed.
            None => Size {
                width: 2.0 * self.ticks(size.width / 2.0),
                height: 2.0 * self.ticks(size.height / 2.0),
            },
        };
    }

    /// Turns the ports of an edge into ticks. They lie on these nodes of a drawing in the user's numbers.
    pub fn measure_ports(self, edge: &mut Edge, ends: [NodeId; 2], drawing: &Drawing) {
        if !edge.has_ports() {
            return;
        }
        for (end, node) in EdgeEnd::BOTH.into_iter().zip(ends) {
            let extent = drawing.node(node).and_then(Node::extent);
            let ports = edge.ports(end).iter();
            let measured = ports.map(|&port| self.measure_port(port, extent)).collect();
            edge.set_ports(end, measured);
        }
    }

    /// On a drawn box it is the place that is rounded, like the end of an edge that lies there.
    fn measure_port(self, port: Port, extent: Option<Rect>) -> Port {
        let Some(offset) = port.offset else {
            return port;
        };
        let Some(extent) = extent else {
            return Port::at(port.side, self.ticks(offset));
        };
        let along = Along::side(port.side);
        let place = self.ticks(along.of(extent.center()) + offset);
        let middle = along.of(self.measure_extent(extent).center());
        Port::at(port.side, place - middle)
    }

    /// A fault that was found in ticks, in the user's numbers. Its elements belong to the drawing `names`.
    pub fn restore_fault(self, names: &Drawing, fault: &mut Fault) {
        if let Some(Coord { x, y }) = fault.at {
            let at = Coord {
                x: self.number(x),
                y: self.number(y),
            };
            *fault = Fault::new(names, fault.kind, fault.element, fault.other, Some(at));
        }
    }

    /// The instance, with its missing parts, and groups that grew, as they are drawn in an extension in ticks.
    ///
    /// What is given keeps its bits, and lends them to new coordinates that are in line with it.
    pub fn restore(self, instance: &Drawing, extension: &Drawing) -> Drawing {
        let marks = Marks::of(instance, self);
        let mut restored = instance.clone();
        for (index, drawn) in extension.nodes().iter().enumerate() {
            let Some(node) = restored.node_mut(NodeId::new(index)) else {
                continue;
            };
            let (Some(centre), Some(extent)) = (drawn.position, drawn.extent()) else {
                continue;
            };
            let is_frame = matches!(node.role, Role::Group | Role::Text);
            if is_frame && node.extent().map(|old| self.measure_extent(old)) != Some(extent) {
                node.position = Some(Coord {
                    x: self.number(centre.x),
                    y: self.number(centre.y),
                });
                node.size = Some(Size {
                    width: self.number(extent.width()),
                    height: self.number(extent.height()),
                });
            } else if node.position.is_none() {
                node.position = Some(marks.centre(node, centre));
            }
        }
        for id in instance.missing_edges() {
            let route = marks.route(&restored, extension, id);
            if let Some(edge) = restored.edge_mut(id) {
                edge.route = route;
            }
        }
        restored
    }
}

/// Numbers that are a whole number apart stay so.
fn rounded(ticks: f64) -> f64 {
    let below = ticks.floor();
    if ticks - below >= ROUNDS_UP_FROM {
        below + 1.0
    } else {
        // Adding 0 turns -0 into 0.
        below + 0.0
    }
}

/// A negative power is no float, and dividing gives the float that the decimal would be read as.
fn times_power_of_ten(number: f64, exponent: i32) -> f64 {
    let power = 10f64.powi(exponent.abs());
    if exponent < 0 {
        number / power
    } else {
        number * power
    }
}

fn magnitude(drawing: &Drawing, spacing: f64) -> f64 {
    numbers(drawing)
        .chain([spacing])
        .filter(|number| number.is_finite())
        .fold(0.0, |largest, number| number.abs().max(largest))
}

/// All coordinates and sizes.
fn numbers(drawing: &Drawing) -> impl Iterator<Item = f64> + '_ {
    let positions = drawing.nodes().iter().filter_map(|node| node.position);
    let sizes = drawing.nodes().iter().filter_map(|node| node.size);
    positions
        .chain(route_points(drawing))
        .flat_map(|point| [point.x, point.y])
        .chain(sizes.flat_map(|size| [size.width, size.height]))
}

fn route_points(drawing: &Drawing) -> impl Iterator<Item = Coord> + '_ {
    let edges = drawing.edges().iter();
    edges
        .filter_map(|edge| edge.route.as_ref())
        .flat_map(|route| route.bends.iter().chain(&route.start).chain(&route.end))
        .copied()
}

/// One of a point's two coordinates.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Along {
    X,
    Y,
}

impl Along {
    const BOTH: [Self; 2] = [Self::X, Self::Y];

    /// The one that varies along a side.
    fn side(side: Side) -> Self {
        match side {
            Side::Left | Side::Right => Self::Y,
            Side::Top | Side::Bottom => Self::X,
        }
    }

    fn of(self, point: Coord) -> f64 {
        match self {
            Self::X => point.x,
            Self::Y => point.y,
        }
    }

    fn set(self, point: &mut Coord, value: f64) {
        match self {
            Self::X => point.x = value,
            Self::Y => point.y = value,
        }
    }
}

/// The given coordinates, by the bits of their ticks.
struct Marks {
    ruler: Ruler,
    given: HashMap<(Along, u64), f64>,
}

impl Marks {
    /// Of several on one tick the first counts, and what was typed comes before the sides, which are computed.
    fn of(instance: &Drawing, ruler: Ruler) -> Self {
        let positions = instance.nodes().iter().filter_map(|node| node.position);
        let extents = instance.nodes().iter().filter_map(Node::extent);
        let corners = extents.flat_map(|extent| [extent.min(), extent.max()]);
        let mut given = HashMap::new();
        for point in positions.chain(route_points(instance)).chain(corners) {
            for along in Along::BOTH {
                let ticks = ruler.ticks(along.of(point));
                given
                    .entry((along, ticks.to_bits()))
                    .or_insert(along.of(point));
            }
        }
        Self { ruler, given }
    }

    fn point(&self, point: Coord) -> Coord {
        let [x, y] = Along::BOTH.map(|along| {
            let ticks = rounded(along.of(point));
            match self.given.get(&(along, ticks.to_bits())) {
                Some(&given) => given,
                None => self.ruler.number(ticks),
            }
        });
        Coord { x, y }
    }

    /// A box's centre stays on its tick. Beside it, the sides might be read as other ticks than they were given.
    fn centre(&self, node: &Node, centre: Coord) -> Coord {
        let mut restored = self.point(centre);
        for along in Along::BOTH {
            let ticks = rounded(along.of(centre));
            let is_off = (self.ruler.scaled(along.of(restored)) - ticks).abs() > ON_THE_MARK;
            if node.is_box() && is_off {
                along.set(&mut restored, self.ruler.number(ticks));
            }
        }
        restored
    }

    /// The route that an edge has in the extension, between the nodes of the restored drawing.
    fn route(&self, restored: &Drawing, extension: &Drawing, id: EdgeId) -> Option<Route> {
        let edge = restored.edge(id)?;
        let drawn = extension.edge(id)?;
        let in_ticks: Vec<Coord> = extension.polyline(drawn)?.collect();
        let mut points: Vec<Coord> = in_ticks.iter().map(|&point| self.point(point)).collect();
        let last = points.len() - 1;

        // On a straight edge the later end decides. That must be a point, if there is one, since it has no port to move.
        let mut ends = EdgeEnd::BOTH;
        if !restored.node(edge.source)?.is_box() {
            ends.reverse();
        }
        for end in ends {
            let (tip, next) = match end {
                EdgeEnd::Source => (0, 1),
                EdgeEnd::Target => (last, last - 1),
            };
            let node = restored.node(edge.node_at(end))?;
            for along in Along::BOTH {
                let ticks = along.of(in_ticks[tip]);
                let own = own_coordinates(node, edge.ports(end), along)
                    .into_iter()
                    .find(|&own| self.ruler.ticks(own) == rounded(ticks));
                let Some(own) = own else { continue };
                along.set(&mut points[tip], own);
                if along.of(in_ticks[next]) == ticks {
                    along.set(&mut points[next], own);
                }
            }
        }

        let route = drawn.route.as_ref()?;
        let mut restored = Route::through(points[1..last].iter().copied());
        restored.start = route.start.and(Some(points[0]));
        restored.end = route.end.and(Some(points[last]));
        Some(restored)
    }
}

/// Where a node has its sides and these ports, to the bit, for those who compare floats.
fn own_coordinates(node: &Node, ports: &[Port], along: Along) -> Vec<f64> {
    let (Some(centre), Some(extent)) = (node.position, node.extent()) else {
        return Vec::new();
    };
    let mut coordinates = vec![along.of(extent.min()), along.of(extent.max())];
    for port in ports {
        if let Some(offset) = port.offset
            && Along::side(port.side) == along
        {
            coordinates.push(along.of(centre) + offset);
        }
    }
    coordinates
}
