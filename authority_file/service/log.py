"""`log`: one record's history."""

from itertools import islice

from authority_file.remedy import by
from authority_file.review.log import LogEntry, file_name, log_entries
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store.repository import Repository
from authority_file.store.session import reading_session

__all__ = ["LogEntry", "log"]


@retry_on_damaged_cache
def log(repository: Repository, name: str, limit: int | None = None) -> list[LogEntry]:
    """Each change to a record, newest first. A record whose file was removed is named by its id."""
    repository.require_work_tree()
    repository.require_git()
    with reading_session(repository) as session:
        entries = list(islice(log_entries(repository, file_name(session, name)), limit))
    if repository.is_shallow:
        notice = "This clone is shallow, so the history may go further back."
        repository.runtime.tell(notice, by("fetch-history"))
    return entries
