"""A new record, with the leader, 008 and 040 that its kind of heading takes."""

from collections.abc import Sequence

from authority_file.headings.authority import is_local
from authority_file.headings.elements import SUBDIVISION_CODES, is_non_latin, is_person
from authority_file.headings.pools import LCSH, NAME_TAGS, THESAURI
from authority_file.marc import fixed
from authority_file.marc.record import Field, Record

_LEADER = "00000nz  a2200000n  4500"
_THESAURUS_CODES = {source: code for code, source in THESAURI.items()}
_SUBDIVISION_TYPES = {"180": "a", "185": "b", "182": "c", "181": "d"}


def new_record(
    heading: Field,
    others: Sequence[Field] = (),
    *,
    id: str,
    org: str,
    entered: str,
    thesaurus: str | None = None,
    series: bool = False,
    aacr2: bool = False,
) -> Record:
    """Make a record entered on a date (yymmdd).

    A name follows RDA unless `aacr2` is set. Naming a thesaurus, or subdividing the heading, makes
    it a record for subject use only, as every topic is.
    """
    source = [("a", org), ("b", "eng")]
    if makes_name_record(heading, thesaurus):
        source += [("c", org)] if aacr2 else [("e", "rda"), ("c", org)]
        geographic = "n"
        codes = "a" + ("c" if aacr2 else "z") + ("aaaaaan" if series else "annaabn")
    else:
        code = _THESAURUS_CODES.get(thesaurus or LCSH, "z")
        source += [("c", org), ("f", thesaurus or "")] if code == "z" else [("c", org)]
        geographic = "|"
        subdivision = _SUBDIVISION_TYPES.get(heading.tag)
        codes = f"dn{code}nnbbb{subdivision}" if subdivision else f"an{code}nnbabn"
    person = "a" if is_person(heading) else "n"
    level = "a" if codes[0] == "a" else "n"
    data = f"{entered}{geographic}| {codes}{'':10}|n a{person}{level}{'':5}d"
    controls = (Field("001", data=id), Field("003", data=org), Field("008", data=data))
    record = Record(_LEADER, (*controls, Field("040", "  ", tuple(source)), heading))
    return with_reference_evaluation(record.add(*others))


def makes_name_record(heading: Field, thesaurus: str | None) -> bool:
    return heading.tag in NAME_TAGS and not thesaurus and not heading.has(SUBDIVISION_CODES)


def with_reference_evaluation(record: Record) -> Record:
    """Make 008/29 agree with the record's tracings, after some were added or removed.

    References that were not evaluated stay so, and a non-Latin one makes them so (LCRI 26).
    """
    tracings = [field for field in record.tagged("4", "5") if not is_local(field.tag)]
    was = fixed.Fixed(record.control("008")).reference_evaluation
    if not tracings:
        code = "n"
    elif was in "ab":
        code = was
    else:
        code = "b" if any(f.tag[0] == "4" and is_non_latin(f) for f in tracings) else "a"
    if len(record.control("008")) <= fixed.REFERENCE_EVALUATION or code == was:
        return record
    return record.with_fixed(fixed.REFERENCE_EVALUATION, code)
