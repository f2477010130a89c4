"""Getting records out: one by name, all of them, or those that a `search` finds."""

from typing import NamedTuple

from authority_file.headings.authority import Authority
from authority_file.marc.convert import from_pymarc, to_pymarc
from authority_file.marc.record import Field, Record
from authority_file.review.proposals.pending import Pending, pending
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store import lookup
from authority_file.store.repository import Repository
from authority_file.store.session import reading_session

__all__ = [
    "Authority",
    "Field",
    "Hit",
    "Pending",
    "Record",
    "all_records",
    "from_pymarc",
    "get",
    "pending",
    "search",
    "to_pymarc",
]


class Hit(NamedTuple):
    """A record that a search found."""

    authority: Authority
    variant: str
    """The see reference that has the words. Empty if the heading has them."""


@retry_on_damaged_cache
def get(repository: Repository, name: str) -> Authority:
    """The one record with this id, LCCN, path or heading."""
    with reading_session(repository) as session:
        return lookup.find_record(session, name)


@retry_on_damaged_cache
def all_records(repository: Repository, *, deleted: bool = False) -> list[Record]:
    with reading_session(repository) as session:
        return [authority.record for authority in session.catalog.records(deleted=deleted)]


@retry_on_damaged_cache
def search(repository: Repository, words: str, limit: int) -> list[Hit]:
    """The records whose heading or a see reference has a word that starts with each of these."""
    with reading_session(repository, lookup.ready_to_search) as session:
        return [Hit(*found) for found in lookup.search(session.catalog, words, limit)]
