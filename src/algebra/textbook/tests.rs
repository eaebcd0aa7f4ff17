use super::buchberger::Step;
use super::*;
use crate::algebra::observer::Observer;
use crate::algebra::testing::{Sampler, context};
use crate::algebra::{Result, engine};

#[test]
fn division_gives_an_identity_and_an_irreducible_remainder() {
    let (mut sampler, cx) = (Sampler::new(5), context());
    for _ in 0..400 {
        let ring = sampler.ring(3);
        let (f, divisors) = (sampler.poly(&ring, 12, 6), sampler.system(&ring));
        let division = divide(&f, &divisors, &mut Unobserved, &cx).unwrap();
        let products = division.quotients.iter().zip(&divisors).map(|(q, g)| q.mul(g, &cx).unwrap());
        assert_eq!(products.fold(division.remainder.clone(), |sum, product| &sum + &product), f);
        for g in without_zeros(&divisors) {
            assert!(!division.remainder.monomials().any(|m| g.lm().divides(m)));
        }
    }
}

/// Ends a run that grows too long for a quick test. Counting steps, not time, keeps the test repeatable.
struct Allowance(usize);

impl Observer<Step<'_>> for Allowance {
    fn see(&mut self, step: Step) -> Result<()> {
        let cost = if let Step::Division(division::Step::Subtract { factor, .. }) = step {
            1 + factor.coefficient.bits() as usize / 64
        } else {
            1
        };
        self.0 = self.0.checked_sub(cost).ok_or(crate::algebra::Error::OverBudget)?;
        Ok(())
    }
}

#[test]
fn every_algorithm_and_selection_gives_the_same_reduced_basis() {
    let (mut sampler, cx) = (Sampler::new(6), context());
    let mut compared = 0;
    for _ in 0..100 {
        let ring = sampler.ring(3);
        let mut generators = sampler.system(&ring);
        let expected = engine::reduced_basis(&ring, &generators, engine::Request::default(), &cx).unwrap().basis;
        assert!(is_groebner_basis(&expected, &mut Unobserved, &cx).unwrap() && flaw_as_reduced(&expected).is_none());
        for (algorithm, name) in itertools::iproduct!(Algorithm::ALL, Selection::NAMES) {
            sampler.0.shuffle(&mut generators);
            let selection = Selection::named(name, sampler.0.fork()).unwrap();
            let Ok(basis) = buchberger(&generators, algorithm, selection, &mut Allowance(3000), &cx) else { continue };
            assert_eq!(
                reduced(&basis, &mut Unobserved, &cx).unwrap(),
                expected,
                "{algorithm:?}, {name}: {generators:?}"
            );
            assert!(flaw_as_minimal(&minimal(&basis, &mut Unobserved).unwrap()).is_none());
            compared += 1;
        }
    }
    assert!(compared > 2000, "only {compared} runs were short enough");
}
