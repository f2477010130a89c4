"""IUCAT's local practice. These rules are off unless the profile or the settings turn them on."""

from authority_file.checks import (
    OFF,
    Authority,
    Catalog,
    Example,
    Field,
    Fix,
    Problem,
    Problems,
    When,
    by,
    fixed,
    listed,
    rule,
)
from authority_file.checks.codes import BROADER, DESIGNATOR, SERIES, SUBJECT
from authority_file.checks.formats import spell
from authority_file.checks.headings import LCSH, with_reference_evaluation
from authority_file.checks.usage import (
    NOT_TRACED,
    OPTIONAL,
    UNSURE,
    Use,
    describe,
    edition_counting,
    has_note,
    is_place,
    is_superseded,
    is_untraced_in_645,
    related_headings,
    related_records,
    series_uses,
    subdivision_uses,
    tracing_decisions,
    uses_of,
    ways_as_place,
)

_SOURCE = "IUCAT guidelines, "
_CHANGED_NOTE, _BARRING_NOTE = "151 FIELD CHANGED LOCALLY TO 110", "DO NOT USE AS A SUBJECT"
_CENTER = "110 2# $a Center for Human Research (Boston, Mass.)"


@rule(
    OFF,
    _SOURCE + "corporate and geographical name headings",
    when=When.LIVE | When.NAME,
    example=Example(
        wrong=_CENTER,
        right=f"{_CENTER}\n\n151 ## $a Boston (Mass.)\n\n151 ## $a Massachusetts",
        profile="iucat",
    ),
)
def missing_related_record(authority: Authority, catalog: Catalog) -> Problems:
    """A higher body, or a body or place in a qualifier, has no record.

    Higher bodies are those in the heading and in its hierarchical see references. It is only a
    warning where the qualifier may not be a name. Dates and words such as (Firm) need no record.
    """
    for related in related_headings(authority):
        if related.need == OPTIONAL or related_records(related, catalog):
            continue
        name = related.names[0]
        if related.key:
            message = f"is entered under {name}, which has no record."
        else:
            message = f"has {name} in its qualifier, which has no record."
        action = "If that is a name, import" if related.need == UNSURE else "Import"
        yield Problem(
            message,
            f"{action} its record or make one.",
            related.source,
            warning=related.need == UNSURE,
            detail=name,
            remedy=by("import", "FILE", needed=""),
        )


@rule(
    OFF,
    _SOURCE + "series authority records",
    when=When.LIVE | When.SERIES,
    example=Example(
        wrong="008/12 aaaaa\n130 #0 $a Safety series",
        right="008/12 aaaaa\n130 #0 $a Safety series\n690 ## $a BB: fts",
        profile="iucat",
    ),
)
def missing_series_decision(authority: Authority, catalog: Catalog) -> Problems:
    """A series has no 690 with a processing unit's treatment of it.

    The decision is a unit's code and the codes of 644, 645 and 646: `BB: fts` is fully analyzed,
    traced and classed separately. LC's own treatment does not stand in for it. It is a warning
    where a unit uses the series with no decision of its own, or traces it against its decision or
    the 645.
    """
    if not authority.is_established or authority.is_series_like_phrase:
        return
    if not tracing_decisions(authority):
        yield Problem(
            "is a series with no local decision on its treatment.",
            "Add a 690 with your unit's code and treatment, as in BB: fts.",
            authority.heading,
        )
    for use in series_uses(authority, catalog):
        fault = _against_treatment(use, authority, catalog.settings.org)
        if fault:
            yield Problem(
                f"{fault}, but {describe(use)}.",
                f"Record the unit's treatment, as in 690 {use.unit}: fts, or change its records.",
                authority.heading,
                warning=True,
                detail=f"{use.unit} {use.role}",
                since=2,
            )


def _against_treatment(use: Use, series: Authority, org: str) -> str:
    decisions = tracing_decisions(series)
    own = decisions.get(use.unit.lower())
    if use.role == SERIES and own == {NOT_TRACED}:
        return f"is not traced, by {use.unit}'s decision"
    if use.role == SERIES and is_untraced_in_645(series, use.unit, org):
        return "is not traced, by its 645"
    if decisions and not own:
        return f"has no decision by {use.unit}"
    return ""


