"""The functions around `groebner`, against SymPy's own, on seeded input."""

import pickle
import random
from concurrent.futures import ProcessPoolExecutor

import pytest
import sympy
from sympy import GF, QQ, ZZ, CRootOf, Eq, I, Poly, Rational, Symbol, cos, exp, oo, pi, sin, sqrt
from sympy.abc import a, b, c, t, x, y, z
from sympy.polys.subresultants_qq_zz import sylvester
from test_bases import COEFFICIENTS, polynomial

import gbsh

SEEDS = range(12)
KINDS = {
    "integers": ([-3, -2, -1, 1, 2, 6], {}),
    "fractions": (COEFFICIENTS["fractions"], {}),
    "symbols": ([-1, 2, a, -b, 3 * a], {}),
    "modular": ([-3, -1, 1, 2, 5], {"modulus": 7}),
}
CUBICS = [x**3 + y * z - 2, y**3 + x * z + x - 3, z**2 + x * y + y - 5]


def drawn(kind: str, seed: int, count: int) -> tuple[list[sympy.Expr], dict]:
    coefficients, options = KINDS[kind]
    rng = random.Random(seed)
    return [polynomial(rng, coefficients, [x] if options else [x, y], degree=3) for _ in range(count)], options


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", KINDS)
def test_factors_are_sympys(kind: str, seed: int) -> None:
    (f, g, h), options = drawn(kind, seed, 3)
    product = sympy.expand(f * g**2 * h)
    if options:
        # SymPy does not reduce the content, and with python-flint it cannot sort these factors.
        ours, theirs = (package.factor(product, x, **options).as_coeff_Mul() for package in (gbsh, sympy))
        assert ((ours[0] - theirs[0]) % 7, ours[1]) == (0, theirs[1])
        return
    assert gbsh.factor(product) == sympy.factor(product)
    assert gbsh.factor_list(product) == sympy.factor_list(product)
    assert gbsh.factor(f / sympy.expand(g * h) + 1) == sympy.factor(f / sympy.expand(g * h) + 1)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", KINDS)
def test_gcds_resultants_and_discriminants_are_sympys(kind: str, seed: int) -> None:
    (f, g, h), options = drawn(kind, seed, 3)
    f, g = f + x**5, g + x**4
    pair = sympy.expand(2 * f * h), sympy.expand(4 * g * h)
    assert gbsh.gcd(*pair, **options) == sympy.gcd(*pair, **options)
    assert gbsh.resultant(f, g, x, **options) == sympy.resultant(f, g, x, **options)
    assert gbsh.discriminant(f, x, **options) == sympy.discriminant(f, x, **options)


def test_factors_that_do_not_commute_are_refused() -> None:
    A, B = sympy.symbols("A B", commutative=False)
    with pytest.raises(gbsh.Error, match="commute"):
        gbsh.factor(A * B * A)


def test_a_resultant_is_sylvesters_whichever_degree_is_higher() -> None:
    f, g = x - a, x**3 + b
    assert gbsh.resultant(f, g, x) == sylvester(f, g, x).det() == -gbsh.resultant(g, f, x)


