"""How fast files of records are read, beside pymarc: python benchmarks/reading.py FILE..."""

import sys
import time
from collections import deque
from collections.abc import Callable
from functools import partial
from pathlib import Path

import pymarc

from authority_file.marc.reading import detect_format, read_records

RUNS = 7
# What a scan for the headings of bibliographic records needs.
TAGS = frozenset(
    {"001", "003", "240", "440", "490", "647", "648", "650", "651", "655"}
    | {block + kind for block in "1678" for kind in ("00", "10", "11", "30")}
)


def with_pymarc(path: Path) -> None:
    with path.open("rb") as file:
        if detect_format(path) == "xml":
            pymarc.map_xml(lambda record: None, file)  # type: ignore[no-untyped-call]
        else:
            deque(pymarc.MARCReader(file, hide_utf8_warnings=True), maxlen=0)


def with_ours(path: Path, tags: frozenset[str] | None) -> None:
    deque(read_records(path, tags=tags), maxlen=0)


def seconds(work: Callable[[], None]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def main() -> None:
    for path in map(Path, sys.argv[1:]):
        readers = [partial(with_pymarc, path), *(partial(with_ours, path, t) for t in (None, TAGS))]
        runs = [[seconds(reader) for reader in readers] for _ in range(RUNS)]
        peer, whole, headings = map(min, zip(*runs, strict=True))
        print(
            f"{path.name}: {peer / whole:.1f} times pymarc's speed for whole records, "
            f"{peer / headings:.1f} for headings only"
        )


if __name__ == "__main__":
    main()
