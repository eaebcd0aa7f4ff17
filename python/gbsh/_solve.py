"""`gbsh.solve`: the core finds the candidates, and those stay that are what SymPy's functions and symbols mean."""

from __future__ import annotations

from functools import lru_cache

import sympy
from sympy.core.assumptions import assumptions

from ._assumptions import is_algebraic, meets, only_value, pointing_like
from ._error import Error
from ._from_sympy import is_radical
from ._inputs import Inputs
from ._problem import Problem
from ._refusals import Unsupported
from ._relations import real_unknowns, relations
from ._stand_ins import System, approximately
from ._to_sympy import FEWER_UNKNOWNS, Builder, InfinitelyMany, Point, Tree

_GIVE_VALUES = "give the parameters values, or declare their signs"
# Enough to tell any two of Python's floats apart.
_FLOAT_DIGITS = 20

Number = float | complex


def solve(inputs: Inputs) -> list[Point] | sympy.Basic:
    unknowns, given = inputs.variables, inputs.lists["F"]
    if inputs.modulus is not None:
        return residues(inputs)
    try:
        return points(given, unknowns)
    except InfinitelyMany:
        if real_unknowns(given, unknowns) != set(unknowns):
            raise
    return relations(given, unknowns)


def residues(inputs: Inputs) -> list[Point]:
    found: list[Point] = Problem(inputs).answer("solve(F)")
    return found


@lru_cache
def is_undeclared(unknown: sympy.Expr, beside_real: bool = False) -> bool:
    return bool(unknown.is_Symbol and assumptions(unknown) == assumptions(sympy.Dummy(real=beside_real or None)))


def numbers(inputs: Inputs) -> list[tuple[Number, ...]]:
    """Where the core's solutions are the answer as they stand, no exact value is made."""
    unknowns, given = inputs.variables, inputs.lists["F"]
    system = _system(given, unknowns)
    problem = _posed(system)
    if symbols := [parameter for parameter in problem.parameters if not parameter.is_number]:
        raise Error(f"{symbols[0]} has no value", "substitute one, or name it among the unknowns")
    is_plain = all(is_undeclared(u) or (system.is_real() and is_undeclared(u, beside_real=True)) for u in unknowns)
    is_plain &= system.is_real() or not system.has_inequalities()
    if is_plain and not (system.has_stand_ins() or problem.parameters) and all(map(is_radical, problem.numbers)):
        solver = "realsolve" if system.is_real() else "solve"
        tree, builder = problem.tree(f"{solver}(F, digits: {_FLOAT_DIGITS})", digits=None)
        if tree[0] == "solutions" and not tree[3]:
            return [tuple(_rounded(value, builder) for value in values) for _, _, values in tree[2]]
    else:
        found = points(given, unknowns)
        if all(len(point) == len(unknowns) for point in found):
            return [tuple(_number(point[unknown]) for unknown in unknowns) for point in found]
    raise InfinitelyMany("the solutions are infinitely many", "add equations; `gbsh.solve` describes some such sets")


def _rounded(value: Tree, builder: Builder) -> Number:
    if value[0] != "rounded":
        return _number(builder.build(value))
    real, imaginary = (float(f"{digits}e{exponent}") for digits, exponent in value[1])
    return real if value[1][1][0] == 0 else complex(real, imaginary)


def _number(value: sympy.Expr) -> Number:
    number = complex(approximately(value))
    return number.real if number.imag == 0 or value.is_real else number


def _system(given: list[sympy.Basic], unknowns: list[sympy.Expr]) -> System:
    if not unknowns:
        raise Error("there is no unknown to solve for", "name the unknowns after the equations")
    fixed = [sympy.Eq(u, value, evaluate=False) for u in unknowns if (value := only_value(u)) is not None]
    return System([*given, *fixed], unknowns)


def _posed(system: System) -> Problem:
    return Problem(Inputs({"F": system.clauses}, (system.variables,), "systems"))


