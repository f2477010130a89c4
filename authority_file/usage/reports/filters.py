"""Narrowing a report to the rows that someone can act on."""

from collections import Counter
from collections.abc import Collection

from authority_file.errors import AuthorityError, NotFoundError, did_you_mean
from authority_file.headings.tracing import SERIES
from authority_file.usage.matching import KINDS
from authority_file.usage.reports.report import Report
from authority_file.usage.reports.scope import Row, thesauri_of

EVERY_THESAURUS = "all"
ROW_KINDS = (*KINDS.values(), SERIES)


def narrowed(
    report: Report, *, thesauri: Collection[str] = (), kinds: Collection[str] = (), least: int = 0
) -> Report:
    """Only the rows of these thesauri and kinds of heading, and in so many records or more."""
    for kind in kinds:
        if kind not in ROW_KINDS:
            known = f"The kinds are {', '.join(ROW_KINDS)}."
            hint = did_you_mean(kind, ROW_KINDS)
            raise NotFoundError(f'"{kind}" is no kind of heading.{hint} {known}', kind)
    if least and "count" not in report.columns:
        raise AuthorityError(f"The report {report.name} counts no uses to choose by.")
    rows, wanted = report.rows, {code.lower() for code in thesauri}
    if wanted and EVERY_THESAURUS not in wanted:
        rows = [row for row in rows if not wanted.isdisjoint(thesauri_of(row))]
    if kinds:
        rows = [row for row in rows if not kinds_of_row(row).isdisjoint(kinds)]
    if least:
        rows = [row for row in rows if uses_in(row) >= least]
    return report._replace(rows=rows)


def of_held_thesauri(report: Report) -> Report:
    """Without the headings that no record could be found for, as the file lacks their thesaurus."""
    kept, left_out = [], Counter[str]()
    for row in report.rows:
        if row.get("is_foreign"):
            left_out[row["thesaurus"]] += 1
        else:
            kept.append(row)
    return report._replace(rows=kept, left_out=left_out.most_common())


def kinds_of_row(row: Row) -> set[str]:
    found = {KINDS.get(row["tag"][1:], "")}
    if SERIES in row["indexes"]:
        found.add(SERIES)
    return found


def uses_in(row: Row) -> int:
    """The count as a number, which in the New Headings List it is not."""
    return int(row["uses" if "uses" in row else "count"])
