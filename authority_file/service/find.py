"""`find`: the records that meet conditions on any field, code or finding."""

from collections.abc import Sequence

from authority_file.checks import runner
from authority_file.editing.query import Match, Query, matches
from authority_file.marc.record import Record
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store.repository import Repository
from authority_file.store.session import Session, reading_session

__all__ = ["Match", "find", "find_records"]


@retry_on_damaged_cache
def find(
    repository: Repository, where: Sequence[str], without: Sequence[str], rule: str | None
) -> list[Match]:
    """The records that meet all of `where` and none of `without`, and have the rule's finding."""
    query = Query.parse(where, without, rule)
    with reading_session(repository, runner.update if rule else Session.load) as session:
        return matches(session, query)


@retry_on_damaged_cache
def find_records(
    repository: Repository, where: Sequence[str], without: Sequence[str], rule: str | None
) -> list[Record]:
    """`find`, with the whole of each record."""
    query = Query.parse(where, without, rule)
    with reading_session(repository, runner.update if rule else Session.load) as session:
        found = (session.catalog.at(match.path) for match in matches(session, query))
        return [authority.record for authority in found if authority]
