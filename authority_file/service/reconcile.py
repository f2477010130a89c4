"""Reconciling a column of headings against the served file."""

from authority_file.headings.authority import Authority
from authority_file.headings.loose_forms import Dates, split_dates
from authority_file.publish.distributed_record import TYPES, type_of
from authority_file.publish.served.database import Served
from authority_file.publish.served.matching import Candidate, Sought, candidates
from authority_file.publish.served.properties import PROPERTIES, Value, property_of, values_of
from authority_file.publish.served.search import starting_with
from authority_file.publish.site.labels import description, kind_of
from authority_file.publish.skos import concept_base

__all__ = [
    "PROPERTIES",
    "Authority",
    "Candidate",
    "Dates",
    "Sought",
    "Value",
    "candidates",
    "concept_base",
    "description",
    "heading_types",
    "kind_of",
    "property_of",
    "split_dates",
    "starting_with",
    "type_of",
    "values_of",
]


def heading_types(served: Served) -> list[str]:
    """The kinds of heading that the file has, such as `Person`, and then the types of record."""
    # From each kind to the next in the index, since DISTINCT would read all of it.
    kinds, following = [""], "SELECT min(kind) FROM records WHERE kind > ?"
    while kinds[-1] is not None:
        kinds += served.database.execute(following, (kinds[-1],)).fetchone()
    return [*kinds[1:-1], *TYPES]
