//! Cofactors and syzygies.

use super::{Ideal, Operations, Step};
use crate::poly::{Poly, Ring};
use crate::textbook::{Pair, Unobserved, divide, multipliers};
use crate::{Context, Result, engine};
use itertools::Itertools;

/// Division is given so much work. It finds the plainest cofactors, but leaves a remainder if the list is no basis.
const WORK_OF_A_DIVISION: u64 = 1 << 26;

impl Operations<'_> {
    /// For each of the members, cofactors `h` with `member = Σ h[i] * generators[i]`.
    pub fn lift(&mut self, members: &[Poly], ideal: &Ideal) -> Result<Vec<Vec<Poly>>> {
        let cx = self.cx;
        let polys = ideal.generators();
        if !ideal.ring().is_plain() {
            return Ok(ideal.cofactors_by_tags(members, cx)?.into_iter().flatten().collect());
        }
        self.show(Step::Generators(polys))?;
        let mut all = Vec::new();
        for f in members {
            let division = cx.within(WORK_OF_A_DIVISION, &|cx| divide(f, polys, &mut Unobserved, cx))?;
            all.push(division.filter(|division| division.remainder.is_zero()).map(|division| division.quotients));
        }
        let left = all.iter().positions(Option::is_none).collect_vec();
        if !left.is_empty() {
            let basis = ideal.graded_basis(cx)?;
            let shown = basis.polys().iter().filter(|_| self.is_watched()).map(|g| g.reordered(ideal.ring()));
            let wanted = left.iter().map(|&k| members[k].clone()).chain(shown).collect_vec();
            let mut found = engine::cofactors(ideal.ring(), &wanted, polys, &basis.leads(), cx)?;
            for (index, (element, cofactors)) in wanted.iter().zip(&found).skip(left.len()).enumerate() {
                self.show(Step::Expressed { index, element, cofactors })?;
            }
            left.iter().zip(found.drain(..)).for_each(|(&k, cofactors)| all[k] = Some(cofactors));
        }
        // The quotients of a division of vectors lie in the free module.
        let ring = ideal.ring().polynomials();
        let in_ring = |cofactors: Vec<Poly>| cofactors.iter().map(|h| h.reordered(&ring)).collect_vec();
        let all = all.into_iter().flatten().map(in_ring).collect_vec();
        self.show(Step::Lifted { members, cofactors: &all })?;
        Ok(all)
    }
}

/// Generators of all lists `h` with `Σ h[i] * polys[i] = 0`. For terms they are those of the S-polynomials.
pub fn syzygies(ring: &Ring, polys: &[Poly], cx: &Context) -> Result<Vec<Vec<Poly>>> {
    if !ring.is_plain() {
        return Ideal::new(ring, polys.to_vec()).syzygies_by_tags(cx);
    } else if polys.iter().any(|f| f.term_count() != 1) {
        return engine::syzygies(ring, polys, cx);
    }
    cx.afford(16.0 * (polys.len() as f64).powi(3), "list")?;
    let ring = ring.polynomials();
    let of_pair = |pair: Pair| {
        cx.check()?;
        let [a, b] = multipliers(polys, &pair).map(|term| ring.term(term));
        let mut syzygy = vec![ring.zero(); polys.len()];
        syzygy[pair.i] = a;
        syzygy[pair.j] = -&b;
        Ok(syzygy)
    };
    (0..polys.len()).array_combinations().filter_map(|[i, j]| Pair::if_any(polys, i, j)).map(of_pair).collect()
}
