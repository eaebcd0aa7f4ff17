"""Gröbner bases and exact solutions of polynomial systems.

`Session` runs the language of the gbsh shell. `groebner`, `reduced`, `eliminate` and `solve` take and give SymPy
expressions, and are all that needs SymPy.
"""

from ._error import Error
from ._functions import eliminate, groebner, reduced, solve
from ._magic import load_ipython_extension as load_ipython_extension
from ._magic import register_if_in_ipython as _register_if_in_ipython
from ._native import VERSION as _VERSION
from ._result import Result
from ._session import Session

__all__ = ["Error", "Result", "Session", "eliminate", "groebner", "reduced", "solve"]
__version__: str = _VERSION

_register_if_in_ipython()
