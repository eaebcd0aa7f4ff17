//! The rational univariate representation of finitely many points over Q, found modulo primes.
//!
//! A linear form `t` takes a different value at each point. Those values are the roots of a polynomial `f`, and at each
//! point `x_i = g_i(t) / f'(t)`.

use super::image::Integrals;
use super::kernel::{Kernel, Medium};
use super::power_sums::ResidueRing;
use super::quotient::{Algebra, Quotient};
use crate::algebra::field::dense::{Dense, Univariate, trimmed};
use crate::algebra::field::{Scalar, prime_field};
use crate::algebra::integer::{self, Int};
use crate::algebra::matrix::Span;
use crate::algebra::modular::{self, Computation, Fractions, Image, Places, Primes, Residues, Shape};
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
    basis: Integrals<'a>,
}

impl<'a> Points<'a> {
    /// From the degrevlex basis and its standard monomials.
    pub fn new(basis: &'a [Poly], standard: Vec<Monomial>, cx: &Context) -> Result<Self> {
        Ok(Self { quotient: Quotient::new(basis[0].ring(), basis, standard), basis: Integrals::new(basis, cx)? })
    }

    fn modulo(&'a self, kernel: Medium, cx: &'a Context) -> Option<Algebra<'a, Medium>> {
        self.basis.modulo(kernel).map(|values| self.quotient.modulo(kernel, values, cx))
    }

    /// A linear form whose powers span the quotient; the smaller it is, the smaller the answer. A radical ideal always
    /// has one, and any other is given up on in the end.
    pub fn generating_form(&self, is_radical: bool, cx: &Context) -> Result<Option<Vec<i64>>> {
        // A prime may be unlucky for every form, so it serves only this many.
        const FORMS_FOR_A_PRIME: usize = 16;
        let n = self.quotient.ring.arity();
        let dimension = self.quotient.dimension();
        let mut rng = cx.rng();
        let mut primes = Primes::for_kernels(cx);

        let widest = (8 * (dimension as i64).pow(2)).min(1 << 14);
        let ranges = std::iter::successors(Some(2i64), |range| Some((2 * range).min(1 << 28)));
        let ranges = ranges.take_while(|&range| is_radical || range < widest);
        let random_forms = ranges.map(|range| (0..n).map(|_| rng.i64(-range..=range)).collect());
        let variables = (0..n).rev().take(4).map(|v| (0..n).map(|other| i64::from(other == v)).collect_vec());
        let mut forms = variables.chain(random_forms).peekable();

        while forms.peek().is_some() {
            cx.check()?;
            let Some(mut algebra) = self.modulo(Medium::new(primes.draw()), cx) else { continue };
            for form in forms.by_ref().take(FORMS_FOR_A_PRIME) {
                if krylov_blocks(&mut algebra, &form, 1)?.0[0].len() > dimension {
                    return Ok(Some(form));
                }
            }
        }
        Ok(None)
    }

    /// The multiplicities are those in `whole`, which has the same points, if that is given.
    pub fn representation(&self, form: &[i64], whole: Option<&Points>, cx: &Context) -> Result<Representation> {
        cx.took_route("rational univariate representation");
        let lists = cx.with_threads(|| modular::lift(&Search { points: self, whole, form }, cx))?;
        let primitive = |Fractions { mut numerators, .. }: Fractions| {
            integer::remove_content(&mut numerators);
            numerators
        };
        let mut found = Representation {
            classes: Vec::new(),
            derivative: Fractions { numerators: Vec::new(), denominator: Int::ONE },
            numerators: Vec::new(),
            eliminants: Vec::new(),
        };
        for (role, list) in lists {
            match role {
                Role::Numerator => found.numerators.push(list),
                Role::Derivative => found.derivative = list,
                Role::Eliminant => found.eliminants.push(primitive(list)),
                Role::Class { multiplicity } => found.classes.push((primitive(list), multiplicity)),
            }
        }
        Ok(found)
    }
}

/// Multiplies 1 by the form until that gives nothing new, then goes on from a vector that was not reached, `most` times
/// in all. The product of the polynomials of all blocks is the form's characteristic polynomial.
fn krylov_blocks(algebra: &mut Algebra<Medium>, form: &[i64], most: usize) -> Result<(Vec<Vec<u32>>, Span<Medium>)> {
    let kernel = algebra.kernel;
    let dimension = algebra.quotient.dimension();
    let times_form =
        algebra.multiplication(&form.iter().map(|c| c.rem_euclid(kernel.modulus().p as i64) as u32).collect_vec())?;
    let mut span = Span::new(kernel, dimension);
    let mut blocks = Vec::new();
    for start in (0..dimension).take(most) {
        let rank = span.rank();
        let mut vector = (0..dimension).map(|place| u32::from(place == start)).collect_vec();
        let coefficients = loop {
            algebra.cx.check()?;
            match span.add_or_express(&vector) {
                Some(coefficients) => break coefficients,
                None => vector = times_form.apply(&vector),
            }
        };
        blocks.push(coefficients[rank..].iter().map(|&c| kernel.neg(c)).chain([1]).collect());
        if span.rank() == dimension {
            break;
        }
    }
    Ok((blocks, span))
}

/// Which polynomial of a [`Representation`] a list of coefficients is.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Numerator,
    Derivative,
    Eliminant,
    Class { multiplicity: usize },
}

/// The role and the length of each list.
#[derive(PartialEq)]
struct Layout(Vec<(Role, usize)>);

impl Shape for Layout {
    fn align(&self, image: Image<Self>) -> Option<Residues> {
        (image.shape == *self).then_some(image.values)
    }
}

struct Search<'a> {
    points: &'a Points<'a>,
    whole: Option<&'a Points<'a>>,
    form: &'a [i64],
}

impl Computation for Search<'_> {
    type Shape = Layout;
    type Lifted = (Role, Fractions);

    fn run(&self, p: u64, cx: &Context) -> Result<Option<Image<Layout>>> {
        let kernel = Medium::new(p);
        let field = prime_field(&p.into());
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
        let count = f.len() - 1;
        let modulus = words(&f, f.len());
        let residues = ResidueRing::new(kernel, &modulus);
        let derivative = words(&k.derivative(&f), count);
        let times_derivative = residues.multiplication(&derivative, cx)?;

        let mut numerators = Vec::new();
        let mut eliminants = Vec::new();
        for v in 0..self.form.len() {
            cx.check()?;
            let in_t = span.add_or_express(&algebra.variable(v)?).unwrap_or_default();
            let in_t = words(&k.rem(&dense(&in_t), &f), count);
            let values = dense(&residues.characteristic_polynomial(&in_t, cx)?);
            let eliminant = k.div(&values, &k.gcd(&values, &k.derivative(&values), cx)?);
            numerators.push((Role::Numerator, times_derivative.times(&in_t)));
            eliminants.push((Role::Eliminant, words(&eliminant, eliminant.len())));
        }
        let classes = classes.into_iter().map(|(f, multiplicity)| (Role::Class { multiplicity }, words(&f, f.len())));
        let lists = itertools::chain!(numerators, [(Role::Derivative, derivative)], eliminants, classes);
        let (layout, values) = lists.map(|(role, list)| ((role, list.len()), list)).unzip();
        Ok(Some(Image { shape: Layout(layout), values }))
    }

    fn finish(&self, layout: &Layout, k: usize, list: Fractions) -> (Role, Fractions) {
        let (role, _) = layout.0[k];
        (role, list)
    }
}
