"""Places as names, as subjects and as geographic subdivisions."""

from authority_file.citations.places import Form, possible_subdivisions, stated_subdivisions
from authority_file.headings.authority import Authority
from authority_file.headings.elements import SUBDIVISION_CODES
from authority_file.headings.naco import subfields_key
from authority_file.marc.fixed import NOT_APPROPRIATE
from authority_file.store.catalog import Catalog
from authority_file.usage.matching import kinds_of, serves
from authority_file.usage.shards import SUBDIVISION, Use
from authority_file.usage.uses import uses_of, uses_under


def is_place(authority: Authority) -> bool:
    """Whether the heading is a place or a government, and nothing more."""
    heading = authority.heading
    return "place" in kinds_of(heading) and not heading.has(SUBDIVISION_CODES)


def has_note(authority: Authority, tag: str, words: str) -> bool:
    notes = authority.record.values(tag, "a")
    return any(words in " ".join(note.upper().split()) for note in notes)


def is_superseded(authority: Authority) -> bool:
    """Whether it is a jurisdiction's earlier name: still an author, but no longer a subject."""
    return (
        authority.is_name
        and authority.is_established
        and is_place(authority)
        and (
            authority.fixed.subject_use == NOT_APPROPRIATE
            or has_note(authority, "667", "NOT VALID FOR USE AS A SUBJECT")
            or has_note(authority, "690", "DO NOT USE AS A SUBJECT")
        )
    )


def ways_as_place(use: Use) -> list[str]:
    """The ways of a subject use, but for a 610 that goes on to a body or a title."""
    return [way for way in use.ways.split() if way not in ("610$b", "610$k", "610$t")]


def forms_in_z(place: Authority) -> list[Form]:
    """Every form that a place may have in $z. IUCAT keeps an earlier jurisdiction as a 110."""
    return [*stated_subdivisions(place), *possible_subdivisions(place.heading)]


def subdivision_uses(authority: Authority, catalog: Catalog) -> list[Use]:
    """The uses of a place in $z, in its own thesaurus."""
    keys = dict.fromkeys(map(subfields_key, forms_in_z(authority)))
    found = (use for key in keys for use in uses_under(key, catalog))
    return [use for use in found if use.role == SUBDIVISION and serves(authority, use.pool)]


def every_use(authority: Authority, catalog: Catalog) -> list[Use]:
    """The uses that a change to the heading bears on: in the three indexes, and a place's in $z."""
    uses = uses_of(authority, catalog)
    if catalog.units and is_place(authority):
        uses += subdivision_uses(authority, catalog)
    return uses
