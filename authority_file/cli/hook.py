"""`check --staged` as the commit hook runs it, with no options to parse."""

from pathlib import Path

from authority_file.cli.terminal import Terminal, show
from authority_file.service.check import checked
from authority_file.store.repository import Repository


def check_staged() -> int:
    with checked(Repository.find(Path.cwd(), Terminal()), staged=True) as (_, outcome):
        show(outcome)
    return int(outcome.fails())
