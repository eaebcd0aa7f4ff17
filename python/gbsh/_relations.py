"""Real solutions that are infinitely many, as SymPy's relations."""

from __future__ import annotations

import sympy
from sympy.core.assumptions import assumptions

from ._error import Error
from ._inputs import Inputs, plain_symbols
from ._problem import Problem

_SIGNS = {"positive": ">", "nonnegative": ">=", "negative": "<", "nonpositive": "<=", "nonzero": "!="}


def real_unknowns(given: list[sympy.Basic], unknowns: list[sympy.Expr]) -> set[sympy.Expr]:
    """Those that are declared so, or stand in an inequality."""
    relations = (part for clause in given for part in clause.atoms(sympy.Rel))
    compared = {symbol for part in relations if part.rel_op not in ("==", "!=") for symbol in plain_symbols(part)}
    return {unknown for unknown in unknowns if unknown.is_extended_real or unknown in compared}


def declared_signs(unknowns: list[sympy.Expr]) -> list[sympy.Basic]:
    """All that is declared of real unknowns, as relations."""
    relations = []
    for unknown in unknowns:
        facts = [fact for fact in _SIGNS if getattr(unknown, f"is_{fact}")]
        alike = sympy.Dummy(real=unknown.is_real, **dict.fromkeys(facts, True))
        if unknown.is_real is False or unknown.is_real and assumptions(alike) != assumptions(unknown):
            raise Error(f"more is declared of {unknown} than its sign, and it ranges over a region", "declare less")
        relations += [sympy.Rel(unknown, 0, _SIGNS[fact], evaluate=False) for fact in facts[:1]]
    return relations


def relations(given: list[sympy.Basic], unknowns: list[sympy.Expr]) -> sympy.Basic:
    """For one unknown, its intervals. Otherwise a short condition without roots or absolute values."""
    problem = Problem(Inputs({"F": [*given, *declared_signs(unknowns)]}, (unknowns,), "real systems"))
    is_on_line = len(unknowns) == 1 and not problem.parameters
    return sympy.sympify(problem.answer("realsolve(F)" if is_on_line else "condition(F)"))
