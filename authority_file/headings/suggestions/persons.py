"""References to a person (LCRI 26.1, 26.2)."""

import re
from collections.abc import Iterator

from authority_file.headings.authority import Authority
from authority_file.headings.elements import is_family, is_in_direct_order
from authority_file.headings.personal_names import (
    ELEMENT,
    PREFIX,
    PersonalName,
    abbreviates,
    forename_words,
    is_initial,
    personal_name,
    surname_words,
)
from authority_file.headings.suggestions.cited_names import cited_names, primary_elements
from authority_file.headings.suggestions.languages import is_function_word
from authority_file.headings.suggestions.name_words import is_suffix, is_title
from authority_file.headings.suggestions.sources import cited_phrases
from authority_file.headings.suggestions.suggestion import Suggestion
from authority_file.headings.suggestions.surnames import as_reference, entry_word, other_entries
from authority_file.headings.suggestions.text import is_capitalized, join_words
from authority_file.headings.word_lists import fold, is_listed
from authority_file.marc.record import Field

_AUTHOR_OF = "Author of "


def person_references(authority: Authority, *, all_kinds: bool) -> Iterator[Suggestion]:
    heading = authority.heading
    name = personal_name(heading)
    if is_family(heading) or not fold(name.surname) or _holds_additions(name):
        return
    is_direct = not name.after_comma and not _is_surname_alone(name, heading)
    if is_direct:
        yield from _from_direct_order(name, heading)
        variants = []
    else:
        variants = _with_fuller_surname(name)
        if variants:
            name = name._replace(fuller_form="")
        yield from _from_other_entries(name, heading)
        yield from _from_forename(name, authority)
    cited = cited_names(authority, name)
    traced = [
        personal_name(tracing.field)
        for tracing in authority.variants
        if tracing.field.tag == "400" and not tracing.is_suppressed
    ]
    if not is_direct:
        variants += _with_fuller_forenames(name, cited + traced)
    if not all_kinds:
        # One that only lengthens the later forenames would file beside the heading.
        variants = [each for each in variants if primary_elements(each) != primary_elements(name)]
    for variant in variants:
        reason = "The name in full, from the fuller form in $q (LCRI 26.2)."
        yield Suggestion(_in_full(variant, name, heading), reason, "fuller-form")
    for variant in cited:
        # A title that goes with a forename does not suit a form under surname.
        gains_forenames = variant.after_comma and not name.after_comma
        source = _without_titles(heading) if gains_forenames else heading
        field = as_reference(variant, source, direct=is_direct and not variant.after_comma)
        yield Suggestion(field, "A variant form that a 670 cites (LCRI 26.2).", "cited-variant")
    entries = [name, *traced, *variants, *cited, *(entry for _, entry in other_entries(name))]
    yield from _from_new_elements(variants + cited, set(map(entry_word, entries)), heading)
    yield from _from_initials_and_phrases(authority, name)


def _holds_additions(name: PersonalName) -> bool:
    """Whether $a has titles, numerals or dates, which could not be put in their place."""
    later_words = name.surname.split()[1:] + name.forenames.split()[1:]
    has_figures = any(map(str.isdigit, name.forenames))
    return "," in name.forenames or has_figures or any(map(is_suffix, later_words))


def _is_surname_alone(name: PersonalName, heading: Field) -> bool:
    """Whether a name with no comma is a surname. Its indicator alone is often wrong."""
    roles = {word.role for word in surname_words(name.surname)}
    is_addressed = any(
        is_listed(c, "persons", "titles") or is_initial(c) for c in heading.values("c")
    )
    is_plain = " " in name.surname and roles == {ELEMENT} and not name.fuller_form
    return not is_in_direct_order(heading) and (is_addressed or not is_plain)


def _without_titles(heading: Field) -> Field:
    return heading.with_subfields(
        (code, value) for code, value in heading.subfields if code not in "bc" or value[:1] == "("
    )


def _from_other_entries(name: PersonalName, heading: Field) -> Iterator[Suggestion]:
    is_compound = sum(word.role == ELEMENT for word in surname_words(name.surname)) > 1
    for word, entry in other_entries(name):
        if word.role == PREFIX:
            reason, kind = f'Entry under the prefix "{word.bare}"', "prefix"
        elif is_compound or fold(word.bare) != entry_word(name):
            reason = f'Entry under "{word.bare}", another element of the compound surname'
            kind = "compound-surname"
        else:
            reason, kind = f'Entry under "{word.bare}", which follows the prefix', "prefix"
        yield Suggestion(as_reference(entry, heading), f"{reason} (LCRI 26.2).", kind)


def _from_forename(name: PersonalName, authority: Authority) -> Iterator[Suggestion]:
    """A South Asian name in direct order, unless it starts with an initial."""
    forenames = forename_words(name.forenames)
    if not forenames or forenames[0].endswith(".") or not _shows_south_asia(authority):
        return
    entry = PersonalName(join_words([*name.after_comma.split(), name.surname]), "", "", "")
    reason = "In direct order, as a South Asian name is often sought."
    yield Suggestion(as_reference(entry, authority.heading, direct=True), reason, "forename-first")


