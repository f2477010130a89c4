"""Queries in CQL that use only `=`, `and` and `or`, which every SRU server knows."""

import re
from collections.abc import Sequence
from unicodedata import normalize

_MOST_WORDS = 8
_BETWEEN_WORDS = re.compile(r"[\s,;:()]+|--")


def clause(index: str, term: str) -> str:
    """Unescaped, `*`, `?` and `^` would mask and anchor."""
    escaped = re.sub(r'([\\"*?^])', r"\\\1", term)
    return f'{index}="{escaped}"'


def for_lccn(index: str, lccn: str) -> str:
    """An index of words has the prefix apart, as 010 writes it."""
    spaced = re.sub("(?<=[a-z])(?=[0-9])", " ", lccn)
    return f"{clause(index, lccn)} or {clause(index, spaced)}"


def for_heading(indexes: Sequence[str], text: str) -> list[str]:
    """The whole heading, and then its words: on some servers no phrase spans two subfields."""
    # Not every server knows that a letter and its diacritic can be written in two ways.
    forms = dict.fromkeys([normalize("NFC", text), normalize("NFD", text)])
    queries = [" or ".join(clause(index, form) for index in indexes for form in forms)]
    if len(_words(text)) > 1:
        groups = [_all_words(index, form) for index in indexes for form in forms]
        queries.append(" or ".join(dict.fromkeys(groups)))
    return queries


def _all_words(index: str, text: str) -> str:
    return "(" + " and ".join(clause(index, word) for word in _words(text)) + ")"


def _words(text: str) -> list[str]:
    """The longest, which narrow a search most."""
    words = [word.strip(".-") for word in _BETWEEN_WORDS.split(text) if re.search(r"\w", word)]
    return sorted(dict.fromkeys(words), key=len, reverse=True)[:_MOST_WORDS]
