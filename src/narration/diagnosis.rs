//! How a wrong polynomial differs from the right one, in words that are true and do not give the answer away.

use crate::algebra::poly::{Monomial, Poly};
use crate::notation::{Line, say};

#[derive(Debug, PartialEq)]
pub enum Fault {
    Sign,
    Multiple,
    /// The greatest term that differs, and how many more do.
    Term(Monomial, Mismatch, usize),
}

#[derive(Debug, PartialEq)]
pub enum Mismatch {
    Lost,
    Extra,
    Sign,
    Coefficient,
}

/// It divides by nothing, since the coefficients need not be a field.
pub fn are_proportional(f: &Poly, g: &Poly) -> bool {
    !f.is_zero() && f.monomials().eq(g.monomials()) && f.scale(g.lc()) == g.scale(f.lc())
}

impl Fault {
    /// There is none if the two are equal.
    pub fn of(given: &Poly, answer: &Poly) -> Option<Self> {
        let difference = given - answer;
        let (first, others) = difference.terms().split_first()?;
        if *given == -answer {
            return Some(Self::Sign);
        } else if are_proportional(given, answer) && !others.is_empty() {
            return Some(Self::Multiple);
        }
        let monomial = first.monomial.clone();
        let [ours, right] = [given, answer].map(|f| f.ring().constant(f.coefficient(&monomial)));
        let mismatch = match (ours.is_zero(), right.is_zero()) {
            (true, _) => Mismatch::Lost,
            (_, true) => Mismatch::Extra,
            _ if ours == -&right => Mismatch::Sign,
            _ => Mismatch::Coefficient,
        };
        Some(Self::Term(monomial, mismatch, others.len()))
    }

    /// Whether it is all that is wrong, so that no deeper cause need be sought.
    pub fn is_scaling(&self) -> bool {
        matches!(self, Self::Sign | Self::Multiple)
    }

    pub fn line(&self, given: &Poly) -> Line {
        let (monomial, mismatch, others) = match self {
            Self::Sign => return say!("Only the sign is wrong."),
            Self::Multiple => return say!("That is a constant multiple of the answer; mind the leading coefficients."),
            Self::Term(monomial, mismatch, others) => (given.ring().monomial(monomial), mismatch, *others),
        };
        let term =
            if monomial.as_constant().is_some() { say!("constant term") } else { say!("term in ${}$", &monomial) };
        let line = match mismatch {
            Mismatch::Lost if given.is_zero() => return say!("Not everything cancels: the {} stays.", term),
            Mismatch::Lost => say!("The {} was lost.", term),
            Mismatch::Extra => say!("The answer has no {}.", term),
            Mismatch::Sign => say!("The {} has the wrong sign.", term),
            Mismatch::Coefficient if monomial.as_constant().is_some() => say!("Check the constant term."),
            Mismatch::Coefficient => say!("Check the coefficient of ${}$.", &monomial),
        };
        line.then(match others {
            0 => Line::default(),
            1 => say!(" One more term differs."),
            _ => say!(" Another {} terms differ.", others),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::poly::{Order, Ring};
    use crate::algebra::textbook::{Unobserved, divide};
    use crate::eval::{poly_of_text, ring_of_text};
    use itertools::Itertools;

    fn random(ring: &Ring, rng: &mut fastrand::Rng) -> Poly {
        let mut term = |_| format!("({})*x^{}*y^{}", [-3, -2, -1, 1, 2, 3][rng.usize(..6)], rng.u8(..4), rng.u8(..4));
        poly_of_text(&(0..3).map(&mut term).join(" + "), ring.clone(), &crate::testing::context()).unwrap()
    }

    #[test]
    fn a_diagnosis_needs_no_field() {
        let cx = crate::testing::context();
        let ring = ring_of_text("Z[x]", &cx).unwrap();
        let [given, answer] = ["4x + 2", "6x + 3"].map(|text| poly_of_text(text, ring.clone(), &cx).unwrap());
        assert_eq!(Fault::of(&given, &answer), Some(Fault::Multiple));
    }

    /// Each claim is checked against the coefficients, and not against the difference that it came from.
    #[test]
    fn each_of_ten_slips_gets_a_diagnosis_that_is_true() {
        let cx = crate::testing::context();
        let ring = ring_of_text("Q[x,y] deglex", &cx).unwrap();
        let mut rng = fastrand::Rng::with_seed(1);
        let mut diagnosed = [0; 10];
        for _ in 0..100 {
            let [f, g, h] = [(); 3].map(|()| random(&ring, &mut rng));
            let remainder = |order: Order, divisors: &[&Poly]| {
                let other = ring.with_monomial_order(order);
                let divisors = divisors.iter().map(|g| g.reordered(&other)).collect_vec();
                divide(&f.reordered(&other), &divisors, &mut Unobserved, &cx).unwrap().remainder.reordered(&ring)
            };
            let answer = remainder(Order::DegLex, &[&g, &h]);
            let Some(last) = answer.terms().last().map(|term| ring.term(term.clone())) else { continue };
            let slips = [
                ring.zero(),
                -&answer,
                answer.monic(),
                &answer - &last,
                &(&answer - &last) - &last,
                &answer + &last,
                &answer + &g,
                remainder(Order::DegLex, &[&g]),
                remainder(Order::DegLex, &[&h, &g]),
                remainder(Order::Lex, &[&g, &h]),
            ];
            for (slip, given) in slips.iter().enumerate().filter(|(_, given)| **given != answer) {
                let fault = Fault::of(given, &answer).unwrap();
                assert!(fault.line(given).plain().len() > 15);
                diagnosed[slip] += 1;
                let pair = |m: &Monomial| [given, &answer].map(|f| ring.constant(f.coefficient(m)));
                let monomials = given.monomials().chain(answer.monomials()).unique().collect_vec();
                assert!(match &fault {
                    Fault::Sign => (given + &answer).is_zero(),
                    Fault::Multiple => given.monomials().eq(answer.monomials()) && given.monic() == answer.monic(),
                    Fault::Term(m, mismatch, others) => {
                        let [ours, right] = pair(m);
                        monomials.iter().filter(|m| !pair(m).iter().all_equal()).count() == others + 1
                            && match mismatch {
                                Mismatch::Lost => ours.is_zero() && !right.is_zero(),
                                Mismatch::Extra => right.is_zero() && !ours.is_zero(),
                                Mismatch::Sign => (&ours + &right).is_zero() && !right.is_zero(),
                                Mismatch::Coefficient => ours != right && !ours.is_zero() && !right.is_zero(),
                            }
                    }
                });
            }
        }
        assert!(diagnosed.iter().all(|&count| count > 0), "{diagnosed:?}");
    }
}
