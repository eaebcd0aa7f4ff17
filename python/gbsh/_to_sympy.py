"""The core's values as SymPy's objects."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from typing import Any

import sympy

from . import _native
from ._error import Error
from ._refusals import Unsupported
from ._roots import FIRST_DIGITS, TooFewDigits, as_number, root_of
from ._sums import Sums

# A word for what it is, and then its parts. `python/src/exact.rs` writes it.
Tree = tuple[Any, ...]
Point = dict[sympy.Symbol, sympy.Expr]

FEWER_UNKNOWNS = "name fewer unknowns, so that the others are parameters; or describe the solutions by `gbsh.groebner`"


class InfinitelyMany(Unsupported):
    """The equations have a piece that no dictionary describes."""


def renamed(text: str, meanings: Mapping[str, sympy.Expr]) -> str:
    """The core's words, with SymPy's names in place of those that stood for them."""
    return re.sub(r"\bsym\d+\b", lambda name: str(meanings.get(name[0], name[0])), text)


def with_enough_digits(attempt: Callable[[int], Any]) -> Any:
    digits = FIRST_DIGITS
    while True:
        try:
            return attempt(digits)
        except TooFewDigits:
            digits *= 4


def to_sympy(value: _native.Value) -> Any:
    return with_enough_digits(lambda digits: Builder({}, digits).build(value.exact(digits)))


class Builder:
    """Has a method for each word. A name without a meaning becomes the symbol of that name.

    Roots come with so many `digits`. With a `modulus`, residues are not negative.
    """

    def __init__(self, meanings: Mapping[str, sympy.Expr], digits: int, modulus: int | None = None) -> None:
        self._meanings = meanings
        self._digits = digits
        self._modulus = modulus
        self._sums: dict[Tree, tuple[list[sympy.Expr], Sums | None]] = {}

    def build(self, tree: Tree) -> Any:
        return getattr(self, f"_{tree[0]}")(*tree[1:])

    def _plain(self, content: object) -> object:
        return content

    def _rational(self, numerator: int, denominator: int) -> sympy.Expr:
        if self._modulus is not None:
            numerator %= self._modulus
        return sympy.Integer(numerator) if denominator == 1 else sympy.Rational(numerator, denominator)

    def _name(self, name: str) -> sympy.Expr:
        return self._meanings[name] if name in self._meanings else sympy.Symbol(name)

    def _quadratic(self, a: Tree, b: Tree, d: Tree) -> sympy.Expr:
        return self.build(a) + self.build(b) * sympy.sqrt(self.build(d))

    def _root(self, minimal: list[int], decimals: list[tuple[int, int]]) -> sympy.Expr:
        return root_of(tuple(minimal), tuple(decimals), self._digits)

    def _float(self, decimals: list[tuple[int, int]]) -> sympy.Expr:
        return as_number(tuple(decimals)).evalf(max(len(str(abs(digits))) for digits, _ in decimals))

    def _call(self, name: str, arguments: list[Tree]) -> sympy.Expr:
        return getattr(sympy, name)(*self._list(arguments))

    def _polynomial(self, generators: Tree, terms: list[tuple[Tree, tuple[int, ...]]]) -> sympy.Expr:
        if generators not in self._sums:
            bases = [self.build(generator) for generator in generators]
            self._sums[generators] = bases, Sums(bases) if all(type(base) is sympy.Symbol for base in bases) else None
        bases, sums = self._sums[generators]
        pairs = [(self._rational(c[1], c[2]) if c[0] == "rational" else self.build(c), powers) for c, powers in terms]
        if sums is not None and all(c.is_Rational for c, _ in pairs):
            return sums.of(pairs)
        total = sympy.Add(*(c * sympy.Mul(*map(sympy.Pow, bases, powers)) for c, powers in pairs))
        return _tidied(total) if any(base.is_Add for base in bases) else total

    def _quotient(self, parts: list[Tree]) -> sympy.Expr:
        numerator, denominator = self._list(parts)
        return numerator / denominator

    def _product(self, bases: list[Tree], exponents: list[int]) -> sympy.Expr:
        return sympy.Mul(*map(sympy.Pow, self._list(bases), exponents))

    def _relation(self, sign: str, sides: list[Tree]) -> sympy.Basic:
        return sympy.Rel(*self._list(sides), "==" if sign == "=" else sign, evaluate=False)

    def _joined(self, is_and: bool, parts: list[Tree]) -> sympy.Basic:
        return (sympy.And if is_and else sympy.Or)(*self._list(parts))

    def _negation(self, inner: Tree) -> sympy.Basic:
        return sympy.Not(self.build(inner))

    def _list(self, items: list[Tree]) -> list[Any]:
        return [self.build(item) for item in items]

    def _matrix(self, height: int, width: int, entries: list[Tree]) -> sympy.Matrix:
        return sympy.Matrix(height, width, self._list(entries))

    def _point(self, names: list[str], coordinates: list[Tree]) -> Point:
        return dict(zip(map(self._name, names), self._list(coordinates), strict=True))

    def _solutions(
        self,
        names: list[str],
        points: list[Tree],
        pieces: list[tuple[list[Tree], list[str]]],
        triangular: tuple[list[Tree], int] | None,
    ) -> list[Point]:
        unknowns = [self._name(name) for name in names]
        families = [self._family(unknowns, *piece) for piece in pieces]
        in_radicals = self._in_radicals(names, *triangular) if triangular else []
        return self._list(points) + in_radicals + families

    def _in_radicals(self, names: list[str], basis: list[Tree], count: int) -> list[Point]:
        """The points of a lex basis over parameters. SymPy may leave some out, so they are counted."""
        # SymPy would take the symbol in a `CRootOf` for an unknown of that name.
        nameless = {name: sympy.Dummy() for name in names}
        try:
            polynomials = Builder({**self._meanings, **nameless}, self._digits)._list(basis)
            points = sympy.solve_poly_system(polynomials, *nameless.values()) or []
        except (NotImplementedError, sympy.polys.polyerrors.BasePolynomialError):
            points = []
        if len(set(points)) != count:
            where = ", ".join(f"{g} = 0" for g in self._list(basis))
            raise Error(
                f"no formula in the parameters was found for the {count} solutions, where {where}",
                "give the parameters values",
            )
        return [dict(zip(map(self._name, names), point, strict=True)) for point in dict.fromkeys(points)]

    def _family(self, unknowns: list[sympy.Symbol], basis: list[Tree], conditions: list[str]) -> Point:
        """Infinitely many solutions, if they give some unknowns as polynomials in the others, which are free."""
        leading = [terms[0][1] for _, _, terms in basis]
        polynomials = self._list(basis)
        if conditions or any(sum(exponents) != 1 for exponents in leading):
            where = ", ".join([*(f"{g} = 0" for g in polynomials), *(renamed(c, self._meanings) for c in conditions)])
            raise InfinitelyMany(f"the equations leave infinitely many points, where {where}", FEWER_UNKNOWNS)
        bound = [unknowns[exponents.index(1)] for exponents in leading]
        return {unknown: unknown - g for unknown, g in zip(bound, polynomials, strict=True)}


def _tidied(number: sympy.Expr) -> sympy.Expr:
    """Multiplies out a polynomial in a sum of numbers. SymPy lowers the powers of radicals, but no others."""
    number = sympy.expand(number)
    x = sympy.Dummy()
    lowered = {}
    for power in number.atoms(sympy.Pow):
        root, exponent = power.args
        if isinstance(root, sympy.CRootOf) and exponent.is_Rational and exponent >= root.poly.degree():
            remainder = sympy.rem(x ** int(exponent), root.poly.as_expr(x), x)
            lowered[power] = remainder.xreplace({x: root}) * root ** (exponent % 1)
    return sympy.expand(number.xreplace(lowered)) if lowered else number
