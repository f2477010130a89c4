"""Whether a citation names a record, and how it reads when another takes that one's place."""

from typing import NamedTuple

from authority_file.citations.finding import Citation, Kind, subdivisions_in
from authority_file.citations.phrases import rephrased
from authority_file.citations.places import (
    Form,
    changed_subdivision,
    is_place_heading,
    place_name,
    qualifier_form,
    stated_subdivisions,
    subdivision_forms,
)
from authority_file.headings.authority import Authority
from authority_file.headings.elements import (
    BODY,
    PLACE,
    SUBDIVISION_CODES,
    TOPIC,
    is_under_jurisdiction,
)
from authority_file.headings.naco import DELIMITER, flatten, naco_key, normalize
from authority_file.headings.places import larger_place_headings, split_qualifier
from authority_file.headings.punctuation import has_closing_period, with_period
from authority_file.headings.stems import can_lead, rebased
from authority_file.marc.record import Field


class Rewrite(NamedTuple):
    field: Field | None
    """The field as it would be, or None if it cannot be put that way."""
    doubt: str = ""
    """Why a person must decide. Empty if the change is certain."""


def cites(field: Field, citation: Citation, authority: Authority) -> bool:
    """Whether the words of a citation are a form of this record's heading, in whatever pool."""
    if citation.kind is Kind.SUBDIVISION:
        return _words(citation.parts) in map(_words, subdivision_forms(authority))
    if citation.kind is Kind.QUALIFIER:
        return _is_qualifier_for(citation, authority) or _is_local_place(field, citation, authority)
    if citation.kind is Kind.PHRASE and not _can_make_phrase(authority.heading, field):
        return False
    if citation.span:
        return citation.text == flatten(authority.key)
    is_same = naco_key(field.with_subfields(citation.parts)) == authority.key
    return is_same and can_lead(authority.heading, field)


def rewrite(
    field: Field, citation: Citation, old: Authority, new: Authority, larger: str = ""
) -> Rewrite:
    """The field with one citation of `old` as one of `new`. What precedes it stays in its place.

    `larger` is the heading of the last place in the new heading's qualifier, if that is known.
    """
    if citation.kind is Kind.SUBDIVISION:
        return _subdivision(field, citation, old, new, larger)
    if citation.kind is Kind.QUALIFIER:
        return _qualifier(field, citation, old, new)
    if citation.kind is Kind.PHRASE:
        return _phrase(field, citation, old, new)
    if citation.kind is Kind.STEM and _has_lengthened(field, citation, old, new):
        return Rewrite(field)
    if citation.span:
        return Rewrite(_with_text(field, citation, new.label))
    changed = rebased(field, field.with_subfields(citation.parts), new.heading)
    if changed is None:
        return Rewrite(
            None, f'This is built on "{old.label}", and cannot be built on {new.heading}.'
        )
    if field.tag[0] == "7":
        # The second indicator names the thesaurus.
        changed = changed._replace(indicators=changed.indicators[:1] + field.indicators[1:])
    return Rewrite(changed)


def with_subdivision(field: Field, citation: Citation, form: Form) -> Field:
    """Any field with other subdivisions in the place of those cited. A closing period stays."""
    if citation.span:
        return _with_text(field, citation, "--".join(value for _, value in form))
    *leading, (code, value) = form
    if has_closing_period(citation.parts[-1][1]) and not value.endswith(")"):
        value = with_period(value)
    before, after = field.subfields[: citation.first], field.subfields[citation.last + 1 :]
    return field.with_subfields([*before, *leading, (code, value), *after])


def _has_lengthened(field: Field, citation: Citation, old: Authority, new: Authority) -> bool:
    """Where a heading was lengthened, what already starts with the longer form is right."""
    if not new.key.startswith(old.key + DELIMITER):
        return False
    if citation.span:
        return field.subfields[citation.first][1].startswith(new.label)
    return (naco_key(field) + DELIMITER).startswith(new.key + DELIMITER)


def _subdivision(
    field: Field, citation: Citation, old: Authority, new: Authority, larger: str
) -> Rewrite:
    was, stated = stated_subdivisions(old), stated_subdivisions(new)
    is_stale = new.path == old.path and stated == was and new.label != old.label
    doubt = ""
    if stated and not is_stale:
        form = stated[0]
    elif is_place_heading(new.heading):
        model = was[0] if was else citation.parts
        form, is_sure = changed_subdivision(model, old.heading, new.heading, larger)
        if not is_sure:
            doubt = f'The form of "{new.label}" as a subdivision is not certain.'
    else:
        return Rewrite(None, f'"{new.label}" has no form as a subdivision.')
    for longer in subdivisions_in(field):
        is_around = longer.overlaps(citation) and len(longer.parts) > len(citation.parts)
        if is_around and _words(longer.parts) == _words(form):
            return Rewrite(field)
    codes = [code for code, _ in citation.parts]
    following = field.subfields[citation.last + 1 : citation.last + 2]
    if citation.span:
        doubt = "Without subfield codes, this may be another subdivision."
    elif codes not in [[code for code, _ in own] for own in subdivision_forms(old)]:
        doubt = f'It is not coded as "{old.label}" is.'
    elif was and _words(citation.parts) not in map(_words, was):
        doubt = f'It is not the form that the 781 of "{old.label}" gave.'
    elif len(form) > len(codes) and codes == ["z"] and [code for code, _ in following] == ["z"]:
        form, doubt = form[:1], f'"{new.label}" is itself within a larger place.'
    return Rewrite(with_subdivision(field, citation, form), doubt)


