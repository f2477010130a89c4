"""The failure that a user can put right."""

from collections.abc import Iterable


class AuthorityError(Exception):
    """A command cannot run. The message names the file, the place and the cause."""


class DiskFullError(AuthorityError):
    """SQLite could not write. It does not say why, and that is the usual cause."""

    def __init__(self, failure: str, error: Exception) -> None:
        super().__init__(f"{failure}: {error}. Is the disk full?")


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """A sentence offering the nearest choice, with a blank before it; or nothing."""
    import difflib

    nearest = difflib.get_close_matches(word.lower(), list(choices), n=1, cutoff=0.5)
    return f' Did you mean "{nearest[0]}"?' if nearest else ""
