//! What is known of the pieces that share a face.
//!
//! Each piece is solved alone, and only groups whose drawings collide are merged.

use std::collections::BTreeMap;

use orthoext_geometry::index_type;
use orthoext_problem::{FaceId, Layout, Line, LinkId, Problem, Spot, Stopped};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::collision::{Routes, colliding_pairs};
use crate::embedding::Embedding;
use crate::group::Group;
use crate::meter::{IMPOSSIBLE, Meter};
use crate::missing_graph::MissingGraph;
use crate::options::Options;
use crate::parity::{FixedLink, MOST_LINKS, is_worth_taking, parity_bound};
use crate::partner::Partner;

index_type! {
    pub(crate) PieceId
}

/// Pieces in one face: all that a branch puts there, or one group of them.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Share {
    face: FaceId,
    pieces: Vec<PieceId>,
}

impl Share {
    fn single(face: FaceId, piece: PieceId) -> Self {
        Self {
            face,
            pieces: vec![piece],
        }
    }

    fn singletons(&self) -> Vec<Self> {
        self.pieces
            .iter()
            .map(|&piece| Self::single(self.face, piece))
            .collect()
    }

    /// The pieces are sorted, so that a group has one key however it came about.
    fn union(&self, other: &Self) -> Self {
        let mut union = self.clone();
        union.pieces.extend(&other.pieces);
        union.pieces.sort_unstable();
        union
    }
}

/// How the pieces of a share are grouped so far.
struct Partition {
    groups: Vec<Share>,
    /// Whether every group is drawn, and no two collide.
    is_solved: bool,
    /// The parity bound of the whole share, once it is taken.
    floor: Option<u32>,
}

/// What is known of shares and groups. All branches draw on it.
pub(crate) struct Solver<'a> {
    problem: &'a Problem,
    options: &'a Options,
    partner: Option<Partner>,
    /// The order in which pieces choose a face: those with the fewest choices first.
    pub(crate) order: Vec<PieceId>,
    groups: FxHashMap<Share, Group<'a>>,
    /// The shares that are known to have a planar embedding.
    partitions: FxHashMap<Share, Partition>,
    /// The shares that are known to have none.
    nonplanar: FxHashSet<Share>,
}

impl<'a> Solver<'a> {
    pub(crate) fn new(
        problem: &'a Problem,
        options: &'a Options,
        partner: Option<Partner>,
    ) -> Self {
        let mut order: Vec<PieceId> = PieceId::first(problem.pieces().len()).collect();
        order.sort_by_key(|&piece| problem.pieces()[piece].faces.len());
        Self {
            problem,
            options,
            partner,
            order,
            groups: FxHashMap::default(),
            partitions: FxHashMap::default(),
            nonplanar: FxHashSet::default(),
        }
    }

