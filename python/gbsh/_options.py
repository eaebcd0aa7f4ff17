"""The keywords that SymPy's functions of polynomials share."""

from __future__ import annotations

import operator
from collections.abc import Mapping
from typing import Any

import sympy
from sympy.polys.domains.compositedomain import CompositeDomain
from sympy.polys.polyoptions import Domain

from ._error import Error
from ._refusals import BadValue, OptionError

_ORDERS = {"lex": "lex", "grlex": "grlex", "deglex": "grlex", "grevlex": "grevlex", "degrevlex": "grevlex"}
_SHARED = {
    "domain",
    "expand",
    "extension",
    "field",
    "gaussian",
    "gens",
    "modulus",
    "order",
    "polys",
    "symmetric",
    "wrt",
}


class Options:
    """`own` names the further keywords that a function reads by itself. A keyword that is None counts as not given."""

    def __init__(self, keywords: Mapping[str, Any], *own: str) -> None:
        self.given = given = {key: value for key, value in keywords.items() if value is not None}
        if unknown := given.keys() - _SHARED - set(own):
            raise OptionError(f"there is no option {min(unknown)!r}", f"use {', '.join(sorted(_SHARED.union(own)))}")
        order = str(given.get("order", "lex"))
        if order not in _ORDERS:
            raise BadValue(f"unknown order {order!r}", "use 'lex', 'grlex' or 'grevlex'; `gbsh.Session` has more")
        self.order = _ORDERS[order]
        self.domain = Domain.preprocess(given["domain"]) if "domain" in given else None
        self.modulus: int | None = operator.index(given["modulus"]) if "modulus" in given else None
        self.is_symmetric = bool(given.get("symmetric", getattr(self.domain, "sym", True)))

    @property
    def is_field(self) -> bool:
        return bool(self.given.get("field") or (self.domain is not None and self.domain.is_Field))

    @property
    def adjoined(self) -> list[sympy.Expr]:
        """The algebraic numbers that the coefficients may have, beside those that the input has."""
        extension = self.given.get("extension", [])
        numbers = [] if isinstance(extension, bool) else sympy.flatten([extension])
        ground = None if self.domain is None else ground_of(self.domain)
        if self.given.get("gaussian") or ground in (sympy.ZZ_I, sympy.QQ_I):
            numbers.append(sympy.I)
        elif ground is not None and ground.is_AlgebraicField:
            numbers.append(ground.ext.as_expr())
        return [sympy.sympify(number) for number in numbers]

    @property
    def declared(self) -> tuple[sympy.Expr, ...]:
        """The parameters that the domain names."""
        return tuple(getattr(self.domain, "symbols", ()) if isinstance(self.domain, CompositeDomain) else ())


def ground_of(domain: Any) -> Any:
    return ground_of(domain.dom) if isinstance(domain, CompositeDomain) else domain


def characteristic(domain: Any) -> int:
    """Only for a domain that its characteristic and the expressions of its elements describe in full."""
    ground = ground_of(domain)
    if ground.is_FiniteField:
        return int(ground.characteristic())
    if ground.is_Numerical or ground.is_EX or ground.is_EXRAW:
        return 0
    raise Error(
        f"the equations that hold in {ground} would be lost",
        "make its generators further variables, and add their equations",
    )
