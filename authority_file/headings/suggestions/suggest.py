"""The see references that a name or title calls for (LCRI 26)."""

import unicodedata
from collections.abc import Iterator

from authority_file.headings.authority import Authority
from authority_file.headings.elements import BODY, MEETING, PERSON, PLACE, SUBDIVISION_CODES, TITLE
from authority_file.headings.naco import naco_key, subfields_key
from authority_file.headings.places import split_qualifier
from authority_file.headings.suggestions.bodies import body_references
from authority_file.headings.suggestions.inversions import meeting_inversions
from authority_file.headings.suggestions.other_forms import (
    initialism_references,
    spelling_references,
)
from authority_file.headings.suggestions.persons import person_references
from authority_file.headings.suggestions.place_names import place_references
from authority_file.headings.suggestions.spellings import with_periods, without_periods
from authority_file.headings.suggestions.suggestion import Suggestion
from authority_file.headings.suggestions.titles import title_references
from authority_file.headings.suggestions.well_formed import is_well_formed
from authority_file.headings.word_lists import fold
from authority_file.marc.record import Field

_SELDOM_UNDER_RDA = ("inverted-meeting", "inverted-subheading", "under-jurisdiction", "under-place")


def suggest_references(authority: Authority, *, all_kinds: bool = False) -> list[Suggestion]:
    """The references that the record lacks. They may still conflict with another record.

    An RDA record gets the kinds that LC seldom traces in one only with `all_kinds`.
    """
    heading = authority.heading
    if authority.is_deleted or not authority.is_name or not authority.is_established:
        return []
    if heading.has(SUBDIVISION_CODES) or not fold(split_qualifier(heading.get("a"))[0]):
        return []
    taken = {authority.key, *(tracing.key for tracing in authority.tracings)}
    # A reference that differs only in its additions already leads from the same words.
    shown = {_bare_key(each.field) for each in authority.variants if not each.is_suppressed}
    shown.add(_bare_key(heading))
    found = []
    for suggestion in _candidates(authority, all_kinds=all_kinds or not authority.is_rda):
        key, bare = naco_key(suggestion.field), _bare_key(suggestion.field)
        if key not in taken and bare not in shown and is_well_formed(suggestion.field, heading):
            taken.add(key)
            shown.add(bare)
            found.append(suggestion._replace(field=_composed_like(suggestion.field, heading)))
    return found


def _candidates(authority: Authority, *, all_kinds: bool) -> Iterator[Suggestion]:
    heading = authority.heading
    if heading.tag[1:] == TITLE or heading.has("t"):
        yield from title_references(authority)
        yield from spelling_references(authority, is_title=True)
        forms = [heading]
    elif heading.tag[1:] == PERSON:
        yield from person_references(authority, all_kinds=all_kinds)
        return
    elif heading.has("k"):
        return
    else:
        entries = [e for e in _entries(authority) if all_kinds or e.kind not in _SELDOM_UNDER_RDA]
        yield from entries
        yield from spelling_references(authority, is_title=False)
        forms = _forms_with_initialisms(authority, entries)
    yield from initialism_references(forms, without_periods)
    # A place in capitals is a word, not an initialism.
    if all_kinds and heading.tag[1:] != PLACE:
        yield from initialism_references(forms, with_periods)


def _entries(authority: Authority) -> Iterator[Suggestion]:
    """A body, meeting or place entered under other words."""
    heading = authority.heading
    if heading.tag[1:] == BODY:
        return body_references(authority)
    if heading.tag[1:] == MEETING:
        return meeting_inversions(heading)
    return place_references(authority)


def _forms_with_initialisms(authority: Authority, entries: list[Suggestion]) -> list[Field]:
    traced = [
        tracing.field
        for tracing in authority.variants
        if tracing.field.tag in ("410", "411")
        and not tracing.field.has("tw")
        # Under its place, the name is already a variant, and gets no variant of its own.
        and tracing.field.indicators[0] in ("2", authority.heading.indicators[0])
    ]
    inverted = [e.field for e in entries if e.kind in ("inverted-meeting", "cited-initialism")]
    forms = [authority.heading, *traced, *inverted]
    if any(entry.kind == "without-forenames" for entry in entries):
        # A person's initials at the start of a name are no initialism.
        start = authority.heading.get("a").split()[:1]
        return [form for form in forms if form.get("a").split()[:1] != start]
    return forms


def _bare_key(field: Field) -> str:
    """The key without dates, fuller form, qualifiers and a meeting's additions."""
    codes = "abtpklmnr" if field.has("t") or field.tag == "430" else "abe"
    return subfields_key((c, split_qualifier(v)[0]) for c, v in field.subfields if c in codes)


def _composed_like(field: Field, heading: Field) -> Field:
    """Words from the lists take the Unicode form of the heading, as LC's are decomposed."""
    text = "".join(heading.values("abcqt"))
    if text.isascii():
        return field
    if unicodedata.is_normalized("NFD", text):
        return field.normalized("NFD")
    return field.normalized("NFC")
