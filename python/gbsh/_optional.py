"""SymPy is imported only when it is needed: it may be missing, and it takes long to load."""

import sys
from importlib.util import find_spec


def require_sympy() -> None:
    if sys.modules.get("sympy") is None and find_spec("sympy") is None:
        raise ImportError("this needs SymPy: run `pip install sympy`, or use `gbsh.Session`", name="sympy")
