//! The weight of every term. Each term's reason stands with its function.

// An edge: see `terms`.
pub(crate) const SIDES: f64 = 2.7;
pub(crate) const BEND: f64 = 4.3;
pub(crate) const FAN: f64 = 3.0;
pub(crate) const MIXED: f64 = 3.5;
pub(crate) const LENGTH: f64 = 0.9;
pub(crate) const CROSSING: f64 = 5.5;
pub(crate) const NEEDLESS_CROSSING: f64 = 6.0;
pub(crate) const OFF_MIDDLE: f64 = 2.3;
pub(crate) const TIGHT: f64 = 1.8;
pub(crate) const OFF_CENTRE: f64 = 10.0;
pub(crate) const TRESPASS: f64 = 10.0;
pub(crate) const THROUGH_OWN_LABEL: f64 = 2.0;
pub(crate) const THROUGH_TEXT: f64 = 40.0;

// When an edge is frugal, these replace `BEND` and `CROSSING`, and dwarf the rest.
pub(crate) const FRUGAL_BEND: f64 = 200.0;
pub(crate) const FRUGAL_CROSSING: f64 = 4000.0;

// A box: see `placing::terms`.
pub(crate) const NO_TWIN: f64 = 14.0;
pub(crate) const LOOSE: f64 = 13.0;
pub(crate) const LOPSIDED: f64 = 7.0;
pub(crate) const FLOW: f64 = 4.5;
pub(crate) const ESTRANGED: f64 = 7.0;
pub(crate) const UNEVEN: f64 = 13.0;
pub(crate) const CROWD: f64 = 10.0;
pub(crate) const GAP: f64 = 2.0;
pub(crate) const OUTSIDE: f64 = 9.0;
pub(crate) const SIBLINGS: f64 = 5.0;
pub(crate) const ADRIFT: f64 = 1.5;
pub(crate) const OFF_GRID: f64 = 1.0;
pub(crate) const HIDDEN: f64 = 12.0;
pub(crate) const DISORDER: f64 = 4.0;
pub(crate) const SQUEEZED: f64 = 30.0;
// The price of a box's routes counts this much, and a route counts as at most this much dearer than its estimate.
pub(crate) const ROUTES: f64 = 1.0;
pub(crate) const UNROUTED: f64 = 30.0;
