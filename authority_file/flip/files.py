"""Flipping a file of bibliographic records: a stream in, the same stream out but for headings."""

import gzip
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import NamedTuple

from authority_file.editing.revise.lists import read_revisions
from authority_file.errors import AuthorityError
from authority_file.flip.former import FormerHeadings
from authority_file.flip.records import FieldFlip, Flipper
from authority_file.marc.charset import DOUBTS, Charset
from authority_file.marc.faults import UnwritableRecord
from authority_file.marc.reading import Incoming, Unreadable, charset_of, detect_format, read_pieces
from authority_file.marc.source import InputFile, input_file, text_form
from authority_file.marc.splicing import splice
from authority_file.marc.writing import FORMATS
from authority_file.remedy import by
from authority_file.store.paths import RECORDS, USAGE
from authority_file.store.session import Session
from authority_file.store.transaction import replacing
from authority_file.usage.extraction import is_bibliographic
from authority_file.wording import listed

COUNTS = ("records", "records-changed", "changed", "left-alone", "unreadable", "not-bibliographic")


class RecordFlips(NamedTuple):
    """What became of a record that has something to list."""

    place: str
    number: str
    """Its 001."""
    outcomes: list[FieldFlip]
    fault: str = ""
    """Why it could not be read."""


def flip_file(
    session: Session,
    source: Path | InputFile,
    out: Path | None,
    report: Callable[[RecordFlips], object] = lambda _: None,
    *,
    revisions: Path | None = None,
    add_ids: bool = False,
    since: str | None = None,
) -> dict[str, int]:
    """Write `out`, whole or not at all, and return `COUNTS`. Without `out` this is a dry run."""
    source = input_file(source)
    form, charset = detect_format(source), charset_of(source)
    if out:
        _require_separate(out, source.path, form, revisions, session)
    catalog, runtime = session.catalog, session.repository.runtime
    if unreadable := catalog.unreadable():
        raise AuthorityError(
            f"{listed(unreadable)} cannot be read, so a heading might be flipped to the wrong "
            "record. A check says why.",
            remedy=by("check"),
        )
    rows = read_revisions(revisions, catalog, runtime.tell) if revisions else []
    if revisions and not any(row.is_subdivision for row in rows):
        runtime.tell(
            f"{revisions} has no subdivision rows. The others are for revising the authority file.",
            by("revise", str(revisions)),
        )
    flipper = Flipper(catalog, rows, add_ids=add_ids, former=FormerHeadings(session, since))
    counts, doubts = Counter[str](), set[str]()
    with _output(out, source) as write:
        for piece in runtime.track(read_pieces(source), "Flipping headings"):
            if isinstance(piece, bytes):
                write(piece)
            elif isinstance(piece, Unreadable):
                if piece.is_break:
                    raise AuthorityError(f"{source}: {piece.cause} Nothing was written.")
                write(piece.raw)
                report(RecordFlips(piece.place, "", [], piece.cause))
                counts["unreadable"] += 1
            else:
                for doubt in DOUBTS.intersection(piece.repairs) - doubts:
                    runtime.tell(f"{source}, first in {piece.place}: {doubt}.")
                    doubts.add(doubt)
                raw, outcomes = _flip(piece, flipper, form, charset)
                write(raw)
                if outcomes:
                    report(RecordFlips(piece.place, piece.record.control("001").strip(), outcomes))
                counts["records" if is_bibliographic(piece.record) else "not-bibliographic"] += 1
                counts["records-changed"] += raw is not piece.raw
                counts.update("changed" if outcome.new else "left-alone" for outcome in outcomes)
        if counts["not-bibliographic"] and not counts["records"]:
            raise AuthorityError(f"{source} holds no bibliographic records, which flip is for.")
    return {name: counts[name] for name in COUNTS}


def _flip(
    incoming: Incoming, flipper: Flipper, form: str, charset: Charset
) -> tuple[bytes, list[FieldFlip]]:
    outcomes = flipper.flip(incoming.record)
    changes = {outcome.position: outcome.new for outcome in outcomes if outcome.new}
    try:
        return splice(incoming, changes, form, charset) if changes else incoming.raw, outcomes
    except UnwritableRecord as error:
        return incoming.raw, [
            outcome._replace(
                new=None,
                reason="unwritable",
                explanation=f"It would be {outcome.new}, but {error}.",
            )
            if outcome.new
            else outcome
            for outcome in outcomes
        ]


def _require_separate(
    out: Path, source: Path, form: str, revisions: Path | None, session: Session
) -> None:
    for other in filter(None, (source, revisions)):
        if out.exists() and other.exists() and out.samefile(other):
            raise AuthorityError(
                f"The output, {out}, is the same file as {other}, and flip never overwrites its "
                "input. Give it another name."
            )
    if out.name.lower().endswith((".zip", ".tar", ".tar.gz", ".tgz")):
        raise AuthorityError(f"flip writes no archives. Name the output as a .{form} file.")
    if out.is_dir():
        raise AuthorityError(f"{out} is a folder. Name a file for the output.")
    if (session.repository.relative(out) or "").startswith((RECORDS + "/", USAGE + "/")):
        raise AuthorityError(f"{out} is part of the authority file. Write to another folder.")
    if out.suffix != source.suffix and out.suffix.lower()[1:] in set(FORMATS) - {form}:
        raise AuthorityError(
            f"{source} is {form.upper()}, and flip keeps the format. "
            f"Name the output {out.with_suffix('.' + form)}."
        )


@contextmanager
def _output(out: Path | None, source: InputFile) -> Iterator[Callable[[bytes], object]]:
    """Puts back what reading took off: a byte-order mark, UTF-16, and gzip if the name says so."""
    if out is None:
        yield lambda _: None
        return
    mark, encoding = text_form(source)
    with ExitStack() as stack:
        file = stack.enter_context(replacing(out))
        write: Callable[[bytes], object] = file.write
        if out.suffix.lower() == ".gz":
            write = stack.enter_context(gzip.GzipFile("", "wb", 6, file, mtime=0)).write
        write(mark)
        yield (lambda piece: write(piece.decode().encode(encoding))) if encoding else write
