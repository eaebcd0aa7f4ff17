//! Cofactors and syzygies, from one Gröbner basis.
//!
//! Each `f_i` gets a tag: the generators are `e_0*f_i - e_i`, and all products of two tags are zero. A member
//! `e_0*g - Σ h_i*e_i` then says that `g = Σ h_i*f_i`. With `e_0` eliminated, those with `g = 0` are the syzygies.

use super::{Operations, Step};
use crate::algebra::engine::{self, NormalForms};
use crate::algebra::poly::{Order, Poly, Ring};
use crate::algebra::textbook::{Pair, Unobserved, divide};
use crate::algebra::{Context, Result};
use itertools::Itertools;

struct Tagged {
    ring: Ring,
    /// In `e_0`, the variables of `ring`, and the other tags.
    larger: Ring,
    basis: Vec<Poly>,
}

impl Tagged {
    fn new(ring: &Ring, polys: &[Poly], cx: &Context) -> Result<Self> {
        let n = ring.arity();
        let m = polys.len();
        cx.afford(2.0 * (m as f64).powi(2) * (m + n) as f64, "list")?;
        let order = Order::Block(vec![(Order::Lex, 1), (Order::DegRevLex, n + m)]);
        let larger = ring.with_variables(vec![String::new(); 1 + n + m], order);
        let mut tagged = Self { ring: ring.clone(), larger: larger.clone(), basis: Vec::new() };
        let tags = std::iter::once(0).chain(n + 1..=n + m).map(|v| larger.variable(v)).collect_vec();
        let products = tags.iter().enumerate().flat_map(|(k, a)| tags[k..].iter().map(|b| a.mul(b, cx)));
        let generators = polys.iter().zip(&tags[1..]).map(|(f, tag)| Ok(&tagged.import(f, cx)? - tag));
        let generators = generators.chain(products).collect::<Result<Vec<_>>>()?;
        let answer =
            engine::reduced_basis(&larger, &generators, engine::Request { is_direct: true, ..Default::default() }, cx)?;
        cx.assume_nonzero(&answer.assumed);
        let tags_in = |g: &Poly| g.lm().powers().filter(|(v, _)| !(1..=n).contains(v)).map(|(_, e)| e).sum::<u32>();
        tagged.basis = answer.basis.into_iter().filter(|g| tags_in(g) == 1).collect();
        Ok(tagged)
    }

    fn import(&self, f: &Poly, cx: &Context) -> Result<Poly> {
        f.renamed(&self.larger, |v| Some(v + 1)).mul(&self.larger.variable(0), cx)
    }

    /// The coefficient of `e_0`, and those of the other tags.
    fn export(&self, f: &Poly) -> (Poly, Vec<Poly>) {
        let n = self.ring.arity();
        let of_tag = |tag| f.derivative(tag).renamed(&self.ring, |v| (1..=n).contains(&v).then(|| v - 1));
        (of_tag(0), (n + 1..self.larger.arity()).map(of_tag).collect())
    }
}

impl Operations<'_> {
    /// For each member of the ideal of `polys`, cofactors `h` with `member = Σ h[i] * polys[i]`.
    pub fn lift(&mut self, ring: &Ring, members: &[Poly], polys: &[Poly]) -> Result<Vec<Vec<Poly>>> {
        self.show(Step::Generators(polys))?;
        let cx = self.cx;
        let mut prepared = None;
        let mut all = Vec::new();
        for f in members {
            let division = divide(f, polys, &mut Unobserved, cx)?;
            if division.remainder.is_zero() {
                all.push(division.quotients);
                continue;
            }
            let (tagged, normal_forms) = match &mut prepared {
                Some(prepared) => prepared,
                None => {
                    let tagged = Tagged::new(ring, polys, cx)?;
                    let elements =
                        tagged.basis.iter().filter(|g| self.is_watched() && g.lm().exponents()[0] > 0).collect_vec();
                    for (index, (element, minus)) in elements.into_iter().map(|g| tagged.export(g)).enumerate() {
                        self.show(Step::Expressed {
                            index,
                            element: &element,
                            cofactors: &minus.iter().map(|h| -h).collect_vec(),
                        })?;
                    }
                    let normal_forms = NormalForms::new(&tagged.larger, &tagged.basis);
                    prepared.insert((tagged, normal_forms))
                }
            };
            all.push(tagged.export(&normal_forms.of(&tagged.import(f, cx)?, cx)?).1);
        }
        self.show(Step::Lifted { members, cofactors: &all })?;
        Ok(all)
    }
}

/// Generators of all lists `h` with `Σ h[i] * polys[i] = 0`. For terms they are those of the S-polynomials.
pub fn syzygies(ring: &Ring, polys: &[Poly], cx: &Context) -> Result<Vec<Vec<Poly>>> {
    if polys.iter().any(|f| f.terms().len() != 1) {
        let tagged = Tagged::new(ring, polys, cx)?;
        return Ok(tagged
            .basis
            .iter()
            .rev()
            .filter(|g| g.lm().exponents()[0] == 0)
            .map(|g| tagged.export(g).1)
            .collect());
    }
    cx.afford(16.0 * (polys.len() as f64).powi(3), "list")?;
    let of_pair = |[i, j]: [usize; 2]| {
        let lcm = ring.monomial(&Pair::new(polys, i, j).lcm);
        let mut syzygy = vec![ring.zero(); polys.len()];
        syzygy[i] = lcm.cancel(&polys[i], cx)?;
        syzygy[j] = -&lcm.cancel(&polys[j], cx)?;
        Ok(syzygy)
    };
    (0..polys.len()).array_combinations().map(of_pair).collect()
}
