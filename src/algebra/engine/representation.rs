//! The rational univariate representation of finitely many points over Q, found modulo primes.
//!
//! A linear form `t` takes a different value at each point. Those values are the roots of a polynomial `f`, and at each
//! point `x_i = g_i(t) / f'(t)`.

use super::image::{Image, Shape};
use super::kernel::{Kernel, Medium};
use super::modular::{self, Fractions, Integral, Modular, Primes, Run};
use super::power_sums::Residues;
use super::quotient::{Algebra, Quotient};
use super::span::Span;
use crate::algebra::field::dense::{Dense, Univariate, trimmed};
use crate::algebra::field::{Scalar, prime_field};
use crate::algebra::integer::{self, Int};
use crate::algebra::poly::{Monomial, Poly};
use crate::algebra::{Context, Result};
use itertools::Itertools;

/// Polynomials are coefficients by ascending degree.
pub struct Representation {
    /// The factors of `f` whose roots are the points of one multiplicity, each with it.
    pub classes: Vec<(Vec<Int>, usize)>,
    pub derivative: Fractions,
    pub numerators: Vec<Fractions>,
    /// For each variable, the squarefree polynomial whose roots are its values.
    pub eliminants: Vec<Vec<Int>>,
}

/// A zero-dimensional ideal over Q.
pub struct Points<'a> {
    quotient: Quotient<'a>,
    basis: Integral,
}

impl<'a> Points<'a> {
    /// From the degrevlex basis and its standard monomials.
    pub fn new(basis: &'a [Poly], standard: Vec<Monomial>, cx: &Context) -> Result<Self> {
        Ok(Self { quotient: Quotient::new(basis[0].ring(), basis, standard), basis: Integral::new(basis, cx)? })
    }

    fn modulo(&'a self, kernel: Medium, cx: &'a Context) -> Option<Algebra<'a, Medium>> {
        self.basis.modulo(kernel).map(|values| self.quotient.modulo(kernel, values, cx))
    }

    /// A linear form whose powers span the quotient; the smaller it is, the smaller the answer. A radical ideal always
    /// has one, and any other is given up on in the end.
    pub fn generating_form(&self, is_radical: bool, cx: &Context) -> Result<Option<Vec<i64>>> {
        let (n, dimension, mut rng, mut primes) =
            (self.quotient.ring.arity(), self.quotient.dimension(), cx.rng(), Primes::new(cx));
        let ranges = std::iter::successors(Some(2i64), |range| Some((2 * range).min(1 << 28)));
        let ranges = ranges.take_while(|&range| is_radical || range < (8 * dimension * dimension).min(1 << 14) as i64);
        let variables = (0..n).rev().take(4).map(|v| (0..n).map(|other| i64::from(other == v)).collect_vec());
        let mut algebra = None;
        for (attempt, form) in
            variables.chain(ranges.map(|range| (0..n).map(|_| rng.i64(-range..=range)).collect())).enumerate()
        {
            algebra.take_if(|_| attempt % 16 == 15);
            let algebra = loop {
                match &mut algebra {
                    Some(algebra) => break algebra,
                    None => algebra = self.modulo(Medium::new(primes.draw()), cx),
                }
            };
            if krylov_blocks(algebra, &form, 1)?.0[0].len() > dimension {
                return Ok(Some(form));
            }
        }
        Ok(None)
    }

    /// The multiplicities are those in `whole`, which has the same points, if that is given.
    pub fn representation(&self, form: &[i64], whole: Option<&Points>, cx: &Context) -> Result<Representation> {
        cx.took_route("rational univariate representation");
        let tagged = |shape: &Shape, k: usize, list: Fractions| (shape.leads[k].exponents()[1] as usize, list);
        let mut lists =
            cx.with_threads(|| modular::lift(&Search { points: self, whole, form }, &tagged, cx))?.into_iter();
        let integral = |Fractions { mut numerators, .. }: Fractions| {
            integer::remove_content(&mut numerators);
            numerators
        };
        let mut next = |count| lists.by_ref().take(count).map(|(_, list)| list).collect_vec();
        let (numerators, derivative) = (next(form.len()), next(1).remove(0));
        let eliminants = next(form.len()).into_iter().map(integral).collect();
        let classes = lists.map(|(multiplicity, list)| (integral(list), multiplicity)).collect();
        Ok(Representation { classes, derivative, numerators, eliminants })
    }
}

