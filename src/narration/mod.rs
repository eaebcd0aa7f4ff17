//! Algorithms that explain themselves. Each has one narrator, which turns its steps into words, records, pauses and
//! questions. Formats, the stepper and the quiz see only those.

mod audience;
pub mod buchberger;
pub mod cases;
pub mod completion;
pub mod decomposition;
mod desk;
pub mod diagnosis;
pub mod division;
pub mod euclid;
pub mod f4;
pub mod fglm;
mod names;
pub mod operations;
pub mod program;
mod question;
pub mod reals;
pub mod reduced;
pub mod solving;
mod stage;
pub mod systems;
pub mod witness;

pub use audience::{Audience, Choice, Depth, Driver, Move, Pause, Step};
pub use desk::{Desk, Sight};
pub use names::Names;
pub use question::{Question, Verdict};
pub use stage::Stage;