    /// The faces that the piece at this position of the order can choose. `None` past the last piece.
    pub(crate) fn candidates(&self, position: usize) -> Option<&'a [FaceId]> {
        let &piece = self.order.get(position)?;
        Some(&self.problem.pieces()[piece].faces)
    }

    pub(crate) fn shares_of(&self, faces: &[FaceId]) -> Vec<Share> {
        let mut by_face: BTreeMap<FaceId, Vec<PieceId>> = BTreeMap::new();
        for (&face, &piece) in faces.iter().zip(&self.order) {
            by_face.entry(face).or_default().push(piece);
        }
        by_face
            .into_iter()
            .map(|(face, pieces)| Share { face, pieces })
            .collect()
    }

    /// A lower bound for a branch: that of its shares, and that of each unassigned piece alone in its best face.
    pub(crate) fn bound(&self, shares: &[Share], assigned: usize) -> u32 {
        let mut sum: u32 = 0;
        for share in shares {
            sum = sum.saturating_add(self.share_bound(share));
        }
        for &piece in &self.order[assigned..] {
            sum = sum.saturating_add(self.piece_bound(piece));
        }
        sum
    }

    fn piece_bound(&self, piece: PieceId) -> u32 {
        let faces = &self.problem.pieces()[piece].faces;
        faces
            .iter()
            .map(|&face| self.group_bound(&Share::single(face, piece)))
            .min()
            .unwrap_or(IMPOSSIBLE)
    }

    pub(crate) fn share_bound(&self, share: &Share) -> u32 {
        if self.nonplanar.contains(share) {
            return IMPOSSIBLE;
        }
        match self.partitions.get(share) {
            Some(partition) => self
                .sum_of_bounds(&partition.groups)
                .max(partition.floor.unwrap_or(0)),
            None => self.sum_of_bounds(&share.singletons()),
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

    pub(crate) fn is_solved(&self, share: &Share) -> bool {
        self.partitions
            .get(share)
            .is_some_and(|partition| partition.is_solved)
    }

    /// One step towards solving a share: tests its planarity, works on one group, or merges two.
    pub(crate) fn advance(&mut self, share: &Share, meter: &mut Meter) -> Result<(), Stopped> {
        let Some(mut partition) = self.partitions.remove(share) else {
            return self.test_planarity(share, meter);
        };
        let smallest_undrawn = partition
            .groups
            .iter()
            .filter(|group| self.group_routes(group).is_none())
            .min_by_key(|group| self.link_count(group));
        match smallest_undrawn {
            Some(group) => {
                meter.elsewhere += self.sum_of_bounds(&partition.groups) - self.group_bound(group);
                self.group(group, meter)?.raise(meter)?;
            }
            None => self.merge_colliding(&mut partition, meter)?,
        }
        self.partitions.insert(share.clone(), partition);
        Ok(())
    }

    /// Merging would find a share without embeddings only after solving all of its parts, so this comes first.
    fn test_planarity(&mut self, share: &Share, meter: &mut Meter) -> Result<(), Stopped> {
        if share.pieces.len() == 1 || Embedding::exists(&self.graph(share, meter)?, meter)? {
            let partition = Partition {
                groups: share.singletons(),
                is_solved: false,
                floor: None,
            };
            self.partitions.insert(share.clone(), partition);
        } else {
            self.nonplanar.insert(share.clone());
        }
        Ok(())
    }

    /// Merges the smallest two groups whose drawings collide. If none do, the partition is solved.
    fn merge_colliding(
        &mut self,
        partition: &mut Partition,
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        let groups = &mut partition.groups;
        let pairs = colliding_pairs(self.problem, &self.routes(groups.iter()));
        let smallest = pairs.iter().copied().min_by_key(|&[a, b]| {
            let links = self.link_count(&groups[a]) + self.link_count(&groups[b]);
            (links, [a, b])
        });
        let Some([earlier, later]) = smallest else {
            partition.is_solved = true;
            return Ok(());
        };
        let face = &self.problem.faces()[groups[earlier].face];
        let is_tangled = is_worth_taking(
            face,
            groups[earlier].pieces.len() + groups[later].pieces.len(),
        );
        if is_tangled && partition.floor.is_none() {
            partition.floor = Some(self.parity_of_all(groups, &pairs, meter)?);
        }
        let parts = [groups.remove(later), groups.remove(earlier)];
        let merged = parts[0].union(&parts[1]);

        // The union costs what its parts do at least, and is likely to run into the same holes.
        let mut floor = self.sum_of_bounds(&parts);
        if is_tangled && let Some(fixed_links) = self.fixed_links(&merged) {
            floor = floor.max(parity_bound(face, &fixed_links, meter)?);
        }
        let mut walks = Vec::new();
        for part in parts.iter().filter_map(|part| self.groups.get(part)) {
            walks.extend_from_slice(part.heeded_walks());
        }
        let group = self.group(&merged, meter)?;
        group.assume_at_least(floor);
        group.heed_holes(&walks);
        groups.push(merged);
        Ok(())
    }

    /// The links of a group, if the parity bound can take them all.
    fn fixed_links(&self, group: &Share) -> Option<Vec<FixedLink>> {
        if group.pieces.len() > MOST_LINKS {
            return None;
        }
        let face = &self.problem.faces()[group.face];
        let fixed_link = |link: LinkId| FixedLink::of(&self.problem.links()[link], face);
        self.links(group).into_iter().map(fixed_link).collect()
    }

    /// A bound for all these groups. Those that collide go into the parity bound first, as many at a time as it takes.
    fn parity_of_all(
        &self,
        groups: &[Share],
        pairs: &[[usize; 2]],
        meter: &mut Meter,
    ) -> Result<u32, Stopped> {
        let mut order: Vec<usize> = pairs.concat();
        order.extend(0..groups.len());
        let mut seen = FxHashSet::default();
        order.retain(|&index| seen.insert(index));
        let is_colliding = |index: usize| pairs.iter().any(|pair| pair.contains(&index));

        let mut total: u32 = 0;
        let mut order = order.into_iter().peekable();
        while let Some(first) = order.next() {
            let mut bound = self.group_bound(&groups[first]);
            if is_colliding(first)
                && let Some(mut fixed_links) = self.fixed_links(&groups[first])
            {
                while let Some(&next) = order.peek()
                    && fixed_links.len() + groups[next].pieces.len() <= MOST_LINKS
                {
                    order.next();
                    let own_bound = self.group_bound(&groups[next]);
                    match self.fixed_links(&groups[next]) {
                        Some(more) => {
                            fixed_links.extend(more);
                            bound += own_bound;
                        }
                        None => total = total.saturating_add(own_bound),
                    }
                }
                let face = &self.problem.faces()[groups[first].face];
                bound = bound.max(parity_bound(face, &fixed_links, meter)?);
            }
            total = total.saturating_add(bound);
        }
        Ok(total)
    }

    /// The group of these pieces, which is made when it is first asked for.
    fn group(&mut self, share: &Share, meter: &mut Meter) -> Result<&mut Group<'a>, Stopped> {
        if !self.groups.contains_key(share) {
            let graph = self.graph(share, meter)?;
            let mut group = Group::new(self.problem, share.face, graph, self.options);
            group.partner = self.partner;
            self.groups.insert(share.clone(), group);
        }
        self.groups
            .get_mut(share)
            .ok_or(Stopped::Broken("a group was lost"))
    }

    fn graph(&self, share: &Share, meter: &mut Meter) -> Result<MissingGraph, Stopped> {
        MissingGraph::new(self.problem, share.face, self.links(share), meter)
    }

    fn links(&self, share: &Share) -> Vec<LinkId> {
        let mut links: Vec<LinkId> = Vec::new();
        for &piece in &share.pieces {
            links.extend(&self.problem.pieces()[piece].links);
        }
        links
    }

    fn link_count(&self, share: &Share) -> usize {
        share
            .pieces
            .iter()
            .map(|&piece| self.problem.pieces()[piece].links.len())
            .sum()
    }

    fn group_routes(&self, group: &Share) -> Option<&Routes> {
        self.groups.get(group)?.routes()
    }

    /// The routes of each group. Within a strip, a later group's lines come after an earlier one's.
    fn routes<'s>(&self, groups: impl Iterator<Item = &'s Share>) -> Vec<Routes> {
        let mut all = Vec::new();
        let mut offset = 0;
        for routes in groups.filter_map(|group| self.group_routes(group)) {
            let shifted = routes
                .iter()
                .map(|(link, route)| (*link, shifted_route(route, offset)));
            all.push(shifted.collect());
            // A group has no more lines in a strip than it has spots.
            for (_, route) in routes {
                offset += route.len() as u32;
            }
        }
        all
    }

    pub(crate) fn layout(&self, shares: &[Share]) -> Layout {
        let groups = shares
            .iter()
            .filter_map(|share| self.partitions.get(share))
            .flat_map(|partition| &partition.groups);
        let mut routes = vec![Vec::new(); self.problem.links().len()];
        for (link, route) in self.routes(groups).into_iter().flatten() {
            routes[link] = route;
        }
        Layout::new(routes)
    }
}

/// The route with each of its lines moved this many places on in its strip.
fn shifted_route(route: &[Spot], offset: u32) -> Vec<Spot> {
    route
        .iter()
        .map(|spot| spot.map(|line| Line::new(line.slot, line.order + offset)))
        .collect()
}
