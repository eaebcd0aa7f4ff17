"""The Jupyter kernel.

Jupyter starts it in the notebook's folder, where a file such as `random.py` would hide a module. So `kernel.json` takes
that folder off Python's path before anything is imported, and `main` keeps it off.
"""

import sys
from copy import copy
from typing import Any

from . import _native
from ._bundles import Bundle
from ._cell import run_cell
from ._error import Error
from ._session import Session

try:
    from ipykernel.kernelapp import IPKernelApp
    from ipykernel.kernelbase import Kernel
except ModuleNotFoundError:
    sys.exit("error: the kernel of gbsh needs ipykernel; run `pip install ipykernel`")

Reply = dict[str, Any]


class GbshKernel(Kernel):
    implementation = "gbsh"
    implementation_version = _native.VERSION
    banner = f"gbsh {_native.VERSION}, a shell for Gröbner bases. Type `help` or `lesson`."
    language_info = {
        "name": "gbsh",
        "version": _native.VERSION,
        "mimetype": "text/x-gbsh",
        "file_extension": ".gb",
        # Comments, strings, numbers and loops look as they do there.
        "codemirror_mode": "python",
        "pygments_lexer": "python",
    }

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self._session = Session()
        self._core = self._session._core
        self._is_silent = False

    @property
    def kernel_info(self) -> Reply:
        """ipykernel claims a debugger for every kernel, and subshells, though only Python's has them."""
        return {**super().kernel_info, "debugger": False, "supported_features": []}

    def _publish(self, kind: str, content: Reply) -> None:
        if not self._is_silent:
            self.send_response(self.iopub_socket, kind, content)

    def show_result(self, bundle: Bundle) -> None:
        self._publish("execute_result", {"data": bundle, "metadata": {}, "execution_count": self.execution_count})

    def show_display(self, bundle: Bundle) -> None:
        self._publish("display_data", {"data": bundle, "metadata": {}})

    def show_stream(self, name: str, text: str) -> None:
        self._publish("stream", {"name": name, "text": text})

    async def do_execute(
        self,
        code: str,
        silent: bool,
        store_history: bool = True,
        user_expressions: dict[str, str] | None = None,
        *_: Any,
        **__: Any,
    ) -> Reply:
        self._is_silent = silent
        try:
            has_quit = run_cell(self._core, code, self)
        except Error as error:
            return self._failure("Error", error.message, f"error: {error}")
        except KeyboardInterrupt:
            return self._failure("KeyboardInterrupt", "", "interrupted")
        payload = [{"source": "ask_exit", "keepkernel": False}] if has_quit else []
        values = {key: self._evaluated(text) for key, text in (user_expressions or {}).items()}
        return {"status": "ok", "execution_count": self.execution_count, "payload": payload, "user_expressions": values}

    def _evaluated(self, expression: str) -> Reply:
        """In a copy of the session, so that not even `ans` changes."""
        try:
            results = copy(self._session).run(expression)
        except Error as error:
            return {"status": "error", "ename": "Error", "evalue": error.message, "traceback": str(error).splitlines()}
        return {"status": "ok", "data": results[-1]._repr_mimebundle_() if results else {}, "metadata": {}}

    def _failure(self, name: str, message: str, shown: str) -> Reply:
        content = {"ename": name, "evalue": message, "traceback": shown.splitlines()}
        self._publish("error", content)
        return {"status": "error", "execution_count": self.execution_count, **content}

    async def do_complete(self, code: str, cursor_pos: int) -> Reply:
        start, matches = self._core.complete(code, cursor_pos)
        return {"status": "ok", "matches": matches, "cursor_start": start, "cursor_end": cursor_pos, "metadata": {}}

    async def do_inspect(self, code: str, cursor_pos: int, *_: Any, **__: Any) -> Reply:
        page = self._core.help_at(code, cursor_pos)
        return {"status": "ok", "found": page is not None, "data": {"text/plain": page} if page else {}, "metadata": {}}

    async def do_is_complete(self, code: str) -> Reply:
        return {"status": "incomplete", "indent": "  "} if self._core.goes_on(code) else {"status": "complete"}


def main() -> None:
    IPKernelApp.launch_instance(kernel_class=GbshKernel, ignore_cwd=True)
