//! Why layouts give no drawing.

use orthoext_model::SolveError;
use orthoext_problem::LinkId;

/// Why [`draw`](crate::draw()) has no drawing. Layouts are named by their positions, counted from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum DrawError {
    /// There is not one layout for each problem.
    #[error(
        "{given} layouts are given for {expected} problems; give one for each problem, in their order"
    )]
    #[non_exhaustive]
    LayoutCount {
        /// The number of problems.
        expected: usize,
        /// The number of layouts.
        given: usize,
    },
    /// A layout does not have one route for each link.
    #[error(
        "layout {layout} has {given} routes for {expected} links; give the layouts in the order of their problems"
    )]
    #[non_exhaustive]
    RouteCount {
        /// The layout.
        layout: usize,
        /// The number of its problem's links.
        expected: usize,
        /// The number of its routes.
        given: usize,
    },
    /// A route is no drawing of its link.
    #[error("the route of link {} in layout {layout} {flaw}", .link.index())]
    #[non_exhaustive]
    Route {
        /// The layout.
        layout: usize,
        /// The link, in that layout's problem.
        link: LinkId,
        /// What is wrong with its route.
        flaw: RouteFlaw,
    },
    /// The layouts are valid, but floating-point numbers cannot hold them.
    #[error(transparent)]
    Failed(#[from] SolveError),
}

/// What is wrong with a route of a layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RouteFlaw {
    /// It has no segment, or its segments are not horizontal and vertical in turn.
    #[error(
        "is not orthogonal; list its source, its right-angled turns and its target, and nothing else"
    )]
    NotOrthogonal,
    /// It has more turns than its link allows.
    #[error("has too many turns; keep to the link's `max_turns`")]
    TooManyTurns,
    /// It leaves an end in another direction than the pinned one.
    #[error("leaves an end the wrong way; keep to the end's `direction`")]
    WrongDirection,
    /// It does not leave an anchor through a port.
    #[error("misses its anchor; end it at a port of that anchor, in one of its piece's faces")]
    OffPort,
    /// It ends elsewhere than an earlier route of the same missing vertex.
    #[error("misses its vertex; end all routes of a vertex at one spot")]
    OffVertex,
    /// It touches or crosses a wall, or the frame.
    #[error("meets a wall; keep it inside its face")]
    MeetsWall,
    /// It touches or crosses the route of this link, which may be its own.
    #[error("meets the route of link {}; let routes share only their ends", .0.index())]
    MeetsRoute(LinkId),
}
