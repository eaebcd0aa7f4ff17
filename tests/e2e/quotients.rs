//! Quotient rings, Hilbert functions and tangent cones.

use crate::{check, random_polynomial};

#[test]
fn a_quotient_ring_has_inverses_and_minimal_polynomials() {
    check(
        "Q[x,y]",
        &[
            (
                "I = <x^2 - 2, y^2 - 3>; [inverse(x + y, I), minpoly(x + y, I, x), minpoly(y^2, I, y)]",
                "[-x + y, x^4 - 10*x^2 + 1, y - 3]",
            ),
            ("mulmatrix(x, <x^2 - 3x - 2, y>)", "matrix([[0, 2], [1, 3]])"),
            ("[inverse(x^2, <xy - 1>), minpoly(xy, <x^2y^2 - 2>, x)]", "[y^2, x^2 - 2]"),
            ("[inverse(0, <1>), minpoly(x, <1>, x), mulmatrix(x, <1>)]", "[0, 1, matrix([])]"),
            ("[minpoly(n, x) for n in [1/2, sqrt(2)/2, 1 + 2^(1/3)]]", "[x - 1/2, x^2 - 1/2, x^3 - 3*x^2 + 3*x - 3]"),
        ],
    );
    check("GF(16)[x]", &[("minpoly(w^5, x)", "x^2 + x + 1")]);
    check("Q(sqrt(2), sqrt(3))[x]", &[("minpoly(sqrt(2) + sqrt(3), x)", "x^4 - 10*x^2 + 1")]);
    check("Q(a)[x]", &[("[inverse(x, <x^2 - a>), minpoly(x + 1, <x^2 - a>, x)] == [x/a, (x - 1)^2 - a]", "true")]);
}

/// The matrix is found by division, and the others by elimination.
#[test]
fn the_multiplication_matrix_agrees_with_them() {
    let mut rng = fastrand::Rng::with_seed(1);
    for ring in ["Q[x,y,z]", "Q[x,y,z] lex", "GF(5)[x,y,z] deglex", "GF(32003)[z,y,x] lex"].repeat(2) {
        let [f, a, b] = [2, 1, 1].map(|degree| random_polynomial(&mut rng, 4, degree));
        let text = format!(
            "I = <x^2 + {a}, y^2 + {b}, z - xy>; f = {f}; M = mulmatrix(f, I); c = coeffs(minpoly(f, I, x), x)
            is_root = sum([c[k]*M^(k - 1) for k in 1..len(c)]) == 0
            is_least = rank([gens(ideal(M^k)) for k in 0..4]) == len(c) - 1
            [is_root, is_least, standard(I)*M == [reduce(f*m, I) for m in standard(I)]]
            if(det(M) == 0, not 1 in I + f, mulmatrix(inverse(f, I), I) == inverse(M))"
        );
        check(ring, &[(&text, "[true, true, true]\ntrue")]);
    }
}

#[test]
fn the_hilbert_function_counts_standard_monomials() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..8 {
        let [f, g] = [3, 2].map(|degree| random_polynomial(&mut rng, 3, degree));
        let text = format!(
            "I = <x*({f}), {g}>; L = lt(I)
            count(n) = len([1 for i in 0..n for j in 0..n - i if not x^i*y^j*z^(n - i - j) in L])
            [hilbert(I, n) == count(n) for n in -1..5] == [true for n in -1..5]
            hilbert(I, 4, affine: true) == sum([count(n) for n in 0..4])
            P = [hilbertpoly(I), hilbertpoly(I, affine: true)]; far = [hilbert(I, 10^20), hilbert(I, 10^20, affine: true)]
            ring Q[s]; subs(P, s: 10^20) == far"
        );
        check("Q[x,y,z]", &[(&text, "true\ntrue\ntrue")]);
    }
    check(
        "GF(2)[x,y,z,w]",
        &[
            (
                "I = minors([[x, y, z], [y, z, w]], 2); hilbertpoly(I); hilbert(I, affine: true)",
                "3*s + 1\n(1 + 2*t)/(1 - t)^3",
            ),
            ("[hilbertpoly(<w>), hilbertpoly(<1>), hilbertpoly(<x, y, z^2>) + 1]", "[1/2*s^2 + 3/2*s + 1, 0, 3]"),
        ],
    );
    check("Q[r,s,t]", &[("hilbertpoly(<rs>) == 2s + 1", "true")]);
}

#[test]
fn a_tangent_cone_needs_more_than_the_generators() {
    check(
        "Q[x,y,z] lex",
        &[
            ("tangentcone(<xy, xz + z(y^2 - z^2)>)", "ideal(x*y, x*z, y^3*z - y*z^3)"),
            ("[tangentcone(<x - 1>), tangentcone(<0>), tangentcone(<x^2 - x>)]", "[ideal(1), ideal(), ideal(x)]"),
            // Its degree is the multiplicity, which is what a high power of the maximal ideal leaves.
            (
                "I = <y^2 - x^3, y^2 + xz - x^2y, z^2 - z^3 + y^3>; deg(tangentcone(I)) == deg(I + <x^20, y^20, z^20>)",
                "true",
            ),
        ],
    );
}
