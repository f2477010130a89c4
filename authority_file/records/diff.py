"""Two versions of a record, old beside new."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from difflib import SequenceMatcher
from typing import Literal, NamedTuple

from authority_file.headings.authority import HEADING_TAGS, SEE_ALSO_TAGS, VARIANT_TAGS
from authority_file.headings.naco import naco_key
from authority_file.marc.definitions import field_definition, positions
from authority_file.marc.record import Field, Record
from authority_file.marc.stored import zero_lengths

TRACING_TAGS = VARIANT_TAGS | SEE_ALSO_TAGS

_NO_RECORD = Record("", ())
_LEAST_LIKENESS = 0.6
# Comparing each changed field with every other is too slow for a record with hundreds of them.
_MOST_COMPARISONS = 2_500


class FieldChange(NamedTuple):
    """A field that was added (no `old`), removed (no `new`) or altered."""

    old: Field | None
    new: Field | None

    @property
    def field(self) -> Field:
        """The field as it is now, or as it last was."""
        field = self.new or self.old
        assert field
        return field


class CodeChange(NamedTuple):
    """A position of the leader or the 008, with `#` for a blank."""

    place: str
    """The position: `008/29`, `LDR/05`."""
    name: str
    old: str
    new: str

    def __str__(self) -> str:
        name = f" ({self.name})" if self.name else ""
        return f"{self.place}{name}: {self.old or 'nothing'} -> {self.new or 'nothing'}"


def same_record(old: Record, new: Record) -> bool:
    """Whether two versions differ at most in the lengths that the leader states."""
    return old.fields == new.fields and zero_lengths(old.leader) == zero_lengths(new.leader)


def field_changes(old: Record | None, new: Record | None) -> list[FieldChange]:
    """The fields that differ, in the record's order. A field that only moved is not among them."""
    was, now = (old or _NO_RECORD).fields, (new or _NO_RECORD).fields
    partners = pair_fields(was, now)
    origins = {j: was[i] for i, j in partners.items()}
    placed = [((j, 0), FieldChange(origins.get(j), field)) for j, field in enumerate(now)]
    after = -1
    for i, field in enumerate(was):
        after = partners.get(i, after)
        if i not in partners:
            placed.append(((after, 1), FieldChange(field, None)))
    placed.sort(key=lambda entry: entry[0])
    return [change for _, change in placed if change.old != change.new]


def code_changes(old: Record, new: Record) -> list[CodeChange]:
    """The positions of the leader and the 008 that differ."""
    return [
        *_code_changes("leader", zero_lengths(old.leader), zero_lengths(new.leader)),
        *_code_changes("008", old.control("008"), new.control("008")),
    ]


def is_reordered(old: Record, new: Record) -> bool:
    """Whether fields that both have stand in another order."""
    partners = pair_fields(old.fields, new.fields)
    places = [partners[i] for i in sorted(partners)]
    return places != sorted(places)


def pair_fields(old: Sequence[Field], new: Sequence[Field]) -> dict[int, int]:
    """For the index of each old field that lives on, changed or not, its index among the new."""
    partners: dict[int, int] = {}
    names: tuple[Callable[[Field], Hashable], ...] = (lambda field: field, identity)
    for name in names:
        taken = set(partners.values())
        waiting = defaultdict(list)
        for j, field in enumerate(new):
            if j not in taken:
                waiting[name(field)].append(j)
        for i, field in enumerate(old):
            if i in partners:
                continue
            candidates = waiting.get(name(field))
            if candidates:
                partners[i] = candidates.pop(0)
    _pair_alike(old, new, partners)
    return partners


def identity(field: Field) -> Hashable:
    """What a record can have only one of: its heading, a reference, a field that cannot repeat."""
    if field.tag in HEADING_TAGS:
        return "1XX"
    if field.tag in TRACING_TAGS:
        return field.tag[0], naco_key(field)
    definition = field_definition(field.tag)
    if field.is_control or (definition and not definition.repeats):
        return field.tag
    return field


def _pair_alike(old: Sequence[Field], new: Sequence[Field], partners: dict[int, int]) -> None:
    taken = set(partners.values())
    added = defaultdict(list)
    for j, field in enumerate(new):
        if j not in taken:
            added[field.tag].append(j)
    removed = [i for i in range(len(old)) if i not in partners]
    if sum(len(added[old[i].tag]) for i in removed) > _MOST_COMPARISONS:
        return
    candidates = [(i, j) for i in removed for j in added[old[i].tag]]
    for unlikeness, i, j in sorted((1 - _likeness(old[i], new[j]), i, j) for i, j in candidates):
        if unlikeness <= 1 - _LEAST_LIKENESS and i not in partners and j not in taken:
            partners[i] = j
            taken.add(j)


def _likeness(old: Field, new: Field) -> float:
    texts = [" ".join(value for _, value in field.subfields)[:500] for field in (old, new)]
    ratio = SequenceMatcher(None, texts[0], texts[1], autojunk=False).ratio()
    # A source that gained a long $b is still the same source.
    if old.get("a") == new.get("a") != "":
        return max(ratio, _LEAST_LIKENESS)
    return ratio


def _code_changes(of: Literal["leader", "008"], old: str, new: str) -> Iterator[CodeChange]:
    if old == new:
        return
    tag = "LDR" if of == "leader" else of
    spans = {p.first: (p.last + 1, f"{tag}/{p}", p.name) for p in positions(of)}
    start = 0
    while start < max(len(old), len(new)):
        end, place, name = spans.get(start, (start + 1, f"{tag}/{start:02}", ""))
        if old[start:end] != new[start:end]:
            was, now = (text[start:end].replace(" ", "#") for text in (old, new))
            yield CodeChange(place, name, was, now)
        start = end
