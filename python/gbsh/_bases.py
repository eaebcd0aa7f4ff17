"""Gröbner bases, and division."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import sympy
from sympy.polys.orderings import monomial_key

from ._inputs import Inputs
from ._options import Options, characteristic
from ._polys import as_polys, domain_of, require_generators
from ._problem import Problem
from ._refusals import BadValue, Unsupported


class GroebnerBasis(list[sympy.Expr]):
    """What `groebner` gives: the list of the basis, with the attributes and methods of SymPy's class of this name."""

    __module__ = "gbsh"

    def __init__(self, F: Iterable[Any], *gens: Any, **keywords: Any) -> None:
        options = Options(keywords, "method", "strong")
        if options.given.get("method", "f5b") not in ("buchberger", "f5b"):
            raise BadValue(f"there is no method {keywords['method']!r}", "leave it out: the engine chooses its own")
        self._inputs = inputs = Inputs({"F": F}, gens, "polynomials", options)
        require_generators(inputs, "groebner")
        self._is_strong = bool(keywords.get("strong"))
        problem = Problem(inputs, is_integral=self._is_strong)
        self._multiple = "itself" if self._is_strong else problem.multiple_for_basis()
        self._fill(problem.answer("gb(ideal(F))", self._multiple))

    def _fill(self, exprs: list[sympy.Expr]) -> None:
        self._exprs = exprs
        self[:] = self.polys if self._inputs.wants_polys else exprs

    @property
    def exprs(self) -> list[sympy.Expr]:
        return list(self._exprs)

    @property
    def polys(self) -> list[sympy.Poly]:
        return as_polys(self._exprs, self.gens, self.domain)

    @property
    def gens(self) -> tuple[sympy.Expr, ...]:
        return tuple(self._inputs.variables)

    @cached_property
    def domain(self) -> Any:
        return domain_of(self._inputs)

    @property
    def modulus(self) -> int | None:
        return self._inputs.modulus

    @property
    def order(self) -> Any:
        return monomial_key(self._inputs.options.order)

    @property
    def is_zero_dimensional(self) -> bool:
        """Whether there are solutions, and finitely many."""
        return bool(self._beside({}).answer("dim(ideal(G)) == 0"))

    def contains(self, f: Any) -> bool:
        """Whether `f` lies in the ideal."""
        return bool(self._beside({"F": [f]}).answer("reduce(F[1], G) == 0"))

    def reduce(self, f: Any, auto: bool = True) -> tuple[list[sympy.Expr], sympy.Expr]:
        """The quotients and the remainder of `f` on division by the basis."""
        if isinstance(f, sympy.Poly) and f.gens != self.gens:
            raise BadValue(f"{f} has other generators than the basis", "give it as an expression")
        keywords = self._keywords() | {"polys": self._inputs.wants_polys, "auto": auto}
        return _divide(f, self._exprs, self.gens, keywords, self._is_strong)

    def fglm(self, order: Any) -> GroebnerBasis:
        """The basis of the same ideal in another order. Unlike SymPy's, it takes any dimension."""
        other: GroebnerBasis = list.__new__(GroebnerBasis)
        keywords = self._inputs.options.given | {"order": order, "polys": self._inputs.wants_polys}
        other._inputs = self._inputs.with_options(Options(keywords, "method", "strong"))
        other._is_strong, other._multiple, other._exprs = self._is_strong, self._multiple, self._exprs
        other._fill(other._beside({}).answer("gb(ideal(G))", self._multiple))
        return other

    def _keywords(self) -> dict[str, Any]:
        options = self._inputs.options
        return {"order": options.order, "modulus": self.modulus, "symmetric": options.is_symmetric}

    def _beside(self, others: dict[str, Any]) -> Problem:
        inputs = Inputs({"G": self._exprs, **others}, self.gens, "polynomials", Options(self._keywords()))
        return Problem(inputs, is_integral=self._is_strong)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, GroebnerBasis | sympy.GroebnerBasis):
            modulus = other.modulus if isinstance(other, GroebnerBasis) else characteristic(other.domain) or None
            return (self.gens, self.order, self.modulus, self.exprs) == (other.gens, other.order, modulus, other.exprs)
        if not isinstance(other, list | tuple):
            return NotImplemented
        has_polys = any(isinstance(f, sympy.Poly) for f in other)
        return list(other) == (self.polys if has_polys else self.exprs)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(tuple(self._exprs))

    def __getstate__(self) -> dict[str, Any]:
        # Not every domain can be pickled.
        return {key: value for key, value in vars(self).items() if key != "domain"}


def groebner(F: Iterable[Any], *gens: Any, **options: Any) -> GroebnerBasis:
    """The reduced Gröbner basis of the ideal of `F`, as `sympy.groebner` gives it and with the same options.

    The first of the `gens` is the largest, and all other symbols are parameters. Without `gens`, every symbol is one.
    The `order` is `lex`, `grlex` or `grevlex`, and a `modulus` is a prime. The polynomials are monic, unless the input
    has no fractions: then they have none either. With `strong=True`, it is the reduced strong basis over the integers,
    or modulo any `modulus`.
    """
    return GroebnerBasis(F, *gens, **options)


def is_zero_dimensional(F: Iterable[Any], *gens: Any, **options: Any) -> bool:
    """Whether `F` has solutions, and finitely many."""
    inputs = Inputs({"F": F}, gens, "polynomials", Options(options | {"order": "grevlex"}, "method"))
    require_generators(inputs, "is_zero_dimensional")
    return bool(Problem(inputs).answer("dim(ideal(F)) == 0"))


def reduced(f: Any, G: Iterable[Any], *gens: Any, **options: Any) -> tuple[list[sympy.Expr], sympy.Expr]:
    """The quotients and the remainder of `f` on division by the list `G`. The options are those of `groebner`."""
    return _divide(f, G, gens, options, is_integral=False)


def _divide(
    f: Any, G: Iterable[Any], gens: tuple[Any, ...], keywords: dict[str, Any], is_integral: bool
) -> tuple[list[sympy.Expr], sympy.Expr]:
    inputs = Inputs({"F": [f], "G": G}, gens, "polynomials", Options(keywords, "auto"))
    require_generators(inputs, "reduced")
    problem = Problem(inputs, is_integral=is_integral)
    if not keywords.get("auto", True) and problem.multiple_for_basis() != "itself" and not domain_of(inputs).is_Field:
        raise Unsupported("division is over a field", "leave out `auto=False`; over the integers, use `strong=True`")
    quotients, remainder = problem.answer("divide(F[1], G)")
    if inputs.wants_polys:
        *quotients, remainder = as_polys([*quotients, remainder], inputs.variables, domain_of(inputs))
    return quotients, remainder


def eliminate(F: Iterable[Any], *symbols: Any, order: Any = "lex", modulus: int | None = None) -> list[sympy.Expr]:
    """The reduced basis of all that follows from `F` and is free of the `symbols`.

    `F` may have fractions, whose denominators are then not zero. The `order` is on the other symbols, which are ranked
    as `groebner` ranks them when it is given none.
    """
    given = {"F": F, "V": symbols[0] if len(symbols) == 1 else symbols}
    problem = Problem(Inputs(given, (), "fractions", Options({"order": order, "modulus": modulus})))
    basis: list[sympy.Expr] = problem.answer("gb(eliminate(F, V))", problem.multiple_for_basis())
    return basis
