"""The site's pages, made on request from the templates of the static site."""

import sqlite3
import threading
from bisect import bisect_right
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from itertools import islice
from typing import Any, NamedTuple
from urllib.parse import quote

from authority_file.headings.authority import Authority
from authority_file.headings.tracing import INDEXES
from authority_file.publish import entries
from authority_file.publish.entries import HEADING, FiledEntry
from authority_file.publish.served.database import Served
from authority_file.publish.site.browse_lists import (
    FORMS_ON_A_PAGE,
    Form,
    List,
    Totals,
    list_rows,
    list_values,
)
from authority_file.publish.site.history import History, Recent, edits_among, events_of
from authority_file.publish.site.pages import LinksById, link_to_change, list_place, render
from authority_file.publish.site.record_pages import file_url, public
from authority_file.publish.site.record_view import record_view, steps
from authority_file.publish.site.relations import relations_in
from authority_file.store.catalog import Catalog
from authority_file.store.repository import Repository


class _Overview(NamedTuple):
    """What takes a pass over the whole file, and so is kept until the main branch moves."""

    totals: dict[str, Totals]
    recent: list[Recent]


_overviews: dict[tuple[object, str], _Overview] = {}
_surveying = threading.Lock()


class Site:
    """A page's `place` is its address from the top of the site."""

    def __init__(self, repository: Repository, served: Served, catalog: Catalog) -> None:
        self._repository, self._served, self._catalog = repository, served, catalog
        self._links = LinksById(catalog)

    def top_page(self, template: str) -> str:
        """The home page, or that of recent changes."""
        link = partial(link_to_change, links=self._links, catalog=self._catalog)
        return self._render("", template, link_of=link, **self._overview()._asdict())

    def list_page(self, index: str, number: int) -> str | None:
        totals = self._overview().totals[index]
        if not 1 <= number <= max(len(totals.places), 1):
            return None
        values = list_values(index, number, totals, self._forms(index, number))
        return self._render(list_place(index, number), "list.html", **values)

    def place_in_list(self, index: str, name: str) -> str | None:
        """The address at which a record's heading stands in a list."""
        query = """SELECT place FROM entries JOIN records USING (record)
            WHERE name = ? AND entries.kind = ? AND instr(indexes, ?)"""
        row = self._served.database.execute(query, (name, HEADING, index)).fetchone()
        if row is None:
            return None
        number = bisect_right(self._overview().totals[index].places, row[0])
        lines = [n for n, form in enumerate(self._forms(index, number), 1) if name in form.names]
        return f"{list_place(index, number)}#e{min(lines, default=1)}"

    def record_page(self, place: str, name: str) -> str | None:
        authority = self._named(name)
        if authority is None:
            return None
        repository, catalog = self._repository, self._catalog
        shown = partial(public, settings=catalog.settings)
        record = shown(authority.record)
        values = record_view(authority, record, catalog, self._links, relations_in(catalog))
        events = events_of(repository, authority.path, self._served.state.commit)
        values["history"] = list(steps(events, edits_among(repository, events), shown))
        values["file"] = file_url(authority.path, catalog.settings)
        values["places"] = {
            index: f"{list_place(index, 1)}?at={quote(name, safe='')}"
            for row in map(FiledEntry._make, list_rows(authority, catalog))
            if row.kind == HEADING and not authority.is_deleted
            for index in row.indexes.split()
        }
        return self._render(place, "record.html", **values)

    def _named(self, name: str) -> Authority | None:
        """The stored record, as the static site shows it; or else the last that could be read."""
        live = self._served.named(name)
        if live:
            return self._catalog.at(live.path) or live
        return next((other for other in self._catalog.numbered(name) if other.id == name), None)

    def _render(self, place: str, template: str, **values: Any) -> str:
        return render(place, template, self._catalog.settings, values)

    def _forms(self, index: str, number: int) -> list[Form]:
        starts = self._overview().totals[index].places or [b""]
        filed = map(self._with_uses, self._filed(index, starts[number - 1]))
        return list(islice(List(index, self._links, self._catalog).forms(filed), FORMS_ON_A_PAGE))

    def _filed(self, index: str, start: bytes = b"") -> Iterator[FiledEntry]:
        query = f"""SELECT {", ".join(FiledEntry._fields)} FROM entries
            WHERE place >= ? AND instr(indexes, ?) ORDER BY place, id"""
        return entries.merged(self._served.database.execute(query, (start, index)))

    def _with_uses(self, entry: FiledEntry) -> FiledEntry:
        """A usage scan changes these without changing the record."""
        if entry.kind != HEADING or not self._catalog.units:
            return entry
        authority = self._named(entry.id)
        return entry._replace(uses=entries.uses_of(authority, self._catalog) if authority else "")

    def _overview(self) -> _Overview:
        commit = self._served.state.commit
        key = (self._repository.root, commit)
        with _surveying:
            if key not in _overviews:
                lists = {index: List(index, self._links, self._catalog) for index in INDEXES}
                totals = {
                    index: listed.survey(listed.groups(self._filed(index)))
                    for index, listed in lists.items()
                }
                with closing(sqlite3.connect("")) as scratch:
                    recent = History(self._repository, scratch, revision=commit).recent()
                _overviews.clear()
                _overviews[key] = _Overview(totals, recent)
            return _overviews[key]
