import click

from authority_file.cli import common
from authority_file.cli.changes import echo_change
from authority_file.service.diff import change_json, change_lines, title
from authority_file.service.log import LogEntry, log
from authority_file.wording import printable


@click.command("log")
@click.argument("record", metavar="RECORD", nargs=-1, required=True)
@click.option(
    "-n", "--limit", type=click.IntRange(1), metavar="N", help="Show only this many changes."
)
@common.output_option("json")
def command(record: tuple[str, ...], limit: int | None, output: str) -> None:
    """Show a record's history, newest first.

    It tells who changed which fields, when and why. RECORD is an id, an LCCN, a path or a heading;
    for a record whose file was removed, give the id.
    """
    entries = log(common.current_repository(), " ".join(record), limit)
    if output == "json":
        common.echo_json([_as_json(entry) for entry in entries])
        return
    for entry in entries:
        echo_change(printable(_title(entry)), [title(entry.change), *change_lines(entry.change)])
        click.echo()


def _title(entry: LogEntry) -> str:
    if not entry.commit:
        return "Not committed yet"
    note = " (brought in by a merge)" if entry.is_merge else ""
    day, commit = entry.date[:10], entry.commit[:8]
    return f"{day}  {entry.author}  {commit}  {entry.message}{note}"


def _as_json(entry: LogEntry) -> dict[str, object]:
    about = {name: getattr(entry, name) or None for name in ("commit", "author", "date")}
    about |= {"message": entry.message or None, "merge": entry.is_merge}
    return about | change_json(entry.change)
