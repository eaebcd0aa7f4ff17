//! π, the elementary functions, angles, and systems with such constants. The decimals are mpmath's.

use crate::{check, prints, refusal};

#[test]
fn what_is_exact_prints_exactly() {
    check(
        "Q[x]",
        &[
            ("[cos(60°), sin(pi/4), tan(π), acos(0)/pi, cos(36°)]", "[1/2, 1/2*sqrt(2), 0, 1/2, 1/4 + 1/4*sqrt(5)]"),
            ("[sin(1)^2 + cos(1)^2, log(8, 2), log10(0.001), exp(pi*sqrt(-1))]", "[1, 3, -3, -1]"),
            ("[cos(20°)*cos(40°)*cos(80°), acos(cos(37°))/1°, (pi + 1) - pi]", "[1/8, 37, 1]"),
            ("[atan(1/2) + atan(1/3) == pi/4, cos(15°) == (sqrt(6) + sqrt(2))/4]", "[true, true]"),
            ("minpoly(cos(20°), x)", "x^3 - 3/4*x - 1/8"),
            ("z = solve(x^3 = 2)[2][x]; [re(z), arg(z)/pi, conj(z)*z == abs(z)^2]", "[≈ -0.6299605249, -2/3, true]"),
            ("[floor(exp(50)), round(-5/2), ceil(-pi), 2^pi]", "[5184705528587072464087, -2, -3, ≈ 8.824977827]"),
            ("approx(exp(pi*sqrt(163)), digits: 32)", "≈ 262537412640768743.99999999999925"),
            ("pi = 3; [pi, π]", "[3, ≈ 3.141592654]"),
        ],
    );
}

#[test]
fn what_needs_a_zero_that_cannot_be_proved_is_an_error() {
    let zero = "ring Q[x,y]; z = exp(2) - exp(1)^2; ";
    assert_eq!(prints(&format!("{zero}[z, abs(z) < 10^-100]")), "[≈ 0.0000000000, true]");
    for text in
        ["z == 0", "1/z", "floor(z)", "solve(z*x = 1, y = 0)", "solve(x + y = z, x + y = 0)", "solve(x^2 = z, y = 0)"]
    {
        assert!(refusal(&format!("{zero}{text}")).contains("exactly zero"), "{text}");
    }
}

#[test]
fn a_system_takes_constants() {
    check(
        "Q[x]",
        &[
            ("solve(πx^2 = 10, x > 0)", "x ≈ 1.784124116"),
            ("solve(x^2 = -pi)", "x ≈ -1.772453851i\nx ≈ 1.772453851i"),
            ("solve(x*(x - 2)*(x - pi)^2)", "x = 0\nx = 2\nx ≈ 3.141592654   (multiplicity 2)"),
            ("solve(x = log(4), x = 2log(2))", "x ≈ 1.386294361"),
            // The first fractions are on the wrong side of the double root.
            ("len(realsolve(x^2 = pi - 3.14159265358979323846))", "2"),
            ("len(realsolve(x^2 = pi - 3.14159265358979323847))", "0"),
            ("solve(x^2 >= pi or x = 1)", "x <= ≈ -1.772453851\nx = 1\nx >= ≈ 1.772453851"),
            ("[exists(x, x^2 = pi - 4), prove(x > 1, pi*x > 3)]", "[false, true]"),
            ("solve(10.67*1000*x^1.852/(130^1.852*0.3^4.87) = 5)", "x ≈ 0.08737066677"),
        ],
    );
    check(
        "Q[r,h]",
        &[
            ("solve(r + h = pi, r - h = pi)", "r ≈ 3.141592654, h = 0"),
            ("solve(pi*r^2*h = 1, h)", "h = 1/(pi*r^2)"),
            (
                "minimize(2pi*r^2 + 2pi*r*h, pi*r^2*h = 1000, r > 0)",
                "minimum ≈ 553.5810446\nr ≈ 5.419260701, h ≈ 10.83852140",
            ),
            ("solve(r + h = 10, 3r^1.852 = 5h^1.852, near: [5, 5])", "r ≈ 5.685220698, h ≈ 4.314779302"),
        ],
    );
    assert!(refusal("solve(r + h = 10, 3r^1.852 = 5h^1.852)").contains("a root of degree 250"));
}

