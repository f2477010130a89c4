"""`check --staged` as the commit hook runs it, with no options to parse."""

from pathlib import Path

from authority_file.cli.terminal import Terminal, show
from authority_file.service.check import check
from authority_file.service.opening import open_repository


def check_staged() -> int:
    outcome = check(open_repository(Path.cwd(), Terminal()), staged=True)
    show(outcome)
    return int(outcome.fails())
