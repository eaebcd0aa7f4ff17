//! Seeded random algebra for the property tests.

use super::Context;
use super::context::Settings;
use super::extension::Parameters;
use super::field::{Algebraic, Field, Rationals, Scalar, prime_field};
use super::poly::{Monomial, Order, Poly, Ring, Term};
use num_bigint::BigInt;
use std::sync::Arc;

pub fn context() -> Context {
    Context::new(Settings { seed: 1, ..Settings::default() })
}

pub fn fields() -> Vec<Arc<dyn Field>> {
    let primes: [u128; 7] = [2, 3, 32003, 65521, (1 << 31) - 1, (1 << 62) - 57, (1 << 127) - 1];
    let mut fields: Vec<Arc<dyn Field>> = primes.iter().map(|&p| prime_field(&p.into())).collect();
    fields.extend([(); 3].map(|()| Arc::new(Rationals) as _));
    fields
}

/// Roots, towers of them and parameters, over Q and over finite fields.
pub fn extension_fields() -> Vec<Arc<dyn Field>> {
    let root = |base: &Arc<dyn Field>, modulus: &[i64]| -> Arc<dyn Field> {
        let (name, modulus) =
            (format!("{}{modulus:?}", base.name()), modulus.iter().map(|&c| base.integer(c)).collect::<Vec<_>>());
        Arc::new(Algebraic::new(name.clone(), base.clone(), name, &modulus))
    };
    let parameters = |base: &Arc<dyn Field>, names: &[&str]| -> Arc<dyn Field> {
        Arc::new(Parameters::over(base.clone(), names.iter().map(|name| name.to_string()).collect()))
    };
    let [q, two, seven] = [Arc::new(Rationals), prime_field(&2.into()), prime_field(&7.into())];
    let (real, gaussian) = (root(&q, &[-2, 0, 1]), root(&q, &[1, 0, 1]));
    let roots = [root(&real, &[-3, 0, 1]), root(&q, &[-2, 0, 0, 1]), root(&two, &[1, 1, 1]), root(&seven, &[1, 0, 1])];
    roots
        .into_iter()
        .chain([parameters(&q, &["a", "b"]), parameters(&two, &["a"]), parameters(&gaussian, &["a"]), real])
        .collect()
}

pub fn ring(field: Arc<dyn Field>, n: usize, order: Order) -> Ring {
    Ring::new(field, (1..=n).map(|i| format!("x{i}")).collect(), order)
}

pub struct Sampler(pub fastrand::Rng);

impl Sampler {
    pub fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    pub fn order(&mut self, n: usize) -> Order {
        match self.0.u8(..6) {
            0 => Order::Lex,
            1 => Order::DegLex,
            2 => Order::Weights((0..n).map(|_| self.0.i64(0..4)).collect()),
            3 if n > 1 => {
                let first = self.0.usize(1..n);
                Order::Block(vec![(self.order(first), first), (self.order(n - first), n - first)])
            }
            4 => loop {
                let order = Order::Matrix((0..n).map(|_| (0..n).map(|_| self.0.i64(-1..3)).collect()).collect());
                if order.validate(n).is_ok() {
                    break order;
                }
            },
            _ => Order::DegRevLex,
        }
    }

    pub fn ring(&mut self, n: usize) -> Ring {
        ring(self.0.choice(fields()).unwrap(), n, self.order(n))
    }

    pub fn scalar(&mut self, field: &dyn Field) -> Scalar {
        let (a, b) = (field.integer(self.0.i64(-5..=5)), field.integer(self.0.i64(-1..=2)));
        let generator = self.generator(field);
        field.add(&field.div(&a, &b).unwrap_or(a), &generator)
    }

    /// An adjoined root or a parameter, if there is one, or zero.
    fn generator(&mut self, field: &dyn Field) -> Scalar {
        let generators = field.generators();
        let chosen = if generators.is_empty() { None } else { generators.get(self.0.usize(..2 * generators.len())) };
        chosen.map_or(Scalar::ZERO, |(_, generator)| generator.clone())
    }

    /// An element near the edges of the machine's words, or beyond them.
    pub fn wide_scalar(&mut self, field: &dyn Field) -> Scalar {
        let [a, b] = [(); 2].map(|()| {
            let power = BigInt::from(self.0.i8(-2..=2)) << self.0.choice([0, 1, 31, 62, 63, 64, 200]).unwrap();
            field.add(&field.embed(&Scalar::from(power + self.0.i8(-1..=1))).unwrap(), &self.generator(field))
        });
        field.div(&a, &b).unwrap_or(a)
    }

    pub fn monomial(&mut self, n: usize, degree: u32) -> Monomial {
        let mut exponents = vec![0; n];
        (0..self.0.u32(..=degree)).for_each(|_| exponents[self.0.usize(..n)] += 1);
        Monomial::new(&exponents)
    }

    pub fn poly(&mut self, ring: &Ring, terms: usize, degree: u32) -> Poly {
        let terms = (0..terms).map(|_| Term::new(self.scalar(ring.field()), self.monomial(ring.arity(), degree)));
        Poly::from_terms(ring, terms.collect())
    }

    /// Two or three generators, small enough for the slowest algorithm.
    pub fn system(&mut self, ring: &Ring) -> Vec<Poly> {
        (0..self.0.usize(2..=3)).map(|_| self.poly(ring, 3, 3)).collect()
    }
}
