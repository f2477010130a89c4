"""The headings of a bibliographic record, in the form that an authority record would give them."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from authority_file.headings.elements import SUBDIVISION_CODES, stems
from authority_file.headings.naco import DELIMITER, subfields_key
from authority_file.headings.pools import CHILDRENS, LCSH, NAMES, THESAURUS_INDICATORS, UNSPECIFIED
from authority_file.headings.punctuation import with_period
from authority_file.headings.tracing import NAME, SERIES, SUBJECT
from authority_file.marc.record import Field, Record, Subfield

# Left out: relators ($e, but $j in X11), affiliation ($u), medium ($h), and control subfields.
_CODES = {
    "00": "abcdgjq" + "tfklmnoprs",
    "10": "abcdgn" + "tfklmoprs",
    "11": "acdegnq" + "tfklps",
    "30": "adfgklmnoprst",
    "47": "acdg",
    "48": "a",
    "50": "abg",
    "51": "ag",
    "55": "a",
}
# Leader/06 of authority, holdings, classification and community information records.
_OTHER_RECORD_TYPES = frozenset("z" + "uvxy" + "w" + "q")
_NAME_TYPES = ("00", "10", "11", "30")
OLD_SERIES_TAGS = ("400", "410", "411")
"""A series statement that is also its added entry. Obsolete since 1988, but still in catalogs."""

_BY_PRONOUN = "1"
HEADING_CODES: dict[str, str] = {
    **{block + kind: _CODES[kind] for block in "178" for kind in _NAME_TYPES},
    **{"6" + kind: codes + SUBDIVISION_CODES for kind, codes in _CODES.items()},
    **{tag: _CODES[tag[1:]] for tag in OLD_SERIES_TAGS},
    "240": _CODES["30"],
    "440": "anp",
}
"""For each bibliographic tag that holds a heading, the subfields that are part of it."""

NONFILING_INDICATOR = {"130": 0, "630": 0, "730": 0, "240": 1, "440": 1, "830": 1}
"""Which indicator counts the characters of an initial article."""

_INDEXES = {"1": NAME, "2": NAME, "4": SERIES, "6": SUBJECT, "7": NAME, "8": SERIES}
_SOURCE_SYNONYMS = {"cyac": CHILDRENS, "naf": LCSH, "lcnaf": LCSH, "": UNSPECIFIED}
_PUNCTUATION = " ,;:/=\t\r\n\xa0"
_NOTHING = _PUNCTUATION + "."
_NON_SORTING = re.compile("^\x98[^\x9c]*\x9c")
# An initial, a word with a period inside it, an ellipsis, or a word that is often cut short.
_OWN_PERIOD = (
    r"(?:(?<![\w\u0300-\u036f'’])[^\W\d][\u0300-\u036f]*|\.[^\W\d]{1,2}|\.\."
    r"|\b(?i:etc|inc|ltda?|co|corp|bros|dept|assn|cie|pty|bhd|jr|sr|mrs?|dr|cent|arr|ed|eng))\.$"
)
_LONG_WORD = re.compile(r"\w{5}").match
# Twice as quick as calling a named tuple's class, for what is made millions of times.
_new = tuple.__new__


class BibHeading(NamedTuple):
    sources: tuple[Field, ...]
    """The bibliographic field; for a name/title made of a 1XX and a 240 or a pronoun, both."""
    field: Field
    """The heading as an authority 1XX, without an initial article or closing punctuation."""
    key: str
    pool: str
    """For a 6XX its thesaurus, also where it is a name; otherwise `pools.NAMES`."""
    role: str
    """The index: `name`, `subject` or `series`."""


def is_bibliographic(record: Record) -> bool:
    return record.leader[6:7] not in _OTHER_RECORD_TYPES


def bib_headings(record: Record) -> list[BibHeading]:
    """The headings in the order of their fields. A 1XX and a 240 give a name and a name/title."""
    found = []
    for field in record.fields:
        heading = field.tag in HEADING_CODES and heading_of(field, record)
        if heading:
            found.append(heading)
    return found


def heading_of(field: Field, record: Record) -> BibHeading | None:
    """The heading in a field whose tag is in `HEADING_CODES`, if it holds one."""
    tag, indicators = field.tag, field.indicators.ljust(2)
    codes = HEADING_CODES[tag]
    subfields = [
        (code, text) for code, text in field.subfields if code in codes and text.strip(_NOTHING)
    ]
    if not subfields:
        return None
    first_code, first_text = subfields[0]
    if first_code != "a":
        return None
    if tag in NONFILING_INDICATOR:
        title = _without_article(first_text, indicators[NONFILING_INDICATOR[tag]])
        subfields[0] = ("t" if tag == "240" else "a", title)
    sources: tuple[Field, ...] = (field,)
    has_pronoun = tag in OLD_SERIES_TAGS and indicators[1] == _BY_PRONOUN
    if has_pronoun and len(subfields) == 1:
        return None
    if has_pronoun:
        # "His" or "Its" stands for the main entry.
        del subfields[0]
    if tag == "240" or has_pronoun:
        authors = record.tagged("100", "110", "111")
        name = authors and heading_of(authors[0], record)
        if not name or name.field.has("tk"):
            return None
        *leading, (code, last) = name.field.subfields
        subfields = [*leading, (code, with_period(last)), *subfields]
        sources, form = (*name.sources, field), (name.field.tag, name.field.indicators)
    elif tag in NONFILING_INDICATOR:
        form = ("130", " 0")
    elif tag[1:] in _NAME_TYPES:
        form = ("1" + tag[1:], indicators[0] + " ")
    else:
        form = ("1" + tag[1:], "  ")
    heading = _new(Field, (*form, closed(subfields), ""))
    key = subfields_key(heading.subfields)
    if key.count(DELIMITER) < len(subfields):
        return None  # A subfield has nothing to file by.
    pool = thesaurus_of(field) if tag[0] == "6" else NAMES
    return _new(BibHeading, (sources, heading, key, pool, _INDEXES[tag[0]]))


def reads_as_written(field: Field) -> bool:
    """Whether the heading has the field's own words: no main entry before them, no article less."""
    if field.tag == "240" or field.tag in OLD_SERIES_TAGS:
        return False
    place = NONFILING_INDICATOR.get(field.tag)
    return place is None or field.indicators[place : place + 1] in "0 "


