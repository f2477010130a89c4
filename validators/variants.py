"""References that have no ground of their own."""

import re
from collections import defaultdict
from collections.abc import Iterator

from authority_file.checks import (
    OFF,
    WARNING,
    Authority,
    Catalog,
    Example,
    Field,
    Problem,
    Problems,
    When,
    display,
    normalize,
    rule,
)
from authority_file.checks.names import fold, is_prefix, personal_name

from ._forms import current_forms, replacing

_Derived = Iterator[tuple[Field, Field]]
"""Needless references, each with the variant that it was made from."""

_FIRST_WORDS = 5
_MEIER = (
    "008/10 c\n100 1# $a Meier-David, Huguette\n"
    "400 1# $a David, Huguette Meier-\n400 1# $a Meyer-David, Huguette"
)
_JACKSON = (
    "100 1# $a Jackson, Richard L.\n400 1# $a Jackson, Rick\n"
    "670 ## $a Conflict and cooperation in police labour relations, c1980: "
    "$b t.p. (Richard L. Jackson)"
)


@rule(
    WARNING,
    "LCRI 26.2; LCRI 26.3",
    when=When.LC | When.AACR2 | When.VARIANTS,
    fix="unsafe",
    example=Example(wrong=f"{_MEIER}\n400 1# $a David, Huguette Meyer-", right=_MEIER),
)
def variant_of_variant(authority: Authority, catalog: Catalog) -> Problems:
    """AACR2: a reference only rearranges another variant.

    A person's variant gets one reference, and one more under each surname element, other than a
    prefix, that is not yet referred from. A body is inverted or put under a higher body only by the
    name in the heading and, if that is not English, by one English name. Periods are put into an
    initialism only if it is in capitals and among the first five words.
    """
    if len(authority.variants) < 2 or authority.heading.has("t"):
        return
    if authority.heading.tag == "100":
        found = list(_of_person(authority))
    elif authority.heading.tag == "110":
        forms = [field for field in current_forms(authority, "410") if not field.has("t")]
        found = [*_of_body(authority.heading, forms), *_with_periods(authority.heading, forms)]
    else:
        return
    for field, variant in dict(found).items():
        message = f'is only a variant of the variant "{display(variant)}".'
        advice = "Delete it, unless a source gives this very form."
        yield Problem(message, advice, field, fix=replacing(authority, field))


@rule(
    OFF,
    "LCRI 26.2",
    when=When.LC | When.NAME | When.PERSON | When.VARIANTS,
    example=Example(wrong=_JACKSON, right=f"{_JACKSON} p. 239 (Rick Jackson)"),
)
def unjustified_reference(authority: Authority, catalog: Catalog) -> Problems:
    """A 400's form appears in no 670, and is no permutation of the heading.

    References are traced only from recorded forms. The heading's fuller form counts as one, unless
    a form from usage with the same first forename is traced. This is off unless you turn it on,
    since NACO lets other romanizations and older references stand without a source.
    """
    if authority.heading.has("t"):
        return
    heading = personal_name(authority.heading)
    sources = [normalize(text).lower().split() for text in authority.record.values("670", "ab")]
    forms = list(current_forms(authority, "400"))
    cited = [f for f in forms if any(_mentions(source, _words(f)) for source in sources)]
    fuller = {*fold(f"{heading.fuller_form} {heading.prefixes} {heading.surname}").split()}
    for field in forms:
        words = set(_words(field))
        if field in cited or words == set(_words(authority.heading)):
            continue
        if words != fuller or any(_primary(field) == _primary(other) for other in cited):
            advice = "Cite the source of this form in a 670, or delete it."
            yield Problem("is found in no 670.", advice, field)


