"""Sample records, and records as the bytes of a file."""

import io

from authority_file.marc.lines import parse_record
from authority_file.marc.writing import write_records

LEADER = "00000nz  a2200000n  4500"


def record(number, *lines):
    fixed = "008 790418n|#acannaabn##########|a#aaa######"
    return parse_record("\n".join([f"LDR {LEADER}", f"001 {number}", fixed, *lines]))


WESTERN = (
    record("a1", "100 1# $a Boudin, Eugène, $d 1824-1898", "670 ## $a L’œuvre <1899> & {dollar}5"),
    record("a2", "151 ## $a Drabenderhöhe (Germany)", '667 ## $a A "record" in {braces} \\ too'),
    record("a3", "130 #0 $a Série C, $p Bibliographies"),
)
SCRIPTS = record(
    "a4", "100 1# $a Ki\ufe20u\ufe21stin, Adolʹf", "400 1# $a בן־גוריון", "400 0# $a 𠮷田"
)


def written(records, form):
    out = io.BytesIO()
    write_records(records, out, form)
    return out.getvalue()


def iso2709(*fields, leader=LEADER):
    """A record from its tags and the bytes of its fields, whatever their encoding."""
    directory = body = b""
    for tag, content in fields:
        directory += b"%b%04d%05d" % (tag.encode(), len(content) + 1, len(body))
        body += content + b"\x1e"
    base = 25 + len(directory)
    head = f"{base + len(body) + 1:05}{leader[5:12]}{base:05}{leader[17:]}".encode("latin-1")
    return head + directory + b"\x1e" + body + b"\x1d"
