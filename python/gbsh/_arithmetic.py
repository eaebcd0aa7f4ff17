"""Gcds, resultants and discriminants."""

from __future__ import annotations

from typing import Any

import sympy

from ._inputs import Inputs, listed
from ._options import Options
from ._polys import as_polys, domain_of, require_generators
from ._problem import Problem
from ._refusals import Unsupported


def gcd(f: Any, g: Any = None, *gens: Any, **options: Any) -> sympy.Expr:
    """The greatest common divisor of two polynomials, or of a list `f`, as `sympy.gcd` gives it.

    Where the input has no fractions it includes the gcd of the coefficients, and otherwise it is monic.
    """
    if isinstance(f, list | tuple):
        given, gens = listed(f), gens if g is None else (g, *gens)
    elif g is None:
        raise TypeError("gcd takes two polynomials, or a list")
    else:
        given = [f, g]
    inputs = Inputs({"F": given}, gens, "polynomials", Options(options))
    problem = Problem(inputs, joins_parameters=True)
    if inputs.variables and problem.multiple_for_basis() == "primitive":
        problem = problem.over_integers()
    zero = problem.zero if inputs.variables else "0"
    found = problem.answer(f"gcd([f + {zero} for f in F])") if given else sympy.S.Zero
    return _shaped(found, inputs, inputs.variables)


def resultant(f: Any, g: Any, *gens: Any, includePRS: bool = False, **options: Any) -> sympy.Expr:
    """The determinant of the Sylvester matrix of `f` and `g`, as polynomials in the first generator."""
    if includePRS:
        raise Unsupported("the resultant is found without a sequence of remainders", "use `sympy.subresultants`")
    return _without_first_generator(
        "resultant", "F[1], F[2]", Inputs({"F": [f, g]}, gens, "polynomials", Options(options))
    )


def discriminant(f: Any, *gens: Any, **options: Any) -> sympy.Expr:
    """The discriminant of `f`, as a polynomial in the first generator."""
    return _without_first_generator("discriminant", "F[1]", Inputs({"F": [f]}, gens, "polynomials", Options(options)))


def _without_first_generator(function: str, arguments: str, inputs: Inputs) -> sympy.Expr:
    require_generators(inputs, function)
    first, *others = inputs.variables
    problem = Problem(inputs, joins_parameters=True)
    return _shaped(problem.answer(f"{function}({arguments}, {problem.name_of(first)})"), inputs, others)


def _shaped(found: sympy.Expr, inputs: Inputs, gens: list[sympy.Expr]) -> sympy.Expr:
    return as_polys([found], gens, domain_of(inputs))[0] if inputs.wants_polys and gens else found
