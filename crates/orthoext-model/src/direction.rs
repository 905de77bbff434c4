//! Sides and directions.
//!
//! North is towards larger y. In a drawing y points down, so north is the bottom.

use orthoext_geometry::Direction;

use crate::port::Side;

#[doc(hidden)]
impl From<Side> for Direction {
    fn from(side: Side) -> Self {
        match side {
            Side::Left => Self::West,
            Side::Right => Self::East,
            Side::Top => Self::South,
            Side::Bottom => Self::North,
        }
    }
}

#[doc(hidden)]
impl From<Direction> for Side {
    fn from(direction: Direction) -> Self {
        match direction {
            Direction::West => Self::Left,
            Direction::East => Self::Right,
            Direction::South => Self::Top,
            Direction::North => Self::Bottom,
        }
    }
}
