"""Prints the licences of the crates in a build. The arguments choose its package and target, as for `cargo tree`."""

import json
import subprocess
import sys
from pathlib import Path

NOTICES = ("LICENSE", "LICENCE", "COPYING", "COPYRIGHT", "NOTICE", "UNLICENSE")


def cargo(*arguments: str) -> str:
    return subprocess.run(
        ["cargo", *arguments, "--locked"], check=True, stdout=subprocess.PIPE, encoding="utf-8"
    ).stdout


def main() -> None:
    tree = cargo("tree", "--edges", "normal,no-proc-macro", "--prefix", "none", *sys.argv[1:])
    bundled = {tuple(line.split()[:2]) for line in tree.splitlines()}
    for crate in json.loads(cargo("metadata", "--format-version", "1"))["packages"]:
        # Our own crates have no source but the checkout.
        if crate["source"] is None or (crate["name"], f"v{crate['version']}") not in bundled:
            continue
        authors = ", ".join(crate["authors"]) or "its authors"
        text = f"{'=' * 80}\n{crate['name']} {crate['version']}, by {authors}, under {crate['license']}\n\n".encode()
        files = (file for file in sorted(Path(crate["manifest_path"]).parent.iterdir()) if file.is_file())
        texts = (file.read_bytes() for file in files if file.name.upper().startswith(NOTICES))
        sys.stdout.buffer.write(text + b"\n".join(texts) + b"\n")


if __name__ == "__main__":
    main()
