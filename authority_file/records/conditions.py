"""Conditions on a record: `374`, `374a=Poets`, `670~obituary`, `008/10=c`."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import product
from string import digits
from typing import NamedTuple

from authority_file.errors import AuthorityError
from authority_file.headings.naco import flatten, naco_key, normalize
from authority_file.marc import fixed
from authority_file.marc.lccn import normalize_lccn
from authority_file.marc.record import Field, Record, Subfield

LEADER = "LDR"
EQUALS, CONTAINS = "=", "~"

_FORM = re.compile(
    r"(?P<tag>(?i:[0-9X]{3}|LDR|leader))"
    r"(?:/(?P<first>[0-9]{1,3})(?:-(?P<last>[0-9]{1,3}))?|(?P<code>[a-z0-9]))?"
    r"\s*(?:(?P<test>[=~])(?P<text>.*))?",
    re.DOTALL,
)
_LENGTHS = {LEADER: 24, "008": fixed.LENGTH}
_EXAMPLES = "Write it like 374, 374a, 374a=Poets, 670~obituary or 008/10=c."


class Condition(NamedTuple):
    typed: str
    tags: frozenset[str]
    code: str = ""
    positions: range | None = None
    test: str = ""
    """`EQUALS`, `CONTAINS`, or nothing if it is enough to have the field or subfield."""
    text: str = ""

    def holds(self, record: Record) -> bool:
        return any(self.fields_in(record))

    def fields_in(self, record: Record) -> Iterator[Field]:
        """The fields that meet it. The leader counts as a control field."""
        fields = (Field(LEADER, data=record.leader),) if LEADER in self.tags else record.fields
        return (field for field in fields if field.tag in self.tags and self._fits(field))

    def fits_subfield(self, tag: str, subfield: Subfield) -> bool:
        code, value = subfield
        if code != self.code:
            return False
        if self.test == CONTAINS:
            return self._is_in(value)
        if self.test == EQUALS:
            return _form(tag, code, value) == _form(tag, code, self.text)
        return True

    def spans_in(self, value: str) -> list[tuple[int, int]]:
        """Where a value contains the text: each start and end, with the letters' diacritics."""
        places = [place for place, letter in enumerate(value) for _ in _folded(letter)]
        places.append(len(value))
        found = re.finditer(re.escape(_folded(self.text)), _folded(value))
        return [(places[m.start()], max(places[m.end()], places[m.end() - 1] + 1)) for m in found]

    def _fits(self, field: Field) -> bool:
        if self.positions:
            return self.text in field.data[self.positions.start : self.positions.stop]
        if self.code:
            return any(self.fits_subfield(field.tag, pair) for pair in field.subfields)
        if self.test == CONTAINS:
            return self._is_in(field.data or " ".join([value for _, value in field.subfields]))
        if self.test == EQUALS and field.is_control:
            return _bare(field.data) == _bare(self.text)
        if self.test == EQUALS:
            words = " ".join([value for code, value in field.subfields if is_text(code)])
            is_same = _form(field.tag, "", words) == _form(field.tag, "", self.text)
            return is_same or (field.has("ei") and flatten(naco_key(field)) == normalize(self.text))
        return True

    def _is_in(self, value: str) -> bool:
        return _folded(self.text) in _folded(value)


def parse_condition(typed: str) -> Condition:
    """Raises `AuthorityError` for what is no condition, or could never be met."""
    found = _FORM.fullmatch(typed.lstrip())
    if not found:
        hint = " A subfield code takes no $." if re.match(r"\w{3} ?[$ǂ‡]", typed) else ""
        raise AuthorityError(f'"{typed}" is no condition.{hint} {_EXAMPLES}')
    tag = found["tag"].upper().replace("LEADER", LEADER)
    tags = frozenset(map("".join, product(*(digits if c == "X" else c for c in tag))))
    test, text = found["test"] or "", found["text"] or ""
    if found["first"]:
        positions = range(int(found["first"]), int(found["last"] or found["first"]) + 1)
        condition = Condition(typed, tags, "", positions, test, text.replace("#", " "))
        fault = _fault_in_positions(condition, tag, positions)
    else:
        condition = Condition(typed, tags, found["code"] or "", None, test, text.strip())
        fault = _fault_in_field(condition, tag)
    if fault:
        raise AuthorityError(f'"{typed}" is no condition: {fault}')
    return condition


def is_text(code: str) -> bool:
    """Whether a subfield has a field's words, and not its numbers, links or control codes."""
    return code.isalpha() and code != "w"


def _fault_in_positions(condition: Condition, tag: str, positions: range) -> str:
    if tag not in _LENGTHS:
        return "only 008 and LDR have positions."
    if not positions or positions.stop > _LENGTHS[tag]:
        return f"the positions of {tag} run from 00 to {_LENGTHS[tag] - 1}, the lower one first."
    if not condition.text:
        return "give the code, as in 008/10=c. Write a blank as #."
    is_short = condition.test == EQUALS and len(condition.text) < len(positions)
    if is_short or len(condition.text) > len(positions):
        return f"give one code for each position, {len(positions)} in all. Write a blank as #."
    return ""


def _fault_in_field(condition: Condition, tag: str) -> str:
    if condition.code and (tag == LEADER or tag.startswith("00")):
        return f"{tag} has no subfields."
    if condition.test and not _folded(condition.text):
        return f"nothing follows the {condition.test}. {_EXAMPLES}"
    if re.search(r"(^|\s)[$ǂ‡][a-z]\s", condition.text):
        return "give the words without subfield codes, as in 100=Twain, Mark, 1835-1910."
    return ""


def _form(tag: str, code: str, value: str) -> str:
    if tag == "010":
        return normalize_lccn(value)
    return normalize(value, keep_comma=code == "a")


def _bare(data: str) -> str:
    return data.replace("#", "").replace(" ", "").lower()


class _Letters(dict[int, str]):
    """A letter's NACO form. Unlike in a key, punctuation stays, so that it can be sought."""

    def __missing__(self, point: int) -> str:
        character = chr(point)
        if unicodedata.category(character).startswith("M"):
            character = ""
        elif character.isalpha():
            character = normalize(character)
        self[point] = character
        return character


_LETTERS = _Letters()


def _folded(text: str) -> str:
    return text.upper() if text.isascii() else text.translate(_LETTERS)
