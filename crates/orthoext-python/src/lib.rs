//! The module `orthoext._native`, on which the Python package in `python/` stands.
//!
//! Documents cross the border as bytes, and options and facts as JSON. This crate must not know networkx, and has no
//! logic of its own: that is in `orthoext-job`. `python/orthoext/_native.pyi` has the types of what is exported here.

mod check;
mod error;
mod faces;
mod run;
mod source;
mod worker;

use pyo3::prelude::*;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add("Error", module.py().get_type::<error::Error>())?;
    module.add_class::<run::Run>()?;
    module.add_function(wrap_pyfunction!(check::check, module)?)?;
    module.add_function(wrap_pyfunction!(source::structure, module)?)
}
