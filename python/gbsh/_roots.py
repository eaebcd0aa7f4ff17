"""Algebraic numbers of degree above two, which take their digits from the core."""

from __future__ import annotations

import math
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any

import sympy
from sympy.polys.polyroots import preprocess_roots

from . import _native
from ._ring import Ring

# The real and the imaginary part, each as `digits * 10**exponent`.
Decimals = tuple[tuple[int, int], ...]
# An irreducible polynomial, by ascending degree.
Minimal = tuple[int, ...]

FIRST_DIGITS = 30
# Above this degree, a root of `x**n - c` is written as a power.
_HIGHEST_BINOMIAL = 16
_X = sympy.Symbol("x")


class TooFewDigits(Exception):
    """Two roots agree in all the digits that are known."""


@lru_cache(maxsize=1024)
def _rounded_roots(minimal: Minimal, digits: int) -> list[Decimals]:
    terms = [["product", [["rational", c, 1], ["power", ["name", "x"], k, 1]]] for k, c in enumerate(minimal)]
    ring = Ring(None, None, [], ["x"], "lex", is_integral=False)
    tree = _native.evaluate(f"solve(F, digits: {digits})", ring, [("F", ["sum", terms])], "itself", None)
    return [tuple(coordinates[0][1]) for _, _, coordinates in tree[2]]


def _numbered_roots(minimal: Minimal) -> tuple[int, list[Decimals]]:
    """The least number of digits that tells them apart, and the roots: the real ones ascending, and then the others."""
    digits = FIRST_DIGITS
    while len(set(roots := _rounded_roots(minimal, digits))) < len(roots):
        digits *= 4
    return digits, roots


def _offset(fine: Decimals, coarse: Decimals) -> Fraction | float:
    """In units of the last digit of `coarse`. It is least for the root that rounds to that."""

    def of_part(digits: int, exponent: int, rounded: int, unit: int) -> Fraction | float:
        if rounded == 0:
            return 0 if digits == 0 else math.inf
        return abs(digits * Fraction(10) ** (exponent - unit) - rounded)

    return max(of_part(*ours, *theirs) for ours, theirs in zip(fine, coarse, strict=True))


def as_number(decimals: Decimals) -> sympy.Expr:
    real, imaginary = (digits * sympy.Integer(10) ** exponent for digits, exponent in decimals)
    return real + sympy.I * imaginary


