"""`flip`: rewriting variant and replaced headings in a file of bibliographic records."""

import pickle
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryFile

from authority_file.flip.files import RecordFlips, flip_file
from authority_file.flip.records import FieldFlip
from authority_file.marc.inputs import Inputs
from authority_file.service.operation import operation
from authority_file.store.repository import Repository
from authority_file.store.session import reading_session

__all__ = ["FieldFlip", "RecordFlips", "flip"]


@operation
def flip(
    repository: Repository,
    file: Path,
    out: Path | None,
    listing: Callable[[RecordFlips], object] | None = None,
    *,
    revisions: Path | None = None,
    since: str | None = None,
    add_ids: bool = False,
    encoding: str | None = None,
) -> dict[str, int]:
    """Write `out` and return the counts. Without `out` this is a dry run.

    Afterward `listing` is given each record with something to list: all might not fit in memory.
    """
    inputs = Inputs([file], repository.runtime.tell, encoding)
    with TemporaryFile() as spool, inputs.only() as source:
        with reading_session(repository) as session:
            counts = flip_file(
                session,
                source,
                out,
                lambda flips: pickle.dump(flips, spool),
                revisions=revisions,
                since=since,
                add_ids=add_ids,
            )
        end = spool.tell()
        spool.seek(0)
        while listing and spool.tell() < end:
            listing(pickle.load(spool))
    return counts
