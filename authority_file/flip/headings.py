"""The step that gives a heading, or its leading elements, the established form."""

from typing import NamedTuple

from authority_file.citations.numbers import renumbered
from authority_file.flip import doubts, numbers
from authority_file.flip.choices import (
    Known,
    choose_by_text,
    refuse_miscoded_place,
    refuse_other_thesauri,
)
from authority_file.flip.fields import flipped
from authority_file.flip.former import FormerHeadings
from authority_file.flip.identity import choose_by_number, meant_by
from authority_file.flip.leftovers import is_out_of_order
from authority_file.flip.spelling import spelling
from authority_file.flip.verdicts import (
    FLIPPED,
    RENUMBERED,
    Choice,
    DoesNotFit,
    LeftAlone,
    Verdict,
    named,
    respelling,
)
from authority_file.headings.elements import heading_subfields
from authority_file.headings.tracing import SUBJECT
from authority_file.marc.record import Field, Record
from authority_file.store.catalog import Catalog
from authority_file.usage.extraction import BibHeading, heading_of
from authority_file.usage.links import SYSTEM_LINK, Link, links_in


class Options(NamedTuple):
    add_ids: bool = False
    take_proposed: bool = False
    diacritics: bool = False
    """Whether to correct diacritics and capitals."""
    drop_links: bool = False
    """Whether to drop a $9 that cannot be brought up to date."""


class Access(NamedTuple):
    """An access point, with what the authority file knows of its text and its numbers."""

    heading: BibHeading
    record: Record
    known: Known | None
    links: list[Link]
    familiar: list[Field]
    """The parts whose words the file has, if only in another thesaurus or kind."""


