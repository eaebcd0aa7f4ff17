"""The solutions of a system, in each of the shapes that SymPy's solvers have."""

from __future__ import annotations

import builtins
from typing import Any

import sympy

from . import _solve
from ._inputs import Inputs
from ._options import Options
from ._polys import require_generators
from ._problem import Problem
from ._refusals import Unsupported
from ._to_sympy import FEWER_UNKNOWNS, InfinitelyMany, Point


def solve(F: Any, *unknowns: Any, modulus: int | None = None, dict: bool = True) -> list[Point] | sympy.Basic:
    """A dictionary for each distinct solution, with exact values, as `sympy.solve(..., dict=True)` lists them.

    `F` has expressions that are to be zero, equations, `Ne` and inequalities, which may have fractions, roots, `Abs`,
    `sin`, `cos` and `tan` in them. Other symbols than the `unknowns` are parameters. An unknown is complex, unless it
    is declared otherwise or stands in an inequality. Of angles that differ by whole turns, one is given. Real
    solutions that no dictionaries describe come as a relation, such as `(x > 0) & (x < 1)`.
    """
    if not dict:
        raise Unsupported("`solve` always gives dictionaries", "`gbsh.solve_poly_system` gives tuples")
    return _solve.solve(Inputs({"F": F}, unknowns, "systems", Options({"modulus": modulus})))


def nsolve(F: Any, *unknowns: Any, dict: bool = False) -> list[Any]:
    """All the solutions that `solve` finds, as Python's numbers. It needs no first guess.

    Each is a tuple in the order of the unknowns, or with `dict` a dictionary. A real value is a `float`, any other is
    a `complex`, and each part is right to its last digit or so.
    """
    inputs = Inputs({"F": F}, unknowns, "systems")
    rows = _solve.numbers(inputs)
    return [builtins.dict(zip(inputs.variables, row, strict=True)) for row in rows] if dict else rows


def solve_poly_system(F: Any, *gens: Any, strict: bool = False, **options: Any) -> list[tuple[Any, ...]] | None:
    """The sorted tuples of the finitely many solutions, or None if there is none, as SymPy's function gives them.

    No root is left out for want of radicals, so `strict` changes nothing.
    """
    inputs = Inputs({"F": F}, gens, "polynomials", Options(options))
    require_generators(inputs, "solve_poly_system")
    # This refuses what is no polynomial.
    Problem(inputs)
    unknowns, points = _undeclared(inputs, takes_angles=True)
    if any(len(point) < len(unknowns) for point in points):
        raise InfinitelyMany("the equations leave infinitely many points", FEWER_UNKNOWNS)
    return sorted((tuple(point[u] for u in unknowns) for point in points), key=sympy.default_sort_key) or None


def nonlinsolve(F: Any, *symbols: Any) -> sympy.Set:
    """The set of the tuples of the solutions, as `sympy.nonlinsolve` gives it. A free unknown stands for itself."""
    inputs = Inputs({"F": F}, symbols, "systems")
    unknowns, points = _undeclared(inputs, takes_angles=False)
    back = dict(zip(unknowns, inputs.variables, strict=True))
    return sympy.FiniteSet(*(tuple(point.get(u, u).xreplace(back) for u in unknowns) for point in points))


def _undeclared(inputs: Inputs, takes_angles: bool) -> tuple[list[sympy.Expr], list[Point]]:
    """SymPy's solvers of polynomials overlook what a symbol is declared to be, so plain ones stand in."""
    plain = {u: sympy.Dummy(str(u)) for u in inputs.variables if not _solve.is_undeclared(u)}
    unknowns = [plain.get(u, u) for u in inputs.variables]
    clauses = [clause.xreplace(plain) for clause in inputs.lists["F"]]
    if inputs.modulus is not None:
        return unknowns, _solve.residues(inputs.with_lists({"F": clauses}, unknowns))
    return unknowns, _solve.points(clauses, unknowns, takes_angles)
