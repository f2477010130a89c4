"""Bibliographic records made from the 4XX of authority records, as catalogers would use them."""

from authority_file.headings.elements import SUBDIVISION_CODES, heading_subfields
from authority_file.headings.punctuation import with_period
from authority_file.marc.record import Field, Record

_LEADER = "00000nam a2200000 a 4500"
_TITLE = Field("245", "10", (("a", "A title."),))
_SUBDIVISIONS = [
    [("v", "Periodicals")],
    [("x", "History")],
    [("x", "Social aspects"), ("z", "France"), ("v", "Congresses")],
    [("z", "Ohio"), ("z", "Columbus")],
]


def records_from(authority):
    """For each 4XX: the field bare, and with the usual further subfields."""
    for tracing in authority.variants:
        for fields in _fields(tracing.field, authority):
            ordered = sorted([*fields, _TITLE], key=lambda field: field.tag)
            yield Record(_LEADER, (Field("001", data=authority.id), *ordered))


def _fields(variant, authority):
    kind, own = variant.tag[1:], heading_subfields(variant)
    first = variant.indicators[1] if kind == "30" else variant.indicators[0]
    if not own:
        return
    if kind.startswith("8"):
        yield [_field("650", " 0", [("a", "Widgets")], "", own)]
        return
    subject = "6" + kind, first + "0"
    yield [_field(*subject, own)]
    for further in _SUBDIVISIONS:
        yield [_field(*subject, own, "", further)]
    if heading_subfields(authority.heading)[-1][0] in SUBDIVISION_CODES:
        yield [_field(*subject, own, "", heading_subfields(authority.heading)[-1:])]
    if kind == "51" and len(own) == 1:
        yield [_field("650", " 0", [("a", "Widgets")], "", [("z", own[0][1])])]
    if authority.is_name and kind in ("00", "10", "11", "30"):
        yield from _as_name(variant, own, ("7" + kind, first + " "))


def _as_name(variant, own, entry):
    yield [_field(*entry, own)]
    if variant.tag == "430" or variant.has("t"):
        for language in ("English", "Spanish"):
            if not variant.has("l"):
                yield [_field(*entry, own, ".", [("l", language)])]
    else:
        relator = "j" if variant.tag == "411" else "e"
        yield [_field(*entry, own, ",", [(relator, "author."), ("4", "aut")])]
        yield [_field(*entry, own, ".", [("t", "Papers."), ("l", "French")])]
    if variant.tag == "411" and len(own) == 1:
        yield [_field(*entry, own, "", [("n", "(3rd :"), ("d", "1990 :"), ("c", "Rome, Italy)")])]
    if variant.has("t") and variant.tag != "430":
        at = [code for code, _ in own].index("t")
        title = Field("240", "10", (("a", own[at][1]), *own[at + 1 :]))
        if at:
            yield [_field("1" + variant.tag[1:], entry[1], own[:at]), title]


def _field(tag, indicators, own, mark="", further=()):
    *leading, (code, value) = own
    if not value.endswith(("-", mark)):
        value += mark
    *subfields, (code, value) = [*leading, (code, value), *further]
    if code.isalpha() and not value.endswith(")"):
        value = with_period(value)
    return Field(tag, indicators, (*subfields, (code, value)))
