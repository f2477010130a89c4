"""Codes and fields that do not suit the kind of record."""

from authority_file.checks import (
    ERROR,
    WARNING,
    Authority,
    Catalog,
    Example,
    Fix,
    Problem,
    Problems,
    When,
    fixed,
    rule,
)
from authority_file.checks.formats import field_definition, spell
from authority_file.checks.headings import (
    barred_from_subject_use,
    is_barred_from_subject_use,
    is_person,
)

_TWAIN = "100 1# $a Twain, Mark, $d 1835-1910"
_FAMILY = "100 3# $a Medici (Family : $d 1230-1743)"
_DIFFERENTIATED, _NOT_APPLICABLE = "a", "n"
_ESTABLISHED_KINDS = frozenset("af")
_REFERENCE_AND_SUBDIVISION = "g"
_OBSOLETE = "o"
_REFERENCE_TAGS = frozenset({"260", "664", "666"})
_PERSONAL_TAGS = frozenset({"374", "375", "378"})
_CONFINED_TAGS = _REFERENCE_TAGS | _PERSONAL_TAGS | {"682", "781"}


@rule(
    WARNING,
    "MARC 21 Authority, 008/32",
    when=When.LC,
    fix="safe",
    since=2,
    example=Example(wrong="008/32 a\n110 2# $a Unesco", right="008/32 n\n110 2# $a Unesco"),
)
def name_code_mismatch(authority: Authority, catalog: Catalog) -> Problems:
    """008/32 is n for a person, or a or b for anything else.

    The code says whether a personal name stands for one person. The fix is unsafe for a 100, where
    the name may be shared or the indicator wrong.
    """
    heading, record, code = authority.heading, authority.record, authority.fixed.undifferentiated
    if is_person(heading):
        # MARC 21 is of two minds about a series or a subject under a person's name.
        is_wrong = code == _NOT_APPLICABLE and not authority.is_series and authority.is_name
        due, kind = _DIFFERENTIATED, "a person"
    else:
        is_wrong = code in (_DIFFERENTIATED, fixed.UNDIFFERENTIATED_NAME)
        due, kind = _NOT_APPLICABLE, "no person"
    if is_wrong and authority.key and record.has_whole_008:
        yield Problem(
            f'has "{code}" in 008/32 (personal name), but the heading is {kind}.',
            f"Use {due}.",
            record.get("008"),
            fix=Fix(
                authority, record.with_fixed(fixed.UNDIFFERENTIATED, due), heading.tag != "100"
            ),
            detail=f"008/32 {code}",
        )


@rule(
    ERROR,
    "DCM Z1, 008/32",
    when=When.RDA | When.PERSON,
    since=2,
    example=Example(
        wrong="008/32 b\n100 1# $a Smith, John", right="100 1# $a Smith, John $c (Organist)"
    ),
)
def undifferentiated_rda(authority: Authority, catalog: Catalog) -> Problems:
    """RDA: a name is coded as shared by several persons (008/32 b).

    Under RDA each person has a record, told from the others by dates, a fuller form or other words.
    """
    record = authority.record
    is_coded_rda = authority.fixed.rules == fixed.OTHER_RULES and record.has_whole_008
    if authority.is_undifferentiated and is_coded_rda and is_person(authority.heading):
        yield Problem(
            'has "b" in 008/32 (undifferentiated name), which RDA does not allow.',
            "Give each person a record of their own, and use a.",
            record.get("008"),
            detail="008/32 b",
        )


@rule(
    WARNING,
    "MARC 21 Authority, 008/06, 008/09, 008/15 and 008/33",
    when=When.LC,
    since=2,
    example=Example(wrong=f"008/33 n\n{_TWAIN}", right=f"008/33 a\n{_TWAIN}"),
)
def fixed_field_contradiction(authority: Authority, catalog: Catalog) -> Problems:
    """The level of establishment or the geographic subdivision contradicts the rest of the 008.

    Only an established heading has a level (008/33). A heading that is no subject (008/15 b) is not
    subdivided by place (008/06).
    """
    codes = authority.fixed
    is_established = codes.kind in _ESTABLISHED_KINDS
    faults = {}
    if is_established and codes.establishment == _NOT_APPLICABLE:
        faults["008/33"] = "but the heading is established.", "Use a, or c if it is provisional."
    elif codes.kind in fixed.REFERENCE_KINDS and codes.establishment in "abcd":
        faults["008/33"] = "but this is a reference record.", "Use n."
    is_no_subject = is_established and codes.subject_use == fixed.NOT_APPROPRIATE
    if is_no_subject and codes.geographic_subdivision in " di":
        faults["008/06"] = "but 008/15 says that the heading is no subject.", "Use n."
    for position, (contrast, advice) in faults.items():
        if authority.record.has_whole_008:
            code = spell(codes.data[int(position[-2:])])
            message = f'has "{code}" in {position}, {contrast}'
            yield Problem(message, advice, authority.record.get("008"), detail=position)


