"""Time the commands beside their peers, and print each ratio beside its target.

EXPORTS are real authority files, which are varied to make the larger ones. The exit status is 1 if
a target is missed. It needs marcvalidate (Debian's libmarc-schema-perl).
"""

import shutil
import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory

import click
import enlarging
import peers
from library import Library
from measuring import Run, Table, side_by_side, typical

from authority_file.headings.authority import Authority
from authority_file.usage.reports.report import REPORTS


@dataclass
class Bench:
    """What the groups share. Each part is made when the first group needs it."""

    real: list[Authority]
    size: int
    schema: Path
    bibliographic: Path
    work: Path

    @cached_property
    def library(self) -> Library:
        return Library(self.real, self.size, self.work)

    @cached_property
    def small(self) -> Library:
        return Library(self.real, self.size // 10, self.work)

    @cached_property
    def xml(self) -> Path:
        """The library's records in one file."""
        file = self.work / "all.xml"
        self.library.run("export", "--to", "xml", "--out", file)
        return file

    @cached_property
    def marcvalidate(self) -> float:
        return peers.marcvalidate(self.xml, self.schema)


def check(bench: Bench, table: Table) -> None:
    library, peer = bench.library.without_usage(), bench.marcvalidate
    table.ratio("init --from / marcvalidate", library.started.seconds, peer, 1)
    cold = library.cold_check().seconds
    table.ratio("check, no cache / marcvalidate", cold, peer, 0.4)
    table.ratio("check, warm cache / no cache", typical(lambda: library.run("check")), cold, 0.1)


def snapshots(bench: Bench, table: Table) -> None:
    library, peer, headings = bench.library.without_usage(), bench.marcvalidate, bench.size * 2
    library.scan(headings)
    cold = library.cold_check().seconds
    table.ratio("check with snapshots, no cache / marcvalidate", cold, peer, 0.4)
    commit = library.commit_all().seconds
    table.ratio("git commit of a first scan, checked / marcvalidate", commit, peer, 0.1)
    library.scan(headings, changed=headings // 100)
    again = library.run("check").seconds
    table.ratio("check after a scan that changes 1% / no cache", again, cold, 0.1)
    commit = library.commit_all().seconds
    table.ratio("git commit of that scan / marcvalidate", commit, peer, 0.1)


def reports(bench: Bench, table: Table) -> None:
    library = bench.library.with_usage()
    for name in REPORTS:
        seconds = library.run("report", name).seconds
        table.ratio(f"report {name} / marcvalidate", seconds, bench.marcvalidate, 0.5)


def flip(bench: Bench, table: Table) -> None:
    library = bench.library.with_usage()
    records = enlarging.records_using(bench.real, bench.size * 2, variant_every=10)
    catalog = enlarging.write(records, bench.work / "brief.mrc")
    flipping = ("flip", catalog, "--out", bench.work / "flipped.mrc")
    pair = side_by_side(lambda: (library.run(*flipping), peers.pymarc_copying(catalog)), times=5)
    table.ratio("flip / pymarc reading and writing", *pair, 1.5)


def search(bench: Bench, table: Table) -> None:
    _search(bench.library.with_usage(), table)


def build(bench: Bench, table: Table) -> None:
    library = bench.library.without_usage()
    plain = library.run("build").seconds
    table.ratio("build / pymarc converting", plain, peers.pymarc_converting(bench.xml), 1)
    table.ratio("build --site / build", library.run("build", "--site").seconds, plain, 4)
    table.size("the site", library.root / "dist" / "site")
    shutil.rmtree(library.root / "dist")


def hook(bench: Bench, table: Table) -> None:
    library, small = bench.library.with_usage(), bench.small.with_usage()
    _commits(library, table)
    pair = side_by_side(lambda: (library.check_and_commit()[0], small.check_and_commit()[0]))
    table.ratio("check --staged / among a tenth as many", *pair, 1.5)
    pair = side_by_side(library.check_and_commit_after_switch)
    table.ratio("check --staged after a change of branch / git commit", *pair, 1)


def scan(bench: Bench, table: Table) -> None:
    library, headings = bench.library, bench.size * 10
    records = enlarging.catalog_records(bench.bibliographic, bench.size)
    catalog = enlarging.write(records, bench.work / "full.mrc")
    seconds = library.run("usage", "scan", "--unit", "main", catalog).seconds
    table.ratio("usage scan / pymarc reading", seconds, peers.pymarc_reading(catalog), 1)
    table.memory(f"usage scan of {headings:,} headings", library.scan(headings))
    library.commit_all()
    pair = side_by_side(library.check_and_commit)
    table.ratio("check --staged with that snapshot / git commit", *pair, 1)
    library.without_usage()


def growth(bench: Bench, table: Table) -> None:
    library, large = bench.library, Library(bench.real, bench.size * 10, bench.work)
    runs = _whole_file(library)
    for name, run in _whole_file(large).items():
        table.ratio(f"{name}, {large.size:,} / {bench.size:,}", run.seconds, runs[name].seconds, 12)
        table.memory(f"{name}, {large.size:,}", run)
    _commits(large, table)
    _search(large, table)
    pair = side_by_side(lambda: (large.search(), library.search()))
    table.ratio(f"search, {large.size:,} / {bench.size:,}", *pair, 1.1)
    _streaming(bench.small.with_usage(), large.export, table)


def _whole_file(library: Library) -> dict[str, Run]:
    runs = {"init --from": library.started, "check": library.without_usage().cold_check()}
    runs["build"] = library.run("build")
    shutil.rmtree(library.root / "dist")
    runs["check with snapshots"] = library.with_usage().cold_check()
    return runs


def _commits(library: Library, table: Table) -> None:
    pair = side_by_side(library.check_and_commit)
    table.ratio(f"check --staged / git commit, among {library.size:,}", *pair, 1)
    for kind, label in (("direct", "direct hook"), ("pre-commit", "default hook")):
        library.run("init", "--hook", kind)
        table.note(f"git commit among {library.size:,}, {label}", typical(library.commit))


def _search(library: Library, table: Table) -> None:
    pair = side_by_side(lambda: (library.search(), library.bare_commit()))
    table.ratio(f"search / git commit, among {library.size:,}", *pair, 1)


def _streaming(small: Library, export: Path, table: Table) -> None:
    for option in ("--only-held", "--needed"):
        run = small.run("import", option, "--dry-run", export)
        table.note(f"import {option} from {export.name}", run.seconds)
        table.memory(f"import {option} from {export.name}", run)


GROUPS: dict[str, Callable[[Bench, Table], None]] = {
    group.__name__: group for group in (check, build, snapshots, reports, flip, search, hook, scan)
}


@click.command(help=__doc__)
@click.argument("exports", nargs=-1, required=True, type=click.Path(exists=True, resolve_path=True))
@click.option("--schema", required=True, type=Path, help="marcvalidate's marc21-authority.json.")
@click.option("--bibliographic", required=True, type=Path, help="A real bibliographic export.")
@click.option("--records", default=100_000, show_default=True)
@click.option("--only", multiple=True, type=click.Choice(list(GROUPS)), help="Run this group.")
@click.option("--growth", "grows", is_flag=True, help="Also measure ten times as many records.")
def main(
    exports: tuple[str, ...],
    schema: Path,
    bibliographic: Path,
    records: int,
    only: tuple[str, ...],
    grows: bool,
) -> None:
    real, table = enlarging.real_records(map(Path, exports)), Table()
    with TemporaryDirectory() as folder:
        bench = Bench(real, records, schema.resolve(), bibliographic, Path(folder))
        for name in only or GROUPS:
            GROUPS[name](bench, table)
        if grows:
            growth(bench, table)
    sys.exit(table.missed > 0)


if __name__ == "__main__":
    main()
