"""Two records that may be for one person or thing, though their headings differ."""

import re
from itertools import islice

from authority_file.checks import (
    WARNING,
    Authority,
    Catalog,
    Example,
    Field,
    Problem,
    Problems,
    When,
    by,
    fixed,
    listed,
    rule,
)
from authority_file.checks.headings import identifiers, surname_and_birth
from authority_file.checks.names import abbreviates, fold, forename_words, personal_name

from ._relations import MOST_RELATED

_MOST_COMPARED = 200
_LAST_CENTURY = "68"
"""008/00-01 from here on is a year of the 1900s."""
_VIAF = "024 7# $a {} $2 viaf\n100 1# $a {}"
_TESMAR = "100 1# $a Tesmar, John Henry, $d 1903-1950"


@rule(
    WARNING,
    "DCM Z1, 024; MARC 21 Authority, 035",
    tags=("024", "035"),
    since=2,
    example=Example(
        wrong=f"{_VIAF.format(1234, 'Hays, James')}\n\n{_VIAF.format(1234, 'Jara, Arturo')}",
        right=f"{_VIAF.format(1234, 'Hays, James')}\n\n{_VIAF.format(4321, 'Jara, Arturo')}",
    ),
)
def shared_identifier(authority: Authority, catalog: Catalog) -> Problems:
    """Two records have the same number in 024 or in 035 $a.

    They are one, or the number was copied with a record. A system that matches on 035 overlays one
    with the other. Records that trace each other, such as a pseudonym and a real name, may share a
    024, and so may the records of different thesauri.
    """
    reported = set()
    for number, field in identifiers(authority).items():
        sharing = islice(catalog.sharing(number), _MOST_COMPARED)
        others = [other for other in sharing if other.path != authority.path]
        if field.tag == "024":
            others = [
                o for o in others if o.pool == authority.pool and not _are_linked(authority, o)
            ]
        if not others or field in reported:
            continue
        reported.add(field)
        is_crowd = len(others) > MOST_RELATED
        holders = f"more than {MOST_RELATED} other records" if is_crowd else listed(others)
        advice = "If they are one, merge them. If not, move the number to $z where it is wrong."
        message = f"has the same number as {holders}."
        yield Problem(message, advice, field, others[:MOST_RELATED], is_crowd=is_crowd)


@rule(
    WARNING,
    "OCLC, Authority Record Change Requests",
    when=When.NAME | When.PERSON,
    since=2,
    example=Example(
        wrong=f"{_TESMAR}\n\n100 1# $a Tesmar, J. H., $d 1903-",
        right=f"{_TESMAR}\n400 1# $a Tesmar, J. H., $d 1903-1950",
    ),
)
def near_duplicate_person(authority: Authority, catalog: Catalog) -> Problems:
    """A new record has an older one's surname and year of birth, and forenames that fit its own.

    One person has probably been established twice. New means n in leader/05, and older goes by
    008/00-05. A 5XX between the two, different years of death, or a 667 such as "Not the same as"
    that names the other, shows that they are two.
    """
    mark = surname_and_birth(authority.heading)
    if not mark or authority.status != fixed.NEW:
        return
    others = [
        other
        for other in islice(catalog.sharing(mark), _MOST_COMPARED)
        if other.key != authority.key
        and other.pool == authority.pool
        and (other.status != fixed.NEW or _entered(other) <= _entered(authority))
        and _may_be_one(authority.heading, other.heading)
        and not _are_linked(authority, other)
        and not _is_told_from(authority, other)
    ][:MOST_RELATED]
    if others:
        yield Problem(
            f'may be the same person as "{others[0].label}", {listed(others)}.',
            'If they are one, merge them. If not, add a 667, "Not the same as: ..."',
            authority.heading,
            others,
            remedy=by("merge", authority.id, others[0].id),
        )


def _are_linked(one: Authority, other: Authority) -> bool:
    is_traced = any(tracing.key == other.key for tracing in one.see_alsos)
    return is_traced or any(tracing.key == one.key for tracing in other.see_alsos)


def _is_told_from(one: Authority, other: Authority) -> bool:
    for noting, noted in ((one, other), (other, one)):
        notes = fold(" ".join(noting.record.values("667", "a")))
        if fold(noted.heading.get("a")) in notes:
            return True
    return False


def _entered(authority: Authority) -> tuple[bool, str]:
    date = authority.record.control("008")[:6]
    return date < _LAST_CENTURY, date


def _may_be_one(one: Field, other: Field) -> bool:
    deaths = {year for name in (one, other) for year in re.findall(r"-\D*(\d{3,4})", name.get("d"))}
    if len(deaths) > 1 or fold(one.get("b")) != fold(other.get("b")):
        return False
    first, second = _forenames(one), _forenames(other)
    if not first or not second:
        return False
    return all(
        fold(a) == fold(b) or abbreviates(a, b) or abbreviates(b, a)
        for a, b in zip(first, second, strict=False)
    )


def _forenames(field: Field) -> list[str]:
    name = personal_name(field)
    return forename_words(name.fuller_form or name.forenames)
