//! Isolates the real roots of a squarefree polynomial over the integers, by Descartes' rule of signs in the Bernstein basis.

use super::bernstein::{self, Rounded, sign_changes};
use super::cluster;
use super::real_roots::RealRoot;
use crate::factor::zassenhaus::root_bits;
use crate::integer::{self, Int};
use crate::{Context, Result};

/// A polynomial's coefficients in the Bernstein basis of an interval.
enum Coefficients {
    Exact(Vec<Int>),
    Rounded(Rounded),
}

/// For how many halvings in a row an interval has kept its number of sign changes.
#[derive(Clone, Copy, Default)]
struct Streak {
    changes: usize,
    length: usize,
}

impl Streak {
    fn followed_by(self, changes: usize) -> Self {
        Self { changes, length: if changes == self.changes { self.length + 1 } else { 1 } }
    }

    fn suggests_cluster(self) -> bool {
        (2..=8).contains(&self.changes) && self.length.is_multiple_of(12)
    }
}

/// In no particular order.
///
/// Intervals are halved on rounded coefficients for as long as those show their signs, and then on exact ones.
pub fn isolate(f: &[Int], cx: &Context) -> Result<Vec<RealRoot>> {
    let has_zero = f[0].is_zero();
    let mut roots = Vec::from_iter(has_zero.then(|| RealRoot::new(Int::ZERO, 0, true)));
    let f = &f[usize::from(has_zero)..];
    let bound = root_bits(f);
    // The bits that are kept of the shortest coefficient.
    let mut margin = 64 + f.len();
    let mut intervals = Vec::new();
    for start in [Int::NEG_ONE, Int::ZERO] {
        if bernstein::may_have_roots(f, integer::is_negative(&start)) {
            intervals.push((
                Coefficients::Exact(bernstein::exact(f, &start, bound, cx)?),
                start,
                bound,
                Streak::default(),
            ));
        }
    }
    while let Some((b, start, exponent, streak)) = intervals.pop() {
        let (changes, ends_in_root) = match &b {
            Coefficients::Exact(b) => (Some(sign_changes(b)), b[0].is_zero() || b[b.len() - 1].is_zero()),
            Coefficients::Rounded(b) => (b.sign_changes(), false),
        };
        let ends_in_root = ends_in_root || has_zero && (start.is_zero() || start == Int::NEG_ONE);
        let streak = changes.map_or(streak, |changes| streak.followed_by(changes));
        if streak.suggests_cluster()
            && changes.is_some()
            && !ends_in_root
            && let Some(found) = cluster::roots(f, &start, exponent, streak.changes, cx)?
        {
            roots.extend(found);
            continue;
        }
        let rounded_halves = match (changes, &b) {
            (Some(0), _) => continue,
            (Some(1), _) if !ends_in_root => {
                roots.push(RealRoot::new(start, exponent, false));
                continue;
            }
            (None, _) => None,
            (_, Coefficients::Rounded(b)) => b.halves(cx)?,
            (_, Coefficients::Exact(b)) => Rounded::new(b, margin).halves(cx)?,
        };
        cx.report(format!("{} real roots isolated", roots.len()));
        let middle = (&start << 1) + 1u8;
        let [left, right] = match (rounded_halves, b) {
            (Some(halves), _) => halves.map(Coefficients::Rounded),
            (None, Coefficients::Exact(b)) => {
                let halves = bernstein::halves(b, cx)?;
                roots.extend(halves[1][0].is_zero().then(|| RealRoot::new(middle.clone(), exponent - 1, true)));
                halves.map(Coefficients::Exact)
            }
            (None, Coefficients::Rounded(_)) => {
                margin = margin.saturating_add(margin / 2);
                intervals.push((
                    Coefficients::Exact(bernstein::exact(f, &start, exponent, cx)?),
                    start,
                    exponent,
                    streak,
                ));
                continue;
            }
        };
        intervals.extend([(left, &middle - 1u8, exponent - 1, streak), (right, middle, exponent - 1, streak)]);
    }
    Ok(roots)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arrange::Arrange;
    use crate::solve::ball::Ball;
    use crate::testing::{cases, context};
    use itertools::Itertools;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(cases(10))]

        /// The roots are `a / b`. Some are where an interval is halved, some are very close, and some are not real.
        #[test]
        fn known_roots_are_each_found_once(
            sketches in proptest::collection::vec((-40..40i64, 1..9i64, proptest::option::weighted(0.1, 20..300usize)), 1..45),
            imaginary in proptest::collection::vec(1..1000i64, 0..3),
        ) {
            let cx = &context();
            let mut known = Vec::new();
            for (a, b, closeness) in sketches {
                known.push((Int::from(a), Int::from(b)));
                known.extend(closeness.map(|bits| ((Int::from(a) << bits) + 1u8, Int::from(b) << bits)));
            }
            known.arrange_by(|(a, b), (c, d)| (a * d).cmp(&(c * b)));
            known.dedup_by(|(a, b), (c, d)| &*a * &*d == &*c * &*b);
            let linear = known.iter().map(|(a, b)| vec![-a, b.clone()]);
            let quadratic = imaginary.into_iter().unique().map(|c| vec![Int::ONE, Int::ZERO, c.into()]);
            let f = linear.chain(quadratic).fold(vec![Int::ONE], |f, g| {
                let mut product = vec![Int::ZERO; f.len() + g.len() - 1];
                itertools::iproduct!(0..f.len(), 0..g.len()).for_each(|(i, j)| product[i + j] += &f[i] * &g[j]);
                product
            });
            let mut found = isolate(&f, cx).unwrap().iter_mut().map(|root| root.ball(&f, 0, cx).unwrap()).collect_vec();
            found.arrange_by(|a, b| a.sub(b).re.cmp(&Int::ZERO).then(a.radius.total_cmp(&b.radius)));
            prop_assert_eq!(found.len(), known.len());
            for (interval, (a, b)) in found.iter().zip(known) {
                let side = |end: Int| {
                    Ball::exact(end * &b, Int::ZERO, interval.exponent).sub(&Ball::integer(a.clone())).re.signum()
                };
                if interval.radius.is_finite() {
                    prop_assert_eq!([side(interval.re.clone()), side(&interval.re + 1u8)], [Int::NEG_ONE, Int::ONE]);
                } else {
                    prop_assert_eq!(side(interval.re.clone()), Int::ZERO);
                }
            }
        }
    }
}
