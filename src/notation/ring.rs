//! A ring as its statement spells it.

use super::plain;
use crate::algebra::poly::Ring;
use itertools::Itertools;

/// Unlike the ring's own `Display`, it has the relations of a quotient.
pub fn ring_text(ring: &Ring) -> String {
    match ring.is_quotient() {
        true => format!("{ring}/<{}>", ring.relations().iter().map(plain).join(", ")),
        false => ring.to_string(),
    }
}
