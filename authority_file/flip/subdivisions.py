"""The steps for what follows or qualifies a heading: subdivisions, and places in qualifiers."""

from collections.abc import Iterable

from authority_file.citations.finding import subdivisions_in
from authority_file.citations.places import subdivision_forms
from authority_file.citations.rewriting import with_subdivision
from authority_file.editing.revise.lists import Revision
from authority_file.editing.revise.subdivisions import SubdivisionRevisions, is_automatic
from authority_file.flip.doubts import HeadingFaults
from authority_file.flip.former import FormerHeadings
from authority_file.flip.headings import Access, Options
from authority_file.flip.spelling import spelling
from authority_file.flip.verdicts import (
    FLIPPED,
    REVISED,
    LeftAlone,
    Verdict,
    named,
    respelling,
)
from authority_file.headings.authority import distinct
from authority_file.headings.naco import subfields_key
from authority_file.headings.pools import CHILDRENS, LCSH, UNSPECIFIED
from authority_file.headings.tracing import SUBJECT
from authority_file.store.catalog import Catalog
from authority_file.usage.earlier_forms import EarlierForms, Obsolete
from authority_file.usage.extraction import heading_places
from authority_file.wording import listed


class SubdivisionSteps:
    """Each public method is a step: it gives its verdict on an access point, or None."""

    def __init__(
        self,
        catalog: Catalog,
        former: FormerHeadings,
        options: Options,
        revisions: Iterable[Revision],
    ) -> None:
        self._forms = EarlierForms(catalog, former.dropped)
        self._former, self._options = former, options
        self._revisions = SubdivisionRevisions(revisions)
        self._faults = HeadingFaults(catalog)

    def establish(self, access: Access) -> Verdict | None:
        """Flip a subdivision that is a variant, or was the heading, of a place or an 18X."""
        heading = access.heading
        if heading.role != SUBJECT or len(heading.field.subfields) == 1:
            return None
        [field], settled = heading.sources, _settled(access)
        found = list(self._forms.subdivisions(field, heading.pool, settled))
        if not found and heading.pool == UNSPECIFIED:
            as_lcsh = self._forms.subdivisions(field, LCSH, settled)
            found = [each._replace(doubt="The field names no thesaurus.") for each in as_lcsh]
        if not found:
            return None
        obsolete = min(found, key=lambda each: (bool(each.doubt), not each.new))
        return self._verdict(access, obsolete, "subdivision", obsolete.doubt)

    def qualify(self, access: Access) -> Verdict | None:
        """Propose a place's present name in a qualifier. Without a record that is not certain."""
        heading = access.heading
        pool = LCSH if heading.pool == UNSPECIFIED else heading.pool
        for obsolete in self._forms.qualifiers(heading.sources[-1], pool, _settled(access)):
            doubt = obsolete.doubt or "No record gives the heading with the new qualifier."
            return self._verdict(access, obsolete, "qualifier", doubt)
        return None

    def respell(self, access: Access) -> Verdict | None:
        """Correct the diacritics and capitals of a subdivision that has a record."""
        heading, is_wanted = access.heading, self._options.diacritics
        if heading.role != SUBJECT or not (is_wanted or self._former.respelled):
            return None
        [field] = heading.sources
        for citation in subdivisions_in(field):
            present = distinct(self._forms.cited(citation, heading.pool).present)
            if len(present) != 1 or citation.first <= _settled(access):
                continue
            [authority] = present
            key = subfields_key(citation.parts)
            forms = [form for form in subdivision_forms(authority) if subfields_key(form) == key]
            is_misspelled = forms and spelling(citation.parts) not in map(spelling, forms)
            if is_misspelled and (is_wanted or authority.path in self._former.respelled):
                new = with_subdivision(field, citation, forms[0])
                return respelling(authority, (new,), is_wanted=is_wanted)
        return None

    def revise(self, access: Access) -> Verdict | None:
        """Apply the subdivision rows of the list of revisions."""
        heading = access.heading
        if not self._revisions or heading.role != SUBJECT:
            return None
        [old] = heading.sources
        new, rows = self._revisions.apply(old)
        if not rows:
            return None
        lines = f"Line {listed([row.line for row in rows])} of the list"
        if heading.pool not in (LCSH, CHILDRENS):
            explanation = f"{lines} is for LC's subjects; the field's thesaurus is {heading.pool}."
            raise LeftAlone("other-thesaurus", explanation)
        if new == old:
            choices = [term for row in rows if not is_automatic(row) for term in row.replacements]
            if choices:
                raise LeftAlone("split", f"{lines} leaves a choice: {listed(choices, 5)}.")
            if any(not row.replacements for row in rows):
                raise LeftAlone("deleted", f"{lines} cancels a subdivision, and gives no other.")
            return None
        again, _ = self._revisions.apply(new)
        if again != new:
            raise LeftAlone("circular", f"{lines} gives a subdivision that the list also cancels.")
        return Verdict(REVISED, f"{lines}.", [], (new,), is_certain=True)

    def _verdict(self, access: Access, obsolete: Obsolete, what: str, doubt: str) -> Verdict:
        citation, records, new, *_ = obsolete
        text = "--".join(value for _, value in citation.parts).rstrip(".")
        explanation = f'The {what} "{text}" leads to {named(records) or "no record"}. {doubt}'
        if not new:
            raise LeftAlone(what, explanation, *records)
        self._faults.refuse(records[0])
        fields = (*access.heading.sources[:-1], new)
        return Verdict(what if doubt else FLIPPED, explanation.strip(), records, fields, not doubt)


def _settled(access: Access) -> int:
    """The index of the last subfield of the part that has a record, or -1 without one."""
    heading, known = access.heading, access.known
    if not known:
        return -1
    places = heading_places(heading.sources[-1])
    beyond = len(heading.field.subfields) - len(known.part.subfields)
    return places[len(places) - beyond - 1]
