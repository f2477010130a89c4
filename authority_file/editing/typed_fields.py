"""Fields as people type them: in line form, or as plain text that has to be given its codes."""

import re
import unicodedata
from collections.abc import Sequence

from authority_file.editing.attention import Attention
from authority_file.editing.revise.lists import Term, term_of
from authority_file.editing.revise.subdivisions import subdivision_code
from authority_file.errors import AuthorityError
from authority_file.headings.authority import Authority
from authority_file.headings.elements import (
    BODY,
    MEETING,
    PERSON,
    SUBDIVISION_CODES,
    TITLE,
    TOPIC,
    display,
    elements,
    heading_subfields,
)
from authority_file.headings.naco import normalize
from authority_file.headings.punctuation import has_closing_period, without_final_mark
from authority_file.headings.stems import as_tracing
from authority_file.marc.lines import parse_field
from authority_file.marc.record import Field, Record, Subfield
from authority_file.store.catalog import Catalog

_TAGGED = re.compile(r"\s*=?\d{3}(\s+[\d#\\_]{1,2}(\s|$)|\s\s|.*[$ǂ‡]|[\d#\\_]{2}\s)")
_ENDS_IN_DATE = re.compile(r", [^,]*\d{3}[^,]*$")
_DATES = r"(?:(?:b\.|d\.|fl\.|ca\.|active|approximately|born|died) )*-?\d[^,]*"
_PERSONAL_NAME = re.compile(rf"(?P<a>.*?)(?: (?P<q>\([^()]*\),?))?(?:(?<=,) (?P<d>{_DATES}))?")
_MEETING = re.compile(r"(?P<a>.*) (?P<n>\(\d+\w\w :)? ?(?P<d>\(?\d{4}[^:)]*[:)])(?: (?P<c>.*))?")
_FORENAME = "0"
_NEXT_CODE = {PERSON: "t", BODY: "b", MEETING: "t", TITLE: "p"}


Typed = str | Field
"""A field, its line form, or in some places plain text."""


def typed_field(text: Typed) -> Field:
    return text if isinstance(text, Field) else parse_field(text)


def doubts(heading: Field) -> list[Attention]:
    """Signs that a heading was pasted as it displays. Coded so, it would match no other form."""
    name, kind = heading.get("a"), heading.tag[1:]
    signs = []
    if "--" in name:
        signs.append("$a has a dash. Put each subdivision in its own $v, $x, $y or $z.")
    if kind == PERSON and _ENDS_IN_DATE.search(name):
        signs.append("$a ends in a date. Put a person's dates in $d.")
    if kind == PERSON and heading.indicators[0] == _FORENAME and ", " in name.strip():
        signs.append("$a has a comma. A surname takes first indicator 1, and a title goes in $c.")
    return [Attention(message, field=heading) for message in signs]


def heading_for(text: Typed, old: Authority, catalog: Catalog | None = None) -> Field:
    """The heading typed as a field, or as plain text if the old one shows how to code that."""
    if isinstance(text, Field) or is_field(text):
        return typed_field(text)
    term = term_of(text)
    if not term.parts:
        raise AuthorityError("The new heading is empty.")
    heading, is_guess = coded(term, old, catalog)
    if is_guess:
        raise AuthorityError(f'Give "{text}" with its tag and subfield codes, as in: {heading}')
    return heading


def reference_for(text: Typed, block: str, heading: Field) -> Field:
    """A 4XX or 5XX. Plain text is taken for the same kind of heading as the record's."""
    if isinstance(text, str) and not is_field(text):
        model = heading.with_subfields(elements(heading)[0])
        return as_tracing(heading_for(text, Authority(Record("", (model,)))), block)
    field = typed_field(text)
    if field.tag[0] not in ("1", block):
        raise AuthorityError(f"{field} is no {block}XX.")
    return field._replace(tag=block + field.tag[1:])


def source_note(text: Typed) -> Field:
    if isinstance(text, Field):
        return text
    if _TAGGED.match(text) and text.lstrip("= ").startswith("67"):
        return typed_field(text)
    delimiter = next((mark for mark in "ǂ‡" if mark in text), "$")
    # A price, as in "$5 a day", is no subfield code.
    text = re.sub(r"\$(?![abuw]|$)", "{dollar}", text.strip())
    if not text.startswith(delimiter):
        text = f"{delimiter}a {text}"
    return parse_field(f"670 ## {text}")


def is_field(text: str) -> bool:
    return bool(_TAGGED.match(text) or re.search(r"[ǂ‡]|\$[a-z]", text))


