import json
from collections.abc import Iterator
from pathlib import Path

import click

from authority_file.cli import common
from authority_file.service import flip_listing
from authority_file.service.flip import FieldFlip, Options, RecordFlips, flip
from authority_file.wording import printable

_STARTS = {"text": "", "csv": flip_listing.CSV_HEADER, "json": '{"headings": ['}


@click.command("flip")
@click.argument("file", type=common.PATH)
@click.option("--out", type=common.PATH, metavar="FILE", help="The file to write.")
@click.option(
    "--revisions",
    type=click.Path(exists=True, dir_okay=False, allow_dash=True, path_type=Path),
    metavar="LIST",
    help="Also apply the subdivision rows of a list for `authority revise`.",
)
@click.option(
    "--since",
    metavar="REF",
    help="Also flip headings that records had at this tag, commit or date.",
)
@click.option("--add-ids", is_flag=True, help="Give flipped headings their record's number in $0.")
@click.option(
    "--take-proposed", is_flag=True, help="Also make the uncertain changes that have one proposal."
)
@click.option(
    "--diacritics",
    is_flag=True,
    help="Also correct diacritics and capitals in established headings.",
)
@click.option(
    "--drop-links", is_flag=True, help="Drop a $9 that may still link a field to the old record."
)
@common.output_option("csv", "json")
@common.encoding_option
@common.dry_run_option
def command(
    file: Path,
    out: Path | None,
    revisions: Path | None,
    since: str | None,
    add_ids: bool,
    take_proposed: bool,
    diacritics: bool,
    drop_links: bool,
    output: str,
    encoding: str | None,
    dry_run: bool,
) -> None:
    """Rewrite variant and replaced headings in bibliographic records.

    A heading that leads to exactly one authority record takes that record's form. Doubtful ones are
    listed and left alone. A number in $0, $1 or $9 outranks the text. The list starts with what
    deserves a look. The output has the format and encoding of FILE, which is never changed.
    """
    if not (out or dry_run):
        raise click.UsageError("Name the file to write with --out, or try it with --dry-run.")
    listing = _Listing(output)
    counts = flip(
        common.current_repository(),
        file,
        None if dry_run else out,
        listing.add,
        revisions=revisions,
        options=Options(add_ids, take_proposed, diacritics, drop_links),
        by_field=True,
        since=since,
        encoding=encoding,
    )
    listing.finish(counts)
    if output != "json":
        end = "\nThis was a dry run: nothing was written." if dry_run else f" Wrote {out}."
        click.echo(flip_listing.summary(counts, dry_run=dry_run) + end, err=output == "csv")
        for advice in listing.advice:
            click.echo(advice, err=output == "csv")


class _Listing:
    """Rows go out as they come: a whole catalog's would not fit in memory."""

    def __init__(self, output: str) -> None:
        self._output, self._is_started = output, False
        self.advice: dict[str, None] = {}

    def add(self, report: RecordFlips) -> None:
        self.advice |= dict.fromkeys(filter(None, map(_advice, report.outcomes)))
        if self._output == "text":
            click.echo("\n".join(map(printable, _lines(report))) + "\n")
        elif self._output == "csv":
            self._write("".join(flip_listing.csv_lines(report)))
        else:
            for row in flip_listing.rows(report):
                cells = dict(zip(flip_listing.COLUMNS, row, strict=True))
                text = json.dumps(cells, ensure_ascii=False)
                self._write((",\n" if self._is_started else "\n") + text)

    def finish(self, counts: dict[str, int]) -> None:
        self._write(f'\n], "summary": {json.dumps(counts)}}}\n' if self._output == "json" else "")

    def _write(self, text: str) -> None:
        start = "" if self._is_started else _STARTS[self._output]
        self._is_started = True
        # As bytes, or Windows would double the carriage returns of CSV.
        click.echo((start + text).encode(errors="replace"), nl=False)


def _lines(report: RecordFlips) -> Iterator[str]:
    yield report.place + (f", 001 {report.number}" if report.number else "")
    if report.fault:
        yield f"  Left alone (unreadable). {report.fault}"
    for outcome in report.outcomes:
        if outcome.new:
            yield from (f"  - {outcome.old}", f"  + {outcome.new}", f"    {outcome.explanation}")
        else:
            yield f"  ? {outcome.old}"
            yield f"    Left alone ({outcome.reason}). {outcome.explanation}"
        if outcome.proposed:
            yield f"    Proposed: {outcome.proposed}"
        if outcome.review:
            yield f"  ! Review: {', '.join(outcome.review)}."


def _advice(outcome: FieldFlip) -> str:
    """The option that would settle it."""
    if outcome.reason == "spelling":
        return "To correct diacritics and capitals, add --diacritics."
    if outcome.proposed:
        return "To take every proposed field, add --take-proposed."
    if "unknown-link" in (outcome.reason, *outcome.review):
        return "To drop each $9 that is listed, add --drop-links."
    return ""
