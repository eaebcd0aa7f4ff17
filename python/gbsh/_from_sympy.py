"""SymPy's expressions as trees for the core, which multiplies them out."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import Any, Literal

import sympy
from sympy.core.exprtools import decompose_power
from sympy.core.function import AppliedUndef

from ._assumptions import is_algebraic, only_value
from ._error import Error
from ._refusals import PolynomialError

# A word for what it is, and then its parts. `python/src/given.rs` reads it.
Tree = list[Any]

# The most that the input may have in it. Quotients are fractions in any generators, such as `sin(t)`.
Takes = Literal["polynomials", "quotients", "fractions", "systems", "real systems"]

_ZERO: Tree = ["rational", 0, 1]


def is_plain_symbol(leaf: sympy.Expr) -> bool:
    """Whether it can take any value, whatever the others have: `x`, `A[1]`, `f(t)` or its derivative."""
    return bool(leaf.is_symbol) or isinstance(leaf, AppliedUndef | sympy.Derivative)


def depends_on(node: sympy.Basic, symbols: Collection[sympy.Expr]) -> bool:
    """Unlike `has`, it overlooks the symbol in which a `CRootOf` writes its polynomial."""
    if isinstance(node, sympy.CRootOf | sympy.AlgebraicNumber):
        return node in symbols
    return node in symbols or any(depends_on(part, symbols) for part in node.args)


def as_power(node: sympy.Expr, takes: Takes) -> tuple[sympy.Expr, int]:
    """As SymPy reads it: `exp(2*t)` is the square of `exp(t)`, and in a polynomial `x**-2` is that of `1/x`."""
    base, exponent = decompose_power(node)
    return (1 / base, -exponent) if exponent < 0 and takes == "polynomials" else (base, exponent)


def is_radical(number: sympy.Expr) -> bool:
    """Whether it is written with I and roots of positive numbers alone, which the core takes as SymPy does."""
    if number.is_Pow:
        is_plain = number.exp.is_Integer or (number.exp.is_Rational and number.base.is_positive)
        return bool(is_plain) and is_radical(number.base)
    if number.is_Add or number.is_Mul:
        return all(map(is_radical, number.args))
    return number is sympy.I or bool(number.is_Rational)


class Reader:
    def __init__(self, generators: list[sympy.Expr], takes: Takes) -> None:
        self.is_system = takes in ("systems", "real systems")
        self._is_real = takes == "real systems"
        self._takes = takes
        self._takes_fractions = takes != "polynomials"
        self._generators = set(generators)
        # The core's name for each generator and parameter.
        self.names = {generator: f"sym{number}" for number, generator in enumerate(generators, 1)}
        # Irrational algebraic numbers. The tree of each is filled in once all are known.
        self.numbers: dict[sympy.Expr, Tree] = {}
        self.has_fractions = False
        # Whether a parameter is divided by.
        self.has_denominators = False

    def clauses(self, given: Iterable[sympy.Basic]) -> Tree:
        return ["list", [self._clause(part) for part in given]]

    def _clause(self, given: sympy.Basic) -> Tree:
        """An expression that is to be zero, or an equation; in a system, a condition too."""
        if given is sympy.true or given is sympy.false:
            return ["rational", int(given is sympy.false), 1]
        if self.is_system and isinstance(given, sympy.And):
            return self.clauses(given.args)
        if self.is_system and isinstance(given, sympy.Or):
            return ["any", [self._clause(part) for part in given.args]]
        if self.is_system and isinstance(given, sympy.Not | sympy.Implies):
            return self._clause(given.to_nnf(simplify=False))
        if isinstance(given, sympy.Equality):
            return ["sum", [self._tree(given.lhs), ["product", [["rational", -1, 1], self._tree(given.rhs)]]]]
        if self.is_system and given.is_Relational:
            return [given.rel_op, self._tree(given.lhs), self._tree(given.rhs)]
        return self._tree(given)

    def _tree(self, node: sympy.Basic) -> Tree:
        if node.is_Rational:
            self.has_fractions |= node.q != 1
            return ["rational", node.p, node.q]
        if not (node.is_Add or node.is_Mul) and node in self.names:
            return ["name", self.names[node]]
        if not isinstance(node, sympy.Expr) or not node.is_commutative:
            raise Error(f"{node} is no polynomial or equation", "give expressions or equations in symbols that commute")
        if node.is_Add or node.is_Mul:
            return ["sum" if node.is_Add else "product", [self._tree(part) for part in node.args]]
        if node.is_Pow and node.exp.is_Integer and node.exp.p >= 0:
            return ["power", self._tree(node.base), node.exp.p, 1]
        if node.is_Float:
            self.has_fractions = True
            return self._tree(sympy.Rational(str(node)))
        if not (self.is_system or is_plain_symbol(node) or (self._takes_fractions and _is_integer_power(node))):
            base, exponent = as_power(node, self._takes)
            if base in self._generators:
                return ["power", ["name", self.names[base]], exponent, 1]
            if not node.is_number and (expanded := node.expand()) != node:
                return self._tree(expanded)
        if not is_plain_symbol(node) and depends_on(node, self._generators):
            return self._beyond_polynomials(node)
        if _is_integer_power(node):
            self.has_denominators = True
            return ["power", self._tree(node.base), node.exp.p, 1]
        if is_algebraic(node):
            return self.numbers.setdefault(node, [])
        if (value := only_value(node)) is not None:
            return self._tree(value)
        if node.is_infinite or (node.is_number and not node.is_transcendental):
            raise Error(
                f"{node} is not known to be an algebraic or a transcendental number", "put a symbol in its place"
            )
        return ["name", self.names.setdefault(node, f"sym{len(self.names) + 1}")]

    def _beyond_polynomials(self, node: sympy.Expr) -> Tree:
        if self._takes_fractions and _is_integer_power(node):
            return ["power", self._tree(node.base), node.exp.p, 1]
        if self._is_real and isinstance(node, sympy.Abs | sympy.sin | sympy.cos | sympy.tan):
            return [type(node).__name__, self._tree(node.args[0])]
        if self._is_real and node.is_Pow and node.exp.is_Number:
            # SymPy's root of a negative number is never real. So an odd root is the square of one of twice the degree.
            exponent = sympy.Rational(str(node.exp))
            degree = sympy.ilcm(exponent.q, 2) if exponent.q > 1 else 1
            return ["power", ["power", self._tree(node.base), 1, degree], int(exponent * degree), 1]
        if not self.is_system:
            raise PolynomialError(
                f"{node} is not a polynomial in the variables",
                "name the variables, or put a new symbol in its place and add its equation",
            )
        raise Error(
            f"{node} is not algebraic",
            "a system may have fractions in it, and without a modulus also roots, Abs, sin, cos and tan",
        )

    def adjoin(self, numbers: Iterable[sympy.Expr]) -> None:
        """Each becomes one of the `numbers`, whole."""
        for number in numbers:
            if not is_algebraic(number):
                raise Error(f"{number} is no algebraic number", "adjoin roots, such as `sqrt(2)` or `I`")
            if not number.is_Rational:
                self.numbers.setdefault(number, [])

    def spell_numbers_as_radicals(self) -> None:
        """In a system without parameters, the core takes each number as it is written. All meet `is_radical`."""
        while unspelled := [(number, tree) for number, tree in self.numbers.items() if not tree]:
            for number, tree in unspelled:
                base, exponent = (sympy.S.NegativeOne, sympy.S.Half) if number is sympy.I else number.args
                tree += ["power", self._tree(base), exponent.p, exponent.q]

    def spell_numbers_in_one_root(self, name: str) -> tuple[sympy.Expr, list[int]]:
        """Gives a number of which all are polynomials, and its minimal polynomial by ascending degree."""
        numbers = list(self.numbers)
        minimal, weights, spellings = sympy.primitive_element(numbers, sympy.Dummy(), ex=True, polys=True)
        root = sympy.Add(*(weight * number for weight, number in zip(weights, numbers, strict=True)))
        ascending = [int(c) for c in reversed(minimal.clear_denoms()[1].all_coeffs())]
        sign = -1 if len(ascending) == 3 and not _is_principal(root, ascending) else 1
        for tree, coefficients in zip(self.numbers.values(), spellings, strict=True):
            terms = [
                [
                    "product",
                    [["rational", sign**k * int(c.numerator), int(c.denominator)], ["power", ["name", name], k, 1]],
                ]
                for k, c in enumerate(reversed(coefficients))
            ]
            tree += ["sum", [_ZERO, *terms]]
        return sign * root, [sign**k * c for k, c in enumerate(ascending)]


def _is_integer_power(node: sympy.Expr) -> bool:
    return bool(node.is_Pow and node.exp.is_Integer)


def _is_principal(root: sympy.Expr, quadratic: list[int]) -> bool:
    """Whether it is the larger root, or the one above the real axis. The core takes a quadratic to mean that one."""
    real, imaginary = (root + sympy.Rational(quadratic[1], 2 * quadratic[2])).evalf().as_real_imag()
    return bool(real + imaginary > 0)
