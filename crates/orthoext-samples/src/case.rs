//! An instance together with its rules, and the same in other numbers.

use orthoext_model::{Coord, Drawing, EdgeEnd, EdgeId, NodeId};

/// An instance, and the rules that its extensions must keep.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Case {
    /// What is drawn and what is missing.
    pub instance: Drawing,
    /// The least distance between things.
    pub spacing: f64,
    /// Whether edges may cross.
    pub allow_crossings: bool,
    /// The most bends in all.
    pub max_bends: Option<usize>,
    /// The most bends on each added edge.
    pub max_bends_per_edge: Option<usize>,
}

/// A change from whole numbers to decimals that have no exact binary form. It keeps the optimum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Disguise {
    /// Scaled by a tenth, along with the spacing.
    Scaled,
    /// Moved by 0.01 along both axes.
    Moved,
}

impl Disguise {
    /// Both.
    pub const ALL: [Self; 2] = [Self::Scaled, Self::Moved];
}

impl Case {
    /// The same case in decimals. Its own numbers must be whole.
    #[must_use]
    pub fn disguised(&self, disguise: Disguise) -> Self {
        // Each rounds only once, so it gives the number that a file with the decimal would.
        match disguise {
            Disguise::Scaled => self.mapped(|value| value / 10.0, |value| value / 10.0),
            Disguise::Moved => self.mapped(|value| (value * 100.0 + 1.0) / 100.0, |value| value),
        }
    }

    /// The same case at twice the size, which has the same optimum and more whole numbers in each gap.
    #[must_use]
    pub fn doubled(&self) -> Self {
        self.mapped(|value| 2.0 * value, |value| 2.0 * value)
    }

    fn mapped(&self, coordinate: fn(f64) -> f64, length: fn(f64) -> f64) -> Self {
        let apply = |point: &mut Coord| {
            point.x = coordinate(point.x);
            point.y = coordinate(point.y);
        };
        let mut case = self.clone();
        case.spacing = length(case.spacing);
        for index in 0..case.instance.nodes().len() {
            let Some(node) = case.instance.node_mut(NodeId::new(index)) else {
                continue;
            };
            if let Some(position) = &mut node.position {
                apply(position);
            }
            if let Some(size) = &mut node.size {
                size.width = length(size.width);
                size.height = length(size.height);
            }
        }
        for index in 0..case.instance.edges().len() {
            let Some(edge) = case.instance.edge_mut(EdgeId::new(index)) else {
                continue;
            };
            if let Some(route) = &mut edge.route {
                let ends = route.start.iter_mut().chain(&mut route.end);
                for point in ends.chain(&mut route.bends) {
                    apply(point);
                }
            }
            for end in EdgeEnd::BOTH {
                let mut ports = edge.ports(end).to_vec();
                for port in &mut ports {
                    port.offset = port.offset.map(length);
                }
                edge.set_ports(end, ports);
            }
        }
        case
    }

    /// The rules, as the command takes them.
    pub fn flags(&self) -> String {
        let mut flags = format!("--spacing {}", self.spacing);
        if self.allow_crossings {
            flags += " --allow-crossings";
        }
        if let Some(most) = self.max_bends {
            flags += &format!(" --max-bends {most}");
        }
        if let Some(most) = self.max_bends_per_edge {
            flags += &format!(" --max-bends-per-edge {most}");
        }
        flags
    }
}