/// A constant of degree 3 goes the exact route, and the same number in disguise goes by a nearby system.
#[test]
fn both_routes_give_the_same_digits() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..8 {
        let [f, g, h] = [(); 3].map(|()| crate::random_polynomial(&mut rng, 3, 1));
        let solved = |c: &str| {
            let system = format!("x^2 + {f} = c, y^2 + c*({g}) = 1, z + ({h})/9 = c^2");
            prints(&format!("ring Q[x,y,z]; c = {c}; approx(realsolve({system}), digits: 30)"))
        };
        assert_eq!(solved("2^(1/3)"), solved("exp(log(2)/3)"), "{f}, {g}, {h}");
    }
}

#[test]
fn bounds_choose_the_turns_of_an_angle() {
    check(
        "Q[t]",
        &[
            ("solve(sin(t) = -1, 0 <= t < 2*pi)", "t ≈ 4.712388980"),
            ("solve(sin(t) = 0, t >= 0, degrees: true)", "t = 0°\nt = 180°"),
            ("solve(cos(2t) = 1/2, -30° < t <= 330°, degrees: true)", "t = 30°\nt = 150°\nt = 210°\nt = 330°"),
            ("solve(cos(t) >= 0, 0 <= t < 720°, degrees: true)", "0° <= t <= 90°\n270° <= t <= 450°\n630° <= t < 720°"),
            ("solve(sin(t + 1) = 1/2)", "t ≈ -0.4764012244\nt ≈ 1.617993878"),
            ("solve(cos(t) + 2*sin(t) = 1)[2][t]*180/pi", "≈ 126.8698976"),
            ("maximize(sin(2t), 0 < t < pi/2, degrees: true)", "maximum 1\nt = 45°"),
            ("len(solve(diff(sin(t)*cos(t), t) = 0))", "4"),
        ],
    );
    let arm = "solve(cos(a) + cos(a + b) + cos(a + b + c) = 1, sin(a) + sin(a + b) + sin(a + b + c) = 2, a + b + c = 70°, b > 0, \
        b < pi, degrees: true)";
    assert_eq!(prints(arm), "a ≈ 6.782295903°, b ≈ 102.7915914°, c ≈ -39.57388733°");
    let switching = "h(n) = cos(n*a) - cos(n*b) + cos(n*c); solve(h(3), h(5), h(7), 0 < a < b < c < pi/2)";
    assert_eq!(prints(switching), "a ≈ 0.3966211124, b ≈ 0.6605618032, c ≈ 0.8171793775");
    for text in ["solve(sin(t) = 1/2, 0 < t < 90, degrees: true)", "solve(sin(t) = cos(90), degrees: true)"] {
        assert!(refusal(text).contains("write 90° for degrees"), "{text}");
    }
}

#[test]
fn parameters_give_each_component_its_own_lines() {
    check(
        "Q[a,b,c,x]",
        &[
            ("solve(a*x^2 + b*x + c, x)", "x = (-b - sqrt(b^2 - 4*a*c))/(2*a)\nx = (-b + sqrt(b^2 - 4*a*c))/(2*a)"),
            ("subs(solve(a*x^2 + 2b*x + c, x)[2][x], a: 1, b: 1, c: -1)", "-1 + sqrt(2)"),
            (
                "solve((x^2 - 4a)^2*(x - 1)*(x^3 - a), x)",
                "x = 1\nx = -2*sqrt(a)   (multiplicity 2)\nx = 2*sqrt(a)   (multiplicity 2)\n\
            3 solutions in general, those of the triangular system\n  x^3 - a = 0",
            ),
            ("solve(cos(x) = a, x)", "cos(x) = a, sin(x) = -sqrt(-a^2 + 1)\ncos(x) = a, sin(x) = sqrt(-a^2 + 1)"),
            ("solve(x = a, [x, b])", "dimension 1: ideal(x - a)"),
        ],
    );
}

#[test]
fn such_numbers_survive_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("work.gb").display().to_string().replace('\\', "/");
    let made = "ring Q[x,y]; S = solve(x^2 = pi, y^3 = x); A = solve(sin(x) = 1/3, y = log(2), 0 < x < 540°, degrees: true); u = 1\n\
        for k in 1..100: u = cos(u)\nL = [S[1][x] + exp(1), S[4][y], sin(A[3][x] + 1), u, cos(37°)]; pi = 3\n";
    let shown = "approx(L, digits: 40); A";
    let before = crate::gbsh(&[], format!("{made}save \"{file}\"; {shown}"));
    assert_eq!((before.status, before.out.matches('°').count()), (0, 4), "{}", before.err);
    assert_eq!(crate::gbsh(&[], format!("load \"{file}\"; {shown}")).out, before.out);
}
