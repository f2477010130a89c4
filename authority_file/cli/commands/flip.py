import json
from collections.abc import Iterator
from pathlib import Path

import click

from authority_file.cli import common
from authority_file.service.flip import RecordFlips, flip
from authority_file.spreadsheet import csv_line
from authority_file.wording import counted, printable

_COLUMNS = ("place", "record", "action", "reason", "old", "new", "explanation", "ids")
_STARTS = {"text": "", "csv": csv_line(_COLUMNS), "json": '{"headings": ['}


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
@common.output_option("csv", "json")
@common.encoding_option
@common.dry_run_option
def command(
    file: Path,
    out: Path | None,
    revisions: Path | None,
    since: str | None,
    add_ids: bool,
    output: str,
    encoding: str | None,
    dry_run: bool,
) -> None:
    """Rewrite variant and replaced headings in bibliographic records.

    A heading that leads to exactly one authority record takes that record's form. Doubtful ones are
    listed and left alone. The output has the format and encoding of FILE, which is never changed.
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
        add_ids=add_ids,
        since=since,
        encoding=encoding,
    )
    listing.finish(counts)
    if output != "json":
        click.echo(_summary(counts, out, dry_run), err=output == "csv")


def _summary(counts: dict[str, int], out: Path | None, dry_run: bool) -> str:
    text = (
        f"{'Would change' if dry_run else 'Changed'} {counted(counts['changed'], 'field')} in "
        f"{counts['records-changed']:,} of {counted(counts['records'], 'record')}; "
        f"{counts['left-alone']:,} left alone."
    )
    for kind, words in (("unreadable", "unreadable"), ("not-bibliographic", "non-bibliographic")):
        if counts[kind]:
            text += f" {counted(counts[kind], words + ' record')} passed through unchanged."
    return text + ("\nThis was a dry run: nothing was written." if dry_run else f" Wrote {out}.")


class _Listing:
    """Rows go out as they come: a whole catalog's would not fit in memory."""

    def __init__(self, output: str) -> None:
        self._output, self._is_started = output, False

    def add(self, report: RecordFlips) -> None:
        if self._output == "text":
            click.echo("\n".join(map(printable, _lines(report))) + "\n")
            return
        for *cells, ids in _rows(report):
            if self._output == "csv":
                self._write(csv_line([*map(str, cells), " ".join(ids)]))
            else:
                row = json.dumps(
                    dict(zip(_COLUMNS, [*cells, ids], strict=True)), ensure_ascii=False
                )
                self._write((",\n" if self._is_started else "\n") + row)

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
    for _, old, new, reason, explanation, _ in report.outcomes:
        if new:
            yield from (f"  - {old}", f"  + {new}", f"    {explanation}")
        else:
            yield from (f"  ? {old}", f"    Left alone ({reason}). {explanation}")


def _rows(report: RecordFlips) -> Iterator[tuple[str, str, str, str, str, str, str, list[str]]]:
    place, number, outcomes, fault = report
    if fault:
        yield place, number, "left-alone", "unreadable", "", "", fault, []
    for _, old, new, reason, explanation, ids in outcomes:
        action = "changed" if new else "left-alone"
        yield place, number, action, reason, str(old), str(new or ""), explanation, ids
