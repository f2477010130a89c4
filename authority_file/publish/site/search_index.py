"""The files that the site's search loads as it needs them.

Every heading and variant is a form, numbered in the order of its folded text. `f<n>.js` hold the
forms, so those that start with the typed text stand together. `w<n>.js` hold each word with the
numbers of its forms. `directory.js` has each file's first key. assets/search.js reads them.
"""

import hashlib
import json
import re
import sqlite3
import unicodedata
from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby, pairwise

from authority_file.headings.authority import Authority
from authority_file.headings.elements import display
from authority_file.publish.site.labels import kind_of
from authority_file.store.runtime import batched

_FORMS_IN_SHARD = 250
_NUMBERS_IN_SHARD = 5_000
_FORMS_GATHERED = 20_000
_LETTERS = {"Æ": "AE", "Œ": "OE", "Ø": "O", "Þ": "TH", "Đ": "D", "Ð": "D", "Ł": "L"}
# Chinese and Japanese leave no blanks between words, so each character counts as one.
_UNSPACED = re.compile("[\u3040-\u30ff\u3400-\u9fff]")
_APOSTROPHE = re.compile("['’]")
# JavaScript compares strings by their UTF-16 code units.
_ORDER = "utf-16-be"
_encode = json.JSONEncoder(separators=(",", ":")).encode

FormRow = tuple[bytes, bool, str, str]
"""A form's key, whether it is a variant, what the search shows for it, and its words."""


class _Folding(dict[int, str]):
    def __missing__(self, point: int) -> str:
        self[point] = "".join(map(_fold_character, unicodedata.normalize("NFKD", chr(point))))
        return self[point]


def _fold_character(character: str) -> str:
    category = unicodedata.category(character)
    if category in ("Mn", "Mc", "Me", "Lm", "Cf") or character in "\x98\x9c'’[]":
        return ""
    if category[0] not in "LN":
        return " "
    upper = character.upper()
    if _UNSPACED.match(upper):
        return f" {upper} "
    return _LETTERS.get(upper, upper)


_FOLDING = _Folding()


def fold(text: str) -> str:
    """Words without case, diacritics or punctuation. Its twin is in assets/search.js."""
    return " ".join(text.translate(_FOLDING).split()) or text.strip()


def form_rows(authority: Authority, page: str) -> list[FormRow]:
    heading = authority.label
    kind, texts = "Deleted", [heading or authority.id]
    if not authority.is_deleted:
        kind = kind_of(authority)
        texts += [display(tracing.field) for tracing in authority.variants]
    numbers = " ".join([authority.id, authority.lccn, *authority.cancelled_lccns])
    rows: list[FormRow] = []
    for text in filter(None, dict.fromkeys(texts)):
        is_variant, key = bool(rows), fold(text)
        content = [text, page, kind]
        # L'Académie is found under "académie" too.
        parted = _APOSTROPHE.sub(" ", text)
        words = key if parted == text else f"{key} {fold(parted)}"
        if is_variant:
            content.append(heading)
        else:
            words += f" {fold(numbers)}"
        rows.append((key.encode(_ORDER), is_variant, _json(content), words))
    return rows


class SearchIndex:
    """Gathers forms in a scratch database, which sorts them on disk."""

    def __init__(self, database: sqlite3.Connection) -> None:
        self._database = database
        database.execute("CREATE TABLE forms (key BLOB, is_variant, content, words)")
        database.execute("CREATE TABLE words (word BLOB, forms BLOB)")

    def add(self, rows: Iterable[FormRow]) -> None:
        self._database.executemany("INSERT INTO forms VALUES (?, ?, ?, ?)", rows)

    def files(self) -> Iterator[tuple[str, bytes]]:
        """The place and content of each."""
        version = hashlib.sha256()

        def shard(name: str, items: Iterable[str]) -> tuple[str, bytes]:
            place, content = _file(name, "[\n" + ",\n".join(items) + "]")
            version.update(content)
            return place, content

        first_forms, first_words = [], []
        for number, forms in enumerate(batched(self._forms(), _FORMS_IN_SHARD)):
            first_key, _ = forms[0]
            first_forms.append(first_key.decode(_ORDER))
            yield shard(f"f{number}", [content for _, content in forms])
        for number, words in enumerate(self._word_shards()):
            first_word, _ = words[0]
            first_words.append(first_word)
            yield shard(f"w{number}", [_json([word, *steps]) for word, steps in words])
        directory = {
            "version": version.hexdigest()[:12],
            "size": _FORMS_IN_SHARD,
            "forms": first_forms,
            "words": first_words,
        }
        yield _file("directory", _json(directory))

    def _forms(self) -> Iterator[tuple[bytes, str]]:
        """Each key and content in order. Their words are stored, a row for many forms."""
        query = "SELECT key, content, words FROM forms ORDER BY key, is_variant, content"
        for batch in batched(enumerate(self._database.execute(query)), _FORMS_GATHERED):
            numbers: defaultdict[str, list[int]] = defaultdict(list)
            for number, (key, content, words) in batch:
                for word in set(words.split()):
                    numbers[word].append(number)
                yield key, content
            rows = ((word.encode(_ORDER), array("L", some)) for word, some in numbers.items())
            self._database.executemany("INSERT INTO words VALUES (?, ?)", rows)

    def _word_shards(self) -> Iterator[list[tuple[str, list[int]]]]:
        """Words with the steps from each of their forms' numbers to the next, which are short."""
        rows = self._database.execute("SELECT word, forms FROM words ORDER BY word, rowid")
        shard, size = [], 0
        for word, group in groupby(rows, key=lambda row: row[0]):
            numbers = array("L", b"".join([forms for _, forms in group]))
            steps = [later - earlier for earlier, later in pairwise([0, *numbers])]
            shard.append((word.decode(_ORDER), steps))
            size += len(steps) + 3
            if size >= _NUMBERS_IN_SHARD:
                yield shard
                shard, size = [], 0
        if shard:
            yield shard


def _json(value: object) -> str:
    # In ASCII, since a host may serve scripts under any character set.
    return _encode(value).replace("<", "\\u003c")


def _file(name: str, content: str) -> tuple[str, bytes]:
    return f"search/{name}.js", f'authoritySearch.receive("{name}",{content});\n'.encode()
