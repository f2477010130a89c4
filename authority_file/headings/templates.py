"""A new record, with the leader, 008 and 040 that its kind of heading takes."""

from collections.abc import Sequence

from authority_file.headings.authority import is_local
from authority_file.headings.elements import SUBDIVISION_CODES, is_person, is_unevaluated
from authority_file.headings.pools import LCSH, NAME_TAGS, THESAURI
from authority_file.marc import fixed
from authority_file.marc.record import Field, Record

_LEADER = "00000nz  a2200000n  4500"
_THESAURUS_CODES = {source: code for code, source in THESAURI.items()}
_OTHER_THESAURUS = "z"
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
        if not aacr2:
            source.append(("e", "rda"))
        source.append(("c", org))
        geographic = "n"
        codes = _name_codes(series=series, aacr2=aacr2)
    else:
        code = _THESAURUS_CODES.get(thesaurus or LCSH, _OTHER_THESAURUS)
        source.append(("c", org))
        if code == _OTHER_THESAURUS:
            source.append(("f", thesaurus or ""))
        geographic = fixed.FILL
        codes = _subject_codes(heading, code)
    person = "a" if is_person(heading) else "n"
    level = "n" if heading.tag in _SUBDIVISION_TYPES else "a"
    data = f"{entered}{geographic}| {codes}{'':10}|n a{person}{level}{'':5}d"
    controls = (Field("001", data=id), Field("003", data=org), Field("008", data=data))
    record = Record(_LEADER, (*controls, Field("040", "  ", tuple(source)), heading))
    return with_reference_evaluation(record.add(*others))


def _name_codes(*, series: bool, aacr2: bool) -> str:
    """008/09-17 of a name or title."""
    rules = "c" if aacr2 else fixed.OTHER_RULES
    if series:
        return f"a{rules}aaaaaan"
    return f"a{rules}annaabn"


def _subject_codes(heading: Field, thesaurus_code: str) -> str:
    """008/09-17 of a subject or a subdivision."""
    if heading.tag in _SUBDIVISION_TYPES:
        return f"dn{thesaurus_code}nnbbb{_SUBDIVISION_TYPES[heading.tag]}"
    return f"an{thesaurus_code}nnbabn"


def makes_name_record(heading: Field, thesaurus: str | None) -> bool:
    return heading.tag in NAME_TAGS and not thesaurus and not heading.has(SUBDIVISION_CODES)


def with_reference_evaluation(record: Record) -> Record:
    """Make 008/29 agree with the record's tracings, after some were added or removed.

    References that were not evaluated stay so, and a non-Latin one makes them so (LCRI 26).
    """
    tracings = [field for field in record.tagged("4", "5") if not is_local(field.tag)]
    was = fixed.Fixed(record.control("008")).reference_evaluation
    if not tracings:
        code = fixed.NO_TRACINGS
    elif was in (fixed.EVALUATED, fixed.NOT_EVALUATED):
        code = was
    elif any(map(is_unevaluated, tracings)):
        code = fixed.NOT_EVALUATED
    else:
        code = fixed.EVALUATED
    if len(record.control("008")) <= fixed.REFERENCE_EVALUATION or code == was:
        return record
    return record.with_fixed(fixed.REFERENCE_EVALUATION, code)
