"""The characters that the editor's picker offers: ALA's set, and letters with their marks."""

import unicodedata
from typing import NamedTuple

_MARKS = (
    "\u0301\u0300\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0309\u0310\u0313\u0315"
    "\u0323\u0324\u0325\u0326\u0327\u0328\u031c\u032e\u0332\u0333\ufe20\ufe21\ufe22\ufe23\u0361"
)
_GROUPS = {
    "Diacritics: type the letter first": _MARKS,
    "Special letters": "ʻʼʹʺÆæĐđÐðıŁłØøŒœƠơƯưÞþßƏəǂ",
    "Letters with marks": "áàâãäåāăąçćčďḍéèêëēėęěğḥíìîïīİḷľṃñńňṅṇóòôõöōőřṛśšşșṣťţțṭúùûüūůűýźżžẓ",
    "Signs": "$£€©℗®°±·¿¡♭♯«»",
}
# What catalogers call them, where Unicode has another name.
_ALSO_CALLED = {
    "ʻ": "ayn",
    "ʼ": "alif",
    "ʹ": "soft sign",
    "ʺ": "hard sign",
    "\u0308": "umlaut",
    "\u030c": "hacek",
    "\u0328": "right hook",
    "\u0326": "left hook",
    "\u0309": "pseudo question mark",
    "ł": "Polish",
    "Ł": "Polish",
    "ß": "eszett",
}


class Character(NamedTuple):
    value: str
    shown: str
    name: str


def character_groups() -> dict[str, list[Character]]:
    return {title: [*map(_character, members)] for title, members in _GROUPS.items()}


def _character(character: str) -> Character:
    name = unicodedata.name(character).lower().removeprefix("latin ").removeprefix("combining ")
    if character in _ALSO_CALLED:
        name = f"{_ALSO_CALLED[character]} · {name}"
    shown = "◌" + character if character in _MARKS else character
    return Character(character.replace("$", "{dollar}"), shown, name)
