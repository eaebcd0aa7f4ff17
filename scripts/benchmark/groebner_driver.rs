//! Prints a degrevlex basis found by the `groebner` crate: `driver CHARACTERISTIC VARIABLES FILE`.
//! The benchmark's `--build-driver` builds it as a crate of its own.

use groebner::{MonomialOrder, PolynomialRing, PrimeField, groebner_basis_f4};
use std::io::Write;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().collect();
    let text = std::fs::read_to_string(&arguments[3])?;
    let mut out = std::io::BufWriter::new(std::io::stdout().lock());
    macro_rules! over {
        ($field:ty) => {{
            let ring = PolynomialRing::<$field>::new(arguments[2].split(','), MonomialOrder::GRevLex)?;
            for g in &groebner_basis_f4(ring.parse_many(&text)?, true)? {
                writeln!(out, "{},", ring.format(g)?)?;
            }
        }};
    }
    match arguments[1].as_str() {
        "0" => over!(num_rational::BigRational),
        "32003" => over!(PrimeField<32003>),
        "2147483647" => over!(PrimeField<2147483647>),
        other => return Err(format!("not built for the characteristic {other}").into()),
    }
    Ok(out.flush()?)
}
