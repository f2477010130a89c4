"""Writing a file of records in any of the four formats."""

from collections.abc import Iterable
from typing import BinaryIO

from authority_file.errors import AuthorityError
from authority_file.marc import iso2709, marc8_writing, marcjson, marcxml, mrk
from authority_file.marc.record import Record

MODULES = {"mrc": iso2709, "xml": marcxml, "json": marcjson, "mrk": mrk}
FORMATS = tuple(MODULES)
UTF_8, MARC_8 = ENCODINGS = ("utf-8", "marc-8")


def write_records(
    records: Iterable[Record], out: BinaryIO, format: str, encoding: str = UTF_8
) -> int:
    """Write records as they come, and return their number. JSON is an array."""
    module = MODULES[format]
    encode = module.encode
    if encoding != UTF_8:
        if (format, encoding) != ("mrc", MARC_8):
            raise AuthorityError(
                f"The format {format} cannot be written in {encoding}. All are written in {UTF_8}, "
                f"and mrc also in {MARC_8}."
            )
        encode = marc8_writing.encode_record
    count = 0
    out.write(module.HEADER)
    for count, record in enumerate(records, start=1):
        if count > 1:
            out.write(module.SEPARATOR)
        out.write(encode(record.in_unicode()))
    out.write(module.FOOTER)
    return count
