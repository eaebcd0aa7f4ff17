"""Answers as SymPy's `Poly`, in the domain that SymPy would choose."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import sympy

from ._inputs import Inputs
from ._refusals import ComputationFailed


def require_generators(inputs: Inputs, function: str) -> None:
    if not inputs.variables:
        raise ComputationFailed(f"{function} has no generators here", "name them after the polynomials")


def domain_of(inputs: Inputs) -> Any:
    """The one that was asked for, or the least that holds the input. A float counts as a fraction."""
    options = inputs.options
    if options.domain is not None:
        return options.domain if options.domain.is_Exact else options.domain.get_exact()
    given = [f.lhs - f.rhs if isinstance(f, sympy.Eq) else f for own in inputs.lists.values() for f in own]
    exact = [f.xreplace({c: sympy.Rational(str(c)) for c in f.atoms(sympy.Float)}) for f in given + options.adjoined]
    keywords = {"extension": True} if options.adjoined else {}
    domain = sympy.parallel_poly_from_expr([*exact, sympy.S.Zero], *inputs.variables, **keywords)[1].domain
    if inputs.modulus is not None:
        residues = sympy.GF(inputs.modulus, symmetric=options.is_symmetric)
        return residues.frac_field(*domain.symbols) if domain.is_Composite else residues
    return domain.get_field() if inputs.is_field or any(f.has(sympy.Float) for f in given) else domain


def as_polys(expressions: Sequence[sympy.Expr], gens: Sequence[sympy.Expr], domain: Any) -> list[sympy.Poly]:
    """All in the domain, or all in its field if one needs that."""
    try:
        return [sympy.Poly(f, *gens, domain=domain) for f in expressions]
    except (sympy.CoercionFailed, sympy.PolynomialError):
        return [sympy.Poly(f, *gens, domain=domain.get_field()) for f in expressions]
