"""Which records a citation can mean, going by the vocabulary that its field draws on."""

from authority_file.citations.finding import ATTRIBUTE_CODES, LINK_TAGS, Citation, Kind
from authority_file.citations.places import is_place_heading
from authority_file.citations.rewriting import cites
from authority_file.headings.authority import SEE_ALSO_TAGS, Authority
from authority_file.headings.elements import BODY, PLACE
from authority_file.headings.pools import (
    CHILDRENS,
    LCSH,
    NAMES,
    THESAURUS_INDICATORS,
    UNSPECIFIED,
    may_point_to,
)
from authority_file.marc.record import Field

BUILT_ON_NAMES = (LCSH, CHILDRENS, UNSPECIFIED, "local")
"""Other thesauri, such as MeSH and FAST, establish their own forms of names."""
UNSTATED = ""

_BY_SOURCE = {"naf": NAMES, "lcnaf": NAMES, "cyac": CHILDRENS}


def pool_cited(field: Field, citing: Authority) -> str:
    """The pool in which a field's headings are established, or `UNSTATED`."""
    if field.tag not in ATTRIBUTE_CODES and field.tag not in LINK_TAGS:
        return citing.pool
    if field.tag in LINK_TAGS and field.indicators[1:] in THESAURUS_INDICATORS:
        return THESAURUS_INDICATORS[field.indicators[1:]]
    source = field.get("2").partition("/")[0].strip(" .").lower()
    if not source and field.tag == "781":
        return citing.pool
    return _BY_SOURCE.get(source, source)


def may_mean(field: Field, citation: Citation, citing: Authority, other: Authority) -> bool:
    """Whether a citation in a field of one record can be of another record's heading."""
    return _is_within_reach(field, citation, citing, other) and cites(field, citation, other)


def _is_within_reach(field: Field, citation: Citation, citing: Authority, other: Authority) -> bool:
    pool = pool_cited(field, citing)
    if field.tag == "370" and other.heading.tag[1:] not in (PLACE, BODY):
        return False
    if citation.kind is not Kind.SUBDIVISION and not other.is_established:
        return False
    if pool in (other.pool, UNSTATED) or (other.is_name and pool in BUILT_ON_NAMES):
        return True
    if field.tag == "781":
        return citing.path == other.path
    if field.tag in SEE_ALSO_TAGS and citation.kind is Kind.HEADING:
        return may_point_to(pool, other.pool)
    # LCSH establishes islands and regions, which qualify names and are taken for names in 370.
    is_feature = other.pool == LCSH and is_place_heading(other.heading)
    return pool == NAMES and is_feature and (citation.kind is Kind.QUALIFIER or field.tag == "370")
