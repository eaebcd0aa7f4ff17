"""Functions in the manner of SymPy's."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from ._optional import require_sympy

if TYPE_CHECKING:
    from sympy import Basic, Expr, Symbol

    from ._from_sympy import Takes
    from ._problem import Problem


def _problem(
    given: dict[str, Any], generators: tuple[Any, ...], order: Any, modulus: int | None, takes: Takes = "polynomials"
) -> Problem:
    require_sympy()
    from ._inputs import Inputs
    from ._problem import Problem

    inputs = Inputs(given, generators, modulus, takes)
    return Problem(inputs.lists, inputs.variables, order, inputs.modulus, takes)


def groebner(
    F: Iterable[Expr], *gens: Symbol, order: Any = "lex", modulus: int | None = None, strong: bool = False
) -> list[Expr]:
    """The reduced Gröbner basis of the ideal of `F`, as `sympy.groebner(...).exprs` has it.

    The first of the `gens` is the largest, and all other symbols are parameters. Without `gens`, every symbol is one.
    The `order` is `lex`, `grlex` or `grevlex`, and the `modulus` is a prime. The polynomials are monic, unless the
    input has no fractions: then they have none either. With `strong`, it is the reduced strong basis over the
    integers, or modulo any `modulus`.
    """
    problem = _problem({"F": F}, gens, order, modulus)
    basis: list[Expr] = problem.answer("gb(ideal(F))", is_basis=not strong, is_integral=strong)
    return basis


def reduced(
    f: Expr, G: Iterable[Expr], *gens: Symbol, order: Any = "lex", modulus: int | None = None
) -> tuple[list[Expr], Expr]:
    """The quotients and the remainder of `f` on division by the list `G`, as `sympy.reduced` has them.

    The other arguments are those of `groebner`.
    """
    quotients, remainder = _problem({"F": [f], "G": G}, gens, order, modulus).answer("divide(F[1], G)")
    return quotients, remainder


def eliminate(F: Iterable[Expr], *symbols: Symbol, order: Any = "lex", modulus: int | None = None) -> list[Expr]:
    """The reduced basis of all that follows from `F` and is free of the `symbols`.

    `F` may have fractions, whose denominators are then not zero. The `order` is on the other symbols, which are ranked
    as `groebner` ranks them when it is given none.
    """
    listed = symbols[0] if len(symbols) == 1 else symbols
    problem = _problem({"F": F, "V": listed}, (), order, modulus, "fractions")
    basis: list[Expr] = problem.answer("gb(eliminate(F, V))", is_basis=True)
    return basis


def solve(F: Expr | Iterable[Expr], *unknowns: Symbol, modulus: int | None = None) -> list[dict[Symbol, Expr]] | Basic:
    """All the distinct solutions, with exact values, as `sympy.solve(..., dict=True)` lists them.

    `F` has expressions that are to be zero, equations, `Ne` and inequalities, which may have fractions, roots, `Abs`,
    `sin`, `cos` and `tan` in them. Other symbols than the `unknowns` are parameters. An unknown is complex, unless it
    is declared otherwise or stands in an inequality. Of angles that differ by whole turns, one is given. Real
    solutions that no dictionaries describe come as a relation, such as `(x > 0) & (x < 1)`.
    """
    require_sympy()
    from . import _solve
    from ._inputs import Inputs

    return _solve.solve(Inputs({"F": F}, unknowns, modulus, "systems"))
