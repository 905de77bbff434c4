//! From a document and options by name to an answer in words and bytes.
//!
//! The command and the bindings all go through here, so they give the same answers. This crate must not know terminals,
//! Python or JavaScript.
//!
//! ```
//! use orthoext_job::{Control, Job, Question, Request};
//!
//! let text = r#"{"nodes": [{"id": "a", "x": 0, "y": 0}], "edges": []}"#;
//! let options = r#"{"add_node": ["b"], "add_edge": [["a", "b"]]}"#;
//! let request = Request::from_json(options, Question::Solve)?;
//! let job = Job::read(text.into(), &request, Question::Solve)?;
//! let outcome = job.solve(&request, &Control::default())?;
//! assert_eq!(outcome.summary, "optimal: added 1 node and 1 edge with 0 bends");
//! # Ok::<(), orthoext_job::Error>(())
//! ```
#![doc(hidden)]

mod check;
mod containers;
mod error;
#[cfg(feature = "files")]
mod exhibit;
#[cfg(feature = "files")]
pub mod files;
mod job;
mod kind;
mod medium;
mod request;
mod run;
mod size;
mod summary;
#[cfg(feature = "files")]
mod target;
mod write;

pub use check::{Verdict, check};
pub use error::Error;
#[cfg(feature = "files")]
pub use exhibit::Exhibit;
pub use job::Job;
pub use kind::{FORMAT_NAMES, Kind};
pub use medium::{Medium, extension};
pub use request::{Engine, Flow, Move, Question, Request, Trunks};
pub use run::{Control, Outcome};
pub use size::size_in_bytes;
pub use summary::Hint;
#[cfg(feature = "files")]
pub use target::Target;
