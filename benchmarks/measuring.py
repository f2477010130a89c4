"""Timing whole processes."""

import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from statistics import median
from tempfile import TemporaryFile
from threading import Event, Thread
from typing import NamedTuple

import psutil

AUTHORITY = str(Path(sys.executable).with_name("authority"))
Command = Sequence[str | Path]


class Run(NamedTuple):
    seconds: float
    megabytes: float
    """The most memory that the process and its children held at once, less files mapped."""


def measure(command: Command, folder: Path, *, statuses: Sequence[int] = (0,)) -> Run:
    peak, ended = [0], Event()
    with TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=folder, stdout=output, stderr=output)
        Thread(target=_watch, args=(process.pid, peak, ended), daemon=True).start()
        status = process.wait()
        seconds = time.perf_counter() - start
        ended.set()
        if status not in statuses:
            output.seek(0)
            sys.exit(f"{command} failed in {folder}:\n{output.read()[-2000:].decode()}")
    return Run(seconds, peak[0] / 2**20)


def typical(timed: Callable[[], Run], times: int = 5) -> float:
    """The median time of something quick."""
    return median(timed().seconds for _ in range(times))


def side_by_side(timed: Callable[[], tuple[Run, Run]], times: int = 15) -> tuple[float, float]:
    """The median times of two things run in turn, so that a slow spell falls on both."""
    first, second = zip(*(timed() for _ in range(times)), strict=True)
    return median(run.seconds for run in first), median(run.seconds for run in second)


def _watch(pid: int, peak: list[int], ended: Event) -> None:
    while not ended.wait(0.5):
        with suppress(psutil.Error):
            parent = psutil.Process(pid)
            held = [p.memory_info() for p in (parent, *parent.children(recursive=True))]
            peak[0] = max(peak[0], sum(info.rss - getattr(info, "shared", 0) for info in held))


class Table:
    """Prints each figure as it comes, beside its target if it has one."""

    def __init__(self) -> None:
        self.missed = 0

    def note(self, what: str, seconds: float) -> None:
        print(f"{what:<58}{seconds:8.2f} s", flush=True)

    def size(self, what: str, folder: Path) -> None:
        sizes = [file.stat().st_size for file in folder.rglob("*") if file.is_file()]
        print(f"{what:<58}{len(sizes):8,} files{sum(sizes) / 2**20:12.0f} MB", flush=True)

    def ratio(self, what: str, seconds: float, other: float, most: float) -> None:
        figures = f"{seconds:8.2f} s /{other:7.2f} s ={seconds / other:6.2f}"
        self._judge(what, figures, f"{most:g}", seconds / other <= most)

    def memory(self, what: str, run: Run, most: int = 1024) -> None:
        self._judge(what, f"{run.megabytes:26.0f} MB", f"{most} MB", run.megabytes <= most)

    def _judge(self, what: str, figures: str, target: str, holds: bool) -> None:
        self.missed += not holds
        print(
            f"{what:<58}{figures}  at most {target:<8}{'holds' if holds else 'MISSED'}", flush=True
        )
