"""Files of awkward shapes: ten times the size must cost at most fifteen times as much."""

import os
import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile
from typing import NamedTuple

from measuring import AUTHORITY

from authority_file.testing import record_files

MOST = 15


class Cost(NamedTuple):
    cpu_seconds: float
    megabytes: float
    kilobytes_written: float
    """The output and the baseline."""


Steps = Iterator[tuple[str, Cost]]


def cost(folder: Path, *arguments: str) -> Cost:
    with TemporaryFile() as output:
        process = subprocess.Popen([AUTHORITY, *arguments], cwd=folder, stdout=output)
        _, status, usage = os.wait4(process.pid, 0)
        if os.waitstatus_to_exitcode(status) > 1:
            sys.exit(f"authority {' '.join(arguments)} failed")
        written = output.tell()
    written += sum(file.stat().st_size for file in folder.glob("authority-baseline.txt"))
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, written / 1024)


def write(folder: Path, records: list[str]) -> None:
    for path, content in record_files("\n\n".join(records)).items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_bytes(content)


def same(folder: Path, size: int) -> Steps:
    write(folder, ["150 ## $a Owls"] * size)
    yield "check", cost(folder, "check")
    yield "baseline", cost(folder, "baseline")


def refs(folder: Path, size: int) -> Steps:
    references = [f"400 1# $a L{number}, A." for number in range(size)]
    # Under AACR2, the references gain the heading's new dates.
    write(folder, ["\n".join(["008/10 c", "100 1# $a Lunt, Ada", *references])])
    yield "check", cost(folder, "check")
    yield "rename", cost(folder, "rename", "r1", "100 1# $a Lunt, Ada, $d 1900-")


def chain(folder: Path, size: int) -> Steps:
    def term(number: int, broader: int) -> str:
        return f"001 t{number}\n150 ## $a Term {number}\n550 ## $w g $a Term {broader}"

    write(folder, [term(number, number - 1) for number in range(size)])
    yield "check", cost(folder, "check")
    write(folder, [term(2, 0)])
    yield "check, one link edited", cost(folder, "check")
    write(folder, [term(0, size - 1)])
    yield "check, closed into a cycle", cost(folder, "check")


def costs(shape: Callable[[Path, int], Steps], size: int) -> dict[str, Cost]:
    with TemporaryDirectory() as folder:
        init = [AUTHORITY, "init", folder, "--hook", "direct"]
        subprocess.run(init, check=True, capture_output=True)
        return dict(shape(Path(folder), size))


def main() -> int:
    worst = 0.0
    for shape, size in ((same, 2000), (refs, 5000), (chain, 1000)):
        small, large = costs(shape, size // 10), costs(shape, size)
        for step in large:
            cells = []
            for name, little, much in zip(Cost._fields, small[step], large[step], strict=True):
                cells.append(f"{name} {much:.1f} ({much / little:.1f} times)")
                worst = max(worst, much / little)
            print(f"{shape.__name__} {size:,}, {step}: {', '.join(cells)}", flush=True)
    return int(worst > MOST)


if __name__ == "__main__":
    sys.exit(main())
