//! Long sums, high powers and large products.

use crate::{check, gbsh, prints};
use itertools::Itertools;

/// The output, or the message of the error with its column.
fn outcome(script: &str) -> Result<String, String> {
    gbsh::Session::new().run(script).map_err(|error| error.to_string().replace('\u{a0}', " "))
}

#[test]
fn a_run_of_terms_means_what_its_terms_do() {
    let usual = "x|3x|3*x^2*y|2 x y|xy^2|x**3 * y|3/4x|3/4*y|(-2/3)*x|(5)y|x^2/3|x_1^2|α^2 x|7|1/2|x^0|0x|k*x|k^2|m^2y|f*x|\
                 a^2x|x ^2|x^2y^3|123456789012345678901234567890x|(-123456789012345678901234567890)x|xα|2e3|2.5x|x/3*y";
    let unusual = "1/7|6/7|x/7|14/7x|x/0|x/2y|3/4/5|x 2|x2|w|I|L|sqrt(2)|1/x|x^2147483647x|x^99999999999|x in I|x or y|2e+1|\
                   x^2^3|x(y)|x[1]|x²|x # y\n |-x|x^-1|(1/2|x * 3|x y/2|x/2/3|3e|x^2e+1|trace|x <= y";
    let [usual, unusual] = [usual, unusual].map(|terms| terms.split('|').collect_vec());
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..400 {
        let ring = ["Q(a)[x,y,x1,α]", "GF(7)[x,y,x1,α,a] lex", "Q[x,y,x1,α,a,e]"][round % 3];
        let mut terms = (0..9).map(|_| usual[rng.usize(..usual.len())]).collect_vec();
        if round % 2 == 0 {
            terms[rng.usize(..9)] = unusual[round / 2 % unusual.len()];
        }
        let signs = terms.iter().map(|_| ["+", "+", "-", "\n  +"][rng.usize(..4)]).collect_vec();
        let (open, close) = [("g = x", "; g"), ("[x", "]"), ("<x", ">")][rng.usize(..3)];
        // No run has a no-break space in it.
        let script = |space: &str| {
            let sum = signs.iter().zip(&terms).map(|(sign, term)| format!(" {sign}{space}{term}")).join("");
            format!("ring {ring}\nk = 3; m = 2xy; f = x + 1; I = <y^9>; L = [x]\n{open}{sum}{close}")
        };
        assert_eq!(outcome(&script(" ")), outcome(&script("\u{a0}")), "{}", script(" "));
    }
}

#[test]
fn a_run_of_terms_keeps_their_kinds() {
    check("Q[x,y]", &[("<x> + y + x^2 + y^2 + x^3 + y^3", "ideal(x, y, x^2, y^2, x^3, y^3)")]);
    check("GF(7)[x]", &[("1 + 2 + 3 + 4 + 5 + 6", "21"), ("0 + 1/7 + 6/7 + x + x + x", "3*x + 1")]);
    assert_eq!(prints("gb([1 + a + b + c + d + 1])"), "[a + b + c + d + 2]");
}

#[test]
fn a_long_sum_is_read_in_little_memory() {
    let terms = (0..100_000).map(|k| format!("{}*x^{}*y^{}*z^{}", k + 1, k % 50, k / 50 % 50, k / 2500)).join(" + ");
    let run = gbsh(&["--memory", "100M"], format!("ring Q[x,y,z]\nf = {terms}\n[len(terms(f)), coeff(f, x^2y)]"));
    assert_eq!(run.out, "[100000, 53]\n", "{}", run.err);
}

#[test]
fn a_long_product_stays_packed() {
    let script = "ring Q[x,y]\nf = sum([x^i for i in 1..700]); g = sum([y^i for i in 1..700])\n\
                  h = (f*g + 1)/2\n[len(terms(h)), deg(h), lt(h), (2h - 1)/f == g]";
    let run = gbsh(&["--memory", "150M"], script);
    assert_eq!(run.out, "[490001, 1400, 1/2*x^700*y^700, true]\n", "{}", run.err);
}

#[test]
fn high_powers_are_reduced_by_squaring() {
    check(
        "Q[p,n,d,q] deglex",
        &[("reduce(p^2000000003 + p^6, <p^5 - n, p^10 - d, p^25 - q>)", "p^3*q^80000000 + p*n")],
    );
    check(
        "GF(7)[x,y]",
        &[
            ("[powmod(x, 7^k, <x^2 + 1>) for k in 40..41]", "[x, -x]"),
            ("powmod(x + y, 7^41, [x^2 + 1, y^2 - 2])", "-x + y"),
            ("[powmod(x, 0, <y>), powmod(0, 0, <y>), powmod(x, 0, <1>), powmod(x, 3, <0>)]", "[1, 1, 0, x^3]"),
        ],
    );
    // The coefficients are Fibonacci numbers.
    check("Q[x]", &[("powmod(x, 90, x^2 - x - 1)", "2880067194370816120*x + 1779979416004714189")]);
    for (call, word) in [
        ("powmod(x, -1, <x>)", "negative"),
        ("powmod(x, 1/2, <x>)", "integer"),
        ("powmod(x, 10^20, <x - 2>)", "too large"),
    ] {
        assert!(outcome(&format!("ring Q[x]\n{call}")).unwrap_err().contains(word), "{call}");
    }
}

#[test]
fn a_list_of_ideals_is_intersected() {
    check(
        "Q[x,y]",
        &[
            ("intersect([<x - k> for k in 0..2])", "ideal(x^3 - 3*x^2 + 2*x)"),
            ("intersect([[x, y], <x - 1>]) == intersect([x, y], <x - 1>)", "true"),
            ("[intersect([<x>]), intersect([])]", "[ideal(x), ideal(1)]"),
        ],
    );
    assert!(outcome("ring Q[x,y]\nintersect([x, y])").unwrap_err().contains("more than one ideal"));
}
