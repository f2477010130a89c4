"""The forms that a place's name takes in $z (SHM H 830) and in qualifiers (AACR2 23.4, 24.4C)."""

from typing import NamedTuple

from authority_file.citations.finding import Citation, Kind
from authority_file.headings.authority import Authority
from authority_file.headings.elements import (
    BODY,
    PLACE,
    display,
    heading_subfields,
    is_under_jurisdiction,
)
from authority_file.headings.naco import normalize
from authority_file.headings.places import (
    abbreviation_of,
    is_designation,
    larger_place_headings,
    split_qualifier,
)
from authority_file.marc.record import Field, Subfield

Form = tuple[Subfield, ...]
"""A heading as one or more subdivisions."""

# These are divided through their country, and stay in the qualifier.
_AUSTRALIAN = ("A.C.T.", "N.S.W.", "N.T.", "Qld.", "S.A.", "S. Aust.", "Tas.", "Vic.", "W.A.")
_DIRECT = ("Washington (D.C.)",)


class PlaceName(NamedTuple):
    """The parts of `Wex (Fen County, Ohio : Township)`."""

    name: str
    local: str
    larger: str
    designation: str

    @property
    def within_larger(self) -> str:
        """The name as it stands after the larger place: `Wex (Fen County : Township)`."""
        rest = " : ".join(part for part in (self.local, self.designation) if part)
        return f"{self.name} ({rest})" if rest else self.name


def is_place_heading(heading: Field) -> bool:
    """Whether a heading is a place's name and nothing more."""
    is_government = heading.tag[1:] == BODY and is_under_jurisdiction(heading)
    return (heading.tag[1:] == PLACE or is_government) and len(heading_subfields(heading)) == 1


def place_name(heading: Field) -> PlaceName:
    name, qualifier = split_qualifier(display(heading))
    places, _, designation = qualifier.partition(" : ")
    if is_designation(places):
        return PlaceName(name, "", "", qualifier)
    local, _, larger = places.rpartition(", ")
    return PlaceName(name, local, larger, designation)


def qualifier_form(heading: Field) -> str:
    """How a heading reads in a qualifier: `Mass.`, `Boston, Mass.`, `Korea`, or as it is."""
    if not is_place_heading(heading):
        return display(heading)
    name, local, larger, _ = place_name(heading)
    with_commas = ", ".join(part for part in (name, local, larger) if part)
    return abbreviation_of(display(heading)) or with_commas


def stated_subdivisions(authority: Authority) -> list[Form]:
    """The forms that a record itself gives as a subdivision: its 18X, or a place's 781s."""
    if authority.heading.tag.startswith("18"):
        return [tuple(heading_subfields(authority.heading))]
    # LCSH's form comes first, by its second indicator.
    fields = sorted(authority.record.tagged("781"), key=lambda field: field.indicators[1:] != "0")
    forms = (_in_z(*field.values("z")) for field in fields)
    return [form for form in forms if form]


def possible_subdivisions(heading: Field) -> list[Form]:
    """The forms in which a cataloger might give a place, or its 451, in $z, rightly or wrongly."""
    text, place = heading.get("a").strip(), place_name(heading)
    forms = [_in_z(text)]
    if place.larger in _AUSTRALIAN:
        forms.append(_in_z("Australia", text))
    if place.larger:
        for larger in larger_place_headings(place.larger) or [place.larger]:
            forms += [_in_z(larger, place.within_larger), _in_z(larger, text)]
    return forms


def subdivision_forms(authority: Authority) -> list[Form]:
    """Every form in which a subdivision may cite the record, the stated ones first."""
    forms = stated_subdivisions(authority)
    if is_place_heading(authority.heading):
        forms += possible_subdivisions(authority.heading)
    return list(dict.fromkeys(forms))


def headings_for(citation: Citation) -> list[str]:
    """The texts under which to look for the record that a subdivision or a qualifier names."""
    values = [value for _, value in citation.parts]
    texts = [" ".join(values)]
    if citation.kind is Kind.QUALIFIER:
        texts += larger_place_headings(values[0])
    elif len(values) > 1 and all(code == "z" for code, _ in citation.parts):
        *_, larger, last = values
        name, local, within, designation = place_name(_as_place(last))
        texts.append(last)
        for form in (larger, qualifier_form(_as_place(larger))):
            texts.append(f"{name} {local} {within} {form} {designation}")
    return list(dict.fromkeys(map(normalize, texts)))


def derived_subdivision(heading: Field, larger: str = "") -> tuple[Form, bool]:
    """A place's form in $z going by its heading alone, and whether that is certain.

    `larger` is the heading of the last place in its qualifier, if the caller knows it.
    """
    text, place = heading.get("a").strip(), place_name(heading)
    if not place.larger or text in _DIRECT:
        return _in_z(text), True
    if place.larger in _AUSTRALIAN:
        return _in_z("Australia", text), True
    known = larger_place_headings(place.larger)
    if larger:
        known = (larger,)
    if not known:
        return _in_z(place.larger, place.within_larger), False
    return _in_z(known[0], place.within_larger), len(known) == 1


def changed_subdivision(form: Form, old: Field, new: Field, larger: str = "") -> tuple[Form, bool]:
    """Like `derived_subdivision`, going also by the form that it had under an old heading."""
    was, now = place_name(old), place_name(new)
    *above, (_, last) = form
    is_whole = normalize(last) == normalize(display(old))
    whole = (*above, ("z", new.get("a").strip()))
    if was.larger != now.larger:
        # Sydney (N.S.W.) is divided through Australia, whatever its state comes to be called.
        skips_larger = is_whole and above and was.larger
        if skips_larger and now.larger and not larger_place_headings(now.larger):
            return whole, False
        return derived_subdivision(new, larger)
    if is_whole:
        return whole, True
    if above and normalize(last) == normalize(was.within_larger):
        return (*above, ("z", now.within_larger)), True
    return derived_subdivision(new, larger)[0], False


def _as_place(name: str) -> Field:
    return Field("151", "  ", (("a", name),))


def _in_z(*names: str) -> Form:
    return tuple(("z", name) for name in names)
