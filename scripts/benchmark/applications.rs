//! Invariants and Ext, for gbsh, Singular and Macaulay2.

use crate::jobs::Job;
use anyhow::{Result, bail};
use itertools::Itertools;

type Matrix = Vec<Vec<i32>>;

fn matrix(n: usize, entry: impl Fn(usize, usize) -> i32) -> Matrix {
    (0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect()
}

fn product(a: &Matrix, b: &Matrix) -> Matrix {
    matrix(a.len(), |i, j| a[i].iter().zip(b).map(|(entry, row)| entry * row[j]).sum())
}

/// The number of generators for a group in `n` variables. `roots` is the symmetric group on its simple roots.
pub fn invariants(kind: &str, n: usize) -> Result<Job> {
    let permutation = |image: &dyn Fn(usize) -> usize| matrix(n, |i, j| (image(i) == j).into());
    let swap = |k: usize| {
        permutation(&|i| {
            if i == k {
                k + 1
            } else if i == k + 1 {
                k
            } else {
                i
            }
        })
    };
    let shift = permutation(&|i| (i + 1) % n);
    let reflection = |k: usize| {
        matrix(n, |i, j| {
            if i != k {
                (i == j).into()
            } else if j == k {
                -1
            } else {
                (j.abs_diff(k) == 1).into()
            }
        })
    };
    let generators = match kind {
        "cyclic" => vec![shift],
        "dihedral" => vec![shift, permutation(&|i| n - 1 - i)],
        "symmetric" => vec![shift, swap(0)],
        "alternating" => (1..n - 1).map(|k| product(&swap(0), &swap(k))).collect(),
        "signed" => vec![shift, swap(0), matrix(n, |i, j| i32::from(i == j) * if i == 0 { -1 } else { 1 })],
        "roots" => (0..n).map(reflection).collect(),
        "even-roots" => (1..n).map(|k| product(&reflection(0), &reflection(k))).collect(),
        _ => bail!("there is no job {kind}"),
    };
    let declared = generators
        .iter()
        .enumerate()
        .map(|(k, g)| format!("matrix g{k}[{n}][{n}] = {};", g.concat().iter().join(",")))
        .join(" ");
    let names = (0..generators.len()).map(|k| format!("g{k}")).join(",");
    let mut job = Job::new(
        format!("ring Q[x1..x{n}]; len(invariants({generators:?}))"),
        format!(
            "LIB \"finvar.lib\"; ring r = 0, (x(1..{n})), dp; {declared} list L = group_reynolds({names}); ncols(invariant_algebra_reynolds(L[1])); quit;"
        ),
    );
    let listed = format!("{generators:?}").replace('[', "{").replace(']', "}");
    job.macaulay2 = format!(
        "needsPackage \"InvariantRing\"; R = QQ[x_1..x_{n}]; print(#invariants finiteAction({listed} / (g -> sub(matrix g, QQ)), R))"
    );
    Ok(job)
}

/// The degree of one Ext of a quotient, modulo 32003: into the ring, or for `residue` of the field into the quotient.
pub fn ext(kind: &str, n: usize) -> Result<Job> {
    let mut rng = fastrand::Rng::with_seed(1);
    let minors = |rows: [Vec<usize>; 2]| {
        let minor = |[i, j]: [usize; 2]| format!("x{}*x{} - x{}*x{}", rows[0][i], rows[1][j], rows[0][j], rows[1][i]);
        (0..rows[0].len()).array_combinations().map(minor).collect_vec()
    };
    let mut form = |count: usize, degree: usize| {
        let term = |factors: Vec<usize>| format!("{}*x{}", rng.u16(1..32003), factors.iter().join("*x"));
        (1..=count).combinations_with_replacement(degree).map(term).join(" + ")
    };
    let (count, k, ideals) = match kind {
        "minors" => (2 * n, n - 1, vec![minors([(1..=n).collect(), (n + 1..=2 * n).collect()])]),
        "curve" => (n + 1, n - 1, vec![minors([(1..=n).collect(), (2..=n + 1).collect()])]),
        "quadrics" => (n, n, vec![(0..=n).map(|_| form(n, 2)).collect()]),
        "residue" => (n, n / 2, vec![(0..=n).map(|_| form(n, 2)).collect()]),
        "lines" => (4, 3, (0..n).map(|_| vec![form(4, 1), form(4, 1)]).collect()),
        _ => bail!("there is no job {kind}"),
    };
    let variables = (1..=count).map(|v| format!("x{v}")).join(",");
    let ideals = ideals.iter().map(|generators| format!("ideal({})", generators.join(", "))).collect_vec();
    let ideal = if let [only] = &ideals[..] { only.clone() } else { format!("intersect({})", ideals.join(", ")) };
    let [own, singular, macaulay2] = match kind {
        "residue" => {
            [format!("ideal({variables}), I"), format!("Ext({k}, maxideal(1), I)"), "coker vars R, R^1/I".into()]
        }
        _ => ["I".into(), format!("Ext_R({k}, I)"), "R^1/I, R^1".into()],
    };
    let mut job = Job::new(
        format!("ring GF(32003)[{variables}]; I = {ideal}; deg(ext({k}, {own}))"),
        format!(
            "LIB \"homolog.lib\"; printlevel = -1; ring r = 32003, ({variables}), dp; ideal I = {ideal}; mult(std({singular})); quit;"
        ),
    );
    job.macaulay2 = format!("R = ZZ/32003[{variables}]; I = {ideal}; print degree Ext^{k}({macaulay2})");
    Ok(job)
}
