"""Records that may be for the same person, body or topic as a new heading."""

from authority_file.headings.authority import Authority
from authority_file.headings.elements import PERSON
from authority_file.headings.likeness import are_alike, bare_words
from authority_file.headings.naco import naco_key, normalize
from authority_file.headings.personal_names import personal_name
from authority_file.headings.pools import may_point_to
from authority_file.headings.stems import can_lead
from authority_file.marc.record import Field
from authority_file.store.catalog import Catalog
from authority_file.store.lookup import search

_MOST_CANDIDATES = 2_000
_LETTERS_SOUGHT = 4


def near_duplicates(authority: Authority, catalog: Catalog) -> list[tuple[Authority, Field]]:
    """Each record that is alike, with its heading or variant that is. Conflicts are left out."""
    heading, found = authority.heading, {}
    for words in _searches(heading):
        for other, _ in search(catalog, words, _MOST_CANDIDATES):
            if other.path == authority.path or not may_point_to(authority.pool, other.pool):
                continue
            for form in (other.heading, *(tracing.field for tracing in other.variants)):
                is_conflict = other.pool == authority.pool and naco_key(form) == authority.key
                if is_conflict:
                    break
                if can_lead(heading, form) and are_alike(heading, form):
                    found[other.path] = (other, form)
                    break
    return list(found.values())


def _searches(heading: Field) -> list[str]:
    """Two searches by the starts of a heading's words, so that a slip in one spoils only one."""
    if heading.tag[1:] == PERSON:
        name = personal_name(heading)
        surname, forenames = normalize(name.surname), normalize(name.forenames)
        return [f"{surname} {forenames[:1]}", f"{surname[:2]} {forenames.partition(' ')[0]}"]
    words = [word[:_LETTERS_SOUGHT] for word in bare_words(heading).split()]
    odd, even = " ".join(words[::2]), " ".join(words[1::2])
    return list(dict.fromkeys([odd, even]))
