"""The comparison key of the PCC's Authority File Comparison Rules (2009)."""

import re
import unicodedata
from collections.abc import Container, Iterable
from functools import lru_cache

from authority_file.marc.record import Field, Subfield

DELIMITER = "\x1f"

_SUBSTITUTES = {
    **dict.fromkeys("Ææ", "AE"),
    **dict.fromkeys("Œœ", "OE"),
    **dict.fromkeys("Øø", "O"),
    **dict.fromkeys("Þþ", "TH"),
    **dict.fromkeys("ĐđÐð", "D"),
    **dict.fromkeys("Łłℓ", "L"),
    **dict.fromkeys("ʻʼ[]'", ""),
    **{kept: kept for kept in "#&@+♯♭,"},
    "ı": "I",
}
_DELETED = {"Cc", "Cf", "Co", "Cs", "Lm", "Mc", "Me", "Mn"}
_KEPT = {"Lu", "Lt", "Lo", "Nl", "No", "Sc", "Cn"}
_NON_SORTING = re.compile("\x98[^\x9c]*\x9c")
_CODES = re.compile(DELIMITER + ".", re.DOTALL)
_NOT_COMPARED = frozenset("0123456789wie")
# In a meeting's name $e is a subordinate unit, not a relator.
_NOT_COMPARED_IN_MEETINGS = _NOT_COMPARED - {"e"}
_NONFILING_TAGS = frozenset({"130", "430", "530"})


def _expand(character: str) -> str:
    """Apply the unconditional special casings, such as ß to SS."""
    upper = character.upper()
    if len(upper) > 1:
        return upper
    return character


def _fold(character: str) -> str:
    if character in _SUBSTITUTES:
        return _SUBSTITUTES[character]
    category = unicodedata.category(character)
    if category == "Ll":
        upper = character.upper()
        if len(upper) == 1:
            return upper
        return character
    if category == "Nd":
        return str(unicodedata.digit(character))
    if category in _KEPT:
        return character
    if category in _DELETED:
        return ""
    return " "


class _Table(dict[int, str]):
    """Each character's result, worked out when it is first met."""

    def __missing__(self, point: int) -> str:
        decomposed = unicodedata.normalize("NFKD", _expand(chr(point)))
        self[point] = folded = "".join(map(_fold, decomposed))
        return folded


_TABLE = _Table()
# Most headings are ASCII, and bytes translate several times faster than text.
_ASCII_TABLE = bytes(ord(_TABLE[point] or " ") for point in range(128)).ljust(256)
_ASCII_DELETED = bytes(point for point in range(128) if not _TABLE[point])


def normalize(text: str, *, keep_comma: bool = False) -> str:
    """Normalize the text of one subfield. `keep_comma` keeps the first comma inside it."""
    if text.isascii():
        folded = text.encode().translate(_ASCII_TABLE, _ASCII_DELETED).decode()
    else:
        text = _NON_SORTING.sub("", text)
        folded = text.translate(_TABLE)
    if "," in folded:
        before, _, after = folded.partition(",")
        after = after.replace(",", " ")
        comma = "," if keep_comma and after.strip() else " "
        folded = before + comma + after
    # A name made of marks alone, such as !!!, keeps them.
    return " ".join(folded.split() or "".join(map(_expand, text)).split())


def subfields_key(subfields: Iterable[Subfield], left_out: Container[str] = ()) -> str:
    """The key of subfields that are part of the heading."""
    key = ""
    for code, value in subfields:
        if code not in left_out:
            text = normalize(value, keep_comma=code == "a")
            if text:
                key += DELIMITER + code + text
    return key


def leading_key(key: str, subfields: int) -> str:
    """The key of a heading's first subfields, if each of them has something to file by."""
    return DELIMITER.join(key.split(DELIMITER)[: subfields + 1])


def naco_key(field: Field) -> str:
    """The key of an authority record's heading or tracing. Equal keys are a conflict."""
    left_out = _NOT_COMPARED_IN_MEETINGS if field.tag[1:] == "11" else _NOT_COMPARED
    if field.tag in _NONFILING_TAGS and "1" <= field.indicators[1:] <= "9":
        field = without_nonfiling(field, int(field.indicators[1]))
    return subfields_key(field.subfields, left_out)


def without_nonfiling(field: Field, count: int) -> Field:
    """Drop an initial article from $a, unless non-sort marks already bracket it."""
    subfields = []
    for code, value in field.subfields:
        if code == "a" and not _NON_SORTING.search(value):
            value = value[count:]
        subfields.append((code, value))
    return field.with_subfields(subfields)


@lru_cache(maxsize=1024)
def flatten(key: str) -> str:
    """A key without its codes and comma: what `normalize` gives for the heading as plain text."""
    if key.count(DELIMITER) == 1 and key[0] == DELIMITER and "," not in key:
        return key[2:]
    return " ".join(_CODES.sub(" ", key).replace(",", " ").split())