def root_of(minimal: Minimal, decimals: Decimals, digits: int) -> sympy.Expr:
    """The root that has these decimals, of which there are so many."""
    if len(minimal) - 1 > _HIGHEST_BINOMIAL and not any(minimal[1:-1]):
        return _root_of_binomial(minimal, as_number(decimals))
    needed, roots = _numbered_roots(minimal)
    if digits < needed:
        raise TooFewDigits
    place = roots.index(decimals if digits == needed else min(roots, key=lambda root: _offset(decimals, root)))
    scale, smaller, poly = _scaled(minimal)
    if smaller != minimal:
        # Rounding can rank roots that are not real in another way once they are scaled.
        scaled = tuple((d * scale.q * 10**digits // scale.p, e - digits) for d, e in decimals)
        roots = _numbered_roots(smaller)[1]
        place = min(range(len(roots)), key=lambda k: _offset(scaled, roots[k]))
    if poly.degree() <= 2:
        return scale * min(poly.all_roots(), key=lambda root: abs(complex(scale * root - as_number(decimals))))
    return scale * ComplexRootOf.of(poly, smaller, place)


@lru_cache(maxsize=1024)
def _scaled(minimal: Minimal) -> tuple[sympy.Rational, Minimal, sympy.PurePoly]:
    """SymPy writes each root of a polynomial as a positive multiple of a root of a smaller one, where it can."""
    poly = sympy.PurePoly.from_list([c if minimal[-1] > 0 else -c for c in reversed(minimal)], _X, domain=sympy.ZZ)
    scale, smaller = preprocess_roots(poly)
    return scale, tuple(int(c) for c in reversed(smaller.all_coeffs())), smaller


def _root_of_binomial(minimal: Minimal, direction: sympy.Expr) -> sympy.Expr:
    """`x**2.26 - 2` gives such. The roots of degree n lie on a circle, at multiples of π/n."""
    degree = len(minimal) - 1
    radius = sympy.root(abs(sympy.Rational(minimal[0], minimal[-1])), degree)
    parts = direction.as_real_imag()
    real, imaginary = (float(part / max(map(abs, parts))) for part in parts)
    multiple = round(math.atan2(imaginary, real) * degree / math.pi)
    return radius * sympy.exp(sympy.I * sympy.pi * multiple / degree)


class ComplexRootOf(sympy.CRootOf):
    """A `CRootOf` that needs no isolating by SymPy, which takes seconds.

    A real one has SymPy's number, so it equals SymPy's, and the name of this class gives it the same hash. SymPy
    numbers the others by the rectangles that it finds for them. Such a one has its place among the core's roots
    instead, and prints as `Root(f, place)`; its `index` is SymPy's number, and is found only if it is asked for.
    The methods with an underscore are those that SymPy has its subclasses fill in.
    """

    minimal: Minimal
    place: int

    def __new__(cls, f: sympy.Expr, place: int) -> ComplexRootOf:  # noqa: PYI034, as Python 3.10 has no `Self`
        poly = sympy.PurePoly(f)
        return cls.of(poly, tuple(int(c) for c in reversed(poly.all_coeffs())), int(place))

    @classmethod
    def of(cls, poly: sympy.PurePoly, minimal: Minimal, place: int) -> ComplexRootOf:
        root: ComplexRootOf = sympy.Expr.__new__(cls)
        root.poly, root.minimal, root.place = poly, minimal, place
        return root

    @property  # type: ignore[misc]
    def __class__(self) -> Any:
        """`minimal_polynomial` asks for SymPy's very class."""
        return sympy.CRootOf

    @property
    def func(self) -> type[ComplexRootOf]:
        return type(self)

    def __reduce_ex__(self, protocol: object) -> tuple[Any, ...]:
        return type(self), self.args

    @property
    def expr(self) -> sympy.Expr:
        return _expression(self.poly, self.poly.gen)

    @property
    def args(self) -> tuple[sympy.Expr, sympy.Integer]:
        return self.expr, sympy.Integer(self.place)

    @cached_property
    def _decimals(self) -> Decimals:
        return _numbered_roots(self.minimal)[1][self.place]

    @property
    def _is_on_line(self) -> bool:
        return self._decimals[1][0] == 0

    @cached_property
    def index(self) -> int:
        if self._is_on_line:
            return self.place
        roots = self.poly.all_roots(radicals=False)
        return next(k for k, root in enumerate(roots) if not root.is_real and self.poly.same_root(root, self))

    def _hashable_content(self) -> tuple[Any, ...]:
        return (self.poly, self.place) if self._is_on_line else (self.poly, self.place, "Root")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, sympy.CRootOf) and self._hashable_content() == other._hashable_content()

    def __hash__(self) -> int:
        return int(super().__hash__())

    def _eval_is_real(self) -> bool:
        return self._is_on_line

    def _eval_is_imaginary(self) -> bool:
        return self._decimals[0][0] == 0

    def _eval_conjugate(self) -> sympy.Expr:
        real, (digits, exponent) = self._decimals
        return self.of(self.poly, self.minimal, _numbered_roots(self.minimal)[1].index((real, (-digits, exponent))))

    def _eval_evalf(self, prec: int, **_: Any) -> sympy.Expr:
        digits, _roots = _numbered_roots(self.minimal)
        decimals = self._decimals
        if (wanted := math.ceil(prec * math.log10(2)) + 2) > digits:
            while digits < wanted:
                digits *= 2
            decimals = min(_rounded_roots(self.minimal, digits), key=lambda root: _offset(root, self._decimals))
        real, imaginary = (
            sympy.Float(sympy.Rational(d * 10 ** max(e, 0), 10 ** max(-e, 0)), precision=prec) if d else sympy.S.Zero
            for d, e in decimals
        )
        return real + sympy.I * imaginary

    def eval_approx(self, n: int, return_mpmath: bool = False) -> Any:
        value = self.evalf(n)
        return value._to_mpmath(math.ceil(n * math.log2(10))) if return_mpmath else value

    def _eval_Eq(self, other: sympy.Basic) -> Any:
        if isinstance(other, ComplexRootOf):
            return sympy.sympify((self.minimal, self.place) == (other.minimal, other.place))
        if other.is_Rational:
            return sympy.false
        return sympy.Eq(sympy.CRootOf(self.poly, self.index), other) if other.is_number else None

    @property
    def _word(self) -> str:
        return "CRootOf" if self._is_on_line else "Root"

    def _sympystr(self, printer: Any) -> str:
        return f"{self._word}({_text(self.expr)}, {self.place})"

    _sympyrepr = _sympystr

    def _pythoncode(self, printer: Any) -> str:
        """For `lambdify`."""
        return f"({float(self) if self._is_on_line else complex(self)!r})"

    _lambdacode = _mpmathcode = _numpycode = _pythoncode

    def _latex(self, printer: Any) -> str:
        return rf"\operatorname{{{self._word}}} {{\left({printer._print(self.expr)}, {self.place}\right)}}"

    def _pretty(self, printer: Any) -> Any:
        return printer._print(sympy.Function(self._word)(*self.args))


@lru_cache(maxsize=1024)
def _expression(poly: sympy.PurePoly, x: sympy.Symbol) -> sympy.Expr:
    return poly.as_expr(x)


@lru_cache(maxsize=1024)
def _text(f: sympy.Expr) -> str:
    return str(sympy.sstr(f, order="lex"))
