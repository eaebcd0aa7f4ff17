//! What every picture offers to each format.

use super::Style;
use crate::eval::{Form, Value};
use crate::notation::Line;

pub trait Picture {
    fn caption(&self) -> Vec<Line>;
    fn text(&self, style: Style) -> Vec<String>;
    fn svg(&self) -> String;
    fn latex(&self) -> String;
}

pub fn of(value: &Value) -> Option<&dyn Picture> {
    match value.form()? {
        Form::Staircase(staircase) => Some(staircase),
        Form::Plot(plot) => Some(plot),
        _ => None,
    }
}
