//! What a path costs, in one number that is quick to add and to compare.

use std::ops::{Add, Mul, Sub};

use orthoext_plan::Cost;

/// Crossings, then bends, then length, each in bits of its own.
///
/// A cheapest path passes each cell at most once along each axis, so it has fewer than 2^24 segments. Each is at most
/// 2^20 steps long, and no cell has 2^16 crossings. So no path fills half of a field. A sum of paths may, and says so.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Price(i128);

impl Price {
    pub(super) const FREE: Self = Self(0);
    pub(super) const BEND: Self = Self(1 << 48);
    pub(super) const CROSSING: Self = Self(1 << 78);
    /// An oblique crossing counts as very many square ones. No bound meets one.
    pub(super) const SLANT: Self = Self(1 << 100);
    pub(super) const NEVER: Self = Self(1 << 125);

    pub(super) fn of_length(steps: u64) -> Self {
        Self(steps.into())
    }

    pub(super) fn length(self) -> u64 {
        (self.0 & (Self::BEND.0 - 1)) as u64
    }

    /// Whether adding another path could carry from one field into the next.
    pub(super) fn is_half_full(self) -> bool {
        let top_bits = (Self::BEND.0 | Self::CROSSING.0 | Self::NEVER.0) / 2;
        self.0 & top_bits != 0
    }

    /// `None` if there is no path.
    pub(super) fn cost(self) -> Option<Cost> {
        let count = |amount: i128| usize::try_from(amount).unwrap_or(usize::MAX);
        (self < Self::NEVER).then(|| Cost {
            oblique_crossings: 0,
            crossings: count(self.0 / Self::CROSSING.0),
            bends: count(self.0 % Self::CROSSING.0 / Self::BEND.0),
        })
    }
}

impl Add for Price {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0).min(Self::NEVER)
    }
}

/// A difference may be negative. It serves only to be compared, and added to again.
impl Sub for Price {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Mul<u16> for Price {
    type Output = Self;

    #[inline]
    fn mul(self, count: u16) -> Self {
        Self(self.0 * i128::from(count))
    }
}