def _can_make_phrase(heading: Field, field: Field) -> bool:
    is_topic = heading.tag[1:] == field.tag[1:] == TOPIC and not heading.has(SUBDIVISION_CODES)
    return is_topic or is_place_heading(heading)


def _phrase(field: Field, citation: Citation, old: Authority, new: Authority) -> Rewrite:
    doubt = f'This seems to be made from "{old.label}".'
    if not _can_make_phrase(new.heading, field):
        return Rewrite(None, doubt)
    _, value = field.subfields[citation.first]
    return Rewrite(_with_text(field, citation, rephrased(value, new.label)), doubt)


def _is_qualifier_for(citation: Citation, authority: Authority) -> bool:
    heading, (_, written) = authority.heading, citation.parts[0]
    if heading.has(SUBDIVISION_CODES):
        return False
    form = qualifier_form(heading)
    if citation.text == normalize(form):
        # "Mass." is a place, and "Mass" is not.
        return "." in written or not (form.endswith(".") and larger_place_headings(form))
    meant = larger_place_headings(written)
    if meant:
        return meant[0] == authority.label
    if citation.text == flatten(authority.key):
        return True
    # A body's own qualifier is left out.
    name, _ = split_qualifier(authority.label)
    return heading.tag[1:] == BODY and citation.text == normalize(name)


def _is_local_place(field: Field, citation: Citation, authority: Authority) -> bool:
    """Whether it is the county in `$z Ohio $z Elm (Fen County)`, which omits the larger place."""
    pair = field.subfields[max(citation.first - 1, 0) : citation.first + 1]
    if [code for code, _ in pair] != ["z", "z"]:
        return False
    return _words((pair[0], *citation.parts)) in map(_words, subdivision_forms(authority))


def _qualifier(field: Field, citation: Citation, old: Authority, new: Authority) -> Rewrite:
    if _is_local_place(field, citation, old):
        before, now = place_name(old.heading), place_name(new.heading)
        doubt = "" if before.larger == now.larger else f'"{new.label}" is in another larger place.'
        return Rewrite(_with_text(field, citation, now.name), doubt)
    was, form = qualifier_form(old.heading), qualifier_form(new.heading)
    if old.heading.tag[1:] == BODY and citation.text != flatten(old.key):
        was, form = split_qualifier(was)[0], split_qualifier(form)[0]
    if was == form:
        return Rewrite(field)
    changed = _with_text(field, citation, form)
    likeliest = [*larger_place_headings(citation.parts[0][1]), old.label][0]
    is_own_form = citation.text == normalize(was) and normalize(likeliest) == flatten(old.key)
    is_shortened = " : " in old.label
    if citation.is_fragment or not is_own_form or is_shortened:
        return Rewrite(changed, f'The qualifier may not mean "{old.label}".')
    if not is_place_heading(old.heading) or not is_place_heading(new.heading):
        return Rewrite(changed, "A name does not always change with the heading that qualifies it.")
    if not _qualifies_place(field, citation):
        return Rewrite(changed, "A name does not always change with the place that qualifies it.")
    return Rewrite(changed)


def _qualifies_place(field: Field, citation: Citation) -> bool:
    """Whether a qualifier is that of a place or a topic, which take a place's latest name."""
    code, _ = field.subfields[citation.first]
    if field.tag[0] in "1457" and code in SUBDIVISION_CODES:
        return True
    if field.tag[1:] == BODY:
        return code == "a" and is_under_jurisdiction(field)
    return field.tag[1:] in (PLACE, TOPIC) or field.tag == "370"


def _with_text(field: Field, citation: Citation, text: str) -> Field:
    subfields = list(field.subfields)
    code, value = subfields[citation.first]
    start, end = citation.span or (0, len(value))
    rest = value[end:]
    if text.endswith("."):
        rest = rest.removeprefix(".")
    subfields[citation.first] = code, value[:start] + text + rest
    return field.with_subfields(subfields)


def _words(form: Form) -> list[str]:
    return [normalize(value) for _, value in form]
