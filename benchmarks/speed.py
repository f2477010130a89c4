"""Time the commands beside their peers, and print each ratio beside its target.

EXPORTS are real authority files, which are varied to make the larger ones. The exit status is 1 if
a target is missed. It needs marcvalidate (Debian's libmarc-schema-perl).
"""

import shutil
import sys
from collections.abc import Sequence
from itertools import cycle
from pathlib import Path
from tempfile import TemporaryDirectory

import click
import enlarging
from measuring import AUTHORITY, Run, Table, measure, side_by_side, typical

from authority_file.headings.authority import Authority
from authority_file.marc import stored
from authority_file.marc.record import Field

PYMARC_CONVERTS = """
import pymarc, sys
mrc, xml = pymarc.MARCWriter(open("peer.mrc", "wb")), pymarc.XMLWriter(open("peer.xml", "wb"))
pymarc.map_xml(lambda record: (mrc.write(record), xml.write(record)), sys.argv[1])
mrc.close(), xml.close()
"""
PYMARC_READS = "import pymarc, sys\nfor record in pymarc.MARCReader(open(sys.argv[1], 'rb')): pass"


class Library:
    """A repository of a given size, made by `authority init`."""

    def __init__(self, real: Sequence[Authority], size: int, work: Path) -> None:
        self.size = size
        self.root = work / f"library-{size}"
        self.export = enlarging.write(enlarging.authority_records(real, size), work / f"{size}.mrc")
        self.started = measure([AUTHORITY, "init", self.root, "--from", self.export], work)
        self._edits = enumerate(cycle(sorted(self.root.glob("authorities/10/*.xml"))))

    def run(self, *arguments: str | Path) -> Run:
        return measure([AUTHORITY, *arguments], self.root)

    def git(self, *arguments: str | Path) -> Run:
        return measure(["git", *arguments], self.root)

    def cold_check(self) -> Run:
        shutil.rmtree(self.root / ".git" / "authority")
        return self.run("check")

    def stage_an_edit(self) -> None:
        number, file = next(self._edits)
        record, _ = stored.parse(file.read_bytes(), ".xml")
        note = Field("667", "  ", (("a", f"Edit {number}."),))
        file.write_bytes(stored.serialize(record.add(note), ".xml"))
        self.git("add", file)

    def check_and_commit(self) -> tuple[Run, Run]:
        self.stage_an_edit()
        return self.run("check", "--staged"), self.git("commit", "-q", "--no-verify", "-m", "Edit")

    def check_and_commit_after_switch(self) -> tuple[Run, Run]:
        """On a branch that differs from the one last checked by the last two commits."""
        self.git("switch", "-q", "--detach", "HEAD~2")
        return self.check_and_commit()

    def commit(self) -> Run:
        self.stage_an_edit()
        return self.git("commit", "-q", "-m", "Edit")


def _commits(library: Library, table: Table) -> None:
    pair = side_by_side(library.check_and_commit)
    table.ratio(f"check --staged / git commit, among {library.size:,}", *pair, 1)
    for hook in ("direct", "pre-commit"):
        library.run("init", "--hook", hook)
        table.note(f"git commit among {library.size:,}, {hook} hook", typical(library.commit))


def _whole_file(library: Library) -> dict[str, Run]:
    return {
        "init --from": library.started,
        "check": library.cold_check(),
        "build": library.run("build"),
    }


def _against_peers(library: Library, runs: dict[str, Run], schema: Path, table: Table) -> None:
    work, xml = library.root.parent, library.root / "dist" / "authorities.xml"
    peer = measure(["marcvalidate", "-t", "XML", "-s", schema, xml], work, statuses=(0, 1)).seconds
    table.ratio("check, no cache / marcvalidate", runs["check"].seconds, peer, 0.5)
    warm = typical(lambda: library.run("check"))
    table.ratio("check, warm cache / no cache", warm, runs["check"].seconds, 0.1)
    peer = measure([sys.executable, "-c", PYMARC_CONVERTS, xml], work).seconds
    table.ratio("build / pymarc converting", runs["build"].seconds, peer, 1)


def _hook(library: Library, small: Library, table: Table) -> None:
    _commits(library, table)
    pair = side_by_side(lambda: (library.check_and_commit()[0], small.check_and_commit()[0]))
    table.ratio("check --staged / among a tenth as many", *pair, 1.5)
    pair = side_by_side(library.check_and_commit_after_switch)
    table.ratio("check --staged after a change of branch / git commit", *pair, 1)


def _usage(library: Library, real: list[Authority], export: Path, table: Table) -> None:
    work, headings = library.root.parent, library.size * 10
    catalog = enlarging.write(enlarging.catalog_records(export, library.size), work / "catalog.mrc")
    scan = library.run("usage", "scan", "--unit", "main", catalog)
    peer = measure([sys.executable, "-c", PYMARC_READS, catalog], work)
    table.ratio("usage scan / pymarc reading", scan.seconds, peer.seconds, 1)
    catalog = enlarging.write(enlarging.records_using(real, headings), catalog)
    table.memory(
        f"usage scan of {headings:,} headings",
        library.run("usage", "scan", "--unit", "main", catalog),
    )
    library.run("baseline")
    library.git("add", "-A")
    library.git("commit", "-q", "-m", "Scan")
    pair = side_by_side(library.check_and_commit)
    table.ratio("check --staged with that snapshot / git commit", *pair, 1)


def _growth(library: Library, runs: dict[str, Run], large: Library, table: Table) -> None:
    for name, run in _whole_file(large).items():
        table.ratio(
            f"{name}, {large.size:,} / {library.size:,}", run.seconds, runs[name].seconds, 12
        )
        table.memory(f"{name}, {large.size:,}", run)
    _commits(large, table)


def _streaming(small: Library, real: list[Authority], export: Path, table: Table) -> None:
    catalog = enlarging.write(
        enlarging.records_using(real, small.size * 2), export.with_name("b.mrc")
    )
    small.run("usage", "scan", "--unit", "main", catalog)
    for option in ("--only-held", "--needed"):
        run = small.run("import", option, "--dry-run", export)
        table.note(f"import {option} from {export.name}", run.seconds)
        table.memory(f"import {option} from {export.name}", run)


@click.command(help=__doc__)
@click.argument("exports", nargs=-1, required=True, type=click.Path(exists=True, resolve_path=True))
@click.option("--schema", required=True, type=Path, help="marcvalidate's marc21-authority.json.")
@click.option("--bibliographic", required=True, type=Path, help="A real bibliographic export.")
@click.option("--records", default=100_000, show_default=True)
@click.option("--growth", is_flag=True, help="Also measure ten times as many records.")
def main(
    exports: tuple[str, ...], schema: Path, bibliographic: Path, records: int, growth: bool
) -> None:
    real, table = enlarging.real_records(map(Path, exports)), Table()
    with TemporaryDirectory() as folder:
        work = Path(folder)
        small, library = Library(real, records // 10, work), Library(real, records, work)
        runs = _whole_file(library)
        _against_peers(library, runs, schema.resolve(), table)
        _hook(library, small, table)
        _usage(library, real, bibliographic, table)
        largest = library
        if growth:
            shutil.rmtree(library.root)
            largest = Library(real, records * 10, work)
            _growth(library, runs, largest, table)
        _streaming(small, real, largest.export, table)
    sys.exit(table.missed > 0)


if __name__ == "__main__":
    main()
