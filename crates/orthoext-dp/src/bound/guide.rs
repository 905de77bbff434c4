//! What the bound tells the records: which wires, vertices and ports are possible, and what is still to pay after them.

use orthoext_geometry::{Direction, Span};
use orthoext_sectors::RowId;

use super::channel::{Channel, Halt};
use super::hub::Hub;
use super::lanes::{BEND, Field, LIFTS, Lanes, LiftSet, NEVER};
use super::messages::{Factor, Messages};
use super::transform::{Reach, Transform};
use super::vertex::Vertex;
use crate::embedding::shapes;
use crate::meter::Meter;
use crate::missing_graph::{Dart, NodeId};
use crate::task::Task;

/// The work for each cell of a track, which reads two fields from each end of its link.
const WORK_PER_TRACK_CELL: usize = 4;

/// A segment of a link, as far as it can be told from the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Label {
    pub(crate) link: u32,
    pub(crate) layer: u32,
    /// Its heading from source to target, counted like the source's lift.
    pub(crate) lift: i32,
}

impl Label {
    pub(crate) fn heading(&self) -> Direction {
        Direction::of_lift(self.lift)
    }
}

/// A dart, and the lift of the label with which its link meets it.
pub(crate) type Arm = (Dart, i32);

/// A vertex in one shape, somewhere among these cells of one row.
pub(crate) struct Site {
    pub(crate) node: NodeId,
    pub(crate) cells: Span,
    pub(crate) arms: [Option<Arm>; 4],
}

impl Site {
    /// The link that comes to it from the west.
    pub(crate) fn west_link(&self) -> Option<usize> {
        self.arms[Direction::West].map(|(dart, _)| dart.link())
    }
}

/// A vertical label that is alive in a row.
#[derive(Clone, Copy)]
pub(crate) struct Upright {
    pub(crate) label: Label,
    /// The cells from the first in which it is alive to the last.
    pub(crate) cells: Span,
    /// The least cost of its link, if that has this label in this row.
    pub(crate) cost: i32,
}

/// What tells one [`Site`] of a vertex from another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct SiteKey {
    row: RowId,
    shape: usize,
    lift: i32,
}

/// A dart at a port.
#[derive(Clone, Copy)]
pub(crate) struct Landing {
    pub(crate) arm: Arm,
    pub(crate) offer: i32,
}

/// One layer of one link.
struct Track {
    alive: Vec<LiftSet>,
    /// For each cell, where the costs of its vertical lifts begin.
    starts: Vec<u32>,
    /// From the source and to the target: for a wire that enters the cell, and for one that leaves it.
    costs: Vec<[[i32; 2]; 2]>,
}

pub(crate) struct Guide {
    pub(crate) budget: u32,
    tracks: Vec<Vec<Track>>,
    /// By dart and row: the least cost of its link with the dart there, unless that is over the budget.
    pub(crate) least_by_row: Vec<Vec<i32>>,
    /// By row.
    pub(crate) vertical_labels: Vec<Vec<Upright>>,
    /// By row, and there sorted by [`Site::west_link`].
    pub(crate) sites: Vec<Vec<Site>>,
    /// By port.
    pub(crate) landings: Vec<Vec<Landing>>,
    /// The darts and the least charge of each vertex and hub.
    pub(crate) factors: Vec<(Vec<Dart>, i32)>,
    pub(crate) factor_of: Vec<usize>,
}

