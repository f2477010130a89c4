"""Ending early, with the right exit status and no traceback."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn

FOUND_ERRORS, COULD_NOT_RUN = 1, 2
# What a shell reports for a program that SIGINT or SIGPIPE has ended.
_INTERRUPTED, _PIPE_CLOSED = 130, 141


@contextmanager
def quiet_stops() -> Iterator[None]:
    """Click would exit with 1 on Ctrl-C or a closed pipe, which here means errors were found."""
    try:
        try:
            yield
        finally:
            sys.stdout.flush()
    except KeyboardInterrupt:
        print("\nInterrupted.", file=sys.stderr)
        sys.exit(_INTERRUPTED)
    except BrokenPipeError:
        _drop_output()
        sys.exit(_PIPE_CLOSED)


def _drop_output() -> None:
    """Python would try to write what is left once more on leaving, and complain."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def stop(message: str) -> NoReturn:
    _drop_output()
    print(f"Error: {message}", file=sys.stderr)
    sys.exit(COULD_NOT_RUN)
