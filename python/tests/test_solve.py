import random

import pytest
import sympy
from sympy import Abs, CRootOf, Eq, I, Ne, Poly, Rational, Symbol, cbrt, cos, pi, sin, sqrt, tan
from sympy.abc import a, b, t, x, y, z

import gbsh

p = Symbol("p", positive=True)
q = Symbol("q", positive=True)
r = Symbol("r", real=True)
s = Symbol("s", real=True)
n = Symbol("n", integer=True)
m = Symbol("m", integer=True)


def values(F: object, unknown: Symbol) -> list[sympy.Expr]:
    return [solution[unknown] for solution in gbsh.solve(F, unknown)]


def rounded(numbers: list) -> list[tuple[float, float]]:
    def number(value: object) -> complex:
        value = sympy.sympify(value)
        return complex(value.xreplace({root: root.eval_approx(15) for root in value.atoms(CRootOf)}))

    return sorted((round(z.real, 7), round(z.imag, 7)) for z in map(number, numbers))


def as_set(solutions: list[dict]) -> set:
    return {frozenset((key, sympy.simplify(value)) for key, value in solution.items()) for solution in solutions}


@pytest.mark.parametrize(
    ("F", "unknowns"),
    [
        ([x**2 + y**2 - 25, Eq(x - y, 1)], [x, y]),
        ([x**2 + y + z - 1, x + y**2 + z - 1, x + y + z**2 - 1], []),
        (x**2 + x + 1, [x]),
        ([x, x - 1], [x]),
        ([1 / x + 1 / y - Rational(5, 6), x + y - 5], [x, y]),
        ([(x**2 - 1) / (x - 1)], [x]),
        ([a * x + y - 1, x - y], [x, y]),
        ([a * x**2 + b * x + 1], [x]),
        ([x**2 - pi], [x]),
        ([x + y + z - 1, x - y], [x, y, z]),
        ([x * y], [x, y]),
        ([sqrt(x) - 2, y + z], [x, y, z]),
        ([x - sqrt(2), y - I * x], [x, y]),
        ([sqrt(2) * x - a], [x]),
        ([sqrt(x) - x + 2], [x]),
        ([x ** Rational(1, 3) + 2], [x]),
        ([x ** Rational(1, 3) - 2], [x]),
    ],
)
def test_solutions_are_sympys(F: list, unknowns: list) -> None:
    assert as_set(gbsh.solve(F, *unknowns)) == as_set(sympy.solve(F, *unknowns, dict=True))


@pytest.mark.parametrize("seed", range(6))
def test_roots_of_high_degree_belong_together(seed: int) -> None:
    rng = random.Random(seed)
    F = [x**3 + rng.randint(1, 9) * y + rng.randint(-9, 9), y**2 + rng.randint(1, 9) * x * y + rng.randint(1, 9)]
    solutions = gbsh.solve(F, x, y)
    assert len({frozenset(solution.items()) for solution in solutions}) == 6
    for solution in solutions:
        roots = {root: root.eval_approx(15) for value in solution.values() for root in value.atoms(CRootOf)}
        assert all(abs(complex(f.subs(solution).xreplace(roots))) < 1e-8 for f in F)


@pytest.mark.parametrize("f", [x**5 - 4 * x + 2, x**4 + 3 * x**2 + 1, x**3 + 4 * x + 8, 8 * x**3 - 2 * x + 1])
def test_each_root_is_found_once(f: sympy.Expr) -> None:
    assert rounded(values(f, x)) == rounded(sympy.Poly(f).all_roots(radicals=False))


def test_real_roots_that_are_very_close_are_told_apart() -> None:
    f = x**5 - 2 * (10**20 * x - 1) ** 2
    assert [solution[x] for solution in gbsh.solve([f, x > 0])] == [CRootOf(f, k) for k in range(3)]


@pytest.mark.parametrize("number", [sqrt(6 - 4 * sqrt(2)), sqrt(6 + 4 * sqrt(2))])
def test_a_number_is_not_taken_for_its_conjugate_when_the_parameters_cancel(number: sympy.Expr) -> None:
    solutions = gbsh.solve(x**2 - 2 + number * (a + 1) - number * a, {x})
    assert [complex((solution[x] ** 2 + number).evalf(8)) for solution in solutions] == pytest.approx([2, 2])


