use super::Scalar;
use crate::algebra::testing::{Sampler, extension_fields, fields};

#[test]
fn every_field_satisfies_the_axioms() {
    let mut sampler = Sampler::new(1);
    for k in fields().into_iter().chain(extension_fields()) {
        for _ in 0..40 {
            let [a, b, c] = [(); 3].map(|()| sampler.wide_scalar(&*k));
            assert_eq!(k.add(&a, &b), k.add(&b, &a));
            assert_eq!(k.mul(&a, &b), k.mul(&b, &a));
            assert_eq!(k.add(&k.add(&a, &b), &c), k.add(&a, &k.add(&b, &c)));
            assert_eq!(k.mul(&k.mul(&a, &b), &c), k.mul(&a, &k.mul(&b, &c)));
            assert_eq!(k.mul(&a, &k.add(&b, &c)), k.add(&k.mul(&a, &b), &k.mul(&a, &c)));
            assert_eq!(k.add(&a, &Scalar::ZERO), a);
            assert_eq!(k.mul(&a, &Scalar::ONE), a);
            assert_eq!(k.sub(&a, &a), Scalar::ZERO);
            assert_eq!(k.pow(&a, &3.into()), k.mul(&a, &k.mul(&a, &a)));
            assert!(a.is_zero() || k.mul(&a, &k.inv(&a)) == Scalar::ONE, "{a:?} in {}", k.name());
        }
    }
}
