"""The records that a bibliographic field names by number, in $0, $1 and $9."""

from typing import NamedTuple

from authority_file.citations.numbers import NUMBER_CODES, lccn_in
from authority_file.headings.authority import Authority, distinct
from authority_file.marc.record import Field
from authority_file.store.catalog import Catalog
from authority_file.store.successors import successors

SYSTEM_LINK = "9"


class Link(NamedTuple):
    code: str
    value: str
    named: list[Authority]
    """The record with that number, deleted or not, or else those that cancel it. Often none."""
    records: list[Authority]
    """The live records that it leads to, through any merges."""

    def __str__(self) -> str:
        return f"${self.code} {self.value}"


def links_in(field: Field, catalog: Catalog) -> list[Link]:
    links: list[Link] = []
    if not field.has(NUMBER_CODES):
        return links
    for code, value in field.subfields:
        if code not in NUMBER_CODES:
            continue
        named = _named_by(value, catalog)
        # Systems also keep marks such as LOCAL in $9.
        if named or code != SYSTEM_LINK or any(map(str.isdigit, value)):
            links.append(Link(code, value, named, _live(named, catalog)))
    return links


def _named_by(value: str, catalog: Catalog) -> list[Authority]:
    found = catalog.named_by(value)
    lccn = lccn_in(value)
    if lccn and not found:
        found = [other for other in catalog.numbered(lccn) if lccn in other.cancelled_lccns]
    return [other for other in found if not other.is_deleted] or found


def _live(named: list[Authority], catalog: Catalog) -> list[Authority]:
    heirs = (successors(other, catalog).records if other.is_deleted else [other] for other in named)
    return distinct(heir for some in heirs for heir in some)
