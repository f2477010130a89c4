"""Writing the site. Whatever grows with the file is sorted in a scratch database on disk."""

import sqlite3
from contextlib import closing
from copy import copy
from functools import partial
from itertools import chain, islice
from pathlib import Path

from authority_file import resources
from authority_file.headings.authority import Authority
from authority_file.headings.tracing import INDEXES
from authority_file.publish import entries
from authority_file.publish.site.browse_lists import Lists, list_rows
from authority_file.publish.site.history import History
from authority_file.publish.site.pages import Pages, link_to_change, record_address
from authority_file.publish.site.record_pages import Job, write_records
from authority_file.publish.site.search_index import FormRow, SearchIndex, form_rows
from authority_file.store import cache
from authority_file.store.catalog import Catalog
from authority_file.store.paths import split_name
from authority_file.store.session import Session

ASSETS = ("icon.svg", "search.js", "site.css", "site.js")
# A few more than a batch of records gives rise to.
_OTHER_FILES_A_BATCH = 20


def write_site(session: Session, folder: Path) -> dict[str, str]:
    """Write the site for the session's records into a new or empty folder.

    Returns the SHA-256 of the records' pages and files, by their paths from the folder's parent.
    """
    folder.mkdir(parents=True, exist_ok=True)
    # Without a name, SQLite makes a temporary file and removes it whatever happens.
    with cache.naming_full_disk("Cannot write the site"), closing(sqlite3.connect("")) as scratch:
        scratch.execute("PRAGMA journal_mode = OFF")
        return _write(session, folder, scratch)


def _write(session: Session, folder: Path, scratch: sqlite3.Connection) -> dict[str, str]:
    catalog, repository = session.catalog, session.repository
    runtime, total = repository.runtime, catalog.count()
    history = History(repository, scratch)
    filer, search = entries.Filer(scratch), SearchIndex(scratch)
    odd_names = {}
    scratch.execute("CREATE TABLE names (name PRIMARY KEY) WITHOUT ROWID")
    indexing, packed = partial(_index_batch, catalog), catalog.packed_records()
    for batch in runtime.map_batches(indexing, packed, "Indexing the site", total):
        for path, id, forms, filed in batch:
            name = _take_name(id, scratch)
            if name != split_name(path)[0]:
                odd_names[path] = name
            if name != id:
                forms, filed = _index(copy(catalog.at(path)), name, catalog)
            search.add(forms)
            filer.add(filed)

    pages = Pages(folder, session.settings, odd_names)
    lists = Lists(pages, catalog, filer, scratch)
    totals = {index: lists.survey(index) for index in INDEXES}
    jobs = (
        Job(path, history.of(path), lists.places_of(pages.name(path)))
        for path, _ in catalog.packed_records()
    )
    others = chain(search.files(), *(lists.files(index, totals[index]) for index in INDEXES))
    work, digests = partial(write_records, pages, catalog, repository), {}
    for written in runtime.map_batches(work, jobs, "Writing the site", total):
        digests.update({f"{folder.name}/{place}": digest for place, digest in written.items()})
        # This process makes the search and the lists while the workers make the records' pages.
        for place, content in islice(others, _OTHER_FILES_A_BATCH):
            pages.save(place, content)
    for place, content in others:
        pages.save(place, content)

    link = partial(link_to_change, links=pages, catalog=catalog)
    recent = history.recent()
    pages.write("index.html", "home.html", totals=totals, recent=recent, link_of=link)
    pages.write("changes.html", "changes.html", recent=recent, link_of=link)
    pages.write("search.html", "search.html")
    for name in ASSETS:
        # Git on Windows may have checked the package out with other line ends.
        content = resources.resource("publish.site", f"assets/{name}").replace(b"\r\n", b"\n")
        pages.save(f"assets/{name}", content)
    return digests


def _index_batch(
    catalog: Catalog, packed: list[tuple[str, bytes]]
) -> list[tuple[str, str, list[FormRow], list[entries.Row]]]:
    """Each record's path and id, and its rows if its page is named by that id."""
    catalog.forget()
    authorities = [cache.unpack_record(path, content) for path, content in packed]
    return [(each.path, each.id, *_index(each, each.id, catalog)) for each in authorities]


def _index(
    authority: Authority | None, name: str, catalog: Catalog
) -> tuple[list[FormRow], list[entries.Row]]:
    """A record's rows for the search and for the lists, given the name of its page."""
    assert authority
    forms = form_rows(authority, record_address(name))
    if authority.is_deleted:
        return forms, []
    authority.id = name
    return forms, list_rows(authority, catalog)


def _take_name(id: str, scratch: sqlite3.Connection) -> str:
    """The id, numbered if an earlier page has it: the baseline can let a duplicate through."""
    claim = "INSERT OR IGNORE INTO names VALUES (?)"
    name, number = id, 1
    while not scratch.execute(claim, (name.lower(),)).rowcount:
        number += 1
        name = f"{id}~{number}"
    return name
