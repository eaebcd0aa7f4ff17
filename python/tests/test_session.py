import importlib.metadata
import json
import pickle
import re
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest
import sympy
from sympy.abc import a, x, y

import gbsh


def last(text: str) -> gbsh.Result:
    return gbsh.Session().run(text)[-1]


def test_names_last_and_each_shown_thing_is_a_result() -> None:
    session = gbsh.Session()
    assert session.run("ring Q[x,y] lex; I = <x + y = 3, x - y = 1>") == []
    results = session.run('gb(I); print("a", x); order')
    shown = [(result.kind, str(result)) for result in results]
    assert shown == [("list", "[x - 2, y - 1]"), ("print", "a x"), ("text", "order lex")]


def test_notes_stay_with_their_statement() -> None:
    session = gbsh.Session()
    first, second = session.run("ring GF(4)[x]; ring Q(a)[x]; gb(<a*x - 1>); x")
    assert "a ≠ 0" in first.notes[0]
    assert first.fields["assuming"] == ["a"]
    assert second.notes == []
    assert session.notes[0].startswith("this field is")
    assert session.notes[1:] == first.notes


def test_steps_come_with_their_result_or_by_themselves() -> None:
    bound, shown = gbsh.Session().run("ring Q[x]; trace r = reduce(x^2, [x - 1]); trace reduce(x^2, [x - 1])")
    assert (bound.kind, shown.text) == ("trace", "1")
    assert "x - 1" in bound.text
    assert shown.trace == bound.text


def test_an_error_has_its_place_and_changes_nothing() -> None:
    session = gbsh.Session()
    with pytest.raises(gbsh.Error) as caught:
        session.run("ring Q[α]; f = 1; f\nf = α + w")
    error = caught.value
    assert (error.source, error.line, error.column) == ("<input>", 2, 9)
    assert "`w`" in error.message
    assert error.help
    assert "2 | f = α + w" in str(error)
    assert [result.text for result in error.results] == ["1"]
    assert str(pickle.loads(pickle.dumps(error))) == str(error)
    assert session.run("f")[0].text == "1"


def test_elements_and_truth() -> None:
    basis = last("ring Q[x,y] lex; gb(<x - y, y^2 - 1>)")
    assert (len(basis), [g.text for g in basis], basis[-1].kind) == (2, ["x - y", "y^2 - 1"], "polynomial")
    assert [bool(last(text)) for text in ["1 == 1", "1 == 2", "[0]", "[]"]] == [True, False, True, False]
    assert [g.text for g in basis[::-1]] == ["y^2 - 1", "x - y"]
    with pytest.raises(IndexError):
        basis[2]
    with pytest.raises(TypeError, match="no elements"):
        len(basis[0])
    with pytest.raises(TypeError, match="neither true nor false"):
        bool(last("0"))
    with pytest.raises(gbsh.Error, match="more to"):
        list(last("ring Q[x,y]; solve(x*y = 1)"))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1/3", sympy.Rational(1, 3)),
        ('[true, "a"]', [True, "a"]),
        ("ring Q[x,y]; <x/2, y>", [x / 2, y]),
        ("ring Q[x,y]; matrix([[1, x/y]])", sympy.Matrix([[1, x / y]])),
        ("ring Q(a)[x]; x/(2a + 1)", x / (2 * a + 1)),
        ("ring Q(sqrt(2), i)[x]; sqrt(2)*i*x + i", sympy.sqrt(2) * sympy.I * x + sympy.I),
        ("ring Q(a: a^3 - 2)[x]; a^4*x", 2 * a * x),
        ("ring GF(7)[x]; 6x", -x),
        ("factor(3x^3 - 6x^2 + 3x)", 3 * x * (x - 1) ** 2),
        ("ring Q[x,y]; module([[x, y], [y, 0]])", [[x, y], [y, 0]]),
        ("approx(sqrt(2))", sympy.sqrt(2)),
        ("realsolve(x^3 = 2)", [{x: sympy.CRootOf(x**3 - 2, 0)}]),
        ("solve(x = 1, y = 2)[1]", {x: 1, y: 2}),
    ],
)
def test_a_value_goes_to_sympy(text: str, expected: object) -> None:
    assert last(text).to_sympy() == expected


def test_a_resolution_is_taken_apart_into_matrices() -> None:
    first, second = (matrix.to_sympy() for matrix in last("ring Q[x,y]; resolution(<x, y>)"))
    assert (first.shape, second.shape, first * second) == ((1, 2), (2, 1), sympy.zeros(1))


def test_every_kind_in_the_reference_is_a_result(root: Path) -> None:
    """The reference has an example of each function, and so of each kind of value."""
    examples = re.findall(r"```gb\n(.*?)```", (root / "docs/reference.md").read_text(), re.DOTALL)
    kinds = set()
    for example in examples:
        script = "\n".join(line[2:] for line in example.splitlines() if line.startswith("> "))
        command = [sys.executable, "-m", "gbsh", "--format", "json", "-e", script]
        results = [result for result in gbsh.Session().run(script) if result.kind != "trace"]
        if kinds >= {result.kind for result in results}:
            continue
        records = map(json.loads, subprocess.run(command, capture_output=True, check=True).stdout.splitlines())
        for result, record in zip(results, (r for r in records if r["type"] == "result"), strict=True):
            kinds.add(result.kind)
            assert {"type": "result", "kind": result.kind, "text": result.text, **result.fields} == record
            assert result._repr_mimebundle_()["text/plain"] == result.text
            try:
                result.to_sympy()
            except gbsh.Error as error:
                assert error.help  # noqa: PT017
    assert len(kinds) > 15


def test_files_are_saved_and_loaded(tmp_path: Path) -> None:
    gbsh.Session().run(f'ring Q[x]; f = x^2; save "{tmp_path}/f.gb"')
    assert last(f'load "{tmp_path}/f.gb"; f').text == "x^2"


def test_deep_recursion_is_an_error_and_no_crash() -> None:
    with pytest.raises(gbsh.Error):
        last("f(n) = f(n + 1); f(0)")


def cyclic(n: int) -> list[sympy.Expr]:
    v = sympy.symbols(f"v:{n}") * 2
    return [sum(sympy.prod(v[k : k + size]) for k in range(n)) for size in range(1, n)] + [sympy.prod(v[:n]) - 1]


@pytest.mark.parametrize("is_text", [True, False])
def test_ctrl_c_stops_a_computation_while_other_threads_run(is_text: bool) -> None:
    session = gbsh.Session()
    session.run("ring Q[x1..x12]; G = 7")
    F = cyclic(12)
    # The timer's thread can send the signal only if the computation has let go of the GIL.
    threading.Timer(0.5, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        session.run("G = gb(cyclic(12))") if is_text else gbsh.groebner(F, order="grevlex")
    assert session.run("G")[0].text == "7"


def test_sympy_is_optional() -> None:
    script = """
import sys, gbsh
assert "sympy" not in sys.modules
sys.modules["sympy"] = None
print(gbsh.Session().run("6*7")[0])
gbsh.groebner([])
"""
    finished = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert finished.stdout == "42\n"
    assert "pip install sympy" in finished.stderr


def test_the_package_has_the_version_of_the_shell_and_its_types() -> None:
    printed = subprocess.run([sys.executable, "-m", "gbsh", "--version"], capture_output=True, text=True).stdout
    assert printed.split() == ["gbsh", gbsh.__version__]
    assert importlib.metadata.version("gbsh") == gbsh.__version__
    assert {"py.typed", "_native.pyi"} <= {file.name for file in importlib.metadata.files("gbsh")}