@rule(
    WARNING,
    "MARC 21 Authority, 008/09, 260, 374, 375, 378, 664, 666, 682 and 781",
    since=2,
    example=Example(
        wrong="110 2# $a Unesco\n374 ## $a Publishers",
        right="110 2# $a Unesco\n368 ## $a Publishers",
    ),
)
def field_in_wrong_record(authority: Authority, catalog: Catalog) -> Problems:
    """A field belongs in another kind of record, or a reference record lacks its reference.

    A reference record has a 260, 664 or 666, and an established one has none. A 682 is for a
    deleted record, a 374, 375 or 378 for a person, and a 781 for a place.
    """
    record, kind = authority.record, authority.fixed.kind
    is_reference = kind in fixed.REFERENCE_KINDS or kind == _REFERENCE_AND_SUBDIVISION
    if is_reference and _REFERENCE_TAGS.isdisjoint(authority.tags) and record.has_whole_008:
        yield Problem(
            "is in a reference record (008/09) that refers to nothing.",
            "Add a 260, 664 or 666, or correct 008/09.",
            authority.heading,
            detail="008/09",
        )
    for tag in sorted(_CONFINED_TAGS & authority.tags):
        home = _proper_home(tag, authority)
        for field in record.tagged(tag) if home and authority.key else ():
            yield Problem(
                f"belongs in {home}.", "Remove it, or correct the record's coding.", field
            )


def _proper_home(tag: str, authority: Authority) -> str:
    """The kind of record that a field is for, if this is not one."""
    if tag in _PERSONAL_TAGS and not is_person(authority.heading) and authority.follows_lc:
        return "the record of a person"
    if tag in _REFERENCE_TAGS and authority.fixed.kind in _ESTABLISHED_KINDS:
        return "a reference record (008/09 b or c)"
    if tag == "682" and authority.status != _OBSOLETE:
        return "a deleted record (leader/05 d, s or x)"
    if tag == "781" and authority.heading.tag not in ("151", "181") and authority.follows_lc:
        return "the record of a place"
    return ""


@rule(
    WARNING,
    "DCM Z1, 008/11 and 100",
    when=When.RDA,
    fix="unsafe",
    since=2,
    example=Example(wrong=_FAMILY, right=f"008/11 nnnab\n{_FAMILY}"),
)
def not_barred_from_subject_use(authority: Authority, catalog: Catalog) -> Problems:
    """RDA: a family, or an office with its holder's name, is coded for use as a subject.

    Works about a family take its heading in LCSH, and works about an official take the person's
    name. The fix sets 008/11 n and 008/15 b and adds the 667. It is unsafe because the catalog may
    use the heading as a subject.
    """
    heading, record = authority.heading, authority.record
    if not is_barred_from_subject_use(heading) or not record.has_whole_008:
        return
    if authority.fixed.subject_use in fixed.USABLE:
        yield Problem(
            "may not be used as a subject, but 008/15 says that it may.",
            "Use n in 008/11 and b in 008/15, and say so in a 667.",
            heading,
            fix=Fix(authority, barred_from_subject_use(record, heading), safe=False),
            detail="008/15",
        )


@rule(
    WARNING,
    "MARC 21 Authority, Introduction",
    fix="safe",
    since=2,
    example=Example(
        wrong=f"{_TWAIN}\n374 ## $a Authors\n374 ## $a Authors",
        right=f"{_TWAIN}\n374 ## $a Authors",
    ),
)
def repeated_identical_field(authority: Authority, catalog: Catalog) -> Problems:
    """The same field stands twice in a record.

    The second says nothing more. Tracings and fields that may not repeat have rules of their own.
    Local fields pass, and so do the sources of an undifferentiated name, which go by position.
    """
    record = authority.record
    if len(authority.tags) == len(record.fields) or len(set(record.fields)) == len(record.fields):
        return
    for place, field in enumerate(record.fields):
        definition = field_definition(field.tag)
        if field not in record.fields[:place] or not definition or not definition.repeats:
            continue
        if field.tag.startswith(("4", "5")) or (
            field.tag == "670" and authority.is_undifferentiated
        ):
            continue
        rest = record.with_fields(record.fields[:place] + record.fields[place + 1 :])
        yield Problem("stands twice.", "Delete one.", field, fix=Fix(authority, rest))
