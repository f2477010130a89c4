"""The other programs that the commands are timed beside."""

import sys
from pathlib import Path

from measuring import Run, measure

_CONVERT = """
import pymarc, sys
mrc, xml = pymarc.MARCWriter(open("peer.mrc", "wb")), pymarc.XMLWriter(open("peer.xml", "wb"))
pymarc.map_xml(lambda record: (mrc.write(record), xml.write(record)), sys.argv[1])
mrc.close(), xml.close()
"""
_READ = "import pymarc, sys\nfor record in pymarc.MARCReader(open(sys.argv[1], 'rb')): pass"
_COPY = """
import pymarc, sys
out = pymarc.MARCWriter(open("peer.mrc", "wb"))
for record in pymarc.MARCReader(open(sys.argv[1], "rb")):
    out.write(record)
out.close()
"""


def marcvalidate(xml: Path, schema: Path) -> float:
    command = ["marcvalidate", "-t", "XML", "-s", str(schema), str(xml)]
    return measure(command, xml.parent, statuses=(0, 1)).seconds


def pymarc_converting(xml: Path) -> float:
    """Reading MARCXML, and writing it and ISO 2709."""
    return _python(_CONVERT, xml).seconds


def pymarc_reading(mrc: Path) -> float:
    return _python(_READ, mrc).seconds


def pymarc_copying(mrc: Path) -> Run:
    return _python(_COPY, mrc)


def _python(script: str, file: Path) -> Run:
    return measure([sys.executable, "-c", script, file], file.parent)
