//! Costs for all lifts at once, in lanes that the processor works on together.
//!
//! Lifts are taken modulo 32. That only merges labels: every real drawing still has valid ones, and the records build
//! only real drawings. Costs are integers in units of 1/64 bend, so no bound rests on a tolerance.

use orthoext_geometry::Span;
use wide::{i16x8, i32x8};

/// The cost of one bend.
pub(crate) const BEND: i32 = 64;
/// Lifts are told apart modulo this: four directions in each of the rounds.
pub(crate) const LIFTS: i32 = 32;
/// The whole rounds that are told apart, one in each lane.
pub(crate) const ROUNDS: usize = 8;
/// The cost of what is ruled out, as a plain number. A few of them can be added.
pub(crate) const NEVER: i32 = 1 << 28;

/// Eight costs, for lifts that differ by whole rounds.
pub(crate) trait Lanes: Copy + PartialEq {
    const DEAD: Self;
    /// Four messages up to this can be added without looking dead.
    const ROOM: i32;

    fn splat(cost: i32) -> Self;
    fn from_costs(costs: [i32; ROUNDS]) -> Self;
    fn costs(self) -> [i32; ROUNDS];
    fn min(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    /// Dead stays dead if nothing negative is added, and far above any limit otherwise.
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    /// Rounds down.
    fn divided(self, parts: i32) -> Self;
    /// Dead wherever `test` exceeds `limit`.
    fn unless_above(self, test: Self, limit: Self) -> Self;
    /// A bit for each lane that is at most `limit`.
    fn at_most(self, limit: Self) -> u32;
    /// Lane i becomes what lane i + `rounds` was.
    fn rotated(self, rounds: i32) -> Self;

    fn least(self) -> i32 {
        self.costs().into_iter().fold(NEVER, i32::min)
    }

    /// Dead wherever `other` is.
    #[inline(always)]
    fn where_alive(self, other: Self) -> Self {
        self.unless_above(other, Self::splat(NEVER - 1))
    }
}

macro_rules! lanes {
    ($vector:ty, $scalar:ty, $double:ty, dead: $dead:expr, plus: $plus:expr) => {
        impl Lanes for $vector {
            const DEAD: Self = <$vector>::from_array([$dead; ROUNDS]);
            const ROOM: i32 = $dead as i32 / 4 - 2 * BEND;

            #[inline(always)]
            fn splat(cost: i32) -> Self {
                <$vector>::splat(cost.clamp(-($dead as i32), $dead as i32 - 1) as $scalar)
            }

            fn from_costs(costs: [i32; ROUNDS]) -> Self {
                <$vector>::from_array(
                    costs.map(|cost| cost.clamp(-($dead as i32), $dead as i32) as $scalar),
                )
            }

            #[inline(always)]
            fn costs(self) -> [i32; ROUNDS] {
                self.to_array()
                    .map(|cost| if cost == $dead { NEVER } else { cost as i32 })
            }

            #[inline(always)]
            fn min(self, other: Self) -> Self {
                <$vector>::min(self, other)
            }

            #[inline(always)]
            fn max(self, other: Self) -> Self {
                <$vector>::max(self, other)
            }

            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                $plus(self, other)
            }

            #[inline(always)]
            fn minus(self, other: Self) -> Self {
                self - other
            }

            #[inline(always)]
            fn divided(self, parts: i32) -> Self {
                match parts {
                    1 => self,
                    2 => self >> 1,
                    4 => self >> 2,
                    _ => {
                        // Multiplying by a 16-bit fraction vectorises, and dividing does not.
                        let inverse = ((1 << 16) / parts) as i16;
                        <$vector>::from_array(
                            self.to_array()
                                .map(|x| ((x as $double * inverse as $double) >> 16) as $scalar),
                        )
                    }
                }
            }

            #[inline(always)]
            fn unless_above(self, test: Self, limit: Self) -> Self {
                test.simd_gt(limit).select(Self::DEAD, self)
            }

            #[inline(always)]
            fn at_most(self, limit: Self) -> u32 {
                !self.simd_gt(limit).to_bitmask() & 0xff
            }

            #[inline(always)]
            fn rotated(self, rounds: i32) -> Self {
                let [a, b, c, d, e, f, g, h] = self.to_array();
                match rounds & 7 {
                    0 => self,
                    1 => <$vector>::from_array([b, c, d, e, f, g, h, a]),
                    7 => <$vector>::from_array([h, a, b, c, d, e, f, g]),
                    by => <$vector>::from_array(std::array::from_fn(|i| {
                        self.to_array()[(i + by as usize) & 7]
                    })),
                }
            }
        }
    };
}

/// Fast, for faces in which bend distances differ by no more than about a hundred.
pub(crate) type Narrow = i16x8;
pub(crate) type Wide = i32x8;

lanes!(i16x8, i16, i32, dead: i16::MAX, plus: i16x8::saturating_add);
lanes!(i32x8, i32, i64, dead: NEVER, plus: |a: i32x8, b: i32x8| (a + b).min(i32x8::DEAD));

