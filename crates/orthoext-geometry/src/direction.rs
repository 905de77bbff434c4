//! The two axes and the four directions.

use std::ops::{Index, IndexMut};

/// A coordinate axis. It indexes pairs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Axis {
    /// Horizontal.
    X,
    /// Vertical.
    Y,
}

impl Axis {
    /// Both axes.
    pub const ALL: [Self; 2] = [Self::X, Self::Y];

    /// The perpendicular axis.
    #[must_use]
    #[inline]
    pub const fn other(self) -> Self {
        match self {
            Self::X => Self::Y,
            Self::Y => Self::X,
        }
    }

    /// The direction in which this coordinate grows.
    #[inline]
    pub const fn forward(self) -> Direction {
        match self {
            Self::X => Direction::East,
            Self::Y => Direction::North,
        }
    }
}

/// A direction along an axis, in counter-clockwise order. It indexes arrays of four.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Direction {
    /// Towards larger x.
    East,
    /// Towards larger y.
    North,
    /// Towards smaller x.
    West,
    /// Towards smaller y.
    South,
}

impl Direction {
    /// All four, counter-clockwise from east.
    pub const ALL: [Self; 4] = [Self::East, Self::North, Self::West, Self::South];

    /// The direction of a *lift*: a heading counted in left turns from east, and not reduced modulo 4.
    #[inline]
    pub const fn of_lift(lift: i32) -> Self {
        // The mask is the remainder modulo 4, of a negative lift too.
        Self::ALL[(lift & 3) as usize]
    }

    /// The direction after this many left turns.
    #[must_use]
    #[inline]
    pub const fn turned(self, left_turns: i32) -> Self {
        Self::of_lift(self as i32 + (left_turns & 3))
    }

    /// The reverse direction.
    #[must_use]
    #[inline]
    pub const fn opposite(self) -> Self {
        self.turned(2)
    }

    /// The direction after x and y change places.
    #[must_use]
    #[inline]
    pub const fn transposed(self) -> Self {
        match self {
            Self::East => Self::North,
            Self::North => Self::East,
            Self::West => Self::South,
            Self::South => Self::West,
        }
    }

    /// The axis along which it runs.
    #[inline]
    pub const fn axis(self) -> Axis {
        match self {
            Self::East | Self::West => Axis::X,
            Self::North | Self::South => Axis::Y,
        }
    }

    /// Whether the coordinate grows in this direction.
    #[inline]
    pub const fn is_forward(self) -> bool {
        matches!(self, Self::East | Self::North)
    }
}

macro_rules! indexes_arrays {
    ($key:ty, $length:literal) => {
        impl<T> Index<$key> for [T; $length] {
            type Output = T;

            #[inline]
            fn index(&self, key: $key) -> &T {
                &self[key as usize]
            }
        }

        impl<T> IndexMut<$key> for [T; $length] {
            #[inline]
            fn index_mut(&mut self, key: $key) -> &mut T {
                &mut self[key as usize]
            }
        }
    };
}

indexes_arrays!(Axis, 2);
indexes_arrays!(Direction, 4);
