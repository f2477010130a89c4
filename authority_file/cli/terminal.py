"""Progress, notices and color."""

import os
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from authority_file.cli.check_output import as_text
from authority_file.cli.remedies import with_remedy
from authority_file.remedy import Remedy
from authority_file.service.check import Outcome
from authority_file.service.opening import Runtime

T = TypeVar("T")

_SECONDS_BEFORE_PROGRESS = 0.7
# One process gathers what the workers make, and cannot keep up with more.
_MOST_JOBS = 6


class Terminal(Runtime):
    def __init__(self) -> None:
        cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count()
        self.jobs = min(cores or 1, _MOST_JOBS)
        jobs = os.environ.get("AUTHORITY_JOBS", "")
        if jobs.isdecimal():
            self.jobs = max(int(jobs), 1)
        seconds = os.environ.get("AUTHORITY_LOCK_TIMEOUT", "")
        if seconds.replace(".", "", 1).isdecimal():
            self.timeout = float(seconds)

    def tell(self, message: str, remedy: Remedy | None = None) -> None:
        print(with_remedy(message, remedy), file=sys.stderr)

    def track(self, items: Iterable[T], doing: str, total: int | None = None) -> Iterable[T]:
        return _with_progress(iter(items), doing, total) if sys.stderr.isatty() else items


def show(outcome: Outcome) -> None:
    """A check's outcome as text."""
    echo: Callable[[str], None] = print
    if outcome.findings:
        import click

        echo = click.echo
    for paragraph in as_text(outcome, paint):
        echo(paragraph)


def paint(text: str, severity: str) -> str:
    return styled(text, "red" if severity == "error" else "yellow", bold=True)


def styled(text: str, color: str | None = None, *, bold: bool | None = None) -> str:
    """Click drops the color where the output is no terminal."""
    import click

    return text if os.environ.get("NO_COLOR") else click.style(text, fg=color, bold=bold)


def _with_progress(items: Iterator[T], doing: str, total: int | None) -> Iterator[T]:
    start, done = time.monotonic(), 0
    for item in items:
        yield item
        done += 1
        if time.monotonic() - start > _SECONDS_BEFORE_PROGRESS:
            break
    else:
        return
    from rich import progress
    from rich.console import Console

    columns = (progress.TextColumn(doing), progress.BarColumn(), progress.MofNCompleteColumn())
    console = Console(stderr=True)
    with progress.Progress(*columns, console=console, transient=True, redirect_stdout=False) as bar:
        yield from bar.track(items, total, completed=done)
