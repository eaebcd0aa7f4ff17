"""The core's values as SymPy's objects."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import sympy

from . import _native
from ._error import Error

# A word for what it is, and then its parts. `python/src/exact.rs` writes it.
Tree = tuple[Any, ...]
Point = dict[sympy.Symbol, sympy.Expr]

_FIRST_DIGITS = 30
_X = sympy.Symbol("x")
_FEWER_UNKNOWNS = "name fewer unknowns, so that the others are parameters; or describe the solutions by `gbsh.groebner`"


class _TooFewDigits(Exception):
    """Two roots agree in all the digits that are known."""


def to_sympy(value: _native.Value, meanings: Mapping[str, sympy.Expr], multiple: str = "itself") -> Any:
    """A name without a meaning becomes the symbol of that name."""
    digits = _FIRST_DIGITS
    while True:
        try:
            return _Builder(meanings).build(value.exact(multiple, digits))
        except _TooFewDigits:
            digits *= 4


class _Builder:
    """Has a method for each word."""

    def __init__(self, meanings: Mapping[str, sympy.Expr]) -> None:
        self._meanings = meanings
        # The polynomials of a basis have most of their monomials in common.
        self._monomials: dict[Tree, dict[tuple[int, ...], sympy.Expr]] = {}

    def build(self, tree: Tree) -> Any:
        return getattr(self, f"_{tree[0]}")(*tree[1:])

    def _plain(self, content: object) -> object:
        return content

    def _rational(self, numerator: int, denominator: int) -> sympy.Expr:
        return sympy.Integer(numerator) if denominator == 1 else sympy.Rational(numerator, denominator)

    def _name(self, name: str) -> sympy.Expr:
        return self._meanings[name] if name in self._meanings else sympy.Symbol(name)

    def _quadratic(self, a: Tree, b: Tree, d: Tree) -> sympy.Expr:
        return self.build(a) + self.build(b) * sympy.sqrt(self.build(d))

    def _real_root(self, minimal: list[int], place: int) -> sympy.Expr:
        # SymPy counts the real roots first, in ascending order.
        return sympy.CRootOf(sympy.Poly(minimal[::-1], _X), place)

    def _complex_root(self, minimal: list[int], decimals: list[tuple[int, int]]) -> sympy.Expr:
        return _complex_root(sympy.Poly(minimal[::-1], _X), decimals)

    def _angle(self, parts: list[Tree]) -> sympy.Expr:
        cos, sin = self._list(parts)
        return sympy.atan2(sin, cos)

    def _polynomial(self, generators: Tree, terms: list[tuple[Tree, tuple[int, ...]]]) -> sympy.Expr:
        bases = [self.build(generator) for generator in generators]
        monomials = self._monomials.setdefault(generators, {})
        summands = []
        for coefficient, exponents in terms:
            if exponents not in monomials:
                monomials[exponents] = sympy.Mul(*(base**e for base, e in zip(bases, exponents, strict=True) if e))
            summands.append(sympy.Mul(self.build(coefficient), monomials[exponents]))
        total = sympy.Add(*summands)
        return sympy.expand(total) if any(base.is_Add for base in bases) else total

    def _quotient(self, parts: list[Tree]) -> sympy.Expr:
        numerator, denominator = self._list(parts)
        return numerator / denominator

    def _product(self, bases: list[Tree], exponents: list[int]) -> sympy.Expr:
        return sympy.Mul(*map(sympy.Pow, self._list(bases), exponents))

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
        in_radicals = _in_radicals(self._list(triangular[0]), unknowns, triangular[1]) if triangular else []
        return self._list(points) + in_radicals + families

    def _family(self, unknowns: list[sympy.Symbol], basis: list[Tree], conditions: list[str]) -> Point:
        """Infinitely many solutions, if they give some unknowns as polynomials in the others, which are free."""
        leading = [terms[0][1] for _, _, terms in basis]
        polynomials = self._list(basis)
        if conditions or any(sum(exponents) != 1 for exponents in leading):
            where = ", ".join([*(f"{g} = 0" for g in polynomials), *conditions])
            raise Error(f"there are infinitely many solutions, where {where}", _FEWER_UNKNOWNS)
        bound = [unknowns[exponents.index(1)] for exponents in leading]
        return {unknown: unknown - g for unknown, g in zip(bound, polynomials, strict=True)}


def _in_radicals(basis: list[sympy.Expr], unknowns: list[sympy.Symbol], count: int) -> list[Point]:
    """The points of a lex basis over parameters. SymPy may leave some out, so they are counted."""
    try:
        points = sympy.solve_poly_system(basis, *unknowns) or []
    except (NotImplementedError, sympy.polys.polyerrors.BasePolynomialError):
        points = []
    if len(set(points)) != count:
        where = ", ".join(f"{g} = 0" for g in basis)
        raise Error(
            f"no formula in the parameters was found for the {count} solutions, where {where}",
            "give the parameters values",
        )
    return [dict(zip(unknowns, point, strict=True)) for point in dict.fromkeys(points)]


def _complex_root(minimal: sympy.Poly, decimals: list[tuple[int, int]]) -> sympy.Expr:
    """SymPy numbers these roots by the rectangles in which it has isolated them, so only those can tell the number."""
    middles = [digits * Fraction(10) ** exponent for digits, exponent in decimals]
    errors = [Fraction(10) ** exponent if digits else Fraction(0) for digits, exponent in decimals]
    # SymPy may write each root as a positive multiple of the root of a smaller polynomial.
    scale, last = sympy.CRootOf(minimal, minimal.degree() - 1).as_coeff_Mul()

    def sides(rectangle: Any) -> list[list[Fraction]]:
        ends = [(rectangle.ax, rectangle.bx), (rectangle.ay, rectangle.by)]
        return [[Fraction(int(q.numerator) * scale.p, int(q.denominator) * scale.q) for q in pair] for pair in ends]

    def is_near(rectangle: Any) -> bool:
        around = zip(sides(rectangle), middles, errors, strict=True)
        return all(low - error <= middle <= high + error for (low, high), middle, error in around)

    roots = _roots_not_real(last.poly)
    candidates = [(root, root._get_interval()) for root in roots]
    while len(candidates := [(root, rectangle) for root, rectangle in candidates if is_near(rectangle)]) > 1:
        if all(high - low < max(errors) for _, rectangle in candidates for low, high in sides(rectangle)):
            raise _TooFewDigits
        candidates = [(root, rectangle.refine()) for root, rectangle in candidates]
    return scale * candidates[0][0]


@sympy.cacheit  # type: ignore[untyped-decorator]
def _roots_not_real(minimal: sympy.PurePoly) -> list[sympy.CRootOf]:
    return [root for root in minimal.all_roots(radicals=False) if not root.is_real]