@pytest.mark.parametrize(
    ("name", "arguments", "options"),
    [
        ("factor", [12], {}),
        ("factor", [0], {}),
        ("factor", [2 * x + 2], {}),
        ("factor", [-x - 1], {}),
        ("factor", [(x**2 - 1) * (a**2 - 1) * x], {}),
        ("factor", [sympy.expand((x**2 - 1) * (a**2 - 1)), x], {}),
        ("factor", [x**2 - 2], {"extension": sqrt(2)}),
        ("factor", [x**4 - 1], {"gaussian": True}),
        ("factor", [sin(t) ** 2 - cos(t) ** 2], {}),
        ("factor", [exp(2 * t) - pi**2], {}),
        ("factor", [Eq(x**2 - 1, y**2 + y)], {}),
        ("factor", [[x**2 - 1, x**2 + x]], {}),
        ("factor", [sin(x**2 - 1)], {"deep": True}),
        ("factor", ["x**2 - 4"], {}),
        ("factor", [sqrt(x**2 + 2 * x + 1)], {}),
        ("factor_list", [Poly(2 * x**2 - 2)], {}),
        ("factor_list", [6], {}),
        ("factor_list", [(x**2 - 1) / (2 * y)], {"frac": True}),
        ("gcd", [12, 18], {}),
        ("gcd", [Rational(1, 2), Rational(1, 3)], {}),
        ("gcd", [2 * x + 2, 4], {}),
        ("gcd", [[x**2 - 1, x**3 - 1, 2 * x - 2]], {}),
        ("gcd", [Poly(2 * x**2 - 2), Poly(4 * x - 4)], {}),
        ("gcd", [Poly(2 * x**2 - 2, domain=QQ), Poly(4 * x - 4)], {}),
        ("gcd", [a * x**2 - a, a * b * x + a * b, x], {}),
        ("gcd", [0, -2 * x], {}),
        ("groebner", [[sin(t) ** 2 + cos(t) ** 2 - 1, x - pi * sin(t)]], {}),
        ("groebner", [[1 / x - y, exp(2 * t) - exp(t) * x]], {}),
        ("groebner", [["x**2 - y", "2*x*y - 1"], x, y], {"order": None}),
        ("groebner", [[2 * x - 1, 3 * y - x]], {"field": True}),
        ("groebner", [[2 * x - 1, 3 * y - x]], {"domain": "QQ", "gens": [y, x]}),
        ("groebner", [[2 * x - 1, 3 * y - x]], {"domain": ZZ, "wrt": y}),
        ("groebner", [[2 * x - 1, 3 * y - x]], {"domain": GF(7)}),
        ("groebner", [[2 * a * x - 1, 3 * y - x]], {"domain": "QQ(a)"}),
        ("groebner", [[2 * a * x - 1, 3 * y - x]], {"domain": "QQ[a]"}),
        ("groebner", [[2 * a * x - 1, 3 * y - x], x, y], {"polys": True}),
    ],
)
def test_a_call_has_sympys_shape(name: str, arguments: list, options: dict) -> None:
    ours, theirs = (getattr(package, name)(*arguments, **options) for package in (gbsh, sympy))
    if name == "groebner":
        assert (ours.gens, ours.domain, ours.order, ours.polys) == (
            theirs.gens,
            theirs.domain,
            theirs.order,
            theirs.polys,
        )
        theirs = list(theirs)
    assert ours == theirs


@pytest.mark.parametrize(
    ("name", "arguments", "options"),
    [
        ("groebner", [[1 / x], x], {}),
        ("groebner", [[x], x, x], {}),
        ("groebner", [[x]], {"order": "none"}),
        ("groebner", [[x]], {"colour": 1}),
        ("groebner", [[x / 2]], {"domain": ZZ}),
        ("factor_list", [1 / x + 1], {}),
        ("solve_poly_system", [[x * y], x, y], {}),
    ],
)
def test_an_error_is_sympys_and_ours(name: str, arguments: list, options: dict) -> None:
    with pytest.raises(Exception) as theirs:  # noqa: PT011
        getattr(sympy, name)(*arguments, **options)
    with pytest.raises(type(theirs.value)) as ours:
        getattr(gbsh, name)(*arguments, **options)
    assert isinstance(pickle.loads(pickle.dumps(ours.value)), gbsh.Error)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_basis_does_what_sympys_does(seed: int) -> None:
    (f, g, h), _ = drawn("integers", seed, 3)
    F = [f + x**4, g + y**4]
    ours, theirs = (package.groebner(F, x, y, order="grevlex") for package in (gbsh, sympy))
    assert ours.is_zero_dimensional == theirs.is_zero_dimensional
    assert ours.reduce(h * x**3) == theirs.reduce(h * x**3)
    assert [ours.contains(k) for k in (h, h * F[0])] == [theirs.contains(k) for k in (h, h * F[0])]
    assert ours.fglm("lex") == theirs.fglm("lex").exprs
    assert pickle.loads(pickle.dumps(ours)) == ours


@pytest.mark.parametrize("seed", SEEDS)
def test_tuples_of_solutions_are_sympys(seed: int) -> None:
    rng = random.Random(seed)
    F = [x**2 + rng.randint(-5, 5) * x + rng.randint(-5, 5), y - rng.randint(1, 3) * x - rng.randint(-3, 3)]
    assert gbsh.solve_poly_system(F, x, y) == sympy.solve_poly_system(F, x, y)
    assert gbsh.nonlinsolve(F, [x, y]) == sympy.nonlinsolve(F, [x, y])


def test_nonlinsolve_leaves_nothing_out() -> None:
    assert gbsh.nonlinsolve([x - y - 1], x, y) == sympy.FiniteSet((y + 1, y))
    assert gbsh.nonlinsolve([x, x - 1], x) == sympy.EmptySet
    with pytest.raises(NotImplementedError, match="angle"):
        gbsh.nonlinsolve([sin(x)], x)


