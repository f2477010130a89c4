"""The word lists in `words/`, each read when it is first needed.

A word is looked up by its `fold`, so case, diacritics and Unicode composition make no difference.
"""

from functools import cache, lru_cache
from typing import Any

from authority_file.headings.naco import normalize
from authority_file.resources import resource


@lru_cache(maxsize=8192)
def fold(text: str) -> str:
    """Text in lower case without diacritics or marks: `Közép-Európa,` gives `kozep europa`."""
    return normalize(text).lower()


@cache
def word_file(name: str) -> dict[str, Any]:
    """The whole of `<name>.toml`, as written."""
    # Imported late: the commit hook often needs no list.
    import tomllib

    return tomllib.loads(resource("headings", f"words/{name}.toml").decode())


@cache
def word_set(name: str, key: str) -> frozenset[str]:
    """One list of a file, folded. A list that is divided by language is given whole."""
    words = word_file(name)[key]
    if isinstance(words, dict):
        words = [word for group in words.values() for word in group]
    return frozenset(map(fold, words))


def is_listed(word: str, name: str, key: str) -> bool:
    """Whether a list has the word: `is_listed("Van", "persons", "prefixes")`"""
    return fold(word) in word_set(name, key)
