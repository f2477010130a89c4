"""Files of any size, made by varying the records of a real export.

python benchmarks/enlarging.py 100000 big.mrc names.mrc subjects.mrc
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import count, islice
from pathlib import Path

import click

from authority_file.headings.authority import Authority
from authority_file.headings.elements import heading_subfields
from authority_file.marc.reading import Incoming, read_records
from authority_file.marc.record import Field, Record
from authority_file.marc.writing import write_records

_FIRST_WORD = re.compile(r"[^\W\d]+")
_SYLLABLES = [consonant + vowel for consonant in "bdfgklmnprstvz" for vowel in "aeiou"]
_HEADINGS_EACH = 4


def real_records(files: Iterable[Path]) -> list[Authority]:
    """The live records, each 5XX made to point at an earlier one of them so that it resolves."""
    incoming = (item for file in files for item in read_records(file))
    found = [Authority(item.record) for item in incoming if isinstance(item, Incoming)]
    earlier: dict[tuple[str, str], list[Field]] = {}
    linked = []
    for authority in (a for a in found if a.key and not a.is_deleted):
        record = authority.record
        for step, tracing in enumerate(authority.see_alsos, start=1):
            field = tracing.field
            targets = earlier.get((authority.pool, field.tag[1:]), [])[-step:][:1]
            codes = [pair for pair in field.subfields if pair[0] in "wi"]
            new = [Field(field.tag, t.indicators, (*codes, *heading_subfields(t))) for t in targets]
            record = record.replace(field, *(f for f in new if f not in record.fields))
        earlier.setdefault((authority.pool, authority.heading.tag[1:]), []).append(
            authority.heading
        )
        linked.append(Authority(record))
    return linked


def authority_records(real: Sequence[Authority], total: int) -> Iterator[Record]:
    """Copies of the real records, each round with its own numbers and its own headings."""
    for number in range(total):
        round, place = divmod(number, len(real))
        authority = real[place]
        lccn = f"{'n ' if authority.is_name else 'sh'}{2100000000 + number}"
        own = {"001": Field("001", data=lccn), "010": Field("010", "  ", (("a", lccn),))}
        fields = []
        for field in authority.record.fields:
            if field.tag[0] in "145":
                field = _varied(field, round)
            elif field.tag in ("024", "035") and round:
                field = _renumbered(field, number)
            fields.append(own.get(field.tag, field))
        yield authority.record.with_fields(fields)


def catalog_records(export: Path, total: int) -> Iterator[Record]:
    """Copies of real bibliographic records, each round with its own headings."""
    real = [item.record for item in read_records(export) if isinstance(item, Incoming)]
    for number in range(total):
        round, place = divmod(number, len(real))
        record = real[place].with_control("001", f"b{number}")
        yield record.with_fields(
            _varied(f, round) if f.tag[0] in "1678" else f for f in record.fields
        )


def records_using(
    real: Sequence[Authority], headings: int, variant_every: int = 0
) -> Iterator[Record]:
    """Brief bibliographic records that use this many of the headings above, each once.

    One in `variant_every` is given as its record's first 4XX, if it has one.
    """
    usable = [(each, each.heading) for each in real if each.is_established]
    if variant_every:
        for place in range(0, len(usable), variant_every):
            authority, _ = usable[place]
            if authority.variants:
                usable[place] = authority, authority.variants[0].field.without("wi")
    fields = (_as_used(*form, round) for round in count() for form in usable)
    for number in range(headings // _HEADINGS_EACH):
        title = Field("245", "00", (("a", f"Title {number}."),))
        used = sorted(islice(fields, _HEADINGS_EACH))
        yield Record("00000nam a2200000 a 4500", (Field("001", data=f"b{number}"), title, *used))


def write(records: Iterable[Record], file: Path) -> Path:
    with file.open("wb") as out:
        write_records(records, out, file.suffix[1:])
    return file


def _as_used(authority: Authority, form: Field, round: int) -> Field:
    tag, indicators, subfields, _ = _varied(form, round)
    kind = tag[1:]
    if authority.is_name and kind != "51":
        return Field("7" + kind, ("0" if kind == "30" else indicators[0]) + " ", subfields)
    return Field("6" + kind, indicators[0] + "0", subfields)


def _varied(field: Field, round: int) -> Field:
    ending = ""
    while round:
        round, digit = divmod(round, len(_SYLLABLES))
        ending += _SYLLABLES[digit]
    return field.with_subfields(
        (code, _lengthened(value, ending) if code == "a" else value)
        for code, value in field.subfields
    )


def _renumbered(field: Field, number: int) -> Field:
    """A 024 or 035 with numbers of its own, which pass for an ISNI or an ORCID."""
    total = 0
    for digit in f"{number:015}":
        total = (total + int(digit)) * 2
    isni = f"{number:015}" + "0123456789X"[(12 - total) % 11]
    is_checked = field.get("2").lower() in ("isni", "orcid")
    subfields = []
    for code, value in field.subfields:
        if code in "a01":
            value = isni if is_checked else f"{value}-{number}"
        subfields.append((code, value))
    return field.with_subfields(subfields)


def _lengthened(text: str, ending: str) -> str:
    word = _FIRST_WORD.search(text)
    place = word.end() if word else len(text)
    return text[:place] + ("q" + ending if ending else "") + text[place:]


@click.command(help=__doc__)
@click.argument("total", type=int)
@click.argument("out", type=Path)
@click.argument("exports", type=Path, nargs=-1, required=True)
def main(total: int, out: Path, exports: tuple[Path, ...]) -> None:
    write(authority_records(real_records(exports), total), out)


if __name__ == "__main__":
    main()
