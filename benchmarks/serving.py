"""The server among many records: its memory through whole harvests, and many clients at once.

python benchmarks/serving.py REPOSITORY

It serves a bare copy, so the repository is left as it is.
"""

import json
import random
import re
import subprocess
import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

import click
import psutil
import urllib3
from lxml import etree
from measuring import AUTHORITY

from authority_file.store import git

_CLIENTS, _ROUNDS = 20, 10
_MOST_GROWTH = 20
_LIST = {"verb": "ListRecords", "metadataPrefix": "marc21"}
_http = urllib3.PoolManager(maxsize=_CLIENTS, retries=False, timeout=300)


def ask(url: str, **fields: str) -> bytes:
    reply = _http.request("GET", url, fields=fields)
    if reply.status != 200 or re.search(rb"<error |<diagnostic ", reply.data):
        raise click.ClickException(f"{url} {fields}: {reply.status} {reply.data[-300:]!r}")
    return reply.data


def paged(address: str) -> Iterator[Any]:
    fields = _LIST
    while True:
        page = etree.fromstring(ask(address + "oai", **fields))
        yield from page.iterfind("{*}ListRecords/{*}record")
        token = page.findtext(".//{*}resumptionToken")
        if not token:
            return
        fields = {"verb": "ListRecords", "resumptionToken": token}


def unpaged(address: str) -> Iterator[Any]:
    reply = _http.request("GET", address + "oai/unpaged", fields=_LIST, preload_content=False)
    for _, record in etree.iterparse(reply, tag="{http://www.openarchives.org/OAI/2.0/}record"):
        yield record
        record.clear()


def harvest(name: str, records: Iterator[Any], server: psutil.Process) -> bool:
    """Print the server's memory along the way, and say whether it stayed flat."""
    start, megabytes, count = time.perf_counter(), [], 0
    for count, _ in enumerate(records, start=1):
        if count % 500 == 0:
            megabytes.append(server.memory_info().rss / 2**20)
    early, most = megabytes[len(megabytes) // 10], max(megabytes)
    seconds = time.perf_counter() - start
    print(f"{name}: {count:,} records in {seconds:.1f} s; {early:.0f} MB early, {most:.0f} at most")
    return most - early < _MOST_GROWTH


def client(address: str, samples: list[tuple[str, str]], times: dict[str, list[float]]) -> None:
    for id, heading in samples:
        words = " ".join(re.findall(r"\w+", heading))
        batch = {f"q{n}": {"query": text} for n, (_, text) in enumerate(samples)}
        requests = {
            "A page of a harvest": ("oai", _LIST),
            "An SRU search": ("sru", {"query": f'"{words}"'}),
            "Reconciling ten headings": ("reconcile", {"queries": json.dumps(batch)}),
            "A suggestion": ("reconcile/suggest/entity", {"prefix": heading[:4]}),
            "A record's page": (f"records/{id}", {}),
        }
        for name, (path, fields) in requests.items():
            start = time.perf_counter()
            ask(address + path, **fields)
            times[name].append(time.perf_counter() - start)


def crowd(address: str, folder: Path) -> None:
    """Main moves three times while the clients are at work."""
    page = etree.fromstring(ask(address + "oai", verb="ListRecords", metadataPrefix="oai_dc"))
    found = page.findall(".//{*}dc")
    samples = [(dc.findtext("{*}identifier", ""), dc.findtext("{*}title", "")) for dc in found]
    alone: dict[str, list[float]] = defaultdict(list)
    together: dict[str, list[float]] = defaultdict(list)
    client(address, samples[:_ROUNDS], alone)
    with ThreadPoolExecutor(_CLIENTS) as pool:
        shares = [random.Random(n).sample(samples, _ROUNDS) for n in range(_CLIENTS)]
        running = [pool.submit(client, address, share, together) for share in shares]
        for _ in range(3):
            time.sleep(3)
            remove_a_record(folder)
        for each in running:
            each.result()
    print(f"{_CLIENTS} clients: {sum(map(len, together.values())):,} requests and no error")
    for name, times in together.items():
        print(f"  {name}: {median(alone[name]):.3f} s alone, {median(times):.2f} s among them")


def remove_a_record(folder: Path) -> None:
    """Commit the removal of the last file."""
    path = git.git(folder, "ls-tree", "-r", "--name-only", "HEAD", "authorities").split()[-1]
    branch = git.git(folder, "symbolic-ref", "HEAD")
    commit = (
        f"commit {branch}\ncommitter A <a@example.org> now\ndata 0\nfrom {branch}^0\nD {path}\n"
    )
    git.git(folder, "fast-import", "--date-format=now", input=commit.encode())


@click.command(help=__doc__)
@click.argument("repository", type=Path)
def main(repository: Path) -> None:
    with TemporaryDirectory() as scratch:
        folder = Path(scratch, "served.git")
        git.git(Path(), "clone", "--bare", str(repository), str(folder))
        is_flat = True
        for run in ("The first start", "The next start"):
            start = time.perf_counter()
            command = [AUTHORITY, "serve", "--port", "0"]
            server = psutil.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True)
            try:
                address = server.stdout.readline().split()[-1]
                seconds, used = time.perf_counter() - start, sum(server.cpu_times()[:4])
                print(f"{run}: {seconds:.1f} s, with {used:.1f} s of CPU")
                if run == "The next start":
                    # Each thread takes some memory of its own during its first few replies.
                    harvest("Paged", paged(address), server)
                    is_flat &= harvest("Paged again", paged(address), server)
                    is_flat &= harvest("Unpaged", unpaged(address), server)
                    single_requests(address, folder)
                    crowd(address, folder)
            finally:
                server.terminate()
                server.wait()
        size = sum(file.stat().st_size for file in (folder / "authority/served").iterdir())
        print(f"The index and its cache: {size / 2**20:.0f} MB")
    sys.exit(not is_flat)


def single_requests(address: str, folder: Path) -> None:
    remove_a_record(folder)
    for name, path in {
        "The first request after a commit": "oai?verb=Identify",
        "The first list after a commit": "name/index.html",
        "The next list": "name/2.html",
        "An SRU search for the whole file": "sru?query=cql.allRecords=1",
    }.items():
        start = time.perf_counter()
        ask(address + path)
        print(f"{name}: {time.perf_counter() - start:.2f} s")


if __name__ == "__main__":
    main()
