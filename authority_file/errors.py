"""The failures that a user can put right."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from authority_file.remedy import Remedy


class AuthorityError(Exception):
    """Work cannot be done. The message names the file, the place and the cause."""

    def __init__(self, *message: object, remedy: Remedy | None = None) -> None:
        super().__init__(*message)
        self.remedy = remedy


class Candidate(NamedTuple):
    """A record that the user may have meant."""

    id: str
    path: str
    heading: str
    """In line form."""
    pool: str


class NotFoundError(AuthorityError):
    """No record, rule, report or revision has the name `sought`. Some records may be `near`."""

    def __init__(
        self,
        message: str,
        sought: str = "",
        near: Sequence[Candidate] = (),
        *,
        remedy: Remedy | None = None,
    ) -> None:
        super().__init__(message, remedy=remedy)
        self.sought = sought
        self.near = list(near)


class AmbiguousError(AuthorityError):
    """Only a person can choose among the `candidates`."""

    def __init__(
        self, message: str, candidates: Sequence[Candidate] = (), *, remedy: Remedy | None = None
    ) -> None:
        super().__init__(message, remedy=remedy)
        self.candidates = list(candidates)


class BusyError(AuthorityError):
    """Other work held the repository for all of the `seconds` that were allowed."""

    def __init__(self, message: str, seconds: float = 0) -> None:
        super().__init__(message)
        self.seconds = seconds


class SourceError(AuthorityError):
    """A source failed, which says nothing of what it has. If `is_general`, so would any request."""

    def __init__(self, message: str, is_general: bool = False) -> None:
        super().__init__(message)
        self.is_general = is_general


class DiskFullError(AuthorityError):
    """SQLite could not write. It does not say why, and that is the usual cause."""

    def __init__(self, failure: str, error: Exception) -> None:
        super().__init__(f"{failure}: {error}. Is the disk full?")


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """A sentence offering the nearest choice, with a blank before it; or nothing."""
    import difflib

    nearest = difflib.get_close_matches(word.lower(), list(choices), n=1, cutoff=0.5)
    return f' Did you mean "{nearest[0]}"?' if nearest else ""