def _of_person(authority: Authority) -> _Derived:
    forms = [field for field in current_forms(authority, "400") if _is_inverted(field)]
    by_name = defaultdict(list)
    for field in forms:
        by_name[_in_direct_order(field)].append(field)
    own = []
    for name in [name for name in by_name if _permutes(name, authority.heading)]:
        own += by_name.pop(name)
    if all(len(group) == 1 for group in by_name.values()):
        return
    entry = _entry(authority.heading)
    # As a heading it would be entered like this one, or else under all of its surname.
    variants = [
        max(group, key=lambda f: (_entry(f) == entry, len(personal_name(f).surname)))
        for group in by_name.values()
    ]
    entries = {entry, *map(_entry, own + variants)}
    for variant, group in zip(variants, by_name.values(), strict=True):
        for field in group:
            is_needless = _entry(field) in entries or is_prefix(_entry(field))
            is_permuted = fold(field.get("a")) != fold(variant.get("a"))
            if is_needless and is_permuted and not _is_quoted(field, authority):
                yield field, variant
            entries.add(_entry(field))


def _permutes(name: str, heading: Field) -> bool:
    """Whether a name has the words of a heading, with or without its $c, in any order."""
    forms = (heading.get("a"), " ".join(heading.values("ac")))
    return any(sorted(fold(form).split()) == sorted(name.split()) for form in forms)


def _of_body(heading: Field, forms: list[Field]) -> _Derived:
    *higher, name = _units(heading) or [""]
    units = {field: _units(field) for field in forms if field.has("ab")}
    variants = {u[-1]: f for f, u in units.items() if u[:-1] == higher and u[-1] != name}
    placed = {tuple(parts[:-1]) for parts in units.values() if parts[-1] == name}
    derived = []
    for field, (*above, last) in units.items():
        if above != higher:
            if tuple(above) in placed and last in variants:
                derived.append((field, variants[last]))
            continue
        start, comma, end = _last_unit(field).rpartition(",")
        direct = _squeezed(end + start)
        if comma and direct in variants and direct != last:
            derived.append((field, variants[direct]))
    if not derived:
        return
    # Few records come this far, and the hook should not wait for this import.
    from authority_file.checks.languages import is_english

    allowed = None
    if not is_english(_last_unit(heading)):
        english = [variant for _, variant in derived if is_english(_last_unit(variant))]
        allowed = max(english, key=english.count, default=None)
    yield from ((field, variant) for field, variant in derived if variant != allowed)


def _with_periods(heading: Field, forms: list[Field]) -> _Derived:
    for field in forms:
        words = " ".join(field.values("ab")).split()
        if not words or not re.fullmatch(r"(?:[^\s.]{1,4}\.){2,}", words[-1]):
            continue
        is_late = len(words) > _FIRST_WORDS
        if is_late or (len(words) == 1 and not words[0].isupper()):
            for other in (heading, *forms):
                if _units(other) == _units(field) and "." not in _last_unit(other):
                    yield field, other


def _units(field: Field) -> list[str]:
    return [_squeezed(value) for value in field.values("ab")]


def _last_unit(field: Field) -> str:
    return field.values("ab")[-1]


def _squeezed(text: str) -> str:
    """A form that is the same for an initialism with and without periods."""
    return fold(text).replace(" ", "")


def _is_inverted(field: Field) -> bool:
    return "," in field.get("a").rstrip(", ") and not field.has("t")


def _is_quoted(field: Field, authority: Authority) -> bool:
    """Whether a source gives this very form, inverted as it is."""
    name = field.get("a").rstrip(", -")
    return any(name in text for text in authority.record.values("670", "ab"))


def _in_direct_order(field: Field) -> str:
    name = personal_name(field)
    return fold(f"{name.after_comma} {name.surname}")


def _entry(field: Field) -> str:
    return fold(field.get("a")).partition(" ")[0]


def _words(field: Field) -> list[str]:
    return fold(field.get("a")).split()


def _primary(field: Field) -> list[str]:
    """The surname and the first forename."""
    name = personal_name(field)
    return fold(name.surname).split() + fold(name.forenames).split()[:1]


def _mentions(source: list[str], words: list[str]) -> bool:
    """Whether the words stand together, in any order."""
    wanted = sorted(words)
    return any(sorted(source[n : n + len(words)]) == wanted for n in range(len(source)))
