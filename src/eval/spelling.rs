//! The `ring` statements that hints offer.

use crate::algebra::poly::Ring;

/// The `ring` statement that has the root too.
pub fn ring_with_root(ring: Option<&Ring>, root: &str) -> String {
    let Some(ring) = ring else { return format!("ring Q({root})[x,y]") };
    let name = ring.field().name();
    let field =
        match name.strip_suffix(')').filter(|_| ring.field().extension().is_some() && !ring.field().has_parameters()) {
            Some(open) => format!("{open}, {root})"),
            None => format!("{name}({root})"),
        };
    format!("ring {field}[{}] {}", ring.declared_variables(), ring.order())
}

/// The `ring` statement that has these variables too.
pub fn ring_with_variables(ring: &Ring, new: &str) -> String {
    format!("ring {}[{},{new}]", ring.field().name(), ring.declared_variables())
}
