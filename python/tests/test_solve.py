import random

import pytest
import sympy
from sympy import Abs, CRootOf, Eq, I, Ne, Rational, cos, pi, sin, sqrt
from sympy.abc import a, b, t, x, y, z

import gbsh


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
    assert {solution[x] for solution in gbsh.solve(f)} == set(sympy.Poly(f).all_roots(radicals=False))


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
    p = sympy.Symbol("p", positive=True)
    r = sympy.Symbol("r", real=True)
    n = sympy.Symbol("n", integer=True)
    assert gbsh.solve(p**2 - 2) == [{p: sqrt(2)}]
    assert gbsh.solve(r**3 - 1) == [{r: 1}]
    assert gbsh.solve([(2 * n - 1) * (n - 3), x - n]) == [{x: 3, n: 3}]


def test_modulo_a_prime() -> None:
    assert {solution[x] for solution in gbsh.solve(x**2 - 2, modulus=7)} == {3, -3}


@pytest.mark.parametrize(
    ("F", "unknowns", "words"),
    [
        ([x**2 + y**2 - 1], [x, y], r"infinitely many solutions, where x\*\*2 \+ y\*\*2 - 1 = 0"),
        ([x - y, Ne(y, 0)], [x, y], "y != 0"),
        ([x**5 - x - a], [x], "5 solutions"),
        ([sympy.exp(x) - 2], [x], "not algebraic"),
        ([sin(x) - x], [x], "`x` occurs both as an angle"),
        ([x - a, x > 0], [x], "depends on a\n"),
        ([1], [], "no unknown"),
    ],
)
def test_solutions_are_never_left_out_in_silence(F: list, unknowns: list, words: str) -> None:
    with pytest.raises(gbsh.Error, match=words):
        gbsh.solve(F, *unknowns)