def test_conditions_and_angles() -> None:
    assert gbsh.solve([x**2 - 4, Ne(x, 2)]) == gbsh.solve([x**2 - 4, (x < 0) & (x > -3)]) == [{x: -2}]
    assert gbsh.solve(Eq(Abs(x - 1), 2 * x + 4)) == [{x: -1}]
    assert gbsh.solve([2 * sin(t) - 1, cos(t) < 0]) == [{t: 5 * pi / 6}]


def test_what_a_symbol_is_declared_to_be_holds() -> None:
    assert gbsh.solve(p**2 - 2) == [{p: sqrt(2)}]
    assert gbsh.solve(r**3 - 1) == [{r: 1}]
    assert gbsh.solve([(2 * n - 1) * (n - 3), x - n]) == [{x: 3, n: 3}]


CUBIC = x**3 - 2
QUARTIC = x**4 + 3 * x**2 + 1
# Each root, beside a number of its kind of which SymPy knows all.
KINDS = {
    **{sympy.S(k): sympy.S(k) for k in [-3, -2, 0, 1, 2, 7, 9, Rational(1, 2)]},
    **{number: number for number in [sqrt(2), -sqrt(2), I, -I]},
    CRootOf(CUBIC, 0): sqrt(2),
    **{CRootOf(CUBIC, k): 1 + I for k in (1, 2)},
    **{CRootOf(QUARTIC, k): I for k in range(4)},
}
FACTS = """integer noninteger rational irrational algebraic transcendental even odd prime composite positive negative
    nonnegative nonpositive zero nonzero real imaginary complex finite extended_real extended_positive
    extended_nonzero""".split()  # noqa: SIM905


@pytest.mark.parametrize("truth", [True, False])
@pytest.mark.parametrize("fact", FACTS)
def test_every_declaration_picks_its_roots(fact: str, truth: bool) -> None:
    u = Symbol("u", **{fact: truth})
    f = sympy.Mul(*{sympy.minimal_polynomial(root, x) for root in KINDS}).xreplace({x: u})
    expected = [root for root, like in KINDS.items() if getattr(like, f"is_{fact}") == truth]
    assert rounded(values(f, u)) == rounded(expected)


def test_declarations_hold_beside_parameters() -> None:
    assert values(n**3 - 2, n) == []
    assert gbsh.solve([(n**3 - 2) * (n - 5), x - a * n], n, x) == [{n: 5, x: 5 * a}]
    assert len(gbsh.solve([r**3 - 3 * r + 1, x - a], r, x)) == 3
    assert values(n - pi, n) == []
    assert values(r + I * a - 1, r) == [1 - I * a]
    assert values(Abs(r - s) - 1, r) in ([s - 1, s + 1], [s + 1, s - 1])
    assert values(p**2 - pi, p) == [sqrt(pi)]
    assert values(p**2 - a, p) == [sqrt(a)]
    assert values(p**2 - q, p) == [sqrt(q)]
    assert values([x**2 - q, x > 0], x) == [sqrt(q)]
    assert values(Symbol("o", zero=True) * x + x**2 - x, x) == [0, 1]


def test_a_free_unknown_may_be_anything_that_it_was_declared_to_be() -> None:
    assert gbsh.solve(n - 2 * m - 1, n, m) == [{n: 2 * m + 1}]
    assert gbsh.solve(p + q + 1, p, q) == []
    assert gbsh.solve(r + I * s - 1 - 2 * I) == [{r: 1, s: 2}]


@pytest.mark.parametrize(
    ("facts", "of_sine", "of_cosine"),
    [
        ({}, [-pi / 2, 0, pi], [-pi / 3, pi / 3]),
        ({"positive": True}, [pi, 3 * pi / 2, 2 * pi], [pi / 3, 5 * pi / 3]),
        ({"nonnegative": True}, [0, pi, 3 * pi / 2], [pi / 3, 5 * pi / 3]),
        ({"negative": True}, [-2 * pi, -pi, -pi / 2], [-5 * pi / 3, -pi / 3]),
        ({"nonpositive": True}, [-pi, -pi / 2, 0], [-5 * pi / 3, -pi / 3]),
        ({"nonzero": True}, [-pi / 2, pi, 2 * pi], [-pi / 3, pi / 3]),
        ({"irrational": True}, [-pi / 2, pi, 2 * pi], [-pi / 3, pi / 3]),
        ({"rational": True}, [0], []),
        ({"imaginary": True}, [], []),
    ],
)
def test_an_angle_is_turned_to_be_what_it_was_declared(facts: dict, of_sine: list, of_cosine: list) -> None:
    u = Symbol("u", **facts)
    sine, cosine = (f(u, evaluate=False) for f in (sin, cos))
    assert values(sine * (sine + 1), u) == of_sine
    assert values(2 * cosine - 1, u) == of_cosine


