from itertools import islice

import click

from authority_file.cli import common
from authority_file.cli.changes import echo_change
from authority_file.review import diff_text
from authority_file.review.log import LogEntry, file_name, log_entries
from authority_file.wording import printable


@click.command("log")
@click.argument("record", metavar="RECORD", nargs=-1, required=True)
@click.option("-n", "--limit", type=click.IntRange(1), help="Show only this many changes.")
@common.output_option("json")
def command(record: tuple[str, ...], limit: int | None, output: str) -> None:
    """Show a record's history, newest first.

    It tells who changed which fields, when and why. RECORD is an id, an LCCN, a path or a heading;
    for a record whose file was removed, give the id.
    """
    with common.current_session() as session:
        repository = session.repository
        repository.require_git()
        name = file_name(session, " ".join(record))
    found = islice(log_entries(repository, name), limit)
    if output == "json":
        common.echo_json([_as_json(revision) for revision in found])
    else:
        for revision in found:
            lines = [diff_text.title(revision.change), *diff_text.change_lines(revision.change)]
            echo_change(printable(_title(revision)), lines)
            click.echo()
    if repository.is_shallow:
        repository.runtime.tell(
            "This clone is shallow, so the history may go further back (git fetch --unshallow)."
        )


def _title(revision: LogEntry) -> str:
    if not revision.commit:
        return "Not committed yet"
    note = " (brought in by a merge)" if revision.is_merge else ""
    day, commit = revision.date[:10], revision.commit[:8]
    return f"{day}  {revision.author}  {commit}  {revision.message}{note}"


def _as_json(revision: LogEntry) -> dict[str, object]:
    about = {name: getattr(revision, name) or None for name in ("commit", "author", "date")}
    about |= {"message": revision.message or None, "merge": revision.is_merge}
    return about | diff_text.change_json(revision.change)
