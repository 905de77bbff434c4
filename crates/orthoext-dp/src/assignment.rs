//! The first branching: a face for every piece, the cheapest assignment first.
//!
//! Faces are independent. Within one, each piece is solved alone, and only groups whose drawings collide are merged.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use orthoext_geometry::index_type;
use orthoext_problem::{FaceId, Layout, Line, LinkId, Monitor, Problem, Spot, Stopped, Verdict};
use rustc_hash::FxHashMap;

use crate::collision::colliding_pairs;
use crate::embedding::Embedding;
use crate::group::Group;
use crate::meter::{IMPOSSIBLE, Meter};
use crate::missing_graph::MissingGraph;
use crate::options::Options;

/// Finds a cheapest layout, or proves that there is none.
///
/// If some links limit their turns and others do not, an infeasible problem may run until the monitor stops it.
pub fn solve(
    problem: &Problem,
    options: &Options,
    monitor: &mut dyn Monitor,
) -> Result<Verdict, Stopped> {
    let mut order: Vec<PieceId> = PieceId::first(problem.pieces().len()).collect();
    order.sort_by_key(|&piece| problem.pieces()[piece].faces.len());
    let mut solver = Solver {
        problem,
        options,
        order,
        groups: FxHashMap::default(),
        shares: FxHashMap::default(),
    };
    let mut meter = Meter::new(monitor);
    let mut open = BinaryHeap::new();
    solver.branch(&[], 0, &mut open);

    while let Some((Reverse(known), _, faces)) = open.pop() {
        meter.spend(50 * solver.order.len())?;
        let shares = solver.shares_of(&faces);
        let own_bound = solver.bound(&shares, faces.len());
        (meter.elsewhere, meter.rival) = (
            0,
            open.peek()
                .map_or(IMPOSSIBLE, |&(Reverse(bound), ..)| bound),
        );
        let bound = own_bound.max(known);
        meter.raise_bound(bound);
        if bound == IMPOSSIBLE {
            continue;
        } else if bound > meter.rival {
            open.push((Reverse(bound), faces.len(), faces));
        } else if let Some(share) = shares.iter().find(|&share| !solver.is_solved(share)) {
            meter.elsewhere = own_bound - solver.share_bound(share);
            solver.advance(share, &mut meter)?;
            open.push((Reverse(bound), faces.len(), faces));
        } else if faces.len() < solver.order.len() {
            solver.branch(&faces, bound, &mut open);
        } else {
            let layout = solver.layout(&shares);
            let is_tight = layout.cost(problem) == bound;
            return if is_tight {
                Ok(Verdict::Optimal(layout))
            } else {
                Err(Stopped::Broken("a layout misses its bound"))
            };
        }
    }
    Ok(Verdict::Infeasible)
}

index_type! {
    PieceId
}

/// Pieces in one face, in order.
type Share = (FaceId, Vec<PieceId>);

/// A bound, and faces for the first pieces; among equal bounds the longest comes first.
type Branch = (Reverse<u32>, usize, Vec<FaceId>);

/// How the pieces of a share are grouped so far.
struct Partition {
    groups: Vec<Share>,
    is_solved: bool,
}

struct Solver<'a> {
    problem: &'a Problem,
    options: &'a Options,
    order: Vec<PieceId>,
    groups: FxHashMap<Share, Group<'a>>,
    /// `None` for a share that has no planar embedding.
    shares: FxHashMap<Share, Option<Partition>>,
}

