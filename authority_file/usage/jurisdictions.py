"""Places as names, as subjects and as geographic subdivisions."""

from authority_file.headings.authority import Authority
from authority_file.headings.elements import SUBDIVISION_CODES
from authority_file.headings.naco import subfields_key
from authority_file.headings.places import larger_place_headings, split_qualifier
from authority_file.marc.fixed import NOT_APPROPRIATE
from authority_file.marc.record import Subfield
from authority_file.store.catalog import Catalog
from authority_file.usage.matching import kinds_of, pools_served
from authority_file.usage.shards import SUBDIVISION, Use
from authority_file.usage.uses import uses_under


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


def stated_subdivisions(authority: Authority) -> list[list[Subfield]]:
    """The place's forms in $z, from its 781s."""
    forms = ([("z", name) for name in f.values("z")] for f in authority.record.tagged("781"))
    return [form for form in forms if form]


def possible_subdivisions(authority: Authority) -> list[list[Subfield]]:
    """The forms in which a cataloger might give the place in $z, rightly or wrongly.

    Besides its 781s: the heading itself, and its name after the larger place in its qualifier.
    """
    heading = authority.heading.get("a").strip()
    forms = [*stated_subdivisions(authority), [("z", heading)]]
    name, qualifier = split_qualifier(heading)
    places, _, designation = qualifier.partition(" : ")
    local, _, larger = places.rpartition(", ")
    rest = " : ".join(part for part in (local, designation) if part)
    if rest:
        name += f" ({rest})"
    for place in larger_place_headings(larger):
        forms += [[("z", place), ("z", name)], [("z", place), ("z", heading)]]
    return forms


def subdivision_uses(authority: Authority, catalog: Catalog) -> list[Use]:
    """The uses of a place in $z, in its own thesaurus."""
    keys = dict.fromkeys(map(subfields_key, possible_subdivisions(authority)))
    pools = pools_served(authority)
    found = (use for key in keys for use in uses_under(key, catalog))
    return [use for use in found if use.role == SUBDIVISION and use.pool in pools]
