"""Advice on a mistyped code."""

from collections.abc import Sequence

from authority_file.checks.names import fold
from authority_file.checks.values import languages, nearest

_MOST_OFFERED = 3
# ISO 639 has other codes than MARC for these.
_ISO_CODES = {
    "ar": "ara", "ces": "cze", "cym": "wel", "de": "ger", "deu": "ger", "ell": "gre", "en": "eng",
    "es": "spa", "eus": "baq", "fas": "per", "fr": "fre", "fra": "fre", "hye": "arm", "isl": "ice",
    "it": "ita", "ja": "jpn", "jap": "jpn", "nl": "dut", "nld": "dut", "pt": "por", "ron": "rum",
    "ru": "rus", "slk": "slo", "zh": "chi", "zho": "chi",
}  # fmt: skip
_COMMON_LANGUAGES = frozenset(_ISO_CODES.values())


def offer(choices: Sequence[str], otherwise: str) -> str:
    """A question that offers the choices, if there are a few."""
    if not 0 < len(choices) <= _MOST_OFFERED:
        return otherwise
    return f"Did you mean {' or '.join(choices)}?"


def language_advice(value: str) -> str:
    """What to put for a value that is no language code: it may be a name, or ISO's code."""
    typed, names = fold(value), languages()
    named = [code for code, name in names.items() if typed in (code, fold(name))]
    if typed in _ISO_CODES:
        named = [_ISO_CODES[typed]]
    codes = named[:1] or nearest(typed, _COMMON_LANGUAGES) or nearest(typed, names)
    choices = [f"{code} ({names[code]})" for code in codes]
    return offer(choices, "Use one code from the MARC Code List for Languages.")
