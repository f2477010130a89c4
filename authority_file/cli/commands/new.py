import sys
from functools import partial

import click

from authority_file.cli import changes, common, shell
from authority_file.service.new import NewRecord, new
from authority_file.service.suggest import Suggestion
from authority_file.wording import printable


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
@changes.force_option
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
    shell.require_quoted(field, *others)
    shell.require_codes(field, *others, *see, *see_also, *source)
    make = partial(
        new,
        common.current_repository(),
        field,
        others,
        see=see,
        see_also=see_also,
        sources=source,
        thesaurus=thesaurus,
        subject=subject,
        series=series,
        aacr2=aacr2,
        force=force,
    )
    with changes.showing_refusal():
        if suggestions is None and not dry_run and sys.stdin.isatty() and sys.stdout.isatty():
            # The questions come between two calls, so that nobody waits for the lock meanwhile.
            made = make(suggestions=_ask(make(dry_run=True)))
            changes.echo_change_set(made.change_set._replace(attention=[]), dry_run)
            return
        made = make(suggestions=bool(suggestions), dry_run=dry_run)
    changes.echo_change_set(made.change_set, dry_run)
    if made.suggestions and suggestions is None:
        how = "--suggestions" if dry_run else f"authority suggest {made.id} --apply"
        click.echo(f"\nSuggested references (to add them: {how}):")
        for each in made.suggestions:
            click.echo(f"  {printable(str(each.field))}\n      {printable(each.reason)}")


def _ask(trial: NewRecord) -> list[Suggestion]:
    """Have the record confirmed if there is doubt about it, and its references chosen."""
    concerns = trial.change_set.attention
    changes.echo_attention(concerns)
    if concerns and not click.confirm("Make a new record all the same?"):
        click.echo("Nothing was changed.")
        sys.exit(0)
    return [
        each
        for each in trial.suggestions
        if click.confirm(f"{printable(each.reason)}\nAdd {printable(str(each.field))}", True)
    ]
