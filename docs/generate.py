"""Write the reference pages that come from the source: python docs/generate.py"""

import inspect
import re
from collections.abc import Iterator
from pathlib import Path

import click
from click.testing import CliRunner

from authority_file.cli.group import authority

REFERENCE = Path(__file__).parent / "reference"
# In a help text, click does not rewrap the paragraph that follows this line.
_VERBATIM = "\b\n"
_INTRODUCTION = """\
# Commands

<!-- Generated from the commands' help: python docs/generate.py -->

`authority COMMAND --help` prints the same text. Words in capitals stand for what you supply, square
brackets mark what may be left out, and `...` means one or more. The
[glossary](../guides/glossary.md) explains the terms."""


def pages() -> dict[Path, str]:
    rules = CliRunner().invoke(authority, ["rules", "--output", "markdown"], catch_exceptions=False)
    return {
        REFERENCE / "commands.md": "\n\n".join(_command_reference()) + "\n",
        REFERENCE / "rules.md": rules.stdout,
    }


def _command_reference() -> Iterator[str]:
    root = click.Context(authority, info_name="authority")
    commands = list(_commands_under(root))
    yield _INTRODUCTION
    yield _table(
        "Command", [(_link(context), _help_paragraphs(context)[0]) for context in commands]
    )
    for context in [root, *commands]:
        yield from _section(context)


def _commands_under(parent: click.Context) -> Iterator[click.Context]:
    """The commands that a user can run, without the hidden ones that only Git calls."""
    if not isinstance(parent.command, click.Group):
        yield parent
        return
    for name in parent.command.list_commands(parent):
        command = parent.command.get_command(parent, name)
        if command and not command.hidden:
            yield from _commands_under(click.Context(command, parent, info_name=name))


def _section(context: click.Context) -> Iterator[str]:
    usage = " ".join([context.command_path, *context.command.collect_usage_pieces(context)])
    yield f"## {_title(context)}"
    yield f"```\n{usage}\n```"
    for paragraph in _help_paragraphs(context):
        if paragraph.startswith(_VERBATIM):
            yield f"```\n{paragraph.removeprefix(_VERBATIM)}\n```"
        else:
            yield _marked_up(paragraph)
    options = [each for each in context.command.params if isinstance(each, click.Option)]
    records = filter(None, [option.get_help_record(context) for option in options])
    if options:
        yield _table("Option", [(f"`{flags}`", text) for flags, text in records])


def _title(context: click.Context) -> str:
    return context.command_path.removeprefix("authority ")


def _link(context: click.Context) -> str:
    title = _title(context)
    return f"[`{title}`](#{title.replace(' ', '-')})"


def _help_paragraphs(context: click.Context) -> list[str]:
    return inspect.cleandoc(context.command.help or "").split("\n\n")


def _table(heading: str, rows: list[tuple[str, str]]) -> str:
    lines = [f"| {heading} | What it does |", "|---|---|"]
    for name, text in rows:
        cells = [cell.replace("|", r"\|").replace("\n", " ") for cell in (name, _marked_up(text))]
        lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines)


def _marked_up(text: str) -> str:
    """The text with its flags and subfield codes as code: GitHub reads `$a ... $d` as math."""
    code, quoted_field, flag_or_subfield = r"`[^`]*`", r"\B'[^'$]*\$[^']*'", r"\B--[a-z-]+|\$\w"
    pattern = "|".join([code, quoted_field, flag_or_subfield])
    return re.sub(pattern, lambda found: f"`{found[0].strip('`')}`", text)


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_bytes(text.encode())
