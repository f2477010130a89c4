"""What `flip` did, in the words and rows that all faces use."""

from collections.abc import Iterator, Sequence

from authority_file.flip.files import RecordFlips
from authority_file.spreadsheet import csv_line
from authority_file.wording import counted

COLUMNS = (
    "place",
    "record",
    "action",
    "reason",
    "old",
    "new",
    "explanation",
    "ids",
    "proposed",
    "review",
)
CSV_HEADER = csv_line(COLUMNS)


def summary(counts: dict[str, int], *, dry_run: bool = False) -> str:
    text = (
        f"{'Would change' if dry_run else 'Changed'} {counted(counts['changed'], 'field')} in "
        f"{counts['records-changed']:,} of {counted(counts['records'], 'record')}; "
        f"{counts['left-alone']:,} left alone."
    )
    for kind, words in (("unreadable", "unreadable"), ("not-bibliographic", "non-bibliographic")):
        if counts[kind]:
            text += f" {counted(counts[kind], words + ' record')} passed through unchanged."
    return text


def csv_lines(report: RecordFlips) -> Iterator[str]:
    for row in rows(report):
        yield csv_line(cell if isinstance(cell, str) else " ".join(cell) for cell in row)


def rows(report: RecordFlips) -> Iterator[list[str | Sequence[str]]]:
    place, number, outcomes, fault = report
    if fault:
        yield [place, number, "left-alone", "unreadable", "", "", fault, [], "", []]
    for _, old, new, reason, explanation, ids, proposed, review in outcomes:
        action = "changed" if new else "left-alone"
        fields = [str(old), str(new or "")]
        yield [
            place,
            number,
            action,
            reason,
            *fields,
            explanation,
            ids,
            str(proposed or ""),
            review,
        ]