def points(given: list[sympy.Basic], unknowns: list[sympy.Expr], takes_angles: bool = True) -> list[Point]:
    system = _system(given, unknowns)
    if system.angles and not takes_angles:
        raise Unsupported("an angle has infinitely many values", "`gbsh.solve` gives one for each turn")
    found = [point for point in _candidates(system, unknowns) if system.confirms(point)]
    solutions = [solution for point in found if (solution := _solution(point, system, unknowns)) is not None]
    if system.angles and all(value.is_number for solution in solutions for value in solution.values()):
        solutions.sort(key=_real_first_and_ascending)
    return solutions


def _candidates(system: System, unknowns: list[sympy.Expr]) -> list[Point]:
    def keeps(point: Point) -> bool:
        admitted = system.admits(point)
        if admitted is False:
            return False
        verdicts = {u: meets(point[u], u) for u in unknowns if u in point}
        if False in verdicts.values():
            return False
        free = [variable for variable in system.variables if variable not in point]
        if not set(free) <= set(unknowns):
            raise InfinitelyMany("")
        if admitted is None:
            raise Error("which solutions there are depends on the parameters", _GIVE_VALUES)
        # With parameters alone a value is the only one possible, but a free unknown claims that every choice will do.
        for unknown, verdict in verdicts.items():
            if verdict is None and point[unknown].has(*free):
                raise InfinitelyMany(
                    f"{unknown} = {point[unknown]}, which need not be what {unknown} was declared to be",
                    FEWER_UNKNOWNS,
                )
        return True

    problem = _posed(system)
    if not problem.parameters and (others := [number for number in problem.numbers if not is_radical(number)]):
        system.replace_numbers(others)
        problem = _posed(system)
    is_real = system.is_real() and not problem.parameters
    if system.has_inequalities() and not is_real:
        system.replace_inequalities()
        problem = _posed(system)
    try:
        found = problem.answer("realsolve(F)" if is_real else "solve(F)")
        if not isinstance(found, list):
            raise InfinitelyMany("the solutions fill an interval", FEWER_UNKNOWNS)
        return list(filter(keeps, found))
    except InfinitelyMany:
        if not system.has_stand_ins():
            raise
        raise InfinitelyMany(
            "the equations leave infinitely many points, so the solutions cannot be listed",
            "declare the unknowns `real=True` if they are, add equations, or name fewer unknowns",
        ) from None


def _solution(point: Point, system: System, unknowns: list[sympy.Expr]) -> Point | None:
    """Without the stand-ins, and with the angles."""
    angles = {angle: _angle(angle, point[cosine], point[sine]) for angle, (cosine, sine) in system.angles.items()}
    if None in angles.values():
        return None
    values = point | angles
    return {unknown: values[unknown] for unknown in unknowns if unknown in values}


def _angle(symbol: sympy.Expr, cosine: sympy.Expr, sine: sympy.Expr) -> sympy.Expr | None:
    """The one nearest to zero that is what the symbol was declared to be."""
    if not (cosine.is_number and sine.is_number):
        if any(meets(sample, symbol) is False for sample in (-sympy.pi, sympy.S.Zero, sympy.pi)):
            raise Error(f"whether {symbol} is what it was declared to be depends on the parameters", _GIVE_VALUES)
        return sympy.atan2(sine, cosine)
    is_real = cosine.is_real and sine.is_real
    principal = (
        sympy.atan2(sine, cosine)
        if is_real
        else sympy.expand_mul(-sympy.I * sympy.log(cosine + sympy.I * sine), deep=False)
    )
    are_algebraic = is_algebraic(cosine) and is_algebraic(sine)
    for turns in (0, 1, -1):
        angle = likeness = principal + 2 * sympy.pi * turns
        # By Lindemann's theorem, it is then transcendental.
        if are_algebraic and angle != 0:
            if is_real:
                likeness = pointing_like(sympy.Integer(turns) or (sine if sine != 0 else sympy.S.One), sympy.pi)
            else:
                is_imaginary = turns == 0 and cosine.is_positive and sine.is_imaginary
                likeness = sympy.pi * (sympy.I if is_imaginary else 1 + sympy.I)
        if meets(likeness, symbol):
            return angle
    return None


def _real_first_and_ascending(solution: Point) -> tuple[bool, list[tuple[sympy.Expr, sympy.Expr]]]:
    parts = [approximately(value).as_real_imag() for value in solution.values()]
    return any(imaginary != 0 for _, imaginary in parts), parts
