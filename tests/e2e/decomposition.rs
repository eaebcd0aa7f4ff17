//! Known radicals, primes and primary components.

use crate::{check, gbsh, prints};

#[test]
fn the_zero_ideal_and_the_whole_ring() {
    check(
        "Q[x,y]",
        &[
            ("[primes(<>), primary(<>), radical(<>)]", "[[ideal()], [[ideal(), ideal()]], ideal()]"),
            ("[primes(<x, x - 1>), primary(<1>), radical(<1>)]", "[[], [], ideal(1)]"),
            ("[isprime(<1>), isprimary(<1>), isradical(<1>), isprime(<>)]", "[false, false, true, true]"),
        ],
    );
}

#[test]
fn components_depend_on_the_field() {
    let count = "len(primes(<x^2 - 2z^2, y^2 - 3z^2, t^2 - 6z^2>))";
    for (field, components) in [("Q", 2), ("Q(sqrt(2))", 4), ("Q(sqrt(2), sqrt(3))", 8), ("GF(23)", 8), ("GF(2)", 1)] {
        assert_eq!(prints(&format!("ring {field}[x,y,z,t]; {count}")), components.to_string(), "{field}");
    }
    check(
        "Q(a)[x,y] lex",
        &[("primes(<x^2 - a, y^2 - a^3>)", "[ideal(x - 1/a*y, y^2 - a^3), ideal(x + 1/a*y, y^2 - a^3)]")],
    );
}

#[test]
fn a_radical_may_need_roots_of_the_parameters() {
    check("GF(3)[x,y,u]", &[("radical(<x^3 - u^2, y^3 - u^2>)", "ideal(y^3 - u^2, x - y)")]);
    check("GF(3)(a)[x,y]", &[("radical(<x^3 - a, y^3 - a>)", "ideal(y^3 - a, x - y)")]);
    // This field extension has no primitive element.
    check(
        "GF(2)(a,b)[x,y,z]",
        &[("[isprime(<x^2 - a, y^2 - b>), isradical(<x^2 - a, y^2 - b, z^2 - ab>)]", "[true, false]")],
    );
}

#[test]
fn a_power_of_a_prime_need_not_be_primary() {
    check(
        "Q[x,y,z]",
        &[(
            "P = <y^2 - xz, x^3 - yz, x^2y - z^2>; [isprime(P), isprimary(P^2), [c[2] for c in primary(P^2)] == [P, <x, y, z>]]",
            "[true, false, true]",
        )],
    );
}

/// The matrices with adjacent minors zero have rank one, or a middle column of zeros.
#[test]
fn adjacent_minors_have_two_components() {
    check(
        "Q[a,b,c,d,e,f]",
        &[("primes(<a*e - b*d, b*f - c*e>) == [<b, e>, <a*e - b*d, b*f - c*e, a*f - c*d>]", "true")],
    );
}

#[test]
fn the_pieces_of_a_solution_are_prime() {
    check(
        "Q[x,y,z]",
        &[
            ("pieces(solve(x^2 = z, y^2 = z))", "[ideal(y^2 - z, x + y), ideal(y^2 - z, x - y)]"),
            ("pieces(solve(x, y, z - 1))", "[]"),
            ("S = solve(intersect(<x, y>, <x^6 - 2, y^6 - 3, z>)); [len(S), pieces(S)]", "[36, [ideal(x, y)]]"),
        ],
    );
}

#[test]
fn the_answer_does_not_depend_on_the_seed() {
    let script = "ring Q[x,y,z]; primary(<(x^2 - 2)^2, (y^2 - 2)(x^2 - 2), z(y^2 - 8), z^2(z^2 - 18)>)";
    let first = gbsh(&["--seed", "1"], script);
    assert_eq!(first.status, 0, "{}", first.err);
    assert_eq!(gbsh(&["--seed", "2"], script).out, first.out);
}
