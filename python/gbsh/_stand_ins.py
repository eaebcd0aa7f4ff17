"""A system as fractions of polynomials, with a further unknown for each part that is none.

The roots, absolute values and angles of the core are real functions, and those of SymPy are complex ones. So each gets
a stand-in here. The equation of a stand-in allows more values than the one that is meant, and `admits` tells which.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable

import sympy
from sympy.core.logic import fuzzy_and

from ._assumptions import meets
from ._error import Error
from ._from_sympy import depends_on
from ._relations import real_unknowns
from ._to_sympy import Point

_HIGHEST_ROOT = 1000
# Far above the rounding of `approximately`, so that no equal numbers are missed.
_CLOSE = 1e-6
# The powers of the cosine and of the sine in each.
_QUOTIENTS = {sympy.tan: (-1, 1), sympy.cot: (1, -1), sympy.sec: (-1, 0), sympy.csc: (0, -1)}
_SIGNS = {">": "positive", ">=": "nonnegative", "<": "negative", "<=": "nonpositive"}


class System:
    def __init__(self, given: Iterable[sympy.Basic], unknowns: list[sympy.Expr]) -> None:
        self._unknowns = unknowns
        self._stand_ins: list[sympy.Dummy] = []
        # The cosine and the sine of each unknown that is an angle.
        self.angles: dict[sympy.Expr, tuple[sympy.Dummy, sympy.Dummy]] = {}
        # For a base and a degree, the stand-ins of the root and of the base.
        self._roots: dict[tuple[sympy.Expr, int], tuple[sympy.Dummy, sympy.Dummy]] = {}
        self._absolutes: dict[sympy.Expr, sympy.Dummy] = {}
        # For each variable that need not be real, once an absolute value asks for it.
        self._conjugates: dict[sympy.Expr, sympy.Dummy] = {}
        # For a number, its stand-in and its minimal polynomial.
        self._constants: dict[sympy.Expr, tuple[sympy.Dummy, sympy.Poly]] = {}
        # The unknowns that occur outside an angle.
        self._bare: set[sympy.Expr] = set()
        self.clauses: list[sympy.Basic] = []

        given = [part for clause in given for part in (clause.args if isinstance(clause, sympy.And) else [clause])]
        self._real = real_unknowns(given, unknowns)
        for clause in given:
            self.clauses.append(_replaced(clause, self._stand_in_for))
        if mixed := [angle for angle in self.angles if angle in self._bare]:
            raise Error(
                f"{mixed[0]} occurs both as an angle and outside one",
                "that is not algebraic; to bound an angle, compare its sine or its cosine, or declare its sign",
            )
        if self._conjugates or self.is_real():
            self._add_conjugate_equations()

    @property
    def variables(self) -> list[sympy.Expr]:
        return [u for u in self._unknowns if u not in self.angles] + self._stand_ins

    def is_real(self) -> bool:
        return self._real.issuperset(self.variables)

    def has_stand_ins(self) -> bool:
        return bool(self._stand_ins)

    def has_inequalities(self) -> bool:
        return any(_is_inequality(part) for clause in self.clauses for part in clause.atoms(sympy.Rel))

    def replace_inequalities(self) -> None:
        """The core decides them only where all is real and there is no parameter."""
        for place, clause in enumerate(self.clauses):
            if not clause.is_Relational and any(map(_is_inequality, clause.atoms(sympy.Rel))):
                raise Error(
                    "an inequality within `Or` needs real unknowns and no parameters", "solve each case by itself"
                )
            if _is_inequality(clause):
                difference = self._new(**{_SIGNS[clause.rel_op]: True})
                self.clauses[place] = _equation(clause.lhs, sympy.Add(clause.rhs, difference, evaluate=False))
                if clause.rel_op in ("<", ">"):
                    self.clauses.append(sympy.Ne(difference, 0, evaluate=False))

    def replace_numbers(self, numbers: Iterable[sympy.Expr]) -> None:
        """For algebraic numbers that the core has no spelling for."""
        stand_ins = {number: self._new(real=number.is_real or None) for number in numbers}
        self.clauses = [_replaced(clause, stand_ins.get) for clause in self.clauses]
        for number, stand_in in stand_ins.items():
            minimal = sympy.minimal_polynomial(number, sympy.Dummy(), polys=True)
            self._constants[number] = stand_in, minimal
            self.clauses.append(minimal.as_expr(stand_in))

    def admits(self, point: Point) -> bool | None:
        """Whether each stand-in has the value that is meant, by its decimals. None if symbols decide that."""

        def verdicts() -> Iterable[bool | None]:
            values = {variable: point.get(variable, variable) for variable in self.variables}
            yield all(value.is_real is not False for variable, value in values.items() if variable in self._real)
            yield from (meets(values[stand_in], stand_in) for stand_in in self._stand_ins)
            for number, (stand_in, _) in self._constants.items():
                yield _is_near(values[stand_in], number, _CLOSE)
            for variable, conjugate in self._conjugates.items():
                yield _is_near(values[conjugate], sympy.conjugate(values[variable]), _CLOSE)
            for (_, degree), (root, base) in self._roots.items():
                yield _is_principal(values[root], values[base], degree)

        verdict: bool | None = fuzzy_and(verdicts())
        return verdict

    def confirms(self, point: Point) -> bool:
        """Whether the numbers that were close in their decimals are equal."""
        return all(
            point[stand_in] == number or minimal.same_root(point[stand_in], number)
            for number, (stand_in, minimal) in self._constants.items()
        ) and all(
            sympy.expand(point[conjugate] - sympy.conjugate(point[variable])) == 0
            for variable, conjugate in self._conjugates.items()
        )

    def _add_conjugate_equations(self) -> None:
        """An absolute value ties a number to its conjugate, and among real unknowns a complex equation is two."""
        equations = [clause for clause in self.clauses if isinstance(clause, sympy.Expr | sympy.Eq)]
        for equation in equations:
            conjugate = _replaced(equation, self._conjugate_of)
            # That of a parameter may not be known.
            if conjugate is not equation and not conjugate.has(sympy.conjugate):
                self.clauses.append(conjugate)

    def _new(self, **facts: bool | None) -> sympy.Dummy:
        stand_in = sympy.Dummy(**facts)
        self._stand_ins.append(stand_in)
        if stand_in.is_real:
            self._real.add(stand_in)
        return stand_in

    def _stand_in_for(self, node: sympy.Basic) -> sympy.Basic | None:
        if node in self._unknowns:
            self._bare.add(node)
            return node
        if node.is_Pow and node.exp.is_Number and not node.exp.is_Integer and depends_on(node, self._unknowns):
            exponent = sympy.Rational(str(node.exp))
            root = self._root(node.base, exponent.q) if exponent.q > 1 else _replaced(node.base, self._stand_in_for)
            return sympy.Pow(root, exponent.p, evaluate=False)
        if isinstance(node, sympy.Abs) and depends_on(node, self._unknowns):
            return self._absolute(node.args[0])
        if isinstance(node, (sympy.sin, sympy.cos, *_QUOTIENTS)) and depends_on(node, self._unknowns):
            return self._of_angle(node)
        return None

    def _root(self, base: sympy.Expr, degree: int) -> sympy.Dummy:
        if degree > _HIGHEST_ROOT:
            raise Error(f"this is a root of degree {degree}, above the limit of {_HIGHEST_ROOT}", "round the exponent")
        if (base, degree) not in self._roots:
            rewritten = _replaced(base, self._stand_in_for)
            root, power = (self._new(nonnegative=base.is_extended_nonnegative or None) for _ in range(2))
            self._roots[base, degree] = root, power
            self.clauses += [_equation(power, rewritten), root**degree - power]
        return self._roots[base, degree][0]

    def _absolute(self, argument: sympy.Expr) -> sympy.Dummy:
        if argument not in self._absolutes:
            f = _replaced(argument, self._stand_in_for)
            absolute = self._absolutes[argument] = self._new(nonnegative=True)
            self.clauses.append(_equation(absolute**2, sympy.Mul(f, _replaced(f, self._conjugate_of), evaluate=False)))
        return self._absolutes[argument]

    def _conjugate_of(self, node: sympy.Basic) -> sympy.Basic | None:
        if node in self._real:
            return node
        if node.is_Symbol and node.is_imaginary:
            return -node
        for variable, conjugate in self._conjugates.items():
            if node in (variable, conjugate):
                return conjugate if node == variable else variable
        if node in self._unknowns or node in self._stand_ins:
            self._conjugates[node] = self._new()
            return self._conjugates[node]
        if _is_arithmetic(node) or not isinstance(node, sympy.Expr) or node.is_extended_real:
            return None
        return sympy.conjugate(node)

    def _of_angle(self, node: sympy.Expr) -> sympy.Expr:
        [angle] = node.args
        if node.func in _QUOTIENTS:
            powers = zip((sympy.cos(angle), sympy.sin(angle)), _QUOTIENTS[node.func], strict=True)
            factors = (sympy.Pow(_replaced(f, self._stand_in_for), k, evaluate=False) for f, k in powers if k)
            return sympy.Mul(*factors, evaluate=False)
        if angle not in self._unknowns:
            expanded = sympy.expand_trig(node.func(sympy.expand(angle)))
            if expanded == node:
                raise Error(
                    f"the angle in {node} is no sum of whole multiples of the unknowns",
                    "put a new unknown in its place",
                )
            return _replaced(expanded, self._stand_in_for)
        if angle not in self.angles:
            cosine, sine = (self._new(real=angle in self._real or None) for _ in range(2))
            self.angles[angle] = cosine, sine
            self.clauses.append(cosine**2 + sine**2 - 1)
        return self.angles[angle][isinstance(node, sympy.sin)]


def approximately(number: sympy.Expr) -> sympy.Expr:
    """`evalf` alone would bisect for each root, which takes seconds."""
    return number.xreplace({root: root.eval_approx(20) for root in number.atoms(sympy.CRootOf)}).evalf(20)


def _is_inequality(clause: sympy.Basic) -> bool:
    return bool(clause.is_Relational and clause.rel_op in _SIGNS)


def _is_arithmetic(node: sympy.Basic) -> bool:
    return bool(
        node.is_Add or node.is_Mul or node.is_Relational or node.is_Boolean or (node.is_Pow and node.exp.is_Integer)
    )


def _equation(left: sympy.Expr, right: sympy.Expr) -> sympy.Basic:
    return sympy.Eq(left, right, evaluate=False)


def _replaced(node: sympy.Basic, replacement: Callable[[sympy.Basic], sympy.Basic | None]) -> sympy.Basic:
    """Looks only into arithmetic, and simplifies nothing, since a divisor that cancels must still not be zero."""
    if (replaced := replacement(node)) is not None:
        return replaced
    if not _is_arithmetic(node):
        return node
    parts = tuple(_replaced(part, replacement) for part in node.args)
    return node if parts == node.args else node.func(*parts, evaluate=False)


def _is_near(a: sympy.Expr, b: sympy.Expr, tolerance: float) -> bool | None:
    if not (a.is_number and b.is_number):
        return None
    (u, v), (x, y) = (approximately(number).as_real_imag() for number in (a, b))
    return bool((u - x) ** 2 + (v - y) ** 2 <= tolerance**2 * (x**2 + y**2))


def _is_principal(root: sympy.Expr, base: sympy.Expr, degree: int) -> bool | None:
    if root.is_real:
        verdict: bool | None = root.is_nonnegative
        return verdict
    if not base.is_number or base.is_real is None:
        return None
    # A rounded base is on the right side of the branch cut, and the other roots are over `4/degree` of the length away.
    return _is_near(root, sympy.root(approximately(base), degree, evaluate=False), 1 / degree)