@pytest.mark.parametrize(
    ("f", "expected"),
    [
        (sqrt(x) - I, [-1]),
        (sqrt(x) + I, []),
        (sqrt(x) - 1 + I, [-2 * I]),
        (sqrt(x) + 1 - I, []),
        (sqrt(r) - I, [-1]),
        (sqrt(r) * sqrt(r - 3) + 2, [-1]),
        (sqrt(x**2 + 2) - 1, [-I, I]),
        (cbrt(x) - 1 - sqrt(3) * I, [-8]),
        (cbrt(x) - 1 + sqrt(3) * I, []),
        (x ** Rational(3, 2) + I, [-1, (1 - sqrt(3) * I) / 2]),
        (sqrt(x) - pi, [pi**2]),
        ([Abs(x) - 1, x**2 + 1], [-I, I]),
        (Abs(x) + x - 8 - 4 * I, [3 + 4 * I]),
        (Abs(r + I) - sqrt(2), [-1, 1]),
        (Abs(Symbol("j", imaginary=True) + 3) - 5, [-4 * I, 4 * I]),
        (Abs(r - 1) - 2, [-1, 3]),
        (Eq(sqrt(x) + 1 / x, 1 / x, evaluate=False), []),
        (sin(x) - 2, [sympy.asin(2), pi - sympy.asin(2)]),
        (sin(r) - 2, []),
        (tan(r) - 1, [-3 * pi / 4, pi / 4]),
        (tan(r + pi / 2) - 1, [-pi / 4, 3 * pi / 4]),
        (sympy.sec(r) - 2, [-pi / 3, pi / 3]),
        (sympy.csc(r) - 1, [pi / 2]),
        (sin(r + pi / 3) - 1, [pi / 6]),
    ],
)
def test_functions_are_the_complex_ones_of_sympy(f: object, expected: list) -> None:
    assert rounded([value for solution in gbsh.solve(f) for value in solution.values()]) == rounded(expected)


def test_a_decimal_exponent_has_its_complex_solutions() -> None:
    expected = [2 ** (1 / 2.26) * sympy.exp(2 * pi * I * k / 2.26) for k in (-1, 0, 1)]
    assert rounded(values(x**2.26 - 2, x)) == rounded(expected)
    assert rounded(values(p**2.26 - 2, p)) == rounded(expected[1:2])


@pytest.mark.parametrize(("degree", "c"), [(17, 3), (17, -3), (18, 3), (18, -3)])
def test_the_roots_of_a_high_binomial_are_radicals(degree: int, c: int) -> None:
    assert rounded(values(2 * x**degree - c, x)) == rounded(Poly(2 * x**degree - c).nroots())


def test_only_what_is_compared_or_declared_is_real() -> None:
    assert gbsh.solve([sqrt(x) - 2, y**2 + 1]) == gbsh.solve([x**2 - 16, x > 0, y**2 + 1])
    assert as_set(gbsh.solve([sqrt(x) - 2, y**2 + 1])) == as_set([{x: 4, y: I}, {x: 4, y: -I}])
    assert gbsh.solve([x**3 - 1, y - I * x, x > -5]) == [{x: 1, y: I}]


@pytest.mark.parametrize("seed", range(12))
def test_a_planted_solution_is_found_and_no_false_one(seed: int) -> None:
    rng = random.Random(seed)
    planted = rng.randint(-4, 4) + I * rng.choice([0, 0, -1, 2])
    root = rng.choice([sqrt(x + 1), sqrt(2 - x), sqrt(x**2 - 3)])
    if not planted.is_real:
        root = sqrt(x - planted + sympy.expand(planted**2))
    g = root + rng.randint(-2, 2) * x ** rng.randint(1, 2)
    f = g - sympy.expand_complex(g.subs(x, planted))
    found = values(f, x)
    assert rounded([planted])[0] in rounded(found)
    assert all(abs(complex(f.subs(x, complex(*z)))) < 1e-4 for z in rounded(found))


