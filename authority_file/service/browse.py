"""Browsing the headings and see references in filing order, a page at a time."""

from itertools import islice
from typing import NamedTuple

from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.service.type_ahead import Completion, completion
from authority_file.store import browsing
from authority_file.store.repository import Repository
from authority_file.store.session import reading_session

__all__ = ["Browsed", "browse"]

_ENTRIES_OF_CONTEXT = 2


class Browsed(NamedTuple):
    entries: list[Completion]
    sought: int | None
    """The index of the entry at which the text would stand."""
    previous: str | None
    """The `place` of the page before, if there is one."""
    next: str | None


@retry_on_damaged_cache
def browse(repository: Repository, size: int, text: str = "", place: str = "") -> Browsed:
    """The page that starts at a `place` that another page gave, or just before this text."""
    with reading_session(repository) as session:
        catalog = session.catalog
        start = place or browsing.place_of(catalog, text)
        context = _ENTRIES_OF_CONTEXT if text else 0
        before = list(islice(browsing.entries_before(catalog, start), size + context))
        shown, earlier = before[:context][::-1], before[context:]
        sought = len(shown) if text else None
        shown += islice(browsing.entries_from(catalog, start), size + 1 - len(shown))
    return Browsed(
        [completion(entry.authority, entry.variant) for entry in shown[:size]],
        sought,
        earlier[-1].place if earlier else None,
        shown[size].place if shown[size:] else None,
    )
