"""The cross references that a record gives a catalog (MARC 21, Tracings and References)."""

import unicodedata
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from authority_file.headings.authority import Authority
from authority_file.headings.elements import SUBDIVISION_CODES
from authority_file.headings.naco import naco_key, subfields_key
from authority_file.headings.relationships import inverse_designator
from authority_file.headings.tracing import DESIGNATOR, NAME, PARENT, PHRASE, SUBJECT, Tracing
from authority_file.headings.use_codes import IN_USE, indexes_with, settled_codes, usable_in
from authority_file.marc.record import Field

PHRASES = {
    "see": "search under",
    "see-also": "search also under",
    "later-heading": "search also under the later heading",
    "earlier-heading": "search also under the earlier heading",
    "full-form": "search under the full form of the heading",
    "musical-composition": "for a musical composition based on this work, search also under",
    "narrower-term": "search also under the narrower term",
    "broader-term": "search also under the broader term",
    "parent-body": "search also under the immediate parent body",
    "designator": "search also under the {designator}",
    "after-1980": "For works cataloged after 1980 search under",
    "before-1981": "For works cataloged before 1981 search under",
}

# $w/0 says what the tracing is; the phrase says what the heading is, so it sounds the opposite.
_SEE_PHRASES = {"d": "full-form", "f": "musical-composition"}
_SEE_ALSO_PHRASES = {
    **_SEE_PHRASES,
    "a": "later-heading",
    "b": "earlier-heading",
    "g": "narrower-term",
    "h": "broader-term",
    "t": "parent-body",
}
COMPLEX_KINDS = {
    "260": "complex-see",
    "360": "complex-see-also",
    "663": "complex-see-also",
    "664": "complex-see",
    "665": "history",
    "666": "explanation",
}
_DEFINED_KINDS = frozenset(
    {"00", "10", "11", "30", "47", "48", "50", "51", "55", "62", "80", "81", "82", "85"}
)
_PERIOD = "48"
_DEGREE = "akad"
"""The GND's relationship code for an academic degree."""
# These designators are verbs or end in one of these words, and cannot follow "the".
_NOT_NOUNS = (" of", " by", " in", " on", " as", " to")


class Reference(NamedTuple):
    source: str
    """The form that a searcher meets: the `from` of the distribution files."""
    phrase: str
    target: str
    """The heading or text that it leads to. Empty for a 665 or 666, which only explains."""
    kind: str
    indexes: tuple[str, ...]
    id: str
    source_key: str
    target_key: str

    def __str__(self) -> str:
        return printed(self.source, self.phrase, self.target)


class Style(NamedTuple):
    phrases: Mapping[str, str] = PHRASES
    notis: bool = False
    """With NOTIS use codes, only a heading in use shows its references."""


def references(authority: Authority, style: Style) -> Iterator[Reference]:
    """The references to display, in the record's order."""
    if authority.is_deleted or not authority.key:
        return
    shown = _shown_in(authority, style)
    for tracing in authority.tracings:
        indexes = tracing.confined_to
        if indexes is None:
            indexes = shown
        elif style.notis:
            indexes = tuple(index for index in indexes if index in shown)
        if indexes and not tracing.is_suppressed and names_heading(tracing, authority):
            ends = [tracing.field, authority.heading]
            if tracing.is_see_also and tracing.relationship == PARENT:
                ends.reverse()
            kind = "see-also" if tracing.is_see_also else "see"
            phrase = _phrase(tracing, authority.heading, style.phrases)
            reference = _between(ends, phrase, kind, indexes, authority)
            # LC's own file has a few tracings that repeat the heading. They lead nowhere.
            if tracing.is_see_also or reference.source != reference.target:
                yield reference
    for field in authority.record.fields:
        if field.tag in COMPLEX_KINDS:
            yield from _complex(authority, field, shown, style)


def names_heading(tracing: Tracing, authority: Authority) -> bool:
    """Whether a 4XX or 5XX is a reference. Some agencies keep dates, degrees and titles there."""
    field = tracing.field
    kind = field.tag[1:]
    if not tracing.key or kind not in _DEFINED_KINDS or not field.has("a" + SUBDIVISION_CODES):
        return False
    if kind == _PERIOD and authority.heading.tag[1:] != _PERIOD:
        return not authority.is_name and not field.has("i4")
    return _DEGREE not in field.values("4")