def _shows_south_asia(authority: Authority) -> bool:
    record = authority.record
    # The country ends a place's name or a part of its qualifier: Trichūr (India : District).
    # Someone born elsewhere may only have worked there.
    given = record.values("370", "a") or record.values("370", "cef")
    places = [part for place in given for part in re.split("[(),:]", place)]
    languages = record.values("377", "a")
    return any(is_listed(place, "persons", "south-asia") for place in places) or any(
        is_listed(code, "persons", "south-asian-languages") for code in languages
    )


def _from_direct_order(name: PersonalName, heading: Field) -> Iterator[Suggestion]:
    """Entry under the last word of a name in direct order, unless it is a ruler's or a phrase."""
    if name.surname.startswith(_AUTHOR_OF):
        yield _inverted_phrase(name.surname, heading)
        return
    *first, last = name.surname.split()
    if not first or heading.has("b") or any(c[:1] != "(" for c in heading.values("c")):
        return
    is_name = not any(word.islower() and is_function_word(word) for word in first)
    ends_in_name = is_capitalized(last) and surname_words(name.surname)[-1].role == ELEMENT
    if (is_name and ends_in_name and not is_title(first[0])) or all(
        map(is_initial, [*first, last])
    ):
        entry = PersonalName(last, " ".join(first), "", name.fuller_form)
        reason = f'Entry under "{last}", the last element of the name (LCRI 26.2).'
        yield Suggestion(as_reference(entry, heading), reason, "direct-order")


def _with_fuller_surname(name: PersonalName) -> list[PersonalName]:
    """The name in full, if $q spells out the surname: `Arias B., Manuel (Arias Bazantes)`."""
    words, surname = fold(name.fuller_form).split(), fold(name.surname).split()
    if len(words) < 2 or words[0] != surname[0] or words[0] in fold(name.forenames).split():
        return []
    return [name._replace(surname=name.fuller_form, fuller_form="")]


def _with_fuller_forenames(name: PersonalName, used: list[PersonalName]) -> list[PersonalName]:
    full, short = forename_words(name.fuller_form), forename_words(name.forenames)
    if not full:
        return []
    text = name.fuller_form.removesuffix(f" {name.prefixes}").removesuffix(f" {name.surname}")
    # $q sometimes gives only what the initial stands for: Taiwo B. (Babatunde).
    if len(full) == 1 < len(short) and not is_initial(short[0]) and abbreviates(short[-1], full[0]):
        text = name.forenames.removesuffix(short[-1]) + text
    spelled = name._replace(forenames=text, fuller_form="")
    # A form that the person uses is preferred to one made from the qualifier (Mills, Rachel).
    rivals = [fold(n.forenames) for n in used if primary_elements(n) == primary_elements(spelled)]
    changes_entry = primary_elements(spelled) != primary_elements(name)
    if rivals and changes_entry and fold(text) not in rivals:
        return []
    return [spelled]


def _in_full(variant: PersonalName, name: PersonalName, heading: Field) -> Field:
    # A term of address such as M. stands in only for forenames that the heading lacks.
    if not name.forenames:
        heading = heading.without("c")
    return as_reference(variant, heading)


def _from_new_elements(
    variants: list[PersonalName], entered: set[str], heading: Field
) -> Iterator[Suggestion]:
    """One reference under each element of a variant's surname that nothing is entered under."""
    for variant in variants:
        if not variant.after_comma:
            continue
        own = {fold(word.bare) for word in surname_words(variant.surname)}
        for word, entry in other_entries(variant):
            element = fold(word.bare)
            # In lower case, it is only a syllable: Ou-yang.
            if word.role == ELEMENT and element in own - entered and not word.bare.islower():
                entered.add(element)
                reason = f'Entry under "{word.bare}", an element of a variant form (LCRI 26.2).'
                yield Suggestion(as_reference(entry, heading), reason, "variant-element")


def _from_initials_and_phrases(authority: Authority, name: PersonalName) -> Iterator[Suggestion]:
    heading = authority.heading.without("bc")
    full = f"{name.fuller_form or name.forenames} {name.surname}"
    letters = [fold(word)[:1] for word in forename_words(full)]
    for phrase in cited_phrases(authority.record):
        words = forename_words(phrase.text)
        is_initials = len(words) > 1 and all(word.endswith(".") for word in words)
        if is_initials and phrase.is_first and list(map(fold, words)) == letters:
            reason = "The initials that a 670 cites (LCRI 26.2)."
            direct = PersonalName(" ".join(words), "", "", full)
            entry = PersonalName(words[-1], " ".join(words[:-1]), "", full)
            yield Suggestion(as_reference(direct, heading, direct=True), reason, "cited-variant")
            yield Suggestion(as_reference(entry, heading), reason, "cited-variant")
        elif phrase.text.startswith(_AUTHOR_OF) and phrase.is_first and phrase.is_on_title_page:
            field = as_reference(PersonalName(phrase.text, "", "", ""), heading, direct=True)
            reason = "A phrase that names the person in a 670 (LCRI 26.1)."
            yield Suggestion(field, reason, "cited-variant")
            yield _inverted_phrase(phrase.text, heading)


def _inverted_phrase(phrase: str, heading: Field) -> Suggestion:
    entry = PersonalName(phrase.removeprefix(_AUTHOR_OF), _AUTHOR_OF.strip(), "", "")
    reason = "Entry under the title that the phrase names (LCRI 26.1)."
    return Suggestion(as_reference(entry, heading, direct=True), reason, "direct-order")
