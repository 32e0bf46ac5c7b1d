"""The `fewray` command."""

import signal
import sys

from ._native import run_command


def main() -> int:
    """Runs the command, which Ctrl-C ends as it does the binary."""
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return run_command(["fewray", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
