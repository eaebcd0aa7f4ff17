"""Runs SymPy's own tests of its functions, from the installed package, with ours in their place."""

import ast
import importlib
import inspect
from contextlib import contextmanager

import pytest

import gbsh

TESTS = {
    "sympy.polys.tests.test_polytools": [
        "test_groebner",
        "test_reduced",
        "test_fglm",
        "test_is_zero_dimensional",
        "test_GroebnerBasis",
        "test_resultant",
        "test_discriminant",
        "test_factor_large",
    ],
    "sympy.solvers.tests.test_polysys": ["test_solve_poly_system", "test_solve_issue_3686"],
}
# Each is a row of the manual's table of differences.
DIFFERENCES = ["2.0 * y", "epsilon_eq", "auto=False", "includePRS", "strict="]


def is_assertion(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.Assert) or ast.unparse(statement).startswith("raises(")


@contextmanager
def recorded(verdicts: list[tuple[str, bool]], text: str):
    try:
        yield
    except (Exception, pytest.fail.Exception):
        verdicts.append((text, False))
    else:
        verdicts.append((text, True))


def test_nine_in_ten_assertions_hold() -> None:
    verdicts: list[tuple[str, bool]] = []
    for module_name, names in TESTS.items():
        module = importlib.import_module(module_name)
        for name in names:
            scope = vars(module) | {ours: getattr(gbsh, ours) for ours in gbsh.__all__}
            [function] = ast.parse(inspect.getsource(getattr(module, name))).body
            for statement in function.body:
                code = compile(ast.Module([statement], []), name, "exec")
                if is_assertion(statement):
                    with recorded(verdicts, ast.unparse(statement)):
                        exec(code, scope)
                else:
                    exec(code, scope)
    failed = [text for text, holds in verdicts if not holds]
    print(f"{len(verdicts) - len(failed)} of {len(verdicts)} hold")
    assert [text for text in failed if not any(word in text for word in DIFFERENCES)] == []
    assert len(verdicts) > 110
    assert len(failed) <= len(verdicts) // 10
