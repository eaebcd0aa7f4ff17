//! Replays the JSON events of random runs with arithmetic of its own, modulo a small prime.

use crate::{gbsh, random_polynomial};
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};

const P: i64 = 101;

/// The sort key under the order being replayed, then the exponents of x, y and z.
type Monomial = [i64; 6];
type Poly = BTreeMap<Monomial, i64>;

#[derive(Clone, Copy)]
struct Algebra(&'static str);

impl Algebra {
    fn monomial(self, [x, y, z]: [i64; 3]) -> Monomial {
        match self.0 {
            "lex" => [0, 0, 0, x, y, z],
            "deglex" => [x + y + z, 0, 0, x, y, z],
            _ => [x + y + z, -z, -y, x, y, z],
        }
    }

    fn parse(self, text: &Value) -> Poly {
        let mut poly = Poly::new();
        for term in text.as_str().unwrap().replace(" - ", " + -").split(" + ") {
            let mut coefficient = if term.starts_with('-') { P - 1 } else { 1 };
            let mut exponents = [0; 3];
            for factor in term.trim_start_matches('-').split('*') {
                match "xyz".find(&factor[..1]) {
                    Some(v) => exponents[v] = factor.get(2..).map_or(1, |e| e.parse().unwrap()),
                    None => coefficient *= factor.parse::<i64>().unwrap(),
                }
            }
            poly.extend((coefficient != 0).then(|| (self.monomial(exponents), coefficient % P)));
        }
        poly
    }

    fn parse_all(self, list: &Value) -> Vec<Poly> {
        list.as_array().unwrap().iter().map(|text| self.parse(text)).collect()
    }

    fn lcm(self, f: &Poly, g: &Poly) -> Monomial {
        self.monomial([3, 4, 5].map(|v| lead(f).0[v].max(lead(g).0[v])))
    }
}

fn lead(f: &Poly) -> (Monomial, i64) {
    f.last_key_value().map(|(m, c)| (*m, *c)).unwrap()
}

fn divides(f: &Poly, m: &Monomial) -> bool {
    (3..6).all(|v| lead(f).0[v] <= m[v])
}

/// Subtracts the multiple of `g` whose leading term is `c*m`, and returns the factor.
fn subtract(f: &mut Poly, (m, c): (Monomial, i64), g: &Poly) -> Poly {
    let (lm, lc) = lead(g);
    let factor = (1..P).find(|q| q * lc % P == c).unwrap();
    let shift: Monomial = std::array::from_fn(|v| m[v] - lm[v]);
    for (n, d) in g {
        let entry = f.entry(std::array::from_fn(|v| n[v] + shift[v])).or_insert(0);
        *entry = (*entry - factor * d).rem_euclid(P);
    }
    f.retain(|_, c| *c != 0);
    Poly::from([(shift, factor)])
}

/// Checks one run, and returns its skips.
fn replay(algebra: Algebra, algorithm: &str, select: &str, events: &[Value]) -> usize {
    let index = |value: &Value| value.as_u64().unwrap() as usize - 1;
    let pair = |event: &Value| (index(&event["pair"][0]), index(&event["pair"][1]));
    let ordered = |a: usize, b: usize| (a.min(b), a.max(b));
    let all_pairs = |n: usize| (0..n).flat_map(|i| (i + 1..n).map(move |j| (i, j))).collect::<Vec<_>>();
    let mut basis = algebra.parse_all(&events[0]["basis"]);
    let mut queue = all_pairs(basis.len());
    let mut divisors = usize::MAX;
    let mut rest = Poly::new();
    let mut remainder = Poly::new();
    let mut selected = None;
    let mut settled = BTreeSet::new();
    let mut chains = Vec::new();
    for event in &events[1..] {
        let lcm = |(i, j): (usize, usize)| algebra.lcm(&basis[i], &basis[j]);
        match event["event"].as_str().unwrap() {
            "round" => (queue, divisors) = (all_pairs(basis.len()), basis.len()),
            "select" => {
                assert!(selected.replace(pair(event)).is_none() && remainder.is_empty());
                assert_eq!(lead(&algebra.parse(&event["lcm"])).0, lcm(pair(event)));
                let place = queue.iter().position(|queued| *queued == pair(event)).unwrap();
                match select {
                    "first" => assert_eq!(place, 0),
                    "last" => assert_eq!(place, queue.len() - 1),
                    "normal" => assert_eq!(queue.iter().min_by_key(|queued| lcm(**queued)), Some(&pair(event))),
                    _ => {}
                }
                queue.remove(place);
            }
            "skip" => {
                let (i, j) = pair(event);
                assert!(selected.take() == Some((i, j)) || queue.contains(&(i, j)));
                queue.retain(|queued| *queued != (i, j));
                if event["criterion"] == "coprime" {
                    assert!((3..6).all(|v| lead(&basis[i]).0[v] * lead(&basis[j]).0[v] == 0));
                    settled.insert((i, j));
                } else {
                    let k = index(&event["via"]);
                    assert!(k != i && k != j && divides(&basis[k], &lcm((i, j))));
                    assert!(
                        algorithm != "criteria" || !(queue.contains(&ordered(i, k)) || queue.contains(&ordered(j, k)))
                    );
                    chains.push(((i, j), [ordered(i, k), ordered(j, k)]));
                }
            }
            "spoly" => {
                let (i, j) = selected.take().unwrap();
                subtract(&mut rest, (lcm((i, j)), P - 1), &basis[i]);
                subtract(&mut rest, (lcm((i, j)), 1), &basis[j]);
                assert_eq!((pair(event), &algebra.parse(&event["value"])), ((i, j), &rest));
                settled.insert((i, j));
            }
            kind @ ("subtract" | "keep") => {
                let term = lead(&rest);
                match basis.iter().take(divisors).position(|g| divides(g, &term.0)) {
                    Some(k) => {
                        let factor = subtract(&mut rest, term, &basis[k]);
                        assert_eq!((index(&event["divisor"]), algebra.parse(&event["factor"])), (k, factor));
                    }
                    None => {
                        assert_eq!((kind, algebra.parse(&event["term"])), ("keep", Poly::from([term])));
                        remainder.extend(rest.pop_last());
                    }
                }
                assert_eq!(algebra.parse(&event["rest"]), rest);
            }
            "remainder" => assert!(rest.is_empty() && algebra.parse(&event["value"]) == remainder),
            "repeat" => assert_eq!(basis[index(&event["index"])], std::mem::take(&mut remainder)),
            "add" => {
                assert_eq!((index(&event["index"]), &algebra.parse(&event["value"])), (basis.len(), &remainder));
                queue.extend((0..basis.len()).map(|i| (i, basis.len())).filter(|_| algorithm != "rounds"));
                basis.push(std::mem::take(&mut remainder));
            }
            "finish" => {
                assert!(queue.is_empty() && remainder.is_empty() && algebra.parse_all(&event["basis"]) == basis)
            }
            _ => {}
        }
    }
    // A chain is licensed only if it rests, in the end, on pairs that were divided or are coprime.
    while let Some((pair, _)) =
        chains.iter().find(|(pair, on)| !settled.contains(pair) && on.iter().all(|p| settled.contains(p)))
    {
        settled.insert(*pair);
    }
    assert_eq!(Vec::from_iter(settled), all_pairs(basis.len()));
    chains.len()
}

#[test]
fn every_step_is_right_and_every_skip_is_licensed() {
    let mut rng = fastrand::Rng::with_seed(7);
    let mut chains = 0;
    for round in 0..150 {
        let algebra = Algebra(["lex", "deglex", "degrevlex"][round % 3]);
        let algorithm = ["rounds", "pairs", "criteria", "pruning", "gebauer_moeller"][round % 5];
        let select = ["first", "last", "normal", "sugar", "random"][round / 5 % 5];
        // Terms and degree of each. Rounds repeat every pair, so they get less to do.
        let shapes = [(3, 2), (3, 2), if algorithm == "rounds" { (1, 3) } else { (2, 3) }];
        let generators = shapes.map(|(terms, degree)| random_polynomial(&mut rng, terms, degree)).join(", ");
        let script = format!(
            "ring GF({P})[x,y,z] {}; F = [{generators}]; gb(F); trace full gb(F, algorithm: {algorithm}, select: {select})",
            algebra.0
        );
        let out = gbsh(&["--format", "json", "--seed", "1"], &script).out;
        let lines: Vec<Value> = out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        let [untraced, events @ .., traced] = &lines[..] else { panic!("{script}") };
        assert_eq!(untraced, traced);
        assert!(events.iter().any(|event| event["event"] == "finish"));
        chains += replay(algebra, algorithm, select, events);
    }
    assert!(chains > 50, "only {chains} chains were tested");
}
