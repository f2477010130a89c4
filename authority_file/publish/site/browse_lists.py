"""The name, subject and series lists: the entries of the build's indexes/, as pages."""

import sqlite3
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from authority_file.headings.authority import Authority
from authority_file.headings.naco import DELIMITER
from authority_file.publish.entries import HEADING, LINKING, FiledEntry, Row, rows
from authority_file.publish.site.pages import Link, Links, Pages, list_place, record_address, render
from authority_file.publish.site.search_index import fold
from authority_file.store.catalog import Catalog
from authority_file.store.runtime import batched

FORMS_ON_A_PAGE = 150
_DIGITS, _OTHER_SCRIPTS = "0–9", "Other"

Group = list[FiledEntry]
"""The entries under one form."""


class Form(NamedTuple):
    """A heading or a variant, with everything that the list says under it."""

    link: Link
    names: list[str]
    """The pages of the records that have it as their heading."""
    uses: int
    references: list[tuple[str, list[Link]]]
    """Each phrase and where it leads."""


class Totals(NamedTuple):
    headings: int
    references: int
    letters: dict[str, str]
    """The address at which each initial starts."""
    starts: list[str]
    """The first words of each page."""
    places: list[bytes]
    """Where each page starts in filing order."""


class Lists:
    def __init__(
        self,
        pages: Pages,
        catalog: Catalog,
        filed: Iterable[FiledEntry],
        scratch: sqlite3.Connection,
    ) -> None:
        """The `id` of each entry is the name of its record's page."""
        self._pages, self._catalog, self._database = pages, catalog, scratch
        # Each list is gone through twice, so the entries are sorted once and kept in order.
        scratch.execute(f"CREATE TABLE filed ({', '.join(FiledEntry._fields)})")
        shown = (entry for entry in filed if entry.kind != LINKING)
        scratch.executemany("INSERT INTO filed VALUES (?, ?, ?, ?, ?, ?, ?, ?)", shown)
        scratch.execute("CREATE TABLE places (name, list, address, PRIMARY KEY (name, list))")

    def survey(self, index: str) -> Totals:
        """Go through a list, noting where each record stands in it."""
        listed = List(index, self._pages, self._catalog)
        return listed.survey(self._noting_places(index, listed))

    def _noting_places(self, index: str, listed: "List") -> Iterator[Group]:
        for batch in batched(enumerate(listed.groups(self._filed(index)))):
            places = [
                (name, index, _address(index, count))
                for count, entries in batch
                for name in listed.names(entries)
            ]
            self._database.executemany("INSERT OR IGNORE INTO places VALUES (?, ?, ?)", places)
            yield from (entries for _, entries in batch)

    def files(self, index: str, totals: Totals) -> Iterator[tuple[str, bytes]]:
        """The place and content of each of a list's pages."""
        listed = List(index, self._pages, self._catalog)
        batches = batched(listed.forms(self._filed(index)), FORMS_ON_A_PAGE)
        if not totals.starts:
            batches = iter([[]])  # An empty list has a page too.
        for number, batch in enumerate(batches, start=1):
            place, values = list_place(index, number), list_values(index, number, totals, batch)
            yield place, render(place, "list.html", self._pages.settings, values).encode()

    def places_of(self, name: str) -> dict[str, str]:
        """Where a record's heading stands in each list that has it."""
        query = "SELECT list, address FROM places WHERE name = ?"
        return dict(self._database.execute(query, (name,)))

    def _filed(self, index: str) -> Iterator[FiledEntry]:
        query = "SELECT * FROM filed WHERE instr(indexes, ?) ORDER BY rowid"
        return map(FiledEntry._make, self._database.execute(query, (index,)))


