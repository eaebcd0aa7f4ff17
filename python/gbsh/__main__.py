"""The `gbsh` command, which hands the process over to the shell."""

import os
import signal
import sys
from typing import NoReturn

from . import _native


def main() -> NoReturn:
    # Python has changed these two, and the shell expects them as the process got them.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    if sys.platform != "win32":
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
    # A computation that was given up may still be running, so Python is not taken apart.
    os._exit(_native.main(["gbsh", *sys.argv[1:]]))


if __name__ == "__main__":
    main()
