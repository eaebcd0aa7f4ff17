"""Errors that are also what SymPy raises in the same case, so that a program's `except` clauses keep working."""

from sympy.polys import polyerrors

from ._error import Error


class CoercionFailed(Error, polyerrors.CoercionFailed):
    pass


class ComputationFailed(Error, polyerrors.ComputationFailed):
    pass


class GeneratorsError(Error, polyerrors.GeneratorsError):
    pass


class OptionError(Error, polyerrors.OptionError):
    pass


class PolynomialError(Error, polyerrors.PolynomialError):
    pass


class BadValue(Error, ValueError):
    pass


class Unsupported(Error, NotImplementedError):
    pass
