"""Writing a file of records in any of the four formats."""

from collections.abc import Iterable
from typing import BinaryIO

from authority_file.marc import iso2709, marcjson, marcxml, mrk
from authority_file.marc.record import Record

MODULES = {"mrc": iso2709, "xml": marcxml, "json": marcjson, "mrk": mrk}
FORMATS = tuple(MODULES)


def write_records(records: Iterable[Record], out: BinaryIO, format: str) -> int:
    """Write records as they come, in UTF-8, and return their number. JSON is an array."""
    module = MODULES[format]
    count = 0
    out.write(module.HEADER)
    for count, record in enumerate(records, start=1):
        if count > 1:
            out.write(module.SEPARATOR)
        out.write(module.encode(record.in_unicode()))
    out.write(module.FOOTER)
    return count
