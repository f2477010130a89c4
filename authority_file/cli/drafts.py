"""How the commands that change records end: check the draft, show it, and save it or refuse."""

import sys
from collections import Counter
from collections.abc import Sequence

import click

from authority_file.checks import baseline
from authority_file.cli import common
from authority_file.cli.changes import echo_change
from authority_file.cli.remedies import with_remedy
from authority_file.editing.attention import Attention
from authority_file.editing.draft import Draft
from authority_file.editing.draft_check import DraftCheck, check_draft
from authority_file.review.diff_text import change_lines, tally, title
from authority_file.wording import counted, printable

force_option = click.option(
    "--force", is_flag=True, help="Save in spite of new errors, to fix them before committing."
)


def conclude(draft: Draft, attention: Sequence[Attention], *, dry_run: bool, force: bool) -> None:
    checked = check_draft(draft)
    if checked.errors and not force:
        common.echo_findings(checked.errors)
        echo_attention(attention)
        click.echo(
            f"Nothing was changed: that would bring {counted(len(checked.errors), 'error')}."
        )
        sys.exit(common.FOUND_ERRORS)
    save(draft, checked, attention, dry_run=dry_run)


def save(
    draft: Draft, checked: DraftCheck, attention: Sequence[Attention], *, dry_run: bool
) -> None:
    accepted = draft.session.read(baseline.FILE_NAME)
    is_baseline_changed = accepted != draft.session.repository.read(baseline.FILE_NAME)
    draft.save(dry_run=dry_run)
    changes = draft.edits
    for change in changes:
        echo_change(title(change), change_lines(change))
        click.echo()
    common.echo_findings(checked.new)
    if checked.standing:
        click.echo("These errors were there before. Mend or accept them before you commit:\n")
        common.echo_findings(checked.standing)
    echo_attention(attention)
    click.echo(tally(Counter(change.kind for change in changes)))
    if is_baseline_changed:
        click.echo(f"{baseline.FILE_NAME} follows the change.")
    common.echo_dry_run(dry_run)


def echo_attention(attention: Sequence[Attention]) -> None:
    if attention:
        click.echo(f"{counted(len(attention), 'thing needs', 'things need')} a person:\n")
    for item in attention:
        lines = with_remedy(str(item), item.remedy).split("\n")
        click.echo("\n".join(map(printable, lines)) + "\n")
