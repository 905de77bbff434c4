//! Decides which of orthoext's methods run on an instance, and turns what they find into an answer.
//!
//! All methods have one interface. Each gets a subject and a *lane*, on which it counts its work, offers drawings and
//! raises a bound. Work is counted, not timed, so a proved answer is the same on every run, on any number of threads,
//! and on none.
//!
//! This crate must not know the machine: time, memory and threads come from a [`Host`]. It must not know file formats
//! or pictures either. `orthoext::solve` is [`solve`] with the operating system as its host.
//!
//! ```
//! use std::time::Duration;
//!
//! use orthoext_model::{Drawing, Edge, Node, Status};
//! use orthoext_portfolio::{Host, Options, solve};
//!
//! /// It has no threads, and its time stands still.
//! struct Bare;
//!
//! impl Host for Bare {
//!     fn now(&self) -> Duration {
//!         Duration::ZERO
//!     }
//! }
//!
//! let mut drawing = Drawing::new();
//! let a = drawing.add_node(Node::new("a").at(0.0, 0.0));
//! let b = drawing.add_node(Node::new("b").at(4.0, 2.0));
//! drawing.add_edge(Edge::new(a, b));
//!
//! let answer = solve(&drawing, &Options::default(), &Bare)?;
//! assert_eq!((answer.status, answer.bends), (Status::Optimal, Some(1)));
//! # Ok::<(), orthoext_model::SolveError>(())
//! ```

mod by_order;
mod captions;
mod conflict;
mod deliver;
mod edit;
mod entry;
mod host;
mod in_ticks;
mod limits;
mod measured;
mod options;
mod schedule;
mod solve;
mod task;
mod with_lengths;

pub use self::edit::EditOptions;
pub use self::entry::{edit, solve};
pub use self::host::Host;
pub use self::options::{Engine, Options};
// Behind `orthoext::explain`.
#[doc(hidden)]
pub use self::{limits::Limits, schedule::Clock, task::Task};
