"""`groebner`, `reduced` and `eliminate`, against SymPy's own."""

import random

import pytest
import sympy
from sympy import GF, QQ, ZZ, Eq, I, Poly, Rational, Symbol, cos, pi, sin, sqrt
from sympy.abc import a, b, t, x, y, z
from sympy.polys.agca.extensions import FiniteExtension

import gbsh

ORDERS = ["lex", "grlex", "grevlex"]
COEFFICIENTS = {
    "integers": [-3, -2, -1, 1, 2, 5, 10**30],
    "fractions": [-2, 1, 3, Rational(1, 2), Rational(-5, 3)],
    "parameters": [-1, 1, 2, a, -b, 2 * a + 1, b**2 - a],
    "parameters with fractions": [-1, Rational(2, 3), a, 2 * a + b],
}


def polynomial(rng: random.Random, coefficients: list, variables: list, terms: int = 3, degree: int = 2) -> sympy.Expr:
    def term() -> sympy.Expr:
        return rng.choice(coefficients) * sympy.prod(rng.choices(variables, k=rng.randint(0, degree)))

    return sympy.expand(sum(term() for _ in range(terms))) or variables[0]


@pytest.mark.parametrize("seed", range(15))
@pytest.mark.parametrize("kind", COEFFICIENTS)
def test_a_basis_is_sympys(kind: str, seed: int) -> None:
    rng = random.Random(seed)
    variables = [y, x] if "parameters" in kind else [x, z, y]
    F = [polynomial(rng, COEFFICIENTS[kind], variables) for _ in range(rng.randint(2, len(variables)))]
    order = rng.choice(ORDERS)
    assert gbsh.groebner(F, *variables, order=order) == sympy.groebner(F, *variables, order=order).exprs


@pytest.mark.parametrize("seed", range(20))
def test_a_basis_modulo_a_prime_is_sympys(seed: int) -> None:
    rng = random.Random(seed)
    F = [polynomial(rng, COEFFICIENTS["integers"], [x, y, z], terms=4) for _ in range(3)]
    options = {"order": rng.choice(ORDERS), "modulus": rng.choice([2, 3, 7, 32003, 2**127 - 1])}
    assert gbsh.groebner(F, x, y, z, **options) == sympy.groebner(F, x, y, z, **options).exprs


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("kind", [*COEFFICIENTS, "modular"])
def test_a_division_is_sympys(kind: str, seed: int) -> None:
    rng = random.Random(seed)
    coefficients = COEFFICIENTS.get(kind, COEFFICIENTS["integers"])
    f = polynomial(rng, coefficients, [x, y], terms=5, degree=4)
    G = [polynomial(rng, coefficients, [x, y]) for _ in range(2)]
    options = {"order": rng.choice(ORDERS)} | ({"modulus": 101} if kind == "modular" else {})
    quotients, remainder = gbsh.reduced(f, G, x, y, **options)
    expected = sympy.reduced(f, G, x, y, **options)
    if "parameters" in kind:
        pairs = zip([*quotients, remainder], [*expected[0], expected[1]], strict=True)
        assert all(sympy.cancel(ours - theirs) == 0 for ours, theirs in pairs)
    else:
        assert (quotients, remainder) == expected


@pytest.mark.parametrize("seed", range(10))
def test_eliminating_leaves_a_part_of_a_lex_basis(seed: int) -> None:
    rng = random.Random(seed)
    F = [polynomial(rng, [-1, 1, 2], [t, x, y]) for _ in range(2)]
    assert gbsh.eliminate(F, t) == [g for g in sympy.groebner(F, t, x, y).exprs if not g.has(t)]


def test_fractions_are_eliminated_where_they_are_defined() -> None:
    assert gbsh.eliminate([x - (1 - t**2) / (1 + t**2), y - 2 * t / (1 + t**2)], t) == [x**2 + y**2 - 1]
    assert gbsh.eliminate([x - a**2 / b, y - b**2 / a, z - a], a, b) == [x**2 * y - z**3]