/// Multiplies 1 by the form until that gives nothing new, then goes on from a vector that was not reached, `most` times
/// in all. The product of the polynomials of all blocks is the form's characteristic polynomial.
fn krylov_blocks(algebra: &mut Algebra<Medium>, form: &[i64], most: usize) -> Result<(Vec<Vec<u32>>, Span<Medium>)> {
    let (kernel, dimension) = (algebra.kernel, algebra.quotient.dimension());
    let times_form =
        algebra.multiplication(&form.iter().map(|c| c.rem_euclid(kernel.modulus().p as i64) as u32).collect_vec())?;
    let (mut span, mut blocks, mut rank) = (Span::new(kernel, dimension), Vec::new(), 0);
    for start in (0..dimension).take(most) {
        let mut vector = (0..dimension).map(|place| u32::from(place == start)).collect_vec();
        let coefficients = loop {
            algebra.cx.check()?;
            match span.add_or_express(&vector) {
                Some(coefficients) => break coefficients,
                None => vector = times_form.apply(kernel, &vector),
            }
        };
        blocks.push(coefficients[rank..].iter().map(|&c| kernel.neg(c)).chain([1]).collect());
        rank = coefficients.len();
        if rank == dimension {
            break;
        }
    }
    Ok((blocks, span))
}

struct Search<'a> {
    points: &'a Points<'a>,
    whole: Option<&'a Points<'a>>,
    form: &'a [i64],
}

impl Modular for Search<'_> {
    type Lesson = ();

    fn run(&self, kernel: Medium, _: bool, cx: &Context) -> Result<Option<Run<()>>> {
        let field = prime_field(&kernel.modulus().p.into());
        let k = Univariate(&*field);
        let dense = |f: &[u32]| trimmed(f.iter().map(|&c| Scalar::Small(c.into())).collect());
        let words = |f: &[Scalar], len: usize| (0..len).map(|e| f.get(e).map_or(0, |c| c.word() as u32)).collect_vec();
        let product = |factors: Vec<Dense>| factors.iter().fold(vec![Scalar::ONE], |product, f| k.mul(&product, f));

        let Some(mut algebra) = self.points.modulo(kernel, cx) else { return Ok(None) };
        let (mut blocks, mut span) = krylov_blocks(&mut algebra, self.form, 1)?;
        if blocks[0].len() <= algebra.quotient.dimension() {
            return Ok(None);
        }
        if let Some(whole) = self.whole {
            let Some(mut algebra) = whole.modulo(kernel, cx) else { return Ok(None) };
            blocks = krylov_blocks(&mut algebra, self.form, usize::MAX)?.0;
        }
        let classes = k.squarefree_parts(&product(blocks.iter().map(|block| dense(block)).collect()), cx)?;
        let f = product(classes.iter().map(|(class, _)| class.clone()).collect());
        let (count, modulus) = (f.len() - 1, words(&f, f.len()));
        let (residues, derivative) = (Residues::new(kernel, &modulus), words(&k.derivative(&f), count));
        let times_derivative = residues.multiplication(&derivative);

        let (mut numerators, mut eliminants) = (Vec::new(), Vec::new());
        for v in 0..self.form.len() {
            cx.check()?;
            let in_t = span.add_or_express(&algebra.variable(v)?).unwrap_or_default();
            let in_t = words(&k.rem(&dense(&in_t), &f), count);
            let values = dense(&residues.characteristic_polynomial(&in_t));
            let eliminant = k.div(&values, &k.gcd(&values, &k.derivative(&values), cx)?);
            numerators.push(times_derivative.times(&in_t));
            eliminants.push(words(&eliminant, eliminant.len()));
        }
        let untagged = numerators.into_iter().chain([derivative]).chain(eliminants).map(|list| (0, list));
        let classes = classes.iter().map(|(class, multiplicity)| (*multiplicity as u32, words(class, class.len())));
        Ok(Some((Image::of_lists(untagged.chain(classes).collect()), None)))
    }
}
