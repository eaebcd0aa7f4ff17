"""Optimisation and quantifiers, over the real numbers."""

from __future__ import annotations

from typing import Any, NamedTuple

import sympy

from ._error import Error
from ._inputs import Inputs, listed, named
from ._problem import Problem
from ._relations import declared_signs
from ._to_sympy import InfinitelyMany, Point


class Extremum(NamedTuple):
    """The best value, and where it is taken: a dictionary for each place, or else a relation.

    There is no place if the value is infinite, or is only approached.
    """

    value: sympy.Expr
    places: list[Point] | sympy.Basic


def minimize(f: Any, constraints: Any = ()) -> Extremum:
    """The global minimum of `f` where the constraints hold, exactly. Every symbol is a real unknown."""
    return _extremum("minimize", f, constraints, -sympy.oo)


def maximize(f: Any, constraints: Any = ()) -> Extremum:
    """The global maximum of `f` where the constraints hold, exactly. Every symbol is a real unknown."""
    return _extremum("maximize", f, constraints, sympy.oo)


def _extremum(function: str, f: Any, constraints: Any, unbounded: sympy.Expr) -> Extremum:
    inputs = Inputs({"G": [f], "F": constraints}, (), "real systems")
    [objective] = inputs.lists["G"]
    if not isinstance(objective, sympy.Expr):
        raise Error(f"{objective} has no value to {function}", "give the function first, and then the constraints")
    clauses = inputs.lists["F"] + declared_signs(inputs.variables)
    problem = Problem(inputs.with_lists({"G": [objective], "F": clauses}))

    def read(tree: Any, builder: Any) -> Extremum:
        if tree == ("plain", "unbounded"):
            return Extremum(unbounded, [])
        if tree[0] == "plain":
            raise Error("no real point meets the constraints", "loosen them; `gbsh.exists` tries a few at a time")
        value, places = tree[1]
        value = builder.build(value)
        try:
            return Extremum(value, builder.build(places))
        except InfinitelyMany:
            relations = (sympy.Eq(part, 0) if isinstance(part, sympy.Expr) else part for part in clauses)
            return Extremum(value, sympy.And(sympy.Eq(objective, value), *relations))

    found: Extremum = problem.answer(f"{function}(G[1], F)", read=read)
    return found


def exists(symbols: Any, formula: Any) -> sympy.Basic:
    """Whether some real values of the symbols satisfy a relation, or a list of them.

    Where other symbols are left, it gives the condition on them, which are real too.
    """
    bound = named((symbols,))
    return _quantified("exists", bound, [*listed(formula), *declared_signs(bound)])


def forall(symbols: Any, formula: Any) -> sympy.Basic:
    """Whether all real values of the symbols satisfy a relation, or a list of them. See `exists`."""
    bound = named((symbols,))
    excused = [sign.negated for sign in declared_signs(bound)]
    clauses = listed(formula)
    if excused:
        clauses = [sympy.Or(*excused, sympy.Eq(c, 0) if isinstance(c, sympy.Expr) else c) for c in clauses]
    return _quantified("forall", bound, clauses)


def _quantified(quantifier: str, bound: list[sympy.Expr], clauses: list[sympy.Basic]) -> sympy.Basic:
    problem = Problem(Inputs({"V": bound, "F": clauses}, (), "real systems"))
    return sympy.sympify(problem.answer(f"{quantifier}([{', '.join(map(problem.name_of, bound))}], F)"))