/// Runs a kernel, compiled for the widest vectors that this processor has. The kernel must be inlined.
#[inline(always)]
pub(crate) fn vectorised<T>(kernel: impl FnOnce() -> T) -> T {
    // WebAssembly has one width, and a second copy of each kernel would only add to the download.
    if cfg!(target_family = "wasm") {
        return kernel();
    }
    pulp::Arch::new().dispatch(kernel)
}

/// A cost for every lift: by direction, then by round.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Field<L>(pub(crate) [L; 4]);

impl<L: Lanes> Field<L> {
    pub(crate) const DEAD: Self = Self([L::DEAD; 4]);

    pub(crate) fn splat(cost: i32) -> Self {
        Self([L::splat(cost); 4])
    }

    /// These costs for the lifts of a span, which is shorter than all rounds together. The other lifts are dead.
    pub(crate) fn within(lifts: Span, cost: impl Fn(i32) -> i32) -> Self {
        let mut costs = [[NEVER; ROUNDS]; 4];
        for lift in lifts.lo..=lifts.hi {
            costs[(lift & 3) as usize][((lift >> 2) & 7) as usize] = cost(lift);
        }
        Self(costs.map(L::from_costs))
    }

    /// The costs of this lift and of those whole rounds above it.
    #[inline(always)]
    pub(crate) fn lanes_at(&self, lift: i32) -> L {
        self.0[(lift & 3) as usize].rotated(lift >> 2)
    }

    /// Each lift gets the cost of the lift `by` above it.
    #[inline(always)]
    pub(crate) fn shifted(&self, by: i32) -> Self {
        Self([
            self.lanes_at(by),
            self.lanes_at(by + 1),
            self.lanes_at(by + 2),
            self.lanes_at(by + 3),
        ])
    }

    /// The lesser cost of the two lifts that are one turn from this direction's.
    #[inline(always)]
    pub(crate) fn beside(&self, direction: i32) -> L {
        self.lanes_at(direction - 1)
            .min(self.lanes_at(direction + 1))
    }

    #[inline(always)]
    pub(crate) fn zip(&self, other: &Self, combine: impl Fn(L, L) -> L) -> Self {
        let [a, b, c, d] = self.0;
        let [e, f, g, h] = other.0;
        Self([combine(a, e), combine(b, f), combine(c, g), combine(d, h)])
    }

    #[inline(always)]
    pub(crate) fn least_lanes(&self) -> L {
        self.0[0].min(self.0[1]).min(self.0[2].min(self.0[3]))
    }

    pub(crate) fn cost(&self, lift: i32) -> i32 {
        self.0[(lift & 3) as usize].costs()[((lift >> 2) & 7) as usize]
    }

    /// The lifts whose cost is at most `limit`.
    #[inline(always)]
    pub(crate) fn at_most(&self, limit: L) -> LiftSet {
        let mut bits = 0;
        for (direction, lanes) in self.0.iter().enumerate() {
            bits |= lanes.at_most(limit) << (ROUNDS * direction);
        }
        LiftSet(bits)
    }

    /// Costs nothing for the lifts of a set, and is dead for the others.
    pub(crate) fn mask(set: LiftSet) -> Self {
        let cost = |lift: i32| if set.contains(lift) { 0 } else { NEVER };
        Self([0, 1, 2, 3].map(|direction| {
            L::from_costs(std::array::from_fn(|round| {
                cost(4 * round as i32 + direction)
            }))
        }))
    }

    /// Kills the lifts that are dead in a mask.
    pub(crate) fn restrict(&mut self, mask: &Self) {
        *self = self.zip(mask, L::where_alive);
    }
}

/// A set of lifts: a byte for each direction, a bit for each round.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct LiftSet(pub(crate) u32);

impl LiftSet {
    /// The bytes of north and south.
    const VERTICAL: Self = Self(0xff00_ff00);

    pub(crate) fn only(lift: i32) -> Self {
        Self(1 << (8 * (lift & 3) + ((lift >> 2) & 7)))
    }

    pub(crate) fn complement(self) -> Self {
        Self(!self.0)
    }

    /// Those that head north or south.
    pub(crate) fn vertical(self) -> Self {
        Self(self.0 & Self::VERTICAL.0)
    }

    pub(crate) fn contains(self, lift: i32) -> bool {
        self.0 & Self::only(lift).0 != 0
    }

    /// How many members [`Self::iter`] gives before this lift.
    pub(crate) fn rank(self, lift: i32) -> usize {
        (self.0 & (Self::only(lift).0 - 1)).count_ones() as usize
    }

    pub(crate) fn iter(self) -> impl Iterator<Item = i32> {
        let mut bits = self.0;
        std::iter::from_fn(move || {
            if bits == 0 {
                return None;
            }
            let bit = bits.trailing_zeros() as usize;
            bits &= bits - 1;
            let direction = bit / ROUNDS;
            let round = bit % ROUNDS;
            Some((4 * round + direction) as i32)
        })
    }
}
