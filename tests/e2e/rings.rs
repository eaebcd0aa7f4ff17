//! Quotient rings, maps, Z and Z/n, and local rings.

use crate::{check, holds, prints, random_polynomial, refusal};
use itertools::Itertools;

fn list(rng: &mut fastrand::Rng, count: usize, terms: usize, degree: usize) -> String {
    format!("[{}]", (0..count).map(|_| random_polynomial(rng, terms, degree)).join(", "))
}

#[test]
fn a_strong_basis_generates_the_ideal_is_unique_and_is_the_textbooks() {
    let mut rng = fastrand::Rng::with_seed(1);
    for ring in ["Z", "Z/12", "Z/64", "Z/30", "Z/(6*2^64 + 6)"].repeat(6) {
        let start = format!("ring {ring}[x,y,z]; F = {}; G = gb(F)", list(&mut rng, 2, 3, 2));
        holds(&format!(
            "{start}; all([reduce(f, G) == 0 for f in F]); all([dot(lift(g, F), F) == g for g in G])
            gb([F[2] + (x - 3)*F[1], -F[1]]) == G; all([dot(s, F) == 0 for s in syz(F)])"
        ));
        assert!(prints(&format!("{start}; trace H = gb(F); H == G")).ends_with("true"), "{start}");
    }
}

#[test]
fn both_paths_find_the_same_leading_terms_in_a_local_ring() {
    let mut rng = fastrand::Rng::with_seed(2);
    for order in ["negdegrevlex", "negdeglex", "neglex", "block(lex: 1, negdeglex: 2)"].repeat(5) {
        let start = format!(
            "ring GF(101)[x,y,z] {order}; F = [f - subs(f, x: 0, y: 0, z: 0) for f in {}]",
            list(&mut rng, 3, 2, 3)
        );
        let output = prints(&format!("{start}; trace G = gb(F); lt(G) == lt(gb(F))"));
        assert!(output.ends_with("true"), "{start}");
    }
}

#[test]
fn local_multiplicities_add_up_to_the_degree() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..5 {
        let [a, b, c] = [(); 3].map(|()| rng.u8(1..4));
        holds(&format!(
            "ring Q[x,y]; I = <x^{a}*(x - 1)^{b}, (y - x)^{c}*(y + 2)^2 + x^{a}*(x - 1)^{b}*y>
            sum([multiplicity(I, at: p) for p in solve(I)]) == deg(I)"
        ));
    }
}

#[test]
fn arnolds_simple_singularities_keep_their_milnor_numbers_in_other_coordinates() {
    for (f, number) in [("x^2 + y^6", 5), ("x^2*y + y^5", 6), ("x^3 + y^4", 6), ("x^3 + x*y^3", 7), ("x^3 + y^5", 8)] {
        holds(&format!(
            "ring Q[x,y]; f = {f}; g = subs(f, [x, y], [x + 2y + y^2, y - x + x*y])
            [milnor(f), milnor(g), tjurina(g)] == [{number}, {number}, {number}]"
        ));
    }
    assert!(refusal("ring Q[x,y]; milnor(x^2*y^2)").contains("not an isolated"));
}

#[test]
fn a_kernel_maps_to_zero_and_an_inverse_undoes_its_map() {
    let mut rng = fastrand::Rng::with_seed(4);
    for ring in ["Q[x,y,z]", "GF(7)[x,y,z]/<x^2 - y*z>", "Z[x,y,z]"] {
        holds(&format!(
            "ring R = {}[a,b,c,d]; ring S = {ring}\nphi = map(R, S, [x^2, x*y + 1, y^2, z]); phi(kernel(phi)) == <0>\nkernel(phi) != <0>",
            ring.split('[').next().unwrap()
        ));
    }
    for _ in 0..4 {
        let f = random_polynomial(&mut rng, 3, 2);
        holds(&format!(
            "ring R = Q[x,y,z]; phi = map(R, R, [x + subs({f} + 0*x, x: z), y + z^2, z]); psi = inverse(phi)
            psi(phi([x, y, z])) == [x, y, z]; phi(psi([x, y, z])) == [x, y, z]"
        ));
    }
}

#[test]
fn a_quotient_ring_never_answers_for_the_polynomial_ring() {
    let cases =
        [("dim(<0>)", "1"), ("len(solve(x = y))", "2"), ("isprime(<x>)", "false"), ("subs(x + y, x: 1, y: 0)", "1")];
    check("Q[x,y]/<x^2 + y^2 - 1>", &cases);
    check("Q[x]/(x^2 + 1)", &[("1/(1 + x)", "-1/2*x + 1/2"), ("x^1000001", "x")]);
    check("Z[x]/<2, x^2>", &[("(x + 1)^2 == 3", "true")]);
    for text in ["diff(x, x)", "factor(x)", "subs(x, x: 2)", "1/x", "betti(<x>)", "divide(x, [y])"] {
        refusal(&format!("ring Q[x,y]/<x^2 + y^2 - 1>; {text}"));
    }
    assert!(refusal("ring Z[x]; primes(<2x>)").contains("needs a field"));
}

#[test]
fn long_products_are_right_in_each_ring() {
    for ring in ["Q[x,y] neglex", "Q[x,y] negdegrevlex", "Z/12[x,y]", "Z[x,y]"] {
        holds(&format!(
            "ring Q[x,y]; f = (1 + x + 2y)^6*(x - y + 2)^5; ring {ring}; f == (1 + x + 2y)^6*(x - y + 2)^5"
        ));
    }
}

#[test]
fn rings_maps_and_their_results_are_saved() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("work.gb").display().to_string().replace('\\', "/");
    let start = "ring R = Z[a,b]; ring S = Z[t] lex/<t^9>; phi = map(R, S, [2t, t^2]); K = kernel(phi); f = t^8";
    let show = "S; phi; gb(K); f*t";
    let saved = crate::gbsh(&["-e", &format!("{start}; save \"{path}\"; {show}")], "");
    assert!(saved.out.ends_with("\n0\n"), "{}", saved.err);
    assert_eq!(crate::gbsh(&["-e", &format!("load \"{path}\"; {show}")], "").out, saved.out);
}

#[test]
fn coefficients_do_not_swell_where_there_is_no_point_over_q() {
    let mut rng = fastrand::Rng::with_seed(5);
    let start = format!(
        "ring Z[x,y,z]; F = [f*g + 37 for [f, g] in zip({}, {})]",
        list(&mut rng, 4, 3, 2),
        list(&mut rng, 4, 3, 2)
    );
    holds(&format!("{start}; G = gb(F); all([reduce(f, G) == 0 for f in F]); gb(reverse(F)) == G"));
}

#[test]
fn a_factor_of_the_modulus_is_told_though_the_basis_hides_it() {
    let run = crate::gbsh(&["-e", "ring Z/((2^61 - 1)*(2^89 - 1))[x]; gb([(2^61 - 1)*x + 1, x^2])"], "");
    assert_eq!(run.out, "[1]\n");
    assert!(run.err.contains("factor of the modulus: 2305843009213693951"), "{}", run.err);
}