@rule(
    OFF,
    _SOURCE + "S/SYS byte",
    when=When.LIVE | When.NAME,
    fix="safe",
    example=Example(
        wrong="008/11 n\n100 1# $a Ruschau, John J.",
        right="008/11 a\n100 1# $a Ruschau, John J.",
        profile="iucat",
    ),
)
def subject_system_not_set(authority: Authority, catalog: Catalog) -> Problems:
    """A name that may be a subject has 008/11 (S/SYS) other than a.

    Without it, the heading and its references are left out of the subject index.
    """
    codes = authority.fixed
    if (
        authority.record.has_whole_008
        and authority.is_established
        and codes.subject_use in fixed.USABLE
        and codes.thesaurus != "a"
    ):
        yield Problem(
            f'has "{spell(codes.thesaurus)}" in 008/11 (S/SYS), but may be used as a subject.',
            "Use a.",
            authority.record.get("008"),
            fix=Fix(authority, authority.record.with_fixed(fixed.THESAURUS, "a")),
            detail="008/11",
        )


@rule(
    OFF,
    _SOURCE + "geographic names",
    when=When.LIVE | When.LCSH | When.PLACE,
    example=Example(
        wrong="151 ## $a Indiana\n\n008/10 nannbab\n151 ## $a Indiana",
        right="151 ## $a Indiana",
        profile="iucat",
    ),
)
def jurisdiction_duplicated_as_subject(authority: Authority, catalog: Catalog) -> Problems:
    """A place has both a name record and a subject record.

    A jurisdiction's name record serves for both uses. It stays, and takes the subject record's
    use codes and any useful references.
    """
    if authority.pool != LCSH or not authority.is_established:
        return
    for other in catalog.established(authority.key):
        if other.is_name and other.is_established and is_place(other):
            yield Problem(
                f"is a subject record for a place that has the name record {other}.",
                "Merge it into the name record.",
                authority.heading,
                [other],
                remedy=by("merge", authority.id, other.id, into=other.id),
            )


@rule(
    OFF,
    _SOURCE + "geographic names",
    when=When.LIVE | When.NAME,
    fix="unsafe",
    example=Example(
        wrong="008/15 b\n151 ## $a Ceylon",
        right=f"008/15 b\n110 1# $a Ceylon\n690 ## $a {_CHANGED_NOTE}\n"
        f"690 ## $a {_BARRING_NOTE} (65X)",
        profile="iucat",
    ),
)
def superseded_jurisdiction(authority: Authority, catalog: Catalog) -> Problems:
    """A jurisdiction that is no longer a subject is not marked so, or is still used as one.

    Its 151 becomes a 110, with two local notes. It may not stand in 651 or in $z, but may lead a
    610 that goes on with $b, $k or $t.
    """
    if not is_superseded(authority):
        return
    heading = authority.heading
    record = authority.record.replace(heading, heading._replace(tag="110", indicators="1 "))
    for words, rest in ((_CHANGED_NOTE, ""), (_BARRING_NOTE, " (65X)")):
        if not has_note(authority, "690", words):
            record = record.add(Field("690", "  ", (("a", words + rest),)))
    if record != authority.record:
        yield Problem(
            "is no longer valid as a subject, and is not yet marked so.",
            f"Make it a 110 with the 690 notes {_CHANGED_NOTE} and {_BARRING_NOTE} (65X).",
            heading,
            fix=Fix(authority, record, safe=False),
            detail="110",
        )
    subjects = [use for use in uses_of(authority, catalog) if use.role == SUBJECT]
    subjects = [use for use in subjects if ways_as_place(use)]
    subdivided = subdivision_uses(authority, catalog)
    found = [describe(use) for use in subjects + subdivided]
    if found:
        yield Problem(
            f"is no longer valid as a subject, but {listed(found)}.",
            "Use the place's present name in those records.",
            heading,
            detail="in use",
            since=1 if subdivided else edition_counting(subjects, authority),
        )


@rule(
    OFF,
    _SOURCE + "subject-to-name references",
    when=When.LIVE | When.NAME | When.SEE_ALSOS,
    fix="safe",
    example=Example(
        wrong="110 2# $a Wilmont Library Association\n550 ## $a Library associations",
        right="110 2# $a Wilmont Library Association",
        profile="iucat",
    ),
)
def subject_to_name_reference(authority: Authority, catalog: Catalog) -> Problems:
    """A name record has a 550 without $w g or $w r.

    LC no longer makes or maintains these references, so they are deleted, not corrected.
    """
    for tracing in authority.see_alsos:
        if tracing.field.tag == "550" and tracing.relationship not in (BROADER, DESIGNATOR):
            record = with_reference_evaluation(authority.record.remove(tracing.field))
            yield Problem(
                "is a subject-to-name reference.",
                "Delete it.",
                tracing.field,
                fix=Fix(authority, record),
            )
