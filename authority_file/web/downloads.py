"""Answers that the browser saves as a file."""

import codecs
from collections.abc import Iterable, Iterator
from pathlib import Path
from urllib.parse import quote

import flask

_BYTES_AT_ONCE = 2**16


def of_csv(name: str, lines: Iterable[str]) -> flask.Response:
    # Excel reads a CSV file as UTF-8 only if it starts with a byte-order mark.
    return _attached(name, [codecs.BOM_UTF8, "".join(lines).encode(errors="replace")])


def of_file(path: Path) -> flask.Response:
    def content() -> Iterator[bytes]:
        with path.open("rb") as file:
            while part := file.read(_BYTES_AT_ONCE):
                yield part

    response = _attached(path.name, content())
    response.content_length = path.stat().st_size
    return response


def _attached(name: str, content: Iterable[bytes]) -> flask.Response:
    disposition = {"Content-Disposition": f"attachment; filename*=UTF-8''{quote(name, safe='')}"}
    return flask.Response(content, headers=disposition, mimetype="application/octet-stream")
