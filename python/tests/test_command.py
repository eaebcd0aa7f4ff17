"""The `gbsh` command that pip installs is the whole shell."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pexpect

GBSH = str(Path(sys.executable).with_name("gbsh"))
ENDLESS = "ring Q[x1..x12]; 6*7; gb(cyclic(12))"


def test_output_and_exit_statuses() -> None:
    def run(*flags: str | bytes) -> tuple[int, bytes]:
        finished = subprocess.run([GBSH, *flags], input=b"1 + 1", capture_output=True)
        return finished.returncode, finished.stdout

    assert run() == (0, b"2\n")
    assert run("-e", "3; w") == (1, b"3\n")
    assert run("--no-such-flag") == (2, b"")
    assert run(b"\xff.gb") == (1, b"")


def test_an_interrupted_script_dies_of_the_signal() -> None:
    with subprocess.Popen([GBSH, "-e", ENDLESS], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline() == b"42\n"
        process.send_signal(signal.SIGINT)
        assert process.wait() == -signal.SIGINT
        assert process.stderr.read() == b"interrupted\n"


def test_the_prompt_completes_and_outlives_ctrl_c() -> None:
    shell = pexpect.spawn(GBSH, env={**os.environ, "TERM": "xterm", "NO_COLOR": "1"}, timeout=120)
    shell.expect_exact("gbsh> ")
    shell.send(f"kept = 1000 + 234; {ENDLESS}\r")
    shell.expect_exact("42\r\n")
    shell.sendintr()
    shell.expect_exact("interrupted")
    shell.expect_exact("degrevlex> ")
    shell.send("kep\t\r")
    shell.expect_exact("1234")
    shell.expect_exact("degrevlex> ")
    shell.sendeof()
    shell.expect(pexpect.EOF)
    assert shell.wait() == 0
