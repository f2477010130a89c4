"""Writing an established heading into a bibliographic field, and keeping the rest of the field."""

from collections.abc import Sequence

from authority_file.citations.numbers import names_record, number_of
from authority_file.flip.choices import Choice, LeftAlone, is_former_number
from authority_file.headings.elements import (
    BODY,
    MEETING,
    PLACE,
    SUBDIVISION_CODES,
    TITLE,
    heading_subfields,
)
from authority_file.headings.punctuation import has_closing_period, with_period
from authority_file.headings.stems import rebased
from authority_file.marc.record import Field, Record, Subfield
from authority_file.usage.extraction import HEADING_CODES, NONFILING_INDICATOR, BibHeading

# These take no closing period (LC-PCC PS 1.7.1).
_OPEN_TAGS = ("240", "440")


def flipped(heading: BibHeading, choice: Choice, record: Record, *, add_id: bool) -> list[Field]:
    """The new form of each of the heading's fields."""
    stem, authority, _ = choice
    if [code for code, _ in heading_subfields(authority.heading)][:1] != ["a"]:
        raise _misfit(choice, "that record has no heading that starts with $a")
    new = rebased(heading.field, stem, authority.heading)
    if new is None:
        raise _misfit(choice, "the rest of the field cannot follow that kind of heading")
    count = len(heading_subfields(authority.heading))
    lead, rest = new.subfields[:count], new.subfields[count:]
    closes = _has_closing_periods(record)
    if len(heading.sources) == 2:
        author, title = heading.sources
        split = _title_start(lead)
        if split == len(lead) or new.tag[1:] == TITLE:
            raise _misfit(choice, "it is no name and title, as a 1XX with a 240 must be")
        fields = [
            _rewritten(author, len(_places(author)), lead[:split], (), new, closes, choice),
            _rewritten(
                title,
                len(stem.subfields) - len(_places(author)),
                [("a", lead[split][1]), *lead[split + 1 :]],
                rest,
                Field("130", " 0"),
                closes,
                choice,
            ),
        ]
    else:
        [source] = heading.sources
        if source.tag[0] == "1" and _moves_title(source, new, record):
            raise _misfit(choice, "a title would have to move between the 1XX and a 240")
        fields = [_rewritten(source, len(stem.subfields), lead, rest, new, closes, choice)]
    return [*fields[:-1], _with_number(fields[-1], choice, add=add_id and not rest)]


def _rewritten(
    field: Field,
    count: int,
    lead: Sequence[Subfield],
    rest: Sequence[Subfield],
    new: Field,
    closes: bool,
    choice: Choice,
) -> Field:
    """The field with `lead` for its first `count` heading subfields, and tagged as `new` is."""
    tag, indicators = _designators(field, new)
    if any(code not in HEADING_CODES.get(tag, "") for code, _ in (*lead, *rest)):
        raise _misfit(choice, f"it cannot stand in a {field.tag[0]}XX field of this kind")
    if tag != field.tag and field.has("6"):
        raise _misfit(choice, f"the tag would become {tag}, and a linked 880 would have to follow")
    subfields, places = list(field.subfields), _places(field)
    was, now = _relator(field.tag), _relator(tag)
    if field.has(was + "u") and tag in NONFILING_INDICATOR and tag[0] != "6":
        raise _misfit(choice, f"a {tag} has no place for the field's relator")
    subfields = [(now if code == was else code, value) for code, value in subfields]
    for place, (code, _) in zip(places[count:], rest, strict=False):
        subfields[place] = code, subfields[place][1]

    # A relator may stand between a name and its title, so the two are replaced apart.
    old = places[:count]
    old_split, split = _title_start([subfields[place] for place in old]), _title_start(lead)
    runs = [(old, lead)]
    if old_split < len(old) and split < len(lead) and old[old_split - 1] + 1 < old[old_split]:
        runs = [(old[old_split:], lead[split:]), (old[:old_split], lead[:split])]
    for run, replacement in runs:
        between = [subfields[place] for place in range(run[0], run[-1]) if place not in run]
        after = [*between, *subfields[run[-1] + 1 :]]
        *leading, (code, value) = replacement
        follower = next((other for other, _ in after if not other.isdigit()), "")
        # Where the rest of the heading follows at once, `rebased` has put the mark between them.
        if not (rest and run[-1] + 1 == places[count]):
            value = value[:-1] if has_closing_period(value) else value
            value = _ended(value, subfields[run[-1]][1], follower, tag, closes)
        subfields[run[0] :] = [*leading, (code, value), *after]
    return Field(tag, indicators, tuple(subfields))


