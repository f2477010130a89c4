"""The commit that a person means by a branch, a tag or a date."""

import re
from datetime import datetime

from authority_file.errors import AuthorityError, NotFoundError
from authority_file.remedy import by
from authority_file.store import snapshot as snapshots
from authority_file.store.repository import Repository
from authority_file.store.snapshot import Snapshot

_DATE = re.compile(r"\d{4}-\d\d-\d\d([T ]\d\d:\d\d.*)?")
_AGO = re.compile(r"yesterday|\d+[ .](hour|day|week|month|year)s?[ .]ago", re.IGNORECASE)


def snapshot_at(repository: Repository, ref: str) -> Snapshot:
    """The files at a branch, tag, commit or date; none at a date before the first commit."""
    commit = commit_at(repository, ref)
    if commit is None:
        return Snapshot(repository.empty_tree)
    return snapshots.commit(repository, commit)


def commit_at(repository: Repository, ref: str) -> str | None:
    """The commit that a REF names. For a date: the last on this branch before that day began."""
    repository.require_git()
    commit = repository.resolve(ref)
    if commit:
        return commit
    moment = _moment(ref.strip())
    if moment and repository.resolve("HEAD"):
        commit = repository.git("rev-list", "-1", "--first-parent", f"--before={moment}", "HEAD")
    if commit:
        return commit
    if repository.is_shallow:
        message = f'This clone is shallow, and does not reach "{ref}". Fetch the whole history.'
        raise NotFoundError(message, ref, remedy=by("fetch-history"))
    if moment:
        return None
    raise NotFoundError(
        f'"{ref}" is no branch, tag or commit here, and no date (write one as 2026-01-31). '
        "If it is on the server, fetch it first.",
        ref,
        remedy=by("fetch-refs"),
    )


def _moment(ref: str) -> str | None:
    # Git reads any text as a date, so a mistyped tag would silently mean "now".
    if _AGO.fullmatch(ref):
        return ref
    if not _DATE.fullmatch(ref):
        return None
    try:
        moment = datetime.fromisoformat(ref)
    except ValueError as error:
        raise AuthorityError(f'"{ref}" is no date: {error}.') from None
    # Git's own calendar runs from 1970 to 2099.
    year = min(max(moment.year, 1972), 2096)
    seconds = int(moment.replace(year=year).timestamp())
    return f"@{seconds - 1} +0000"
