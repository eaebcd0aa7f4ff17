//! Bases where F4 does not serve: strong bases over Z and Z/n, and standard bases under local orders.

mod coefficients;
mod completion;
mod local;
mod strong;
mod table;

pub use local::{local_colength, standard_basis};
pub use strong::strong_basis;
