"""Where each page goes, and how it is filled in and written."""

from collections.abc import Callable, Mapping
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple, Protocol
from urllib.parse import quote

import jinja2

from authority_file.publish.site import markup
from authority_file.publish.site.labels import LISTS
from authority_file.settings import Settings
from authority_file.store.catalog import Catalog
from authority_file.store.history import RecordChange
from authority_file.store.paths import RECORDS, record_path, split_name
from authority_file.wording import counted


class Link(NamedTuple):
    text: str
    address: str = ""
    """The address from the top of the site. It is empty where there is no page to go to."""


class Links(Protocol):
    def link(self, text: str, path: str) -> Link:
        """A link to the page of the record in this file, if there is a file."""


class LinksById(NamedTuple):
    """For pages that are made on request, each at `records/ID`."""

    catalog: Catalog

    def link(self, text: str, path: str) -> Link:
        authority = self.catalog.at(path)
        if authority is None:
            return Link(text)
        return Link(text, f"records/{quote(authority.id, safe='')}")


class Pages(NamedTuple):
    folder: Path
    settings: Settings
    odd_names: Mapping[str, str]
    """By path, the page names of the few records whose page is not named as their file is."""

    def name(self, path: str) -> str:
        return self.odd_names.get(path) or split_name(path)[0]

    def link(self, text: str, path: str) -> Link:
        if not path:
            return Link(text)
        return Link(text, record_address(self.name(path)))

    def write(self, place: str, template: str, **values: object) -> None:
        self.save(place, render(place, template, self.settings, values).encode())

    def save(self, place: str, content: bytes) -> None:
        # Not pathlib: joining paths would cost more than writing does.
        name = f"{self.folder}/{place}"
        try:
            _write(name, content)
        except FileNotFoundError:
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            _write(name, content)


def render(place: str, template: str, settings: Settings, values: Mapping[str, object]) -> str:
    # Relative addresses only, so that the site works wherever it is put.
    root = "../" * place.count("/")
    return _templates().get_template(template).render(values, root=root, settings=settings)


def link_to_change(change: RecordChange, links: Links, catalog: Catalog) -> Link:
    """A link to the record as it is now, if it still has a file."""
    then = change.latest
    paths = (now.path for now in catalog.numbered(then.id) if now.number == then.number)
    return links.link(then.label or then.id, next(paths, ""))


def record_place(name: str, suffix: str = ".html") -> str:
    return "records" + record_path(name, suffix).removeprefix(RECORDS)


def record_address(name: str) -> str:
    return quote(record_place(name))


def list_place(index: str, number: int) -> str:
    if number == 1:
        return f"{index}/index.html"
    return f"{index}/{number}.html"


def _write(name: str, content: bytes) -> None:
    # With a size given, Python does not ask the system whether each file is a terminal.
    with open(name, "wb", buffering=4096) as file:  # noqa: PTH123
        file.write(content)


@lru_cache(64)
def _once(macro: Callable[..., str], *arguments: str) -> str:
    """For the parts that all pages of a folder share."""
    return macro(*arguments)


@cache
def _templates() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__),
        autoescape=True,
        auto_reload=False,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.globals.update(
        markup.FUNCTIONS, LISTS=LISTS, list_place=list_place, counted=counted, once=_once
    )
    return environment
