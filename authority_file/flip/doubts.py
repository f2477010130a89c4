"""What speaks against a chosen record, and what makes a change worth a look."""

import re
from functools import cached_property
from typing import TYPE_CHECKING

from authority_file.flip.choices import in_pool, is_barred
from authority_file.flip.former import FormerHeadings
from authority_file.flip.spelling import is_large_change
from authority_file.flip.verdicts import Choice, LeftAlone, named
from authority_file.headings.authority import Authority
from authority_file.headings.elements import SUBDIVISION_CODES, is_person
from authority_file.headings.naco import subfields_key
from authority_file.headings.places import split_qualifier
from authority_file.headings.suggestions.spellings import is_only_initials
from authority_file.headings.tracing import INDEXES, SERIES, SUBJECT, Tracing
from authority_file.marc.record import Field, Record
from authority_file.store.catalog import Catalog
from authority_file.usage.extraction import BibHeading
from authority_file.usage.jurisdictions import has_note
from authority_file.usage.matching import serves, tracings_for

if TYPE_CHECKING:
    from authority_file.checks.checker import Checker

INITIALISM = "initialism"

_ACRONYM = "d"
_BIRTH = re.compile(r"(?:b\. |born )(\d{4})|(?:ca\. |approximately )?(\d{4})\??-")
_YEAR = re.compile(r"\d{4}|\d[\du]{3}")
_YOUNGEST_AUTHOR = 5
# The rules that find a heading damaged, and not merely unusual.
_DAMAGE = frozenset({
    "control-character-in-heading", "empty-subfield", "forbidden-character", "heading-count",
    "heading-structure", "heading-without-letter-or-digit", "invalid-indicator",
    "mixed-script-word", "repeated-subfield", "spacing", "suspect-character",
    "unbalanced-brackets", "undefined-field", "undefined-subfield",
})  # fmt: skip


class HeadingFaults:
    """The damage that a check finds in the headings of records, which flip must not spread."""

    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self._found: dict[str, list[str]] = {}

    def refuse(self, authority: Authority) -> None:
        if authority.path not in self._found:
            self._found[authority.path] = self._broken_rules(authority)
        for rule in self._found[authority.path]:
            explanation = f"It leads to {named([authority])}, whose heading has a fault: {rule}."
            raise LeftAlone("faulty-record", explanation, authority)

    @cached_property
    def _checker(self) -> "Checker":
        # The rules are slow to import, and many files have nothing to flip.
        from authority_file.checks.checker import Checker

        checker = Checker(self._catalog)
        checker.rules = [rule for rule in checker.rules if rule.name in _DAMAGE]
        return checker

    def _broken_rules(self, authority: Authority) -> list[str]:
        record = authority.record
        bare = authority.with_record(record.with_fields(record.tagged("00", "040", "1")))
        findings = self._checker.check(bare)
        return [finding.rule for finding in findings if finding.tag.startswith("1")]


def require_one_person(choice: Choice, former: FormerHeadings) -> None:
    """Stop where the name stands, or once stood, for several people."""
    stem, authority, replaced, is_by_number, *_ = choice
    start = f"It leads to {named([authority])}, but the name"
    if authority.is_undifferentiated and not is_by_number:
        raise LeftAlone("undifferentiated", f"{start} stands for several people.", authority)
    was_shared = any(other.is_undifferentiated for other in replaced)
    if not was_shared and _is_bare_name(stem) and not stem.has("t"):
        is_noted = has_note(authority, "667", "UNDIFFERENTIATED") and not is_by_number
        was_shared = is_noted or subfields_key(stem.subfields) in former.undifferentiated
    if was_shared:
        raise LeftAlone("undifferentiated", f"{start} stood for several people.", authority)


def require_born(choice: Choice, heading: BibHeading, record: Record) -> None:
    """Stop where the publication is older than the person."""
    authority = choice.authority
    born = _birth_year(authority)
    if not born or choice.is_by_number or str(born) in choice.stem.get("d"):
        return
    earliest = born if heading.role == SUBJECT else born + _YOUNGEST_AUTHOR
    published = _latest_year(record)
    if published and published < earliest:
        explanation = f"It leads to {named([authority])}, born {born}, but dates from {published}."
        raise LeftAlone("too-early", explanation, authority)


