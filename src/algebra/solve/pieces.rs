//! Splits infinitely many solutions into pieces of one dimension each, and the points that lie on none.

use crate::algebra::factor::{factor, irreducibles};
use crate::algebra::ideal::{Ideal, Operations};
use crate::algebra::poly::{Order, Poly, Term};
use crate::algebra::{Context, Result};
use itertools::Itertools;

/// Every component of its zeros has this dimension, and lies on no other piece.
#[derive(Clone)]
pub struct Piece {
    pub dimension: usize,
    pub ideal: Ideal,
}

/// The pieces by descending dimension, and the ideal of the isolated points, with their multiplicities.
pub fn decompose(whole: &Ideal, cx: &Context) -> Result<(Vec<Piece>, Ideal)> {
    let ring = &whole.ring().with_order(Order::DegRevLex);
    let mut pending = vec![whole.reordered(ring)];
    let mut pieces = Vec::<Piece>::new();
    let mut finite = Vec::new();
    let mut seen: Vec<Vec<Poly>> = Vec::new();
    // The largest first, so that what lies on a piece is recognized, and dropped, before it is split.
    while let Some(next) =
        pending.iter().map(|ideal| ideal.dimension(cx)).collect::<Result<Vec<_>>>()?.into_iter().position_max()
    {
        cx.report(format!("{} pieces found, {} parts to split", pieces.len(), pending.len()));
        let ideal = pending.swap_remove(next).tidied(cx)?;
        let Some(dimension) = ideal.dimension(cx)?.filter(|_| !seen.iter().any(|basis| basis == ideal.generators()))
        else {
            continue;
        };
        seen.push(ideal.generators().to_vec());
        if pieces
            .iter()
            .map(|piece| ideal.contains_ideal(&piece.ideal, cx))
            .process_results(|mut lies_on| lies_on.any(|on| on))?
        {
            continue;
        }
        if dimension == 0 {
            finite.push(ideal);
        } else if let Some(parts) = split(&ideal, cx)? {
            pending.extend(parts);
        } else {
            let mut rest = ideal.clone();
            for piece in &pieces {
                if rest.sum(&piece.ideal).dimension(cx)? == Some(dimension) {
                    rest = Operations::new(cx).saturate(&rest, &piece.ideal)?;
                }
            }
            if rest.dimension(cx)?.is_some() {
                pieces.push(Piece { dimension, ideal: rest });
            }
        }
    }
    let off_pieces = |ideal: &Ideal| {
        pieces.iter().try_fold(ideal.clone(), |ideal, piece| match ideal.basis(cx)?.is_unit() {
            true => Ok(ideal),
            false => Operations::new(cx).saturate(&ideal, &piece.ideal),
        })
    };
    let has_points = finite
        .iter()
        .map(|ideal| off_pieces(ideal)?.dimension(cx))
        .process_results(|mut all| all.any(|d| d.is_some()))?;
    let points = if has_points { off_pieces(&whole.reordered(ring))? } else { Ideal::new(ring, vec![ring.one()]) };
    let at_home = |piece: Piece| Ok(Piece { ideal: piece.ideal.reordered(whole.ring()).tidied(cx)?, ..piece });
    Ok((pieces.into_iter().map(at_home).collect::<Result<_>>()?, points.reordered(whole.ring())))
}

/// Whether the point, whose coordinates are constants, lies on one of the pieces.
pub fn any_holds(pieces: &[Piece], point: &[Poly], cx: &Context) -> Result<bool> {
    for Piece { ideal, .. } in pieces {
        let values = ideal.generators().iter().map(|f| f.evaluate(ideal.ring(), point, cx));
        if values.process_results(|mut values| values.all(|value| value.is_zero()))? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Larger ideals whose zeros together are those of this one. Nothing if it has one dimension throughout and no way to
/// split it is seen.
fn split(ideal: &Ideal, cx: &Context) -> Result<Option<Vec<Ideal>>> {
    let ring = ideal.ring();
    let with = |f: &Poly| ideal.sum(&Ideal::new(ring, vec![f.clone()]));
    let by_factors = |polys: &[Poly]| -> Result<Option<Vec<Ideal>>> {
        for f in polys.iter().rev() {
            let factors = factor(f, cx)?.factors;
            let is_irreducible = matches!(factors[..], [(_, 1)]);
            let memberships = factors.iter().map(|(g, _)| ideal.contains(g, cx));
            if !is_irreducible && !memberships.process_results(|mut members| members.any(|is| is))? {
                return Ok(Some(factors.iter().map(|(g, _)| with(g)).collect()));
            }
        }
        Ok(None)
    };
    if let Some(parts) = by_factors(ideal.generators())? {
        return Ok(Some(parts));
    } else if ideal.generators().len() <= 1 {
        return Ok(None);
    }
    // Over the fractions in a largest independent set there are finitely many points. The components that they do not
    // account for lie where a leading coefficient vanishes.
    let free = ideal.basis(cx)?.independent_set(cx)?;
    let bound = (0..ring.arity()).filter(|v| !free.contains(v)).collect_vec();
    let mut divisors = Vec::new();
    for lead in leading_coefficients(ideal, &bound, &free, cx)? {
        divisors.extend(irreducibles(&lead, cx)?);
    }
    let divisors = divisors.iter().enumerate().filter(|(place, h)| !divisors[..*place].contains(h)).map(|(_, h)| h);
    for h in divisors {
        let general = Operations::new(cx).saturate(ideal, &Ideal::new(ring, vec![h.clone()]))?;
        if general.generators() != ideal.generators() {
            return Ok(Some(vec![general, with(h)]));
        }
    }
    for &x in &bound {
        let others = bound.iter().copied().filter(|&v| v != x).collect_vec();
        if let Some(parts) = by_factors(Operations::new(cx).eliminate(ideal, &others)?.generators())? {
            return Ok(Some(parts));
        }
    }
    Ok(None)
}

/// Those of a Gröbner basis in the `bound` variables, whose coefficients are polynomials in the `free` ones.
fn leading_coefficients(ideal: &Ideal, bound: &[usize], free: &[usize], cx: &Context) -> Result<Vec<Poly>> {
    let ring = ideal.ring();
    let origins = [bound, free].concat();
    let order = Order::Block(vec![(Order::DegRevLex, bound.len()), (Order::DegRevLex, free.len())]);
    let blocked = ring.with_variables(origins.iter().map(|&v| ring.variables()[v].clone()).collect(), order);
    let generators =
        ideal.generators().iter().map(|f| f.renamed(&blocked, |v| origins.iter().position(|&origin| origin == v)));
    let lead = |g: &Poly| {
        let is_leading = |t: &&Term| t.monomial.exponents()[..bound.len()] == g.lm().exponents()[..bound.len()];
        let terms = Poly::from_sorted(&blocked, g.terms().iter().take_while(is_leading).cloned().collect());
        terms.renamed(ring, |v| (v >= bound.len()).then(|| origins[v]))
    };
    Ok(Ideal::new(&blocked, generators.collect()).basis(cx)?.polys().iter().map(lead).collect())
}
