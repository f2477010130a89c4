import sys

import click

from authority_file.cli import common, drafts
from authority_file.editing.attention import Attention
from authority_file.editing.draft import Draft
from authority_file.editing.near_duplicates import near_duplicates
from authority_file.editing.new import create
from authority_file.editing.operations import require_heading
from authority_file.editing.suggest import suggestions_for, with_suggestions
from authority_file.editing.typed_fields import doubts, reference_for, source_note, typed_field
from authority_file.headings.pools import LCSH
from authority_file.headings.suggestions.suggestion import Suggestion
from authority_file.wording import printable

_MOST_NEAR_DUPLICATES = 10


@click.command("new")
@click.argument("field")
@click.argument("others", nargs=-1, metavar="[FIELD]...")
@click.option("--see", multiple=True, metavar="FIELD", help="A see reference (4XX).")
@click.option("--see-also", multiple=True, metavar="FIELD", help="A see also reference (5XX).")
@click.option("--source", multiple=True, metavar="TEXT", help="A 670: 'Title, 1990: $b t.p. (...)'")
@click.option("--series", is_flag=True, help="The heading is a series.")
@click.option("--subject", is_flag=True, help="The heading is for subject use only.")
@click.option("--thesaurus", metavar="CODE", help="That of a subject: lcsh (the default), local...")
@click.option("--aacr2", is_flag=True, help="The name follows AACR2, not RDA.")
@click.option(
    "--suggestions/--no-suggestions",
    default=None,
    help="Add all the suggested references, or none. By default you are asked, or shown them.",
)
@common.dry_run_option
@drafts.force_option
def command(
    field: str,
    others: tuple[str, ...],
    see: tuple[str, ...],
    see_also: tuple[str, ...],
    source: tuple[str, ...],
    series: bool,
    subject: bool,
    thesaurus: str | None,
    aacr2: bool,
    suggestions: bool | None,
    dry_run: bool,
    force: bool,
) -> None:
    """Make a record for a heading, such as '100 1# $a Twain, Mark, $d 1835-1910'.

    Further FIELDs go into the record as they are. --see, --see-also and --source can be repeated.
    """
    heading = typed_field(field)
    require_heading(heading)
    fields = [
        *map(typed_field, others),
        *(reference_for(text, "4", heading) for text in see),
        *(reference_for(text, "5", heading) for text in see_also),
        *map(source_note, source),
    ]
    pool = (thesaurus or "").strip().lower() or (LCSH if subject else None)
    asks = suggestions is None and not dry_run and sys.stdin.isatty() and sys.stdout.isatty()
    chosen: list[Suggestion] = []
    # The questions come between two sessions, so that nobody waits for the lock meanwhile.
    for is_trial in (True, False) if asks else (False,):
        with common.current_session() as session:
            draft = Draft(session)
            made = create(draft, heading, fields, thesaurus=pool, series=series, aacr2=aacr2)
            offered = suggestions_for(made, draft.catalog) if suggestions is not False else []
            concerns = doubts(heading) + [
                Attention("This is much like the new heading. Are they the same?", *found)
                for found in near_duplicates(made, draft.catalog)[:_MOST_NEAR_DUPLICATES]
            ]
            if not is_trial or (not force and any(f.is_error for f in draft.findings())):
                draft.put(made, with_suggestions(made.record, offered if suggestions else chosen))
                drafts.conclude(draft, [] if asks else concerns, dry_run=dry_run, force=force)
                break
        chosen = _ask(concerns, offered)
    if offered and not asks and not suggestions:
        how = "--suggestions" if dry_run else f"authority suggest {made.id} --apply"
        click.echo(f"\nSuggested references (to add them: {how}):")
        for each in offered:
            click.echo(f"  {printable(str(each.field))}\n      {printable(each.reason)}")


def _ask(concerns: list[Attention], offered: list[Suggestion]) -> list[Suggestion]:
    drafts.echo_attention(concerns)
    if concerns and not click.confirm("Make a new record all the same?"):
        click.echo("Nothing was changed.")
        sys.exit(0)
    return [
        each
        for each in offered
        if click.confirm(f"{printable(each.reason)}\nAdd {printable(str(each.field))}", True)
    ]
