//! The public interface for other programs: typed values, and sessions that run scripts.

mod answer;
mod error;
mod expr;
mod factors;
mod ideal;
mod map;
mod poly;
mod ring;
mod running;
mod session;
mod solutions;
mod steps;

pub use answer::Answer;
pub use error::Error;
pub use expr::Expr;
pub use factors::Factors;
pub use ideal::{Basis, Ideal};
pub use map::Map;
pub use poly::Poly;
pub use ring::{Field, Order, Ring};
pub use session::Session;
pub use solutions::{Number, Point, Solutions};
pub use steps::{Division, Step};