def coded(term: Term, old: Authority, catalog: Catalog | None) -> tuple[Field, bool]:
    """The heading for a term that replaces a record's, and whether its coding is only a guess."""
    if term.field:
        return term.field, False
    heading = old.heading
    own = heading_subfields(heading)
    main = [code for code, _ in own if code not in SUBDIVISION_CODES]
    parts = list(term.parts)
    subfields: list[Subfield] = []
    is_guess = False
    if main:
        heading, is_guess = _main_heading(parts.pop(0), bool(parts), old, catalog)
        subfields += heading.subfields
    subdivisions = own[len(main) :]
    for place, part in enumerate(parts):
        code = subdivision_code(part, subdivisions, place)
        is_known = normalize(part) in [normalize(value) for _, value in subdivisions]
        if code != "y" and not is_known:
            if any(other.heading.tag == "151" for other in _reading_as(part, catalog)):
                code = "z"
            elif place >= len(subdivisions):
                is_guess = True
        subfields.append((code, part))
    heading = heading.with_subfields(subfields)
    # Records that came from MARC-8, as LC's did, have their diacritics decomposed.
    if not unicodedata.is_normalized("NFC", old.text):
        heading = heading.normalized("NFD")
    return heading, is_guess


def _main_heading(
    text: str, is_subdivided: bool, old: Authority, catalog: Catalog | None
) -> tuple[Field, bool]:
    heading, kind = old.heading, old.heading.tag[1:]
    held = [o.heading for o in _reading_as(text, catalog) if o.pool == old.pool or o.is_name]
    models = [heading, *(tracing.field for tracing in old.variants)]
    if len(held) == 1 and is_subdivided:
        models += held
    for model in models:
        main = model.with_subfields(heading_subfields(model)).without(SUBDIVISION_CODES)
        if normalize(display(main)) != normalize(text):
            continue
        subfields = _cut_like(text, main)
        if subfields:
            return Field("1" + main.tag[1:], main.indicators, tuple(subfields)), False
    if kind != TOPIC and heading.has(SUBDIVISION_CODES) and not is_subdivided:
        # Scotland--Literatures becomes Scottish literature.
        return Field("150", "  ", (("a", text),)), True
    if kind not in _NEXT_CODE:
        return heading.with_subfields([("a", text)]), False
    subfields = _name_subfields(text, heading)
    # Titles and terms such as "Sir" have codes of their own, which the text does not show.
    name = heading.without(SUBDIVISION_CODES)
    is_plain = len(elements(name)) == 1 and not name.has("bc") and not _has_parts(subfields, kind)
    return heading.with_subfields(subfields), not is_plain


def _reading_as(text: str, catalog: Catalog | None) -> list[Authority]:
    return catalog.reading_as(text) if catalog else []


def _has_parts(subfields: list[Subfield], kind: str) -> bool:
    """Whether $a looks as if it held more than the name."""
    name = _first_value(subfields).rstrip(",")
    if kind == PERSON and (name.count(",") > 1 or re.search(r"[\d(]", name)):
        return True
    return len(_sentences(name, ())) > 1


def _first_value(subfields: Sequence[Subfield]) -> str:
    _, value = subfields[0]
    return value


def _cut_like(text: str, model: Field) -> list[Subfield]:
    """The text divided where the model, which reads the same, is."""
    words, subfields = text.split(), []
    for code, value in model.subfields:
        wanted = normalize(value)
        ends = [n for n in range(1, len(words) + 1) if normalize(" ".join(words[:n])) == wanted]
        if not ends:
            return []
        subfields.append((code, " ".join(words[: ends[-1]])))
        del words[: ends[-1]]
    if words:
        return []
    return subfields


def _name_subfields(text: str, old: Field) -> list[Subfield]:
    kind = old.tag[1:]
    parts = elements(old.without(SUBDIVISION_CODES))
    name = text
    rest: list[str] = []
    if len(parts) > 1 and (kind != MEETING or old.has("t")):
        name, *rest = _sentences(text, parts)
    subfields = coded_name(name, kind)
    for place, piece in enumerate(rest, start=1):
        same = [part for part in parts[1:] if normalize(_first_value(part)) == normalize(piece)]
        # An old element that reads the same shows the code; failing that, the one in this place.
        models = same or parts[place:]
        if models:
            code, _ = models[0][0]
        elif old.has("t"):
            code = "p"
        else:
            code = _NEXT_CODE[kind]
        subfields.append((code, piece))
    return subfields


def coded_name(name: str, kind: str) -> list[Subfield]:
    """The subfields of a heading's first element. The patterns' groups are named by code."""
    pattern = {PERSON: _PERSONAL_NAME, MEETING: _MEETING}.get(kind)
    found = pattern and pattern.fullmatch(name)
    if not found:
        return [("a", name)]
    return [(code, value) for code, value in found.groupdict().items() if value]


def _sentences(text: str, parts: Sequence[Sequence[Subfield]]) -> list[str]:
    """Divide a name after each closing period or open date, and before any of its old elements."""
    starts = {normalize(without_final_mark(_first_value(part))) for part in parts[1:]}
    words, pieces = text.split(), [""]
    for place, word in enumerate(words):
        is_old = normalize(" ".join(words[place:])) in starts and pieces[-1].endswith(".")
        if is_old or has_closing_period(pieces[-1]) or re.search(r"\d-$", pieces[-1]):
            pieces.append("")
        pieces[-1] = f"{pieces[-1]} {word}".lstrip()
    return pieces
