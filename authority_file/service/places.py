"""The files and folders to which a user limits a check or a fix."""

import os
from collections.abc import Sequence
from pathlib import Path

from authority_file.errors import AuthorityError, NotFoundError
from authority_file.remedy import by
from authority_file.store.paths import RECORDS, USAGE
from authority_file.store.repository import Repository
from authority_file.store.session import reading_session


def places_of(repository: Repository, names: Sequence[str]) -> list[str]:
    """Files, folders and records as the user names them, as paths in the repository."""
    return [_place(repository, name) for name in names]


def _place(repository: Repository, name: str) -> str:
    existing = [path for path in (Path(name), repository.root / name) if os.path.lexists(path)]
    if not existing:
        return _record_path(repository, name)
    for path in existing:
        place = repository.relative(path)
        if place and place.partition("/")[0] in (".", RECORDS, USAGE):
            return place
    raise AuthorityError(
        f"{name} is not under {RECORDS}/. To check a file of records, import it.",
        remedy=by("import", name),
    )


def _record_path(repository: Repository, name: str) -> str:
    # Imported late: the commit hook names no records.
    from authority_file.store.lookup import find_record, matching_records

    with reading_session(repository) as session:
        if not matching_records(session, name):
            raise NotFoundError(
                f"{name}: there is no such file or folder, and no such record.", name
            )
        return find_record(session, name).path
