"""`uses`: the bibliographic records that cite a heading."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from authority_file.errors import AuthorityError
from authority_file.headings.authority import Authority
from authority_file.marc import fixed
from authority_file.marc.inputs import Inputs
from authority_file.marc.reading import Unreadable, read_records, saying_doubts
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store.lookup import find_record
from authority_file.store.repository import Repository
from authority_file.store.session import reading_session
from authority_file.usage.citing import TAGS, Citing, CitingField
from authority_file.usage.extraction import is_bibliographic

__all__ = ["CitingField", "Uses", "uses"]


class Uses(NamedTuple):
    authority: Authority
    fields: list[CitingField]
    searched: int
    """How many bibliographic records were searched."""
    unreadable: int


@retry_on_damaged_cache
def uses(
    repository: Repository, name: str, files: Sequence[Path], *, encoding: str | None = None
) -> Uses:
    """Each unreadable record is named through the repository's runtime."""
    runtime = repository.runtime
    fields: list[CitingField] = []
    searched = unreadable = others = 0
    with reading_session(repository) as session:
        authority = find_record(session, name)
        citing = Citing(authority, session.catalog)
        for file in Inputs(dict.fromkeys(files), runtime.tell, encoding):
            items = saying_doubts(read_records(file, tags=TAGS), file, runtime.tell)
            for item in runtime.track(items, "Searching records"):
                if isinstance(item, Unreadable):
                    unreadable += 1
                    runtime.tell(f"{file}: {item.place} is unreadable. {item.cause}")
                elif not is_bibliographic(item.record):
                    others += 1
                elif item.record.leader[fixed.STATUS] != fixed.DELETED:
                    searched += 1
                    fields += citing.fields(item.record, str(file), item.place)
    if others and not searched:
        raise AuthorityError(f"{', '.join(map(str, files))}: no record there is bibliographic.")
    return Uses(authority, fields, searched, unreadable)
