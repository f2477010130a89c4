"""What a harvester asks of the served file."""

from authority_file.publish.distributed_record import TYPES
from authority_file.publish.served.database import Served
from authority_file.publish.served.headers import (
    Header,
    Selection,
    count_headers,
    earliest_datestamp,
    header_of,
    headers_in,
)
from authority_file.publish.site.labels import kind_of

__all__ = [
    "TYPES",
    "Header",
    "Selection",
    "count_headers",
    "dublin_core",
    "earliest_datestamp",
    "header_of",
    "headers_in",
]


def dublin_core(served: Served, record: int) -> list[tuple[str, str]]:
    """A record as Dublin Core elements, each with its text."""
    authority = served.authority(record)
    elements = [("title", authority.label), ("type", kind_of(authority))]
    elements.append(("identifier", authority.id))
    if authority.lccn:
        elements.append(("identifier", f"info:lccn/{authority.lccn}"))
    elements += [
        ("description", f"Used for: {authority.shown(t.field)}") for t in authority.variants
    ]
    elements += [
        ("description", " ".join(f.values("iab"))) for f in authority.record.tagged("678", "680")
    ]
    elements += [("relation", authority.shown(tracing.field)) for tracing in authority.see_alsos]
    elements += [("source", text) for text in authority.record.values("670", "a")]
    return elements