impl Guide {
    pub(crate) fn new<L: Lanes>(
        messages: &mut Messages<L>,
        budget: u32,
        transform: &mut Transform<L>,
        meter: &mut Meter,
    ) -> Result<Self, Halt> {
        let task = messages.task;
        let slack = budget as i32 * BEND - messages.total();
        if slack < 0 {
            return Err(Halt::Refuted);
        }
        let link_floors = messages.link_floors.clone();
        if link_floors.iter().any(|floor| floor + slack > 2 * L::ROOM) {
            return Err(Halt::Overflow);
        }

        let mut guide = Self::empty(messages, budget);
        let mut from_source = Transform::new();
        for (link, layers) in task.layers.iter().enumerate() {
            let [source, target] = Dart::both(link);
            messages.send(source, &mut from_source, meter)?;
            messages.send(target, transform, meter)?;
            let limit = link_floors[link] + slack;
            let mut tracks = Vec::new();
            for layer in 0..=layers.last {
                meter.spend(WORK_PER_TRACK_CELL * task.scene.rows.cells().len())?;
                let reaches = [&from_source, &*transform].map(|end| &end.layers[layer as usize]);
                tracks.push(guide.add_track(task, link, layer, reaches, limit));
            }
            let mut lifts = LiftSet::default();
            for alive in tracks.iter().flat_map(|track| &track.alive) {
                lifts.0 |= alive.0;
            }
            messages.keep_to(link, lifts);
            guide.tracks.push(tracks);
            for dart in [source, target] {
                guide
                    .least_by_row
                    .push(least_by_row(task, &messages.channels[dart], limit));
            }
        }
        guide.add_factors(messages, &link_floors, slack);
        for sites in &mut guide.sites {
            sites.sort_by_key(Site::west_link);
        }
        Ok(guide)
    }

    fn empty<L: Lanes>(messages: &Messages<L>, budget: u32) -> Self {
        let rows = messages.task.scene.rows.rows().len();
        let darts = messages
            .factors
            .iter()
            .map(|factor| factor.darts().to_vec());
        Self {
            budget,
            tracks: Vec::new(),
            least_by_row: Vec::new(),
            vertical_labels: vec![Vec::new(); rows],
            sites: std::iter::repeat_with(Vec::new).take(rows).collect(),
            landings: vec![Vec::new(); messages.task.graph.ports.len()],
            factors: darts.zip(messages.factor_floors.iter().copied()).collect(),
            factor_of: vec![0; messages.channels.len()],
        }
    }

    fn add_factors<L: Lanes>(&mut self, messages: &Messages<L>, link_floors: &[i32], slack: i32) {
        let task = messages.task;
        // What a dart's message may exceed its least value by, before any slack is used.
        let leeway = |dart: Dart| link_floors[dart.link()] - messages.channels[dart].floor;
        for (index, factor) in messages.factors.iter().enumerate() {
            for &dart in factor.darts() {
                self.factor_of[dart] = index;
            }
            match factor {
                Factor::Hub(hub) => {
                    self.add_landings(task, hub, &messages.channels, |dart| leeway(dart) + slack)
                }
                Factor::Vertex(vertex) => {
                    let limit = messages.factor_floors[index]
                        + slack
                        + vertex.darts.iter().map(|&d| leeway(d)).sum::<i32>();
                    self.add_sites(task, vertex, &messages.channels, limit);
                }
            }
        }
    }

    fn add_track<L: Lanes>(
        &mut self,
        task: &Task,
        link: usize,
        layer: u32,
        [from, to]: [&Reach<L>; 2],
        limit: i32,
    ) -> Track {
        let twist = task.lifts.twists[Dart::both(link)[1]];
        let mut track = Track {
            alive: Vec::new(),
            starts: Vec::new(),
            costs: Vec::new(),
        };
        for (row, labels) in task.scene.rows.rows().iter().zip(&mut self.vertical_labels) {
            let first = labels.len();
            for cell in row.first.index()..=row.last.index() {
                let entering = [from.ending[cell], to.leaving[cell].shifted(twist)];
                let leaving = [from.leaving[cell], to.ending[cell].shifted(twist)];
                let total = |[from, to]: &[Field<L>; 2]| from.zip(to, L::plus);
                let through = total(&entering).zip(&total(&leaving), L::min);
                let alive = through.at_most(L::splat(limit));
                track.alive.push(alive);
                track.starts.push(track.costs.len() as u32);
                for lift in alive.vertical().iter() {
                    let costs =
                        [&entering, &leaving].map(|pair| pair.each_ref().map(|f| f.cost(lift)));
                    track.costs.push(costs);
                    let here = Upright {
                        label: Label {
                            link: link as u32,
                            layer,
                            lift,
                        },
                        cells: Span::at(cell as i32),
                        cost: through.cost(lift),
                    };
                    match labels[first..]
                        .iter_mut()
                        .find(|known| known.label == here.label)
                    {
                        Some(known) => {
                            known.cells = known.cells.hull(here.cells);
                            known.cost = known.cost.min(here.cost);
                        }
                        None => labels.push(here),
                    }
                }
            }
        }
        track
    }

