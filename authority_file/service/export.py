"""`export`: records in one file, as they are stored."""

import shutil
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryFile
from typing import BinaryIO

from authority_file.editing.importing.export_notes import note_export
from authority_file.errors import AuthorityError
from authority_file.marc.writing import ENCODINGS, FORMATS, UTF_8, write_records
from authority_file.remedy import again_with, by
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store.lookup import find_record
from authority_file.store.paths import RECORDS
from authority_file.store.repository import Repository
from authority_file.store.session import reading_session
from authority_file.store.transaction import replacing
from authority_file.wording import listed

__all__ = ["ENCODINGS", "FORMATS", "UTF_8", "export"]


@retry_on_damaged_cache
def export(
    repository: Repository,
    out: Path | BinaryIO,
    names: Sequence[str] = (),
    to: str | None = None,
    *,
    encoding: str = UTF_8,
) -> int:
    """Write the records named, or all, deleted ones too. Returns their number.

    `to` is one of `FORMATS`, by default the one that the file's name ends in.
    """
    if to is None and isinstance(out, Path):
        to = out.suffix.lower().removeprefix(".")
    if to is None or to not in FORMATS:
        raise AuthorityError("Give the format.", remedy=again_with(to="|".join(FORMATS)))
    if isinstance(out, Path):
        if (repository.relative(out) or "").startswith(RECORDS + "/"):
            raise AuthorityError(f"{out} is among the records. Export to another folder.")
        with replacing(out) as file:
            return _write(repository, names, file, to, encoding, out)
    # A stream cannot take back half an export, and a slow reader of it must hold no lock.
    with TemporaryFile() as whole:
        count = _write(repository, names, whole, to, encoding, None)
        whole.seek(0)
        shutil.copyfileobj(whole, out)
    return count


def _write(
    repository: Repository,
    names: Sequence[str],
    file: BinaryIO,
    to: str,
    encoding: str,
    name: Path | None,
) -> int:
    with reading_session(repository) as session:
        unreadable = session.catalog.unreadable()
        if unreadable and not names:
            raise AuthorityError(
                f"The export would lack {listed(unreadable)}, which cannot be read.",
                remedy=by("check"),
            )
        named = [find_record(session, each) for each in names]
        chosen = named or session.catalog.records(deleted=True)
        tracked = repository.runtime.track(chosen, "Writing records")
        count = write_records((authority.record for authority in tracked), file, to, encoding)
        uncommitted = filter(None, map(session.catalog.at, session.snapshot.changes))
        copies = ((each.path, each.record, None) for each in named or uncommitted)
        note_export(repository, name, copies, count, "" if named else session.snapshot.tree)
        return count
