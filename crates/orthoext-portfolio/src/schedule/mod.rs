//! Runs methods on subjects, and gets the same answer however they are scheduled.
//!
//! Methods come in *heats*. Those of one heat run side by side; the next heat starts from what they have found.
//!
//! Each method has a clock that counts its work. A subject's answer is the optimal drawing with the earliest time on
//! its finder's clock. So once the optimum is proved, the others run only until their clocks pass that time. Bounds
//! need no clock: any method's bound may prove any method's drawing.

mod clock;
mod heat;
mod lane;
mod method;
mod portfolio;
mod ration;
mod scoreboard;
mod standing;
mod threaded;
mod threadless;
mod turns;

pub use self::clock::Clock;
pub(crate) use self::clock::MILLISECOND;
pub(crate) use self::lane::Lane;
pub(crate) use self::method::Entrant;
pub(crate) use self::portfolio::run;
pub(crate) use self::ration::{Ending, Ration};
pub(crate) use self::scoreboard::Goal;
pub(crate) use self::standing::Standing;
