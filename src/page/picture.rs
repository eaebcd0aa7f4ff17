//! What every picture offers to each format.

use super::Style;

use crate::notation::Line;

pub trait Picture: Send + Sync {
    fn caption(&self) -> Vec<Line>;
    fn text(&self, style: Style) -> Vec<String>;
    fn svg(&self) -> String;
    fn latex(&self) -> String;
}
