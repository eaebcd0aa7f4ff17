import sys
from pathlib import Path

import jupyter_kernel_test
import nbclient
import nbformat


class TestKernel(jupyter_kernel_test.KernelTests):
    kernel_name = "gbsh"
    language_name = "gbsh"
    file_extension = ".gb"
    code_hello_world = 'print("hello, world")'
    code_stderr = "ring GF(4)[x]"
    code_generate_error = "1/0"
    code_inspect_sample = "gb"
    completion_samples = [{"text": "α = buch", "matches": {"buchberger("}}]
    complete_code_samples = ["1 + 1", "for k in 1..2: k", "for k in 1..2:\n  k\n"]
    incomplete_code_samples = ["gb(", "1 +", "for k in 1..2:\n  k"]
    code_execute_result = [{"code": "ring Q[x]; (x + 1)^2", "result": "x^2 + 2*x + 1"}]
    code_display_data = [{"code": "ring Q[x]; trace r = reduce(x, [x - 1])", "mime": "text/markdown"}]

    def test_completion_counts_characters(self) -> None:
        self.kc.complete("α = buch + 1", 8)
        content = self.get_non_kernel_info_reply(timeout=60)["content"]
        assert (content["cursor_start"], content["cursor_end"]) == (4, 8)

    def test_results_come_at_once_and_an_interrupt_keeps_the_names(self) -> None:
        self.flush_channels()
        self.kc.execute("ring Q[x1..x12]; G = 7; G; G = gb(cyclic(12))", stop_on_error=False)
        while self.kc.get_iopub_msg(timeout=60)["msg_type"] != "execute_result":
            pass
        self.km.interrupt_kernel()
        assert self.get_non_kernel_info_reply(timeout=60)["content"]["ename"] == "KeyboardInterrupt"
        while self.kc.get_iopub_msg(timeout=60)["msg_type"] != "status":
            pass
        _, outputs = self.execute_helper("G")
        assert outputs[0]["content"]["data"]["text/plain"] == "7"

    def test_it_claims_no_debugger(self) -> None:
        self.flush_channels()
        content = self.kc.kernel_info(reply=True, timeout=60)["content"]
        assert (content["debugger"], content["supported_features"]) == (False, [])

    def test_user_expressions_are_evaluated(self) -> None:
        self.flush_channels()
        asked = {"good": "n + 1", "bad": "1/0"}
        found = self.kc.execute("n = 6*7", user_expressions=asked, reply=True, timeout=60)["content"][
            "user_expressions"
        ]
        assert (found["good"]["data"]["text/plain"], found["bad"]["status"]) == ("43", "error")


def run(kernel: str, *cells: str) -> list[list[dict]]:
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
    nbclient.NotebookClient(notebook, kernel_name=kernel, allow_errors=True, timeout=120).execute()
    nbformat.validate(notebook)
    return [cell.outputs for cell in notebook.cells]


def check_typeset(kernel: str, head: str, *before: str) -> None:
    cells = [
        "ring Q[x,y] lex\nI = <xy - 1, y^2 - 1>",
        "x^2/2",
        "trace full gb(I)",
        "staircase(I)",
        "1\nx + w\n2",
        "(x + y + 1)^150",
    ]
    *_, binding, formula, trace, picture, error, long = run(kernel, *before, *(head + cell for cell in cells))
    assert binding == []
    assert formula[0].data == {"text/plain": "1/2*x^2", "text/markdown": r"$\frac{1}{2} x^{2}$"}
    assert "| term | divisor |" in trace[0].data["text/markdown"]
    assert trace[1].data["text/plain"] == "[x - y, y^2 - 1]"
    assert picture[0].data["image/svg+xml"].startswith('<svg style="background:white;color:black"')
    assert "Standard monomials" in picture[1].data["text/markdown"]
    assert [output.output_type == "error" for output in error] == [False, True]
    assert error[1].traceback[2:4] == ["2 | x + w", "  |     ^"]
    assert list(long[0].data) == ["text/plain"]
    assert long[0].data["text/plain"].endswith("more characters")


def test_a_notebook_in_the_language() -> None:
    check_typeset("gbsh", "")


def test_no_file_beside_a_notebook_is_imported(tmp_path: Path) -> None:
    for name in [*sys.stdlib_module_names, "gbsh", "ipykernel", "zmq", "debugpy"]:
        (tmp_path / f"{name}.py").write_text("import os; os._exit(1)")
    (tmp_path / "f.gb").write_text("f = 6*7")
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell('load "f.gb"; f')])
    nbclient.NotebookClient(notebook, kernel_name="gbsh", timeout=120).execute(cwd=str(tmp_path))
    assert notebook.cells[0].outputs[-1].data["text/plain"] == "42"


def test_cells_in_a_python_notebook() -> None:
    check_typeset("python3", "%%gbsh\n", "%load_ext gbsh")


def test_an_import_is_enough_and_a_result_is_typeset() -> None:
    _, cell, result = run("python3", "import gbsh", "%%gbsh\nprint(6*7)", "gbsh.Session().run('1/2')[0]")
    assert cell[0].text == "42\n"
    assert result[0].data["text/markdown"] == r"$\frac{1}{2}$"


def test_values_go_into_a_cell_and_come_out() -> None:
    cell = "%%gbsh -i r,f -o S\nring Q[x]\nS = solve(f = r)"
    cells = ["import gbsh; from sympy.abc import x; r, f = 4, x**2", cell, "print(S)", "%%gbsh -o nothing\n1"]
    *_, shown, refused = run("python3", *cells)
    assert shown[0].text == "[{x: -2}, {x: 2}]\n"
    assert "has not bound `nothing`" in refused[-1].text


def test_a_dollar_in_a_string_ends_no_formula() -> None:
    [[shown]] = run("gbsh", 'ring Q[x]; ["$5", x^2]')
    assert shown.data["text/markdown"].count("$") % 2 == 0
    assert "\\$" not in shown.data["text/markdown"]
