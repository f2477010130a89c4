"""Writing the site. Whatever grows with the file is sorted in a scratch database on disk."""

import sqlite3
from contextlib import closing
from functools import partial
from pathlib import Path

from authority_file import resources
from authority_file.errors import DiskFullError
from authority_file.headings.tracing import INDEXES
from authority_file.publish import entries
from authority_file.publish.site.browse_lists import Lists
from authority_file.publish.site.history import History
from authority_file.publish.site.pages import Pages, link_to_change, record_address
from authority_file.publish.site.record_pages import Job, write_records
from authority_file.publish.site.search_index import SearchIndex
from authority_file.store.paths import split_name
from authority_file.store.session import Session

ASSETS = ("icon.svg", "search.js", "site.css", "site.js")


def write_site(session: Session, folder: Path) -> None:
    """Write the site for the session's records into a new or empty folder."""
    folder.mkdir(parents=True, exist_ok=True)
    try:
        # Without a name, SQLite makes a temporary file and removes it whatever happens.
        with closing(sqlite3.connect("")) as scratch:
            scratch.execute("PRAGMA journal_mode = OFF")
            _write(session, folder, scratch)
    except sqlite3.OperationalError as error:
        raise DiskFullError("Cannot write the site", error) from None


def _write(session: Session, folder: Path, scratch: sqlite3.Connection) -> None:
    catalog, repository = session.catalog, session.repository
    runtime, total = repository.runtime, catalog.count()
    history = History(repository, scratch)
    filer, search = entries.Filer(scratch), SearchIndex(scratch)
    odd_names = {}
    scratch.execute("CREATE TABLE names (name PRIMARY KEY) WITHOUT ROWID")
    for authority in runtime.track(catalog.records(deleted=True), "Indexing the site", total):
        name = _take_name(authority.id, scratch)
        if name != split_name(authority.path)[0]:
            odd_names[authority.path] = name
        search.add(authority, record_address(name))
        if not authority.is_deleted:
            authority.id = name
            filer.add(entries.rows(authority, catalog))
    search.write(folder / "search")

    pages = Pages(folder, session.settings, odd_names)
    lists = Lists(pages, catalog, filer, scratch)
    totals = {index: lists.write(index) for index in INDEXES}
    jobs = (
        Job(path, content, history.of(path), lists.places_of(pages.name(path)))
        for path, content in catalog.packed_records()
    )
    work = partial(write_records, pages, catalog, repository)
    for _ in runtime.map_batches(work, jobs, "Writing the site", total):
        pass

    link = partial(link_to_change, links=pages, catalog=catalog)
    recent = history.recent()
    pages.write("index.html", "home.html", totals=totals, recent=recent, link_to=link)
    pages.write("changes.html", "changes.html", recent=recent, link_to=link)
    pages.write("search.html", "search.html")
    for name in ASSETS:
        # Git on Windows may have checked the package out with other line ends.
        content = resources.resource("publish.site", f"assets/{name}").replace(b"\r\n", b"\n")
        pages.save(f"assets/{name}", content)


def _take_name(id: str, scratch: sqlite3.Connection) -> str:
    """The id, numbered if an earlier page has it: the baseline can let a duplicate through."""
    claim = "INSERT OR IGNORE INTO names VALUES (?)"
    name, number = id, 1
    while not scratch.execute(claim, (name.lower(),)).rowcount:
        number += 1
        name = f"{id}~{number}"
    return name
