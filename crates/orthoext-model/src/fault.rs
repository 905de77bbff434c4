//! A breach of the rules, as the checker reports it and a notice quotes it.

use std::fmt;

use geo_types::Coord;

use crate::drawing::{Drawing, Element};

/// The rule that a [`Fault`] breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FaultKind {
    /// An element of the instance is not in the answer.
    Dropped,
    /// An element of the instance was moved or resized.
    Changed,
    /// An element still has no geometry.
    Undrawn,
    /// A segment is neither horizontal nor vertical, or has no length.
    Slanted,
    /// A listed bend is no turn.
    FalseBend,
    /// An edge does not start on a side of its node and lead away from it.
    BadPort,
    /// An edge leaves by another side than the pinned one.
    WrongSide,
    /// There are more bends than the rules allow.
    TooManyBends,
    /// Two elements touch or overlap.
    Touches,
    /// Two edges cross.
    Crosses,
    /// Two elements are closer than the spacing.
    TooClose,
    /// An edge takes none of the ports that are declared for it.
    MissedPort,
    /// A node lies outside the group that is declared for it.
    OutsideGroup,
}

/// One breach of the rules. It displays as a sentence that names the elements.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fault {
    /// The rule.
    pub kind: FaultKind,
    /// The element at fault. A dropped one has its id in the instance.
    pub element: Element,
    /// The element that it conflicts with.
    pub other: Option<Element>,
    /// Where it happens.
    pub at: Option<Coord>,
    message: String,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl Fault {
    /// The message takes the elements' names from this drawing.
    #[doc(hidden)]
    pub fn new(
        names: &Drawing,
        kind: FaultKind,
        element: Element,
        other: Option<Element>,
        at: Option<Coord>,
    ) -> Self {
        let verb = match kind {
            FaultKind::Dropped => "is not in the answer",
            FaultKind::Changed => "is not as the instance has it",
            FaultKind::Undrawn => "is not drawn",
            FaultKind::Slanted => "has a slanted or empty segment",
            FaultKind::FalseBend => "lists a bend where it does not turn",
            FaultKind::BadPort => "does not lead away from a side of",
            FaultKind::WrongSide => "ignores its pinned side at",
            FaultKind::TooManyBends => "exceeds the limit on bends",
            FaultKind::Touches => "touches",
            FaultKind::Crosses => "crosses",
            FaultKind::TooClose => "is closer than the spacing to",
            FaultKind::MissedPort => "misses its declared port at",
            FaultKind::OutsideGroup => "lies outside its group,",
        };
        let mut message = format!("{} {verb}", element.name_in(names));
        if let Some(other) = other {
            message += &format!(" {}", other.name_in(names));
        }
        if let Some(Coord { x, y }) = at {
            message += &format!(" at ({x:?}, {y:?})");
        }
        Self {
            kind,
            element,
            other,
            at,
            message,
        }
    }
}