    fn add_sites<L: Lanes>(
        &mut self,
        task: &Task,
        vertex: &Vertex<L>,
        channels: &[Channel<L>],
        limit: i32,
    ) {
        let mut found: Vec<(SiteKey, i32)> = Vec::new();
        for position in &vertex.positions {
            let lifts = Vertex::belief(&vertex.darts, channels, position).at_most(L::splat(limit));
            let row = task.scene.rows.cells()[position.cell].row;
            for lift in lifts.iter() {
                let key = SiteKey {
                    row,
                    shape: position.shape,
                    lift,
                };
                found.push((key, position.cell.index() as i32));
            }
        }
        found.sort_unstable();
        for same in found.chunk_by(|(a, _), (b, _)| a == b) {
            let (SiteKey { row, shape, lift }, lo) = same[0];
            let (_, hi) = same[same.len() - 1];
            let mut arms = [None; 4];
            for (&dart, offset) in vertex.darts.iter().zip(shapes(vertex.darts.len())[shape]) {
                arms[Direction::of_lift(lift + offset)] = Some(arm(task, dart, lift + offset));
            }
            self.sites[row].push(Site {
                node: vertex.node,
                cells: Span { lo, hi },
                arms,
            });
        }
    }

    fn add_landings<L: Lanes>(
        &mut self,
        task: &Task,
        hub: &Hub<L>,
        channels: &[Channel<L>],
        limit: impl Fn(Dart) -> i32,
    ) {
        for (&dart, priced_ports) in hub.darts.iter().zip(&hub.priced_ports) {
            for priced_port in priced_ports {
                let messages = priced_port.message(task, &channels[dart]).costs();
                for (winding, offer) in (0..).zip(priced_port.offer.costs()) {
                    if offer + messages[winding as usize] > limit(dart) {
                        continue;
                    }
                    let arm = arm(task, dart, priced_port.port_choice.lift + 4 * winding);
                    let landings = &mut self.landings[priced_port.port_choice.port];
                    match landings.iter_mut().find(|landing| landing.arm == arm) {
                        Some(unrolled_twice) => {
                            unrolled_twice.offer = unrolled_twice.offer.min(offer)
                        }
                        None => landings.push(Landing { arm, offer }),
                    }
                }
            }
        }
    }

    pub(crate) fn is_alive(&self, label: Label, cell: i32) -> bool {
        self.tracks[label.link as usize][label.layer as usize].alive[cell as usize]
            .contains(label.lift)
    }

    /// The costs from the source and to the target, for a vertical wire that enters or leaves a cell.
    pub(crate) fn costs(&self, label: Label, cell: i32, enters: bool) -> Option<[i32; 2]> {
        let track = &self.tracks[label.link as usize][label.layer as usize];
        let vertical = track.alive[cell as usize].vertical();
        if !vertical.contains(label.lift) {
            return None;
        }
        let index = track.starts[cell as usize] as usize + vertical.rank(label.lift);
        let [entering, leaving] = track.costs[index];
        let costs = if enters { entering } else { leaving };
        (costs[0].max(costs[1]) < NEVER).then_some(costs)
    }
}

/// Labels count lifts like the link's source, so a target's lift is converted.
fn arm(task: &Task, dart: Dart, lift: i32) -> Arm {
    let twist = if dart.is_source() {
        0
    } else {
        task.lifts.twists[dart.twin()]
    };
    (dart, (lift + twist).rem_euclid(LIFTS))
}

/// For each row, the least cost of a dart's link with the dart in that row.
fn least_by_row<L: Lanes>(task: &Task, channel: &Channel<L>, limit: i32) -> Vec<i32> {
    let sum = |offer: L, got: L| offer.plus(got).where_alive(offer).where_alive(got);
    let rows = task.scene.rows.rows();
    let mut by_row = Vec::with_capacity(rows.len());
    for row in rows {
        let mut least = L::DEAD;
        for cell in row.first.index()..=row.last.index() {
            let total = channel.offer[cell].zip(&channel.message[cell], sum);
            least = least.min(total.least_lanes());
        }
        let cost = least.least();
        by_row.push(if cost < NEVER && cost + channel.floor <= limit {
            cost + channel.floor
        } else {
            NEVER
        });
    }
    by_row
}
