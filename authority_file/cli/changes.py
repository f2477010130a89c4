"""Showing a change to a record on the terminal."""

import os

import click

from authority_file.review.describing import NEW, OLD

_COLOURS = {OLD: "red", NEW: "green"}


def echo_change(title: str, lines: list[str]) -> None:
    if not os.environ.get("NO_COLOR"):
        title = click.style(title, bold=True)
        lines = [click.style(line, fg=_COLOURS.get(line[:2])) for line in lines]
    click.echo("\n  ".join([title, *lines]))
