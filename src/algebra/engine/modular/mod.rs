//! Computing over Q modulo many primes: learn at one, replay at the others, lift, and confirm at one more.

mod lifting;
mod reconstruction;
mod remainders;

pub use lifting::Fractions;

use super::image::{Image, Shape};
use super::kernel::{Kernel, Medium};
use crate::algebra::field::{clear_denominators, divide_all};
use crate::algebra::integer::{self, Int};
use crate::algebra::poly::{Poly, Ring};
use crate::algebra::{Context, Result};
use lifting::Lifting;
use rustc_hash::FxHashSet;

/// The image at one prime, and what it teaches if that was asked for.
pub type Run<Lesson> = (Image<u32>, Option<Lesson>);

/// A computation over Q that can be done modulo a prime. Each method gives nothing at a prime that it sees is unlucky.
pub trait Modular: Sync {
    /// What one prime teaches about the others.
    type Lesson: Send + Sync;

    /// The whole computation, relying on no other prime.
    fn run(&self, kernel: Medium, learns: bool, cx: &Context) -> Result<Option<Run<Self::Lesson>>>;

    fn replay(
        &self,
        _lesson: Option<&Self::Lesson>,
        shape: &Shape,
        kernel: Medium,
        cx: &Context,
    ) -> Result<Option<Vec<Vec<u32>>>> {
        Ok(self.run(kernel, false, cx)?.and_then(|(image, _)| image.spread_over(shape)))
    }
}

/// Random primes of 30 bits, none twice. A fixed list would have inputs that always defeat it.
pub struct Primes {
    rng: fastrand::Rng,
    drawn: FxHashSet<u64>,
}

impl Primes {
    pub fn new(cx: &Context) -> Self {
        Self { rng: cx.rng(), drawn: FxHashSet::default() }
    }

    pub fn draw(&mut self) -> u64 {
        loop {
            let candidate = self.rng.u64(1 << 29..1 << 30) | 1;
            if integer::is_prime(&candidate.into()) && self.drawn.insert(candidate) {
                return candidate;
            }
        }
    }
}

/// Polynomials over Q, ready to be reduced modulo primes.
pub struct Integral(Vec<Vec<Int>>);

impl Integral {
    pub fn new(polys: &[Poly], cx: &Context) -> Result<Self> {
        let primitive = |f: &Poly| {
            let mut numerators = clear_denominators(f.coefficients()).0;
            integer::remove_content(&mut numerators);
            Ok(numerators)
        };
        cx.map(polys, primitive).map(Self)
    }

    /// The coefficients of the monic images, unless the prime divides one of them.
    pub fn modulo(&self, kernel: Medium) -> Option<Vec<Vec<u32>>> {
        let monic = |numerators: &Vec<Int>| {
            let mut values: Vec<u32> =
                numerators.iter().map(|n| integer::residue(n, kernel.modulus().p) as u32).collect();
            (!values.contains(&0)).then(|| kernel.make_monic(&mut values)).map(|()| values)
        };
        self.0.iter().map(monic).collect()
    }
}

/// The monic polynomials over Q that have the computation's images.
pub fn lift_polys(computation: &impl Modular, ring: &Ring, cx: &Context) -> Result<Vec<Poly>> {
    lift(computation, &|shape, k, tail| shape.poly(ring, k, divide_all(&tail.numerators, &tail.denominator)), cx)
}

/// Lifts the tail of each polynomial, and hands it to `finish`.
pub fn lift<T: Send>(
    computation: &impl Modular,
    finish: &(impl Fn(&Shape, usize, Fractions) -> T + Sync),
    cx: &Context,
) -> Result<Vec<T>> {
    let mut primes = Primes::new(cx);
    // An unlucky prime that goes unnoticed keeps the lifting from ever succeeding, so each attempt has a limit.
    let mut patience = 1 << 12;
    loop {
        if let Some(lifted) = attempt(computation, finish, &mut primes, &mut patience, cx)? {
            return Ok(lifted);
        }
    }
}

fn attempt<C: Modular, T: Send>(
    computation: &C,
    finish: &(impl Fn(&Shape, usize, Fractions) -> T + Sync),
    primes: &mut Primes,
    patience: &mut usize,
    cx: &Context,
) -> Result<Option<Vec<T>>> {
    let (first, confirming) = (primes.draw(), primes.draw());
    let inner = if cx.threads() > 2 { cx.clone() } else { cx.alone() };
    let runs =
        cx.map([(first, true), (confirming, false)], |(p, learns)| computation.run(Medium::new(p), learns, &inner))?;
    let Ok([Some((Image { shape, values }, lesson)), Some((other, _))]) = <[_; 2]>::try_from(runs) else {
        return Ok(None);
    };
    let Some(other) = other.spread_over(&shape) else { return Ok(None) };
    let mut lifting = Lifting::new(confirming, other, cx);
    lifting.add(first, values);

    let (alone, mut rejected) = (cx.alone(), 0);
    loop {
        let done = lifting.primes.len();
        cx.report(format!("{done} primes, {}% of the coefficients lifted", lifting.share_lifted()));
        let batch: Vec<u64> = (0..(1 + done / 12).next_multiple_of(cx.threads())).map(|_| primes.draw()).collect();
        let images = cx.map(&batch, |&p| computation.replay(lesson.as_ref(), &shape, Medium::new(p), &alone))?;
        for (p, image) in batch.into_iter().zip(images) {
            match image {
                Some(image) => lifting.add(p, image),
                None => rejected += 1,
            }
        }
        // When most primes disagree with the first, it is the first that was unlucky.
        if rejected > 2 + done {
            return Ok(None);
        }
        lifting.advance(&|k, tail| finish(&shape, k, tail), cx)?;
        if let Some(lifted) = lifting.take_if_complete() {
            return Ok(Some(lifted));
        }
        if done > *patience {
            *patience *= 16;
            return Ok(None);
        }
    }
}
