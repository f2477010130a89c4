"""Writing the baseline."""

from collections.abc import Callable
from typing import NamedTuple

from authority_file.checks import baseline
from authority_file.checks.check import every_finding
from authority_file.checks.findings import Finding
from authority_file.errors import AuthorityError
from authority_file.store.session import Session


class Accepted(NamedTuple):
    content: bytes
    """The new baseline."""
    added: list[Finding]
    dropped: int
    refused: list[Finding]
    """The findings that cannot be accepted, such as an unreadable file."""


def accept(session: Session, wanted: Callable[[Finding], bool] | None = None) -> Accepted:
    """The baseline without its unneeded entries, and with every finding or the wanted ones."""
    try:
        old = baseline.parse(session.read(baseline.FILE_NAME))
    except AuthorityError:
        if wanted:
            raise
        old = []
    new, _, unneeded = baseline.sift(every_finding(session), old)
    chosen = [finding for finding in new if wanted is None or wanted(finding)]
    added = [finding for finding in chosen if finding.can_accept]
    kept = baseline.without(old, unneeded)
    content = baseline.serialize([*kept, *map(baseline.Entry.of, added)])
    return Accepted(content, added, len(unneeded), [f for f in chosen if not f.can_accept])