def _ended(value: str, old: str, follower: str, tag: str, closes: bool) -> str:
    """The heading's last subfield with the mark that the old one had, or had no need of."""
    old = old.rstrip()
    text = old.rstrip(",;:/= ")
    if mark := old[len(text) :]:
        return value if mark == "," and value.endswith(("-", ",")) else value + mark
    if old[-1].isalnum() or (tag[0] == "6" and follower and follower in SUBDIVISION_CODES):
        return value
    if not has_closing_period(old):
        # The old heading ended in a mark of its own, which hid whatever was due after it.
        if not closes or (tag in _OPEN_TAGS and not follower):
            return value
        if follower == _relator(tag) or (follower == "x" and tag[0] != "6"):
            return value if value.endswith("-") else value + ","
        if follower == "v":
            return value + " ;"
    return value if value.endswith(")") and not follower else with_period(value)


def _designators(field: Field, new: Field) -> tuple[str, str]:
    block, kind = field.tag[0], new.tag[1:]
    first, second = new.indicators[0], new.indicators[1]
    if kind == PLACE and block != "6":
        kind, first = BODY, "1"
    tag = field.tag if field.tag in _OPEN_TAGS and kind == TITLE else block + kind
    indicators = list(field.indicators.ljust(2))
    if tag != field.tag:
        # The second indicator of a 6XX is its thesaurus, and that of a 7XX its type of entry.
        indicators = [" ", indicators[1] if block in "67" else " "]
    if tag in NONFILING_INDICATOR:
        indicators[NONFILING_INDICATOR[tag]] = second if second.isdigit() else "0"
    elif kind < TITLE:
        indicators[0] = first
    return tag, "".join(indicators)


def _with_number(field: Field, choice: Choice, *, add: bool) -> Field:
    """A $0 of a replaced record becomes that of its replacement."""
    authority = choice.authority
    subfields = [
        (code, number_of(authority, value))
        if code == "0" and is_former_number(value, choice)
        else (code, value)
        for code, value in field.subfields
    ]
    if add and not any(c == "0" and names_record(v, authority) for c, v in subfields):
        subfields.append(("0", number_of(authority)))
    return field.with_subfields(subfields)


def _moves_title(source: Field, new: Field, record: Record) -> bool:
    if new.tag[1:] == TITLE:
        return source.tag != "130" and record.get("240") is not None
    return new.has("t") and not source.has("t")


def _has_closing_periods(record: Record) -> bool:
    """Whether the record is punctuated, going by leader/18 and by the end of its title."""
    title = "".join(record.values("245", "abcfghknps")).rstrip()
    return record.leader[18:19] not in ("c", "n") and not title[-1:].isalnum()


def _places(field: Field) -> list[int]:
    """The indexes of the subfields that `heading_of` takes for the heading."""
    codes = HEADING_CODES[field.tag]
    return [
        n for n, (c, value) in enumerate(field.subfields) if c in codes and value.strip(" .,;:")
    ]


def _title_start(subfields: Sequence[Subfield]) -> int:
    return next((n for n, (code, _) in enumerate(subfields) if code == "t"), len(subfields))


def _relator(tag: str) -> str:
    return "j" if tag[1:] == MEETING else "e"


def _misfit(choice: Choice, cause: str) -> LeftAlone:
    authority = choice.authority
    explanation = f'It leads to "{authority.label}" ({authority.id}), but {cause}.'
    return LeftAlone("does-not-fit", explanation, authority)