@pytest.mark.parametrize("unknown", [x, y, Symbol("x", real=True)])
def test_a_root_that_was_given_is_taken_back(unknown: Symbol) -> None:
    real, complex_, *_ = values(x**3 - x - 1, x)
    assert values(unknown - real, unknown) == [real]
    assert values(unknown - complex_, unknown) == ([] if unknown.is_real else [complex_])
    assert rounded(values([unknown**2 - real, unknown > 0], unknown)) == rounded([sqrt(real)])
    assert values(unknown - a * real, unknown) == [a * real]
    assert set(values(unknown**2 - p**2 * real**2, unknown)) == {p * real, -p * real}
    assert gbsh.groebner([unknown - real**3], unknown) == gbsh.groebner([unknown - real**3]) == [unknown - real - 1]
    assert gbsh.reduced(unknown**3, [unknown - real])[1] == real + 1
    assert gbsh.eliminate([unknown - real, z - 2 * unknown], unknown) == [z - 2 * real]


@pytest.mark.parametrize("number", [cos(pi / 7), sympy.GoldenRatio, sqrt(1 + I), cbrt(-2), sqrt(CRootOf(CUBIC, 0))])
def test_any_algebraic_number_is_a_coefficient(number: sympy.Expr) -> None:
    assert rounded(values(2 * x - number, x)) == rounded([number / 2])


def test_polys() -> None:
    assert gbsh.solve([Poly(x - 1), x * y - 2]) == [{x: 1, y: 2}]
    assert gbsh.solve(Poly(a * x - 1, x)) == [{x: 1 / a}]
    assert gbsh.solve(Poly(x - sqrt(2))) == [{x: sqrt(2)}]
    assert gbsh.solve(Poly(x + 1 / x - 2)) == [{x: 1}]
    assert gbsh.solve(Poly(x**2 + 4 * a**2, x, domain=sympy.GF(5).frac_field(a))) in (
        [{x: a}, {x: -a}],
        [{x: -a}, {x: a}],
    )


def test_real_solutions_that_fill_a_region_are_relations() -> None:
    assert gbsh.solve(x**2 < 4).as_set() == sympy.Interval.open(-2, 2)
    assert gbsh.solve(x**2 * (x - 1) >= 0).as_set() == sympy.Interval(1, sympy.oo) | sympy.FiniteSet(0)
    assert gbsh.solve(sqrt(x + 2) > x).as_set() == sympy.Interval.Ropen(-2, 2)
    assert gbsh.solve(Abs(r - 1) + Abs(r + 1) - 2).as_set() == sympy.Interval(-1, 1)
    assert gbsh.solve(p**2 < 4).as_set() == sympy.Interval.open(0, 2)
    either = sympy.Or(x < 0, sympy.Eq(x, 2))
    assert gbsh.solve(either).as_set() == sympy.Interval.open(-sympy.oo, 0) | sympy.FiniteSet(2)
    assert gbsh.solve([x > 1, x < 0]) == []
    segment = gbsh.solve(p + q - 1, p, q)
    points = [(sympy.S.Half, sympy.S.Half), (2, -1), (1, 1)]
    assert [bool(segment.subs({p: u, q: v})) for u, v in points] == [True, False, False]


def test_modulo_a_prime() -> None:
    assert {solution[x] for solution in gbsh.solve(x**2 - 2, modulus=7)} == {3, -3}


@pytest.mark.parametrize(
    ("F", "unknowns", "words"),
    [
        ([x**2 + y**2 - 1], [x, y], r"infinitely many points, where x\*\*2 \+ y\*\*2 - 1 = 0"),
        ([x - y, Ne(y, 0)], [x, y], "y != 0"),
        ([x**5 - x - a], [x], "5 solutions"),
        ([sympy.exp(x) - 2], [x], "not algebraic"),
        ([sin(x) - x], [x], "x occurs both as an angle"),
        ([x - a, x > 0], [x], "depends on the parameters"),
        ([sqrt(x) - a], [x], "depends on the parameters"),
        ([sin(p) - a], [p], "depends on the parameters"),
        ([Abs(x) - 1], [x], "real=True"),
        ([Abs(r - a) - 1], [r], "may depend on"),
        ([sin(x / 2)], [x], "whole multiples"),
        ([2 * n - m], [n, m], "than its sign"),
        ([1], [], "no unknown"),
    ],
)
def test_solutions_are_never_left_out_in_silence(F: list, unknowns: list, words: str) -> None:
    with pytest.raises(gbsh.Error, match=words):
        gbsh.solve(F, *unknowns)