def test_numbers_solve_the_system() -> None:
    rows = gbsh.nsolve(CUBICS, x, y, z)
    assert len(set(rows)) == 18
    assert all(abs(value) < 1e-11 for row in rows for value in sympy.lambdify([x, y, z], CUBICS)(*row))
    assert rows == [pytest.approx(tuple(map(complex, point.values()))) for point in gbsh.solve(CUBICS, x, y, z)]
    assert gbsh.nsolve([x**2 - 2, x > 0], dict=True) == [{x: 2**0.5}]
    assert gbsh.nsolve(x**2 + 1) == [(-1j,), (1j,)]
    assert gbsh.nsolve([2 * sin(t) - 1, cos(t) > 0]) == [(pytest.approx(float(pi / 6)),)]
    assert gbsh.nsolve(x**2 - pi) == [(pytest.approx(sign * float(sqrt(pi))),) for sign in (-1, 1)]
    for F, words in [([x - y], "infinitely many"), ([x**2 < 1], "infinitely many")]:
        with pytest.raises(gbsh.Error, match=words):
            gbsh.nsolve(F)
    with pytest.raises(gbsh.Error, match="a has no value"):
        gbsh.nsolve(x - a, x)


def test_a_root_has_the_digits_and_the_number_of_sympys() -> None:
    f = x**5 - x - 1
    for [root] in gbsh.solve_poly_system([f]):
        theirs = CRootOf(f, root.index)
        assert abs(root.evalf(80) - theirs.eval_approx(80)) < Rational(1, 10**78)
        assert (root == theirs) is root.is_real is (hash(root) == hash(theirs))
        assert root.conjugate().evalf() == root.evalf().conjugate()
        assert pickle.loads(pickle.dumps(root)) == root == root.func(*root.args)
        assert sympy.lambdify([], root)() == complex(root)
        assert sympy.minimal_polynomial(root, x) == f
        assert gbsh.groebner([y - root**5], y) == [y - root - 1]


def test_extrema() -> None:
    assert gbsh.minimize(x**2 + y**2, Eq(x + y, 1)) == (Rational(1, 2), [{x: Rational(1, 2), y: Rational(1, 2)}])
    assert gbsh.maximize(x + y, [x**2 + y**2 <= 1]).value == sqrt(2)
    assert gbsh.minimize(x, x > 0) == (0, [])
    assert gbsh.maximize(x, x > 0) == (oo, [])
    assert gbsh.minimize(Symbol("p", positive=True) ** 2 + 1) == (1, [])
    assert gbsh.minimize((x**2 + y**2 - 1) ** 2).places.subs({x: 0, y: 1}) is sympy.true
    with pytest.raises(gbsh.Error, match="no real point"):
        gbsh.minimize(x, x**2 < 0)


def test_quantifiers() -> None:
    condition = gbsh.exists(x, Eq(x**2 + b * x + c, 0))
    assert all(bool(condition.subs({b: p, c: q})) == (p * p >= 4 * q) for p in range(-3, 4) for q in range(-3, 4))
    assert gbsh.forall([x, y], x**2 + y**2 >= 2 * x * y) is sympy.true
    assert gbsh.forall(x, gbsh.exists(y, Eq(y**2, x))) is sympy.false
    p = Symbol("p", positive=True)
    assert gbsh.forall(p, p + 1 / p >= 2) is sympy.true
    assert gbsh.exists(p, p**2 + p - 2 * sqrt(2) * p + 3 <= 0) is sympy.false


def test_values_cross_into_a_session() -> None:
    session = gbsh.Session()
    session.run("ring Q(a)[x,y]")
    given = [(x + a * y) ** 2 / 3, 7**6000, 0.25, 'a "b"; quit', sympy.Matrix([[x, 1], [0, y]]), sqrt(2), I, [True]]
    for value in given:
        session["v"] = value
        found = session["v"].to_sympy()
        assert sympy.expand(found - value) == 0 if isinstance(value, sympy.Expr | float) else found == value
    for name, value in [("v; quit", 1), ("v", Symbol("xy")), ("v", Symbol("1 + 1")), ("v", z), ("x", 1)]:
        with pytest.raises(gbsh.Error):
            session[name] = value
    assert "w" not in session
    fresh = gbsh.Session()
    fresh["F"] = [Eq(x**2, 2), (x > 0) | (x < -5)]
    assert fresh.run("realsolve(F)")[0].to_sympy() == [{x: sqrt(2)}]


def shown(text: str) -> gbsh.Result:
    return gbsh.Session().run(text)[-1]


def test_results_leave_a_process() -> None:
    scripts = [
        "ring Q(a)[x,y] lex; gb(<a*x - 1, y^2 - x>)",
        "solve(x^3 = 2, y = x)",
        "ring Z[x]; 2x",
        "print(1)",
        "2^70",
    ]
    with ProcessPoolExecutor(1) as pool:
        for result, expected in zip(pool.map(shown, scripts), map(shown, scripts), strict=True):
            result = pickle.loads(pickle.dumps(result))
            assert (result.text, result.notes, result.to_sympy()) == (
                expected.text,
                expected.notes,
                expected.to_sympy(),
            )
