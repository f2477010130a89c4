"""The browsable site of the served file, a page at a time."""

from collections.abc import Iterator
from contextlib import contextmanager

from authority_file import resources
from authority_file.errors import BusyError
from authority_file.headings.naco import normalize
from authority_file.headings.tracing import INDEXES
from authority_file.publish.served import database
from authority_file.publish.served.database import NotReadyError, Served
from authority_file.publish.served.search import starting_with
from authority_file.publish.served.site import Site
from authority_file.publish.served.updating import CACHE_LOCK
from authority_file.publish.site.labels import kind_of
from authority_file.publish.site.pages import record_address, render
from authority_file.publish.site.writing import ASSETS
from authority_file.service.serve import ServedFile
from authority_file.store import cache
from authority_file.store.catalog import Catalog

__all__ = ["INDEXES", "Site", "asset", "found_forms", "open_site", "search_page"]

_SECONDS_TO_WAIT = 10
_NOT_READY = "The pages are being brought up to date. Try again in a minute."


@contextmanager
def open_site(file: ServedFile) -> Iterator[Site]:
    """Pages are made from the index's cache too, so they wait while a change is being read."""
    repository = file.repository
    try:
        with (
            file.reading() as served,
            database.turn(repository, CACHE_LOCK, shared=True, timeout=_SECONDS_TO_WAIT),
            cache.open_to_read(database.folder_of(repository)) as cached,
        ):
            if cached is None:
                raise cache.DamagedCacheError
            yield Site(repository, served, Catalog(cached, served.settings))
    except cache.DamagedCacheError:
        file.look_again()
        raise NotReadyError(_NOT_READY) from None
    except BusyError:
        raise NotReadyError(_NOT_READY) from None


def search_page(served: Served) -> str:
    return render("", "search.html", served.settings, {})


def found_forms(served: Served, text: str, most: int) -> tuple[list[dict[str, str]], bool]:
    """What the site's search box lists for this text, and whether there is more."""
    total, rows = starting_with(served, text, 0, most)
    words, results = normalize(text).split(), []
    for authority in map(served.authority, rows):
        label = authority.label
        forms = [label, *[authority.shown(tracing.field) for tracing in authority.variants]]
        form = next((form for form in forms if _has_starts(form, words)), label)
        result = {"form": form, "kind": kind_of(authority), "page": record_address(authority.id)}
        results.append({**result, "heading": "" if form == label else label})
    return results, total > most


def asset(name: str) -> bytes | None:
    if name not in ASSETS:
        return None
    return resources.resource("publish.site", f"assets/{name}")


def _has_starts(text: str, starts: list[str]) -> bool:
    spaced = " " + normalize(text)
    return all(" " + start in spaced for start in starts)
