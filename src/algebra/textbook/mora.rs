//! Mora's normal form, as Greuel and Pfister give it.
//!
//! Under a local order, dividing x by x - x^2 would leave x^2, x^3, … for ever. Mora lets what was left at an earlier step
//! divide too. That multiplies the dividend by a unit of the local ring, and ends.

use crate::poly::{Poly, Term};
use crate::{Context, Result, observer};

/// `unit*f = Σ quotients[k]*divisors[k] + remainder`. The unit is led by 1, and no leading term of a divisor divides that of
/// the remainder.
#[derive(Clone)]
pub struct WeakDivision {
    pub quotients: Vec<Poly>,
    pub remainder: Poly,
    pub unit: Poly,
}

pub enum Step<'a> {
    /// What is left becomes a divisor, with the next index.
    Remember(&'a Poly),
    Subtract {
        divisor: usize,
        factor: &'a Term,
        before: &'a Poly,
        rest: &'a Poly,
    },
}

pub type Observer<'a> = &'a mut dyn for<'s> observer::Observer<Step<'s>>;

/// How far a polynomial is from being homogeneous.
pub fn ecart(f: &Poly) -> u64 {
    f.degree() - f.lm().degree()
}

pub fn divide(f: &Poly, divisors: &[Poly], observer: Observer, cx: &Context) -> Result<WeakDivision> {
    let ring = f.ring();
    let zeros = vec![ring.zero(); divisors.len()];
    // A divisor is the remainder of `0*f`, with the quotient -1.
    let as_division = |(k, g): (usize, &Poly)| {
        let mut quotients = zeros.clone();
        quotients[k] = -&ring.one();
        WeakDivision { quotients, remainder: g.clone(), unit: ring.zero() }
    };
    let mut pool: Vec<_> = divisors.iter().enumerate().map(as_division).collect();
    let mut now = WeakDivision { quotients: zeros.clone(), remainder: f.clone(), unit: ring.one() };

    while !now.remainder.is_zero() {
        cx.check()?;
        let fits = |&k: &usize| !pool[k].remainder.is_zero() && pool[k].remainder.lm().divides(now.remainder.lm());
        let Some(divisor) = (0..pool.len()).filter(fits).min_by_key(|&k| ecart(&pool[k].remainder)) else { break };
        if ecart(&pool[divisor].remainder) > ecart(&now.remainder) {
            observer.see(Step::Remember(&now.remainder))?;
            pool.push(now.clone());
        }
        let by = &pool[divisor];
        let factor = now.remainder.lt().div(by.remainder.lt(), ring.field());
        let less = |a: &Poly, b: &Poly| Ok(a - &b.mul_term(&factor)?);
        let next = WeakDivision {
            quotients: now.quotients.iter().zip(&by.quotients).map(|(a, b)| less(a, b)).collect::<Result<_>>()?,
            remainder: less(&now.remainder, &by.remainder)?,
            unit: less(&now.unit, &by.unit)?,
        };
        observer.see(Step::Subtract { divisor, factor: &factor, before: &now.remainder, rest: &next.remainder })?;
        now = next;
    }
    Ok(now)
}
