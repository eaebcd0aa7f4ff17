//! `gbsh._native`, on which the Python package is built. `gbsh/_native.pyi` gives its types.

mod exact;
mod given;
mod session;
mod value;
mod work;

use pyo3::prelude::*;
use std::ffi::OsString;

/// Runs the `gbsh` program, and gives its exit status.
#[pyfunction]
fn main(py: Python, arguments: Vec<OsString>) -> u8 {
    py.detach(|| gbsh::front_end::main_with(arguments))
}

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<session::Session>()?;
    module.add_class::<value::Value>()?;
    module.add_function(wrap_pyfunction!(given::evaluate, module)?)?;
    module.add_function(wrap_pyfunction!(main, module)?)
}
