import click

from authority_file.cli import common
from authority_file.service.records import pending, search
from authority_file.wording import printable


@click.command("search")
@click.argument("words", nargs=-1, required=True)
@click.option(
    "-n",
    "--limit",
    type=click.IntRange(1),
    metavar="N",
    default=50,
    show_default=True,
    help="Show only this many.",
)
@common.output_option("json")
def command(words: tuple[str, ...], limit: int, output: str) -> None:
    """Find headings and see references by their words.

    Case, diacritics and punctuation do not count, and the start of a word is enough.
    """
    repository = common.current_repository()
    proposed = pending(repository, " ".join(words))[:limit]
    found = search(repository, " ".join(words), limit + 1)
    if output == "json":
        results = [
            {"id": a.id, "heading": a.label, "variant": variant or None, "path": a.path}
            for a, variant in found[:limit]
        ]
        common.echo_json({"results": results, "proposed": [each._asdict() for each in proposed]})
        return
    width = max((len(authority.id) for authority, _ in found), default=0)
    for authority, variant in found[:limit]:
        through = f"  (see from: {variant})" if variant else ""
        line = f"{authority.id:{width}}  {authority.heading.tag}  {authority.label}{through}"
        click.echo(printable(line))
    for each in proposed:
        click.echo(printable(str(each)))
    if len(found) > limit:
        click.echo("There are more. Add a word, or raise --limit.", err=True)
    elif not (found or proposed):
        click.echo("No heading or see reference has those words.", err=True)
