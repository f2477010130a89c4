"""`check --staged` as the commit hook runs it, with no options to parse."""

import sys
from pathlib import Path

from authority_file.cli.exits import FOUND_ERRORS
from authority_file.cli.terminal import Terminal, show
from authority_file.service.check import check
from authority_file.service.opening import open_repository, watched


def check_staged() -> None:
    repository = open_repository(Path.cwd(), Terminal())
    with watched(repository):
        outcome = check(repository, staged=True)
        show(outcome)
        if outcome.fails():
            sys.exit(FOUND_ERRORS)