impl<'a> Solver<'a> {
    fn candidates(&self, position: usize) -> Option<&'a [FaceId]> {
        self.order
            .get(position)
            .map(|&piece| &self.problem.pieces()[piece].faces[..])
    }

    fn branch(&self, faces: &[FaceId], bound: u32, open: &mut BinaryHeap<Branch>) {
        let mut forced = faces.to_vec();
        while let Some(&[only]) = self.candidates(forced.len()) {
            forced.push(only);
        }
        match self
            .candidates(faces.len())
            .filter(|_| forced.len() == faces.len())
        {
            Some(choices) => {
                open.extend(
                    choices
                        .iter()
                        .map(|&face| (Reverse(bound), faces.len() + 1, [faces, &[face]].concat())),
                );
            }
            None => open.push((Reverse(bound), forced.len(), forced)),
        }
    }

    fn shares_of(&self, faces: &[FaceId]) -> Vec<Share> {
        let mut shares: BTreeMap<FaceId, Vec<PieceId>> = BTreeMap::new();
        faces
            .iter()
            .zip(&self.order)
            .for_each(|(&face, &piece)| shares.entry(face).or_default().push(piece));
        shares.into_iter().collect()
    }

    fn bound(&self, shares: &[Share], assigned: usize) -> u32 {
        let alone = |&piece: &PieceId| {
            let faces = self.problem.pieces()[piece].faces.iter();
            faces
                .map(|&face| self.group_bound(&(face, vec![piece])))
                .min()
                .unwrap_or(IMPOSSIBLE)
        };
        let bounds = shares
            .iter()
            .map(|share| self.share_bound(share))
            .chain(self.order[assigned..].iter().map(alone));
        bounds.fold(0, u32::saturating_add)
    }

    fn share_bound(&self, share: &Share) -> u32 {
        match self.shares.get(share) {
            Some(None) => IMPOSSIBLE,
            Some(Some(partition)) => self.sum_of_bounds(&partition.groups),
            None => self.sum_of_bounds(&singletons(share)),
        }
    }

    fn sum_of_bounds(&self, groups: &[Share]) -> u32 {
        groups
            .iter()
            .map(|group| self.group_bound(group))
            .fold(0, u32::saturating_add)
    }

    fn group_bound(&self, group: &Share) -> u32 {
        self.groups.get(group).map_or(0, Group::bound)
    }

    fn is_solved(&self, share: &Share) -> bool {
        matches!(
            self.shares.get(share),
            Some(Some(Partition {
                is_solved: true,
                ..
            }))
        )
    }

    fn graph(&self, (face, pieces): &Share, meter: &mut Meter) -> Result<MissingGraph, Stopped> {
        let links: Vec<LinkId> = pieces
            .iter()
            .flat_map(|&piece| self.problem.pieces()[piece].links.clone())
            .collect();
        MissingGraph::new(self.problem, *face, links, meter)
    }

    /// One step towards solving a share: tests its planarity, works on one group, or merges two.
    fn advance(&mut self, share: &Share, meter: &mut Meter) -> Result<(), Stopped> {
        let Some(Some(mut partition)) = self.shares.remove(share) else {
            // Merging would find a share without embeddings only after solving all of its parts.
            let is_planar =
                share.1.len() == 1 || Embedding::exists(&self.graph(share, meter)?, meter)?;
            let partition = Partition {
                groups: singletons(share),
                is_solved: false,
            };
            self.shares
                .insert(share.clone(), is_planar.then_some(partition));
            return Ok(());
        };
        let is_open = |group: &&Share| self.groups.get(*group).and_then(Group::routes).is_none();
        match partition
            .groups
            .iter()
            .filter(is_open)
            .min_by_key(|group| self.size(group))
        {
            Some(group) => {
                meter.elsewhere += self.sum_of_bounds(&partition.groups) - self.group_bound(group);
                self.group(group, 0, meter)?.raise(meter)?;
            }
            None => self.merge_colliding(&mut partition, meter)?,
        }
        self.shares.insert(share.clone(), Some(partition));
        Ok(())
    }

    fn size(&self, (_, pieces): &Share) -> usize {
        pieces
            .iter()
            .map(|&piece| self.problem.pieces()[piece].links.len())
            .sum()
    }

    fn group(
        &mut self,
        key: &Share,
        floor: u32,
        meter: &mut Meter,
    ) -> Result<&mut Group<'a>, Stopped> {
        if !self.groups.contains_key(key) {
            let face = &self.problem.faces()[key.0];
            self.groups.insert(
                key.clone(),
                Group::new(face, self.graph(key, meter)?, self.options),
            );
        }
        let group = self
            .groups
            .get_mut(key)
            .ok_or(Stopped::Broken("a group was lost"))?;
        group.assume_at_least(floor);
        Ok(group)
    }

    fn merge_colliding(
        &mut self,
        partition: &mut Partition,
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        let groups = &mut partition.groups;
        let pairs = colliding_pairs(self.problem, &self.routes(&*groups));
        let Some([a, b]) = pairs
            .into_iter()
            .min_by_key(|&[a, b]| (self.size(&groups[a]) + self.size(&groups[b]), a, b))
        else {
            partition.is_solved = true;
            return Ok(());
        };
        let parts = [groups.remove(b), groups.remove(a)];
        let mut merged = (parts[0].0, [&parts[0].1[..], &parts[1].1[..]].concat());
        merged.1.sort_unstable();
        let holes: Vec<_> = parts
            .iter()
            .filter_map(|part| self.groups.get(part))
            .flat_map(Group::holes)
            .collect();
        self.group(&merged, self.sum_of_bounds(&parts), meter)?
            .heed_holes(&holes);
        groups.push(merged);
        Ok(())
    }

    /// The routes of each group. Within a strip, a later group's lines come after an earlier one's.
    fn routes<'s>(
        &self,
        groups: impl IntoIterator<Item = &'s Share>,
    ) -> Vec<Vec<(LinkId, Vec<Spot>)>> {
        let mut offset = 0;
        let shift = |routes: &[(LinkId, Vec<Spot>)]| {
            let moved = |spot: &Spot| spot.map(|line| Line::new(line.slot, line.order + offset));
            let shifted = routes
                .iter()
                .map(|(link, route)| (*link, route.iter().map(moved).collect()))
                .collect();
            offset += routes
                .iter()
                .map(|(_, route)| route.len() as u32)
                .sum::<u32>();
            shifted
        };
        groups
            .into_iter()
            .filter_map(|group| self.groups.get(group)?.routes())
            .map(shift)
            .collect()
    }

    fn layout(&self, shares: &[Share]) -> Layout {
        let partitions = shares
            .iter()
            .filter_map(|share| self.shares.get(share)?.as_ref());
        let mut routes = vec![Vec::new(); self.problem.links().len()];
        for (link, route) in self
            .routes(partitions.flat_map(|partition| &partition.groups))
            .into_iter()
            .flatten()
        {
            routes[link] = route;
        }
        Layout::new(routes)
    }
}

fn singletons((face, pieces): &Share) -> Vec<Share> {
    pieces.iter().map(|&piece| (*face, vec![piece])).collect()
}
