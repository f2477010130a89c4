import click

from authority_file.cli import common
from authority_file.service.suggest import Suggested, suggest
from authority_file.wording import counted, printable


@click.command("suggest")
@click.argument("records", nargs=-1, metavar="[RECORD]...")
@click.option(
    "--all",
    "all_kinds",
    is_flag=True,
    help="Also the kinds that LC seldom traces in RDA records: initialisms with periods, inverted "
    "meetings and subheadings, and bodies under a place or jurisdiction.",
)
@click.option("--apply", is_flag=True, help="Add the references to the records, and set 008/29.")
@common.dry_run_option
@common.output_option("json")
def command(
    records: tuple[str, ...], all_kinds: bool, apply: bool, dry_run: bool, output: str
) -> None:
    """Suggest the see references that records lack (LCRI 26, RDA).

    RECORD is an id, an LCCN, a path or a heading in quotation marks. With none, every record is
    looked at. A reference that would conflict or draw a finding is left out.
    """
    found = suggest(
        common.current_repository(), records, all_kinds=all_kinds, apply=apply, dry_run=dry_run
    )
    if output == "json":
        rows = [
            {"id": authority.id, "field": str(each.field), "reason": each.reason, "kind": each.kind}
            for authority, suggestions in found
            for each in suggestions
        ]
        common.echo_json({"suggestions": rows})
    else:
        _echo_text(found, apply=apply, dry_run=dry_run)


def _echo_text(found: Suggested, *, apply: bool, dry_run: bool) -> None:
    if not found:
        click.echo("No references to suggest.")
        return
    for authority, suggestions in found:
        lines = [f"{authority.id}  {authority.heading}"]
        for suggestion in suggestions:
            lines += [f"  + {suggestion.field}", f"      {suggestion.reason}"]
        click.echo("\n".join(map(printable, lines)) + "\n")
    references = counted(sum(len(suggestions) for _, suggestions in found), "reference")
    records = counted(len(found), "record")
    if apply:
        click.echo(f"{'Would add' if dry_run else 'Added'} {references} to {records}.")
        common.echo_dry_run(dry_run)
    else:
        click.echo(f"Suggested {references} for {records}. To add them, run again with --apply.")
