"""SymPy's expressions as trees for the core, which multiplies them out."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Literal

import sympy
from sympy.core.function import AppliedUndef

from ._error import Error

# A word for what it is, and then its parts. `python/src/given.rs` reads it.
Tree = list[Any]

# The most that the input may have in it.
Takes = Literal["polynomials", "fractions", "systems"]

_ZERO: Tree = ["rational", 0, 1]
_FUNCTIONS = {sympy.Abs: "abs", sympy.sin: "sin", sympy.cos: "cos", sympy.tan: "tan"}


def is_plain_symbol(leaf: sympy.Expr) -> bool:
    """Whether it can take any value, whatever the others have: `x`, `A[1]`, `f(t)` or its derivative."""
    return bool(leaf.is_symbol) or isinstance(leaf, AppliedUndef | sympy.Derivative)


class Reader:
    """Without generators, every plain symbol is one."""

    def __init__(self, generators: list[sympy.Expr], takes: Takes) -> None:
        self.is_system = takes == "systems"
        self._takes_fractions = takes != "polynomials"
        self._generators = set(generators)
        # The core's name for each generator and parameter.
        self.names = {generator: f"sym{number}" for number, generator in enumerate(generators, 1)}
        # Irrational algebraic numbers. The tree of each is filled in once all are known.
        self.numbers: dict[sympy.Expr, Tree] = {}
        self.has_fractions = False
        # Whether a parameter is divided by.
        self.has_denominators = False
        # What the roots in the current clause need.
        self._conditions: list[Tree] = []

    def clauses(self, given: Iterable[sympy.Basic]) -> Tree:
        return ["list", [self._clause(part) for part in given]]

    def _clause(self, given: sympy.Basic) -> Tree:
        """An expression that is to be zero, or an equation; in a system, a condition too."""
        if isinstance(given, sympy.Poly):
            given = given.as_expr()
        if given is sympy.true or given is sympy.false:
            return ["rational", int(given is sympy.false), 1]
        if self.is_system and isinstance(given, sympy.And):
            return self.clauses(given.args)
        if isinstance(given, sympy.Equality):
            tree = ["sum", [self._tree(given.lhs), ["product", [["rational", -1, 1], self._tree(given.rhs)]]]]
        elif self.is_system and given.is_Relational:
            tree = [given.rel_op, self._tree(given.lhs), self._tree(given.rhs)]
        else:
            tree = self._tree(given)
        conditions, self._conditions = self._conditions, []
        return ["list", [tree, *conditions]] if conditions else tree

    def _tree(self, node: sympy.Basic) -> Tree:
        if node.is_Rational:
            self.has_fractions |= node.q != 1
            return ["rational", node.p, node.q]
        if node in self.names:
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
        if not is_plain_symbol(node) and self._has_generator(node):
            return self._beyond_polynomials(node)
        if node.is_Pow and node.exp.is_Integer:
            self.has_denominators = True
            return ["power", self._tree(node.base), node.exp.p, 1]
        if isinstance(node, sympy.CRootOf) or (node.is_number and node.is_algebraic):
            return self.numbers.setdefault(node, [])
        if node.is_number and not node.is_transcendental:
            raise Error(
                f"{node} is not known to be an algebraic or a transcendental number", "put a symbol in its place"
            )
        return ["name", self.names.setdefault(node, f"sym{len(self.names) + 1}")]

    def _has_generator(self, node: sympy.Expr) -> bool:
        return bool(node.has(*self._generators)) if self._generators else not node.is_number

    def _beyond_polynomials(self, node: sympy.Expr) -> Tree:
        if self._takes_fractions and node.is_Pow and node.exp.is_Integer:
            return ["power", self._tree(node.base), node.exp.p, 1]
        if not self.is_system:
            raise Error(
                f"{node} is not a polynomial in the variables",
                "put a new symbol in its place and add its equation; `gbsh.solve` takes fractions, roots and angles",
            )
        if node.is_Pow and node.exp.is_Number:
            exponent = sympy.Rational(str(node.exp)) if node.exp.is_Float else node.exp
            base = self._tree(node.base)
            if exponent.q > 1 and exponent.q % 2:
                # Of a negative number, the core takes the real root and SymPy a complex one.
                self._conditions.append([">=", base, _ZERO])
            return ["power", base, exponent.p, exponent.q]
        if node.func in _FUNCTIONS:
            return [_FUNCTIONS[node.func], self._tree(node.args[0])]
        raise Error(f"{node} is not algebraic", "a system may have fractions, roots, Abs, sin, cos and tan in it")

    def spell_numbers_as_radicals(self) -> None:
        """In a system without parameters, the core takes each number as it is written."""
        while unspelled := [(number, tree) for number, tree in self.numbers.items() if not tree]:
            for number, tree in unspelled:
                if number is sympy.I:
                    tree += ["power", ["rational", -1, 1], 1, 2]
                elif number.is_Pow and number.exp.is_Rational and number.base.is_positive:
                    tree += ["power", self._tree(number.base), number.exp.p, number.exp.q]
                else:
                    raise Error(
                        f"{number} is not written with I and roots of positive numbers",
                        "make it a further unknown, with its equation",
                    )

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


def _is_principal(root: sympy.Expr, quadratic: list[int]) -> bool:
    """Whether it is the larger root, or the one above the real axis. The core takes a quadratic to mean that one."""
    real, imaginary = (root + sympy.Rational(quadratic[1], 2 * quadratic[2])).evalf().as_real_imag()
    return bool(real + imaginary > 0)
