"""Adding, removing and replacing in one record, as a batch does in each."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from authority_file.citations.pairs import (
    OTHER_SCRIPT,
    UNPAIRED,
    linkage_of,
    partners,
    replace_paired,
)
from authority_file.editing.attention import Attention
from authority_file.editing.heading_change.citing_records import tracing_identity
from authority_file.editing.heading_change.coding import evaluated
from authority_file.editing.typed_fields import Typed, is_field, typed_field
from authority_file.errors import AuthorityError
from authority_file.headings.authority import HEADING_TAGS, Authority
from authority_file.headings.elements import SUBDIVISION_CODES, is_non_latin
from authority_file.headings.naco import naco_key
from authority_file.headings.punctuation import has_closing_period, with_period, without_final_mark
from authority_file.headings.tracing import Tracing
from authority_file.marc import fixed
from authority_file.marc.record import Field, Record, Subfield
from authority_file.records.conditions import CONTAINS, LEADER, Condition, is_text, parse_condition
from authority_file.records.diff import TRACING_TAGS

_ACCESS_POINTS = HEADING_TAGS | TRACING_TAGS


class Replacement(NamedTuple):
    condition: Condition
    new: str | Field | None
    """Text or codes for the part that is met, a field for the whole, or None to remove it."""


def addition(typed: Typed) -> Field:
    field = typed_field(typed)
    if field.tag in HEADING_TAGS or field.tag in ("001", "003", "008", LEADER):
        raise AuthorityError(f"A record has only one {field.tag}. Replace it instead of adding.")
    if not (field.data.strip() or field.subfields) or not all(v for _, v in field.subfields):
        raise AuthorityError(f'"{field}" cannot be added: it has an empty part.')
    link = linkage_of(field)
    if link and link.occurrence != UNPAIRED:
        raise AuthorityError(f'"{field}" cannot be added: its $6 would pair it by chance.')
    return field


def removal(typed: str) -> Replacement:
    condition = _changeable(typed)
    if condition.positions or LEADER in condition.tags:
        raise AuthorityError(f'"{typed}" names a code, which can be replaced but not removed.')
    return Replacement(condition, None)


def replacement(typed: str, text: str) -> Replacement:
    condition = _changeable(typed)
    if condition.positions:
        if condition.test == CONTAINS or len(text) != len(condition.positions):
            raise AuthorityError(
                f'To replace "{typed}", give one code for each position, on both sides. '
                "Write a blank as #."
            )
        return Replacement(condition, text.replace("#", " "))
    if condition.tags <= {LEADER, "008"}:
        raise AuthorityError(f'To replace in "{typed}", name the positions, as in 008/10=c.')
    if not condition.code and condition.test != CONTAINS and is_field(text):
        return Replacement(condition, typed_field(text))
    if re.search(r"[ǂ‡]|\$[a-z]\b|[\x00-\x1f]", text):
        raise AuthorityError(f'"{typed}" is replaced by plain text, which "{text}" is not.')
    return Replacement(condition, text.strip())


class Rewriting:
    def __init__(self, authority: Authority) -> None:
        self.authority, self.record = authority, authority.record
        self.attention: list[Attention] = []

    def apply(self, replacements: Sequence[Replacement], additions: Sequence[Field]) -> Record:
        """Raises `AuthorityError` rather than leave a record or a field that is none."""
        for condition, new in replacements:
            for field in list(condition.fields_in(self.record)):
                self._replace(field, condition, new)
        for field in additions:
            if not _has(self.record, field):
                self.record = self.record.add(field)
        self._require_whole()
        return self._with_evaluation()

    def _replace(self, field: Field, condition: Condition, new: str | Field | None) -> None:
        if condition.positions:
            self._set_codes(field, condition.positions.start, str(new))
        elif isinstance(new, Field):
            self._put(field, new)
        elif new is None and not condition.code:
            self._put(field, None)
        elif not field.is_control:
            self._put(field, self._reworded(field, condition, new))
        elif condition.tags == {field.tag}:
            data = _with_text(field.data, condition, new)
            self._put(field, field._replace(data=data) if data else None)

    def _set_codes(self, field: Field, position: int, codes: str) -> None:
        if field.tag == LEADER:
            self.record = self.record.with_leader(position, codes)
        elif self.record.has_whole_008:
            self.record = self.record.with_fixed(position, codes)
        else:
            self._list(field, f"Left alone: it is not {fixed.LENGTH} characters long.")

    def _reworded(self, field: Field, condition: Condition, text: str | None) -> Field | None:
        places = _places(field, condition)
        if not places:
            self._list(field, "Left alone: the text is not within one subfield of words.")
            return field
        if len(places) > 1 and not condition.code and condition.test != CONTAINS:
            raise self._error(f"{field} has several subfields. Name one, or give a whole field.")
        subfields: list[Subfield] = []
        for place, (code, value) in enumerate(field.subfields):
            if place not in places:
                subfields.append((code, value))
                continue
            new = _with_text(value, condition, text)
            if new and field.tag in _ACCESS_POINTS and condition.test != CONTAINS:
                new = _punctuated(new, value, field.subfields[place + 1 :])
            is_repeat = new != value and (code, new) in (*subfields, *field.subfields[place + 1 :])
            if new and not is_repeat:
                subfields.append((code, new))
            elif subfields and field.tag in _ACCESS_POINTS and is_text(code):
                subfields[-1] = _closed_up(subfields[-1], value, field.subfields[place + 1 :])
        changed = field.with_subfields(subfields)
        if not subfields or (_has_words(field) and not _has_words(changed)):
            return None
        if field.tag in _ACCESS_POINTS and field.has("a") and not changed.has("a"):
            raise self._error(f"{field} would lose its $a. Name the whole field instead.")
        if changed.has("01") and naco_key(changed) != naco_key(field):
            self._list(changed, "Its words have changed. See that its $0 or $1 still fits.")
        return changed

    def _put(self, old: Field, new: Field | None) -> None:
        record = self.record
        # An 880 may have gone with its partner.
        if new == old or old not in record.fields:
            return
        if new and not _has(record.remove(old), new):
            if new.tag[0] == old.tag[0]:
                self.record = replace_paired(record, old, new)
            else:
                record = replace_paired(record, old, new)
                moved = record.fields[self.record.place_of(old)]
                self.record = record.remove(moved).add(moved)
        elif old.tag == OTHER_SCRIPT:
            self.record = record.remove(old)
            for partner in partners(record, old):
                if not partners(self.record, partner):
                    self.record = self.record.replace(partner, partner.without("6"))
        else:
            self.record = replace_paired(record, old)

    def _require_whole(self) -> None:
        was, now = self.authority, Authority(self.record)
        if was.number != now.number:
            raise self._error("its 001 and 003 say which record it is, and must stay.")
        if "008" in was.tags - now.tags:
            raise self._error("it would have no 008.")
        if was.key and not now.key:
            raise self._error("it would have no heading.")
        if now.is_deleted:
            raise self._error("a code does not delete a record. Delete or merge it instead.")

    def _with_evaluation(self) -> Record:
        was, record = self.authority.record, self.record
        if was.tagged("4", "5") == record.tagged("4", "5"):
            return record
        added = [field for field in record.tagged("4") if field not in was.fields]
        if self.authority.follows_lc and record.has_whole_008 and any(map(is_non_latin, added)):
            record = record.with_fixed(fixed.REFERENCE_EVALUATION, fixed.NOT_EVALUATED)
        return evaluated(record)

    def _list(self, field: Field, message: str) -> None:
        self.attention.append(Attention(message, self.authority, field))

    def _error(self, fault: str) -> AuthorityError:
        return AuthorityError(f"Nothing was changed. In {self.authority}, {fault}")


def _changeable(typed: str) -> Condition:
    condition = parse_condition(typed)
    if condition.code == "6":
        raise AuthorityError(f'"{typed}" names a $6, which follows its field and its 880.')
    return condition


def _places(field: Field, condition: Condition) -> list[int]:
    """The subfields to change. Without a code, numbers and control codes are left alone."""
    numbered = list(enumerate(field.subfields))
    if condition.code:
        return [place for place, pair in numbered if condition.fits_subfield(field.tag, pair)]
    words = [(place, value) for place, (code, value) in numbered if is_text(code)]
    return [place for place, v in words if condition.test != CONTAINS or condition.spans_in(v)]


def _with_text(value: str, condition: Condition, text: str | None) -> str:
    if text is None or condition.test != CONTAINS:
        return text or ""
    for start, end in reversed(condition.spans_in(value)):
        before, after = value[:start], value[end:]
        if not text and before.endswith(" ") and after.startswith(" "):
            before = before[:-1]
        value = before + text + after
    return value.strip()


def _punctuated(new: str, old: str, rest: Sequence[Subfield]) -> str:
    """The mark that leads to the next subfield stays."""
    leads_on = any(is_text(code) for code, _ in rest)
    has_mark = old.endswith((",", ";", ":")) or has_closing_period(old)
    if leads_on and has_mark and not new.endswith((old[-1], ",", ";", ":", "-")):
        return new + old[-1]
    return new


def _closed_up(before: Subfield, removed: str, rest: Sequence[Subfield]) -> Subfield:
    """The subfield before a removed one. It takes that one's closing mark in place of its own."""
    code, value = before
    following = [other for other, _ in rest if is_text(other)]
    if not is_text(code):
        return before
    value = without_final_mark(value)
    if not following or following[0] in SUBDIVISION_CODES:
        return code, value
    if removed.endswith((",", ";")):
        return code, value + removed[-1]
    if removed.endswith((".", "-")):
        return code, with_period(value)
    return code, value


def _has_words(field: Field) -> bool:
    if field.tag in _ACCESS_POINTS:
        return bool(naco_key(field))
    return any(is_text(code) for code, _ in field.subfields)


def _has(record: Record, field: Field) -> bool:
    """Whether the record has the field, or a tracing that this would repeat."""
    if field.tag in TRACING_TAGS:
        others = [Tracing(other) for other in record.fields if other.tag in TRACING_TAGS]
        return tracing_identity(Tracing(field)) in map(tracing_identity, others)
    plain = field.normalized("NFC").without("6")
    return any(other.normalized("NFC").without("6") == plain for other in record.tagged(field.tag))