def heading_places(field: Field) -> list[int]:
    """The indexes of the subfields that `heading_of` takes for the heading."""
    codes = HEADING_CODES[field.tag]
    numbered = enumerate(field.subfields)
    return [place for place, (code, text) in numbered if code in codes and text.strip(_NOTHING)]


def parts_of(heading: BibHeading) -> list[Field]:
    """The heading and the shorter ones that lead it, longest first."""
    if len(heading.field.subfields) == 1:
        return [heading.field]
    parts = [heading.field, *reversed(stems(heading.field))]
    if len(heading.sources) == 2:
        # The name alone is the 1XX's own heading.
        return [part for part in parts if part.has("t")]
    return parts


def thesaurus_of(field: Field) -> str:
    """The source code of a 6XX, as `pools` names it."""
    indicator = field.indicators[1:]
    if indicator in THESAURUS_INDICATORS:
        return THESAURUS_INDICATORS[indicator]
    # A language may follow the code: gnd/ger.
    source = "".join(field.get("2").partition("/")[0].split()).rstrip(".").lower()
    return _SOURCE_SYNONYMS.get(source, source)


def transcribed_series(field: Field) -> Field | None:
    """The title in a 490 that is not traced, as a 130."""
    title = re.split(" [/=;]", field.get("a"))[0]
    if field.indicators[:1] == "1" or not title.strip(_NOTHING):
        return None
    return Field("130", " 0", closed([("a", title)]))


def closed(subfields: Sequence[Subfield]) -> tuple[Subfield, ...]:
    """End a heading here: without the punctuation that led to what followed it."""
    code, value = subfields[-1]
    text = value.rstrip(_PUNCTUATION)
    # Only the last few characters can tell, and a word of five letters is no abbreviation.
    if text.endswith(".") and (_LONG_WORD(text[-6:]) or not re.search(_OWN_PERIOD, text[-9:])):
        text = text[:-1].rstrip(_PUNCTUATION)
    return (*subfields[:-1], (code, text or value))


def _without_article(title: str, indicator: str) -> str:
    marked = _NON_SORTING.match(title)
    if marked:
        rest = title[marked.end() :]
    elif indicator in "123456789":
        # MARC 21 counts a diacritic as a character, and some systems do not.
        count = int(indicator)
        forms = (unicodedata.normalize("NFD", title), unicodedata.normalize("NFC", title))
        rest = next((form[count:] for form in forms if _is_between_words(form, count)), "")
    else:
        return title
    rest = rest.lstrip()
    if not rest:
        return title
    return rest[0].upper() + rest[1:]


def _is_between_words(title: str, place: int) -> bool:
    """A count that falls inside a word was left over when the article was taken off."""
    pair = title[place - 1 : place + 1]
    return len(pair) == 2 and any(map(_parts_words, pair))


def _parts_words(character: str) -> bool:
    """Whether it is an ayn, an alif, a punctuation mark or a blank."""
    return character in "ʻʼ" or unicodedata.category(character).startswith(("P", "Z"))
