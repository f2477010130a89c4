"""`flip`: rewriting variant and replaced headings in a file of bibliographic records."""

import pickle
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryFile

from authority_file.flip.files import RecordFlips, flip_file
from authority_file.flip.headings import Options
from authority_file.flip.verdicts import URGENCIES, FieldFlip
from authority_file.marc.inputs import Inputs
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store.repository import Repository
from authority_file.store.session import reading_session

__all__ = ["FieldFlip", "Options", "RecordFlips", "flip"]


@retry_on_damaged_cache
def flip(
    repository: Repository,
    file: Path,
    out: Path | None,
    listing: Callable[[RecordFlips], object] | None = None,
    *,
    revisions: Path | None = None,
    since: str | None = None,
    options: Options | None = None,
    by_field: bool = False,
    encoding: str | None = None,
) -> dict[str, int]:
    """Write `out` and return the counts. Without `out` this is a dry run.

    Afterward `listing` is given each record with something to list, first those that deserve a
    look. With `by_field` a record comes in parts, so that no routine change is among those.
    """
    inputs = Inputs([file], repository.runtime.tell, encoding)
    with ExitStack() as stack:
        source = stack.enter_context(inputs.only())
        # A whole catalog's list might not fit in memory.
        spools = [stack.enter_context(TemporaryFile()) for _ in URGENCIES]

        def keep(flips: RecordFlips) -> None:
            for part in _parts(flips) if by_field else [flips]:
                pickle.dump(part, spools[part.urgency])

        with reading_session(repository) as session:
            counts = flip_file(
                session, source, out, keep, revisions=revisions, since=since, options=options
            )
        for spool in spools:
            end = spool.tell()
            spool.seek(0)
            while listing and spool.tell() < end:
                listing(pickle.load(spool))
    return counts


def _parts(flips: RecordFlips) -> Iterator[RecordFlips]:
    if not flips.outcomes:
        yield flips
    for urgency in URGENCIES:
        outcomes = [outcome for outcome in flips.outcomes if outcome.urgency == urgency]
        if outcomes:
            yield flips._replace(outcomes=outcomes)
