"""Adding a record."""

from collections.abc import Sequence
from datetime import date

from authority_file.editing.draft import Draft
from authority_file.errors import AuthorityError
from authority_file.headings.authority import HEADING_TAGS, Authority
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
    return draft.add(_template(draft, heading, fields, thesaurus, series, aacr2))


def fresh_copy(draft: Draft, source: Authority, heading: Field) -> Record:
    """A new record in the source's thesaurus, or under its rules, and coded for the same uses."""
    thesaurus = None if source.is_name else source.pool
    record = _template(draft, heading, (), thesaurus, source.is_series, source.is_aacr2)
    is_alike = Authority(record).pool == source.pool and source.is_established
    if not is_alike or not source.record.has_whole_008:
        return record
    record = record.with_fixed(fixed.GEOGRAPHIC_SUBDIVISION, source.fixed.geographic_subdivision)
    if heading.tag != source.heading.tag:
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
