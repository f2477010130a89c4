"""Headings and see references in filing order, from any point and in either direction.

The cache's keys are in that order but for commas, subfields and numbers, which never move a form
away from those with its first word. So only those have to be read and sorted together.
"""

import heapq
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from authority_file.headings.authority import Authority
from authority_file.headings.filing import filing_key
from authority_file.headings.naco import DELIMITER, flatten, normalize
from authority_file.store import keys
from authority_file.store.catalog import Catalog


class Entry(NamedTuple):
    place: str
    """Its place in filing order, which no other record's entry has."""
    words: str
    authority: Authority
    variant: str
    """The see reference, or nothing for the heading itself."""


def place_of(catalog: Catalog, text: str) -> str:
    """Where typed text would stand: at the first entry that starts with it, if any does."""
    words = normalize(text)
    typed = filing_key(f"{DELIMITER}a{normalize(text, keep_comma=True)}")
    if not words:
        return ""
    near = next(_groups(catalog, _first_word(words), forward=True), [])
    starting = [entry.place for entry in near if entry.words.startswith(words)]
    # "Smith, C" is not "Smith College", but "Smith J" may be "Smith, John".
    as_typed = [place for place in starting if place.startswith(typed)]
    return min(as_typed or starting or [typed])


def entries_from(catalog: Catalog, place: str) -> Iterator[Entry]:
    for group in _groups(catalog, _first_word(place), forward=True):
        yield from (entry for entry in group if entry.place >= place)


def entries_before(catalog: Catalog, place: str) -> Iterator[Entry]:
    """Nearest first."""
    for group in _groups(catalog, _first_word(place), forward=False):
        yield from (entry for entry in reversed(group) if entry.place < place)


def _groups(catalog: Catalog, word: str, *, forward: bool) -> Iterator[list[Entry]]:
    """The entries of each first word, from this one on."""
    query = "SELECT substr(key, 2), file FROM keys WHERE key >= ? AND key < ? ORDER BY key"
    cursors = []
    for role in (keys.HEADING, keys.VARIANT):
        if forward:
            cursors.append(catalog.database.execute(query, (role + word, chr(ord(role) + 1))))
        else:
            cursors.append(catalog.database.execute(f"{query} DESC", (role, role + _after(word))))
    rows = heapq.merge(*cursors, reverse=not forward)
    for _, group in groupby(rows, lambda row: _first_word(row[0])):
        found = [e for words, file in set(group) for e in _entries(catalog.load(file), words)]
        yield sorted({entry.place: entry for entry in found}.values(), key=lambda e: e.place)


def _entries(authority: Authority, words: str) -> Iterator[Entry]:
    forms = [(authority.key, ""), *((t.key, authority.shown(t.field)) for t in authority.variants)]
    for key, variant in forms:
        if key and flatten(key) == words:
            parts = (filing_key(key), "v" if variant else "h", authority.path)
            yield Entry("\0".join(parts), words, authority, variant)


def _first_word(text: str) -> str:
    """Of a key or a place. Numbers file by value, so one ends the word and any stands as 0."""
    for end, character in enumerate(text):
        if character <= " ":
            return text[:end]
        if "0" <= character <= "9":
            return text[:end] + "0"
    return text


def _after(word: str) -> str:
    """The least text beyond those with this first word: ":" follows 9, and "!" the blank."""
    if word.endswith("0"):
        return word[:-1] + ":"
    return word + "!"
