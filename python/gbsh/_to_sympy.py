"""The core's values as SymPy's objects."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cmp_to_key, lru_cache
from typing import Any

import sympy
from sympy.polys.polyroots import preprocess_roots

from . import _native
from ._error import Error

# A word for what it is, and then its parts. `python/src/exact.rs` writes it.
Tree = tuple[Any, ...]
Point = dict[sympy.Symbol, sympy.Expr]

_FIRST_DIGITS = 30
# Above this degree, SymPy takes seconds to isolate the roots.
_HIGHEST_QUICK_DEGREE = 16
_X = sympy.Symbol("x")
FEWER_UNKNOWNS = "name fewer unknowns, so that the others are parameters; or describe the solutions by `gbsh.groebner`"


class _TooFewDigits(Exception):
    """Two roots agree in all the digits that are known."""


class InfinitelyMany(Error):
    """The equations have a piece that no dictionary describes."""


@dataclass
class Sieve:
    """Chooses solutions, and their coordinates, before the roots in them are made: those that are not real take long.

    `keeps` sees a sketch of each solution, in which each such root has its parts rounded. A part keeps its sign.
    """

    keeps: Callable[[Point], bool]
    wanted: Collection[sympy.Expr]


def to_sympy(
    value: _native.Value,
    meanings: Mapping[str, sympy.Expr],
    multiple: str = "itself",
    wanted: Collection[sympy.Expr] | None = None,
) -> Any:
    """A name without a meaning becomes the symbol of that name. A point has only the `wanted` coordinates."""
    digits = _FIRST_DIGITS
    while True:
        try:
            return _Builder(meanings, wanted).build(value.exact(multiple, digits))
        except _TooFewDigits:
            digits *= 4


def sifted(solutions: _native.Value, meanings: Mapping[str, sympy.Expr], sieve: Sieve) -> list[Point]:
    tree = solutions.exact("itself", None)
    if tree[0] != "solutions":
        raise InfinitelyMany("the solutions fill an interval", FEWER_UNKNOWNS)
    word, names, points, pieces, triangular = tree
    builder = _Builder(meanings)
    formulas = list(filter(sieve.keeps, builder.build((word, names, [], pieces, triangular))))
    kept = []
    for place, point in enumerate(points):
        if sieve.keeps(sketch := builder.build(point)):
            is_exact = all(coordinate[0] != "rounded" for coordinate in point[2])
            element = None if is_exact else solutions.element(place)
            kept.append(sketch if element is None else to_sympy(element, meanings, wanted=sieve.wanted))
    return kept + formulas


class _Builder:
    """Has a method for each word."""

    def __init__(self, meanings: Mapping[str, sympy.Expr], wanted: Collection[sympy.Expr] | None = None) -> None:
        self._meanings = meanings
        self._wanted = wanted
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
        if _is_high_binomial(minimal):
            is_positive = place == 1 if len(minimal) % 2 else minimal[0] * minimal[-1] < 0
            return _root_of_binomial(minimal, sympy.Integer(1 if is_positive else -1))
        # SymPy counts the real roots first, in ascending order.
        scale, smaller = _scaled(tuple(minimal))
        if smaller.degree() <= 2:
            return scale * sympy.rootof(smaller, place)
        # `CRootOf(...)` would factor the polynomial again for each root, and that takes SymPy long.
        return scale * sympy.CRootOf._new(smaller, place)

    def _complex_root(self, minimal: list[int], decimals: list[tuple[int, int]]) -> sympy.Expr:
        if _is_high_binomial(minimal):
            return _root_of_binomial(minimal, self._rounded(decimals))
        return _complex_root(*_scaled(tuple(minimal)), decimals)

    def _rounded(self, decimals: list[tuple[int, int]]) -> sympy.Expr:
        real, imaginary = (digits * sympy.Integer(10) ** exponent for digits, exponent in decimals)
        return real + sympy.I * imaginary

    def _float(self, decimals: list[tuple[int, int]]) -> sympy.Expr:
        return self._rounded(decimals).evalf(max(len(str(abs(digits))) for digits, _ in decimals))

    def _call(self, name: str, arguments: list[Tree]) -> sympy.Expr:
        return getattr(sympy, name)(*self._list(arguments))

    def _polynomial(self, generators: Tree, terms: list[tuple[Tree, tuple[int, ...]]]) -> sympy.Expr:
        bases = [self.build(generator) for generator in generators]
        monomials = self._monomials.setdefault(generators, {})
        pairs = []
        for coefficient, exponents in terms:
            if exponents not in monomials:
                monomials[exponents] = sympy.Mul(*(base**e for base, e in zip(bases, exponents, strict=True) if e))
            pairs.append((self.build(coefficient), monomials[exponents]))
        if all(base.is_Symbol for base in bases) and all(c.is_Rational for c, _ in pairs):
            return _sum_of_terms(pairs)
        total = sympy.Add(*(c * monomial for c, monomial in pairs))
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
        named = zip(map(self._name, names), coordinates, strict=True)
        return {name: self.build(tree) for name, tree in named if self._wanted is None or name in self._wanted}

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
            polynomials = _Builder({**self._meanings, **nameless})._list(basis)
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
            where = ", ".join([*(f"{g} = 0" for g in polynomials), *conditions])
            raise InfinitelyMany(f"the equations leave infinitely many points, where {where}", FEWER_UNKNOWNS)
        bound = [unknowns[exponents.index(1)] for exponents in leading]
        return {unknown: unknown - g for unknown, g in zip(bound, polynomials, strict=True)}


def _sum_of_terms(pairs: list[tuple[sympy.Rational, sympy.Expr]]) -> sympy.Expr:
    """For different monomials in symbols, with coefficients that are not zero.

    There is nothing to simplify, and SymPy takes longer to see that than the core takes to find a basis. So this puts
    the arguments in SymPy's canonical order itself: a number first, and the rest as `Basic.compare` has them.
    """
    one = sympy.S.One
    constant = [c for c, monomial in pairs if monomial is one]
    terms = [
        monomial if c is one else sympy.Mul._from_args((c, *sympy.Mul.make_args(monomial)), is_commutative=True)
        for c, monomial in pairs
        if monomial is not one
    ]
    return sympy.Add._from_args((*constant, *sorted(terms, key=cmp_to_key(sympy.Basic.compare))), is_commutative=True)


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


@lru_cache
def _scaled(minimal: tuple[int, ...]) -> tuple[sympy.Rational, sympy.PurePoly]:
    """SymPy writes each root of a polynomial as a positive multiple of a root of a smaller one, where it can."""
    polynomial = sympy.PurePoly(minimal[::-1], _X)
    scale, smaller = preprocess_roots(polynomial if polynomial.LC() > 0 else -polynomial)
    return scale, smaller


def _is_high_binomial(minimal: list[int]) -> bool:
    """A decimal exponent gives such, as in `x**2.26 - 2`."""
    return len(minimal) - 1 > _HIGHEST_QUICK_DEGREE and not any(minimal[1:-1])


def _root_of_binomial(minimal: list[int], direction: sympy.Expr) -> sympy.Expr:
    """The roots of degree n lie on a circle, at multiples of π/n."""
    degree = len(minimal) - 1
    radius = sympy.root(abs(sympy.Rational(minimal[0], minimal[-1])), degree)
    parts = direction.as_real_imag()
    real, imaginary = (float(part / max(map(abs, parts))) for part in parts)
    multiple = round(math.atan2(imaginary, real) * degree / math.pi)
    return radius * sympy.exp(sympy.I * sympy.pi * multiple / degree)


def _complex_root(scale: sympy.Rational, smaller: sympy.PurePoly, decimals: list[tuple[int, int]]) -> sympy.Expr:
    """SymPy numbers these roots by the rectangles in which it has isolated them, so only those can tell the number."""
    middles = [digits * Fraction(10) ** exponent for digits, exponent in decimals]
    errors = [Fraction(10) ** exponent if digits else Fraction(0) for digits, exponent in decimals]

    def sides(rectangle: Any) -> list[list[Fraction]]:
        ends = [(rectangle.ax, rectangle.bx), (rectangle.ay, rectangle.by)]
        return [[Fraction(int(q.numerator) * scale.p, int(q.denominator) * scale.q) for q in pair] for pair in ends]

    def is_near(rectangle: Any) -> bool:
        around = zip(sides(rectangle), middles, errors, strict=True)
        return all(low - error <= middle <= high + error for (low, high), middle, error in around)

    roots = _roots_not_real(smaller)
    candidates = [(root, root._get_interval()) for root in roots]
    while len(candidates := [(root, rectangle) for root, rectangle in candidates if is_near(rectangle)]) > 1:
        if all(high - low < max(errors) for _, rectangle in candidates for low, high in sides(rectangle)):
            raise _TooFewDigits
        candidates = [(root, rectangle.refine()) for root, rectangle in candidates]
    return scale * candidates[0][0]


@lru_cache
def _roots_not_real(minimal: sympy.PurePoly) -> list[sympy.CRootOf]:
    return [root for root in minimal.all_roots(radicals=False) if not root.is_real]
