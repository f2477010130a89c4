"""Time the workspace's answers to typing, beside a `git commit` with no hook.

EXPORTS are real authority files, which are varied to make the larger one. The exit status is 1 if
a target is missed.
"""

import json
import random
import subprocess
import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median, quantiles
from tempfile import TemporaryDirectory
from typing import Any
from urllib.parse import urljoin

import click
import enlarging
import psutil
import urllib3
from library import Library
from lxml import etree
from measuring import AUTHORITY, Table, typical

_RECORDS_TYPED_IN, _LETTERS = 40, 12


class Typist:
    """Asks what the pages' scripts ask, and keeps the time of each answer."""

    def __init__(self, address: str) -> None:
        self.times: dict[str, list[float]] = defaultdict(list)
        self._address = address
        self._http = urllib3.PoolManager(retries=False, timeout=120)
        welcome = self._http.request("GET", address, redirect=False)
        self._headers = {"Cookie": welcome.headers["Set-Cookie"].split(";")[0]}
        self._headers["X-Token"] = self._ask("GET", "/token").json()["token"]

    def work_on(self, id: str, other_id: str) -> None:
        """Search for the other record's heading, type it as a reference, and change the 1XX."""
        sheet = self._opened(id)
        tag, indicators, text = _heading(self._opened(other_id))
        words = text.removeprefix("$a ")
        for length in range(1, _LETTERS + 1):
            typed = words[:length]
            self._timed("type-ahead", "GET", "/type-ahead", fields={"q": typed})
            self._check("live check of a reference", sheet, ["4" + tag[1:], indicators, typed])
        self._check("live check of a reference", sheet, ["4" + tag[1:], indicators, text])
        heading = _heading(sheet)
        for letter in "abcd":
            heading[2] += letter
            self._check("live check of a changed heading", sheet)

    def _opened(self, id: str) -> Any:
        page = etree.HTML(self._ask("GET", f"/records/{id}/edit").data)
        editor: Any = page.find(".//div[@id='editor']")
        return json.loads(editor.get("data-opened"))["sheet"]

    def _check(self, kind: str, sheet: Any, *added: list[str]) -> None:
        sent = sheet | {"rows": [*sheet["rows"], *added]}
        self._timed(kind, "POST", "/editor/check", json={"sheet": sent})

    def _timed(self, kind: str, method: str, path: str, **content: Any) -> None:
        start = time.perf_counter()
        self._ask(method, path, **content)
        self.times[kind].append(time.perf_counter() - start)

    def _ask(self, method: str, path: str, **content: Any) -> urllib3.BaseHTTPResponse:
        url = urljoin(self._address, path)
        reply = self._http.request(method, url, headers=self._headers, **content)
        if reply.status != 200:
            raise click.ClickException(f"{path}: {reply.status} {reply.data[-300:]!r}")
        return reply


def _heading(sheet: Any) -> Any:
    return next(row for row in sheet["rows"] if row[0].startswith("1"))


@contextmanager
def workspace(folder: Path) -> Iterator[str]:
    command = [AUTHORITY, "web", "--no-browser", "--port", "0"]
    server = psutil.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True)
    try:
        yield next(word for line in server.stdout for word in line.split() if "secret=" in word)
    finally:
        server.terminate()
        server.wait()


def measure_typing(library: Library, table: Table) -> None:
    """A record is changed elsewhere before each is opened, so no answer finds all as it was."""
    commit = typical(library.bare_commit, times=15)
    ids = sorted(file.stem for file in library.root.glob("authorities/*/*.xml"))
    chance = random.Random(1)
    with workspace(library.root) as address:
        typist = Typist(address)
        for _ in range(_RECORDS_TYPED_IN):
            library.stage_an_edit()
            typist.work_on(*chance.sample(ids, 2))
    for kind, times in typist.times.items():
        table.ratio(f"{kind}, 95 in 100 / git commit", quantiles(times, n=20)[-1], commit, 0.33)
        print(f"  {len(times)} answers: median {median(times):.3f} s, slowest {max(times):.3f} s")


@click.command(help=__doc__)
@click.argument("exports", nargs=-1, required=True, type=click.Path(exists=True, resolve_path=True))
@click.option("--records", default=100_000, show_default=True)
def main(exports: tuple[str, ...], records: int) -> None:
    real, table = enlarging.real_records(map(Path, exports)), Table()
    with TemporaryDirectory() as folder:
        measure_typing(Library(real, records, Path(folder)).with_usage(), table)
    sys.exit(table.missed > 0)


if __name__ == "__main__":
    main()
