import sys
from typing import Any

import click

from authority_file.cli import changes, common
from authority_file.cli.common import say
from authority_file.cli.exits import COULD_NOT_RUN, FOUND_ERRORS
from authority_file.cli.fetch_report import echo_answers
from authority_file.service.fetch import LC, LIMIT, fetch


@click.command("fetch")
@click.argument("wanted", metavar="[HEADING|LCCN]...", nargs=-1)
@click.option("--source", metavar="NAME", default=LC, help="A source in the settings, if not lc.")
@click.option("--thesaurus", metavar="CODE", help="Look for headings in this one, such as lcgft.")
@click.option("--needed", is_flag=True, help="Ask for the headings in use that have no record.")
@click.option(
    "--limit",
    metavar="N",
    type=click.IntRange(min=1),
    default=LIMIT,
    help=f"With --needed, ask for so many, most used first. The default is {LIMIT}.",
)
@click.option("--again", is_flag=True, help="With --needed, ask also for those lately not found.")
@changes.accept_option
@changes.replace_option
@common.dry_run_option
@changes.take_proposed_option
def command(wanted: tuple[str, ...], **options: Any) -> None:
    """Take records from the Library of Congress or an SRU server.

    A HEADING is plain text in double quotes, or a field with its tag and codes. A record is taken
    only if it is the one with that very heading or number, and comes in as by `import`. A heading
    that is a variant, cancelled or ambiguous there is explained. The exit status is 1 if something
    that you named was not taken, and 2 if the source failed. Run it again to go on after any stop.
    """
    fetched = fetch(common.current_repository(), wanted, **options)
    dry_run, imported = options["dry_run"], fetched.imported
    echo_answers(fetched.answers, imported, dry_run)
    leads = [lead for answer in fetched.answers if not answer.is_taken for lead in answer.leads]
    if leads:
        source = "" if options["source"] == LC else f" --source {options['source']}"
        say(f"To take one of those, give its number: `authority fetch{source} {leads[0].number}`.")
    say(*fetched.remarks)
    if imported and (imported.added or imported.updated) and not (dry_run or options["accept"]):
        say("The records have not been checked. Next: `authority check`.")
    common.echo_dry_run(dry_run)
    if fetched.has_failed:
        say("Run this again to go on. What was fetched will not be asked for again.")
        sys.exit(COULD_NOT_RUN)
    if not all(answer.is_taken for answer in fetched.answers[: fetched.named]):
        sys.exit(FOUND_ERRORS)
