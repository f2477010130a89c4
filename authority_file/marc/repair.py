"""Mending incoming records, whatever their format. Each repair adds to a list what was done."""

import re
from collections.abc import Iterable

from authority_file.marc.faults import FORBIDDEN, UnreadableRecord, kind_fault
from authority_file.marc.record import Field, Subfield

CONTROLS_REMOVED = "control characters removed"
OUTSIDE_SUBFIELD = "text outside any subfield put in $a"

_BLANK_SIGNS = "#^\\_\xa0"
# More than this has swallowed part of a field, which cutting it short would lose.
_LONGEST_LEADER = 28
_CONTROL_TAGS = frozenset(f"00{digit}" for digit in "123456789")
_FIXED_FIELDS = ("006", "007", "008")
_SOUND_LEADER = re.compile(r"[0-9 ]{5}[a-z ]{5}22[0-9 ]{5}[0-9a-zA-Z |]{3}4500").fullmatch
# HTML and some XML tools run blanks together. The digits still show where the codes belong.
_SQUEEZED_LEADER = r"(\d{5})([a-z]{2,4}?) *a?22(\d{5})(.{0,3}?) *45.0"
_SOUND_INDICATORS = frozenset(a + b for a in " 0123456789" for b in " 0123456789")
_new = tuple.__new__


def mend_leader(leader: str | None, repairs: list[str]) -> str:
    """The leader as in a stored record: 24 characters that say Unicode, with the lengths zeroed."""
    if leader is None or not leader.strip():
        raise UnreadableRecord("The record has no leader.")
    if not _SOUND_LEADER(leader):
        leader = _restore_blanks(leader, repairs)
        if len(leader) != 24:
            repairs.append("leader brought to 24 characters")
            leader = _resize(leader)
        if leader[10:12] != "22":
            repairs.append("leader/10-11 set to 22")
        if leader[20:] != "4500":
            repairs.append("leader/20-23 set to 4500")
        codes = leader[5:9] + leader[17:20]
        if not (codes.isascii() and codes.isprintable()):
            repairs.append("stray bytes in the leader replaced by blanks")
            leader = re.sub("[^ -~]", " ", leader)
    return f"00000{leader[5:9]}a2200000{leader[17:20]}4500"


def _resize(leader: str) -> str:
    if len(leader.strip()) > _LONGEST_LEADER:
        raise UnreadableRecord(f"The leader has {len(leader.strip())} characters, not 24.")
    squeezed = re.fullmatch(_SQUEEZED_LEADER, leader.strip())
    if squeezed:
        length, first_codes, base_address, last_codes = squeezed.groups()
        return f"{length}{first_codes:4}a22{base_address}{last_codes:3}4500"
    leader = re.sub(r"\A\s*\d{0,5}(?=[a-z]{2})", "00000", leader)
    return leader[:24].ljust(24)


def control_field(tag: str, data: str, repairs: list[str]) -> Field:
    if not (data.isprintable() and tag in _CONTROL_TAGS):
        tag, data = _checked_tag(tag), _clean(data, repairs)
        if kind_fault(tag, is_control=True):
            repairs.append(OUTSIDE_SUBFIELD)
            return Field(tag, "  ", (("a", data),))
    if tag in _FIXED_FIELDS:
        data = _restore_blanks(data, repairs)
    return _new(Field, (tag, "", (), data))


def data_field(
    tag: str, ind1: str, ind2: str, subfields: Iterable[Subfield], repairs: list[str]
) -> Field:
    if len(tag) != 3 or not tag.isalnum():
        tag = _checked_tag(tag)
    if tag.startswith("00"):
        repairs.append("subfields in a control field joined")
        return control_field(tag, "".join(value for _, value in subfields), repairs)
    indicators = ind1 + ind2
    if indicators not in _SOUND_INDICATORS or len(ind1) != 1:
        indicators = _mend_indicator(tag, ind1, repairs) + _mend_indicator(tag, ind2, repairs)
    pairs = tuple(subfields)
    for code, value in pairs:
        if len(code) != 1 or not (value.isprintable() and code.isalnum()):
            pairs = tuple(_mend_subfields(tag, pairs, repairs))
            break
    return _new(Field, (tag, indicators, pairs, ""))


def delimited_field(tag: str, parts: list[str], repairs: list[str]) -> Field:
    """A data field from its text split at the subfield delimiters."""
    head, *rest = parts
    subfields = [(part[:1], part[1:]) for part in rest]
    if head[2:].strip():
        repairs.append(OUTSIDE_SUBFIELD)
        if head[:2].strip(" 0123456789" + _BLANK_SIGNS):
            head = "  " + head
        subfields.insert(0, ("a", head[2:]))
    return data_field(tag, head[:1], head[1:2], subfields, repairs)


def _checked_tag(tag: str) -> str:
    # A short tag is not padded: 10 may be 010, 100 or 110.
    if len(tag) != 3 or not tag.isprintable():
        raise UnreadableRecord(f"The tag {tag[:20]!r} is not three letters or digits.")
    return tag


def _mend_indicator(tag: str, indicator: str, repairs: list[str]) -> str:
    indicator = _restore_blanks(_clean(indicator, repairs), repairs)
    if len(indicator) == 1 and indicator.isprintable():
        return indicator
    if len(indicator.strip()) > 1:
        raise UnreadableRecord(f'Field {tag} has "{indicator[:20]}" for one indicator.')
    if indicator.strip():
        repairs.append("indicator trimmed")
        return indicator.strip()
    repairs.append("missing indicator set to blank")
    return " "


def _mend_subfields(tag: str, subfields: Iterable[Subfield], repairs: list[str]) -> list[Subfield]:
    mended = []
    for code, value in subfields:
        code, value = _clean(code, repairs), _clean(value, repairs)
        if len(code) == 1:
            mended.append((code, value))
        elif not code and not value:
            repairs.append("subfield with neither code nor text dropped")
        elif not code:
            repairs.append(OUTSIDE_SUBFIELD)
            mended.append(("a", value))
        elif len(code.strip()) == 1:
            repairs.append("subfield code trimmed")
            mended.append((code.strip(), value))
        else:
            raise UnreadableRecord(f'Field {tag} has "{code[:20]}" for a subfield code.')
    return mended


def _clean(text: str, repairs: list[str]) -> str:
    text, count = FORBIDDEN.subn("", text)
    if count:
        repairs.append(CONTROLS_REMOVED)
    return text


def _restore_blanks(text: str, repairs: list[str]) -> str:
    for sign in _BLANK_SIGNS:
        if sign in text:
            name = sign.strip() or "no-break space"
            repairs.append(f"{name} in the leader, 008 or an indicator changed to a blank")
            text = text.replace(sign, " ")
    return text
