"""What a notebook is given to show: the same thing in several media types, of which it picks one.

Formulas go as Markdown with TeX. The handouts' HTML needs its style sheet, which is taken out of a notebook that the
reader has not run, and a fraction would then read as two numbers side by side.
"""

import json
import re

from . import _native

Bundle = dict[str, str]

# In characters. A browser takes seconds to typeset more than the first, and to lay out more than the second.
LONGEST_TYPESET = 30_000
LONGEST_SHOWN = 300_000

# Code, GitHub's spelling of a formula with a backslash before a mark, and any other such pair.
_PARTS = re.compile(r"(?m:^(?P<fence>`{3,})[\s\S]*?^(?P=fence))|\$`(?P<formula>[^`\n]*)`\$|`[^`\n]*`|\\.")
# A picture is drawn in dark ink, and a notebook may be dark.
_PAPER = '<svg style="background:white;color:black" '


def _of_text(text: str) -> Bundle:
    if len(text) > LONGEST_SHOWN:
        text = f"{text[:LONGEST_SHOWN]}\n... and {len(text) - LONGEST_SHOWN} more characters"
    return {"text/plain": text}


def _for_jupyter(part: re.Match[str]) -> str:
    """Jupyter knows no formula as code, and takes even an escaped dollar for the end of one, unless it stands alone."""
    if part["formula"] is not None:
        return f"${part['formula']}$"
    return "<span>&#36;</span>" if part[0] == "\\$" else part[0]


def _typeset(text: str, markdown: str) -> Bundle:
    return {"text/plain": text, "text/markdown": _PARTS.sub(_for_jupyter, markdown.strip())}


def of_value(value: _native.Value) -> Bundle:
    record = json.loads(value.json())
    text = record["text"]
    if "svg" in record:
        return {"text/plain": text, "image/svg+xml": record["svg"].replace("<svg ", _PAPER, 1)}
    return _typeset(text, value.markdown()) if len(text) <= LONGEST_TYPESET else _of_text(text)


def of_caption(picture: _native.Value) -> Bundle | None:
    text, markdown = picture.caption()
    return _typeset(text.strip(), markdown) if 0 < len(text) <= LONGEST_TYPESET else None


class Trace:
    """Steps, as they come."""

    def __init__(self) -> None:
        self._texts: list[str] = []
        self._markdowns: list[str] = []

    def add(self, text: str, markdown: str) -> None:
        self._texts.append(text)
        self._markdowns.append(markdown)

    def text(self) -> str:
        return "".join(self._texts).strip("\n")

    def bundle(self) -> Bundle:
        text = self.text()
        return _typeset(text, "".join(self._markdowns)) if len(text) <= LONGEST_TYPESET else _of_text(text)
