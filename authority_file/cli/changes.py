"""Showing a change to a record on the terminal."""

import click

from authority_file.cli.terminal import styled
from authority_file.review.diff_text import NEW, OLD

_COLORS = {OLD: "red", NEW: "green"}


def echo_change(title: str, lines: list[str]) -> None:
    colored = [styled(line, _COLORS.get(line[:2])) for line in lines]
    click.echo("\n  ".join([styled(title, bold=True), *colored]))
