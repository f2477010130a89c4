"""A body entered under its place or its government (LCRI 26.3A7)."""

from collections.abc import Iterator

from authority_file.headings.authority import Authority
from authority_file.headings.places import (
    is_country,
    larger_place_headings,
    place_headings,
    qualifier_parts,
    split_qualifier,
)
from authority_file.headings.suggestions.languages import (
    ENGLISH,
    is_english,
    is_function_word,
    language_of,
)
from authority_file.headings.suggestions.suggestion import Suggestion
from authority_file.headings.suggestions.text import (
    capitalized,
    has_term,
    join_words,
    name_and_qualifier,
    qualified,
    split_words,
)
from authority_file.headings.word_lists import fold, is_listed
from authority_file.marc.record import Field

_LONGEST_PLACE = 4


def location_references(authority: Authority) -> Iterator[Suggestion]:
    name, qualifier = name_and_qualifier(authority.heading.get("a"))
    parts = qualifier_parts(qualifier)
    given = [headings[0] for headings in map(place_headings, parts) if headings]
    associated = [place.strip() for place in authority.record.values("370", "cef")]
    if _is_local_institution(name, has_place=bool(given)):
        place = _choose([place for place in given or associated if _is_local(place)], name)
        reason = "A local religious institution or chamber of commerce, under its place"
        kind = "under-place"
    else:
        place = _government(authority, given, associated)
        reason = "Under its jurisdiction, since it seems to be a government body"
        kind = "under-jurisdiction"
    if not place:
        return
    rest = " : ".join(part for part in parts if not place_headings(part))
    if rest.endswith("-"):
        rest += " "
    for form in [*_forms(name, place), *_english_forms(authority, name, place)]:
        subfields = (("a", place.removesuffix(".") + "."), ("b", qualified(form, rest)))
        yield Suggestion(Field("410", "1 ", subfields), f"{reason} (LCRI 26.3A7).", kind)


def _english_forms(authority: Authority, name: str, place: str) -> list[str]:
    """The forms of the first traced English name, if the heading is in another language."""
    traced = [
        name_and_qualifier(tracing.field.get("a"))[0]
        for tracing in authority.variants
        if tracing.field[:2] == ("410", "2 ") and not tracing.field.has("btw")
    ]
    english = next(filter(is_english, traced), "")
    is_foreign = language_of(name, authority) != ENGLISH
    if english and is_foreign:
        return _forms(english, place)
    return []


def _is_local_institution(name: str, *, has_place: bool) -> bool:
    if has_term(name, "chambers"):
        return True
    if not has_term(name, "churches") or has_term(name, "institutions", "not-churches"):
        return False
    # A denomination has a headquarters in its 370, and a country or state in its name.
    words = split_words(name)
    tails = [join_words(words[n:]) for n in range(1, len(words))]
    return has_place or not any(
        larger_place_headings(t) or t in ("America", "U.S.A.") for t in tails
    )


def _government(authority: Authority, given: list[str], associated: list[str]) -> str:
    """The government that the record shows to control the body, or nothing."""
    name, qualifier = name_and_qualifier(authority.heading.get("a"))
    types = " ".join(authority.record.values("368", "a"))
    regions = authority.record.values("370", "f")
    is_government = has_term(types, "government-types") or has_term(name, "government-names")
    is_private = has_term(f"{name} {qualifier}", "private", "incorporation", "churches")
    if is_private and not is_government:
        return ""
    places = given or associated
    is_agency, is_institution = has_term(name, "agencies"), has_term(name, "institutions")
    is_public = has_term(f"{name} {types}", "public")
    named, rest = _leading_jurisdiction(name)
    if named and (is_agency or is_public or is_government or _is_own_institution(named, rest)):
        return named
    countries = [place for place in places if is_country(place)]
    if has_term(f"{name} {types}", "national") and (is_agency or is_institution):
        return _choose(countries, name)
    if has_term(f"{name} {types}", "of-state"):
        states = [p for p in places if not _is_local(p) and not is_country(p)]
        return _choose(states or [p for p in regions if not is_country(p)], name)
    if is_public:
        return _choose([place for place in places if _is_local(place)] or places, name)
    if is_government and not given:
        # In a federation's state, the body may be that state's.
        larger = {split_qualifier(place)[1] for place in places if place not in countries}
        if larger <= {*countries, "D.C."}:
            return _choose(countries, name)
        return ""
    if is_agency or is_institution or is_government:
        # A government's name qualifies its bodies; a local place only says where one is.
        counties = [p for p in places if "County" in p and _without_place(name, p) != name]
        return _choose([place for place in given if not _is_local(place)] or counties, name)
    return ""


def _leading_jurisdiction(name: str) -> tuple[str, str]:
    """The heading of the country or state whose name starts this one, and the rest of the name."""
    words = name.split()
    for size in range(min(_LONGEST_PLACE, len(words) - 1), 0, -1):
        headings = larger_place_headings(" ".join(words[:size]))
        if (
            len(headings) == 1
            and not _is_local(headings[0])
            and not is_listed(words[size], "bodies", "place-words")
        ):
            return headings[0], " ".join(words[size:])
    return "", name


def _is_own_institution(jurisdiction: str, rest: str) -> bool:
    first = rest.split()[0]
    if first in ("State", "National"):
        return has_term(rest, "institutions")
    return has_term(first, "institutions") and not is_country(jurisdiction) and " of " not in rest


def _is_local(place: str) -> bool:
    return bool(place_headings(split_qualifier(place)[1].partition(" : ")[0]))


def _choose(places: list[str], name: str) -> str:
    """The place that the name contains, or the only one."""
    named = [place for place in places if _without_place(name, place) != name]
    candidates = set(named or places)
    if len(candidates) == 1:
        return candidates.pop()
    return ""


def _forms(name: str, place: str) -> list[str]:
    """A name that starts with its place is given with and without it; one that ends so, without."""
    short = _without_place(name, place)
    if short == name:
        return [name]
    if name.startswith(short):
        return [short]
    return [name, short]


def _without_place(name: str, place: str) -> str:
    words = split_words(name)
    wanted = fold(split_qualifier(place)[0])
    start = 1 if is_listed(words[0], "bodies", "areas") else 0
    for end in range(start + 1, len(words)):
        if fold(join_words(words[start:end])) == wanted:
            if end < len(words) - 1 and is_listed(words[end], "bodies", "areas"):
                end += 1
            is_whole = not is_function_word(words[end]) and words[end] not in ("and", "&")
            if is_whole:
                return capitalized(join_words(words[end:]))
            return name
    for end in range(1, len(words) - 1):
        if is_function_word(words[end]) and fold(join_words(words[end + 1 :])) == wanted:
            while end > 1 and is_function_word(words[end - 1]):
                end -= 1
            return join_words(words[:end])
    return name