def test_several_symbols_are_eliminated_at_once() -> None:
    F = [x - a * b, y - a, z - b]
    assert gbsh.eliminate(F, a, b) == gbsh.eliminate(F, [a, b]) == [x - y * z]
    assert gbsh.eliminate(F, a, b, order="grlex") == [y * z - x]


@pytest.mark.parametrize(
    ("F", "gens"),
    [
        ([a * x - t, x**2 - b, Symbol("x10") - Symbol("x9") * y], []),
        ([Eq(x**2, y), Eq(y, 2 * x)], [[y, x]]),
        ([Poly(2 * x * y - 1, y, x), Poly(x**2 - 3, y, x)], []),
        ([Poly(2 * x - 1, x, domain="QQ")], []),
        ([Poly(x - 1), x * y - 2], []),
        ([Poly(y - 1), x * y - 2], []),
        ([Poly(y**2 - 2), Poly(x * y - 2)], []),
        ([Poly(a * x - 1, x), x - 2], []),
        ([Poly(3 * x * y - 1, x, y, modulus=7), Poly(x**2 - 3, x, y, modulus=7)], []),
        (sympy.Matrix([(x + y + 1) ** 3, (x - y) * (x + 2)]), [x, y]),
        ([sin(t) ** 2 + cos(t) ** 2 - 1, sin(t) - 2 * cos(t)], [sin(t), cos(t)]),
        ([sin(a) * x - y, y**2 - pi], [x, y]),
        ([x / a - y, 2 * y - b], [x, y]),
        ([sqrt(2) * x - y, y**2 - sqrt(3) * sqrt(2)], [x, y]),
        ([x, 0, 2], [x]),
        ([0], [x]),
    ],
)
def test_input_is_taken_as_sympy_takes_it(F: list, gens: list) -> None:
    assert gbsh.groebner(F, *gens) == sympy.groebner(list(F), *gens).exprs


def test_a_poly_makes_no_parameters_of_other_symbols() -> None:
    assert gbsh.reduced(x * y, [Poly(x - 1), y - 2]) == ([y, 1], 2)
    assert gbsh.reduced(Poly(x), [x * y - 1]) == ([0], x)
    assert gbsh.eliminate([Poly(x - 1), x * y - 2], x) == [y - 2]
    assert gbsh.eliminate([Poly(x - t**2, t), Poly(y - t**3, t)], t) == [x**3 - y**2]
    assert gbsh.groebner([Poly(x - sqrt(2)), Poly(x**2 - 3)]) == [1]


@pytest.mark.parametrize("over", [lambda K: K, lambda K: K[a], lambda K: K.frac_field(a), lambda K: K.frac_field(a, b)])
@pytest.mark.parametrize(
    "ground", [GF(5), ZZ, QQ, sympy.ZZ_I, sympy.QQ_I, QQ.algebraic_field(sqrt(2)), sympy.RR, sympy.EX]
)
def test_a_poly_keeps_the_characteristic_of_its_domain(ground: object, over: object) -> None:
    F = [Poly(f, x, domain=over(ground)) for f in (x - 2, x**2 + 1)]
    is_modular = ground == GF(5)
    assert gbsh.groebner(F) == gbsh.groebner([F[0], x**2 + 1], x) == [x - 2 if is_modular else 1]
    assert gbsh.reduced(F[1], F[:1])[1] == (0 if is_modular else 5)
    assert gbsh.solve(F) == ([{x: 2}] if is_modular else [])
    assert gbsh.eliminate(F, x) == ([] if is_modular else [1])


def test_a_basis_of_sympys_keeps_its_field() -> None:
    for package in (sympy, gbsh):
        assert gbsh.reduced(x**2 + 1, package.groebner([x - 2], modulus=5))[1] == 0


def test_a_symbol_may_have_any_name() -> None:
    names = ["x1", "x_1", "ring", "a b", "2", "sym1", "x; quit", r"\hat{x}", "F", ""]
    symbols = [*map(Symbol, names), Symbol("x1", real=True), sympy.Dummy("x1"), sympy.IndexedBase("A")[1]]
    F = [s - k * symbols[-1] for k, s in enumerate(symbols[:-1], 2)]
    assert gbsh.groebner(F, *symbols) == F