class HeadingSteps:
    """Each public method is a step: it gives its verdict on an access point, or None."""

    def __init__(self, catalog: Catalog, former: FormerHeadings, options: Options) -> None:
        self._catalog, self._former, self._options = catalog, former, options
        self._faults = doubts.HeadingFaults(catalog)

    def establish(self, access: Access) -> Verdict | None:
        heading, known, links = access.heading, access.known, access.links
        choice = choose_by_number(heading, links, known, self._former) if links else None
        if not choice and known and not known.established:
            choice = choose_by_text(known, self._catalog)
        if choice:
            return self._flip(access, choice)
        if not known:
            refuse_miscoded_place(heading, access.familiar, self._catalog)
        if not known and heading.role == SUBJECT:
            refuse_other_thesauri(heading, access.familiar, self._catalog)
        return None

    def renumber(self, access: Access) -> Verdict | None:
        """Follow merges where the text stays."""
        heading, known, links = access.heading, access.known, access.links
        if not links:
            return None
        drop = self._options.drop_links
        verdict = numbers.following_merges(heading, links, drop=drop)
        # Where two records had one heading, nothing else shows that a $9 may be the wrong one's.
        is_merged = verdict or (known and known.established and known.replaced)
        unknown = [link for link in links if link.code == SYSTEM_LINK and not link.named]
        if not is_merged or not unknown:
            return verdict
        sentence = numbers.about_links(unknown, drop=drop)
        if not verdict and not drop:
            return Verdict(numbers.UNKNOWN_LINK, sentence, known.established if known else [])
        *authors, field = verdict.fields if verdict else heading.sources
        if drop:
            field = numbers.without_links(field, unknown)
        verdict = verdict or Verdict(RENUMBERED, "", [], is_certain=True)
        explanation = f"{verdict.explanation} {sentence}".strip()
        review = () if drop else (numbers.UNKNOWN_LINK,)
        return verdict._replace(explanation=explanation, fields=(*authors, field), review=review)

    def respell(self, access: Access) -> Verdict | None:
        """Correct the diacritics and capitals of an established heading."""
        known, is_wanted = access.known, self._options.diacritics
        if not known or len(known.established) != 1:
            return None
        [authority] = known.established
        if not is_wanted and authority.path not in self._former.respelled:
            return None
        if spelling(known.part.subfields) == spelling(heading_subfields(authority.heading)):
            return None
        choice = Choice(known.part, authority, [])
        fields = self._written(access, choice)
        self._require_one_entity(access, fields, choice)
        numbers.unknown_in(access.heading, access.links, choice)
        return respelling(authority, tuple(fields), is_wanted=is_wanted)

    def _flip(self, access: Access, choice: Choice) -> Verdict:
        heading, record, links = access.heading, access.record, access.links
        authority = choice.authority
        doubts.require_one_person(choice, self._former)
        doubts.require_fitness(choice, heading, self._catalog)
        doubts.require_born(choice, heading, record)
        unknown = numbers.unknown_in(heading, links, choice)
        fields = self._written(access, choice)
        new = self._require_one_entity(access, fields, choice)
        is_whole = new.key == authority.key
        fields[-1] = self._numbered(fields[-1], access, choice, unknown, is_whole=is_whole)

        sentences, review = [_cause(choice)], doubts.review_marks(choice)
        if is_out_of_order(authority, new.field):
            review.append("subdivision-order")
        if len(self._catalog.established(authority.key, authority.pool)) > 1:
            review.append("duplicate-heading")
        if unknown.numbers:
            review.append(numbers.UNKNOWN_NUMBER)
            sentences.append(f"Whom its {unknown.numbers[0]} names is not known.")
        if unknown.links:
            sentences.append(numbers.about_links(unknown.links, drop=self._options.drop_links))
        if unknown.links and not self._options.drop_links:
            review.append(numbers.UNKNOWN_LINK)
        reason, doubt = doubts.doubt_about(choice, heading) or (FLIPPED, "")
        if doubt:
            leads = "Its number names" if choice.conflict else "It leads to"
            sentences[0] = f"{leads} {named([authority])}, but {doubt}."
            review = [doubts.INITIALISM] if reason == doubts.INITIALISM else []
        explanation = " ".join(sentences)
        return Verdict(reason, explanation, [authority], tuple(fields), not doubt, tuple(review))

    def _written(self, access: Access, choice: Choice) -> list[Field]:
        authority = choice.authority
        try:
            fields = flipped(access.heading, choice.stem, authority.heading, access.record)
        except DoesNotFit as cause:
            explanation = f"It leads to {named([authority])}, but {cause}."
            raise LeftAlone("does-not-fit", explanation, authority) from None
        self._faults.refuse(authority)
        return fields

    def _require_one_entity(
        self, access: Access, fields: list[Field], choice: Choice
    ) -> BibHeading:
        """The heading as it would be, if each of its fields' numbers would still be right."""
        record = access.record
        for old, new in zip(access.heading.sources, fields, strict=True):
            record = record.replace(old, new)
        for old, new in zip(access.heading.sources, fields, strict=True):
            was, now = heading_of(old, access.record), heading_of(new, record)
            if not was or not now:
                explanation = f"It leads to {named([choice.authority])}, which would be no heading."
                raise LeftAlone("does-not-fit", explanation, choice.authority)
            if was.key == now.key:
                continue
            links = links_in(old, self._catalog)
            numbers.require_one_entity(now, links, was, choice)
            if old is not access.heading.sources[-1]:
                numbers.require_known_author(links, choice)
        assert now
        return now

    def _numbered(
        self,
        field: Field,
        access: Access,
        choice: Choice,
        unknown: numbers.Unknown,
        *,
        is_whole: bool,
    ) -> Field:
        authority, predecessors = choice.authority, list(choice.replaced)
        names_another = bool(unknown.numbers)
        for link in access.links:
            if [other.path for other in meant_by(link, access.heading)] == [authority.path]:
                predecessors += link.named
            elif link.named and link not in unknown.links:
                names_another = True
        for other in predecessors:
            field = renumbered(field, other, authority)
        if self._options.drop_links:
            field = numbers.without_links(field, unknown.links)
        if self._options.add_ids and is_whole and not names_another:
            field = numbers.with_number(field, authority)
        return field


def _cause(choice: Choice) -> str:
    id = choice.authority.id
    if choice.replaced:
        return f"Replaced by {id}."
    if choice.is_by_number:
        return f"Its number names {id}."
    return f"A variant in {id}."
