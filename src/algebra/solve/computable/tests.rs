//! The elementary functions against their identities, and against digits that are in the tables.

use super::Computable;
use crate::solve::Coordinate;
use crate::testing::{cases, context};
use crate::{Context, Error};
use proptest::prelude::*;

fn digits(number: &Computable, count: usize, cx: &Context) -> String {
    Coordinate::of_real(number.clone(), count, cx).unwrap().decimals.unwrap()[0].digits.to_string()
}

/// By their discs alone, which know nothing of identities.
fn agree(a: &Computable, b: &Computable, bits: usize, cx: &Context) -> bool {
    let [a, b] = [a, b].map(|number| number.disc(bits + 200, cx).unwrap().unwrap());
    !a.is_apart_from(&b) && a.sub(&b).upper_bound() < a.size().max(0.0) - bits as f64
}

#[test]
fn the_constants_have_their_digits() {
    let cx = &context();
    let [one, two] = [1, 2].map(Computable::integer);
    assert_eq!(digits(&one.exp(), 40, cx), "2718281828459045235360287471352662497757");
    assert_eq!(digits(&two.log(cx).unwrap().unwrap(), 40, cx), "6931471805599453094172321214581765680755");
    assert_eq!(digits(&one.cos_and_sin(cx).unwrap()[1], 40, cx), "8414709848078965066525023216302989996226");
    // Six nines begin at the 762nd decimal.
    assert_eq!(&digits(&Computable::pi(), 1000, cx)[755..770], "072113499999983");
}

#[test]
fn a_zero_that_cannot_be_proved_has_no_sign() {
    let cx = &context();
    let zero = Computable::integer(2).exp().sub(&Computable::integer(1).exp().pow(2));
    assert_eq!(zero.sign(cx), Err(Error::Undecided));
    assert!(zero.add(&Computable::ratio(1, 10).pow(900)).sign(cx).unwrap().is_gt());
}

#[test]
fn a_long_chain_takes_no_stack() {
    let sum = (0..20_000).fold(Computable::pi(), |sum, _| sum.add(&Computable::integer(1)));
    assert_eq!(digits(&sum, 8, &context()), "20003142");
}

fn arguments() -> impl Strategy<Value = Computable> {
    (-3000..3000i64, 1..100i64, 0..60u32, any::<bool>()).prop_map(|(n, d, e, is_small)| {
        Computable::ratio(2 * n + 1, d).mul(&Computable::ratio(1, 2).pow(if is_small { e } else { 3 }))
    })
}

proptest! {
    #![proptest_config(cases(48))]

    #[test]
    fn the_identities_hold_to_100_digits_and_beyond(a in arguments(), b in arguments(), bits in prop_oneof![Just(333usize), 333..4000usize]) {
        let cx = &context();
        let log = |x: &Computable| x.log(cx).unwrap().unwrap();
        let ([c, s], [d, t], [cos, sin]) = (a.cos_and_sin(cx)?, b.cos_and_sin(cx)?, a.add(&b).cos_and_sin(cx)?);
        assert!(agree(&a.add(&b).exp(), &a.exp().mul(&b.exp()), bits, cx));
        assert!(agree(&log(&a.exp().mul(&b.exp())), &a.add(&b), bits, cx));
        assert!(agree(&cos, &c.mul(&d).sub(&s.mul(&t)), bits, cx) && agree(&sin, &s.mul(&d).add(&c.mul(&t)), bits, cx));
        // The angle of a point is what it came from, less whole turns.
        let turn = Computable::pi().mul(&Computable::integer(2));
        let turns = a.div(&turn, cx)?.add(&Computable::ratio(1, 2)).floor(cx)?;
        let angle = a.sub(&turn.mul(&Computable::rational((&turns).into())));
        assert!(agree(&Computable::angle(&c, &s, cx)?, &angle, bits, cx));
    }

    /// The exact values, and the symmetries that lead to them, against the series.
    #[test]
    fn a_multiple_of_pi_has_the_cosine_and_sine_of_the_series(degrees in -800..800i64) {
        let cx = &context();
        let angle = Computable::pi().mul(&Computable::ratio(3 * degrees, 180));
        let hidden = angle.add(&Computable::integer(1)).sub(&Computable::integer(1));
        for (exact, plain) in angle.cos_and_sin(cx)?.iter().zip(hidden.cos_and_sin(cx)?) {
            assert!(agree(exact, &plain, 333, cx));
        }
    }
}
