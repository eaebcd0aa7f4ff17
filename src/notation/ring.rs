//! A ring as its statement spells it.

use super::plain;
use crate::algebra::poly::Ring;
use itertools::Itertools;

/// Unlike the ring's own `Display`, it has the relations of a quotient.
pub fn ring_text(ring: &Ring) -> String {
    format!("{ring}{}", relations_text(ring))
}

/// From the slash on, if there is one.
pub fn relations_text(ring: &Ring) -> String {
    if ring.is_quotient() { format!("/<{}>", ring.relations().iter().map(plain).join(", ")) } else { String::new() }
}