def linking_references(authority: Authority, style: Style) -> Iterator[Reference]:
    """The pairs that join the catalogs from before and after AACR2 (LCRI 26)."""
    for tracing in authority.variants:
        is_linking = tracing.is_linking and names_heading(tracing, authority)
        if is_linking and authority.key and not authority.is_deleted:
            shown = _shown_in(authority, style)
            ends = [tracing.field, authority.heading]
            if shown or not style.notis:
                yield _between(ends, style.phrases["after-1980"], "linking", shown, authority)
                ends.reverse()
                yield _between(ends, style.phrases["before-1981"], "linking", shown, authority)


def printed(source: str, phrase: str, target: str) -> str:
    """A reference's three lines, or two if it leads nowhere."""
    if target:
        return f"{source}\n  {phrase}\n    {target}"
    return f"{source}\n  {phrase}"


def cited_headings(field: Field) -> list[str]:
    """The headings that a complex reference names. They are plain text, without subfield codes."""
    heading_code = "b" if _is_name_note(field) else "a"
    cited: list[str] = []
    for code, value in field.subfields:
        if code == heading_code:
            cited.append(value.strip())
        elif code == "t" and cited:
            cited[-1] += " " + value.strip()
    return [heading.removesuffix(" and").rstrip(",; ") for heading in cited]


def _is_name_note(field: Field) -> bool:
    """Whether a complex reference is a 66X, for names, and not a 260 or 360, for subjects."""
    return field.tag[0] == "6"


def _shown_in(authority: Authority, style: Style) -> tuple[str, ...]:
    if style.notis:
        return indexes_with(settled_codes(authority), IN_USE)
    return usable_in(authority)


def _between(
    ends: list[Field], phrase: str, kind: str, indexes: tuple[str, ...], authority: Authority
) -> Reference:
    source, target = map(authority.shown, ends)
    keys = [authority.key if end is authority.heading else naco_key(end) for end in ends]
    return Reference(source, phrase, target, kind, indexes, authority.id, *keys)


def _phrase(tracing: Tracing, heading: Field, phrases: Mapping[str, str]) -> str:
    own = _tidy(tracing.field.get("i"))
    if tracing.relationship == PHRASE and own:
        return own
    if not tracing.is_see_also:
        return phrases[_SEE_PHRASES.get(tracing.relationship, "see")]
    if tracing.relationship == DESIGNATOR:
        inverse = inverse_designator(tracing.designator, heading)
        if inverse and not inverse.endswith(_NOT_NOUNS):
            return phrases["designator"].replace("{designator}", inverse)
    return phrases[_SEE_ALSO_PHRASES.get(tracing.relationship, "see-also")]


def _complex(
    authority: Authority, field: Field, shown: tuple[str, ...], style: Style
) -> Iterator[Reference]:
    # A reference record's use codes are all b, yet it exists to be shown.
    if authority.is_established:
        indexes = shown
    elif _is_name_note(field):
        indexes = (NAME,)
    else:
        indexes = (SUBJECT,)
    if not indexes or not field.has("iabt"):
        return
    phrase, targets = _phrase_and_targets(field, style.phrases)
    for target in map(_tidy, targets):
        yield Reference(
            authority.label,
            _tidy(phrase),
            target,
            COMPLEX_KINDS[field.tag],
            indexes,
            authority.id,
            authority.key,
            subfields_key([("a", target)]),
        )


def _phrase_and_targets(field: Field, phrases: Mapping[str, str]) -> tuple[str, list[str]]:
    """A complex reference's wording. Headings with words between them stay one target."""
    codes = "".join(code for code, _ in field.subfields if code in "iabt")
    texts = field.values("iabt")
    if field.tag in ("665", "666"):
        return " ".join(texts), [""]
    words_code = "a" if _is_name_note(field) else "i"
    if _is_name_note(field) and codes[0] == words_code:
        phrase, texts, codes = texts[0], texts[1:], codes[1:]
        cited = cited_headings(field) or [""]
    else:
        phrase = phrases[COMPLEX_KINDS[field.tag].removeprefix("complex-")]
        cited = cited_headings(field)
    if words_code in codes:
        return phrase, [" ".join(texts)]
    return phrase, cited


def _tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).split())