class List:
    """One of the lists, made from entries in filing order."""

    def __init__(self, index: str, links: Links, catalog: Catalog) -> None:
        self._index, self._links, self._catalog = index, links, catalog

    def forms(self, filed: Iterable[FiledEntry]) -> Iterator[Form]:
        return map(self._form, self.groups(filed))

    def groups(self, filed: Iterable[FiledEntry]) -> Iterator[Group]:
        entries = (e for e in filed if self._index in e.indexes and e.kind != LINKING)
        return (list(group) for _, group in groupby(entries, lambda e: e.source.rstrip(".")))

    def survey(self, groups: Iterable[Group]) -> Totals:
        headings = references = 0
        letters: dict[str, str] = {}
        letter, starts, places = "", [], []
        for count, entries in enumerate(groups):
            own = sum(entry.kind == HEADING for entry in entries)
            headings, references = headings + own, references + len(entries) - own
            if _initial(entries[0].source) != letter:
                letter = _initial(self._filed_as(entries[0]))
                letters.setdefault(letter, _address(self._index, count))
            if not count % FORMS_ON_A_PAGE:
                starts.append(entries[0].source[:40])
                places.append(entries[0].place)
        return Totals(headings, references, letters, starts, places)

    def _filed_as(self, entry: FiledEntry) -> str:
        """The start of the entry's key, which lacks the article that a title may start with."""
        for authority in self._catalog.numbered(entry.id):
            for field, key in [
                (authority.heading, authority.key),
                *[(tracing.field, tracing.key) for tracing in authority.tracings],
            ]:
                if authority.shown(field) == entry.source:
                    return key[len(DELIMITER + "a") :]
        return entry.source

    def names(self, entries: Group) -> list[str]:
        """The pages of the records that have the form as their heading."""
        names = [entry.id for entry in entries if entry.kind == HEADING]
        # A reference record has no heading in the list, but it has a page.
        return names or [entry.id for entry in entries if self._leads_out(entry)]

    def _form(self, entries: Group) -> Form:
        headings = [entry for entry in entries if entry.kind == HEADING]
        references: dict[str, list[Link]] = {}
        names = self.names(entries)
        for entry in entries:
            if entry.kind != HEADING:
                targets = references.setdefault(entry.phrase, [])
                if entry.target:
                    targets.append(self._target(entry))
        address = record_address(names[0]) if names else ""
        count = 0
        if headings and headings[0].uses:
            count = int(headings[0].uses_in(self._index))
        return Form(Link(entries[0].source, address), names, count, list(references.items()))

    def _leads_out(self, entry: FiledEntry) -> bool:
        """Whether a reference runs from its record's heading, as few do, and not to it."""
        is_simple = entry.kind in ("see", "see-also")
        return not is_simple or entry.phrase == self._catalog.settings.phrases["parent-body"]

    def _target(self, entry: FiledEntry) -> Link:
        if self._leads_out(entry):
            return link_to_heading(entry.target, self._links, self._catalog)
        return Link(entry.target, record_address(entry.id))


def list_rows(authority: Authority, catalog: Catalog) -> list[Row]:
    """A record's entries in the site's lists."""
    found = list(rows(authority, catalog))
    if catalog.settings.site.names_in_subjects or not authority.is_name:
        return found
    entries = map(FiledEntry._make, found)
    return [entry._replace(indexes=entry.indexes.replace("subject", "")) for entry in entries]


def list_values(index: str, number: int, totals: Totals, forms: list[Form]) -> dict[str, object]:
    """The values of list.html for one page."""
    last = len(totals.starts)
    thumbs = [(n, totals.starts[n - 1]) for n in _pages_around(number, last)]
    page = {"index": index, "number": number, "last": last}
    return {**page, "totals": totals, "forms": forms, "thumbs": thumbs}


def link_to_heading(text: str, links: Links, catalog: Catalog) -> Link:
    """A link if exactly one record's heading reads so."""
    found = text and catalog.reading_as(text)
    if found and len(found) == 1:
        return links.link(text, found[0].path)
    return Link(text)


def _pages_around(number: int, last: int) -> list[int]:
    """The nearest pages and every tenth further off: any page of a letter is two steps away."""
    offsets = {*range(-10, 11), *range(-200, 201, 10)}
    return [number + offset for offset in sorted(offsets) if 0 < number + offset <= last]


def _address(index: str, count: int) -> str:
    page, place = divmod(count, FORMS_ON_A_PAGE)
    return f"{list_place(index, page + 1)}#e{place + 1}"


def _initial(text: str) -> str:
    first = fold(text[:8])[:1]
    if first < "A":
        return _DIGITS
    if first > "Z":
        return _OTHER_SCRIPTS
    return first
