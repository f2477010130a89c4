"""Flipping a file of bibliographic records: a stream in, the same stream out but for headings."""

import gzip
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from itertools import chain, tee
from pathlib import Path
from typing import NamedTuple

from authority_file.editing.revise.lists import read_revisions
from authority_file.errors import AuthorityError
from authority_file.flip.exemptions import Exemptions
from authority_file.flip.former import FormerHeadings
from authority_file.flip.headings import Options
from authority_file.flip.records import Flipper
from authority_file.flip.verdicts import LEFT_ALONE, FieldFlip
from authority_file.marc.charset import Charset
from authority_file.marc.faults import UnwritableRecord
from authority_file.marc.reading import (
    Incoming,
    Piece,
    Unreadable,
    charset_of,
    detect_format,
    read_pieces,
    saying_doubts,
)
from authority_file.marc.source import InputFile, input_file, text_form
from authority_file.marc.splicing import splice
from authority_file.marc.writing import FORMATS
from authority_file.remedy import by
from authority_file.store.paths import FLIP_EXEMPTIONS, RECORDS, USAGE
from authority_file.store.runtime import Runtime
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

    @property
    def urgency(self) -> int:
        return min((outcome.urgency for outcome in self.outcomes), default=LEFT_ALONE)


def flip_file(
    session: Session,
    source: Path | InputFile,
    out: Path | None,
    report: Callable[[RecordFlips], object] = lambda _: None,
    *,
    revisions: Path | None = None,
    options: Options | None = None,
    since: str | None = None,
) -> dict[str, int]:
    """Write `out`, whole or not at all, and return `COUNTS`. Without `out` this is a dry run."""
    source = input_file(source)
    form, charset = detect_format(source), charset_of(source)
    if out:
        _require_separate(out, source.path, form, revisions, session)
    flipper = _flipper(session, revisions, since, options or Options())
    runtime = session.repository.runtime
    counts = Counter[str]()
    with _output(out, source) as write:
        pieces = saying_doubts(read_pieces(source), source, runtime.tell)
        for piece, outcomes in _with_outcomes(pieces, flipper, runtime):
            if isinstance(piece, bytes):
                write(piece)
            elif isinstance(piece, Unreadable):
                if piece.is_break:
                    raise AuthorityError(f"{source}: {piece.cause} Nothing was written.")
                write(piece.raw)
                report(RecordFlips(piece.place, "", [], piece.cause))
                counts["unreadable"] += 1
            else:
                raw = piece.raw
                if outcomes:
                    raw, outcomes = _rewritten(piece, outcomes, form, charset)
                    report(RecordFlips(piece.place, piece.record.control("001").strip(), outcomes))
                    counts["records-changed"] += raw is not piece.raw
                    counts.update("changed" if each.new else "left-alone" for each in outcomes)
                write(raw)
                counts["records" if is_bibliographic(piece.record) else "not-bibliographic"] += 1
        if counts["not-bibliographic"] and not counts["records"]:
            raise AuthorityError(f"{source} holds no bibliographic records, which flip is for.")
    return {name: counts[name] for name in COUNTS}


def _flipper(
    session: Session, revisions: Path | None, since: str | None, options: Options
) -> Flipper:
    repository, unreadable = session.repository, session.catalog.unreadable()
    if unreadable:
        raise AuthorityError(
            f"{listed(unreadable)} cannot be read, so a heading might be flipped to the wrong "
            "record. A check says why.",
            remedy=by("check"),
        )
    rows = read_revisions(revisions, session.catalog, repository.runtime.tell) if revisions else []
    if revisions and not any(row.is_subdivision for row in rows):
        repository.runtime.tell(
            f"{revisions} has no subdivision rows. The others are for revising the authority file.",
            by("revise", str(revisions)),
        )
    exemptions = Exemptions(repository.read(FLIP_EXEMPTIONS) or b"")
    former = FormerHeadings(session, since)
    return Flipper(session.catalog, rows, former=former, exemptions=exemptions, **options._asdict())


def _with_outcomes(
    pieces: Iterable[Piece], flipper: Flipper, runtime: Runtime
) -> Iterator[tuple[Piece, list[FieldFlip]]]:
    """This process reads and sifts, while workers judge the few records that are left."""
    pieces, ahead = tee(pieces)
    sifted = (flipper.sift(each.record) if isinstance(each, Incoming) else None for each in ahead)
    batches = runtime.map_batches(flipper.flip_each, sifted, "Flipping headings")
    return zip(pieces, chain.from_iterable(batches), strict=True)


def _rewritten(
    incoming: Incoming, outcomes: list[FieldFlip], form: str, charset: Charset
) -> tuple[bytes, list[FieldFlip]]:
    changes = {outcome.position: outcome.new for outcome in outcomes if outcome.new}
    if not changes:
        return incoming.raw, outcomes
    try:
        return splice(incoming, changes, form, charset), outcomes
    except UnwritableRecord as error:
        return incoming.raw, [_unwritten(outcome, error) for outcome in outcomes]


def _unwritten(outcome: FieldFlip, error: UnwritableRecord) -> FieldFlip:
    if not outcome.new:
        return outcome
    explanation = f"It would be {outcome.new}, but {error}."
    return outcome._replace(new=None, reason="unwritable", explanation=explanation, review=())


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
        if encoding:
            yield lambda piece: write(piece.decode().encode(encoding))
        else:
            yield write