def test_algebraic_numbers_keep_their_equations() -> None:
    assert gbsh.groebner([x - sqrt(2), x**2 - 2], x) == [x - sqrt(2)]
    assert gbsh.groebner([x - I, x**2 + 1]) == [x - I]
    quintic = sympy.CRootOf(t**5 - t - 3, 0)
    assert gbsh.groebner([x - sqrt(2), y - quintic**5], x, y) == [x - sqrt(2), y - quintic - 3]
    assert gbsh.groebner([x - quintic, y - sqrt(quintic)]) == [x - quintic, y - sqrt(quintic)]
    root = 2 ** Rational(1, 3)
    assert gbsh.groebner([x - root - sqrt(3), (x - sqrt(3)) ** 3 - 2], x) == [x - root - sqrt(3)]


def test_a_float_is_the_decimal_that_it_shows() -> None:
    assert gbsh.groebner([0.1 * x - 0.25], x) == [x - Rational(5, 2)]


def test_huge_numbers_cross() -> None:
    n = 7**20000
    assert gbsh.groebner([x - n, y - x**2], y, x) == [y - n**2, x - n]


def test_nothing_is_no_error() -> None:
    assert gbsh.groebner([], x) == []
    assert gbsh.groebner([3], x) == [1]
    assert gbsh.reduced(x, [], x) == ([], x)
    assert gbsh.eliminate([x - 1], x) == []


@pytest.mark.parametrize(
    ("F", "gens", "options", "words"),
    [
        ([1 / x], [x], {}, "1/x is not a polynomial"),
        ([sin(x) - y], [x, y], {}, "sin.x. is not a polynomial"),
        ([x > 1], [x], {}, "no polynomial or equation"),
        ([x * Symbol("N", commutative=False)], [x], {}, "commute"),
        ([x - sympy.oo], [x], {}, "not known to be"),
        ([x - sqrt(a), x**2 - a], [x], {}, "may depend on"),
        ([x - sympy.log(2), x - sympy.log(4)], [x], {}, "may depend on"),
        ([sympy.exp(x / 2) - sympy.exp(x)], [sympy.exp(x)], {}, "may depend on"),
        ([x - sympy.Function("f")(x)], [x], {}, "may depend on"),
        ([x - sympy.sign(a), x**2 - 1], [x], {}, "only a few values"),
        ([x - (-1) ** Symbol("n", integer=True), x**2 - 1], [x], {}, "only a few values"),
        ([x], [x, x], {}, "twice"),
        ([x], [x + 1], {}, "cannot be a variable"),
        ([x], [x], {"order": "ilex"}, "unknown order"),
        ([x], [x], {"modulus": 9}, "9 is not prime"),
        ([x], [x], {"modulus": 0}, "0 is not prime"),
        ([x / 7], [x], {"modulus": 7}, "division by zero"),
        ([x - sqrt(2)], [x], {"modulus": 7}, "no meaning modulo 7"),
        ([Poly(x, modulus=5)], [x], {"modulus": 7}, "several moduli"),
        ([Poly(x, modulus=7), Poly(x, x, domain=GF(5)[a])], [x], {}, "several moduli"),
        ([Poly(x, x, domain=FiniteExtension(Poly(t**2 + 1)))], [], {}, "would be lost"),
        ([x ** (2**40)], [x], {}, "exponent"),
    ],
)
def test_what_has_no_basis_is_refused(F: list, gens: list, options: dict, words: str) -> None:
    with pytest.raises(gbsh.Error, match=words):
        gbsh.groebner(F, *gens, **options)


def test_a_strong_basis_is_over_the_integers_or_any_modulus() -> None:
    assert gbsh.groebner([2 * x, 3 * y], x, y, strong=True) == [x * y, 2 * x, 3 * y]
    assert gbsh.groebner([4 * x + 2], x, modulus=8, strong=True) == [2]
    with pytest.raises(gbsh.Error, match="integer coefficients"):
        gbsh.groebner([x * y], x, strong=True)
