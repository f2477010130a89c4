from collections import Counter

import click

from authority_file.cli import common
from authority_file.cli.changes import echo_change
from authority_file.errors import AuthorityError
from authority_file.review import diff_text
from authority_file.store import history
from authority_file.store import snapshot as snapshots
from authority_file.store.repository import Repository
from authority_file.store.snapshot import Snapshot
from authority_file.wording import listed, printable


@click.command("diff")
@click.argument("refs", metavar="[REF [REF]]", nargs=-1)
@click.option("--brief", is_flag=True, help="List the headings, without their fields.")
@common.output_option("json")
def command(refs: tuple[str, ...], brief: bool, output: str) -> None:
    """Show what changed, by heading and field.

    It compares the last commit, or one REF, with your files as they are now; or two REFs. A REF
    is a branch, a tag, a commit or a date such as 2026-01-31. `main...` shows only what your
    branch has done since it left main.
    """
    repository = common.current_repository()
    repository.require_git()
    unreadable: list[str] = []
    with repository.locked():
        changed = list(snapshots.differences(repository, *_compared(repository, refs)))
        changes = history.changes_in(repository, changed, {}, unreadable.append)
        if output == "json":
            found = [(diff_text.filing_order(c), diff_text.change_json(c)) for c in changes]
            found.sort(key=lambda entry: entry[0])
            files = {"unreadable": unreadable, "other_files": diff_text.other_files(changed)}
            common.echo_json({"changes": [change for _, change in found], **files})
            return
        # Only the text is kept for sorting: an import can change a million records.
        entries = sorted(
            (
                diff_text.filing_order(change),
                change.kind,
                diff_text.title(change),
                [] if brief else diff_text.change_lines(change),
            )
            for change in changes
        )
    for _, _, title, lines in entries:
        echo_change(title, lines)
        if not brief:
            click.echo()
    for path in unreadable:
        click.echo(
            printable(f"{path} has changed, but cannot be read. `authority check` says why.")
        )
    if entries or not unreadable:
        click.echo(diff_text.tally(Counter(kind for _, kind, _, _ in entries)))
    if others := diff_text.other_files(changed):
        click.echo(printable(f"Other files changed: {listed(others, 10)}."))


def _compared(repository: Repository, refs: tuple[str, ...]) -> tuple[Snapshot, Snapshot]:
    if len(refs) > 2:
        raise click.UsageError('Give at most two REFs. Put quotes around one like "2 weeks ago".')
    old, new = (*refs, "", "")[:2]
    if len(refs) == 1 and "..." in old:
        old, new = old.split("...", 1)
        old = _fork(repository, old or "HEAD", new or "HEAD")
    elif len(refs) == 1 and ".." in old:
        old, new = old.split("..", 1)
    return (
        history.snapshot_at(repository, old) if old else snapshots.head(repository),
        history.snapshot_at(repository, new) if new else snapshots.work_tree(repository),
    )


def _fork(repository: Repository, *refs: str) -> str:
    commits = [history.commit_at(repository, ref) or ref for ref in refs]
    try:
        return repository.git("merge-base", *commits)
    except AuthorityError:
        raise AuthorityError(f"{listed(refs)} have no commit in common in this clone.") from None
