"""The records that take the place of a deleted or removed one."""

from collections.abc import Iterator
from typing import NamedTuple

from authority_file.headings.authority import Authority
from authority_file.headings.pools import NAMES
from authority_file.marc import fixed
from authority_file.store.catalog import Catalog

_LONGEST_CHAIN = 20


class Successors(NamedTuple):
    records: list[Authority]
    """Live records: one, or several after a split."""
    others: list[str]
    """Headings that its 682 names and that are no one live record here."""


def successors(gone: Authority, catalog: Catalog) -> Successors:
    """A record's successors: by its 682, through later deletions, or else by what others trace."""
    found: dict[str, Authority] = {}
    others: list[str] = []
    waiting, seen = [gone], {gone.path}
    while waiting and len(seen) < _LONGEST_CHAIN:
        deleted = waiting.pop(0)
        named = list(_named(deleted, catalog)) or [("", a) for a in _traced(deleted, catalog)]
        for text, other in named:
            if other is None:
                others.append(text)
            elif not other.is_deleted:
                found[other.path] = other
            elif other.path not in seen:
                seen.add(other.path)
                waiting.append(other)
    return Successors(list(found.values()), [text for text in dict.fromkeys(others) if text])


def named_successors(gone: Authority, catalog: Catalog) -> list[Authority]:
    """The records that its own 682 names, even if they are deleted too."""
    return [other for _, other in _named(gone, catalog) if other]


def _named(gone: Authority, catalog: Catalog) -> Iterator[tuple[str, Authority | None]]:
    """Each replacement in a 682: its heading if given, and its record if there is just one."""
    for note in gone.record.tagged("682"):
        texts = [text.strip() for text in note.values("a")]
        numbered = [_numbered(value, catalog) for value in note.values("0")]
        if len(numbered) != len(texts):
            yield from (("", other) for other in numbered if other)
            numbered = [None] * len(texts)
        for text, other in zip(texts, numbered, strict=True):
            yield text, other or _reading_as(text, gone, catalog)


def _numbered(value: str, catalog: Catalog) -> Authority | None:
    found = catalog.named_by(value)
    return _only([other for other in found if not other.is_deleted] or found)


def _reading_as(text: str, gone: Authority, catalog: Catalog) -> Authority | None:
    return _only(_nearest(catalog.reading_as(text), gone))


def _traced(gone: Authority, catalog: Catalog) -> list[Authority]:
    """The record that cancels its LCCN, or else those with its heading as 1XX or 4XX."""
    cancelling = []
    if gone.lccn:
        live = [other for other in catalog.numbered(gone.lccn) if not other.is_deleted]
        cancelling = [other for other in live if gone.lccn in other.cancelled_lccns]
    if cancelling or not gone.key:
        return cancelling
    same = _nearest(catalog.established(gone.key), gone)
    tracing = _nearest(catalog.with_variant(gone.key), gone)
    if same and same[0].pool == gone.pool:
        if len(same) > 1:
            return []
        return same
    if tracing and tracing[0].pool == gone.pool:
        return tracing
    if len(same) == 1:
        return same
    # A name's 4XX may match a subject by chance, unless the coding says that it replaces it.
    if gone.status in (fixed.SPLIT, fixed.REPLACED):
        return tracing
    return [
        a for a in tracing if any(t.key == gone.key and t.is_former_heading for t in a.variants)
    ]


def _nearest(found: list[Authority], gone: Authority) -> list[Authority]:
    """The records in `gone`'s pool, or else the names: a subject may give way to a name."""
    return [a for a in found if a.pool == gone.pool] or [a for a in found if a.pool == NAMES]


def _only(found: list[Authority]) -> Authority | None:
    return found[0] if len(found) == 1 else None
