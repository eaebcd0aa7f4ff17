"""Runs the Python examples and the notebook cells of the README and the manual."""

import doctest
import os
import re
import sys
from pathlib import Path

import nbclient
import nbformat
import pytest


def blocks(page: Path, language: str) -> list[str]:
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


def test_python_prints_what_the_manual_shows(root: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    runner = doctest.DocTestRunner(verbose=False)
    for page in [root / "README.md", *root.glob("docs/*.md")]:
        for block in blocks(page, "pycon"):
            runner.run(doctest.DocTestParser().get_doctest(block, {}, page.name, str(page), 0))
    failed, attempted = runner.summarize(verbose=False)
    assert failed == 0
    assert attempted > 20


@pytest.mark.parametrize(
    ("language", "kernel", "before"), [("gbsh", "gbsh", ""), ("ipython", "python3", "import gbsh")]
)
def test_the_cells_of_the_manual_are_typeset(root: Path, language: str, kernel: str, before: str) -> None:
    cells = [before, *blocks(root / "docs/python.md", language)]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
    nbclient.NotebookClient(notebook, kernel_name=kernel, timeout=120).execute()
    assert any("text/markdown" in output.get("data", {}) for output in notebook.cells[-1].outputs)
