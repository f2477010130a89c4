"""Adding a record."""

from collections.abc import Sequence
from datetime import date

from authority_file.editing.draft import Draft
from authority_file.errors import AuthorityError
from authority_file.headings.authority import HEADING_TAGS, Authority
from authority_file.headings.elements import MEETING, is_name_or_title
from authority_file.headings.life_dates import coded_dates_field
from authority_file.headings.subject_use import barred_from_subject_use, is_barred_from_subject_use
from authority_file.headings.templates import makes_name_record, new_record
from authority_file.headings.use_codes import APPROPRIATE, IN_USE
from authority_file.marc import fixed
from authority_file.marc.record import Field, Record
from authority_file.remedy import by

_SUPPLIED = ("001", "003", "008", "040")
# Analyzed in full, traced and classed separately: the PCC's default treatment.
_SERIES_TREATMENT = {"644": "f", "645": "t", "646": "s"}


def create(
    draft: Draft,
    heading: Field,
    others: Sequence[Field] = (),
    *,
    thesaurus: str | None = None,
    series: bool = False,
    aacr2: bool = False,
) -> Authority:
    """Add a record with the leader, 008 and 040 of its kind. A thesaurus makes it a subject."""
    _require_structure(heading)
    for field in others:
        if field.tag in HEADING_TAGS:
            raise AuthorityError(f"{field} is a second heading. Give a variant as a 4XX.")
        if field.tag in _SUPPLIED:
            raise AuthorityError(
                f"The {field.tag} is supplied. To change it, edit the new record.",
                remedy=by("edit", "RECORD"),
            )
    is_name = makes_name_record(heading, thesaurus)
    if series and not (is_name and (heading.tag == "130" or heading.has("tk"))):
        raise AuthorityError(
            "A series is a title (130) or a name with a title ($t), in no thesaurus."
        )
    given, org = {field.tag for field in others}, draft.settings.org
    treatment = [
        Field(tag, "  ", (("a", code), ("5", org)))
        for tag, code in _SERIES_TREATMENT.items()
        if series and tag not in given
    ]
    fields = [*others, *treatment]
    return draft.add(_completed(_template(draft, heading, fields, thesaurus, series, aacr2)))


def _require_structure(heading: Field) -> None:
    if not heading.has("a") and not heading.tag.startswith("18"):
        raise AuthorityError(f"{heading} has no $a. Give the name or term in $a.")
    if is_name_or_title(heading) and heading.has("4j" if heading.tag[1:] == MEETING else "4e"):
        raise AuthorityError(
            f"{heading} has a relator, which belongs in bibliographic records. Leave it out."
        )


def _completed(record: Record) -> Record:
    """A new name with what follows from its heading: its 046, and a bar to subject use."""
    authority = Authority(record)
    if not authority.is_name:
        return record
    dates = coded_dates_field(authority.heading)
    if dates and not record.get("046"):
        record = record.add(dates)
    if is_barred_from_subject_use(authority.heading):
        record = barred_from_subject_use(record, authority.heading)
    return record


def fresh_copy(draft: Draft, source: Authority, heading: Field) -> Record:
    """A new record in the source's thesaurus, or under its rules, and coded for the same uses."""
    return _completed(_coded_like(draft, source, heading))


def _coded_like(draft: Draft, source: Authority, heading: Field) -> Record:
    thesaurus = None if source.is_name else source.pool
    record = _template(draft, heading, (), thesaurus, source.is_series, source.is_aacr2)
    is_alike = Authority(record).pool == source.pool and source.is_established
    if not is_alike or not source.record.has_whole_008:
        return record
    record = record.with_fixed(fixed.GEOGRAPHIC_SUBDIVISION, source.fixed.geographic_subdivision)
    # A bar to subject use comes with the heading, and is not handed on.
    was_barred = source.is_name and is_barred_from_subject_use(source.heading)
    if heading.tag != source.heading.tag or was_barred:
        return record
    kind = source.fixed.data[fixed.THESAURUS : fixed.NAME_USE]
    uses = source.fixed.use_codes.replace(IN_USE, APPROPRIATE)
    return record.with_fixed(fixed.THESAURUS, kind + uses)


def _template(
    draft: Draft,
    heading: Field,
    others: Sequence[Field],
    thesaurus: str | None,
    series: bool,
    aacr2: bool,
) -> Record:
    return new_record(
        heading,
        others,
        id=draft.new_id(),
        org=draft.settings.org,
        entered=date.today().strftime("%y%m%d"),
        thesaurus=thesaurus,
        series=series,
        aacr2=aacr2,
    )
