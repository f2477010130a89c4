"""Headings for what has been typed so far, quickly enough to ask at each keystroke."""

from collections.abc import Collection
from contextlib import closing
from itertools import islice
from typing import NamedTuple

from authority_file.checks import runner
from authority_file.headings.authority import Authority
from authority_file.publish.site.labels import kind_of
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store import lookup
from authority_file.store.recent import glancing_session
from authority_file.store.repository import Repository
from authority_file.store.session import Session

__all__ = ["Completion", "Completions", "completion", "get_ready", "type_ahead"]

# A filter that few records pass must not read the whole file. Another letter narrows the search.
_MOST_SIFTED = 1_500


class Completion(NamedTuple):
    id: str
    heading: str
    """As a catalog prints it."""
    field: str
    """The 1XX in line form."""
    tag: str
    kind: str
    """`Person`, `Topic`, `Deleted` and so on."""
    pool: str
    variant: str
    """The see reference that has the words. Empty if the heading has them."""


class Completions(NamedTuple):
    results: list[Completion]
    has_more: bool


@retry_on_damaged_cache
def type_ahead(
    repository: Repository, words: str, limit: int, tags: Collection[str] = ()
) -> Completions:
    """What `search` finds. With `tags`, only live records whose heading has one of them."""
    results: list[Completion] = []
    with (
        glancing_session(repository, lookup.ready_to_search) as session,
        closing(lookup.each_found(session.catalog, words)) as found,
    ):
        for authority, variant in islice(found, _MOST_SIFTED):
            if tags and (authority.is_deleted or authority.heading.tag not in tags):
                continue
            if len(results) == limit:
                return Completions(results, True)
            results.append(completion(authority, variant))
        return Completions(results, next(found, None) is not None)


@retry_on_damaged_cache
def get_ready(repository: Repository) -> None:
    """Check and index the file now, so that the first keystroke need not wait for that."""

    def prepare(session: Session) -> None:
        runner.update(session)
        lookup.ready_to_search(session)

    with glancing_session(repository, prepare):
        pass


def completion(authority: Authority, variant: str = "") -> Completion:
    heading = authority.heading
    kind = "Deleted" if authority.is_deleted else kind_of(authority)
    label = authority.label or authority.id
    return Completion(authority.id, label, str(heading), heading.tag, kind, authority.pool, variant)
