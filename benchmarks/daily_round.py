"""Time `find` beside a cold check, and `status` and `sync` beside the same in a smaller file.

EXPORTS are real authority files, which are varied to make the larger ones. The exit status is 1 if
a target is missed.
"""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import click
import enlarging
from library import Library
from measuring import Run, Table, side_by_side, typical

CONDITIONS = ("374a=Poets", "670~obituary", "008/10=c", "XXX~music", "XXX=Music", "670")


def _find(library: Library, table: Table) -> None:
    cold = library.cold_check().seconds
    for condition in CONDITIONS:
        seconds = _typical_find(library, condition)
        table.ratio(f"find --where {condition} / check, no cache", seconds, cold, 0.33)


def _typical_find(library: Library, condition: str) -> float:
    return typical(lambda: library.run("find", "--where", condition, "--output", "ids"), times=3)


def _give_a_server(library: Library) -> None:
    server = library.root.with_suffix(".git")
    library.git("clone", "-q", "--bare", ".", server)
    library.git("remote", "add", "origin", server)
    library.git("push", "-q", "--set-upstream", "origin", "HEAD")


def _status(library: Library) -> Run:
    library.stage_an_edit()
    return library.run("status")


def _sync(library: Library) -> Run:
    """One accepted change comes in, under one that is not proposed."""
    library.check_and_commit()
    library.git("push", "-q", "--no-verify")
    library.git("reset", "-q", "--hard", "HEAD^")
    library.stage_an_edit()
    return library.run("sync")


def measure_round(library: Library, small: Library, table: Table) -> None:
    _find(library, table)
    _give_a_server(library)
    _give_a_server(small)
    # Git looks at every file, so its own status is the part that grows with the file.
    pair = side_by_side(lambda: (_status(library), _status(small)), times=5)
    table.ratio("status / among a tenth as many", *pair, 3)
    pair = side_by_side(lambda: (_sync(library), _sync(small)), times=5)
    table.ratio("sync / among a tenth as many", *pair, 3)
    table.note("git status", typical(lambda: library.git("status")))


@click.command(help=__doc__)
@click.argument("exports", nargs=-1, required=True, type=click.Path(exists=True, resolve_path=True))
@click.option("--records", default=100_000, show_default=True)
def main(exports: tuple[str, ...], records: int) -> None:
    real, table = enlarging.real_records(map(Path, exports)), Table()
    with TemporaryDirectory() as folder:
        work = Path(folder)
        measure_round(Library(real, records, work), Library(real, records // 10, work), table)
    sys.exit(table.missed > 0)


if __name__ == "__main__":
    main()
