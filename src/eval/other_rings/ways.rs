//! How each function works in the other rings.

use super::functions;
use crate::algebra::poly::Ring;
use crate::eval::builtins;
use crate::eval::call::Call;
use crate::syntax::Result;
use crate::value::Value;
use crate::value::number::Number;

pub enum Way {
    AsItIs,
    Own(fn(&mut Call) -> Result<Value>),
    /// It is a polynomial in its arguments, so it can be computed over a field, and brought back.
    OnRepresentatives,
    /// The ideals of a quotient are those of the polynomial ring that hold the relations.
    InAmbientRing(Relations),
}

/// Where the relations join the arguments.
#[derive(Clone, Copy)]
pub enum Relations {
    In(usize),
    InEach,
    AsEquations,
}

const ANYWHERE: &str = "terms coeff coeffs lm lc multideg monomials matrix transpose tr vector dot cross module cyclic katsura \
    latex export intprog question map preimage image isinjective issurjective";
const WITHOUT_RELATIONS: &str = "diff jacobian subs sylvester lt";

pub fn way(name: &str, ring: &Ring, call: &Call) -> Option<Way> {
    let among = |names: &str| names.split_whitespace().any(|known| known == name);
    let first = call.values.first();
    let is_of_map = first.is_some_and(|first| first.is::<crate::value::ring::Map>());
    let is_of_span = first.is_some_and(|first| first.as_span().is_some());
    let is_of_numbers = call.values.iter().all(|value| value.is::<Number>());
    let has_options = !call.options.is_empty() && call.option("by").is_none();
    match name {
        _ if among(ANYWHERE) || is_of_map || builtins::is_in_group(name, "Lists") => Some(Way::AsItIs),
        _ if builtins::is_in_group(name, "Numbers") => Some(Way::AsItIs),
        "lt" | "deg" if first.is_some_and(Value::is_polynomial) => Some(Way::AsItIs),
        "lt" if !is_of_span => Some(Way::AsItIs),
        "gcd" | "lcm" if is_of_numbers => Some(Way::AsItIs),
        "sqrt" if is_of_numbers => Some(Way::OnRepresentatives),
        "det" | "minors" => Some(Way::OnRepresentatives),
        "gb" if !has_options => Some(Way::Own(functions::basis)),
        "syz" => Some(Way::AsItIs),
        _ if among(WITHOUT_RELATIONS) && !ring.is_quotient() => Some(Way::AsItIs),
        _ if !ring.order().is_global() => in_a_local_ring(name, ring, call),
        "lift" => Some(Way::AsItIs),
        "kernel" => Some(Way::Own(functions::kernel)),
        "resolution" if ring.is_quotient() => Some(Way::Own(functions::resolution)),
        _ if ring.is_quotient() => in_a_quotient(name, call),
        _ => over_the_integers(name, ring, call),
    }
}

fn in_a_quotient(name: &str, call: &Call) -> Option<Way> {
    let relations = match name {
        "monic" => return Some(Way::AsItIs),
        "subs" => return Some(Way::Own(functions::substitute)),
        "dim" | "deg" | "standard" | "hilbert" | "hilbertpoly" | "eliminate" | "quotient" | "saturate"
        | "multiplicity" => Relations::In(0),
        "radical" | "primes" | "primary" | "isradical" | "isprime" | "isprimary" | "tangentcone" => Relations::In(0),
        "annihilator" | "depth" | "regularity" => Relations::In(0),
        "inradical" | "mulmatrix" | "reduce" => Relations::In(1),
        "inverse" if call.values.len() == 2 => Relations::In(1),
        "minpoly" if call.values.len() == 3 => Relations::In(1),
        "powmod" => Relations::In(2),
        "intersect" if call.values.len() > 1 => Relations::InEach,
        "solve" | "realsolve" | "sample" | "minimize" | "maximize" => Relations::AsEquations,
        _ => return None,
    };
    Some(Way::InAmbientRing(relations))
}

fn has_no_vectors(call: &Call) -> bool {
    call.evaluator.free_module_of(&call.values).is_ok_and(|free| free.is_none())
}

fn over_the_integers(name: &str, ring: &Ring, call: &Call) -> Option<Way> {
    let is_domain = ring.field().characteristic().is_zero();
    match name {
        "divide" | "reduce" => Some(Way::Own(functions::divide_strongly)),
        "spoly" => Some(Way::Own(functions::s_polynomial)),
        "isgb" => Some(Way::Own(functions::is_basis)),
        "intersect" | "quotient" | "saturate" | "inradical" | "powmod" | "monic" => Some(Way::AsItIs),
        "eliminate" if call.values[0].as_span().is_some() || call.polys(0).is_ok() => Some(Way::AsItIs),
        "resultant" | "discriminant" | "pseudodivide" => Some(Way::OnRepresentatives),
        "factor" if is_domain => Some(Way::AsItIs),
        "gcd" | "lcm" if is_domain => Some(Way::Own(functions::gcd_or_lcm)),
        _ => None,
    }
}

/// Intersections and quotients commute with localizing.
fn in_a_local_ring(name: &str, ring: &Ring, call: &Call) -> Option<Way> {
    match name {
        "divide" | "reduce" => Some(Way::Own(functions::divide_weakly)),
        "spoly" => Some(Way::Own(functions::s_polynomial)),
        "isgb" => Some(Way::Own(functions::is_basis)),
        "inradical" => Some(Way::Own(functions::is_in_local_radical)),
        "dim" | "standard" | "intersect" | "quotient" | "saturate" | "monic" if has_no_vectors(call) => {
            Some(Way::AsItIs)
        }
        "deg"
            if ring.order().is_local()
                || call
                    .ideal(0)
                    .is_ok_and(|ideal| ideal.basis(call.cx).is_ok_and(|basis| basis.is_zero_dimensional())) =>
        {
            Some(Way::AsItIs)
        }
        "multiplicity" | "milnor" | "tjurina" => Some(Way::AsItIs),
        "tangentcone" | "resultant" | "discriminant" => Some(Way::OnRepresentatives),
        _ => None,
    }
}