def require_fitness(choice: Choice, heading: BibHeading, catalog: Catalog) -> None:
    """Stop where the record, or the reference to it, is not for this field."""
    stem, authority, role = choice.stem, choice.authority, heading.role
    if not serves(authority, heading.pool):
        explanation = f"Its replacement, {named([authority])}, is {in_pool(authority)}."
        raise LeftAlone("other-thesaurus", explanation, authority)
    for other in catalog.established(subfields_key(stem.subfields), authority.pool):
        is_explained = not other.is_established and other.record.tagged("260", "664", "666")
        if is_explained and not choice.is_by_number:
            explanation = f"The reference record {other.id} explains where it leads."
            raise LeftAlone("ambiguous", explanation, authority, other)
    # A code speaks of the heading alone: one that is barred may still lead a body or a title.
    rest = heading.field.subfields[len(stem.subfields) :]
    stands_alone = not rest or rest[0][0] in SUBDIVISION_CODES
    is_record_barred = role != SERIES and stands_alone and is_barred(authority, role)
    allowed = [role in (tracing.confined_to or INDEXES) for tracing in _tracings(choice)]
    if is_record_barred or (allowed and not any(allowed)):
        explanation = f"It leads to {named([authority])}, but not for use as a {role}."
        raise LeftAlone("not-for-this-use", explanation, authority)


def doubt_about(choice: Choice, heading: BibHeading) -> tuple[str, str] | None:
    """The reason, and a clause after "but", if the change can only be proposed."""
    if choice.conflict:
        return "ambiguous", choice.conflict
    if choice.is_by_number:
        return None
    tracings = _tracings(choice)
    fields = [choice.stem, *[tracing.field for tracing in tracings]]
    is_acronym = any(tracing.relationship == _ACRONYM for tracing in tracings)
    if is_acronym or any(map(is_only_initials, fields)):
        return INITIALISM, "initials may stand for something else"
    key = subfields_key(choice.stem.subfields)
    is_recoded = tracings and all(tracing.key != key for tracing in tracings)
    if is_recoded and not choice.replaced and not _is_form_in_x(choice, heading):
        return "subdivision", "the record's variant is coded otherwise in $v and $x"
    return None


def review_marks(choice: Choice) -> list[str]:
    """Why the change of a heading deserves a look."""
    stem, heading, marks = choice.stem, choice.authority.heading, []
    name, _ = split_qualifier(stem.get("a"))
    if not choice.is_by_number:
        if _is_bare_name(stem) and not stem.has("t"):
            marks.append("bare-name")
        if is_only_initials(Field(stem.tag, stem.indicators, (("a", name),))):
            marks.append(INITIALISM)
    if is_large_change(stem, heading):
        marks.append("large-change")
    return marks


def _tracings(choice: Choice) -> list[Tracing]:
    return tracings_for(subfields_key(choice.stem.subfields), choice.authority)


def _is_form_in_x(choice: Choice, heading: BibHeading) -> bool:
    """Until 1999 a form subdivision was in $x. Only at the end is it sure to be no topic."""
    return choice.stem == heading.field and not choice.stem.has("v")


def _is_bare_name(stem: Field) -> bool:
    return is_person(stem) and not stem.has("bdq") and "(" not in stem.get("c")


def _birth_year(authority: Authority) -> int | None:
    dates = authority.heading.get("d")
    if not is_person(authority.heading) or "B.C" in dates:
        return None
    born = _BIRTH.match(dates)
    if born:
        return int(born[1] or born[2])
    for coded in authority.record.values("046", "f"):
        if coded[:4].isdigit():
            return int(coded[:4])
    return None


def _latest_year(record: Record) -> int | None:
    """The last year in which the publication can have appeared. None if it is not known to end."""
    stated = record.values("260", "c") + record.values("264", "c")
    if any(text.rstrip(" .]").endswith("-") for text in stated):
        return None
    coded = record.control("008")
    years = _YEAR.findall(" ".join([coded[7:11], coded[11:15], *stated]))
    return max((int(year.replace("u", "9")) for year in years), default=None)
